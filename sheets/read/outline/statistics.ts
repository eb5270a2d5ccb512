// Whether a row is a statistic of the rows above it.
import { median } from "../../../src/linalg/vector";
import type { Grid } from "../cells/grid";
import { mayBeMissingCode } from "../cells/missingCodes";
import { decimalsOf } from "../cells/rounding";
import { sampleOf } from "./cells";

/**
 * `exact`: to every digit that the data have, and too closely for chance. `close`: only to the digits that it shows,
 * but still seldom by chance. `loose`: as an ordinary period often would.
 */
export type Agreement = "exact" | "close" | "loose" | "none";

/** The most that a period may be likely to agree as well by chance. */
const BY_CHANCE = { exact: 2e-5, close: 2e-3 };
const PERIODS_PER_YEAR = [4, 12, 52, 250, 252, 260, 365];

interface Moments {
  /** Listed only on request: most tables are cleared by their sums alone. */
  list(): number[];
  total: number;
  mean: number;
  /** With the divisors n − 1 and n. */
  variances: [number, number];
}

type Statistics = (moments: Moments) => number[];

/** Those that a period is never by its nature, as the last of a rising series is its maximum. */
export const MOMENTS: Statistics = ({ total, mean, variances }) => [
  total,
  mean,
  ...variances,
  ...variances.map(Math.sqrt),
];

export const ANY_STATISTIC: Statistics = (moments) => {
  const { mean, variances } = moments;
  const values = moments.list();
  const growth = values.reduce((product, value) => product * (1 + value), 1);
  const middle = (median(values) - median(values.map((value) => -value))) / 2;
  const [least, most] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const annual = [1, ...PERIODS_PER_YEAR].flatMap((periods) => [
    mean * periods,
    (1 + mean) ** periods - 1,
    growth ** (periods / values.length) - 1,
    ...variances.flatMap((v) => [v * periods, Math.sqrt(v * periods), mean * Math.sqrt(periods / v)]),
  ]);
  return [...MOMENTS(moments), least, most, middle, values.length, growth - 1, ...annual];
};

/** A statistic may have counted or skipped zeros, which may be blanks, and missing codes. */
const SKIPPED: ((value: number) => boolean)[] = [
  () => false,
  (value) => value === 0,
  mayBeMissingCode,
  (value) => value === 0 || mayBeMissingCode(value),
];

interface Sums {
  rows: number;
  /** For each way of skipping. */
  tallies: { count: number; total: number; squares: number }[];
}

/** Tests the rows at the foot of a table, from the top down, against those above them. */
export class Footing {
  private readonly sums = new Map<number, Sums>();

  constructor(
    private readonly grid: Grid,
    private readonly rows: readonly number[],
    private readonly columns: readonly number[],
  ) {}

  /** Whether row `r` is a statistic of the first `periods` rows. That count must never fall from call to call. */
  agreement(r: number, periods: number, statistics: Statistics): Agreement {
    const { grid } = this;
    const filled = sampleOf(this.columns, 8).filter((c) => grid.isFigure(r, c));
    if (!filled.length || periods < 3) return "none";
    let [misses, chance, exact] = [0, 1, true];
    for (const c of filled) {
      const value = grid.number(r, c);
      const moments = this.momentsOf(periods, c);
      const figures = moments.flatMap(statistics).filter(Number.isFinite);
      const gap = Math.min(...figures.map((figure) => Math.abs(figure - value)));
      if (gap > 0.5 * Math.abs(value) && ++misses > filled.length / 4) return "none";
      if (gap > 0.5 * Math.abs(value)) continue;
      const halfUnit = (decimals: number): number => Math.max(0.5001 * 10 ** -decimals, 1e-9 * Math.abs(value));
      const [shown, fine] = [halfUnit(decimalsOf(value)), halfUnit(Math.max(this.decimalsIn(c), decimalsOf(value)))];
      if (gap <= fine || (gap <= shown && gap <= 0.1 * Math.abs(value))) {
        exact &&= gap <= fine;
        const spread = Math.sqrt(Math.min(...moments.map(({ variances }) => variances[0])));
        chance *= Math.min(1, (figures.length * (gap <= fine ? fine : shown)) / spread || 1);
      }
      // One column in four may differ: it may have a gap, or a stale formula.
      else if (++misses > filled.length / 4) return "none";
    }
    if (exact && chance < BY_CHANCE.exact) return "exact";
    return chance < BY_CHANCE.close ? "close" : "loose";
  }

  private decimalsIn(c: number): number {
    const some = sampleOf(this.rows, 8).map((r) => this.grid.number(r, c));
    return median(some.filter(Boolean).map(decimalsOf)) || 0;
  }

  private sumsOf(periods: number, c: number): Sums {
    const sums = this.sums.get(c) ?? { rows: 0, tallies: SKIPPED.map(() => ({ count: 0, total: 0, squares: 0 })) };
    this.sums.set(c, sums);
    for (; sums.rows < periods; sums.rows++) {
      const value = this.grid.number(this.rows[sums.rows], c);
      const ordinary = value !== 0 && value > -0.99;
      for (let k = 0; k < SKIPPED.length; k++) {
        if (!ordinary && (Number.isNaN(value) || SKIPPED[k](value))) continue;
        const tally = sums.tallies[k];
        tally.count++;
        tally.total += value;
        tally.squares += value * value;
      }
    }
    return sums;
  }

  private momentsOf(periods: number, c: number): Moments[] {
    const { tallies } = this.sumsOf(periods, c);
    return tallies.flatMap(({ count, total, squares }, k): Moments[] => {
      if (count < 2 || tallies.findIndex((other) => other.count === count && other.total === total) < k) return [];
      const scatter = Math.max(0, squares - (total * total) / count);
      const counts = (value: number): boolean => !Number.isNaN(value) && !SKIPPED[k](value);
      const list = (): number[] =>
        this.rows
          .slice(0, periods)
          .map((r) => this.grid.number(r, c))
          .filter(counts);
      return [{ list, total, mean: total / count, variances: [scatter / (count - 1), scatter / count] }];
    });
  }
}
