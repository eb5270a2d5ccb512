// The solver's own settings: what a draft asks of them, and the jobs that vary them.
import { argumentsOf, jobOf, jobOn, takes } from "../../functions/arguments";
import type { Job, Solve, Tuning } from "../../functions/call";
import { functionNamed } from "../../functions/formulas";
import { portfolio } from "../../functions/formulas/model";
import { withSettings } from "../../functions/problem";
import type { Change } from "../edits/plan";
import type { SheetCall } from "../subject/subject";
import { namedList } from "../tune/columns";
import { SOLVER_DIALS, turnDials, type Turned } from "../tune/dials";
import { type Draft, textsOf } from "../tune/draft";
import type { Inputs } from "../tune/inputs";
import { type NumberRule, readTyped } from "../tune/typed";

export const STARTS = ["As in the sheet", "Default", "Equal weights", "Typed"] as const;

const WEIGHT: NumberRule = { kind: "decimal", allows: () => true, wanted: "a number, 0 or more" };

export interface Start {
  choice: string;
  text: string;
  problem?: string;
}

function startOf(call: SheetCall, choice: string, text: string): { change?: Change; problem?: string } {
  const changeTo = (value: ReturnType<typeof namedList> | null): Change => ({ call, argument: "start", value });
  if (choice === "Default") return call.sources.start ? { change: changeTo(null) } : {};
  const assets = choice !== STARTS[0] && call.outcome.inputs?.budget;
  if (!assets) return {};
  if (choice !== "Typed") return { change: changeTo(namedList(assets, new Array<number>(assets.size).fill(1))) };

  const values: number[] = [];
  for (const word of text.split(/,\s+|[\s;]+/).filter(Boolean)) {
    const typed = readTyped(word, WEIGHT);
    if ("problem" in typed) return { problem: `"${word}": ${typed.problem}` };
    values.push(typed.value);
  }
  if (values.length === assets.size) return { change: changeTo(namedList(assets, values)) };
  return { problem: `Type ${assets.size} weights with spaces between, in the order of the matrix.` };
}

export function solverTuningOf(
  inputs: Inputs,
  draft: Draft,
): { dials: Turned[]; start?: Start; changes: Change[]; isValid: boolean } {
  const texts = textsOf(draft);
  const { dials, changes } = turnDials(inputs, SOLVER_DIALS, texts);
  const isValid = !dials.some(({ problem }) => problem);
  const { chooser } = inputs;
  if (!chooser || !takes(chooser, "start")) return { dials, changes, isValid };
  const [choice, text] = [texts.get("start") ?? STARTS[0], texts.get("starting weights") ?? ""];
  const { change, problem } = startOf(chooser, choice, text);
  return {
    dials,
    start: { choice, text, problem },
    changes: change ? [...changes, change] : changes,
    isValid: isValid && !problem,
  };
}

/** The call's one solve, without the draws of BANDS. */
export function solveJobOf(call: SheetCall): Job {
  return takes(call, "settings") ? jobOf(portfolio, argumentsOf(call)) : { name: call.name, args: call.args };
}

export function jobWith(call: SheetCall, { L, method }: Pick<Tuning, "L" | "method">): Job {
  const { problem } = call.outcome;
  if (problem && takes(call, "settings")) return jobOn(portfolio, withSettings(problem, { L, solver: method }));
  return jobOf(functionNamed(call.name), { ...argumentsOf(call), L, method });
}

export function takeSameSteps({ solution: a }: Solve, { solution: b }: Solve): boolean {
  const isSame = (k: number): boolean =>
    a.trace[k].step === b.trace[k].step && a.trace[k].residual === b.trace[k].residual;
  return a.status === b.status && a.trace.length === b.trace.length && a.trace.every((_, k) => isSame(k));
}
