import { repairCovariance, scaleCorrelations } from "./covariance/correlations";
import type { Rows } from "./linalg/matrix";
import { toFullRows } from "./linalg/symmetric";
import type { Reporting } from "./solve/solution";

export type { Changes, GapParts } from "./account/changes";
export type { Holding, Review } from "./account/review";
export { type MatrixHealth, matrixHealth } from "./covariance/health";
export type { Estimator, EstimatorOptions } from "./covariance/estimators";
export type {
  Breakdown,
  BreakdownOptions,
  BreakdownPart,
  NoTrades,
  Positions,
  TradeOptions,
  Trades,
} from "./decisions";
export { type Shock, type Stress, stress } from "./decisions";
export type { InputFault } from "./faults";
export type { DateLike } from "./history/dates";
export type { ReturnOptions } from "./history/returns";
export type { Smoothing } from "./history/smoothing";
export { type Statistics, statistics } from "./history/statistics";
export { InputError } from "./input";
export type { Limit, Mandate } from "./limits/mandate";
export type { Matrix } from "./linalg/matrix";
export type { MeasureName, MeasureOptions } from "./measures";
export type { Measure, RiskMeasure } from "./measures/measure";
export { type DatedEpisode, episodes, type ModelEpisodes } from "./model/episodes";
export { type ModelData, type Options, strategyOf } from "./model/options";
export { frontier, impliedReturns, outlook } from "./model/outlook";
export { bands, compare, type ModelPortfolio, portfolio } from "./model/portfolio";
export { type Rebalance, rebalance } from "./model/rebalance";
export type { Basis } from "./model/source";
export { type ModelPlan, type ModelWalk, walkForward } from "./model/walkForward";
export { type WhatChanged, whatChanged } from "./model/whatChanged";
export * from "./options/guarded";
export type { EfficientFrontier, FrontierPoint } from "./outlook/efficient";
export type { ImpliedReturns, Prospect } from "./outlook/prospect";
export type { Decomposition, TargetOptions } from "./portfolios/contributions";
export type { FactorSolution } from "./portfolios/factors";
export { groupBudget } from "./portfolios/groups";
export type { Cause, RisklessMix } from "./solve/cause";
export type { BudgetOptions, Solution, SolveOptions, Status, TraceRow } from "./solve/solution";
export type { Bands, BootstrapOptions } from "./strategies/bootstrap";
export type { StrategyOptions } from "./strategies/compose";
export type { MethodName } from "./strategies/methods";
export type { Data, Portfolio } from "./strategies/portfolio";
export type { Side } from "./strategies/sides";
export type { Allocation, Situation, Strategy } from "./strategies/strategy";
export type { Backtest, BacktestOptions, BacktestPeriod } from "./walk/backtest";
export type { WalkSummary } from "./walk/summary";
export type { Attribution, WalkViews } from "./walk/views";
export type { Plan, Walk, WalkOptions, WalkPeriod } from "./walk/walk";

// Inside, matrices are flat typed arrays. These give them back as the arrays of rows that callers have.

export function covarianceFromCorrelations(volatilities: ArrayLike<number>, correlations: Rows): number[][] {
  return toFullRows(scaleCorrelations(volatilities, correlations));
}

/** Keeps the variances and takes the nearest valid correlations (Higham 2002). */
export function nearestCovariance(cov: Rows, options?: Reporting): number[][] {
  return toFullRows(repairCovariance(cov, options));
}
