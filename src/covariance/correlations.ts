import { assetName, badArgument, type Names, nonNegative, short } from "../input";
import { firstBadPivot } from "../linalg/cholesky";
import {
  diagonal,
  entry,
  scaledBy,
  type Symmetric,
  type SymmetricLike,
  symmetricOf,
  toSymmetric,
} from "../linalg/symmetric";
import { maxAbs, reciprocals } from "../linalg/vector";
import type { Reporting } from "../solve/solution";
import { requireVariances } from "./check";
import { nearestCorrelations } from "./nearest";

/** A correlation that was computed in single precision can miss 1 by this much. */
const CORRELATION_ROUNDING = 1e-6;
/** A valid but singular matrix has pivots that round below 0 by up to this part of a variance. */
const SINGULAR_ROUNDING = 1e-13;
/** A "correlation" beyond this comes from a wrong diagonal, not from noise. */
const LARGEST_REPAIRABLE = 100;

export function scaleCorrelations(
  volatilities: ArrayLike<number>,
  correlations: SymmetricLike,
  names?: Names,
): Symmetric {
  const matrix = toSymmetric("correlations", correlations);
  const checked = symmetricOf(matrix.size, (i, j) => {
    const value = entry(matrix, i, j);
    if (i === j ? Math.abs(value - 1) <= CORRELATION_ROUNDING : Math.abs(value) <= 1 + CORRELATION_ROUNDING)
      return i === j ? 1 : value;
    const [first, second] = [assetName(names, j), assetName(names, i)];
    throw badArgument(
      "correlations",
      i === j
        ? `: the diagonal must be 1, but is ${short(value)} for ${first}. Give correlations, not covariances or percentages.`
        : `: ${first} with ${second} is ${short(value)}. A correlation lies between -1 and 1.`,
    );
  });
  return scaledBy(checked, nonNegative("volatilities", volatilities, matrix.size, names));
}

/** Keeps the variances and takes the nearest valid correlations. */
export function repairCovariance(cov: SymmetricLike, { names, onProgress }: Reporting = {}): Symmetric {
  const matrix = toSymmetric("cov", cov);
  const variances = diagonal(matrix);
  requireVariances("cov", variances, names);
  if (
    firstBadPivot(
      matrix,
      variances.map((variance) => SINGULAR_ROUNDING * variance || Number.MIN_VALUE),
    ) < 0
  )
    return matrix;
  const volatilities = variances.map(Math.sqrt);
  const correlations = scaledBy(matrix, reciprocals(volatilities));
  const nearest = maxAbs(correlations.lower) <= LARGEST_REPAIRABLE && nearestCorrelations(correlations, onProgress);
  if (!nearest)
    throw badArgument("cov", " is too far from any covariance to repair. Check that its diagonal holds the variances.");
  return symmetricOf(matrix.size, (i, j) =>
    i === j ? variances[i] : entry(nearest, i, j) * volatilities[i] * volatilities[j],
  );
}
