// What a cell comes to. The pane shows a result only once it has found that very result in the sheet.
import type { Outcome } from "../../functions/call";
import { FUNCTIONS } from "../../functions/formulas";
import type { Calculation } from "../../functions/runtime/journal";
import { nearestWord } from "../../sheets/read";
import { canonical, formatArea, requireArea } from "../../sheets/workbook/address";
import { callsIn, misspeltIn, parseLiteral } from "../../sheets/workbook/formula";
import { type Cell, formulaOf } from "../../sheets/workbook/workbook";
import { branchesOf, callAt, isKnown, type Reader, soleCallIn, Unfinished, Unrecorded } from "./calls";
import type { SheetCall, Subject } from "./subject";

export type CellState = { cell: Cell } & (
  | { state: "ready"; subject: Subject }
  | { state: "calculating"; calculation?: Calculation }
  /** The formula holds its call back, and the cell says what for. */
  | { state: "waiting" }
  | { state: "misspelt"; typed: string; meant: string }
  /** `needed` is the range that the result would fill. */
  | { state: "blocked"; needed?: string }
  /** The cell shows something else than its inputs give, or the pane cannot tell. */
  | { state: "unconfirmed"; reason?: string }
);

/** Excel keeps 15 digits, and a worker may use other kernels than the page. */
const SAME_NUMBER = 1e-9;
const BUSY = ["#BUSY!", "#GETTING_DATA"];

function isShown(computed: unknown, shown: unknown): boolean {
  if (typeof computed !== "number" || typeof shown !== "number") return computed === shown;
  return Math.abs(computed - shown) <= SAME_NUMBER * Math.max(Math.abs(computed), SAME_NUMBER);
}

function spillOf(address: string, { value }: Outcome): string | undefined {
  return value && formatArea({ ...requireArea(address), rows: value.length, columns: value[0].length });
}

async function isInSheet(cell: Cell, outcome: Outcome | undefined, { workbook }: Reader): Promise<boolean> {
  const spill = outcome && spillOf(cell.address, outcome);
  if (!spill) return Boolean(outcome?.error) && /^#(N\/A|VALUE!|REF!)$/.test(String(cell.value));
  if (!isShown(outcome.value?.[0][0], cell.value)) return false;
  const shown = await workbook.readRange(spill);
  return outcome.value?.every((row, r) => row.every((value, c) => isShown(value, shown[r][c]))) ?? false;
}

function misspelling(cell: Cell): CellState | undefined {
  const formula = formulaOf(cell) ?? "";
  const typed = callsIn(formula).find((call) => !isKnown(call))?.name ?? misspeltIn(formula);
  const names = FUNCTIONS.map(({ name }) => name);
  return typed === undefined ? undefined : { cell, state: "misspelt", typed, meant: nearestWord(typed, names) };
}

/** As in IF(there is an account, the call, "what to type"). An IFERROR has made its call, whose error is of use. */
function waiting(cell: Cell): CellState | undefined {
  const formula = formulaOf(cell) ?? "";
  const rest = formula.slice(branchesOf(cell).at(-1)?.end);
  const [, otherwise] = /^, *(".+")\)$/.exec(rest) ?? [];
  const isPrompt = formula.startsWith("=IF(") && otherwise && parseLiteral(otherwise) === cell.value;
  return isPrompt ? { cell, state: "waiting" } : undefined;
}

/** Of the calls in a formula such as IF(B1, this, that), the one whose result the cell shows. */
async function branchShown(cell: Cell, reader: Reader): Promise<SheetCall | undefined> {
  const branches = branchesOf(cell);
  for (const branch of soleCallIn(formulaOf(cell) ?? "") ? [] : branches.keys()) {
    // A branch that was not taken may never have been called.
    const call = await callAt(cell, reader, branch).catch((error) => {
      if (!(error instanceof Unrecorded)) throw error;
    });
    if (call && (await isInSheet(cell, call.outcome, reader))) return call;
  }
  return undefined;
}

async function compared(cell: Cell, reader: Reader): Promise<CellState> {
  const wrapped = !soleCallIn(formulaOf(cell) ?? "");
  const prefer = async (records: Calculation[]): Promise<Calculation | undefined> => {
    for (const record of records) if (await isInSheet(cell, record.outcome, reader)) return record;
    return undefined;
  };
  const shown = await branchShown(cell, { ...reader, prefer });
  if (shown) return { cell, state: "ready", subject: { cell, call: shown, wrapped: false } };
  const call = await callAt(cell, { ...reader, prefer });
  if (cell.value === "#SPILL!")
    return { cell, state: "blocked", needed: wrapped ? undefined : spillOf(cell.address, call.outcome) };
  // What a formula makes of the call's result is its own affair, unless that is an error where the call has none.
  const agrees = wrapped
    ? Boolean(call.outcome.error) || !/^#[A-Z/0]+[!?A]$/.test(String(cell.value))
    : await isInSheet(cell, call.outcome, reader);
  return agrees ? { cell, state: "ready", subject: { cell, call, wrapped } } : { cell, state: "unconfirmed" };
}

/** Whether the pane has anything to say about a cell. */
export function isOurs(cell: Cell | undefined): cell is Cell {
  const formula = formulaOf(cell) ?? "";
  return callsIn(formula).length > 0 || misspeltIn(formula) !== undefined;
}

/** A cell that is still at work needs no reading of its ranges. */
function atWork(cell: Cell, { calculations }: Reader): CellState | undefined {
  if (!BUSY.includes(String(cell.value))) return undefined;
  const calculation = calculations.find(({ address, outcome }) => !outcome && canonical(address) === cell.address);
  return { cell, state: "calculating", calculation };
}

export async function readingOf(cell: Cell, reader: Reader): Promise<CellState> {
  try {
    return misspelling(cell) ?? waiting(cell) ?? atWork(cell, reader) ?? (await compared(cell, reader));
  } catch (error) {
    if (error instanceof Unfinished) return { cell, state: "calculating", calculation: error.calculation };
    if (error instanceof Unrecorded && cell.value === "#SPILL!") return { cell, state: "blocked" };
    if (error instanceof Unrecorded) return { cell, state: "unconfirmed", reason: error.message };
    throw error;
  }
}
