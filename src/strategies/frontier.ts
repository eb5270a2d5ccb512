// The long-only portfolios, within a mandate, that minimise ½ xᵀVx − reward · x. They need no weight to be positive.
import { badArgument } from "../input";
import { amongAll, anyPortfolioUnder } from "../limits/feasibility";
import { regionOf, withRidge } from "../limits/firstPortfolio";
import { type Constraints, constraintsOf } from "../limits/mandate";
import { settled } from "../limits/settle";
import { type Start, withinTurnover } from "../limits/turnover";
import { crossingToward, type Look } from "../linalg/crossing";
import { diagonal, product, type Symmetric } from "../linalg/symmetric";
import { dot, maxAbs, plus, scaled, sum, type Vector, zeros } from "../linalg/vector";
import type { ActiveSet } from "../qp/program";
import type { Cause } from "../solve/cause";
import { stepWithin, sumOfOne } from "../solve/region";
import { type Choice, refusalOf } from "./method";
import type { Allocation } from "./strategy";

/** A weight below this is the rounding of a 0. */
const NO_WEIGHT = 1e-14;
/** As a share of the limit on tracking error. */
const ON_TRACK = 1e-13;

export type Frontier = (reward: Vector) => Vector;

function anyStartUnder(constraints: Constraints, held: readonly number[], onStep: () => void): Start | Cause {
  if (constraints.conflict) return constraints.conflict;
  const found = anyPortfolioUnder(constraints, onStep);
  if (found.kind === "conflict") return amongAll(found.cause, held);
  if (found.kind === "unknown") return { kind: "limit not held", label: "the limits" };
  const inside = found.weights;
  return withinTurnover({ region: regionOf(constraints, inside), inside }, constraints.turnover, onStep);
}

/** `settle` checks a portfolio of the frontier against the limits. Where they leave no room, it gives the cause. */
export function frontierOf({
  holdings,
  market,
  options,
}: Choice): { frontier: Frontier; settle(x: Vector): Allocation } | Cause {
  if (market.model.indefinite) {
    throw badArgument(
      market.argument,
      " has a negative eigenvalue, so it has no single least variance. Repair it with nearestCovariance.",
      { kind: "indefinite" },
    );
  }
  const onStep = (): void => options.onProgress?.(0);
  const constraints = constraintsOf(options, holdings, options.names);
  const feasible = anyStartUnder(constraints, holdings.held, onStep);
  if ("kind" in feasible) return feasible;

  const { region, inside } = feasible;
  const size = inside.length;
  const fixed = { ...region, total: 1, rows: [...region.rows, sumOfOne(size)] };
  let [x, guess]: [Vector, ActiveSet?] = [inside];
  const minimise = (hessian: Symmetric, gradient: Vector): Vector => {
    const { direction, active } = stepWithin(fixed, x, { hessian, gradient, floors: zeros(size) }, guess, onStep);
    [x, guess] = [plus(x, 1, direction).map((weight) => (weight > NO_WEIGHT ? weight : 0)), active];
    return x;
  };
  const hessian = withRidge(market.cov);
  const { tracking } = constraints;
  const frontier: Frontier = (reward) => {
    const slopeAt = (weights: Vector): Vector => plus(product(hessian, weights), -1, reward);
    const free = minimise(hessian, slopeAt(x));
    if (!tracking || tracking.excessAt(free) <= 0) return free;
    // A share t of the objective goes to ½ T(x)², in the same units. T falls as t grows, and is least at t = 1.
    const own = withRidge(tracking.cov);
    const unit = sum(diagonal(hessian)) / sum(diagonal(own));
    // The ridge counts in the slope too, or each trial would depend on the one before.
    const { slope } = tracking.at(free);
    const trackingSlopeAt = (weights: Vector): Vector => plus(slope, 1, product(own, plus(weights, -1, free)));
    const look: Look<Vector> = (t) => {
      const blend = { size, lower: plus(scaled(hessian.lower, 1 - t), t * unit, own.lower) };
      const result = minimise(blend, plus(scaled(slopeAt(x), 1 - t), t * unit, trackingSlopeAt(x)));
      return { at: t, excess: tracking.excessAt(result), result };
    };
    const start = { at: 0, excess: tracking.excessAt(free), result: free };
    return crossingToward(look, start, { end: 1, stride: 0.5, tolerance: ON_TRACK }).result;
  };

  const settle = (chosen: Vector): Allocation => {
    const result = settled(constraints, chosen);
    if ("kind" in result) return refusalOf(holdings, result);
    return { status: "converged", weights: holdings.expand(result.weights), binding: result.binding };
  };
  return { frontier, settle };
}

/** `choose` picks a portfolio from the frontier, or gives a cause. */
export function chooseOnFrontier(choice: Choice, choose: (frontier: Frontier) => Vector | Cause): Allocation {
  const found = frontierOf(choice);
  if ("kind" in found) return refusalOf(choice.holdings, found);
  const chosen = choose(found.frontier);
  return "kind" in chosen ? refusalOf(choice.holdings, chosen) : found.settle(chosen);
}

/** With this much weight on return, variance decides only between returns that differ by a millionth of their range. */
const ALL_FOR_RETURN = 1e6;

export interface EfficientMix {
  x: Vector;
  excess: number;
  variance: number;
}

/** The efficient portfolios, from the least variance at 0 to the highest return at `end`. Most lie below 1. */
export function efficientCurve(
  frontier: Frontier,
  cov: Symmetric,
  excess: Vector,
): { at(t: number): EfficientMix; end: number } {
  // Weights sum to 1, so only the differences between returns matter.
  const highest = excess.reduce((a, b) => Math.max(a, b));
  const gaps = excess.map((value) => value - highest);
  const unit = (maxAbs(diagonal(cov)) || 1) / (maxAbs(gaps) || 1);
  const at = (t: number): EfficientMix => {
    const x = frontier(scaled(gaps, t * unit));
    return { x, excess: dot(excess, x), variance: dot(x, product(cov, x)) };
  };
  return { at, end: ALL_FOR_RETURN };
}
