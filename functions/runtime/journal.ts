import { asRows } from "../../sheets/read";
import type { Outcome } from "../call";

/** One call of a worksheet function. */
export interface Calculation {
  /** Later calls have higher ids. */
  id: number;
  address: string;
  name: string;
  args: readonly unknown[];
  /** Absent while it runs. */
  outcome?: Outcome;
  /** Set once it has gone to the worker. */
  progress?: number;
  cancel(): void;
}

const MOST_CALCULATIONS = 200;
/** About 50 MB of numbers. */
const MOST_CELLS = 6_000_000;
const NOTIFY_MS = 40;

function cellsHeld({ args, outcome }: Calculation): number {
  const given = [...args, outcome?.value ?? []]
    .map(asRows)
    .reduce((total, rows) => total + rows.length * (rows[0]?.length ?? 0), 0);
  // A problem holds its data once more, and a result what it spills.
  return given * (outcome?.problem ? 2 : 1) + 10 * (outcome?.solve?.solution.trace.length ?? 0);
}

/** The latest call of each function in each cell, for the pane. It is bounded, and lives only in memory. */
export class Journal {
  private readonly entries = new Map<string, { calculation: Calculation; cells: number }>();
  private readonly listeners = new Set<() => void>();
  private cells = 0;
  private snapshot?: Calculation[];
  private pending = false;

  /** Oldest first. The same array until something changes. */
  readonly calculations = (): Calculation[] =>
    (this.snapshot ??= [...this.entries.values()].map(({ calculation }) => calculation));

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Does nothing where a later call has taken its place. */
  record(calculation: Calculation): void {
    const key = `${calculation.address} ${calculation.name}`;
    const known = this.entries.get(key);
    if (known && known.calculation.id > calculation.id) return;
    if (known?.calculation.id !== calculation.id) this.forget(key);
    else this.cells -= known.cells;
    const cells = cellsHeld(calculation);
    this.entries.set(key, { calculation, cells });
    this.cells += cells;
    for (const oldest of this.entries.keys()) {
      if (oldest === key || (this.entries.size <= MOST_CALCULATIONS && this.cells <= MOST_CELLS)) break;
      this.forget(oldest);
    }
    this.changed();
  }

  private forget(key: string): void {
    this.cells -= this.entries.get(key)?.cells ?? 0;
    this.entries.delete(key);
  }

  /** A recalculation of a thousand cells is one change to the pane. */
  private changed(): void {
    this.snapshot = undefined;
    if (this.pending || !this.listeners.size) return;
    this.pending = true;
    setTimeout(() => {
      this.pending = false;
      for (const listener of this.listeners) listener();
    }, NOTIFY_MS);
  }
}
