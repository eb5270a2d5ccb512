// Γ₀ + Σ (1 − l / (lags + 1)) (Γₗ + Γₗᵀ), with Γₗ = Σ xₜ xₜ₋ₗᵀ / T (Newey and West 1987).
// Two rows that are l apart fall together in lags + 1 − l runs of lags + 1 rows. So this is one sum of the runs' squares,
// which costs no more than a plain covariance, and cannot have a negative eigenvalue.
import { isDaily } from "../history/spacing";
import { requireWhole } from "../input";
import { centred, emptyMatrix, type Matrix } from "../linalg/matrix";
import { gram, type Symmetric } from "../linalg/symmetric";
import { zeros } from "../linalg/vector";

export interface LagOptions {
  /** For `newey-west`: how many rows apart two returns may still move together. Default 20 on daily rows, and else 2. */
  lags?: number;
  periodsPerYear?: number;
}

export function lagsOf({ lags, periodsPerYear }: LagOptions): number {
  return lags ?? (isDaily(periodsPerYear) ? 20 : 2);
}

export function neweyWest(returns: Matrix, options: LagOptions): Symmetric {
  const { rows, columns, data } = centred(returns);
  const run = requireWhole("lags", lagsOf(options), 0) + 1;
  // A run that holds every row sums to 0.
  const reach = Math.min(run, rows);
  const runs = emptyMatrix(rows + reach - 1, columns);
  for (let at = 0; at < runs.data.length; at++) {
    const entering = at < data.length ? data[at] : 0;
    const leaving = at >= reach * columns ? data[at - reach * columns] : 0;
    runs.data[at] = (at >= columns ? runs.data[at - columns] : 0) + entering - leaving;
  }
  return gram(runs, zeros(runs.rows).fill(1 / (rows * run)));
}
