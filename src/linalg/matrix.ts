import { badArgument, type InputError, requireWhole } from "../input";
import { kernels } from "../kernels";
import { firstNonFinite, picksAll, plus, type Vector, vectorOf, zeros } from "./vector";

/** Row-major. For returns, a row is a period and a column an asset. */
export interface Matrix {
  rows: number;
  columns: number;
  data: Float64Array;
}

export type Rows = readonly ArrayLike<number>[];
export type MatrixLike = Matrix | Rows;

/** One that was built here, from checked values. It may have NaN for gaps in the column of an asset with no budget. */
class OwnMatrix implements Matrix {
  constructor(
    public rows: number,
    public columns: number,
    public data: Float64Array,
  ) {}
}

export function emptyMatrix(rows: number, columns: number): Matrix {
  return new OwnMatrix(rows, columns, zeros(rows * columns));
}

export function matrixOf(rows: number, columns: number, entry: (row: number, column: number) => number): Matrix {
  const matrix = emptyMatrix(rows, columns);
  for (let r = 0, at = 0; r < rows; r++) for (let c = 0; c < columns; c++) matrix.data[at++] = entry(r, c);
  return matrix;
}

export function emptyError(argument: string): InputError {
  return badArgument(argument, " is empty. Give an array of rows of numbers.");
}

export function notANumberError(argument: string, row: number, column: number): InputError {
  return badArgument(argument, ` row ${row + 1}, column ${column + 1} is not a number.`);
}

function requireFlat(argument: string, matrix: Matrix): Matrix {
  const { rows, columns, data } = matrix;
  if (!rows || !columns) throw emptyError(argument);
  const expected = requireWhole(`${argument} rows`, rows, 1) * requireWhole(`${argument} columns`, columns, 1);
  if (data.length !== expected)
    throw badArgument(argument, ` has ${data.length} values, but ${rows} rows of ${columns} need ${expected}.`);
  const bad = firstNonFinite(data);
  if (bad >= 0) throw notANumberError(argument, Math.floor(bad / columns), bad % columns);
  return matrix;
}

/** Checked. A flat matrix is not copied. Among rows, a value that `isGap` becomes NaN. */
export function toMatrix(argument: string, input: MatrixLike, isGap?: (value: unknown) => boolean): Matrix {
  if (input instanceof OwnMatrix) return input;
  if ("data" in input) return requireFlat(argument, input);
  const columns = input[0]?.length ?? 0;
  if (!columns) throw emptyError(argument);
  const ragged = input.findIndex((row) => row.length !== columns);
  if (ragged >= 0) {
    throw badArgument(argument, ` row ${ragged + 1} has ${input[ragged].length} values, but row 1 has ${columns}.`);
  }
  return matrixOf(input.length, columns, (r, c) => {
    if (Number.isFinite(input[r][c])) return input[r][c];
    if (isGap?.(input[r][c])) return NaN;
    throw notANumberError(argument, r, c);
  });
}

export function row({ columns, data }: Matrix, index: number): Vector {
  return data.subarray(index * columns, (index + 1) * columns);
}

export function column({ rows, columns, data }: Matrix, index: number): Vector {
  return vectorOf(rows, (r) => data[r * columns + index]);
}

export function toRows({ rows, columns, data }: Matrix): number[][] {
  return Array.from({ length: rows }, (_, r) => {
    const values = new Array<number>(columns);
    for (let c = 0; c < columns; c++) values[c] = data[r * columns + c];
    return values;
  });
}

/** A view of the rows from `from` up to, not including, `to`. */
export function rowRange({ columns, data }: Matrix, from: number, to: number): Matrix {
  return { rows: to - from, columns, data: data.subarray(from * columns, to * columns) };
}

export function pickColumns(matrix: Matrix, indices: readonly number[]): Matrix {
  if (picksAll(indices, matrix.columns)) return matrix;
  return matrixOf(matrix.rows, indices.length, (r, c) => matrix.data[r * matrix.columns + indices[c]]);
}

export function pickRows(matrix: Matrix, indices: readonly number[]): Matrix {
  if (picksAll(indices, matrix.rows)) return matrix;
  const result = emptyMatrix(indices.length, matrix.columns);
  indices.forEach((index, r) => result.data.set(row(matrix, index), r * matrix.columns));
  return result;
}

/** Two rows at a time, so that one sum need not wait for the other. */
export function multiply({ rows, columns, data }: Matrix, x: Vector): Vector {
  const result = zeros(rows);
  for (let r = 0; r < rows; r += 2) {
    const next = Math.min(r + 1, rows - 1);
    let first = 0;
    let second = 0;
    for (let c = 0, a = r * columns, b = next * columns; c < columns; c++) {
      first += data[a++] * x[c];
      second += data[b++] * x[c];
    }
    result[r] = first;
    result[next] = second;
  }
  return result;
}

/** Mᵀq. Rows with no weight are skipped: a tail is a small part of a sample. */
export function multiplyTransposed({ rows, columns, data }: Matrix, q: Vector): Vector {
  const result = zeros(columns);
  for (let r = 0; r < rows; r++) {
    const weight = q[r];
    if (weight === 0) continue;
    for (let c = 0, at = r * columns; c < columns; c++) result[c] += weight * data[at++];
  }
  return result;
}

export function transposed({ rows, columns, data }: Matrix): Matrix {
  const result = emptyMatrix(columns, rows);
  for (let r = 0, at = 0; r < rows; r++) for (let c = 0; c < columns; c++) result.data[c * rows + r] = data[at++];
  return result;
}

/** AᵀB. */
export function crossProduct(a: Matrix, b: Matrix): Matrix {
  if (!a.data.length || !b.data.length) return emptyMatrix(a.columns, b.columns);
  return { rows: a.columns, columns: b.columns, data: kernels().cross(a.data, b.data, a.rows) };
}

/** Each column's mean under `probabilities`, by default equal. */
export function columnMeans({ rows, columns, data }: Matrix, probabilities?: Vector): Vector {
  // Measured from the first row, a constant column is exactly its mean, so cash is seen to have no variance.
  const offsets = zeros(columns);
  const weightOf = (r: number): number => (probabilities ? probabilities[r] : 1 / rows);
  // Two rows at a time, so that the offsets are read and written half as often.
  for (let r = rows % 2; r < rows; r += 2) {
    const first = weightOf(r);
    const second = weightOf(r + 1);
    for (let c = 0, at = r * columns; c < columns; c++, at++) {
      const origin = data[c];
      offsets[c] += first * (data[at] - origin) + second * (data[at + columns] - origin);
    }
  }
  return plus(offsets, 1, data);
}

/** Each column less its mean. */
export function centred(matrix: Matrix, probabilities?: Vector): Matrix {
  const { rows, columns, data } = matrix;
  const means = columnMeans(matrix, probabilities);
  const deviations = zeros(data.length);
  for (let r = 0, at = 0; r < rows; r++) for (let c = 0; c < columns; c++, at++) deviations[at] = data[at] - means[c];
  return { rows, columns, data: deviations };
}
