// AssemblyScript: the SIMD twins of src/kernels/plain.ts. Addresses are in bytes; a v128 holds two doubles.

function rowAt(matrix: usize, i: i32): usize {
  return matrix + <usize>(i * (i + 1)) * 4;
}

function lanes(v: v128): f64 {
  return f64x2.extract_lane(v, 0) + f64x2.extract_lane(v, 1);
}

function addProduct(total: v128, a: v128, b: v128): v128 {
  return f64x2.add(total, f64x2.mul(a, b));
}

/** Finishes row i of a product from byte `from`, given the sum over the columns before it. */
function finishRow(row: usize, x: usize, y: usize, i: i32, from: usize, total: f64): void {
  const own = <usize>i * 8;
  const xi = load<f64>(x + own);
  for (let j = from; j < own; j += 8) {
    const entry = load<f64>(row + j);
    total += entry * load<f64>(x + j);
    store<f64>(y + j, load<f64>(y + j) + entry * xi);
  }
  store<f64>(y + own, total + load<f64>(row + own) * xi);
}

/** y = M x, four rows at a time. Each stored entry serves its row and its mirror. */
export function product(matrix: usize, x: usize, y: usize, n: i32): void {
  let i = 0;
  for (; i + 4 <= n; i += 4) {
    const a = rowAt(matrix, i);
    const b = rowAt(matrix, i + 1);
    const c = rowAt(matrix, i + 2);
    const d = rowAt(matrix, i + 3);
    const end = <usize>i * 8;
    const xa = v128.load64_splat(x + end);
    const xb = v128.load64_splat(x + end, 8);
    const xc = v128.load64_splat(x + end, 16);
    const xd = v128.load64_splat(x + end, 24);
    let sa = f64x2.splat(0);
    let sb = sa;
    let sc = sa;
    let sd = sa;
    for (let j: usize = 0; j < end; j += 16) {
      const xj = v128.load(x + j);
      const ea = v128.load(a + j);
      const eb = v128.load(b + j);
      sa = addProduct(sa, ea, xj);
      sb = addProduct(sb, eb, xj);
      const mirrored = addProduct(addProduct(v128.load(y + j), ea, xa), eb, xb);
      const ec = v128.load(c + j);
      const ed = v128.load(d + j);
      sc = addProduct(sc, ec, xj);
      sd = addProduct(sd, ed, xj);
      v128.store(y + j, addProduct(addProduct(mirrored, ec, xc), ed, xd));
    }
    finishRow(a, x, y, i, end, lanes(sa));
    finishRow(b, x, y, i + 1, end, lanes(sb));
    finishRow(c, x, y, i + 2, end, lanes(sc));
    finishRow(d, x, y, i + 3, end, lanes(sd));
  }
  for (; i < n; i++) finishRow(rowAt(matrix, i), x, y, i, 0, 0);
}

function accumulate(at: usize, left: v128, right: v128): void {
  v128.store(at, f64x2.add(v128.load(at), left));
  v128.store(at, f64x2.add(v128.load(at, 16), right), 16);
}

/** square += blockᵀ block on and below the diagonal, in 4 × 4 tiles held in registers. `width` is a multiple of 4. */
export function gram(block: usize, rows: i32, width: i32, square: usize): void {
  const stride = <usize>width * 8;
  const end = block + <usize>rows * stride;
  for (let i: usize = 0; i < stride; i += 32) {
    for (let j: usize = 0; j <= i; j += 32) {
      let a0 = f64x2.splat(0);
      let a1 = a0;
      let b0 = a0;
      let b1 = a0;
      let c0 = a0;
      let c1 = a0;
      let d0 = a0;
      let d1 = a0;
      for (let row = block; row < end; row += stride) {
        const left = v128.load(row + j);
        const right = v128.load(row + j, 16);
        let own = v128.load64_splat(row + i);
        a0 = addProduct(a0, own, left);
        a1 = addProduct(a1, own, right);
        own = v128.load64_splat(row + i, 8);
        b0 = addProduct(b0, own, left);
        b1 = addProduct(b1, own, right);
        own = v128.load64_splat(row + i, 16);
        c0 = addProduct(c0, own, left);
        c1 = addProduct(c1, own, right);
        own = v128.load64_splat(row + i, 24);
        d0 = addProduct(d0, own, left);
        d1 = addProduct(d1, own, right);
      }
      const tile = square + i * <usize>width + j;
      accumulate(tile, a0, a1);
      accumulate(tile + stride, b0, b1);
      accumulate(tile + 2 * stride, c0, c1);
      accumulate(tile + 3 * stride, d0, d1);
    }
  }
}

/** Completes the factor's row i from column `from` on, one entry at a time. False where its pivot is not positive. */
function finishFactorRow(matrix: usize, i: i32, from: i32): bool {
  const row = rowAt(matrix, i);
  for (let j = from; j <= i; j++) {
    const pivotRow = rowAt(matrix, j);
    const end = <usize>j * 8;
    let total = f64x2.splat(0);
    let k: usize = 0;
    for (; k + 16 <= end; k += 16) total = addProduct(total, v128.load(row + k), v128.load(pivotRow + k));
    let rest = load<f64>(row + end) - lanes(total);
    if (k < end) rest -= load<f64>(row + k) * load<f64>(pivotRow + k);
    if (j == i && !(rest > 0)) return false;
    store<f64>(row + end, j == i ? sqrt(rest) : rest / load<f64>(pivotRow + end));
  }
  return true;
}

/** Sets two neighbouring entries of a row from their dot products with the two pivot rows. */
function eliminatePair(at: usize, first: v128, second: v128, inverseP: f64, coupling: f64, inverseQ: f64): void {
  const left = (load<f64>(at) - lanes(first)) * inverseP;
  store<f64>(at, left);
  store<f64>(at, (load<f64>(at, 8) - lanes(second) - left * coupling) * inverseQ, 8);
}

/** Factors in place, four rows against two pivot rows at a time. Returns the first bad pivot, or -1. */
export function cholesky(matrix: usize, n: i32): i32 {
  let i = 0;
  for (; i + 4 <= n; i += 4) {
    const a = rowAt(matrix, i);
    const b = rowAt(matrix, i + 1);
    const c = rowAt(matrix, i + 2);
    const d = rowAt(matrix, i + 3);
    for (let j = 0; j < i; j += 2) {
      const p = rowAt(matrix, j);
      const q = rowAt(matrix, j + 1);
      const end = <usize>j * 8;
      let ap = f64x2.splat(0);
      let aq = ap;
      let bp = ap;
      let bq = ap;
      let cp = ap;
      let cq = ap;
      let dp = ap;
      let dq = ap;
      for (let k: usize = 0; k < end; k += 16) {
        const pk = v128.load(p + k);
        const qk = v128.load(q + k);
        let own = v128.load(a + k);
        ap = addProduct(ap, own, pk);
        aq = addProduct(aq, own, qk);
        own = v128.load(b + k);
        bp = addProduct(bp, own, pk);
        bq = addProduct(bq, own, qk);
        own = v128.load(c + k);
        cp = addProduct(cp, own, pk);
        cq = addProduct(cq, own, qk);
        own = v128.load(d + k);
        dp = addProduct(dp, own, pk);
        dq = addProduct(dq, own, qk);
      }
      const inverseP = 1 / load<f64>(p + end);
      const coupling = load<f64>(q + end);
      const inverseQ = 1 / load<f64>(q + end, 8);
      eliminatePair(a + end, ap, aq, inverseP, coupling, inverseQ);
      eliminatePair(b + end, bp, bq, inverseP, coupling, inverseQ);
      eliminatePair(c + end, cp, cq, inverseP, coupling, inverseQ);
      eliminatePair(d + end, dp, dq, inverseP, coupling, inverseQ);
    }
    for (let r = i; r < i + 4; r++) if (!finishFactorRow(matrix, r, i)) return r;
  }
  for (; i < n; i++) if (!finishFactorRow(matrix, i, 0)) return i;
  return -1;
}
