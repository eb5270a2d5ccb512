import { assetName, badArgument, type Names, short } from "../input";
import { firstBadPivot } from "../linalg/cholesky";
import { diagonal, entry, submatrix, type Symmetric } from "../linalg/symmetric";
import { indicesWhere, scaled, type Vector } from "../linalg/vector";
import { lanczos } from "./lanczos";
import { correlationsOf, type Covariance, fullCovariance } from "./model";

/** Published correlation tables are rounded, so eigenvalues down to this are accepted. */
const EIGENVALUE_FLOOR = -0.05;
/** Lets an eigenvalue exactly at the floor pass, whichever way its pivot rounds. */
const PIVOT_ROUNDING = 1e-12;
/** A singular matrix has eigenvalues this far either side of 0, by rounding alone. */
const ZERO_EIGENVALUE = 1e-13;
/** Solvers multiply two variances, which overflows a little above this. */
const LARGEST_VARIANCE = 1e150;
/** A random start is this many times short of its usual part on an eigenvector about once in a hundred. */
const START_SHORTFALL = 1e4;
/** Where this many products have not decided, a factorisation does. */
const MOST_PRODUCTS = 100;
/** Up to this many assets, eigenvalues are exact. */
export const EXACT_SIZE = 200;

/** The Lanczos polynomial at one point, a step at a time. It stays positive while no eigenvalue is seen below there. */
function polynomialAt(point: number): (alpha: number, beta: number) => number {
  let [previous, current, lastBeta] = [0, 1, 0];
  return (alpha, beta) => {
    [previous, current, lastBeta] = [current, ((alpha - point) * current - lastBeta * previous) / beta, beta];
    return current;
  };
}

/**
 * What a few products show, if they show that no eigenvalue lies below the floor. With pₖ the Lanczos polynomials, at
 * most 1 / Σ pₖ(floor)² of the start vector lies on such eigenvectors, while a random start has about 1 / N on each.
 */
function byProducts(covariance: Covariance): { indefinite: boolean } | undefined {
  const [atFloor, atZero] = [polynomialAt(EIGENVALUE_FLOOR), polynomialAt(-ZERO_EIGENVALUE)];
  let [total, indefinite] = [1, false];
  for (const [alpha, beta] of lanczos(correlationsOf(covariance), MOST_PRODUCTS)) {
    const value = atFloor(alpha, beta);
    if (!(value > 0)) return undefined;
    indefinite ||= atZero(alpha, beta) < 0;
    total += value * value;
    if (total > START_SHORTFALL * covariance.variances.length) return { indefinite };
  }
  return undefined;
}

export function requireVariances(argument: string, variances: Vector, names: Names): void {
  const bad = variances.findIndex((variance) => !(variance >= 0 && variance < LARGEST_VARIANCE));
  if (bad < 0) return;
  const fault = variances[bad] < 0 ? "negative" : "too large";
  throw badArgument(
    argument,
    `: the variance of ${assetName(names, bad)} is ${fault} (${short(variances[bad])}). Check the diagonal.`,
  );
}

/** Refuses a matrix that no set of assets could have. One that passes may have a negative eigenvalue all the same. */
export function requireCovariance(argument: string, matrix: Symmetric, names: Names): Covariance {
  const covariance = fullCovariance(matrix);
  const { variances } = covariance;
  requireVariances(argument, variances, names);
  for (const i of indicesWhere(matrix.size, (i) => variances[i] === 0)) {
    const [other] = indicesWhere(matrix.size, (j) => entry(matrix, i, j) !== 0);
    if (other === undefined) continue;
    throw badArgument(
      argument,
      `: ${assetName(names, i)} has no variance, yet a covariance with ${assetName(names, other)}. Give its variance.`,
    );
  }
  const risky = indicesWhere(matrix.size, (i) => variances[i] > 0);
  const checked = submatrix(matrix, risky);
  const seen = checked.size > EXACT_SIZE && byProducts(checked === matrix ? covariance : fullCovariance(checked));
  if (seen) return { ...covariance, ...seen };
  if (firstBadPivot(checked, scaled(diagonal(checked), ZERO_EIGENVALUE)) < 0) return covariance;
  const pivot = firstBadPivot(checked, scaled(diagonal(checked), PIVOT_ROUNDING - EIGENVALUE_FLOOR));
  if (pivot < 0) return { ...covariance, indefinite: true };
  const asset = assetName(names, risky[pivot]);
  throw badArgument(
    argument,
    `: these correlations are impossible together (an eigenvalue is below ${EIGENVALUE_FLOOR}), first at ${asset}. Check its entries, or repair the matrix with nearestCovariance.`,
    { kind: "impossible correlations", argument, asset, floor: EIGENVALUE_FLOOR },
  );
}
