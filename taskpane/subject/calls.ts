// Works out the calls in a formula from the cells as they are now. The functions depend on nothing but their arguments,
// so a result on record serves where it was given the same, and anything else is calculated again.
import type { Job, Outcome } from "../../functions/call";
import type { Parameter } from "../../functions/declare";
import { functionNamed, FUNCTIONS } from "../../functions/formulas";
import type { Calculation } from "../../functions/runtime/journal";
import { MOST_CELLS } from "../../sheets/read";
import { canonical, formatArea, parseArea, requireArea, splitAddress } from "../../sheets/workbook/address";
import { callsIn, type FunctionCall, parseArray, parseLiteral } from "../../sheets/workbook/formula";
import { type Cell, formulaOf, type Workbook } from "../../sheets/workbook/workbook";
import { recordsOf, UNKNOWN } from "./recorded";
import type { ArgumentSource, SheetCall } from "./subject";

export interface Reader {
  /** For a trial, a workbook that shows the edits without making them. */
  workbook: Pick<Workbook, "readCell" | "readRange" | "resolve">;
  calculations: readonly Calculation[];
  run(job: Job): Promise<Outcome>;
  /** Which of several records to believe, where an argument is known only from them. */
  prefer?(records: Calculation[]): Promise<Calculation | undefined>;
}

/** An argument that only the spreadsheet can work out, with no call on record to show what it came to. */
export class Unrecorded extends Error {
  constructor(text: string) {
    super(`The pane cannot work out ${text} by itself. Put it in a cell of its own, and refer to that.`);
  }
}

/** The spreadsheet is still at work on a call. */
export class Unfinished extends Error {
  constructor(readonly calculation: Calculation) {
    super(`${calculation.name} is still being calculated.`);
  }
}

type Argument = ArgumentSource & { value: unknown };

export const isKnown = ({ name }: FunctionCall): boolean => FUNCTIONS.some((declared) => declared.name === name);

/** The call that a formula consists of, if it is just that. */
export function soleCallIn(formula: string): FunctionCall | undefined {
  const text = formula.replace(/^=\+?/, "").trim();
  const call = callsIn(text).at(-1);
  return call?.text === text && isKnown(call) ? call : undefined;
}

const errorCell = (code: string): unknown => [[{ type: "Error", basicValue: code }]];
const resultOf = ({ outcome }: SheetCall): unknown => outcome.value ?? errorCell(outcome.error?.code ?? "#N/A");

async function addressOf(text: string, home: string, { workbook }: Reader): Promise<string | undefined> {
  const area = parseArea(text);
  if (area) return canonical(formatArea({ ...area, sheet: area.sheet ?? splitAddress(home).sheet }));
  return workbook.resolve(text, home);
}

/** `path` holds the cells that are being worked out, so that a circular reference ends. */
async function rangeArgument(text: string, address: string, path: string[], reader: Reader): Promise<Argument> {
  const area = requireArea(address);
  if (area.rows * area.columns > MOST_CELLS) return { text, address, value: UNKNOWN };
  const [cells, first] = await Promise.all([
    reader.workbook.readRange(address),
    reader.workbook.readCell(formatArea({ ...area, rows: 1, columns: 1 })),
  ]);
  const feeds = first.value !== "#SPILL!" && !path.includes(first.address) && soleCallIn(formulaOf(first) ?? "");
  if (!feeds) return { text, address, value: cells };
  try {
    const call = await sheetCall(feeds, [...path, first.address], { ...reader, prefer: undefined });
    const { value } = call.outcome;
    const spilled = value && !text.endsWith("#") && cells.map((row, r) => row.map((cell, c) => value[r]?.[c] ?? cell));
    return { text, address, call, value: spilled || resultOf(call) };
  } catch (error) {
    if (error instanceof Unrecorded) return { text, address, value: cells };
    throw error;
  }
}

async function argumentOf(text: string, path: string[], reader: Reader): Promise<Argument> {
  const constant = parseLiteral(text) ?? parseArray(text);
  if (constant !== undefined) return { text, value: constant };
  if (/^[^(]*#REF!/.test(text)) return { text, value: errorCell("#REF!") };
  const nested = soleCallIn(text);
  if (nested) {
    const call = await sheetCall(nested, path, { ...reader, prefer: undefined });
    return { text, call, value: resultOf(call) };
  }
  const address = await addressOf(text, path[path.length - 1], reader);
  return address ? rangeArgument(text, address, path, reader) : { text, value: UNKNOWN };
}

/** A number or keyword in a cell of its own arrives as itself. */
function asPassed({ kind }: Parameter<unknown>, value: unknown): unknown {
  const isOneCell = Array.isArray(value) && value.length === 1 && value[0].length === 1;
  return kind !== "range" && isOneCell ? value[0][0] : value;
}

async function sheetCall(
  { name, text, args: spans }: FunctionCall,
  path: string[],
  reader: Reader,
): Promise<SheetCall> {
  const address = path[path.length - 1];
  const sources: SheetCall["sources"] = {};
  const read: unknown[] = [];
  for (const [k, [argument, parameter]] of Object.entries(functionNamed(name).parameters).entries()) {
    const { value = null, ...source } = spans[k]?.text ? await argumentOf(spans[k].text, path, reader) : {};
    if ("text" in source) sources[argument] = source;
    read.push(asPassed(parameter, value));
  }

  // Excel refuses such a formula as it is entered, but the playground takes it.
  if (spans.length > read.length) {
    const message = `${name} takes at most ${read.length} arguments, but has ${spans.length}. Remove the others.`;
    return { name, text, address, sources, args: read, outcome: { findings: [], error: { code: "#VALUE!", message } } };
  }

  const records = recordsOf(reader.calculations, { name, args: read, address });
  const isOpen = read.includes(UNKNOWN);
  const record = (isOpen && records.length > 1 && (await reader.prefer?.(records))) || records[0];
  if (record && !record.outcome) throw new Unfinished(record);
  if (record?.outcome) return { name, text, address, sources, args: record.args, outcome: record.outcome };

  // In a trial the other arguments have changed, but these are still what the cell was given.
  const own = reader.calculations.find((one) => one.name === name && canonical(one.address) === address);
  if (isOpen && !own) throw new Unrecorded(spans[read.indexOf(UNKNOWN)].text);
  const args = read.map((value, k) => (value === UNKNOWN ? own?.args[k] : value));
  return { name, text, address, sources, args, outcome: await reader.run({ name, args }) };
}

/** The RiskBudget calls in a cell that lie inside no other. */
export function branchesOf(cell: Cell): FunctionCall[] {
  const calls = callsIn(formulaOf(cell) ?? "");
  return calls.filter((call) => !calls.some(({ start, end }) => start < call.start && end > call.end));
}

/** An outermost RiskBudget call in a cell, which must have one. By default the last. */
export async function callAt(cell: Cell, reader: Reader, branch?: number): Promise<SheetCall> {
  const call = branchesOf(cell).at(branch ?? -1);
  if (!call) throw new Error(`${cell.address} no longer holds a RiskBudget formula.`);
  return { ...(await sheetCall(call, [cell.address], reader)), branch };
}
