// The strategies that a comparison sets side by side.
import { NoAnswer, say } from "../../sheets/read";
import { neededBy, rivalsIn } from "../../src/model/problem";
import { areShares, grossOf } from "../../src/strategies/limited";
import type { Call } from "../call";
import { withSettings } from "../problem";
import type { Weighting } from "../result";
import { titleOf } from "../wording";
import type { Model } from "./model";
import type { ModelSettings } from "./setting";
import { headingOf, modelWeighting, recordEvidence, type Solved, solveStrategy, whyNot } from "./solved";

export function rivalsOf(model: Model): ModelSettings[] {
  const { problem } = model;
  problem.strategies.forEach((_, k) => model.warnOfIdleSettings(k));
  if (problem.strategies.length > 1) return problem.strategies;
  // Where one strategy is tried by every method, its heading is none of theirs.
  return rivalsIn(withSettings(problem, { heading: undefined })).filter((one) =>
    neededBy(problem, [one]).every((i) => problem.columns[i] >= 0),
  );
}

export function noteIfYardstick({ findings, problem }: Model, { settings, result: { broken } }: Solved): void {
  if (!broken) return;
  findings.note(
    "limits",
    say`${headingOf(settings)} breaks ${titleOf(broken.label, problem.terms.limits)}, so it is only a yardstick.`,
  );
}

/** An account's cash, loans and futures make its returns other than those of its mix. */
export function noteScaledHoldings({ findings, problem }: Model, all: readonly Solved[]): void {
  const { current } = problem.terms;
  const held = all.find(({ settings }) => settings.method === "current" && !settings.targetVolatility);
  if (!current || !held || !areShares(current)) return;
  const [given, shown] = [current, held.result.weights].map((weights) => Math.round(100 * grossOf(weights)));
  if (given !== shown)
    findings.note(
      "assets",
      `the sizes of what is held sum to ${given}%, but the figures of ${headingOf(held.settings)} are for that mix scaled to 100%.`,
    );
}

/** All are judged on the rows that the `needed` assets share: by default, all of theirs. */
export function solveRivals(
  call: Call,
  model: Model,
  strategies: readonly ModelSettings[],
  needed = neededBy(model.problem, strategies),
): Solved[] {
  return strategies.map((settings) => {
    const solved = solveStrategy(call, model, settings, needed, true);
    if (solved.result.status !== "converged")
      throw new NoAnswer(say`${headingOf(settings)}: ${whyNot(solved.result, model)}`);
    noteIfYardstick(model, solved);
    return solved;
  });
}

/** The place of the model's own strategy among its rivals, or -1. */
export const ownAmong = ({ problem }: Model, all: readonly Solved[]): number =>
  all.findIndex(({ settings }) => settings.method === problem.strategies[0].method);

/** Records what the model's own strategy saw, and gives its portfolio if that could be held. */
export function recordOwn(call: Call, model: Model, all: readonly Solved[]): Weighting | undefined {
  const own = all[ownAmong(model, all)];
  recordEvidence(call, model, own ?? all[0]);
  return own && !own.result.broken ? modelWeighting(call, model, own) : undefined;
}
