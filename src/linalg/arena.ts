/** 64 MB, of which the system commits only what gets used. */
const CAPACITY = 8_000_000;

let arena: ArrayBuffer | undefined;
/** At capacity outside `withArena`, so that every array is then an ordinary one. */
let used = CAPACITY;

export function zeros(size: number): Float64Array {
  if (!arena || size <= 8 || used + size > CAPACITY) return new Float64Array(size);
  const array = new Float64Array(arena, 8 * used, size).fill(0);
  used += size;
  return array;
}

/**
 * Runs `work` with `zeros` cutting its arrays from memory that the last call used. Touching fresh pages costs more
 * than a whole solve does. No typed array may outlive `work`, and calls must not nest.
 */
export function withArena<T>(work: () => T): T {
  arena ??= new ArrayBuffer(8 * CAPACITY);
  used = 0;
  try {
    return work();
  } finally {
    used = CAPACITY;
  }
}
