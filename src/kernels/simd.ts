import { copy, zeros } from "../linalg/vector";
import { wasmBase64 } from "./generated/wasm";
import type { Kernels } from "./types";

/** What `assembly/kernels.ts` exports. Addresses are in bytes. */
interface Exports {
  memory: WebAssembly.Memory;
  product(matrix: number, x: number, y: number, n: number): void;
  gram(block: number, rows: number, width: number, square: number): void;
  cholesky(matrix: number, n: number): number;
}

const PAGE_BYTES = 65536;
/** Rows of a table that go through the Gram kernel together: few enough to stay in cache. */
const BLOCK_ROWS = 64;

function instantiate(): Exports | undefined {
  try {
    const bytes = Uint8Array.from(atob(wasmBase64), (character) => character.charCodeAt(0));
    return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as unknown as Exports;
  } catch {
    return undefined; // No SIMD, or a policy forbids WebAssembly: the plain kernels give the same answers.
  }
}

export function simdKernels(): Kernels | undefined {
  const wasm = instantiate();
  if (!wasm) return undefined;
  let heap = new Float64Array(wasm.memory.buffer);
  // A solve multiplies by one matrix many times, so that matrix stays at the start of memory.
  let resident: Float64Array | undefined;

  const reserve = (length: number): void => {
    if (length <= heap.length) return;
    wasm.memory.grow(Math.ceil((8 * (length - heap.length)) / PAGE_BYTES));
    heap = new Float64Array(wasm.memory.buffer);
  };

  return {
    product(lower, x) {
      const [xAt, yAt, end] = [lower.length, lower.length + x.length, lower.length + 2 * x.length];
      reserve(end);
      if (resident !== lower) heap.set((resident = lower));
      heap.set(x, xAt);
      wasm.product(0, 8 * xAt, 8 * yAt, x.length);
      return copy(heap.subarray(yAt, end));
    },

    gram(table, origin, weights) {
      const n = origin.length;
      const width = (n + 3) & ~3;
      const squareAt = BLOCK_ROWS * width;
      reserve(squareAt + width * width);
      resident = undefined;
      const memory = heap.fill(0, 0, squareAt + width * width);
      let filled = 0;
      for (let t = 0; t < weights.length; t++) {
        if (weights[t] === 0) continue;
        const root = Math.sqrt(weights[t]);
        for (let c = 0, from = t * n, to = filled * width; c < n; c++)
          memory[to++] = root * (table[from++] - origin[c]);
        if (++filled < BLOCK_ROWS) continue;
        wasm.gram(0, filled, width, 8 * squareAt);
        filled = 0;
      }
      if (filled) wasm.gram(0, filled, width, 8 * squareAt);
      const lower = zeros((n * (n + 1)) / 2);
      for (let i = 0, at = 0; i < n; i++) for (let j = 0; j <= i; j++) lower[at++] = memory[squareAt + i * width + j];
      return lower;
    },

    cholesky(lower, shift) {
      reserve(lower.length);
      resident = undefined;
      heap.set(lower);
      for (let i = 0; i < shift.length; i++) heap[(i * (i + 3)) / 2] += shift[i];
      return { badPivot: wasm.cholesky(0, shift.length), factor: heap.subarray(0, lower.length) };
    },
  };
}
