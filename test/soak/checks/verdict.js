// Puts a solution under one of the outcomes.
import { list, normalise } from "../../support/random.js";
import { faultOfAnswer } from "./answers.js";
import { rowsOf } from "./limits.js";
import { faultOfRefusal, MAYBE_RISKLESS, UNPROVEN } from "./refusals.js";
import { findRiskless } from "./search.js";

export const PASSES = ["answered", "truly refused", "unproven"];
export const FAILURES = ["WRONG NUMBER", "FALSE CAUSE", "GAVE UP"];

export const answered = (reason) => ({ outcome: reason ? "WRONG NUMBER" : "answered", reason });
export const refused = (reason) => ({ outcome: reason ? "FALSE CAUSE" : "truly refused", reason });
export const refusal = (fault, message) =>
  fault === UNPROVEN ? { outcome: "unproven", reason: message } : refused(fault && `${fault}: ${message}`);
export const gaveUp = (reason) => ({ outcome: "GAVE UP", reason });

/**
 * A problem as the checks see it. `known` is what was planted: a riskless `hedge`, a portfolio `inside` the limits, a
 * `planted` proportional answer, or the `leastRisky` mix where risk is not convex.
 */
export function problemOf(model, options, known = {}) {
  const size = model.own.length;
  const budget = normalise(options.budget ?? list(size, () => 1));
  const held = list(size, (i) => i).filter((i) => budget[i] > 0);
  return {
    model,
    size,
    budget,
    held,
    rows: rowsOf(options, size),
    curved: [],
    definition: options.definition,
    ...known,
  };
}

export function verdict(problem, solution) {
  const { status, message } = solution;
  if (status === "converged") return answered(faultOfAnswer(problem, solution));
  if (status !== "no solution") {
    const riskless = findRiskless(problem, MAYBE_RISKLESS).weights;
    return gaveUp(`${status}${riskless ? ", beside a riskless mix" : ""}: ${message}`);
  }
  return refusal(faultOfRefusal(problem, solution), message);
}
