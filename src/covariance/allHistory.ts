// The normal maximum-likelihood covariance of histories with gaps (Stambaugh 1997).
import { assetName, listAssets, type Names } from "../input";
import { column, type Matrix, matrixOf } from "../linalg/matrix";
import { emptySymmetric, entry, type Symmetric, symmetricOf } from "../linalg/symmetric";
import { dot, indicesWhere, maxAbs, plus, sum, type Vector } from "../linalg/vector";
import type { Reporting } from "../solve/solution";
import { patternsOf, requireOverlap, shortOverlap } from "./overlap";
import { Staircase } from "./staircase";

/** EM has converged when a step moves no mean or covariance by more than this, in units of the assets' deviations. */
const TOLERANCE = 1e-11;
/** Each cycle is three steps. Even histories that barely overlap seldom need 100. */
const MOST_CYCLES = 1000;
/** A fall in the log-likelihood of this share of it is rounding. */
const ROUNDING = 1e-11;
/** How the longest leap allowed grows when it succeeds, and shrinks when one fails. */
const LEAP_GROWTH = 4;

interface AssetRows {
  asset: number;
  count: number;
  mean: number;
  deviation: number;
}

function historyOf(returns: Matrix, asset: number, names: Names): AssetRows {
  const values = column(returns, asset).filter((value) => !Number.isNaN(value));
  const count = values.length;
  if (count < 2)
    throw shortOverlap(`${assetName(names, asset)} has ${count ? "only one return" : "no returns"}. Leave it out.`);
  // Measured from its first value, cash is exactly its mean.
  const mean = values[0] + sum(values.map((value) => value - values[0])) / count;
  const centred = values.map((value) => value - mean);
  return { asset, count, mean, deviation: Math.sqrt(dot(centred, centred) / count) };
}

function distance(staircase: Staircase, from: Vector, to: Vector): number {
  const [a, b] = [staircase.momentsOf(from), staircase.momentsOf(to)];
  return Math.max(maxAbs(plus(a.means, -1, b.means)), maxAbs(plus(a.cov.lower, -1, b.cov.lower)));
}

/** EM, leaping along each two steps where the likelihood does not fall (Varadhan and Roland's SQUAREM, 2008). */
function maximise(staircase: Staircase, onProgress: Reporting["onProgress"]): Vector | undefined {
  let fit = staircase.refit(staircase.start)?.next;
  if (staircase.isNested) return fit;
  for (let cycle = 0, longest = 1; fit && cycle < MOST_CYCLES; cycle++) {
    const first = staircase.refit(fit);
    if (!first) return undefined;
    const moved = distance(staircase, fit, first.next);
    if (moved <= TOLERANCE) return first.next;
    onProgress?.(Math.max(0, Math.log(moved) / Math.log(TOLERANCE)));
    const second = staircase.refit(first.next);
    if (!second) return undefined;

    const step = plus(first.next, -1, fit);
    const bend = plus(plus(second.next, -1, first.next), -1, step);
    const length = Math.max(1, Math.min(longest, Math.sqrt(dot(step, step) / dot(bend, bend))));
    const leap = staircase.refit(plus(plus(fit, 2 * length, step), length ** 2, bend));
    const rose = leap && leap.logLikelihood >= first.logLikelihood - ROUNDING * Math.abs(first.logLikelihood);
    if (!rose) longest = Math.max(1, length / LEAP_GROWTH);
    else if (length === longest) longest *= LEAP_GROWTH;
    fit = rose ? leap.next : second.next;
  }
  return undefined;
}

/** NaN marks a gap. An asset that never moves has no covariance with any other, and takes no part. */
export function allHistory(returns: Matrix, { names, onProgress }: Reporting): Symmetric {
  const { rows, columns, data } = returns;
  const risky = indicesWhere(columns, () => true)
    .map((asset) => historyOf(returns, asset, names))
    .filter(({ deviation }) => deviation > 0)
    .sort((a, b) => b.count - a.count);
  if (!risky.length) return emptySymmetric(columns);
  const standard = matrixOf(
    rows,
    risky.length,
    (t, k) => (data[t * columns + risky[k].asset] - risky[k].mean) / risky[k].deviation,
  );
  const sortedNames = risky.map(({ asset }) => assetName(names, asset));
  const patterns = patternsOf(standard);
  requireOverlap(standard, patterns, sortedNames);

  const staircase = new Staircase(standard, patterns);
  const fit = maximise(staircase, onProgress);
  if (!fit) {
    const shortestFirst = indicesWhere(risky.length, (k) => risky[k].count < rows).reverse();
    throw shortOverlap(
      `the estimate did not converge, as ${listAssets(sortedNames, shortestFirst)} overlap too little. Add history, or leave out the shortest.`,
    );
  }
  const { cov } = staircase.momentsOf(fit);
  const places = indicesWhere(columns, () => true).map((i) => risky.findIndex(({ asset }) => asset === i));
  return symmetricOf(columns, (i, j) => {
    const [a, b] = [places[i], places[j]];
    return a < 0 || b < 0 ? 0 : entry(cov, a, b) * risky[a].deviation * risky[b].deviation;
  });
}
