// The budget portfolio under a mandate.
// 1. If the portfolio with no limits meets them, that is the answer.
// 2. Linear programs say whether the limits leave no portfolio, just one, or room (feasibility.ts).
// 3. Newton's method finds the `closest` portfolio in that room; `proportional` then searches on from there.
import { normalised, over, pick, scaled, sum, times, type Vector } from "../linalg/vector";
import { marginalRiskNearest } from "../measures/ties";
import type { ActiveSet } from "../qp/program";
import type { Cause } from "../solve/cause";
import { drive, type Move } from "../solve/driver";
import { decided, type Ending, endingOf, MOST_NEWTON_STEPS, solutionOf } from "../solve/general";
import { MultiplierMethod } from "../solve/multipliers";
import { assess } from "../solve/point";
import { hasNoRisk, type RiskProblem, withUnitRisk } from "../solve/problem";
import { allows, boundsAt, type Region } from "../solve/region";
import { settingsOf } from "../solve/settings";
import type { Reporting, Solution } from "../solve/solution";
import { amongAll, roomUnder } from "./feasibility";
import { type Constraints, constraintsOf, type Mandate } from "./mandate";
import { smallestLambda } from "./proportional";
import { nearestIn, regionOf } from "./firstPortfolio";
import { brokenLimit, checked } from "./settle";
import { type Start, withinTurnover } from "./turnover";

/** The portfolio with no limits stands only if it passes none by more than rounding. */
const UNTOUCHED = 1e-12;
/** The search for λ makes dozens of solves, each from the last, and can do without one that is lost. */
const STEPS_PER_TRIAL = 200;
/** A trial may pass a mix with no risk on its way. One that stays there for this many steps has ended there. */
const STEPS_WITHOUT_RISK = 5;

function onlyPortfolio(problem: RiskProblem, y: Vector): Solution {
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

function solveWithin(
  problem: RiskProblem,
  region: Region,
  y: Vector,
  { onProgress }: Reporting,
  guess?: ActiveSet,
): Ending & { active?: ActiveSet } {
  const method = new MultiplierMethod(problem, y, { region, guess, onStep: () => onProgress?.(0) });
  const isTrial = region.total !== undefined;
  let withoutRisk = 0;
  const step = (): Move | undefined => {
    withoutRisk = isTrial && method.hasNoRisk() ? withoutRisk + 1 : 0;
    return withoutRisk > STEPS_WITHOUT_RISK ? undefined : method.step();
  };
  const maxIterations = isTrial ? STEPS_PER_TRIAL : MOST_NEWTON_STEPS;
  const run = drive(method.point(), [step], method, settingsOf({ maxIterations, onProgress }));
  return { ...endingOf(run, method, problem), active: method.active };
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
  const solveAt = (lambda: number): ReturnType<typeof solveWithin> => {
    const atLambda = { ...region, total: 1 / lambda };
    // Caps leave a small λ alone, and its solve then needs no step.
    if (unlimited && allows(region, scaled(unlimited, lambda)))
      return solveWithin(problem, atLambda, unlimited, options);
    return solveWithin(problem, atLambda, scaled(x, 1 / lambda), options, guess);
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
    isPositive(nearest) && !brokenLimit({ ...constraints, turnover: undefined }, nearest) ? nearest : inside;
  if (!first) return { kind: "limit not held", label: "the limits" };
  const start = withinTurnover({ region, inside: first }, turnover, onStep);
  const leavesOneOut = turnover && !("kind" in start) && !isPositive(start.inside);
  return leavesOneOut ? { kind: "turnover too low", max: turnover.max, needed: turnover.max } : start;
}

/** `free` is the solution with no limits. */
export function solveUnderLimits(problem: RiskProblem, free: Solution, options: Mandate & Reporting): Solution {
  const { scale, holdings } = problem;
  const constraints = constraintsOf(options, holdings, options.names);
  const { all, turnover, conflict } = constraints;
  if (conflict) return holdings.unsolvable(conflict);
  if (!all.length && !turnover) return free;
  const solved = free.status === "converged";
  const wanted = solved ? pick(free.weights, holdings.held) : normalised(over(holdings.budget.map(Math.sqrt), scale));
  if (solved && !brokenLimit(constraints, wanted, UNTOUCHED)) return checked(holdings, constraints, free);

  const room = roomUnder(constraints, options.onProgress);
  if (room.kind === "conflict") return holdings.unsolvable(amongAll(room.cause, holdings.held));
  const onStep = (): void => options.onProgress?.(0);
  if (room.kind === "one portfolio") {
    const reached = withinTurnover(
      { region: regionOf(constraints, room.weights), inside: room.weights },
      turnover,
      onStep,
    );
    return "kind" in reached
      ? holdings.unsolvable(reached)
      : checked(holdings, constraints, onlyPortfolio(problem, room.weights));
  }

  const start = startFor(constraints, wanted, room.kind === "open" ? room.inside : undefined, onStep);
  if ("kind" in start) return holdings.unsolvable(start);
  const { region, inside } = start;
  const solveClosest = (one: RiskProblem): Ending =>
    solveWithin(one, region, withUnitRisk(one, inside), options, boundsAt(region, inside));
  const closest = decided(problem, solveClosest(problem), solveClosest, {
    allows: (x) => !brokenLimit(constraints, x),
  });
  const searchOn = constraints.definition === "proportional" && closest.status === "converged";
  if (!searchOn) return checked(holdings, constraints, closest);
  const unlimited = solved ? withUnitRisk(problem, wanted) : undefined;
  return checked(holdings, constraints, proportional(problem, region, closest, unlimited, options));
}
