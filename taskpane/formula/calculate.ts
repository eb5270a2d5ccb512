import type { Job, Outcome } from "../../functions/call";
import { callsIn, parseArray, parseLiteral } from "./parse";

export interface Calculator {
  readRange(address: string): Promise<unknown[][]> | unknown[][];
  run(job: Job): Promise<Outcome> | Outcome;
}

/**
 * Calculates, without a spreadsheet, a formula made only of RiskBudget calls, ranges and constants. It stops at the
 * first error. The notes are those of all its calls.
 */
export async function calculate(formula: string, calculator: Calculator): Promise<Outcome> {
  const text = formula.replace(/^=/, "").trim();
  const call = callsIn(text).at(-1);
  if (call?.text !== text) throw new Error(`${formula} is not a single RiskBudget formula.`);
  const args: unknown[] = [];
  const notes: string[] = [];
  for (const { text: argument } of call.args) {
    if (callsIn(argument).length) {
      const inner = await calculate(argument, calculator);
      if (inner.error) return inner;
      notes.push(...inner.notes);
      args.push(inner.value);
    } else {
      args.push(
        argument ? (parseLiteral(argument) ?? parseArray(argument) ?? (await calculator.readRange(argument))) : null,
      );
    }
  }
  const outcome = await calculator.run({ name: call.name, args });
  return { ...outcome, notes: [...notes, ...outcome.notes] };
}
