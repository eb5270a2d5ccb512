import { repairCovariance, scaleCorrelations } from "./covariance/correlations";
import { estimateCovariance, type EstimatorOptions } from "./covariance/estimators";
import type { GappedRows } from "./history/gaps";
import { periodReturns, type ReturnOptions } from "./history/returns";
import { type Rows, toRows } from "./linalg/matrix";
import { toFullRows } from "./linalg/symmetric";
import type { Reporting } from "./solve/solution";

export { type MatrixHealth, matrixHealth } from "./covariance/health";
export type { Estimator, EstimatorOptions } from "./covariance/estimators";
export { type Backtest, backtest, type BacktestOptions, type BacktestPeriod } from "./walk/backtest";
export type { ReturnOptions } from "./history/returns";
export { type Statistics, statistics } from "./history/statistics";
export { InputError } from "./input";
export type { Limit, Mandate } from "./limits/mandate";
export type { Matrix } from "./linalg/matrix";
export type { MeasureName, MeasureOptions } from "./measures";
export type { Measure, RiskMeasure } from "./measures/measure";
export {
  type Decomposition,
  scenarioContributions,
  type TargetOptions,
  targetVolatility,
  volatilityContributions,
} from "./portfolios/contributions";
export { expectedBudget } from "./portfolios/expected";
export { byFactorBudget, factorModelBudget, type FactorSolution } from "./portfolios/factors";
export { groupBudget } from "./portfolios/groups";
export { longShortBudget } from "./portfolios/longShort";
export { constrainedBudget, riskBudget } from "./portfolios/riskBudget";
export { generalBudget, scenarioBudget } from "./portfolios/scenario";
export * from "./decisions";
export { bands, type Bands, type BootstrapOptions } from "./strategies/bootstrap";
export { strategyOf, type StrategyOptions } from "./strategies/compose";
export type { MethodName } from "./strategies/methods";
export { compare, type Data, portfolio, type Portfolio } from "./strategies/portfolio";
export type { Allocation, Situation, Strategy } from "./strategies/strategy";
export { type Plan, type Walk, walkForward, type WalkOptions, type WalkPeriod } from "./walk/walk";
export type { InputFault } from "./faults";
export type { Cause, RisklessMix } from "./solve/cause";
export type { BudgetOptions, Solution, SolveOptions, Status, TraceRow } from "./solve/solution";

// Inside, matrices are flat typed arrays. These give them back as the arrays of rows that callers have.

/** Returns from positive prices given oldest first, and the row of prices at which each period ends. */
export function returnsFromPrices(
  prices: GappedRows,
  options?: ReturnOptions,
): { returns: number[][]; ends: number[] } {
  const { returns, ends } = periodReturns(prices, options);
  return { returns: toRows(returns), ends };
}

/** The covariance of returns given oldest first, one row per period. For `all-history`, NaN or null marks a gap. */
export function covariance(returns: GappedRows, options?: EstimatorOptions): number[][] {
  return toFullRows(estimateCovariance(returns, options));
}

export function covarianceFromCorrelations(volatilities: ArrayLike<number>, correlations: Rows): number[][] {
  return toFullRows(scaleCorrelations(volatilities, correlations));
}

/** Keeps the variances and takes the nearest valid correlations (Higham 2002). */
export function nearestCovariance(cov: Rows, options?: Reporting): number[][] {
  return toFullRows(repairCovariance(cov, options));
}
