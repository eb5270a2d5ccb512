// Sorts the columns under field headings into securities, and tests each against its numbers.
import { nameKey } from "../assets/names";
import type { Label } from "../cells/grid";
import { fold, isTimeHeading } from "../cells/words";
import { shareOf } from "../outline/cells";
import { having, type Outline } from "../outline/outline";
import { isPriceLike, typicalDistance, typicalJump } from "../shape";
import { closeAmong, CLOSES, type Field, type FieldHeading, fieldHeadings } from "./fields";
import { columnSample } from "./sample";

export interface FieldColumn {
  column: number;
  field: Field;
  heading: string;
}

export interface Security {
  columns: FieldColumn[];
  /** What its headings say besides the field. */
  owner: string;
  /** From the header row that names the securities. */
  ticker?: Label;
}

/** A header row of fields, and perhaps another of tickers. */
export interface HeaderRows {
  fields: number;
  tickers?: number;
}

export interface Grouping {
  rows: HeaderRows;
  all: Security[];
  /** Those whose numbers bear out their headings. */
  proven: Security[];
}

/** One security's open, high, low and close lie within this of each other, as a log ratio. */
const SAME_SECURITY = 0.15;

/** A row's labels, with each repeated over the empty cells to its right, as merged cells show it. */
export function spreadLabels({ grid, columns }: Outline, r: number): (Label | undefined)[] {
  let last: Label | undefined;
  return columns.map((role, c) => {
    const label = grid.labelIfAny(r, c);
    if (role === "time") last = undefined;
    return (last = label === undefined || isTimeHeading(label) ? last : label);
  });
}

/** For each heading, the way to take it whose owner, on that side, has the most fields. */
function agreedHeadings(headings: readonly (Label | undefined)[]): (FieldHeading | undefined)[] {
  const ways = headings.map((heading) => (heading === undefined ? [] : fieldHeadings(heading)));
  const fieldsOf = new Map<string, Set<Field>>();
  const keyOf = ({ owner, ownerLeads }: FieldHeading): string => `${owner} ${ownerLeads}`;
  for (const way of ways.flat())
    fieldsOf.set(keyOf(way), (fieldsOf.get(keyOf(way)) ?? new Set<Field>()).add(way.field));
  const votesFor = (way: FieldHeading): number => fieldsOf.get(keyOf(way))?.size ?? 0;
  return ways.map((options) => [...options].sort((a, b) => votesFor(b) - votesFor(a))[0]);
}

/** A security's columns share an owner, a ticker and their dates; a heading that comes again starts the next one. */
export function securitiesUnder(outline: Outline, rows: HeaderRows): Security[] {
  const { grid, columns, times } = outline;
  const holdsData = (c: number): boolean => columns[c] === "values" || columns[c] === "remark";
  const tickers = rows.tickers === undefined ? [] : spreadLabels(outline, rows.tickers);
  const hasOwnTicker = (c: number): boolean => rows.tickers !== undefined && !grid.isEmpty(rows.tickers, c);
  const headings = spreadLabels(outline, rows.fields).map((label, c) =>
    holdsData(c) && (hasOwnTicker(c) || !grid.isEmpty(rows.fields, c)) ? label : undefined,
  );
  const open = new Map<string, Security>();
  const securities: Security[] = [];
  agreedHeadings(headings).forEach((way, column) => {
    if (!way) return;
    const [heading, ticker] = [String(headings[column]), tickers[column]];
    const dates = times.length > 1 ? times.filter((time) => time.column < column).length : 0;
    const key = [way.owner, nameKey(ticker ?? ""), dates].join("\n");
    let security = open.get(key);
    if (!security || security.columns.some((other) => other.heading === heading)) {
      security = { columns: [], owner: way.owner, ticker };
      open.set(key, security);
      securities.push(security);
    }
    security.columns.push({ column, field: way.field, heading });
  });
  return securities;
}

/** A day's range changes size all the time, unlike the gap between two funds. Some other column keeps within it. */
function enclosesPrice(outline: Outline, high: readonly number[], low: readonly number[]): boolean {
  const isWithin = (c: number): boolean =>
    shareOf(columnSample(outline, c), (value, t) => value > low[t] && value < high[t]) > 0.9;
  const isRange = typicalDistance(high, low) < SAME_SECURITY && typicalJump(high.map((top, t) => top - low[t])) > 0.2;
  return isRange && isPriceLike(low) && having(outline.columns, "values").some(isWithin);
}

/** Three fields, or a price and a volume, whose numbers behave as one security's do. Funds named Low and High fail. */
export function isSecurity(outline: Outline, { columns }: Security): boolean {
  const sampleOfField = (field: Field): number[] | undefined => {
    const found = columns.find((one) => one.field === field);
    const values = found && columnSample(outline, found.column);
    return values?.some((value) => Math.abs(value) > 0) ? values : undefined;
  };
  const kinds = new Set(columns.map(({ field }) => (CLOSES.includes(field) ? "close" : field)));
  kinds.delete("other");
  const [high, low] = [sampleOfField("high"), sampleOfField("low")];
  if (kinds.size < 3 && !(kinds.has("close") && kinds.has("volume")))
    return high !== undefined && low !== undefined && enclosesPrice(outline, high, low);

  const prices = [sampleOfField("open"), high, low, sampleOfField("close") ?? sampleOfField("price")].flatMap((one) =>
    one ? [one] : [],
  );
  if (prices.flat().some((value) => value < 0)) return false;
  if (prices.some((price) => typicalDistance(price, prices[0]) > SAME_SECURITY)) return false;
  // Vendors' closes stray a little outside the day's range.
  const exceeds = (a: number[], b: number[]): boolean =>
    shareOf(a, (value, t) => value > 1.005 * b[t] && b[t] > 0) > 0.2;
  if (prices.some((price) => (high && exceeds(price, high)) || (low && exceeds(low, price)))) return false;
  if (prices.length >= 3) return true;

  const close = closeAmong(columns);
  const volume = sampleOfField("volume");
  const isVolume =
    !volume || (!volume.some((value) => value < 0) && (!isPriceLike(volume) || volume.every((value) => !(value % 1))));
  const hasPrice = prices.length > 0 || (close && !columnSample(outline, close.column).some((value) => value < 0));
  return Boolean(hasPrice) && isVolume;
}

/** The security's name as its headings spell it: "BRK.B" from "BRK.B.Open" and "BRK.B.Close". */
export function ownerName({ columns, owner }: Security): string | undefined {
  if (!owner || /^(\d{1,2}|[xy])$/.test(owner)) return undefined;
  const { heading } = columns[0];
  const starts = [...heading.matchAll(/[\p{L}\p{N}^]/gu)].map(({ index }) => index);
  for (const from of starts)
    for (const to of starts) if (fold(heading.slice(from, to + 1)) === owner) return heading.slice(from, to + 1);
  return owner;
}
