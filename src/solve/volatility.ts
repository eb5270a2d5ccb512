import { correlationsOf, type Covariance } from "../covariance/model";
import { dot, indicesWhere, maxAbs, normalised, over, sum, times, type Vector } from "../linalg/vector";
import { drive, type Referee } from "./driver";
import { autoSteps, paperSteps } from "./fixedPoint";
import type { Holdings } from "./holdings";
import { assess, type Point } from "./point";
import { quarticLine } from "./quarticLine";
import { type Settings, settingsOf } from "./settings";
import type { Solution, SolveOptions } from "./solution";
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

function solveByPaper(
  covariance: Covariance,
  holdings: Holdings,
  start: Vector | undefined,
  settings: Settings,
): Solution {
  const { budget } = holdings;
  const x = start ?? new Float64Array(budget.length).fill(1 / budget.length);
  const steps = paperSteps(quarticLine(covariance, budget), settings.L);
  const run = drive(assess(x, covariance.product(x), budget), [steps], volatilityReferee(covariance, budget), settings);
  const { point } = run;
  // The published algorithm cannot tell a hard problem from one with no solution, so `auto` decides that.
  const status = run.status === "no solution" ? "stalled" : run.status;
  const remedy = status === "stalled" ? 'Use method "auto".' : 'Use method "auto", or raise maxIterations.';
  const solution = holdings.solution(
    { ...run, status },
    point.x,
    times(point.x, point.marginal),
    Math.sqrt(Math.max(point.risk, 0)),
    remedy,
  );
  if (status === "converged" || settings.paperRule) return solution;
  const { riskless, message } = solveByAuto(
    covariance,
    holdings,
    undefined,
    settingsOf({ onProgress: settings.onProgress }),
  );
  return riskless ? { ...solution, status: "no solution", riskless, message } : solution;
}

function solveByAuto(
  covariance: Covariance,
  holdings: Holdings,
  start: Vector | undefined,
  settings: Settings,
): Solution {
  const { budget } = holdings;
  const volatilities = covariance.variances.map(Math.sqrt);
  const correlations = correlationsOf(covariance);
  const y = normalised(start ? times(start, volatilities) : budget.map(Math.sqrt));
  const stages = [
    autoSteps(quarticLine(correlations, budget), settings.L),
    volatilityNewton(correlations, budget, settings.tolerance),
  ];
  const first: Point = assess(y, correlations.product(y), budget);
  const run = drive(first, stages, volatilityReferee(correlations, budget), settings);
  const { x, marginal, risk } = run.point;
  const weights = over(x, volatilities);
  const remedy = run.status === "stalled" ? "Raise tolerance, or use a shrinkage estimator." : "Raise maxIterations.";
  const solution = holdings.solution(
    run,
    weights,
    times(x, marginal),
    Math.sqrt(Math.max(risk, 0)) / sum(weights),
    remedy,
  );
  if (run.status !== "no solution") return solution;
  const largest = maxAbs(x);
  const mix = indicesWhere(x.length, (i) => x[i] > 1e-3 * largest).sort((a, b) =>
    Math.round((100 * (x[b] - x[a])) / largest),
  );
  return { ...solution, ...holdings.riskless(mix) };
}

/** The budget portfolio for volatility. `covariance` is that of the held assets. */
export function solveVolatility(covariance: Covariance, holdings: Holdings, options: SolveOptions): Solution {
  const settings = settingsOf(options);
  const start = holdings.start(options.start);
  // Returns that are constant but for rounding leave a variance of about 1e-32, not 0.
  const dust = 1e-24 * maxAbs(covariance.variances);
  const cash = covariance.variances.findIndex((variance) => variance <= dust);
  if (cash >= 0) return { ...holdings.unsolvable(""), ...holdings.riskless([cash]) };
  return (settings.method === "paper" ? solveByPaper : solveByAuto)(covariance, holdings, start, settings);
}
