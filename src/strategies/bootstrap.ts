// How far a strategy's weights are decided by chance: a circular block bootstrap (Politis and Romano 1992).
// Each draw lays blocks of consecutive rows end to end, wrapping from the last row to the first, and solves again.
// A row keeps its gaps, so a short history is as uncertain in the draws as it is in the data.
import type { Estimator } from "../covariance/estimators";
import { Excerpt, type Moment } from "../covariance/excerpt";
import { InputError, requireWhole } from "../input";
import { column, columnMeans, type Matrix, pickColumns, pickRows } from "../linalg/matrix";
import { gram } from "../linalg/symmetric";
import { normalised, scaled, zeros } from "../linalg/vector";
import { type Data, situationOf } from "./portfolio";
import type { Allocation, Situation, Strategy } from "./strategy";

export const BOOTSTRAP_DEFAULTS = { draws: 500, seed: 1 } as const;

export interface BootstrapOptions {
  draws?: number;
  /** The same seed gives the same draws, on any machine. */
  seed?: number;
  /** That of the strategy, where it is `all-history` and the returns have gaps. */
  estimator?: Estimator;
}

export interface Bands {
  /** On the rows as they are. If it is no answer, no draw is made. */
  allocation: Allocation;
  /** The 5th, 50th and 95th percentiles of each weight, over the draws that have an answer. */
  low: number[];
  median: number[];
  high: number[];
  /** The draws that have none. */
  failures: Allocation[];
}

/** Park and Miller's generator, whose products are exact in doubles. A small seed's first numbers are small too. */
function uniformFrom(seed: number): () => number {
  const modulus = 2 ** 31 - 1;
  let state = (seed % (modulus - 1)) + 1;
  const next = (): number => (state = (state * 48_271) % modulus) / modulus;
  for (let k = 0; k < 4; k++) next();
  return next;
}

/** The rows of one draw, in order. */
function drawnRows(rows: number, uniform: () => number): number[] {
  // The cube root of a cube may round up.
  const block = Math.ceil(Math.cbrt(rows) * (1 - Number.EPSILON));
  const drawn: number[] = [];
  for (let t = 0, from = 0; t < rows; t++, from++) {
    if (t % block === 0) from = Math.floor(uniform() * rows);
    drawn.push(from % rows);
  }
  return drawn;
}

/** A covariance needs only how often each row was drawn. But a gap would spoil that sum even in a row not drawn. */
function resampled(returns: Matrix, drawn: readonly number[], gapped: readonly boolean[]): Matrix {
  const momentOver = (columns: readonly number[]): Moment | undefined => {
    if (columns.some((i) => gapped[i])) return undefined;
    return (divisor) => {
      const [table, counts] = [pickColumns(returns, columns), zeros(returns.rows)];
      for (const t of drawn) counts[t]++;
      return gram(table, scaled(counts, 1 / divisor), columnMeans(table, normalised(counts)));
    };
  };
  return new Excerpt(returns.rows, returns.columns, () => pickRows(returns, drawn).data, momentOver);
}

/** Between neighbours by a straight line, as PERCENTILE.INC. */
function percentile(sorted: Float64Array, share: number): number {
  const place = share * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return below + (place % 1) * (above - below);
}

/** A draw may repeat or miss so many of a short history's rows that nothing can be estimated from it. */
function drawnAllocation(strategy: Strategy, situation: Situation): Allocation {
  try {
    return strategy(situation);
  } catch (error) {
    if (!(error instanceof InputError) || error.fault?.kind !== "short overlap") throw error;
    return { status: "no solution", weights: [], message: "The histories overlap too little in such a draw." };
  }
}

export function bands(data: Data, strategy: Strategy, options: BootstrapOptions = {}): Bands {
  const situation = { ...situationOf(data, options.estimator), redrawn: true };
  const { returns, onProgress } = situation;
  if (!returns)
    throw new InputError("Bands need returns or prices to draw from, but the data is a covariance. Give a history.");
  const draws = requireWhole("draws", options.draws ?? BOOTSTRAP_DEFAULTS.draws, 2);
  const uniform = uniformFrom(requireWhole("seed", options.seed ?? BOOTSTRAP_DEFAULTS.seed, 0));
  const allocation = strategy(situation);
  const gapped = Array.from({ length: returns.columns }, (_, i) => column(returns, i).includes(NaN));
  const [answers, failures]: Allocation[][] = [[], []];
  for (let draw = 0; draw < draws && allocation.status === "converged"; draw++) {
    const report = (): void => onProgress?.(draw / draws);
    report();
    const { status, weights, cause, message } = drawnAllocation(strategy, {
      ...situation,
      returns: resampled(returns, drawnRows(returns.rows, uniform), gapped),
      like: allocation,
      onProgress: report,
    });
    (status === "converged" ? answers : failures).push({ status, weights, cause, message });
  }
  const sorted = allocation.weights.map((_, i) => Float64Array.from(answers, ({ weights }) => weights[i]).sort());
  const [low, median, high] = [0.05, 0.5, 0.95].map((share) => sorted.map((weights) => percentile(weights, share)));
  return { allocation, low, median, high, failures };
}
