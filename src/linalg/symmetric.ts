import { badArgument, requireWhole } from "../input";
import { kernels } from "../kernels";
import type { Multiplier } from "../kernels/types";
import { emptyError, type Matrix, notANumberError, type Rows, toMatrix } from "./matrix";
import { picksAll, type Vector, zeros } from "./vector";

/** The lower triangle, row by row: half the memory, and half the traffic in a product. */
export interface Symmetric {
  size: number;
  lower: Float64Array;
}

export type SymmetricLike = Symmetric | Rows;

/** One that was built here. No caller of the library can hold it, so it needs neither a check nor a copy. */
class OwnSymmetric implements Symmetric {
  constructor(
    public size: number,
    public lower: Float64Array,
  ) {}
}

/** Mirrored entries may differ by this much of a correlation, as in a table rounded to four decimals. */
const ASYMMETRY_TOLERANCE = 1e-4;

export function rowStart(i: number): number {
  return (i * (i + 1)) >>> 1;
}

export function entry({ lower }: Symmetric, i: number, j: number): number {
  return i >= j ? lower[rowStart(i) + j] : lower[rowStart(j) + i];
}

export function emptySymmetric(size: number): Symmetric {
  return new OwnSymmetric(size, zeros(rowStart(size)));
}

export function symmetricOf(size: number, value: (i: number, j: number) => number): Symmetric {
  const matrix = emptySymmetric(size);
  for (let i = 0, at = 0; i < size; i++) for (let j = 0; j <= i; j++) matrix.lower[at++] = value(i, j);
  return matrix;
}

function checkedCopy(argument: string, { size, lower }: Symmetric): Symmetric {
  if (!size) throw emptyError(argument);
  requireWhole(`${argument} size`, size, 1);
  const expected = (size * (size + 1)) / 2;
  if (lower.length !== expected)
    throw badArgument(argument, ` has ${lower.length} values, but a triangle of size ${size} has ${expected}.`);
  return symmetricOf(size, (i, j) => {
    const value = lower[rowStart(i) + j];
    if (Number.isFinite(value)) return value;
    throw notANumberError(argument, i, j);
  });
}

/** Checked, and out of the caller's reach. */
export function toSymmetric(argument: string, input: SymmetricLike): Symmetric {
  if (input instanceof OwnSymmetric) return input;
  if ("lower" in input) return checkedCopy(argument, input);
  const { rows, columns, data } = toMatrix(argument, input);
  if (rows !== columns) throw badArgument(argument, ` is ${rows} × ${columns}, but must be square.`);
  return symmetricOf(rows, (i, j) => {
    const [below, above] = [data[i * rows + j], data[j * rows + i]];
    if (below === above) return below;
    const scale = Math.sqrt(Math.abs(data[i * rows + i])) * Math.sqrt(Math.abs(data[j * rows + j]));
    if (Math.abs(below - above) <= ASYMMETRY_TOLERANCE * scale) return (below + above) / 2;
    throw badArgument(argument, ` is not symmetric: row ${i + 1}, column ${j + 1} differs from its mirror.`);
  });
}

export function toFullRows(matrix: Symmetric): number[][] {
  const rows: number[][] = [];
  for (let i = 0; i < matrix.size; i++) {
    const row = new Array<number>(matrix.size);
    for (let j = 0; j < matrix.size; j++) row[j] = entry(matrix, i, j);
    rows.push(row);
  }
  return rows;
}

export function diagonal({ size, lower }: Symmetric): Vector {
  const entries = zeros(size);
  for (let i = 0; i < size; i++) entries[i] = lower[rowStart(i) + i];
  return entries;
}

export function submatrix(matrix: Symmetric, indices: readonly number[]): Symmetric {
  if (picksAll(indices, matrix.size)) return matrix;
  const part = emptySymmetric(indices.length);
  const { lower } = matrix;
  for (let i = 0, at = 0; i < indices.length; i++) {
    const row = indices[i];
    const start = rowStart(row);
    for (let j = 0; j <= i; j++) {
      const column = indices[j];
      part.lower[at++] = lower[column <= row ? start + column : rowStart(column) + row];
    }
  }
  return part;
}

/** diag(s) M diag(s). */
export function scaledBy(matrix: Symmetric, s: Vector): Symmetric {
  return symmetricOf(matrix.size, (i, j) => entry(matrix, i, j) * s[i] * s[j]);
}

export function copyOf({ size, lower }: Symmetric): Symmetric {
  return new OwnSymmetric(size, lower.slice());
}

/** M += diag(shift), in place. */
export function addToDiagonal({ lower }: Symmetric, shift: Vector): void {
  shift.forEach((value, i) => (lower[rowStart(i) + i] += value));
}

export function diagonalMatrix(entries: Vector): Symmetric {
  const matrix = emptySymmetric(entries.length);
  addToDiagonal(matrix, entries);
  return matrix;
}

/** M += weight × v vᵀ, and `constant` to every entry, in place. */
export function addOuter({ size, lower }: Symmetric, weight: number, v: Vector, constant = 0): void {
  for (let i = 0, at = 0; i < size; i++) {
    const factor = weight * v[i];
    for (let j = 0; j <= i; j++, at++) lower[at] = lower[at] + factor * v[j] + constant;
  }
}

/** M x. For many products with one matrix, `multiplierOf` is faster. */
export function product(matrix: Symmetric, x: Vector): Vector {
  return kernels().product(matrix.lower, x);
}

/**
 * x ↦ M x, for one solve. The matrix must not change while this is in use, which is why `toSymmetric` copies a
 * caller's. Other multipliers, also of the same matrix refilled later, are independent of it.
 */
export function multiplierOf(matrix: Symmetric): Multiplier {
  return kernels().multiplier(matrix.lower);
}

/** Σ wₜ rₜ rₜᵀ over the rows rₜ, measured from `origin`, with non-negative weights. */
export function gram(matrix: Matrix, weights: Vector, origin: Vector = zeros(matrix.columns)): Symmetric {
  return new OwnSymmetric(matrix.columns, kernels().gram(matrix.data, origin, weights));
}
