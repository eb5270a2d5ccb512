// What every layout of a history comes down to, and what they share in getting there.
import { nameKey } from "../assets/names";
import type { Label } from "../cells/grid";
import { isTimeHeading, Phrases, TICKER } from "../cells/words";
import { having, headingsOf, type Outline } from "../outline/outline";
import type { TimeColumn } from "../outline/timeColumn";
import { type MessagePart } from "../wording";
import { isFieldName } from "./fields";

/** Columns of values that share their rows, and a column of dates or labels if they have one. */
export interface Block {
  time?: TimeColumn;
  rows: number[];
  columns: number[];
}

/** Where each asset's series lies. */
export interface Series {
  outline: Outline;
  blocks: Block[];
  /** One per column of each block. */
  names?: Label[];
  /** The column that the names came from, in a long table. */
  namesColumn?: number;
  /** What heads the dates in a result. */
  corner: Label;
}

/** Headers further up than this name nothing, unless those below them are a vendor's facts. */
const MOST_HEADERS = 4;
const NAME = new Phrases(
  "name, names, title, series, id, identifier, key, mnemonic, bezeichnung, nom, nombre, nome, 名称, 名前",
);
const FACT = new Phrases(
  `unit, units, currency, source, frequency, update, updated, decimals, multiplier, einheit, währung, quelle, stand,
  unité, devise, unidad, moneda, fuente, 单位, 単位, 来源, 频率`,
);

/** Each column of values with its dates: those before it, or those after it in a table that ends with dates. */
export function blocksOf(outline: Outline): Block[] {
  const { times } = outline;
  const [rows, columns] = [having(outline.rows, "values"), having(outline.columns, "values")];
  if (times.length < 2) return [{ time: times[0], rows, columns }];
  const datesFollow = columns[0] < times[0].column;
  return times.map((time, k) => {
    const [from, to] = datesFollow ? [times[k - 1], time] : [time, times[k + 1]];
    return { time, rows, columns: columns.filter((c) => c > (from?.column ?? -1) && c < (to?.column ?? Infinity)) };
  });
}

/** The heading of the dates, where it is one; over several columns of dates it is more often an asset's name. */
export function cornerOf(outline: Outline): Label {
  const { grid, times, headers } = outline;
  if (!times.length || !headers.length) return "";
  const heading = grid.labelIfAny(headers[0], times[0].column) ?? "";
  return times.length > 1 && !isTimeHeading(heading) ? "Date" : heading;
}

/** The names that one row gives. A lone series' name may stand over its dates. */
function namesIn({ grid }: Outline, r: number, blocks: readonly Block[], lowest: boolean): (Label | undefined)[] {
  return blocks.flatMap(({ time, columns }) =>
    columns.map((c) => {
      const mayBorrow = time && columns.length === 1 && (blocks.length > 1 || !lowest);
      const overDates = mayBorrow ? grid.labelIfAny(r, time.column) : undefined;
      const borrowed = overDates === undefined || isTimeHeading(overDates) ? undefined : overDates;
      if (grid.isEmpty(r, c) || (borrowed !== undefined && isFieldName(grid.label(r, c)))) return borrowed;
      if (grid.kind(r, c) === "error") throw grid.refusal(r, c, "where a name should be. Correct that cell.");
      return grid.label(r, c);
    }),
  );
}

/**
 * The rows of a header, the lowest first, without the facts that vendors list under the names. Each fact has its
 * label over the dates. The lowest label may be an unknown word for "Date", so it takes several, or one that is known.
 */
function withoutFacts({ grid, times }: Outline, rows: readonly number[], columns: readonly number[]): number[] {
  if (times.length !== 1) return [...rows];
  const labelOf = (r: number): Label | undefined => grid.labelIfAny(r, times[0].column);
  const mayBeFact = (label: Label | undefined): boolean =>
    label !== undefined && (FACT.isIn(label) || !(isTimeHeading(label) || NAME.isIn(label) || TICKER.isIn(label)));
  const names = rows.findIndex((r) => !mayBeFact(labelOf(r)) && columns.every((c) => !grid.isEmpty(r, c)));
  const facts = rows.slice(0, Math.max(0, names)).filter((r) => mayBeFact(labelOf(r)));
  const areFacts = facts.length > 2 || (facts.length > 0 && FACT.isIn(labelOf(facts[0])));
  return rows.filter((r) => !(areFacts && facts.includes(r)));
}

/** From the lowest header row that names every column of values differently, and not only as "Close" or "Return". */
export function namesOf(outline: Outline, blocks: readonly Block[]): Label[] | undefined {
  const { grid, headers, titles } = outline;
  const columns = blocks.flatMap((block) => block.columns);
  const captions = columns.length === 1 ? [...headers, ...titles].sort((a, b) => b - a) : headers;
  const rows = withoutFacts(outline, captions, columns).slice(0, MOST_HEADERS);
  const candidates = rows.map((r) => namesIn(outline, r, blocks, r === captions[0]));
  const complete = candidates.filter((names): names is Label[] => !names.includes(undefined));
  const distinct = complete.filter((names) => new Set(names.map(nameKey)).size === names.length);
  const namesAssets = (names: Label[]): boolean => !names.every(isFieldName);
  const names = distinct.find(namesAssets) ?? distinct[0] ?? complete.find(namesAssets);
  if (complete.length) return names;
  const partial = candidates.findIndex((row) => 2 * row.filter((name) => name !== undefined).length > row.length);
  if (partial < 0) return undefined;
  const nameless = columns[candidates[partial].indexOf(undefined)];
  throw grid.refusal(
    rows[partial],
    nameless,
    "where a name should be. Name that column, or leave it out of the range.",
  );
}

/** For messages: the lowest heading, else the column's number. */
export function columnName(outline: Outline, c: number): MessagePart {
  return columnHeading(outline, c) ?? outline.grid.line("column", c);
}

/** The lowest heading, cut to a length that suits a message. */
export function columnHeading(outline: Outline, c: number): string | undefined {
  const [heading] = headingsOf(outline, c);
  if (heading === undefined) return undefined;
  const name = String(heading);
  return name.length > 40 ? `${name.slice(0, 39)}…` : name;
}
