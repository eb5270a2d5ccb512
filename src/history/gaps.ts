// Histories of different length, in which NaN marks a gap.
import { type Matrix, type MatrixLike, matrixOf, row, toMatrix } from "../linalg/matrix";
import { indicesWhere } from "../linalg/vector";

/** As `MatrixLike`, with NaN or null for a gap. */
export type GappedRows = readonly ArrayLike<number | null>[];
export type GappedLike = MatrixLike | GappedRows;

/** As `toMatrix`, but NaN or null may mark a gap. */
export function toGapped(argument: string, input: GappedLike): Matrix {
  if (!("data" in input)) return toMatrix(argument, input as MatrixLike, (value) => Number.isNaN(value ?? NaN));
  if (!hasGaps(input)) return toMatrix(argument, input);
  const { rows, columns, data } = input;
  toMatrix(argument, { rows, columns, data: data.map((value) => value || 0) });
  return matrixOf(rows, columns, (t, i) => data[t * columns + i]);
}

export function hasGaps({ data }: Matrix): boolean {
  return data.includes(NaN);
}

export function completeRows(table: Matrix): number[] {
  return indicesWhere(table.rows, (t) => !row(table, t).includes(NaN));
}

/** The rows that have some value, and lack none between its asset's first and last. */
export function rowsWithinHistories({ rows, columns, data }: Matrix): number[] {
  const [live, holed] = [new Uint8Array(rows), new Uint8Array(rows)];
  for (let i = 0; i < columns; i++) {
    const seen = indicesWhere(rows, (t) => !Number.isNaN(data[t * columns + i]));
    for (let t = seen[0]; t <= seen[seen.length - 1]; t++) (Number.isNaN(data[t * columns + i]) ? holed : live)[t] = 1;
  }
  return indicesWhere(rows, (t) => live[t] > holed[t]);
}

/** Whether each asset has all the rows of every shorter history. */
export function areNested({ rows, columns, data }: Matrix): boolean {
  const histories = Array.from({ length: columns }, (_, i) => ({
    i,
    seen: indicesWhere(rows, (t) => !Number.isNaN(data[t * columns + i])),
  })).sort((a, b) => b.seen.length - a.seen.length);
  return histories
    .slice(1)
    .every(({ seen }, k) => seen.every((t) => !Number.isNaN(data[t * columns + histories[k].i])));
}
