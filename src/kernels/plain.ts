import type { Kernels } from "./types";

/** Two rows at a time, so that each entry of x and y is loaded half as often. */
function product(lower: Float64Array, x: Float64Array): Float64Array {
  const n = x.length;
  const y = new Float64Array(n);
  let i = n % 2;
  if (i) y[0] = lower[0] * x[0];
  for (; i < n; i += 2) {
    const a = (i * (i + 1)) >>> 1;
    const b = a + i + 1;
    const xa = x[i];
    const xb = x[i + 1];
    let sumA = 0;
    let sumB = 0;
    for (let j = 0; j < i; j++) {
      const p = lower[a + j];
      const q = lower[b + j];
      const xj = x[j];
      sumA += p * xj;
      sumB += q * xj;
      y[j] += p * xa + q * xb;
    }
    y[i] = sumA + lower[a + i] * xa + lower[b + i] * xb;
    y[i + 1] = sumB + lower[b + i] * xa + lower[b + i + 1] * xb;
  }
  return y;
}

/** Four periods at a time, so that the result is read and written a quarter as often. */
function gram(table: Float64Array, n: number, weights: Float64Array): Float64Array {
  const lower = new Float64Array((n * (n + 1)) / 2);
  const used: number[] = [];
  for (let t = 0; t < weights.length; t++) if (weights[t] !== 0) used.push(t);
  const start = (k: number): number => (used[k] ?? 0) * n;
  const weight = (k: number): number => (k < used.length ? weights[used[k]] : 0);
  for (let k = 0; k < used.length; k += 4) {
    const [a, b, c, d] = [start(k), start(k + 1), start(k + 2), start(k + 3)];
    const [wa, wb, wc, wd] = [weight(k), weight(k + 1), weight(k + 2), weight(k + 3)];
    for (let i = 0, at = 0; i < n; i++) {
      const fa = wa * table[a + i];
      const fb = wb * table[b + i];
      const fc = wc * table[c + i];
      const fd = wd * table[d + i];
      for (let j = 0; j <= i; j++) {
        lower[at++] += fa * table[a + j] + fb * table[b + j] + (fc * table[c + j] + fd * table[d + j]);
      }
    }
  }
  return lower;
}

/** Column by column, two rows at a time against the pivot's row. */
function cholesky(lower: Float64Array, shift: Float64Array): ReturnType<Kernels["cholesky"]> {
  const n = shift.length;
  const factor = lower.slice();
  for (let j = 0; j < n; j++) {
    const p = (j * (j + 1)) >>> 1;
    let pivot = factor[p + j] + shift[j];
    for (let k = 0; k < j; k++) pivot -= factor[p + k] * factor[p + k];
    if (!(pivot > 0)) return { factor, badPivot: j };
    const root = (factor[p + j] = Math.sqrt(pivot));
    for (let i = j + 1; i < n; i += 2) {
      const a = (i * (i + 1)) >>> 1;
      const b = i + 1 < n ? a + i + 1 : a;
      let restA = factor[a + j];
      let restB = factor[b + j];
      for (let k = 0; k < j; k++) {
        const shared = factor[p + k];
        restA -= factor[a + k] * shared;
        restB -= factor[b + k] * shared;
      }
      factor[a + j] = restA / root;
      factor[b + j] = restB / root;
    }
  }
  return { factor, badPivot: -1 };
}

export const plainKernels: Kernels = { product, gram, cholesky };
