import { indicesWhere } from "../../../src/linalg/vector";
import type { Table } from "./table";

/** Enough rows to show which price a column of returns was worked out from. */
const ROWS = 8;
/** Rounding, and the difference between a simple return and a log one, stay within this share of the moves. */
const SLACK = 0.1;

/** A return beside its own price has no first value, so a 0 there is a blank that arrived as one. */
export function withoutOpeningBlanks(table: Table): Table {
  const { values, source } = table;
  const { rows, columns, data } = values;
  if (source.kind !== "returns" || rows <= ROWS) return table;
  const follows = (i: number, price: number, one: number): boolean => {
    let [error, size] = [0, 0];
    for (let at = columns; at <= ROWS * columns; at += columns) {
      const change = data[at + price] / data[at - columns + price] - 1;
      error += Math.abs(data[at + i] / one - change);
      size += Math.abs(change);
    }
    return error < SLACK * size;
  };
  const prices = indicesWhere(columns, (i) => data[i] > 0);
  const blank = indicesWhere(
    columns,
    (i) => data[i] === 0 && prices.some((price) => follows(i, price, 1) || follows(i, price, 100)),
  );
  if (!blank.length) return table;
  const cleared = data.slice();
  for (const i of blank) cleared[i] = NaN;
  const unusual = new Set([...source.unusual, ...blank]);
  return { ...table, values: { ...values, data: cleared }, source: { ...source, unusual } };
}
