// Appraised prices follow true ones with a delay: rₜ = φ rₜ₋₁ + (1 − φ) × the true return (Geltner 1993). That hides risk.
import { assetName, badArgument, type Names } from "../input";
import { column, type Matrix, matrixOf } from "../linalg/matrix";
import { dot, sum, type Vector } from "../linalg/vector";

/** φ, from 0 to below 1; or `auto`, for the lag-1 autocorrelation of the rows used. */
export type Smoothing = number | "auto" | null | undefined;

export interface SmoothingTerms {
  /** For each asset. Risk is estimated from the returns with it undone, which costs every asset the first row. */
  smoothing?: ArrayLike<Smoothing>;
}

export const isSmoothing = (value: unknown): value is Smoothing =>
  value === "auto" || (typeof value === "number" && value >= 0 && value < 1);

/** That of each of `assets`, among `size`; or undefined where none of them has any. */
export function smoothingOf(
  { smoothing, names }: SmoothingTerms & { names?: Names },
  assets: readonly number[],
  size: number,
): Smoothing[] | undefined {
  if (smoothing === undefined) return undefined;
  if (typeof smoothing !== "object" || smoothing.length !== size)
    throw badArgument("smoothing", ` needs a value for each of the ${size} assets. Give a list, with 0 for none.`);
  const unfit = Array.from(smoothing).findIndex((value) => !isSmoothing(value ?? 0));
  if (unfit >= 0)
    throw badArgument(
      "smoothing",
      ` for ${assetName(names, unfit)} is ${smoothing[unfit]}. Give a number from 0 to below 1, or "auto".`,
    );
  const own = assets.map((i) => smoothing[i]);
  return own.some(Boolean) ? own : undefined;
}

/** A series less its mean. A gap becomes 0, and so adds nothing to a sum of products. */
export function movesOf(series: Vector): Vector {
  const known = series.includes(NaN) ? series.filter((value) => !Number.isNaN(value)) : series;
  const mean = sum(known) / known.length;
  return series.map((value) => value - mean || 0);
}

/** Σ xₜ xₜ₋₁ / Σ xₜ², or 0 where nothing moves. */
export function autocorrelationOf(moves: Vector): number {
  return dot(moves.subarray(1), moves.subarray(0, -1)) / dot(moves, moves) || 0;
}

/** The true returns behind all the rows but the first. `smoothing` has an entry for each column. */
export function unsmoothed(returns: Matrix, smoothing: readonly Smoothing[]): Matrix {
  const { rows, columns, data } = returns;
  const shares = smoothing.map((given, i) =>
    given === "auto" ? Math.max(0, autocorrelationOf(movesOf(column(returns, i)))) : given,
  );
  return matrixOf(Math.max(0, rows - 1), columns, (t, i) => {
    const [now, share] = [data[(t + 1) * columns + i], shares[i]];
    return share ? (now - share * data[t * columns + i]) / (1 - share) : now;
  });
}
