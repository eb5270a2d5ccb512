// Whole lots that keep the limits, where the nearest ones do not. The limits may be any functions of the weights, so this
// is a search among neighbours. It looks first for no overspending, then for the least breach, and then for the least miss.
import type { Vector } from "../linalg/vector";
import { DUST } from "./oneWay";
import type { Position } from "./positions";

export interface LotChoice {
  positions: readonly Position[];
  /** As values. */
  targets: readonly number[];
  /** The assets whose orders may change. */
  free: readonly number[];
  /** The most that the orders may cost. */
  budget: number;
  /** The smallest order, as an amount. */
  least: number;
  /** How far these values pass the limits, in all. */
  breachOf(values: Vector): number;
  onProgress?: (fraction: number) => void;
}

type Score = [overspent: number, breach: number, miss: number];

/** All the ways to take one of a few counts for each asset are tried, up to so many. */
const MOST_COMBINATIONS = 80_000;
/** Beyond this many assets, swaps are tried only until the limits hold. */
const MOST_POLISHED = 40;
const MOST_TRIALS = 400_000;

function isBetter(a: Score, b: Score): boolean {
  const k = a.findIndex((value, at) => Math.abs(value - b[at]) > 1e-12 * Math.max(value, b[at]));
  return k >= 0 && a[k] < b[k];
}

class Search {
  units: number[];
  score: Score;
  private trials = 0;

  constructor(
    private readonly choice: LotChoice,
    start: readonly number[],
  ) {
    this.units = [...start];
    this.score = this.scoreOf(start);
  }

  get isWithin(): boolean {
    return !this.score[0] && !this.score[1];
  }

  private scoreOf(units: readonly number[]): Score {
    const { positions, targets, budget, breachOf } = this.choice;
    const values = Float64Array.from(positions, ({ quantity, unitValue }, i) => (quantity + units[i]) * unitValue);
    let [spare, miss, size] = [budget, 0, 0];
    positions.forEach(({ isFuture, unitValue }, i) => {
      if (!isFuture) spare -= units[i] * unitValue;
      miss += (values[i] - targets[i]) ** 2;
      size += Math.abs(targets[i]);
    });
    return [spare < -DUST * size ? -spare : 0, breachOf(values), miss + spare ** 2];
  }

  /** Takes `units` if they are better. No order is too small, and no holding crosses to the other side of its target. */
  private offer(units: number[], changed: readonly number[]): boolean {
    const { positions, targets, least, onProgress } = this.choice;
    if (++this.trials % 1024 === 0) onProgress?.(0);
    const isAllowed = (i: number): boolean =>
      (positions[i].quantity + units[i]) * targets[i] >= 0 &&
      (!units[i] || Math.abs(units[i] * positions[i].unitValue) >= least);
    if (this.trials > MOST_TRIALS || !changed.every(isAllowed)) return false;
    const score = this.scoreOf(units);
    if (!isBetter(score, this.score)) return false;
    [this.units, this.score] = [units, score];
    return true;
  }

  /** Adds so many lots of each asset, again and again while that is better. */
  private move(...steps: [asset: number, lots: number][]): boolean {
    const changed = steps.map(([asset]) => asset);
    let times = 1;
    for (; ; times *= 2) {
      const units = [...this.units];
      for (const [i, lots] of steps) units[i] += times * lots * this.choice.positions[i].lot;
      if (!this.offer(units, changed)) return times > 1;
    }
  }

  private swap(i: number, j: number): boolean {
    const [ours, theirs] = [i, j].map((k) => this.choice.positions[k].lot * this.choice.positions[k].unitValue);
    const counts = new Set([1, Math.floor(ours / theirs) || 1, Math.ceil(ours / theirs)]);
    return [...counts].some((count) => this.move([i, 1], [j, -count]) || this.move([i, -1], [j, count]));
  }

  descend(): void {
    const { free } = this.choice;
    for (let improved = true; improved && this.trials <= MOST_TRIALS;) {
      improved = free.filter((i) => this.move([i, -1]) || this.move([i, 1])).length > 0;
      if (improved) continue;
      for (const i of free)
        for (const j of free)
          if (
            i !== j &&
            (free.length <= MOST_POLISHED || !this.isWithin) &&
            this.trials <= MOST_TRIALS &&
            this.swap(i, j)
          )
            improved = true;
    }
  }

  /** Every combination of the counts nearest to each target. */
  enumerate(): void {
    const { free, positions, targets } = this.choice;
    const each = Math.min(7, Math.floor(MOST_COMBINATIONS ** (1 / free.length)));
    for (let code = 0; each > 1 && code < each ** free.length; code++) {
      const units = [...this.units];
      free.forEach((i, k) => {
        const { quantity, unitValue, lot } = positions[i];
        const lowest = Math.round((targets[i] / unitValue - quantity) / lot - (each - 1) / 2);
        units[i] = (lowest + (Math.floor(code / each ** k) % each)) * lot;
      });
      this.offer(units, free);
    }
  }
}

/** `nearest` are the units that the limits did not bear on. They stand unless others breach less. */
export function lotsWithinLimits(choice: LotChoice, nearest: readonly number[]): number[] {
  const search = new Search(choice, nearest);
  const [, breach] = search.score;
  if (!breach || !choice.free.length) return search.units;
  search.descend();
  if (!search.isWithin) {
    search.enumerate();
    search.descend();
  }
  return search.score[1] < breach ? search.units : [...nearest];
}
