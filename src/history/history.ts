// Prices or returns, with what dates their rows.
import { type Matrix, pickRows } from "../linalg/matrix";
import { pick, type Vector } from "../linalg/vector";
import { isoDate } from "./calendar";

/** Oldest first, a column per asset. Missing values are NaN. */
export interface History {
  values: Matrix;
  /** Each row's date or label, as it was given. */
  stamps?: (string | number)[];
  /** Each row's serial number, where the stamps are dates. */
  dates?: number[];
  /** Each row's place in the history as it was first given. */
  kept: number[];
  /** Each row's, where they are not equally likely. They summed to 1 over the rows first given. */
  probabilities?: Vector;
}

export function periodName({ stamps, dates, kept }: History, t: number): string {
  if (dates && typeof stamps?.[t] !== "string") return isoDate(dates[t]);
  return stamps ? String(stamps[t]) : `period ${kept[t] + 1}`;
}

/** The first and the last row's names, where rows have any. */
export function spanOf(history: History): [first: string, last: string] | undefined {
  const { rows } = history.values;
  const isNamed = history.stamps ?? history.dates;
  return isNamed && rows ? [periodName(history, 0), periodName(history, rows - 1)] : undefined;
}

/** `rows` ascend. */
export function withRows<H extends History>(history: H, rows: readonly number[]): H {
  if (rows.length === history.values.rows) return history;
  const { values, stamps, dates, kept, probabilities } = history;
  return {
    ...history,
    values: pickRows(values, rows),
    kept: rows.map((t) => kept[t]),
    stamps: stamps && rows.map((t) => stamps[t]),
    dates: dates && rows.map((t) => dates[t]),
    probabilities: probabilities && pick(probabilities, rows),
  };
}

/** The last row, dated up to `to`, in which a column has a value above 0; or -1. */
export function lastPricedRow({ values, dates }: History, column: number, to = Infinity): number {
  let t = values.rows - 1;
  while (t >= 0 && ((dates && Math.floor(dates[t]) > to) || !(values.data[t * values.columns + column] > 0))) t--;
  return t;
}

export function lastPrice(history: History, column: number, to?: number): number | undefined {
  const t = lastPricedRow(history, column, to);
  return t < 0 ? undefined : history.values.data[t * history.values.columns + column];
}
