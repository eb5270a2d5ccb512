// Whether what PORTFOLIO showed is true of the rows that it should have seen.
import { list, normalise, total } from "../../support/random.js";
import { dot } from "../checks/cone.js";
import { breach, FEASIBLE } from "../checks/limits.js";
import { covarianceModel, scenarioModel, times } from "../checks/models.js";
import { MAYBE_RISKLESS } from "../checks/refusals.js";
import { findPortfolio, findRiskless } from "../checks/search.js";
import { answered, gaveUp, problemOf, refused, verdict } from "../checks/verdict.js";
import { neededBy, unitSized, universeOf } from "./models.js";

/** A direction within the limits that gains this share of the objective shows that the weights are not the best. */
const IMPROVEMENT = 1e-6;
/** The solvers' checks ask for the default tolerance. */
const DEFAULT_TOLERANCE = 1e-10;

export const weightsIn = ({ value }, column = 1, size = value.length - 2) =>
  value.slice(1, size + 1).map((row) => row[column]);

/** Σ |x − held| ≤ most is a linear limit for each choice of signs. */
function turnoverLimits(held, most) {
  return list(2 ** held.length, (choice) => {
    const coefficients = held.map((_, i) => ((choice >> i) & 1 ? 1 : -1));
    return { coefficients, relation: "<=", bound: most + dot(coefficients, held) };
  });
}

/** Estimators have tests of their own, so the library's estimate is taken as it is. */
function covarianceOf(subject, returns, needed, { estimator, halfLife, lags }, perYear) {
  const own = returns.map((row) => needed.map((i) => row[i]));
  const cov = subject.covariance(own, {
    estimator,
    lags: lags ?? (perYear > 200 ? 20 : 2),
    ...(estimator === "ewma" && { halfLife }),
  });
  const places = returns[0].map((_, i) => needed.indexOf(i));
  return places.map((i) => places.map((j) => cov[i]?.[j] ?? 0));
}

function problemFor(subject, model, settings, sample) {
  const { method = "risk budget", measure = "volatility", level = 0.95, maxTurnover, definition } = settings;
  const { min, max, current, excess } = model.terms;
  const needed = neededBy(model, [settings]);
  const returns = sample.map(({ values }) => values.map((value, i) => (needed.includes(i) ? value : 0)));
  const cov = covarianceOf(subject, returns, needed, settings, model.perYear);
  const shared = returns.filter((row) => !row.includes(null));
  const isOnRows = method === "risk budget" && measure !== "volatility";
  const limits = [...model.limits, ...(maxTurnover && current ? turnoverLimits(unitSized(current), maxTurnover) : [])];
  const options = { budget: universeOf(model, settings), min, max, limits, definition };
  return problemOf(isOnRows ? scenarioModel(shared, { measure, level }) : covarianceModel(cov), options, {
    cov,
    excess,
  });
}

function faultOfScale({ cov }, weights, { targetVolatility, maxLeverage = Infinity }, perYear) {
  const x = normalise(weights);
  const wanted = targetVolatility
    ? Math.min(maxLeverage, targetVolatility / Math.sqrt(perYear * dot(x, times(cov, x))))
    : 1;
  return Math.abs(total(weights) / wanted - 1) <= 1e-8
    ? undefined
    : `the weights sum to ${total(weights)}, not ${wanted}`;
}

/** The slopes of the logarithm of what each method minimises. No objective has a minimum but the least. */
const SLOPES = {
  "minimum variance": ({ cov }, x) => times(cov, x).map((value) => value / dot(x, times(cov, x))),
  "most diversified": (problem, x) =>
    SLOPES["minimum variance"](problem, x).map((slope, i) => slope - problem.model.own[i] / dot(problem.model.own, x)),
  "maximum sharpe": (problem, x) =>
    SLOPES["minimum variance"](problem, x).map((slope, i) => slope - problem.excess[i] / dot(problem.excess, x)),
};

function faultOfWeights(problem, method, x) {
  if (!x.every((weight, i) => weight >= 0 && (problem.budget[i] || !weight))) return "a weight is negative or unwanted";
  if (breach(problem.rows, x) > 2 * FEASIBLE) return `a limit is broken by ${breach(problem.rows, x)}`;
  if (method === "maximum sharpe" && !(dot(problem.excess, x) > 0)) return "the weights do not beat cash";
  const slopes = SLOPES[method]?.(problem, x);
  const better = slopes && { coefficients: slopes, bound: dot(slopes, x) - IMPROVEMENT };
  if (better && findPortfolio(problem, [...problem.rows, better]).weights) return `${method} can be bettered`;
}

/** `unlimited()` gives PORTFOLIO's outcome with no limits. */
function judgeRefusal(subject, problem, settings, { error, solution }, unlimited) {
  const { method = "risk budget", measure = "volatility", solver, maxIterations } = settings;
  if (error.code !== "#N/A") return refused(`${error.code} for a sound model: ${error.message}`);
  if (!subject.ALLOCATION_METHODS[method].obeysLimits) {
    const free = unlimited();
    const isBroken = free.value && breach(problem.rows, normalise(weightsIn(free))) > FEASIBLE / 10;
    return refused(isBroken ? undefined : `no limit is broken: ${error.message}`);
  }
  const cause = solution?.cause;
  const isHeldBack = measure === "volatility" && (solver === "paper" || maxIterations === 1);
  if (cause?.kind === "unfinished" && isHeldBack) return refused();
  if (cause && cause.kind !== "turnover too low") return verdict(problem, solution);
  // A risk budget needs some of every asset, so a turnover that only just reaches the limits may not do.
  const room = (row) => ({ ...row, bound: row.bound - (cause && row.index >= problem.stated ? 1e-8 : 0) });
  const beatsCash =
    method === "maximum sharpe" ? [{ coefficients: problem.excess.map((value) => -value), bound: -1e-8 }] : [];
  if (!findPortfolio(problem, [...problem.rows.map(room), ...beatsCash]).weights) return refused();
  if (!cause && findRiskless(problem, MAYBE_RISKLESS).weights) return refused();
  return (cause ? refused : gaveUp)(`the limits can hold: ${error.message}`);
}

export function judge(subject, model, sample, outcome, unlimited) {
  const [settings] = model.strategies;
  const problem = { ...problemFor(subject, model, settings, sample), stated: model.limits.length };
  if (outcome.error) return judgeRefusal(subject, problem, settings, outcome, unlimited);
  const weights = weightsIn(outcome);
  const x = normalise(weights);
  const fault = faultOfScale(problem, weights, settings, model.perYear) ?? faultOfWeights(problem, settings.method, x);
  const isExact = outcome.solution && !(settings.tolerance > DEFAULT_TOLERANCE);
  return fault || !isExact ? answered(fault) : verdict(problem, { ...outcome.solution, weights: x });
}
