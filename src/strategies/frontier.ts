// The long-only portfolios, within a mandate, that minimise ½ xᵀVx − reward · x. They need no weight to be positive.
import { badArgument } from "../input";
import { amongAll, anyPortfolioUnder } from "../limits/feasibility";
import { regionOf, withRidge } from "../limits/firstPortfolio";
import { type Constraints, constraintsOf } from "../limits/mandate";
import { settled } from "../limits/settle";
import { type Start, withinTurnover } from "../limits/turnover";
import { crossingToward, type Look } from "../linalg/crossing";
import { diagonal, product, type Symmetric } from "../linalg/symmetric";
import { plus, scaled, sum, type Vector, zeros } from "../linalg/vector";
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

/** `choose` picks a portfolio from the frontier, or gives a cause. */
export function chooseOnFrontier(
  { holdings, market, options }: Choice,
  choose: (frontier: Frontier) => Vector | Cause,
): Allocation {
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
  if ("kind" in feasible) return refusalOf(holdings, feasible);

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

  const chosen = choose(frontier);
  if ("kind" in chosen) return refusalOf(holdings, chosen);
  const result = settled(constraints, chosen);
  if ("kind" in result) return refusalOf(holdings, result);
  return { status: "converged", weights: holdings.expand(result.weights), binding: result.binding };
}
