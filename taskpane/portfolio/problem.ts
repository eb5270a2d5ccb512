// The problem that a chain of formulas comes to, so that it can be compared, resampled and replayed.
import { takes } from "../../functions/arguments";
import type { Outcome } from "../../functions/call";
import { functionNamed } from "../../functions/formulas";
import type { Obstacle, SheetProblem } from "../../functions/problem";
import type { SheetCall } from "../subject/subject";
import { estimateBehind, feederOf, preparationOf, weightingIn } from "./feeds";

/** The call that decides the weights: this one, or the one that gives them to it. */
export function deciderOf(call: SheetCall): SheetCall {
  const feeder = call.outcome.problem ? undefined : feederOf(call);
  return feeder ? deciderOf(feeder.call) : call;
}

type Stated = SheetProblem | Obstacle | undefined;

function amended(problem: Stated, { name }: SheetCall, outcome: Outcome): Stated {
  return typeof problem === "object" ? (functionNamed(name).amend?.(problem, outcome) ?? problem) : problem;
}

function fromArguments(call: SheetCall): Stated {
  const own = preparationOf(call)
    .slice(1)
    .reduce<Stated>((problem, preparer) => amended(problem, preparer, preparer.outcome), call.outcome.problem);
  if (typeof own !== "object" || !takes(call, "weights")) return own;
  const feeder = feederOf(call)?.call;
  const weighted = feeder && !takes(feeder, "settings") ? fromArguments(feeder) : undefined;
  return amended(weighted, call, { ...call.outcome, problem: own }) ?? "other covariance";
}

/** Undefined where no model says the same, as with sides or factors. */
export function problemOf(outer: SheetCall): Stated {
  const call = deciderOf(outer);
  return takes(call, "settings") ? call.outcome.problem : fromArguments(call);
}

const OBSTACLES: Record<Obstacle, string> = {
  "log returns": 'This needs simple returns: leave "log" out of RISKBUDGET.RETURNS.',
  "other covariance":
    "This needs TARGETVOL to have its weights from a risk budget on the same covariance, with the right periodsPerYear.",
};

/** A line that says what to change, where a formula's strategy cannot be run again. */
export function whyNoModel(call: SheetCall): string | undefined {
  const [decider, problem] = [deciderOf(call), problemOf(call)];
  if (!weightingIn(decider)) return "This needs a portfolio that keeps to its limits.";
  if (problem) return typeof problem === "string" ? OBSTACLES[problem] : undefined;
  return takes(decider, "weights")
    ? "This needs a strategy: take the weights from a formula such as RISKBUDGET.PORTFOLIO."
    : "This needs a long-only budget of assets, as in RISKBUDGET.PORTFOLIO.";
}

/** The same, for what needs prices or returns. */
export function whyNoHistory(call: SheetCall): string | undefined {
  const [decider, problem] = [deciderOf(call), problemOf(call)];
  if (typeof problem !== "object" || !weightingIn(decider) || problem.data.kind !== "covariance")
    return whyNoModel(call);
  if (takes(decider, "settings"))
    return "This needs a history: give prices or returns as data, in place of the covariance.";
  return estimateBehind(decider)
    ? "This needs the whole of COV's result, unrepaired, and of only the assets that have a budget."
    : "This needs a history: give RISKBUDGET.COV of the returns, in place of the covariance.";
}
