import { kernels } from "../kernels";
import { diagonal, rowStart, type Symmetric } from "./symmetric";
import { plus, type Vector, vectorOf } from "./vector";

/** The first row at which M + diag(shift) stops being positive definite, or -1. */
export function firstBadPivot(matrix: Symmetric, shift: Vector): number {
  return kernels().cholesky(matrix.lower, shift).badPivot;
}

/** Solves L z = rhs for a packed lower triangle L. */
export function forwardSubstitute(factor: Float64Array, rhs: Vector): Vector {
  const z = rhs.slice();
  for (let i = 0, at = 0; i < z.length; i++) {
    let value = z[i];
    for (let j = 0; j < i; j++) value -= factor[at++] * z[j];
    z[i] = value / factor[at++];
  }
  return z;
}

/** Solves L Lᵀ x = rhs. */
export function substitute(factor: Float64Array, rhs: Vector): Vector {
  const x = forwardSubstitute(factor, rhs);
  for (let i = x.length - 1; i >= 0; i--) {
    const start = rowStart(i);
    const value = (x[i] /= factor[start + i]);
    for (let j = 0; j < i; j++) x[j] -= factor[start + j] * value;
  }
  return x;
}

/** Solves (M + diag(shift)) x = b for each b. Undefined where that matrix is not positive definite. */
export function solveAll(matrix: Symmetric, shift: Vector, rhs: readonly Vector[]): Vector[] | undefined {
  const { factor, badPivot } = kernels().cholesky(matrix.lower, shift);
  return badPivot < 0 ? rhs.map((b) => substitute(factor, b)) : undefined;
}

/** A Newton direction: where rounding has cost the matrix its definiteness, a growing ridge restores it. */
export function solveWithRidge(matrix: Symmetric, shift: Vector, rhs: Vector): Vector {
  const scale = plus(diagonal(matrix).map(Math.abs), 1, shift);
  for (let ridge = 0; ridge < 1e3; ridge = Math.max(1e-15, 30 * ridge)) {
    const solved = solveAll(matrix, plus(shift, ridge, scale), [rhs]);
    if (solved) return solved[0];
  }
  return vectorOf(rhs.length, (i) => rhs[i] / scale[i]);
}
