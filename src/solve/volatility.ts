import { correlationsOf, type Covariance } from "../covariance/model";
import { dot, indicesWhere, maxAbs, normalised, over, sum, times, type Vector } from "../linalg/vector";
import { drive, type Referee, type Run } from "./driver";
import { autoSteps, paperSteps } from "./fixedPoint";
import type { Holdings } from "./holdings";
import { assess } from "./point";
import { quarticLine } from "./quarticLine";
import { type Settings, settingsOf } from "./settings";
import type { Method, Solution, SolveOptions, Status } from "./solution";
import { volatilityNewton } from "./volatilityNewton";

/** A mix whose risk is below this part of its assets' own risks has none: the rest is rounding. */
export const NO_RISK = 1e-6;

function volatilityReferee(covariance: Covariance, budget: Vector): Referee {
  const volatilities = covariance.variances.map(Math.sqrt);
  return {
    recheck({ x }) {
      const weights = normalised(x);
      return assess(weights, covariance.product(weights), budget);
    },
    withinRounding({ x, delta, risk }, tolerance) {
      // Each entry of Vx is a sum of terms no larger than σᵢ σⱼ xⱼ, so it carries a few ulps of their total.
      const gross = dot(volatilities, x);
      const ulps = 16 * Number.EPSILON * gross;
      return delta.every(
        (miss, i) =>
          Math.abs(miss) <= Math.max(tolerance * budget[i] * risk, ulps * (volatilities[i] * x[i] + budget[i] * gross)),
      );
    },
    riskless: ({ x, risk }) => risk <= (NO_RISK * dot(volatilities, x)) ** 2,
  };
}

function runPaper(covariance: Covariance, budget: Vector, start: Vector | undefined, settings: Settings): Run {
  const x = start ?? new Float64Array(budget.length).fill(1 / budget.length);
  const steps = paperSteps(quarticLine(covariance, budget), settings.L);
  return drive(assess(x, covariance.product(x), budget), [steps], volatilityReferee(covariance, budget), settings);
}

/** On the correlations, so its points are weights times volatilities. */
function runAuto(covariance: Covariance, budget: Vector, start: Vector | undefined, settings: Settings): Run {
  const correlations = correlationsOf(covariance);
  const y = normalised(start ? times(start, covariance.variances.map(Math.sqrt)) : budget.map(Math.sqrt));
  const stages = [
    autoSteps(quarticLine(correlations, budget), settings.L),
    volatilityNewton(correlations, budget, settings.tolerance),
  ];
  return drive(assess(y, correlations.product(y), budget), stages, volatilityReferee(correlations, budget), settings);
}

/**
 * The assets of a long-only mix with no risk, largest first, if there is one. That does not depend on the budget, so
 * it is decided at parity, where no budget is small enough for rounding to hide it.
 */
function risklessMix(covariance: Covariance, { onProgress }: Settings): number[] | undefined {
  const parity = normalised(covariance.variances.map(() => 1));
  const { status, point } = runAuto(covariance, parity, undefined, settingsOf({ onProgress }));
  if (status !== "no solution") return undefined;
  const largest = maxAbs(point.x);
  const parts = point.x.map((value) => Math.round((1000 * value) / largest));
  return indicesWhere(parts.length, (i) => parts[i] > 0).sort((a, b) => parts[b] - parts[a]);
}

function remedyFor(status: Status, method: Method): string {
  if (method === "paper")
    return status === "stalled" ? 'Use method "auto".' : 'Use method "auto", or raise maxIterations.';
  return status === "stalled"
    ? "Raise tolerance or the smallest budgets, or use a shrinkage estimator."
    : "Raise maxIterations.";
}

/** The budget portfolio for volatility. `covariance` is that of the held assets. */
export function solveVolatility(covariance: Covariance, holdings: Holdings, options: SolveOptions): Solution {
  const settings = settingsOf(options);
  const start = holdings.start(options.start);
  // Returns that are constant but for rounding leave a variance of about 1e-32, not 0.
  const dust = 1e-24 * maxAbs(covariance.variances);
  const cash = covariance.variances.findIndex((variance) => variance <= dust);
  if (cash >= 0) return { ...holdings.unsolvable(""), ...holdings.riskless([cash]) };

  const paper = settings.method === "paper";
  const run = (paper ? runPaper : runAuto)(covariance, holdings.budget, start, settings);
  const { x, marginal, risk, worstMiss } = run.point;
  const weights = paper ? x : over(x, covariance.variances.map(Math.sqrt));
  const status = run.status === "no solution" ? "stalled" : run.status;
  const volatility = Math.sqrt(Math.max(risk, 0)) / sum(weights);
  const solution = holdings.solution(
    { ...run, status },
    weights,
    times(x, marginal),
    volatility,
    remedyFor(status, settings.method),
  );
  // Positive contributions all round prove that a solution exists.
  const mix =
    settings.paperRule || (status === "converged" && worstMiss < 0.5) ? undefined : risklessMix(covariance, settings);
  return mix ? { ...solution, ...holdings.riskless(mix) } : solution;
}
