import { requireCovariance } from "../covariance/check";
import type { Covariance } from "../covariance/model";
import { type Mandate } from "../limits/mandate";
import { solveUnderLimits } from "../limits/solve";
import { diagonal, submatrix, type Symmetric, type SymmetricLike, toSymmetric } from "../linalg/symmetric";
import { deviationMeasure } from "../measures/deviation";
import { positiveScale, type RiskProblem } from "../solve/problem";
import { Holdings } from "../solve/holdings";
import type { BudgetOptions, Solution, SolveOptions } from "../solve/solution";
import { solveVolatility } from "../solve/volatility";

/** The assets with a budget, and their checked covariance. */
export function heldCovariance(
  cov: SymmetricLike,
  options: BudgetOptions,
): { holdings: Holdings; matrix: Symmetric; covariance: Covariance } {
  const whole = toSymmetric("cov", cov);
  const holdings = new Holdings(whole.size, options);
  const matrix = submatrix(whole, holdings.held);
  return { holdings, matrix, covariance: requireCovariance("cov", matrix, holdings.names) };
}

export function deviationProblem(
  holdings: Holdings,
  matrix: Symmetric,
  multiple = 1,
  means?: Float64Array,
): RiskProblem {
  const scale = positiveScale(diagonal(matrix).map((variance) => multiple * Math.sqrt(variance)));
  return { holdings, measure: deviationMeasure(matrix, multiple, means), scale };
}

/** Long-only weights, summing to 1, whose shares of volatility equal the budget. */
export function riskBudget(cov: SymmetricLike, options: SolveOptions = {}): Solution {
  const { holdings, covariance } = heldCovariance(cov, options);
  return solveVolatility(covariance, holdings, options);
}

/** The same under bounds and linear limits. */
export function constrainedBudget(cov: SymmetricLike, options: BudgetOptions & Mandate = {}): Solution {
  const { holdings, matrix, covariance } = heldCovariance(cov, options);
  const free = solveVolatility(covariance, holdings, { onProgress: options.onProgress });
  return solveUnderLimits(deviationProblem(holdings, matrix), free, options);
}
