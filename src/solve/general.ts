import { dot, normalised, over, pick, scaled, spread, sum, times, type Vector } from "../linalg/vector";
import type { RiskMeasure } from "../measures/measure";
import { drive, type Referee, type Run, type Stepper } from "./driver";
import { autoSteps, paperSteps } from "./fixedPoint";
import type { Holdings } from "./holdings";
import { MultiplierMethod } from "./multipliers";
import { assess } from "./point";
import { searchedLine } from "./searchedLine";
import { settingsOf } from "./settings";
import type { Solution, SolveOptions } from "./solution";
import { NO_RISK } from "./volatility";

/** A measure over the held assets, with a positive number for the size of each one's own risk. */
export interface Problem {
  measure: RiskMeasure;
  scale: Vector;
  holdings: Holdings;
}

/** Newton's method needs tens of steps; far more means that it is lost. */
export const MOST_NEWTON_STEPS = 2000;

/** An asset that never moves gets a typical scale, since its mean return may still be a risk. */
export function positiveScale(sizes: Vector): Vector {
  const typical = sum(sizes) / sizes.length || 1;
  return sizes.map((size) => (size > 1e-11 * typical ? size : typical));
}

/** x scaled so that its risk is 1, as it is at the solution. */
export function withUnitRisk({ measure, scale }: Problem, x: Vector): Vector {
  return scaled(x, 1 / Math.max(dot(x, measure.marginalRisk(x)), 1e-3 * dot(scale, x)));
}

/** The fewest of the largest holdings that have no risk between them. */
function risklessMix({ measure, scale }: Problem, y: Vector): number[] {
  const units = times(y, scale);
  const ranked = Array.from(y.keys()).sort((a, b) => units[b] - units[a]);
  const candidates = ranked.slice(0, 20).map((i) => [i]);
  for (let count = 2; count < y.length; count = Math.ceil(count * 1.2)) candidates.push(ranked.slice(0, count));
  const hasNoRisk = (mix: number[]): boolean => {
    const x = spread(pick(y, mix), mix, y.length);
    return dot(x, measure.marginalRisk(x)) <= 10 * NO_RISK * dot(scale, x);
  };
  return candidates.find(hasNoRisk) ?? ranked;
}

/** The outcome of a run whose last point, in any scale, is y. */
export function solutionOf(problem: Problem, run: Run, y: Vector, contributions: Vector): Solution {
  const { holdings, measure } = problem;
  const weights = normalised(y);
  const remedy = "Check for assets that repeat or offset each other, and for budgets near 0.";
  const solution = holdings.solution(run, weights, contributions, dot(weights, measure.marginalRisk(weights)), remedy);
  return run.status === "no solution"
    ? { ...solution, ...holdings.riskless(risklessMix(problem, y), "zero or negative risk") }
    : solution;
}

export function finished(problem: Problem, run: Run, method: MultiplierMethod): Solution {
  const solution = solutionOf(problem, run, method.y, method.contributions());
  return problem.measure.kinked && run.status === "converged"
    ? { ...solution, dualityGap: method.dualityGap() }
    : solution;
}

/** The paper's scheme for any measure. Under `auto` the method of multipliers takes over where it slows. */
export function solveMeasure(problem: Problem, options: SolveOptions): Solution {
  const { measure, holdings } = problem;
  const { budget } = holdings;
  const settings = settingsOf({
    ...options,
    maxIterations: options.maxIterations ?? (options.method === "paper" ? undefined : MOST_NEWTON_STEPS),
  });
  const paper = settings.method === "paper";
  // As with correlations for volatility, `auto` measures each asset in units of its own risk.
  const scale = paper ? budget.map(() => 1) : problem.scale;
  const marginalRisk = (units: Vector): Vector => over(measure.marginalRisk(over(units, scale)), scale);
  const given = holdings.start(options.start);
  const x = normalised(given ? times(given, scale) : paper ? scale : budget.map(Math.sqrt));

  let safeguard: MultiplierMethod | undefined;
  const newton: Stepper = (point) => {
    safeguard ??= new MultiplierMethod(measure, scale, budget, withUnitRisk(problem, over(point.x, scale)));
    return safeguard.step();
  };
  const referee: Referee = {
    recheck: (point) => safeguard?.recheck() ?? point,
    withinRounding: () => safeguard?.withinRounding() ?? false,
    riskless: () => safeguard?.riskless() ?? false,
  };
  const line = searchedLine(marginalRisk, budget);
  // No fixed-point step reaches a solution that sits on a kink.
  const { kinked } = measure;
  const onKinks = kinked?.envelope.kink(kinked.losses(over(x, scale))) !== undefined;
  const stages = paper ? [paperSteps(line, settings.L)] : onKinks ? [newton] : [autoSteps(line, settings.L), newton];
  const run = drive(assess(x, marginalRisk(x), budget), stages, referee, settings);
  if (safeguard) return finished(problem, run, safeguard);
  return solutionOf(problem, run, over(run.point.x, scale), times(run.point.x, run.point.marginal));
}
