// Puts what `portfolio` gives for a long-only mandate under one of the outcomes.
import { normalise } from "../../support/random.js";
import { faultOfAnswer } from "./answers.js";
import { trackingWithin, turnoverWithin } from "./curved.js";
import { faultOfFrontier } from "./frontier.js";
import { faultOfLevered, faultOfLeveredRefusal } from "./levered.js";
import { rowsOf } from "./limits.js";
import { faultOfRefusal } from "./refusals.js";
import { blamesShares, faultOfShares, faultOfSharesRefusal } from "./riskShares.js";
import { answered, gaveUp, problemOf, refusal } from "./verdict.js";

/** `cov` is annual. */
function mandateProblem({ model, cov, hedge }, options, known) {
  const { limits = [], current, maxTurnover, targetVolatility: target, maxLeverage, method, measure } = options;
  const sized = (weights) => {
    const gross = target ? 1 : weights.reduce((sum, weight) => sum + Math.abs(weight), 0);
    return weights.map((weight) => weight / gross);
  };
  const all = rowsOf(options, cov.length, target ? Infinity : 1);
  const rowsOn = (what) => all.filter(({ kind, index }) => (kind === "limit" ? limits[index].of : undefined) === what);
  const tracking = limits.find(({ of }) => of === "tracking error");
  const curved = [
    tracking && trackingWithin(cov, sized(tracking.coefficients), tracking.bound),
    current && turnoverWithin(sized(current), maxTurnover),
  ].filter(Boolean);
  return {
    ...problemOf(model, options, { hedge, ...known }),
    ...{ cov, curved, rows: rowsOn(undefined), onRisk: rowsOn("risk"), target, maxLeverage, method },
    isVolatility: (measure ?? "volatility") === "volatility",
  };
}

function faultOfWeights(problem, result) {
  if (problem.method) return faultOfFrontier(problem, result);
  const { weights, solution } = result;
  const tilted = problem.onRisk.length ? { ...problem, budget: normalise(solution.budget) } : problem;
  const fault = problem.target ? faultOfLevered(tilted, result) : faultOfAnswer(tilted, { ...solution, weights });
  return fault ?? (problem.onRisk.length ? faultOfShares(problem, result) : undefined);
}

function faultOfCause(problem, result) {
  const { cause } = result;
  if (blamesShares(problem, cause)) return faultOfSharesRefusal(problem, result);
  const fault = (problem.target ? faultOfLeveredRefusal : faultOfRefusal)(problem, result);
  // Either kind of limit can shut an asset out.
  return cause.kind === "shut out" && problem.onRisk.length ? fault && faultOfSharesRefusal(problem, result) : fault;
}

export function mandateVerdict(market, options, result, known = {}) {
  const problem = mandateProblem(market, options, known);
  const { status, message } = result;
  if (status === "converged") return answered(faultOfWeights(problem, result));
  return status === "no solution" ? refusal(faultOfCause(problem, result), message) : gaveUp(`${status}: ${message}`);
}
