// Turns new values for arguments into edits of the cells that hold them.
import { argumentsOf, positionOf } from "../../functions/arguments";
import { asRows, unwrap } from "../../sheets/read";
import { type Area, formatArea, requireArea } from "../../sheets/workbook/address";
import { callsIn, type FunctionCall, literal, parseArray, parseLiteral } from "../../sheets/workbook/formula";
import { areasIn } from "../../sheets/workbook/reference";
import { type Constant, formulaOf } from "../../sheets/workbook/workbook";
import { callsBehind, type SheetCall } from "../subject/subject";
import { type Edit, type Readable, whyKept } from "./apply";

/** Null omits the argument. */
export type Value = Constant | Constant[][] | null;

/** A cell of an argument, counted from 0 at its top left. */
export interface Patch {
  row: number;
  column: number;
  value: Constant;
}

/** A whole new value for an argument, or for some of its cells. */
export type Change = {
  call: SheetCall;
  argument: string;
  /** What to do if the argument's cells have no room for it. */
  remedy?: string;
} & ({ value: Value } | { patches: Patch[] });

export interface Plan {
  /** With a refusal they are for the trial alone, and put every new value in the formulas. */
  edits: Edit[];
  refusal?: { reason: string; toCopy: { address: string; formula: string }[] };
}

const LONGEST_FORMULA = 8192;
/** Each costs a request. `applyEdits` examines all the cells before it writes any. */
const MOST_EXAMINED = 20;
/** Other formulas share the model's tables, so a copy inside one formula would be no help. */
const SHARED_TABLES = ["assets", "settings", "limits"];

/** As an array constant can hold it. */
function asConstant(cell: unknown): Constant {
  const value = unwrap(cell) ?? "";
  return typeof value === "boolean" ? String(value).toUpperCase() : value;
}

export function wholeValueOf(change: Change): Value {
  if ("value" in change) return change.value;
  const rows = asRows(argumentsOf(change.call)[change.argument]).map((row) => Array.from(row, asConstant));
  for (const { row, column, value } of change.patches) (rows[row] ??= [])[column] = value;
  const width = Math.max(...rows.map((row) => row.length));
  return rows.map((row) => Array.from({ length: width }, (_, c) => row[c] ?? ""));
}

interface Splice {
  start: number;
  end: number;
  text: string;
}

function splicesOf({ name, args }: FunctionCall, changes: readonly Change[]): Splice[] {
  const values = new Map(changes.map((change) => [positionOf(name, change.argument), wholeValueOf(change)]));
  const textAt = (position: number): string => literal(values.get(position) ?? null);
  const count = Math.max(args.length, ...[...values.keys()].filter(textAt).map((position) => position + 1));
  const added = Array.from({ length: count - args.length }, (_, k) => `, ${textAt(args.length + k)}`.trimEnd());
  const { end } = args[args.length - 1];
  return [
    { start: end, end, text: added.join("") },
    ...args.flatMap((span, position) => (values.has(position) ? [{ ...span, text: textAt(position) }] : [])),
  ];
}

/** Every character outside the changed arguments stays as it is. */
function withArguments(formula: string, changes: readonly Change[]): string {
  return callsIn(formula)
    .flatMap((found) =>
      splicesOf(
        found,
        changes.filter(({ call }) => call.text === found.text),
      ),
    )
    .sort((a, b) => b.start - a.start)
    .reduce((text, splice) => text.slice(0, splice.start) + splice.text + text.slice(splice.end), formula);
}

async function formulaEdits(workbook: Readable, changes: readonly Change[]): Promise<Edit[]> {
  const edits: Edit[] = [];
  for (const address of new Set(changes.map(({ call }) => call.address))) {
    const before = formulaOf(await workbook.readCell(address)) ?? "";
    const own = changes.filter(({ call }) => call.address === address);
    const formula = withArguments(before, own);
    if (formula !== before) edits.push({ address, before: { formula: before }, after: { formula } });
  }
  return edits;
}

const isLiteral = (text: string): boolean => (parseLiteral(text) ?? parseArray(text)) !== undefined;

function isInFormula({ call, argument }: Change): boolean {
  const text = call.sources[argument]?.text;
  return !text || isLiteral(text);
}

export function covers({ sheet, row, column, rows, columns }: Area, cell: Area): boolean {
  const isWithin = (at: number, from: number, count: number): boolean => at >= from && at < from + count;
  const isSameSheet = sheet?.toLowerCase() === cell.sheet?.toLowerCase();
  return isSameSheet && isWithin(cell.row, row, rows) && isWithin(cell.column, column, columns);
}

/** Why not, where another input reads one of the cells too, and would change unasked. */
function whyShared(root: SheetCall, { argument }: Change, edits: readonly Edit[]): string | undefined {
  const cells = edits.map(({ address }) => requireArea(address));
  for (const [other, source] of callsBehind(root).flatMap(({ sources }) => Object.entries(sources))) {
    const area = other !== argument && source?.address && requireArea(source.address);
    const shared = area && cells.find((cell) => covers(area, cell));
    if (shared) return `${formatArea(shared)} is both ${argument} and ${other}. Give each cells of its own.`;
  }
  return undefined;
}

function patchesFor(change: Change, { rows, columns }: Area): Patch[] | undefined {
  if ("patches" in change)
    return change.patches.every(({ row, column }) => row < rows && column < columns) ? change.patches : undefined;
  const { value } = change;
  return rows * columns > 1 || value === null || Array.isArray(value) ? undefined : [{ row: 0, column: 0, value }];
}

/** The edits of the cells that an argument refers to, or why there can be none. */
async function cellEdits(workbook: Readable, root: SheetCall, change: Change): Promise<Edit[] | string> {
  const { argument } = change;
  const { text, address, call: feeding } = change.call.sources[argument] ?? {};
  if (feeding) return `${argument} is the result of ${feeding.name} in ${feeding.address}. Change what that reads.`;
  if (!address) return `${argument} is ${text}, which is no cell to write to. Change what that reads.`;
  const area = requireArea(address);
  const patches = patchesFor(change, area);
  if (!patches) return change.remedy ?? `${argument} is read from ${address}, which is left as it is.`;

  const values = await workbook.readRange(address);
  const edits = patches.map(({ row, column, value }) => ({
    address: formatArea({ sheet: area.sheet, row: area.row + row, column: area.column + column }),
    before: { constant: values[row][column] as Constant },
    after: { constant: value },
  }));
  const cells = await Promise.all(edits.slice(0, MOST_EXAMINED).map((edit) => workbook.readCell(edit.address)));
  const kept = cells.map(whyKept).find(Boolean);
  if (kept) return `${kept}, which is never overwritten. Change what that formula reads, or put values in its place.`;
  return whyShared(root, change, edits) ?? edits;
}

/** Why not, where the formula has another call of the same function, which the trial does not show. */
async function whyUnclear(workbook: Readable, root: SheetCall, { call }: Change): Promise<string | undefined> {
  const shown = callsBehind(root).map(({ text }) => text);
  const calls = callsIn(formulaOf(await workbook.readCell(call.address)) ?? "");
  return calls.some(({ name, text }) => name === call.name && !shown.includes(text))
    ? `The formula calls ${call.name} more than once, and the trial is of one call alone.`
    : undefined;
}

/** Why not, where an argument such as 2 * B4:B9 would follow the change in the sheet, but cannot in the trial. */
function whyUntried(root: SheetCall, changes: readonly Change[], edits: readonly Edit[]): string | undefined {
  const cells = edits.filter(({ after }) => "constant" in after).map(({ address }) => requireArea(address));
  const rewritten = changes.filter(isInFormula).map(({ call }) => call.text);
  const follows = (text: string, home: string): boolean =>
    rewritten.some((call) => text.includes(call)) ||
    areasIn(text, home).some((area) => cells.some((cell) => covers(area, cell)));
  for (const { sources, address: home } of callsBehind(root)) {
    const expression = Object.values(sources).find(
      (source) => source && !source.address && !source.call && !isLiteral(source.text) && follows(source.text, home),
    );
    if (expression) return `${expression.text} would change too, which the trial cannot show. Edit the sheet itself.`;
  }
  return undefined;
}

const formulaIn = ({ after }: Edit): string => ("formula" in after ? after.formula : "");
const isTooLong = (edit: Edit): boolean => formulaIn(edit).length > LONGEST_FORMULA;

async function editsOrReason(
  workbook: Readable,
  root: SheetCall,
  changes: readonly Change[],
): Promise<Edit[] | string> {
  const edits = await formulaEdits(workbook, changes.filter(isInFormula));
  if (edits.some(isTooLong))
    return "That is too many values for a formula. Put one for each asset in cells, and refer to those.";
  for (const change of changes) {
    const more = isInFormula(change)
      ? ((await whyUnclear(workbook, root, change)) ?? [])
      : await cellEdits(workbook, root, change);
    if (typeof more === "string") return more;
    edits.push(...more);
  }
  // Two calls may read one cell.
  return whyUntried(root, changes, edits) ?? [...new Map(edits.map((edit) => [edit.address, edit])).values()];
}

/** How to make changes to `root` and the calls behind it, touching nothing else. */
export async function planChanges(workbook: Readable, root: SheetCall, changes: readonly Change[]): Promise<Plan> {
  const planned = await editsOrReason(workbook, root, changes);
  if (typeof planned !== "string") return { edits: planned };
  const edits = await formulaEdits(workbook, changes);
  const helps = !edits.some(isTooLong) && !changes.some(({ argument }) => SHARED_TABLES.includes(argument));
  const toCopy = helps ? edits.map((edit) => ({ address: edit.address, formula: formulaIn(edit) })) : [];
  return { edits, refusal: { reason: planned, toCopy } };
}
