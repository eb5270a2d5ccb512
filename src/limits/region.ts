/** The portfolios that a mandate allows, as a polytope, and the search for a first one. */
import { maxAbs, type Vector } from "../linalg/vector";
import type { LinearProgram, Outcome, Polytope, Row } from "../lp";
import { accurateDot } from "../lp/sums";
import type { Constraint } from "./mandate";

/** `maximise`, with the caller's progress hook. */
export type Solver = (program: LinearProgram) => Outcome;

/**
 * How far a limit, or the sum, may be missed, in units of its largest coefficient: about 1e-10, a tenth of what the
 * solution is held to. It is no round decimal, so that bounds rounded to ten places do not land on the edge.
 */
export const ALLOWED_VIOLATION = 2 ** -33;

/** Keeps a portfolio inside its rows whatever the rounding, yet is far too little to pass for room. */
const ROUNDING_MARGIN = 1e-14;

/** A miss in the sum costs more than one in a limit, so that the weights sum to 1 where there is a choice. */
const COST_OF_MISSING_SUM = 1000;

/** The linear programs need bounds. No fund comes near this one. */
export const MOST_LEVERAGE = 100;

/** The first row is the sum of the weights, and the others are `limits`. */
export function regionOf(min: Vector, caps: Vector, limits: readonly Constraint[], isLevered = false): Polytope {
  const most = isLevered ? MOST_LEVERAGE : 1;
  const max = caps.map((cap) => Math.min(cap, most));
  const rowOf = ({ assets, coefficients, bound, equality }: Constraint): Row => {
    const unit = maxAbs(coefficients) || 1;
    const dense = new Float64Array(min.length);
    assets.forEach((asset, k) => (dense[asset] = coefficients[k] / unit));
    // A scaled row lies within ±`most`, so a bound beyond twice that says no more, and might overflow.
    const upper = Math.min(Math.max(bound / unit, -2 * most), 2 * most);
    return { coefficients: dense, lower: equality ? upper : -Infinity, upper };
  };
  const total = { coefficients: min.map(() => 1), lower: isLevered ? 0 : 1, upper: most };
  // A min can exceed its max by rounding.
  return { rows: [total, ...limits.map(rowOf)], lower: min.map((bound, i) => Math.min(bound, max[i])), upper: max };
}

export function joined(first: Vector, second: ArrayLike<number>): Vector {
  const both = new Float64Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/**
 * Minimises the total by which the rows are missed, with none missed by more than is allowed. The variables are the
 * weights, and then an excess and a shortfall for each row.
 */
export function leastViolation({ rows, lower, upper }: Polytope, solve: Solver): Outcome {
  const misses = new Float64Array(2 * rows.length);
  const elastic = (row: Row, r: number): Row => {
    const coefficients = joined(row.coefficients, misses);
    coefficients.set([-1, 1], lower.length + 2 * r);
    return { ...row, coefficients };
  };
  const costs = misses.map((_, k) => (k < 2 ? -COST_OF_MISSING_SUM : -1));
  return solve({
    objective: joined(new Float64Array(lower.length), costs),
    rows: rows.map(elastic),
    lower: joined(lower, misses),
    upper: joined(upper, misses.slice().fill(ALLOWED_VIOLATION)),
  });
}

/** Widens each row just enough to hold `weights`. What is proved of all the wider region holds for the mandate too. */
export function widenedToHold(region: Polytope, weights: Vector): Polytope {
  const rows = region.rows.map(({ coefficients, lower, upper }) => {
    const { value } = accurateDot(coefficients, weights);
    return {
      coefficients,
      lower: Math.min(lower, value) - ROUNDING_MARGIN,
      upper: Math.max(upper, value) + ROUNDING_MARGIN,
    };
  });
  return { ...region, rows };
}
