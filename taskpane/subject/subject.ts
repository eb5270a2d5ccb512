// What the pane is about: one formula, read from the sheet as it stands.
import type { Job, Outcome } from "../../functions/call";
import type { Finding } from "../../sheets/read";
import type { Cell } from "../../sheets/workbook/workbook";

/** Where an argument comes from. An omitted one has no source. */
export interface ArgumentSource {
  /** As it stands in the formula. */
  text: string;
  /** Its cells, with their sheet, if it is a reference. */
  address?: string;
  /** The call that gives it: nested in the formula, or spilling into `address` from its first cell. */
  call?: SheetCall;
}

/** One call of a RiskBudget function, with what it gives for the cells as they are now. */
export interface SheetCall extends Job {
  /** The cell whose formula holds it. */
  address: string;
  /** As it stands in that formula. */
  text: string;
  /** By the argument's name. */
  sources: Partial<Record<string, ArgumentSource>>;
  outcome: Outcome;
  /** Of an outermost call: which of them it is, where a formula such as IF has several. */
  branch?: number;
}

/** A formula whose result is the one in the sheet. */
export interface Subject {
  cell: Cell;
  /** The outermost call. Of several, the one whose result the cell shows, or else the last. */
  call: SheetCall;
  /** Whether the cell does more with the call's result, as in =100 * RISKBUDGET(…). */
  wrapped: boolean;
}

/** A call and all that feed it, inner ones first. */
export function callsBehind(call: SheetCall): SheetCall[] {
  const inner = Object.values(call.sources).flatMap((source) => (source?.call ? callsBehind(source.call) : []));
  return [...new Set([...inner, call])];
}

/** The call at which an error began. */
export function failureIn(call: SheetCall): SheetCall | undefined {
  return call.outcome.error && callsBehind(call).find(({ outcome }) => outcome.error);
}

/** The outermost call that ran a solver. */
export function solverIn(call: SheetCall): SheetCall | undefined {
  return callsBehind(call)
    .filter(({ outcome }) => outcome.solve)
    .at(-1);
}

/** The findings of a call and of those that feed it. */
export function findingsIn(call: SheetCall): { finding: Finding; call: SheetCall }[] {
  return callsBehind(call).flatMap((one) => one.outcome.findings.map((finding) => ({ finding, call: one })));
}
