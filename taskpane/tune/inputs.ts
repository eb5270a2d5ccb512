// Finds the calls in a formula that have something to tune, by the names of their parameters.
import { takes } from "../../functions/arguments";
import type { ModelPlaces } from "../../functions/call";
import type { SheetProblem } from "../../functions/problem";
import { callsBehind, type SheetCall } from "../subject/subject";

export interface Inputs {
  root: SheetCall;
  /** The outermost call that chooses weights. */
  chooser?: SheetCall;
  /** Where that is one of the model's functions, and its ranges can be read. */
  model?: { problem: SheetProblem; places: ModelPlaces };
}

function choosesWeights(call: SheetCall): boolean {
  return !takes(call, "weights") && ["budget", "factorBudget", "settings"].some((argument) => takes(call, argument));
}

export function inputsOf(root: SheetCall): Inputs {
  const chooser = callsBehind(root).filter(choosesWeights).at(-1);
  const { problem, places } = chooser?.outcome ?? {};
  return { root, chooser, model: problem && places && { problem, places } };
}

/** The calls whose `argument` decides the weights, the one that matters most first. */
export function holdersOf({ root, chooser }: Inputs, argument: string): SheetCall[] {
  const all = callsBehind(root).reverse();
  const scaler = all.find((call) => takes(call, "target"));
  if (argument === "target") return scaler ? [scaler] : [];
  const from = chooser ?? scaler;
  const holder =
    from &&
    callsBehind(from)
      .reverse()
      .find((call) => takes(call, argument));
  if (!holder) return [];
  // TARGETVOL may estimate the covariance again, and should go on doing it the same way.
  const isTwin = (call: SheetCall): boolean =>
    call !== holder &&
    call.name === holder.name &&
    ["returns", argument].every((name) => call.sources[name]?.text === holder.sources[name]?.text) &&
    call.sources.returns?.address === holder.sources.returns?.address;
  return [holder, ...(holder === chooser ? [] : all.filter(isTwin))];
}
