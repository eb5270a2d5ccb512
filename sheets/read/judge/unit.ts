// Whether numbers are fractions or percentages. Every threshold for that is here; the checks only act on the verdict.
import { indicesWhere, median, type Vector } from "../../../src/linalg/vector";
import type { Unit } from "../../../src/model/problem";
import { type Profile, profilesOf } from "../checks/profile";
import type { Table } from "../history/table";

/** A `doubtful` number is read as a fraction, though it is large for one. */
export type JudgedUnit = "fraction" | "doubtful" | "percent";

/** The typical size of a return, up to which it is a fraction, and beyond which a percentage. */
const RETURNS = { fraction: 0.15, percent: 0.4 };
/** Few portfolios are of assets with a volatility above 100% a year, but bonds' returns in percent look so. */
const VOLATILITIES = { fraction: 1, percent: 3 };

function judged(size: number, { fraction, percent }: typeof RETURNS): JudgedUnit {
  if (size > percent) return "percent";
  return size > fraction ? "doubtful" : "fraction";
}

export const unitOfReturns = (typicalSize: number): JudgedUnit => judged(typicalSize, RETURNS);
export const unitOfVolatility = (annual: number): JudgedUnit => judged(annual, VOLATILITIES);

/** A coin's best years take its volatility far past what is otherwise judged to be in percent. */
export const mayBeWildFractions = (annual: number): boolean => annual < 10 * VOLATILITIES.percent;

/** By the asset of middling size. */
export function unitOfColumns(profiles: readonly Profile[]): JudgedUnit {
  return unitOfReturns(median(profiles.map(({ size }) => size)));
}

/** Of a table that is yet to be checked. Prices given as returns must reach the check that says so, at their own size. */
export function unitOfHistory(table: Table): Unit {
  const all = indicesWhere(table.values.columns, () => true);
  const isLarge = unitOfColumns(profilesOf(table, all)) === "percent";
  return isLarge && table.values.data.some((value) => value < 0) ? "percent" : "fraction";
}

/** `one` is 100 for correlations in percent. */
export function areCorrelations(variances: Vector | readonly number[], one = 1): boolean {
  return variances.length > 1 && variances.every((variance) => Math.abs(variance / one - 1) < 1e-9);
}

export function unitOfMatrix(variances: Vector, periodsPerYear = 1): JudgedUnit | "correlations" {
  if (areCorrelations(variances) || areCorrelations(variances, 100)) return "correlations";
  return unitOfVolatility(Math.sqrt(median(variances) * periodsPerYear));
}

const SAYS_PERCENT = /%|\bpct\b|percent|prozent/i;
const SAYS_BASIS_POINTS = /\bbps?\b|basis points/i;

/** What to divide by. A heading may say % over cells that are formatted as percentages, and so hold fractions. */
export function unitOfVolatilities(given: Vector, heading: string): { divisor: number; sure: boolean } {
  const [typical, largest] = [median(given), Math.max(...given)];
  if (SAYS_BASIS_POINTS.test(heading)) return { divisor: 10_000, sure: true };
  const percent = SAYS_PERCENT.test(heading) ? largest > 0.5 : typical > 1.2;
  if (!percent) return { divisor: 1, sure: largest <= 1.2 && !SAYS_PERCENT.test(heading) };
  const someAreFractions = given.some((value) => value > 0 && value < 0.2);
  return { divisor: 100, sure: !someAreFractions && largest > (SAYS_PERCENT.test(heading) ? 1 : 3) };
}
