// Whether a large move in a price is the market's or the data's. Every threshold for that is here.
import type { Matrix } from "../../../src/linalg/matrix";
import { indicesWhere, median, sum } from "../../../src/linalg/vector";
import { sampleOf } from "../outline/cells";

export interface Jump {
  /** The period that it leads into. */
  t: number;
  /** As a log ratio. */
  move: number;
  looksLike: "spike" | "split" | "step";
}

/** Smaller moves are never remarked on. */
const LEAST_JUMP = Math.log(1.15);
/** A smaller move that lasts is a share's answer to its results. */
const LEAST_STEP = 0.28;
/** No crash goes this far in one row, whatever else moves. */
const BEYOND_MARKETS = Math.log(3.7);
/** Splits and changes of unit, either way. */
const RATIOS = [2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 25, 30, 40, 50, 100, 1000, 10_000].map(Math.log);
/** Only as a fall: shares are not merged 2 for 3. */
const THREE_FOR_TWO = -Math.log(1.5);
/** How many of its usual moves a jump must be. The nearer it is to what news does, the more. */
const DEVIATIONS = { beyondMarkets: 6, spike: 7, smallSpike: 9, split: 8, threeForTwo: 12, step: 14 };
/** The rows on each side that show whether times were rough. */
const NEARBY = 6;

const moveAt = ({ columns, data }: Matrix, t: number, i: number): number =>
  Math.log(data[t * columns + i] / data[(t - 1) * columns + i]);

/** For normal moves, the deviation is 1.48 times the median size. */
function usualMove(prices: Matrix, i: number): number {
  const moved = indicesWhere(prices.rows, (t) => Math.abs(moveAt(prices, t, i)) > 0);
  return 1.48 * median(sampleOf(moved, 200).map((t) => Math.abs(moveAt(prices, t, i))));
}

/** Moves as large as the one in doubt may be the same fault again, so they are no measure of it. */
function lesserSizes(moves: readonly number[], move: number): number[] {
  return moves.map(Math.abs).filter((size) => size < 0.75 * Math.abs(move));
}

/** Volatility comes in spells. For normal moves, the deviation is 1.25 times the mean size. */
function deviationAround(moves: readonly number[], t: number): number {
  const sizes = lesserSizes(moves.slice(Math.max(0, t - NEARBY), t + NEARBY + 1), moves[t]);
  return (1.25 * sum(sizes)) / (sizes.length || 1);
}

/** A split leaves its ratio, give or take that row's true move. */
function isNearRatio(move: number, deviation: number): boolean {
  const slack = Math.max(0.02, 3 * deviation);
  // News makes many falls of about a third, so that ratio must fit more closely.
  if (Math.abs(move - THREE_FOR_TWO) < Math.min(slack, 0.05)) return true;
  return RATIOS.some((ratio) => Math.abs(Math.abs(move) - ratio) < Math.min(slack, 0.1));
}

/** What a move looks like in its own series; nothing, where the asset is that wild. */
function likenessOf(moves: readonly number[], t: number, usual: number): Jump["looksLike"] | undefined {
  const [move, size] = [moves[t], Math.abs(moves[t])];
  if (size < DEVIATIONS.beyondMarkets * usual) return undefined;
  const deviation = Math.max(usual, deviationAround(moves, t));
  const exceeds = (limit: keyof typeof DEVIATIONS): boolean => size > DEVIATIONS[limit] * deviation;
  const comesBack = Math.abs(move + moves[t + 1]) < 0.25 * size;
  const looksLike = comesBack ? "spike" : isNearRatio(move, deviation) ? "split" : "step";
  if (size > BEYOND_MARKETS) return exceeds("beyondMarkets") ? looksLike : undefined;
  if (comesBack) return exceeds(size > LEAST_STEP ? "spike" : "smallSpike") ? looksLike : undefined;
  // A share that gaps on its results does so more than once.
  const [, runnerUp = 0] = lesserSizes(moves, move).sort((a, b) => b - a);
  if (looksLike === "split")
    return exceeds(size > 0.5 ? "split" : "threeForTwo") && size > 2 * runnerUp ? looksLike : undefined;
  return size > LEAST_STEP && exceeds("step") && size > 2.75 * runnerUp ? looksLike : undefined;
}

/** Judges the prices of one table, an asset at a time. */
export class Moves {
  private readonly usual: number[] = [];

  constructor(private readonly prices: Matrix) {}

  /** Those that neither the asset's own wildness nor the other assets explain. */
  jumpsOf(asset: number): Jump[] {
    const moves = Array.from({ length: this.prices.rows }, (_, t) => moveAt(this.prices, t, asset));
    const jumps: Jump[] = [];
    for (let t = 1; t < moves.length; t++) {
      const looksLike = Math.abs(moves[t]) > LEAST_JUMP && likenessOf(moves, t, this.usualMoveOf(asset));
      if (!looksLike) continue;
      if (!this.isShared(asset, t)) jumps.push({ t, move: moves[t], looksLike });
      // The way back is part of the spike.
      if (looksLike === "spike") t++;
    }
    return jumps;
  }

  /** A quick look, which spares most assets the full one. `typical` is a rough size of its moves. */
  hasLargeMove(asset: number, typical: number): boolean {
    const { columns, data } = this.prices;
    const large = Math.exp(Math.max(LEAST_JUMP, Math.min(0.6, 5 * typical) || 0));
    for (let at = columns + asset; at < data.length; at += columns)
      if (data[at] > large * data[at - columns] || data[at - columns] > large * data[at]) return true;
    return false;
  }

  private usualMoveOf(asset: number): number {
    return (this.usual[asset] ??= usualMove(this.prices, asset));
  }

  /** Whether others went the same way, a good part as far, and far for them. */
  private isShared(asset: number, t: number): boolean {
    const { prices } = this;
    const move = moveAt(prices, t, asset);
    if (Math.abs(move) > BEYOND_MARKETS) return false;
    const isSplitOf = (i: number): boolean => isNearRatio(moveAt(prices, t, i), this.usualMoveOf(i));
    const others = indicesWhere(prices.columns, (i) => i !== asset && moveAt(prices, t, i) / move > 0.3).filter(
      (i) => Math.abs(moveAt(prices, t, i)) > 3 * this.usualMoveOf(i),
    );
    // Two classes of one share split on one day.
    const witnesses = isSplitOf(asset) ? others.filter((i) => !isSplitOf(i)) : others;
    return witnesses.length >= Math.max(1, prices.columns / 15);
  }
}
