// From a volatility per period, in the data's unit, to a fraction a year.
import { argumentsOf } from "../../functions/arguments";
import type { Basis } from "../../functions/call";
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

function periodsOf(call: SheetCall, { covarianceIn, periodsPerYear: stated }: Basis): Omit<Year, "inPercent"> {
  if (!covarianceIn) {
    if (stated) return { periodsPerYear: stated };
    const isModel = "settings" in argumentsOf(call);
    const remedy = isModel ? "include regular dates, or add the setting periods per year" : "include regular dates";
    return { assumption: `For annual volatility, ${remedy}.` };
  }
  const estimate = estimateBehind(call, covarianceIn);
  if (!estimate)
    return stated
      ? { periodsPerYear: stated }
      : { periodsPerYear: 1, assumption: "The covariance is taken as annual." };

  const { rowsPerYear } = estimate.sampling;
  if (!rowsPerYear)
    return stated
      ? { periodsPerYear: stated }
      : { assumption: "For annual volatility, include regular dates, or give COV its periodsPerYear." };
  const implied = rowsPerYear / estimate.multiple;
  if (!stated || Math.abs(Math.log(stated / implied)) < SAME_YEAR) return { periodsPerYear: stated ?? implied };
  // Days may be counted with or without weekends.
  if (Math.min(stated, implied) >= 200 && Math.max(stated, implied) <= 366) return { periodsPerYear: stated };
  return {
    periodsPerYear: implied,
    assumption: `The formula counts ${short(stated)} periods in a year, but its covariance has ${short(implied)}. Correct it: this volatility counts ${short(implied)}.`,
  };
}

/** `volatility` is per period, of weights that are fractions. */
export function yearOf(call: SheetCall, basis: Basis, volatility: number): Year {
  const periods = periodsOf(call, basis);
  const estimate = basis.covarianceIn ? estimateBehind(call, basis.covarianceIn) : undefined;
  const known = basis.inPercent ?? (estimate?.sampling.inPercent || undefined);
  if (known) return { ...periods, inPercent: true };
  const annual = volatility * Math.sqrt(periods.periodsPerYear ?? 1);
  const withDoubt = (doubt: string): string => [periods.assumption, doubt].filter(Boolean).join(" ");
  if (known === undefined && unitOfVolatility(annual) === "percent")
    return { ...periods, inPercent: true, assumption: withDoubt("From their size, the inputs are in percent.") };
  const assumption =
    annual > 1 ? withDoubt("If the inputs are in percent, this is 100 times too high.") : periods.assumption;
  return { ...periods, inPercent: false, assumption };
}
