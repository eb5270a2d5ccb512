import { correlationsOf, type Covariance } from "../covariance/model";
import { dot, maxAbs, normalised, over, plus, scaled, spread, sum, times, type Vector } from "../linalg/vector";
import type { RisklessMix } from "./cause";
import { drive, type Referee, type Run } from "./driver";
import { provesExistence, risklessMixOf } from "./existence";
import { autoSteps, paperSteps } from "./fixedPoint";
import { searchHedges } from "./hedges";
import type { Holdings } from "./holdings";
import { assess } from "./point";
import { NO_RISK } from "./problem";
import { quarticLine } from "./quarticLine";
import { DEFAULTS, type SolverSettings, settingsOf } from "./settings";
import type { Solution, SolveOptions } from "./solution";
import { volatilityNewton } from "./volatilityNewton";

/** Returns that are constant but for rounding leave a variance of about 1e-32, beside daily ones of 1e-5. */
export const DUST = 1e-26;
/** Two solves whose weights differ by more than this have found different solutions. */
const SAME_WEIGHTS = 1e-7;

function volatilityReferee(covariance: Covariance, budget: Vector): Referee {
  const { volatilities } = covariance;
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

function runPaper(covariance: Covariance, budget: Vector, start: Vector | undefined, settings: SolverSettings): Run {
  const x = start ?? new Float64Array(budget.length).fill(1 / budget.length);
  const steps = paperSteps(quarticLine(covariance, budget), settings.L);
  return drive(assess(x, covariance.product(x), budget), [steps], volatilityReferee(covariance, budget), settings);
}

/** On the correlations, so its points are weights times volatilities. */
function runAuto(covariance: Covariance, budget: Vector, start: Vector | undefined, settings: SolverSettings): Run {
  const correlations = correlationsOf(covariance);
  const y = normalised(start ? times(start, covariance.volatilities) : budget.map(Math.sqrt));
  const stages = [
    autoSteps(quarticLine(correlations, budget), settings.L),
    volatilityNewton(correlations, budget, settings.tolerance),
  ];
  return drive(assess(y, correlations.product(y), budget), stages, volatilityReferee(correlations, budget), settings);
}

/** A run's weights in any scale, and their marginal volatilities. */
function weightsOf(covariance: Covariance, { point }: Run, onCorrelations: boolean): { y: Vector; marginal: Vector } {
  const marginal = scaled(point.marginal, 1 / Math.sqrt(point.risk));
  if (!onCorrelations) return { y: point.x, marginal };
  const { volatilities } = covariance;
  return { y: over(point.x, volatilities), marginal: times(marginal, volatilities) };
}

function certificateOf(covariance: Covariance, holdings: Holdings, y: Vector): RisklessMix {
  const marginalRisk = (x: Vector): Vector => {
    const product = covariance.product(x);
    const variance = dot(x, product);
    return scaled(product, variance > 0 ? 1 / Math.sqrt(variance) : 0);
  };
  return risklessMixOf({ measure: { marginalRisk }, scale: covariance.volatilities, holdings }, y);
}

/** Weights with no risk, if there are any. `run` ended at the marginal volatilities given. */
function risklessWeights(
  covariance: Covariance,
  run: Run,
  marginal: Vector,
  { onProgress }: SolverSettings,
): Vector | undefined {
  const { volatilities } = covariance;
  const proven = provesExistence(marginal, volatilities);
  if (!proven) {
    const parity = runAuto(covariance, normalised(volatilities.map(() => 1)), undefined, settingsOf({ onProgress }));
    if (parity.status === "no solution") return over(parity.point.x, volatilities);
  }
  // That proof rests on convexity.
  if (!covariance.indefinite && run.status !== "stalled") return undefined;
  const hedged = covariance.solveShifted && searchHedges(correlationsOf(covariance), () => onProgress?.(0));
  return hedged && over(hedged, volatilities);
}

/** Without convexity there can be several solutions. The answer is then the one that the usual start leads to. */
function runFrom(covariance: Covariance, budget: Vector, start: Vector | undefined, settings: SolverSettings): Run {
  if (settings.method === "paper") return runPaper(covariance, budget, start, settings);
  const run = runAuto(covariance, budget, start, settings);
  const isUsual = !start && settings.L === DEFAULTS.L;
  if (isUsual || !covariance.indefinite || run.status === "no solution" || run.status === "iteration limit") return run;
  const usual = runAuto(covariance, budget, undefined, { ...settings, L: DEFAULTS.L });
  const agree = maxAbs(plus(run.point.x, -1, usual.point.x)) <= Math.max(SAME_WEIGHTS, settings.tolerance);
  return agree && run.status === usual.status ? run : usual;
}

/** The budget portfolio for volatility. `covariance` is that of the held assets. */
export function solveVolatility(covariance: Covariance, holdings: Holdings, options: SolveOptions): Solution {
  const settings = settingsOf(options);
  const start = holdings.start(options.start);
  const { variances } = covariance;
  const dust = DUST * maxAbs(variances);
  const cash = variances.findIndex((variance) => variance <= dust);
  if (cash >= 0) return holdings.unsolvable(certificateOf(covariance, holdings, spread([1], [cash], variances.length)));

  const paper = settings.method === "paper";
  const run = runFrom(covariance, holdings.budget, start, settings);
  const { x, marginal, risk } = run.point;
  const ending = weightsOf(covariance, run, !paper);
  const volatility = Math.sqrt(Math.max(risk, 0)) / sum(ending.y);
  const solution = holdings.solution(run, ending.y, times(x, marginal), volatility, paper ? "paper" : "volatility");
  if (settings.paperRule && run.status !== "no solution") return solution;
  const mix = run.status === "no solution" ? ending.y : risklessWeights(covariance, run, ending.marginal, settings);
  return mix ? { ...solution, ...holdings.failure(certificateOf(covariance, holdings, mix)) } : solution;
}
