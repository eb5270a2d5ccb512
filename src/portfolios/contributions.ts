import { requireCovariance } from "../covariance/check";
import { toReturns } from "../covariance/estimators";
import { assetName, type Names, notAFraction, perAsset, requireBetween } from "../input";
import type { MatrixLike } from "../linalg/matrix";
import { diagonal, submatrix, type Symmetric, type SymmetricLike, toSymmetric } from "../linalg/symmetric";
import { dot, indicesWhere, scaled, times, type Vector } from "../linalg/vector";
import { measureOf, type MeasureOptions } from "../measures";
import { deviationMeasure } from "../measures/deviation";
import { marginalRiskNearest } from "../measures/ties";
import { toBudget } from "../solve/holdings";
import { NO_RISK } from "../solve/problem";
import type { BudgetOptions } from "../solve/solution";

export interface Decomposition {
  /** 0 for a portfolio with no risk, whose shares are NaN. */
  risk: number;
  marginalRisk: number[];
  /** They sum to `risk`. */
  contributions: number[];
  shares: number[];
}

function decomposition(x: Vector, marginal: Vector): Decomposition {
  const contributions = times(x, marginal);
  const risk = dot(x, marginal);
  return {
    risk,
    marginalRisk: Array.from(marginal),
    contributions: Array.from(contributions),
    shares: Array.from(scaled(contributions, 1 / risk)),
  };
}

/** Where the volatility of any weights comes from. */
export function volatilityContributions(weights: ArrayLike<number>, cov: SymmetricLike, names?: Names): Decomposition {
  const matrix: Symmetric = toSymmetric("cov", cov);
  const x = perAsset("weights", weights, matrix.size, names);
  const held = indicesWhere(x.length, (i) => x[i] !== 0);
  requireCovariance(
    "cov",
    submatrix(matrix, held),
    held.map((i) => assetName(names, i)),
  );
  const marginal = deviationMeasure(matrix).marginalRisk(x);
  const gross = dot(
    x.map(Math.abs),
    diagonal(matrix).map((variance) => Math.sqrt(Math.abs(variance))),
  );
  return decomposition(x, dot(x, marginal) > 0.1 * NO_RISK * gross ? marginal : marginal.fill(0));
}

/** The same for any measure on returns. Tied scenarios are split so that the shares come nearest to `budget`. */
export function scenarioContributions(
  weights: ArrayLike<number>,
  returns: MatrixLike,
  options: MeasureOptions & BudgetOptions = {},
): Decomposition {
  const table = toReturns(returns);
  const x = perAsset("weights", weights, table.columns, options.names);
  // An asset with no weight can have no share, so the default is parity among the others.
  const budget = toBudget(
    options.budget ?? (x.some(Boolean) ? x.map((weight) => (weight ? 1 : 0)) : undefined),
    x.length,
    options.names,
  );
  return decomposition(
    x,
    marginalRiskNearest(measureOf(table, options), x, budget, () => options.onProgress?.(0)),
  );
}

export interface TargetOptions {
  /** The annual volatility to reach. */
  target: number;
  /** That of `cov`: 1 if it is annual. */
  periodsPerYear: number;
  /** The most that the absolute weights may sum to. */
  maxLeverage?: number;
  names?: Names;
}

/** The weights scaled to an annual volatility, and the factor that did it. Undefined where they have no risk. */
export function targetVolatility(
  weights: ArrayLike<number>,
  cov: SymmetricLike,
  options: TargetOptions,
): { weights: number[]; factor: number; capped: boolean } | undefined {
  const { target, periodsPerYear, maxLeverage } = options;
  requireTarget(options);
  const { risk } = volatilityContributions(weights, cov, options.names);
  if (!(risk > 0)) return undefined;
  const given = Array.from(weights);
  const wanted = target / (risk * Math.sqrt(periodsPerYear));
  const factor = Math.min(
    wanted,
    (maxLeverage ?? Infinity) / given.reduce((total, weight) => total + Math.abs(weight), 0),
  );
  return { weights: given.map((weight) => weight * factor), factor, capped: factor < wanted };
}

export function requireTarget({ target, periodsPerYear, maxLeverage }: TargetOptions): void {
  if (target > 1) throw notAFraction("target", target);
  requireBetween("target", target, 0, Infinity);
  requireBetween("periodsPerYear", periodsPerYear, 0, Infinity);
  if (maxLeverage !== undefined) requireBetween("maxLeverage", maxLeverage, 0, Infinity);
}
