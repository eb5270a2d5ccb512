import type { Finding } from "../sheets/read";
import { callsIn, parseArray, parseLiteral } from "../sheets/workbook/formula";
import type { Job, Outcome } from "./call";

export interface Calculator {
  readRange(address: string): Promise<unknown[][]> | unknown[][];
  run(job: Job): Promise<Outcome> | Outcome;
}

/** The outermost call of a formula, with its arguments calculated; `error` is that of the first one to fail. */
export async function outerCall(
  formula: string,
  calculator: Calculator,
): Promise<Job & Pick<Outcome, "findings" | "error">> {
  const text = formula.replace(/^=/, "").trim();
  const call = callsIn(text).at(-1);
  if (call?.text !== text) throw new Error(`${formula} is not a single RiskBudget formula.`);
  const args: unknown[] = [];
  const findings: Finding[] = [];
  for (const { text: argument } of call.args) {
    if (callsIn(argument).length) {
      const inner = await calculate(argument, calculator);
      findings.push(...inner.findings);
      if (inner.error) return { name: call.name, args, findings, error: inner.error };
      args.push(inner.value);
    } else {
      args.push(
        argument ? (parseLiteral(argument) ?? parseArray(argument) ?? (await calculator.readRange(argument))) : null,
      );
    }
  }
  return { name: call.name, args, findings };
}

/**
 * Calculates, without a spreadsheet, a formula made only of RiskBudget calls, ranges and constants. It stops at the
 * first error. The findings are those of all its calls.
 */
export async function calculate(formula: string, calculator: Calculator): Promise<Outcome> {
  const { findings, error, ...job } = await outerCall(formula, calculator);
  if (error) return { findings, error };
  const outcome = await calculator.run(job);
  return { ...outcome, findings: [...findings, ...outcome.findings] };
}
