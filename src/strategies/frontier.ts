// The long-only portfolios, within a mandate, that minimise ½ xᵀVx − reward · x. They need no weight to be positive.
import { badArgument } from "../input";
import { amongAll, anyPortfolioUnder } from "../limits/feasibility";
import { regionOf } from "../limits/firstPortfolio";
import { type Constraints, constraintsOf } from "../limits/mandate";
import { settled } from "../limits/settle";
import { type Start, withinTurnover } from "../limits/turnover";
import { addToDiagonal, copyOf, product } from "../linalg/symmetric";
import { maxAbs, plus, type Vector, zeros } from "../linalg/vector";
import type { ActiveSet } from "../qp/program";
import type { Cause } from "../solve/cause";
import { stepWithin } from "../solve/region";
import { type Choice, refusalOf } from "./method";
import type { Allocation } from "./strategy";

/** This share of each variance is added to it, so that a singular covariance has one answer: the most spread of them. */
const RIDGE = 1e-12;
/** A weight below this is the rounding of a 0. */
const NO_WEIGHT = 1e-14;

export type Frontier = (reward: Vector) => Vector;

function startUnder(constraints: Constraints, held: readonly number[], onStep: () => void): Start | Cause {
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
  const feasible = startUnder(constraints, holdings.held, onStep);
  if ("kind" in feasible) return refusalOf(holdings, feasible);

  const { region, inside } = feasible;
  const size = inside.length;
  const { variances } = market.model;
  const hessian = copyOf(market.cov);
  addToDiagonal(
    hessian,
    variances.map((variance) => RIDGE * (variance || maxAbs(variances) || 1)),
  );
  const fixed = {
    ...region,
    total: 1,
    rows: [...region.rows, { coefficients: zeros(size).fill(1), bound: 1, equality: true }],
  };
  let [x, guess]: [Vector, ActiveSet?] = [inside];
  const frontier: Frontier = (reward) => {
    const model = { hessian, gradient: plus(product(hessian, x), -1, reward), floors: zeros(size) };
    const { direction, active } = stepWithin(fixed, x, model, guess, onStep);
    [x, guess] = [plus(x, 1, direction).map((weight) => (weight > NO_WEIGHT ? weight : 0)), active];
    return x;
  };

  const chosen = choose(frontier);
  if ("kind" in chosen) return refusalOf(holdings, chosen);
  const result = settled(constraints, chosen);
  if ("kind" in result) return refusalOf(holdings, result);
  return { status: "converged", weights: holdings.expand(result.weights), binding: result.binding };
}
