// From a volatility per period, in the data's unit, to a fraction a year.
import { takes } from "../../functions/arguments";
import type { DataFacts } from "../../functions/facts";
import { unitOfVolatility } from "../../sheets/read";
import { short } from "../../src/input";
import type { SheetCall } from "../subject/subject";
import { estimateBehind } from "./feeds";

export interface Year {
  periodsPerYear?: number;
  inPercent: boolean;
  assumption?: string;
}

/** A year of 250 days and one of 252 are the same year. */
const SAME_YEAR = 0.15;

function periodsOf(call: SheetCall, { kind, periodsPerYear: stated }: DataFacts): Omit<Year, "inPercent"> {
  if (kind !== "covariance") {
    if (stated) return { periodsPerYear: stated };
    const isModel = takes(call, "settings");
    const remedy = isModel ? "include regular dates, or add the setting periods per year" : "include regular dates";
    return { assumption: `For annual volatility, ${remedy}.` };
  }
  const { data, result } = estimateBehind(call) ?? {};
  if (result?.kind !== "matrix")
    return stated
      ? { periodsPerYear: stated }
      : { periodsPerYear: 1, assumption: "The covariance is taken as annual." };

  const rowsPerYear = data?.periodsPerYear;
  if (!rowsPerYear)
    return stated
      ? { periodsPerYear: stated }
      : { assumption: "For annual volatility, include regular dates, or give COV its periodsPerYear." };
  const implied = rowsPerYear / (result.multiple ?? 1);
  const aimsAtTarget = takes(call, "settings") && call.outcome.problem?.strategies[0].targetVolatility;
  if (!stated && aimsAtTarget && Math.abs(Math.log(implied)) > SAME_YEAR)
    return {
      periodsPerYear: implied,
      assumption: `The target takes the covariance as annual, but it has ${short(implied)} periods in a year. Add the setting periods per year: ${short(implied)}.`,
    };
  if (!stated || Math.abs(Math.log(stated / implied)) < SAME_YEAR) return { periodsPerYear: stated ?? implied };
  // Days may be counted with or without weekends.
  if (Math.min(stated, implied) >= 200 && Math.max(stated, implied) <= 366) return { periodsPerYear: stated };
  return {
    periodsPerYear: implied,
    assumption: `The formula counts ${short(stated)} periods in a year, but its covariance has ${short(implied)}. Correct it: this volatility counts ${short(implied)}.`,
  };
}

/** `volatility` is per period, of weights that are fractions. */
export function yearOf(call: SheetCall, data: DataFacts, volatility: number): Year {
  const periods = periodsOf(call, data);
  const adding = (doubt: string): string => [periods.assumption, doubt].filter(Boolean).join(" ");
  const bySize = unitOfVolatility(volatility * Math.sqrt(periods.periodsPerYear ?? 1));
  // The function judged the unit by its own year, and too long a year makes fractions look like percent.
  const isYearCorrected = data.periodsPerYear !== undefined && data.periodsPerYear !== periods.periodsPerYear;
  const unit = isYearCorrected ? bySize : data.unit;
  const isEstimatedInPercent = estimateBehind(call)?.data?.unit === "percent";
  if (!data.isConverted && (isEstimatedInPercent || unit === "percent")) {
    const isGuessed = data.kind === "covariance" && !isEstimatedInPercent;
    return {
      ...periods,
      inPercent: true,
      assumption: isGuessed ? adding("From their size, the inputs are in percent.") : periods.assumption,
    };
  }
  const isLarge = bySize !== "fraction";
  const assumption = isLarge ? adding("If the inputs are in percent, this is 100 times too high.") : periods.assumption;
  return { ...periods, inPercent: false, assumption };
}
