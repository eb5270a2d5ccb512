// The budget portfolio under a mandate.
// 1. If the portfolio with no limits meets them, that is the answer.
// 2. Linear programs say whether the limits leave no portfolio, just one, or room (feasibility.ts).
// 3. Newton's method finds the `closest` portfolio in that room; `proportional` then searches on from there.
import { normalised, over, pick, plus, scaled, sum, times, type Vector } from "../linalg/vector";
import { marginalRiskNearest } from "../measures/ties";
import type { ActiveSet } from "../qp/program";
import type { Cause } from "../solve/cause";
import { decided, type Ending, solutionOf } from "../solve/general";
import type { Holdings } from "../solve/holdings";
import { assess } from "../solve/point";
import { hasNoRisk, type RiskProblem, withUnitRisk } from "../solve/problem";
import { allows, boundsAt, type Region } from "../solve/region";
import type { Reporting, Solution } from "../solve/solution";
import { amongAll, roomUnder } from "./feasibility";
import { nearestIn, nearestToBenchmark, regionOf } from "./firstPortfolio";
import { type Constraints, constraintsOf, type FullMandate } from "./mandate";
import { smallestLambda } from "./proportional";
import { brokenLimit, checked, outOfReach } from "./settle";
import { type Start, withinTurnover } from "./turnover";
import { type LimitedEnding, solveWithin, STEPS_PER_TRIAL } from "./within";

/** The portfolio with no limits stands only if it passes none by more than rounding. */
const UNTOUCHED = 1e-12;

export function onlyPortfolio(problem: RiskProblem, y: Vector): Solution {
  const marginal = marginalRiskNearest(problem.measure, y, problem.holdings.budget);
  const point = { ...assess(y, marginal, problem.holdings.budget), miss: 0 };
  const trace = [{ iteration: 0, step: "start", residual: 0, worstMiss: 0 } as const];
  return solutionOf(problem, {
    run: { status: "converged", point, trace },
    y,
    contributions: times(y, marginal),
    marginal,
  });
}

/** `unlimited` is the y of the solution with no limits, if there is one. */
function proportional(
  problem: RiskProblem,
  region: Region,
  closest: Solution,
  unlimited: Vector | undefined,
  options: Reporting,
): Solution {
  const { holdings } = problem;
  let x = pick(closest.weights, holdings.held);
  let guess: ActiveSet | undefined;
  const attempt = { onProgress: options.onProgress, maxIterations: STEPS_PER_TRIAL };
  const solveAt = (lambda: number): LimitedEnding => {
    const atLambda = { ...region, total: 1 / lambda };
    // Caps leave a small λ alone, and its solve then needs no step.
    if (unlimited && allows(region, scaled(unlimited, lambda)))
      return solveWithin(problem, atLambda, unlimited, attempt);
    return solveWithin(problem, atLambda, scaled(x, 1 / lambda), { ...attempt, like: { active: guess } });
  };
  const search = smallestLambda(closest.risk, (lambda) => {
    const ending = solveAt(lambda);
    if (ending.run.status === "no solution") return { excess: Infinity, result: ending };
    // A small λ can press the weights against a mix with no risk, where no gradient exists.
    if (ending.run.status !== "converged" && hasNoRisk(problem, ending.y))
      return { excess: lambda * sum(ending.y) - 1, riskless: true, result: ending };
    if (ending.run.status !== "converged") return undefined;
    [x, guess] = [scaled(ending.y, lambda), ending.active];
    return { excess: sum(x) - 1, result: { ...ending, y: x } };
  });
  if (search === "none") return holdings.unsolvable({ kind: "no proportional" });
  // The weights are not scaled to sum to 1, which would take them off their limits: `checked` mends the sum.
  if (search !== "unknown") return { ...solutionOf(problem, search.found), weights: holdings.expand(search.found.y) };
  return { ...closest, ...holdings.failure({ kind: "proportional not found" }) };
}

/** Moves a start toward the benchmark until its tracking error is within the limit, if any portfolio's is. */
function onTrack(constraints: Constraints, start: Start, onStep: () => void): Start | Cause {
  const { tracking } = constraints;
  const { region, inside } = start;
  const over = tracking?.excessAt(inside) ?? 0;
  if (!tracking || over <= 0) return start;
  const nearest = nearestToBenchmark(region, tracking, inside, onStep);
  const room = -tracking.excessAt(nearest);
  if (!(room > 0)) return outOfReach(constraints, tracking, nearest);
  const share = room / (room + over);
  return { region, inside: plus(scaled(nearest, 1 - share), share, inside) };
}

/** A first portfolio, near to `wanted`, with every weight positive. `inside` is one, if one is known. */
function startFor(
  constraints: Constraints,
  wanted: Vector,
  inside: Vector | undefined,
  onStep: () => void,
): Start | Cause {
  const { turnover } = constraints;
  const region = regionOf(constraints, inside);
  const isPositive = (x: Vector): boolean => x.every((weight) => weight > 0);
  const nearest = nearestIn(region, wanted, inside, onStep);
  const first =
    isPositive(nearest) && !brokenLimit({ ...constraints, turnover: undefined, tracking: undefined }, nearest)
      ? nearest
      : inside;
  if (!first) return { kind: "limit not held", label: "the limits" };
  const start = withinTurnover({ region, inside: first }, turnover, onStep);
  if ("kind" in start) return start;
  if (turnover && !isPositive(start.inside))
    return { kind: "turnover too low", max: turnover.max, needed: turnover.max };
  return onTrack(constraints, start, onStep);
}

/** The same, or the only portfolio that the limits leave. */
export function startUnder(
  constraints: Constraints,
  { held }: Holdings,
  wanted: Vector,
  { onProgress }: Reporting,
): (Start & { isOnly?: boolean }) | Cause {
  const room = roomUnder(constraints, onProgress);
  if (room.kind === "conflict") return amongAll(room.cause, held);
  const onStep = (): void => onProgress?.(0);
  if (room.kind !== "one portfolio")
    return startFor(constraints, wanted, room.kind === "open" ? room.inside : undefined, onStep);
  const only = { region: regionOf(constraints, room.weights), inside: room.weights };
  const reached = withinTurnover(only, constraints.turnover, onStep);
  return "kind" in reached ? reached : { ...only, isOnly: true };
}

/** The portfolio with no limits, or a guess where there is none. */
export function wantedMix({ holdings, scale }: RiskProblem, free: Solution): Vector {
  return free.status === "converged"
    ? pick(free.weights, holdings.held)
    : normalised(over(holdings.budget.map(Math.sqrt), scale));
}

export const isUntouched = (constraints: Constraints, x: Vector): boolean => !brokenLimit(constraints, x, UNTOUCHED);

/** `free` is the solution with no limits. */
export function solveUnderLimits(problem: RiskProblem, free: Solution, options: FullMandate & Reporting): Solution {
  const { holdings } = problem;
  const constraints = constraintsOf(options, holdings, options.names);
  const { all, turnover, tracking, conflict } = constraints;
  if (conflict) return holdings.unsolvable(conflict);
  if (!all.length && !turnover && !tracking) return free;

  const [solved, wanted] = [free.status === "converged", wantedMix(problem, free)];
  if (solved && isUntouched(constraints, wanted)) return checked(holdings, constraints, free);

  const start = startUnder(constraints, holdings, wanted, options);
  if ("kind" in start) return holdings.unsolvable(start);
  const { region, inside, isOnly } = start;
  if (isOnly) return checked(holdings, constraints, onlyPortfolio(problem, inside));
  const attempt = { onProgress: options.onProgress, tracking, like: { active: boundsAt(region, inside) } };
  const solveClosest = (one: RiskProblem): Ending => solveWithin(one, region, withUnitRisk(one, inside), attempt);
  const closest = decided(problem, solveClosest(problem), solveClosest, {
    allows: (x) => !brokenLimit(constraints, x),
  });
  const searchOn = constraints.definition === "proportional" && closest.status === "converged";
  if (!searchOn) return checked(holdings, constraints, closest);
  const unlimited = solved ? withUnitRisk(problem, wanted) : undefined;
  return checked(holdings, constraints, proportional(problem, region, closest, unlimited, options));
}
