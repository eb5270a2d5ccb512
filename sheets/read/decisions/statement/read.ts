// A broker's statement as plain data. What can be traded or added up is for its callers to say.
import { indicesWhere } from "../../../../src/linalg/vector";
import { nameKey } from "../../assets/names";
import type { Grid, Label } from "../../cells/grid";
import { Phrases } from "../../cells/words";
import { Refusal } from "../../errors";
import type { Findings, Place } from "../../findings";
import { labelAt } from "../../groups";
import { noteLeftOut } from "../../leftOut";
import { mention, say } from "../../wording";
import { type Columns, columnsOf } from "./columns";
import { captionedCurrencies, type CurrencyColumns, currencyColumns, currencyIn } from "./currencies";
import { LOTS, PLEDGED, SIDE } from "./headings";
import { type LineKind, Lines } from "./lines";
import { readSheet, type Sheet } from "./money";
import { holdingSections, type Section } from "./sections";

type Detail = "quantity" | "price" | "value" | "otherValue" | "lot" | "multiplier" | "exchangeRate";

/** One row. A number is absent where the statement has no such column, and 0 where its cell is blank or a dash. */
export interface Position extends Partial<Record<Detail, number>> {
  name: Label;
  /** Its other tickers, codes and descriptions. */
  identifiers: Label[];
  /** Tells accounts apart. Empty where the statement shows none. */
  account: string;
  /** Of the price, as it is written: USD, GBp or €. */
  currency?: string;
  /** Of the name. */
  place: Place;
  /** The columns of the details, and the row of their headings, counted from 1. */
  columns: Partial<Record<Detail | "currency", number>>;
  header: number;
}

export interface CashLine {
  name: Label;
  amount: number;
  currency?: string;
  place: Place;
}

export interface Statement {
  /** A security that is in several accounts has one for each. */
  positions: Position[];
  cash: CashLine[];
}

const SHORT = new Phrases("short");
const WHY_LEFT_OUT: [LineKind, string][] = [
  ["total", "a total"],
  ["tax lot", "part of the position above"],
  ["remark", "text with no amount"],
];

interface Part {
  sheet: Sheet;
  section: Section;
  columns: Columns & CurrencyColumns;
  captioned: ReadonlyMap<number, string | undefined>;
}

/** A caption counts only where the columns leave the currency open. */
function currencyOf({ sheet, columns, captioned }: Part, r: number): string | undefined {
  const shown = currencyIn(sheet, r, columns.currency) ?? columns.stated;
  // Several countries have a dollar.
  const isOpen = shown === "$" || (columns.currency === undefined && !columns.isConverted);
  return (isOpen && captioned.get(r)) || shown;
}

function numberAt(grid: Grid, r: number, c: number, name: Label, mayBeDash: boolean): number {
  const isDash = grid.kind(r, c) === "word" && grid.isMissingMark(r, c);
  return mayBeDash && isDash ? 0 : grid.requireNumber(r, c, () => String(name));
}

/** The columns that name the row. A bond with no ticker goes by its description. */
function namingColumns({ sheet: { written }, columns }: Part, r: number): number[] {
  labelAt(written, r, columns.name);
  return columns.identifiers.filter((c) => !written.isEmpty(r, c) && !written.isMissingMark(r, c));
}

function positionAt(part: Part, r: number): Position {
  const { sheet, section, columns } = part;
  const { grid, written } = sheet;
  const naming = namingColumns(part, r);
  // NA and NAN are tickers too.
  if (/^\p{L}+$/u.test(String(written.label(r, columns.name))) && naming[0] !== columns.name)
    naming.unshift(columns.name);
  if (!naming.length)
    throw grid.refusal(r, columns.name, "where an asset's name should be. Fill it in, or leave a total out.");
  const [name, ...identifiers] = naming.map((c) => written.label(r, c));
  const { Quantity, Price, Value, Lot, multiplier, exchangeRate, currency, otherValues, accounts } = columns;
  const otherValue = otherValues.find((c) => grid.isFigure(r, c));
  const details = { quantity: Quantity, price: Price, value: Value, otherValue, lot: Lot, multiplier, exchangeRate };
  const present = Object.entries(details).flatMap(([detail, c]) => (c === undefined ? [] : [{ detail, c }]));
  // A dash stands for nothing only where the row's size is given in another way.
  const mayBeDash = (c: number): boolean =>
    c !== (Quantity ?? Value) || (Price !== undefined && !grid.isFigure(r, Price));
  return {
    name,
    identifiers,
    account: [section.caption ?? [], accounts.map((c) => grid.labelIfAny(r, c) ?? "")].flat().join(" ").trim(),
    ...Object.fromEntries(present.map(({ detail, c }) => [detail, numberAt(grid, r, c, name, mayBeDash(c))])),
    currency: currencyOf(part, r),
    place: grid.place(r, naming[0]),
    columns: {
      ...Object.fromEntries(present.map(({ detail, c }) => [detail, c + 1])),
      ...(currency !== undefined && { currency: currency + 1 }),
    },
    header: section.header + 1,
  };
}

function cashAt(part: Part, r: number): CashLine {
  const { sheet, columns } = part;
  const { grid } = sheet;
  const c = namingColumns(part, r).at(0) ?? grid.filledIn(r)[0];
  const name = sheet.written.label(r, c);
  const figure = (column: number | undefined): number =>
    column === undefined ? 0 : numberAt(grid, r, column, name, true);
  const [quantity, price] = [figure(columns.Quantity), figure(columns.Price)];
  // Pending activity may have its amount under any heading.
  const stray = columns.spare.find(
    (other) => other > c && !columns.accounts.includes(other) && grid.isFigure(r, other),
  );
  const amount = figure(columns.Value) || (quantity && price ? quantity * price : quantity || figure(stray));
  return { name, amount, currency: currencyOf(part, r), place: grid.place(r, c) };
}

/** A column that is not read may still show that a quantity is not the whole position, or lacks its sign. */
function refuseContradiction({ sheet: { grid }, section, columns }: Part, rows: readonly number[], c: number): void {
  const heading = grid.label(section.header, c);
  if (LOTS.isIn(heading) && c !== columns.multiplier)
    throw grid.refusal(
      section.header,
      c,
      "which is not read. Head the units in a lot Lot, and give Quantity in units.",
    );
  if (PLEDGED.isIn(heading) && rows.some((r) => grid.isFigure(r, c)))
    throw grid.refusal(section.header, c, "which is not read. Add it to the quantity, then leave that column out.");
  const size = columns.Quantity ?? columns.Value;
  if (size === undefined || !SIDE.is(heading)) return;
  const unsigned = rows.find((r) => grid.number(r, size) > 0 && SHORT.is(grid.label(r, c)));
  if (unsigned !== undefined)
    throw grid.refusal(unsigned, c, "but the position is above 0. Give a short position a minus sign.");
}

function readSection(sheet: Sheet, section: Section, wanted: ReadonlySet<string>, findings: Findings): Statement {
  const { grid } = sheet;
  const columns = columnsOf(grid, sheet.written, section, wanted);
  const kinds = new Lines(grid, section, columns, wanted).kinds();
  const rowsOf = (kind: LineKind): number[] => section.rows.filter((r) => kinds.get(r) === kind);
  const rows = rowsOf("position");
  const part = {
    sheet,
    section,
    columns: { ...columns, ...currencyColumns(sheet, section.header, rows, columns) },
    captioned: captionedCurrencies(sheet, section),
  };
  for (const c of columns.spare) refuseContradiction(part, rows, c);
  noteLeftOut(grid, "column", columns.spare, "not needed for trades", findings);
  for (const [kind, why] of WHY_LEFT_OUT) noteLeftOut(grid, "row", rowsOf(kind), why, findings);
  return { positions: rows.map((r) => positionAt(part, r)), cash: rowsOf("cash").map((r) => cashAt(part, r)) };
}

/** `names` are those that the caller hopes to find. The column that has most of them names the positions. */
export function readStatement(range: unknown, names: readonly Label[], findings: Findings): Statement {
  const sheet = readSheet("holdings", range, findings);
  const { grid } = sheet;
  const sections = holdingSections(grid);
  if (!sections.length)
    throw new Refusal(
      say`${mention("holdings")} has no header. Head its columns Asset, Quantity and Price; or Asset and Value.`,
    );
  const used = new Set(sections.flatMap(({ header, rows }) => [header, ...rows]));
  const unused = indicesWhere(grid.rows, (r) => !used.has(r) && grid.rowHasValue(r));
  const isTitle = (r: number): boolean => r < sections[0].header;
  noteLeftOut(grid, "row", unused.filter(isTitle), "a title", findings);
  noteLeftOut(
    grid,
    "row",
    unused.filter((r) => !isTitle(r)),
    "not a table of holdings",
    findings,
  );
  const wanted = new Set(names.map(nameKey));
  const parts = sections
    .filter(({ rows }) => rows.length)
    .map((section) => readSection(sheet, section, wanted, findings));
  return { positions: parts.flatMap(({ positions }) => positions), cash: parts.flatMap(({ cash }) => cash) };
}
