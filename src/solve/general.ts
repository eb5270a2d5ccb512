// The paper's scheme for any measure. Under `auto`, Newton's method takes over where it slows.
import { normalised, over, times, type Vector } from "../linalg/vector";
import { mayTie } from "../measures/envelope";
import { drive, type Referee, type Run, type Stepper } from "./driver";
import { provesExistence, risklessMixOf } from "./existence";
import { autoSteps, paperSteps } from "./fixedPoint";
import { MultiplierMethod } from "./multipliers";
import { assess } from "./point";
import { hasNoRisk, type RiskProblem, riskOf, withUnitRisk } from "./problem";
import { searchedLine } from "./searchedLine";
import { type SolverSettings, settingsOf } from "./settings";
import type { Solution, SolveOptions } from "./solution";

/** Newton's method needs tens of steps; far more means that it is lost. */
export const MOST_NEWTON_STEPS = 2000;

/** Where a run ended. */
export interface Ending {
  run: Run;
  /** The weights, in any scale. */
  y: Vector;
  contributions: Vector;
  /** The marginal risks, with the pull of any limits. */
  marginal: Vector;
  dualityGap?: number;
}

export function endingOf(run: Run, method: MultiplierMethod, { measure }: RiskProblem): Ending {
  const dualityGap = measure.kinked && run.status === "converged" ? method.dualityGap() : undefined;
  return { run, y: method.y, contributions: method.contributions(), marginal: method.marginal(), dualityGap };
}

export function solutionOf(
  problem: RiskProblem,
  { run, y, contributions, dualityGap }: Ending,
  solver: "paper" | "general" = "general",
): Solution {
  const weights = normalised(y);
  const solution = problem.holdings.solution(run, weights, contributions, riskOf(problem, weights), solver);
  return dualityGap === undefined ? solution : { ...solution, dualityGap };
}

/** The ending as a solution, unless it or a second solve at parity finds a mix with no risk. */
export function decided(
  problem: RiskProblem,
  ending: Ending,
  solveAgain: (atParity: RiskProblem) => Ending,
  { solver, allows }: { solver?: "paper" | "general"; allows?: (x: Vector) => boolean } = {},
): Solution {
  const { holdings, scale } = problem;
  const solution = solutionOf(problem, ending, solver);
  const isPlain = ending.run.status === "no solution" || provesExistence(ending.marginal, scale);
  const { run, y } = isPlain ? ending : solveAgain({ ...problem, holdings: holdings.atParity() });
  return run.status === "no solution"
    ? { ...solution, ...holdings.failure(risklessMixOf(problem, y, allows)) }
    : solution;
}

function runMeasure(problem: RiskProblem, start: Vector | undefined, settings: SolverSettings): Ending {
  const { measure, holdings } = problem;
  const { budget } = holdings;
  const paper = settings.method === "paper";
  // As with correlations for volatility, `auto` measures each asset in units of its own risk.
  const scale = paper ? budget.map(() => 1) : problem.scale;
  const marginalRisk = (units: Vector): Vector => over(measure.marginalRisk(over(units, scale)), scale);
  const x = normalised(start ? times(start, scale) : paper ? scale : budget.map(Math.sqrt));

  let safeguard: MultiplierMethod | undefined;
  const newton: Stepper = (point) => {
    safeguard ??= new MultiplierMethod(problem, withUnitRisk(problem, over(point.x, scale)));
    return safeguard.step();
  };
  const referee: Referee = {
    recheck: (point) => safeguard?.recheck() ?? point,
    withinRounding: () => safeguard?.withinRounding() ?? false,
    riskless: (point) => safeguard?.riskless() ?? hasNoRisk(problem, over(point.x, scale), point.risk),
  };
  const line = searchedLine(marginalRisk, budget);
  // No fixed-point step reaches a solution that sits on a kink.
  const { kinked } = measure;
  const onKinks = kinked && mayTie(kinked.envelope, kinked.losses(over(x, scale)));
  const stages = paper ? [paperSteps(line, settings.L)] : onKinks ? [newton] : [autoSteps(line, settings.L), newton];
  const run = drive(assess(x, marginalRisk(x), budget), stages, referee, settings);
  if (safeguard) return endingOf(run, safeguard, problem);
  const { x: units, marginal } = run.point;
  return { run, y: over(units, scale), contributions: times(units, marginal), marginal: times(marginal, scale) };
}

export function solveMeasure(problem: RiskProblem, options: SolveOptions): Solution {
  const paper = options.method === "paper";
  const settings = settingsOf({
    ...options,
    maxIterations: options.maxIterations ?? (paper ? undefined : MOST_NEWTON_STEPS),
  });
  const ending = runMeasure(problem, problem.holdings.start(options.start), settings);
  const usual = settingsOf({ maxIterations: MOST_NEWTON_STEPS, onProgress: options.onProgress });
  return decided(problem, ending, (atParity) => runMeasure(atParity, undefined, usual), {
    solver: paper ? "paper" : "general",
  });
}
