import { requireCovariance } from "../covariance/check";
import { assetName, badArgument, type Names, perAsset, short } from "../input";
import { firstBadPivot, solveAll } from "../linalg/cholesky";
import { diagonal, product, submatrix, type Symmetric, type SymmetricLike, toSymmetric } from "../linalg/symmetric";
import { indicesWhere, scaled, spread, sum, type Vector, vectorOf, zeros } from "../linalg/vector";

/** With an eigenvalue of the correlations below this, a regression would keep too few digits. */
const SINGULAR = 1e-10;

export interface Shock {
  /** Its position in the covariance. */
  asset: number;
  /** Its return, as a fraction. 0 holds it still. */
  move: number;
}

export interface Stress {
  /** Each asset's return. */
  moves: number[];
  /** Weight times move. They sum to `total`. */
  results: number[];
  total: number;
}

function movesByAsset(shocks: readonly Shock[], size: number, names: Names): Map<number, number> {
  if (!shocks.length) throw badArgument("shocks", " is empty. Give at least one asset and its return.");
  const moves = new Map<number, number>();
  for (const { asset, move } of shocks) {
    if (!Number.isInteger(asset) || asset < 0 || asset >= size)
      throw badArgument("shocks", ` has the asset ${asset}. Give a position from 0 to ${size - 1}.`);
    const name = assetName(names, asset);
    if (moves.has(asset)) throw badArgument("shocks", ` has ${name} twice. Remove one.`);
    if (!Number.isFinite(move)) throw badArgument("shocks", ` for ${name} is not a number.`);
    if (move < -1) {
      throw badArgument(
        "shocks",
        ` for ${name} is ${short(move)}, a loss of more than 100%. For ${short(move)}%, give ${short(move / 100)}.`,
      );
    }
    moves.set(asset, move);
  }
  return moves;
}

/** V₂₁V₁₁⁻¹s, for every asset. An asset with no variance says nothing about the others. */
function regression(matrix: Symmetric, given: ReadonlyMap<number, number>, names: Names): Vector {
  const variances = diagonal(matrix);
  const drivers = indicesWhere(matrix.size, (i) => given.has(i) && variances[i] > 0);
  if (!drivers.length || given.size === matrix.size) return zeros(matrix.size);
  const block = submatrix(matrix, drivers);
  const dependent = firstBadPivot(block, scaled(diagonal(block), -SINGULAR));
  const moves = vectorOf(drivers.length, (k) => given.get(drivers[k]) ?? 0);
  const solved = dependent < 0 && solveAll(block, zeros(drivers.length), [moves]);
  if (solved) return product(matrix, spread(solved[0], drivers, matrix.size));
  throw badArgument(
    "shocks",
    `: in cov, the other shocked assets already decide how ${assetName(names, drivers[Math.max(dependent, 0)])} moves. Remove its shock, or one of theirs.`,
  );
}

/** What a portfolio returns if some assets move by `shocks`, and the others by their regression on those. */
export function stress(
  weights: ArrayLike<number>,
  cov: SymmetricLike,
  shocks: readonly Shock[],
  { names }: { names?: Names } = {},
): Stress {
  const matrix = toSymmetric("cov", cov);
  const x = perAsset("weights", weights, matrix.size, names);
  const given = movesByAsset(shocks, matrix.size, names);
  requireCovariance("cov", matrix, names);
  const moves = Array.from(regression(matrix, given, names), (move, i) => given.get(i) ?? move);
  const results = moves.map((move, i) => x[i] * move + 0);
  return { moves, results, total: sum(results) };
}
