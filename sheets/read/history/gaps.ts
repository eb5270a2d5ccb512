// What missing values cost: the rows that not every asset has.
import { periodName, withRows } from "../../../src/history/history";
import { typicalGap } from "../../../src/history/spacing";
import { indicesWhere } from "../../../src/linalg/vector";
import { linesAt } from "../cells/orientation";
import { Refusal } from "../errors";
import type { LeftOut } from "../findings";
import { leftOutOf } from "../leftOut";
import { mention, type MessagePart, remedy, say } from "../wording";
import { placeOf, type Table } from "./table";

/** Losing more than this share of the rows is a warning. */
const MANY_ROWS = 0.2;

const isGap = ({ values }: Table, t: number, i: number): boolean => Number.isNaN(values.data[t * values.columns + i]);

/** An asset's first and last period. */
interface Span {
  asset: number;
  from: number;
  to: number;
}

function lifeOf(table: Table, asset: number): Span {
  let [from, to] = [0, table.values.rows - 1];
  while (from <= to && isGap(table, from, asset)) from++;
  while (to > from && isGap(table, to, asset)) to--;
  if (from <= to) return { asset, from, to };
  const { rows } = table.values;
  const cause =
    rows && rows < table.source.periods
      ? `from ${periodName(table, 0)} to ${periodName(table, rows - 1)}, the rows in use. Widen window, from or to, or leave the asset out.`
      : say`at all. Fill it in, or leave it ${remedy("without the asset")}.`;
  throw new Refusal(
    say`${mention(table.argument)}: ${table.assets.label(asset)} has no values ${cause}`,
    placeOf(table, asset),
  );
}

/** The lines of the range that some periods came from. */
function linesOf(table: Table, periods: readonly number[]): { words: MessagePart; leftOut: LeftOut } {
  const { source, kept } = table;
  const lines = new Set<number>();
  for (const t of periods) for (const rows of source.rows) lines.add(rows[kept[t]]);
  const sorted = [...lines].filter((r) => r >= 0).sort((a, b) => a - b);
  return { words: linesAt(source, "row", sorted), leftOut: leftOutOf(source, "row", sorted) };
}

/** A weekend is two days of the week, not the same everywhere, on which next to nothing has a value. */
export function withoutWeekends(table: Table, held: readonly number[]): Table {
  const { dates, values, source } = table;
  if (!dates || !held.length || !held.every((i) => source.unusual.has(i)) || typicalGap(dates) !== 1) return table;
  const isEmpty = (t: number): boolean => held.every((i) => isGap(table, t, i));
  const weekend = indicesWhere(7, () => true)
    .map((day) => indicesWhere(values.rows, (t) => Math.floor(dates[t]) % 7 === day))
    .filter((rows) => rows.filter(isEmpty).length > 0.9 * rows.length);
  if (!weekend.length || weekend.length > 2) return table;
  const closed = new Set(weekend.flat().filter(isEmpty));
  const { words, leftOut } = linesOf(table, [...closed]);
  table.findings.note(table.argument, say`weekends with no ${source.kind} left out: ${words}.`, { leftOut });
  return withRows(
    table,
    indicesWhere(values.rows, (t) => !closed.has(t)),
  );
}

/** Completes a remedy with the table's own, if `shared` rows are enough for it. */
export function orKeepGaps({ gapRemedy, probabilities }: Table, shared: number, assets: number): string {
  return gapRemedy && !probabilities && shared > assets ? `, or ${gapRemedy}` : "";
}

/** The first and last period that all assets share. */
function sharedSpan(table: Table, held: readonly number[]): [from: number, to: number] {
  const { argument, assets, findings, values } = table;
  const spans = held.map((i) => lifeOf(table, i));
  const late = spans.reduce((a, b) => (b.from > a.from ? b : a));
  const early = spans.reduce((a, b) => (b.to < a.to ? b : a));
  const starts = `${assets.label(late.asset)} starts at ${periodName(table, late.from)}`;
  const ends = `${assets.label(early.asset)} ends at ${periodName(table, early.to)}`;
  if (late.from >= early.to && values.rows > 1) {
    const clash = late.asset === early.asset ? `${starts} and has no later value` : `${ends}, and ${starts}`;
    throw new Refusal(
      say`${mention(argument)}: the assets share no history, since ${clash}. Leave one ${remedy("without the asset")}.`,
    );
  }
  const lost = indicesWhere(values.rows, (t) => t < late.from || t > early.to);
  if (lost.length) {
    const causes = [...(late.from ? [starts] : []), ...(early.to < values.rows - 1 ? [ends] : [])].join(" and ");
    const since = late.from ? "" : `, from ${periodName(table, 0)},`;
    const text = `${causes}, so only the span that all share${since} is used: ${lost.length} of ${values.rows} periods left out.`;
    const place = late.from ? placeOf(table, late.asset, late.from) : placeOf(table, early.asset, early.to);
    const { leftOut } = linesOf(table, lost);
    const otherwise = orKeepGaps(table, values.rows - lost.length, held.length);
    if (lost.length > MANY_ROWS * values.rows)
      findings.warn(place, `${text} To keep them, leave that asset out${otherwise}.`, { leftOut });
    else findings.note(place, text, { leftOut });
  }
  return [late.from, early.to];
}

/** The table with only the rows in which every held asset has a value. */
export function sharedRows(table: Table, held: readonly number[]): Table {
  const { argument, values, assets, findings } = table;
  const { rows, columns, data } = values;
  if (!rows || !held.some((i) => table.source.unusual.has(i))) return table;
  const [from, to] = sharedSpan(table, held);
  const gaps = new Int32Array(columns);
  const [kept, lost]: number[][] = [[], []];
  for (let t = from; t <= to; t++) {
    let missing = 0;
    for (let k = 0; k < held.length; k++) if (Number.isNaN(data[t * columns + held[k]])) missing += ++gaps[held[k]];
    (missing ? lost : kept).push(t);
  }
  if (!lost.length) return withRows(table, kept);

  const worst = gaps.indexOf(gaps.reduce((a, b) => Math.max(a, b)));
  const place = placeOf(
    table,
    worst,
    lost.find((t) => isGap(table, t, worst)),
  );
  const share = `${lost.length} of ${to - from + 1} rows`;
  if (lost.length > kept.length) {
    // Among prices, a gap inside a history costs its row whatever the estimator.
    const otherwise = table.source.kind === "returns" && orKeepGaps(table, kept.length, held.length);
    throw new Refusal(
      say`${mention(argument)}: ${share} have a missing value; ${assets.label(worst)} alone misses ${gaps[worst]}. Leave that column out${otherwise || ", or select only the dates that all assets share"}.`,
      place,
    );
  }
  const { words, leftOut } = linesOf(table, lost);
  const text = say`${share} left out for a missing value, most often ${assets.label(worst)}'s: ${words}.`;
  if (lost.length > MANY_ROWS * (to - from + 1)) findings.warn(place, text, { leftOut });
  else findings.note(place, text, { leftOut });
  return withRows(table, kept);
}

/** What follows from a late start and from an early end. */
const SEQUELS = {
  walk: ["so it enters late", "and then becomes cash"],
  ends: ["and the others' earlier rows are kept", "and the others' later rows are kept"],
};

function noteEnds(table: Table, spans: readonly Span[], [late, early]: readonly string[]): void {
  for (const { asset, from, to } of spans) {
    const name = table.assets.label(asset);
    if (from)
      table.findings.note(placeOf(table, asset, from), `${name} starts at ${periodName(table, from)}, ${late}.`);
    if (to < table.values.rows - 1)
      table.findings.note(placeOf(table, asset, to), `${name} ends at ${periodName(table, to)}, ${early}.`);
  }
}

/** For an estimator that takes gaps: every row from the first return of any asset to the last. */
export function rowsWithGaps(table: Table, held: readonly number[]): Table {
  if (!table.values.rows) return table;
  const spans = held.map((i) => lifeOf(table, i));
  const [first, last] = [Math.min(...spans.map(({ from }) => from)), Math.max(...spans.map(({ to }) => to))];
  noteEnds(table, spans, SEQUELS.ends);
  for (const { asset, from, to } of spans) {
    const holes = indicesWhere(to, (t) => t > from && isGap(table, t, asset));
    if (holes.length)
      table.findings.note(
        placeOf(table, asset, holes[0]),
        `${table.assets.label(asset)} misses ${holes.length} of its returns, first at ${periodName(table, holes[0])}. The others' returns in those rows are kept.`,
      );
  }
  return withRows(
    table,
    indicesWhere(last + 1, (t) => t >= first),
  );
}

/** Where an asset may start late or end early: only a gap inside a history costs its row. */
export function rowsWithoutHoles(table: Table, held: readonly number[], purpose: keyof typeof SEQUELS): Table {
  const { argument, values, findings } = table;
  const spans = held.map((i) => lifeOf(table, i));
  const live = (t: number): typeof spans => spans.filter(({ from, to }) => from <= t && t <= to);
  const holeAt = (t: number): number | undefined => live(t).find(({ asset }) => isGap(table, t, asset))?.asset;
  const lost = indicesWhere(values.rows, (t) => holeAt(t) !== undefined);
  noteEnds(table, spans, SEQUELS[purpose]);
  if (lost.length) {
    const { words, leftOut } = linesOf(table, lost);
    const text = say`${lost.length} of ${values.rows} rows left out for a missing value: ${words}.`;
    if (lost.length > MANY_ROWS * values.rows) findings.warn(argument, text, { leftOut });
    else findings.note(argument, text, { leftOut });
  }
  return withRows(
    table,
    indicesWhere(values.rows, (t) => live(t).length > 0 && holeAt(t) === undefined),
  );
}

/** Neither a value that compounds nor a drawdown can skip a row. `spoilt` says which this is. */
export function refuseGapsInside(
  whole: Table,
  { kept }: Table,
  held: readonly number[],
  spoilt: "value" | "drawdown",
): void {
  const after = kept.findIndex((t, k) => k > 0 && t !== kept[k - 1] + 1);
  if (after < 0) return;
  const t = whole.kept.indexOf(kept[after - 1] + 1);
  const asset = held.find((i) => isGap(whole, t, i) && !isGap(whole, t - 1, i)) ?? 0;
  throw new Refusal(
    say`${mention(whole.argument)}: ${whole.assets.label(asset)} has no return at ${periodName(whole, t)}. Leaving the row out would corrupt the ${spoilt}: ${remedy("gap in returns")}.`,
    placeOf(whole, asset, t),
  );
}
