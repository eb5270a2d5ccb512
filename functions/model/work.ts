// Refuses at once a walk or a bootstrap that would take minutes. The estimate is from sizes alone, so that a workbook
// gets the same answer on every machine.
import { DEFAULT_ESTIMATOR, takesGaps, traitsOf } from "../../src/covariance/estimators";
import { ROWS_PER_STEP } from "../../src/covariance/rolling";
import { areNested, hasGaps } from "../../src/history/gaps";
import type { SmoothingTerms } from "../../src/history/smoothing";
import { InputError } from "../../src/input";
import type { Matrix } from "../../src/linalg/matrix";
import { methodOf, type StrategyOptions } from "../../src/strategies/compose";

type Work = StrategyOptions & SmoothingTerms;

const MOST_SECONDS = 120;
/** Seconds on a laptop: for any decision, for each return read, and for each multiplication in a dense kernel. */
const [OVERHEAD, PER_RETURN, PER_PRODUCT] = [1e-4, 1e-8, 4e-10];
/** Typical counts of Newton steps and of factorisations in an active set method, and of solves in a search for λ. */
const [SCENARIO_STEPS, FACTORISATIONS, TRIALS] = [40, 10, 20];

/** Of a window that has moved on by so many rows: rolling sums cost as much as this many rows summed afresh. */
function rowsSummed({ estimator = DEFAULT_ESTIMATOR, smoothing = [] }: Work, rows: number, moved: number): number {
  const isAfresh = traitsOf(estimator).ordered || takesGaps(estimator) || Array.from(smoothing).some(Boolean);
  return isAfresh ? rows : Math.min(rows, ROWS_PER_STEP * (moved + 1));
}

/** For one decision. In a walk, `moved` is the number of rows since the last. */
export function secondsFor(options: Work, rows: number, assets: number, moved = rows): number {
  const { method = "risk budget", measure = "volatility", min, max, limits, maxTurnover, definition } = options;
  const { obeysLimits, usesCovariance } = methodOf(options);
  const pass = OVERHEAD + PER_RETURN * rows * assets;
  const estimate = pass + (PER_PRODUCT * rowsSummed(options, rows, moved) * assets ** 2) / 2;
  if (!obeysLimits) return usesCovariance || options.targetVolatility ? estimate : pass;

  const factorisation = OVERHEAD + (PER_PRODUCT * assets ** 3) / 3;
  // Most weights end on a bound there, and a limit on turnover doubles the bounds.
  if (method !== "risk budget") return estimate + (maxTurnover ? TRIALS : 2) * FACTORISATIONS * factorisation;
  const isLimited = Boolean(min || max || limits?.length || maxTurnover);
  const solve = measure === "volatility" ? FACTORISATIONS * factorisation : SCENARIO_STEPS * (pass + factorisation);
  const underLimits = isLimited ? solve * (definition === "proportional" ? TRIALS : 2) : 0;
  return estimate + (measure === "volatility" ? 0 : solve) + underLimits;
}

/** The passes over the returns that sort them by their gaps, and a typical count of steps of EM. */
const [SORTING, EM_STEPS] = [10, 30];

/** What gaps add to one estimate. */
export function secondsForGaps(returns: Matrix, assets: number): number {
  if (!hasGaps(returns)) return 0;
  const pass = OVERHEAD + PER_RETURN * returns.rows * assets;
  const step = pass + PER_PRODUCT * (returns.rows + assets ** 2 / 4) * assets ** 2;
  return SORTING * pass + (areNested(returns) ? 1 : EM_STEPS) * step;
}

/** `remedy` is told how many times too much the work is. */
export function refuseLongWork(what: string, seconds: number, remedy: (excess: number) => string): void {
  if (seconds <= MOST_SECONDS) return;
  throw new InputError(
    `${what} would take about ${Math.round(seconds / 60)} minutes. ${remedy(seconds / MOST_SECONDS)}`,
  );
}
