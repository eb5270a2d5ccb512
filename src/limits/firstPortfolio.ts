// A mandate as the solver takes it, and a first portfolio inside it.
import { addToDiagonal, copyOf, diagonal, diagonalMatrix, type Symmetric } from "../linalg/symmetric";
import { dot, maxAbs, plus, scaled, spread, type Vector, zeros } from "../linalg/vector";
import type { Row } from "../qp/program";
import { type Quadratic, type Region, stepWithin, sumOfOne } from "../solve/region";
import type { Constraints } from "./mandate";
import type { TrackingError } from "./tracking";

/** A first portfolio keeps at least this share of each weight that it started from, where the limits let it. */
const KEPT = 0.01;
/** With no portfolio known to meet the limits, the weights may fall this far in search of one. */
const KEPT_IF_UNKNOWN = 1e-10;
/** This share of each variance is added to it, so that a singular covariance has one answer: the most spread of them. */
const RIDGE = 1e-12;

export function withRidge(cov: Symmetric): Symmetric {
  const [hessian, variances] = [copyOf(cov), diagonal(cov)];
  const largest = maxAbs(variances);
  addToDiagonal(
    hessian,
    variances.map((variance) => RIDGE * (variance || largest || 1)),
  );
  return hessian;
}

/** Each limit gives way by as much as `inside` passes it, which is rounding, so that they surely hold together. */
export function regionOf({ min, max, all, isLevered }: Constraints, inside?: Vector): Region {
  const rows = all.flatMap(({ kind, assets, coefficients, bound, equality }): Row[] => {
    if (kind !== "limit" || !assets.length) return [];
    const unit = maxAbs(coefficients);
    const dense = spread(scaled(coefficients, 1 / unit), assets, min.length);
    const reached = inside ? dot(dense, inside) : bound / unit;
    return [{ coefficients: dense, bound: equality ? reached : Math.max(reached, bound / unit), equality }];
  });
  return {
    min: min.map((least, i) => Math.min(least, inside?.[i] ?? least)),
    max: max.map((most, i) => Math.max(most, inside?.[i] ?? most)),
    isLevered,
    rows,
  };
}

function minimiserIn(region: Region, from: Vector, model: Quadratic, onStep?: () => void): Vector {
  const fixed = { ...region, rows: region.isLevered ? region.rows : [...region.rows, sumOfOne(from.length)], total: 1 };
  return plus(from, 1, stepWithin(fixed, from, model, undefined, onStep).direction);
}

/** The portfolio in the region that is nearest to `wanted`, by Σ (x − wanted)² / wanted. */
export function nearestIn(region: Region, wanted: Vector, inside?: Vector, onStep?: () => void): Vector {
  const size = wanted.length;
  const hessian = diagonalMatrix(wanted.map((weight) => 1 / Math.max(weight, KEPT / size)));
  const floors = wanted.map((weight, i) =>
    inside ? Math.min(KEPT * weight, inside[i] / 2) : KEPT_IF_UNKNOWN * weight,
  );
  return minimiserIn(region, wanted, { hessian, gradient: zeros(size), floors }, onStep);
}

/** The portfolio in the region with the least tracking error. */
export function nearestToBenchmark(
  region: Region,
  tracking: TrackingError,
  inside: Vector,
  onStep?: () => void,
): Vector {
  const model = { hessian: withRidge(tracking.cov), gradient: tracking.at(inside).slope, floors: zeros(inside.length) };
  return minimiserIn(region, inside, model, onStep).map((weight) => Math.max(0, weight));
}
