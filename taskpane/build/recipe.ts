import type { Estimator } from "../../src/covariance/estimators";
import type { Frequency } from "../../src/history/calendar";
import type { MeasureName } from "../../src/measures";
import { literal } from "../formula/parse";

/** The ranges that each kind of data needs. */
export const SOURCES = {
  "A covariance matrix": ["Covariance"],
  Prices: ["Prices"],
  Returns: ["Returns"],
  "Volatilities and correlations": ["Volatilities", "Correlations"],
} as const;

export type Source = keyof typeof SOURCES;
export type RangeName = (typeof SOURCES)[Source][number] | "Budget";

export interface Recipe {
  source: Source;
  ranges: Partial<Record<RangeName, string>>;
  frequency: Frequency;
  measure: MeasureName;
  estimator: Estimator;
  halfLife: string;
}

/** Arguments left at their defaults are left out. */
function call(name: string, ...args: (string | undefined | false)[]): string {
  while (!args.at(-1)) args.pop();
  return `RISKBUDGET${name}(${args.map((argument) => argument || "").join(", ")})`;
}

export function hasHistory(source: Source): boolean {
  return source === "Prices" || source === "Returns";
}

/** Undefined until every range that it needs is given. */
export function formulaFor({ source, ranges, frequency, measure, estimator, halfLife }: Recipe): string | undefined {
  const [first, second] = SOURCES[source].map((name) => ranges[name]?.trim());
  if (!first || (SOURCES[source].length > 1 && !second)) return undefined;
  const budget = ranges.Budget?.trim();
  if (!hasHistory(source)) return `=${call("", second ? call(".COVFROMCORR", first, second) : first, budget)}`;
  const returns = source === "Prices" ? call(".RETURNS", first, frequency !== "all" && literal(frequency)) : first;
  if (measure !== "volatility") return `=${call(".SCENARIO", returns, budget, literal(measure))}`;
  const cov = call(
    ".COV",
    returns,
    estimator !== "sample" && literal(estimator),
    false,
    estimator === "ewma" && String(Number(halfLife) || ""),
  );
  return `=${call("", cov, budget)}`;
}
