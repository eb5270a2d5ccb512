// Takes the columns that are named as cash rates out of a history, before anything judges it.
import { type RateSeries, rateSeriesOf } from "../../../src/history/cashRate";
import { withRows } from "../../../src/history/history";
import { row } from "../../../src/linalg/matrix";
import { indicesWhere } from "../../../src/linalg/vector";
import { Assets } from "../assets/assets";
import { indexNames, nameKey } from "../assets/names";
import type { Grid } from "../cells/grid";
import { Refusal } from "../errors";
import type { Place } from "../findings";
import { mention, say } from "../wording";
import { placeOf, type Table, withAssets } from "./table";

export interface RateColumn extends RateSeries {
  place: Place;
  /** Whether its empty cells arrived as such, so that a 0 is no blank. */
  hasBlanks: boolean;
  /** Where a cell is no number: the refusal, should the rates be needed. */
  unreadable?: Pick<Refusal, "parts" | "place">;
}

function rateColumnOf(table: Table, grid: Grid, i: number): RateColumn {
  const { values, source, assets, dates } = table;
  const [rows, c] = [Array.from(source.rows[i]), source.columns[i]];
  // Among prices, a 0 was taken for a gap.
  const isZero = (r: number): boolean => r >= 0 && grid.kind(r, c) === "number" && grid.number(r, c) === 0;
  const cells = rows.map((r, t) => (isZero(r) ? 0 : values.data[t * values.columns + i]));
  return {
    ...rateSeriesOf(String(assets.label(i)), cells, dates),
    place: placeOf(table, i),
    hasBlanks: rows.some((r) => r >= 0 && grid.kind(r, c) === "blank"),
    unreadable: source.unreadable.get(i),
  };
}

/** As if the dates that only a rate has had never been read, so that they are no gaps. */
function withoutDatesOf(rates: readonly RateSeries[], table: Table): Table {
  const { values, dates, source } = table;
  if (!dates) return table;
  const quoted = new Set(rates.flatMap(({ times }) => times));
  const periods = indicesWhere(values.rows, (t) => !quoted.has(dates[t]) || !row(values, t).every(Number.isNaN));
  if (periods.length === values.rows) return table;
  const rows = source.rows.map((all) => Int32Array.from(periods, (t) => all[t]));
  return {
    ...withRows(table, periods),
    kept: [...periods.keys()],
    source: { ...source, rows, periods: periods.length },
  };
}

/** A name that no column has is passed over. */
export function withoutCashRates(table: Table, grid: Grid, names: readonly string[]): Table {
  const { argument, assets } = table;
  const keys = new Set(names.map(nameKey));
  const isRate = (i: number): boolean => assets.labels !== undefined && keys.has(nameKey(assets.label(i)));
  const cashRates = indicesWhere(assets.size, isRate).map((i) => rateColumnOf(table, grid, i));
  if (!cashRates.length) return table;
  indexNames(
    mention(argument),
    cashRates.map(({ name }) => name),
  );
  const others = indicesWhere(assets.size, (i) => !isRate(i));
  if (!others.length) throw new Refusal(say`${mention(argument)} has only the cash rate. Select the assets too.`);
  const left = Assets.of(argument, others.length, { names: others.map((i) => assets.label(i)) });
  return withoutDatesOf(cashRates, { ...withAssets(table, others), assets: left, cashRates });
}
