// The last step under limits: finds those that bind, removes their rounding, and checks every one.
import { percent } from "../input";
import { solveWithRidge } from "../linalg/cholesky";
import { symmetricOf } from "../linalg/symmetric";
import { dot, maxAbs, pick, plus, spread, sum, times, type Vector } from "../linalg/vector";
import type { Cause } from "../solve/cause";
import type { Holdings } from "../solve/holdings";
import type { BindingLimit, Solution } from "../solve/solution";
import { type Constraint, type Constraints, excess, holds, type Turnover } from "./mandate";
import type { TrackingError } from "./tracking";
import { turnoverOf } from "./turnover";

/** What the manual promises. */
export const LIMIT_TOLERANCE = 1e-9;
/** A limit this near, in units of its largest coefficient, is reported as binding. */
const BINDING = 1e-8;
/** A limit this near is one that the solve held, and is made exact. Moving to one further off could break another. */
const HELD = 1e-13;
/** Near a tiny bound, the distances above count only up to this multiple of the bound. */
const OF_TINY_BOUND = 1e3;
/** Keeps the correction finite where binding limits repeat each other. */
const RIDGE = 1e-9;

function within(distance: number, constraints: readonly Constraint[], x: Vector): Constraint[] {
  return constraints.filter((constraint) => {
    const unit = Math.min(maxAbs(constraint.coefficients), OF_TINY_BOUND * Math.abs(constraint.bound) || Infinity);
    const over = excess(constraint, x);
    return constraint.equality || over >= -distance * unit;
  });
}

/** Weights on a bound take its exact value, and the others move, in proportion, to make the other limits exact. */
function settle(held: readonly Constraint[], x: Vector, isLevered = false): Vector {
  const [weights, movable] = [x.slice(), x.slice()];
  for (const { assets, bound } of held.filter(({ kind }) => kind !== "limit")) {
    weights[assets[0]] = Math.abs(bound);
    movable[assets[0]] = 0;
  }
  const limits = held.filter(({ kind }) => kind === "limit");
  const rows = [
    x.map(() => Number(!isLevered)),
    ...limits.map(({ assets, coefficients }) => spread(coefficients, assets, x.length)),
  ];
  const errors = Float64Array.of(sum(weights) - 1, ...limits.map((limit) => excess(limit, weights)));
  const overlaps = symmetricOf(rows.length, (r, s) => dot(times(rows[r], movable), rows[s]));
  const ridge = Float64Array.from(rows, (row) => RIDGE * maxAbs(row) ** 2 || 1);
  const amounts = solveWithRidge(overlaps, ridge, errors);
  return rows.reduce((total, row, r) => plus(total, -amounts[r], times(row, movable)), weights);
}

export const limitOf = ({ kind, index, label }: BindingLimit): BindingLimit => ({ kind, index, label });

/** It is no row of `limits`. */
export const turnoverLimit = ({ max }: Turnover): BindingLimit => ({
  kind: "limit",
  index: -1,
  label: `max turnover ${percent(max)}`,
});

/** The first limit that `x` passes by more than `tolerance`. */
export function brokenLimit(
  { all, turnover, tracking }: Constraints,
  x: Vector,
  tolerance = LIMIT_TOLERANCE,
): BindingLimit | undefined {
  const broken = all.find((limit) => !holds(limit, x, tolerance));
  if (broken) return limitOf(broken);
  if (tracking && !(tracking.excessAt(x) <= tolerance)) return tracking.limit;
  return turnover && !(turnoverOf(turnover, x) <= turnover.max + tolerance) ? turnoverLimit(turnover) : undefined;
}

function bindingAt({ all, turnover, tracking }: Constraints, x: Vector): BindingLimit[] {
  const usedUp = turnover && turnoverOf(turnover, x) >= turnover.max - BINDING;
  return [
    ...within(BINDING, all, x).map(limitOf),
    ...(tracking && tracking.excessAt(x) >= -BINDING ? [tracking.limit] : []),
    ...(usedUp ? [turnoverLimit(turnover)] : []),
  ];
}

/** `nearest` has the least tracking error that the other limits allow. */
export function outOfReach(constraints: Constraints, tracking: TrackingError, nearest: Vector): Cause {
  const binding = bindingAt({ ...constraints, tracking: undefined }, nearest);
  return { kind: "out of reach", limit: tracking.limit, nearest: tracking.at(nearest).error, binding };
}

/** `found` is over the held assets, and so are the weights returned. */
export function settled(constraints: Constraints, found: Vector): { weights: Vector; binding: BindingLimit[] } | Cause {
  const { isLevered, tracking } = constraints;
  const held = within(HELD, constraints.all, found);
  const offSum = (x: Vector): number => (isLevered ? 0 : Math.abs(sum(x) - 1));
  const brokenBy = (x: Vector): { label: string } | undefined => {
    const isPortfolio = offSum(x) <= LIMIT_TOLERANCE && x.every((weight) => weight >= 0);
    return isPortfolio ? brokenLimit(constraints, x) : { label: "the limits" };
  };
  const exact = held.length || offSum(found) > HELD ? settle(held, found, isLevered) : found;
  const weights = brokenBy(exact) ? found : exact;
  const broken = brokenBy(weights);
  // The solvers come as near to a limit on tracking error as the other limits let them.
  if (tracking && broken === tracking.limit && tracking.excessAt(weights) > BINDING)
    return outOfReach(constraints, tracking, weights);
  return broken
    ? { kind: "limit not held", label: broken.label }
    : { weights, binding: bindingAt(constraints, weights) };
}

export function checked(holdings: Holdings, constraints: Constraints, solution: Solution): Solution {
  if (solution.status !== "converged") return solution;
  const result = settled(constraints, pick(solution.weights, holdings.held));
  if ("kind" in result) return { ...solution, ...holdings.failure(result) };
  return { ...solution, weights: holdings.expand(result.weights), binding: result.binding };
}
