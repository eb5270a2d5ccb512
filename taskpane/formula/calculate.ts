import type { Job, Outcome } from "../../functions/call";
import { callsIn, parseArray, parseLiteral } from "./parse";

export interface Calculator {
  readRange(address: string): Promise<unknown[][]> | unknown[][];
  run(job: Job): Promise<Outcome> | Outcome;
}

/** The outermost call of a formula, with its arguments calculated; `error` is that of the first one to fail. */
export async function outerCall(
  formula: string,
  calculator: Calculator,
): Promise<Job & Pick<Outcome, "notes" | "error">> {
  const text = formula.replace(/^=/, "").trim();
  const call = callsIn(text).at(-1);
  if (call?.text !== text) throw new Error(`${formula} is not a single RiskBudget formula.`);
  const args: unknown[] = [];
  const notes: string[] = [];
  for (const { text: argument } of call.args) {
    if (callsIn(argument).length) {
      const inner = await calculate(argument, calculator);
      notes.push(...inner.notes);
      if (inner.error) return { name: call.name, args, notes, error: inner.error };
      args.push(inner.value);
    } else {
      args.push(
        argument ? (parseLiteral(argument) ?? parseArray(argument) ?? (await calculator.readRange(argument))) : null,
      );
    }
  }
  return { name: call.name, args, notes };
}

/**
 * Calculates, without a spreadsheet, a formula made only of RiskBudget calls, ranges and constants. It stops at the
 * first error. The notes are those of all its calls.
 */
export async function calculate(formula: string, calculator: Calculator): Promise<Outcome> {
  const { notes, error, ...job } = await outerCall(formula, calculator);
  if (error) return { notes, error };
  const outcome = await calculator.run(job);
  return { ...outcome, notes: [...notes, ...outcome.notes] };
}
