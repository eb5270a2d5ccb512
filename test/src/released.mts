// A program written against the declarations of the first release, which must keep compiling.
import * as lib from "riskbudget";

declare const cov: number[][];
declare const flat: lib.Matrix;
declare const dates: Float64Array;
declare const measure: lib.Measure;

const limit: lib.Limit = { coefficients: [1, 0], relation: "<=", bound: 0.5 };
const mandate: lib.Mandate = { min: 0, max: [1, 1], limits: [limit], turnover: { from: [1, 0], max: 1 } };
const budget: lib.BudgetOptions = { budget: [1, 2], names: ["A", "B"], onProgress: () => {} };
const solve: lib.SolveOptions = { ...budget, method: "paper", stoppingRule: "paper" };
const risk: lib.MeasureOptions = { measure, level: 0.9 };
const estimate: lib.EstimatorOptions = { estimator: "ewma" satisfies lib.Estimator, halfLife: 9 };
const options: lib.StrategyOptions = {
  method: "hrp" satisfies lib.MethodName,
  measure: "cvar" satisfies lib.MeasureName,
};
const data: lib.Data = { returns: flat, held: [1, 0] };
const own: lib.Strategy = ({ held }: lib.Situation): lib.Allocation => ({
  status: "converged",
  weights: [held?.[0] ?? 1],
});
const plan: lib.Plan = { strategy: lib.strategyOf(options), window: 52, rebalance: "monthly" };
const walking: lib.WalkOptions = { dates };
const drawing: lib.BootstrapOptions = { draws: 9, estimator: "all-history" };
const taking: lib.ReturnOptions = { dates, frequency: "monthly", gaps: "keep" };
const testing: lib.BacktestOptions = { window: 52, every: 4 };
const target: lib.TargetOptions = { target: 0.1, periodsPerYear: 12 };
const positions: lib.Positions = { values: [1] };

export const solutions: lib.Solution[] = [
  lib.riskBudget(cov, solve),
  lib.constrainedBudget(cov, { ...budget, ...mandate }),
  lib.scenarioBudget(flat, { ...risk, ...mandate }),
  lib.generalBudget((x) => x, 2, solve),
  lib.expectedBudget(cov, [0, 0], 2, budget),
  lib.longShortBudget(cov, [1, -1], solve),
  lib.factorModelBudget(cov, cov, [1, 1], { factorNames: ["F"] }),
  lib.byFactorBudget(cov, cov) satisfies lib.FactorSolution,
];
export const parts: lib.Decomposition[] = [
  lib.volatilityContributions([1], cov, ["A"]),
  lib.scenarioContributions([1], cov, risk),
];
export const tables: number[][][] = [
  lib.covariance([[null]], estimate),
  lib.returnsFromPrices(cov, taking).returns,
  lib.nearestCovariance(lib.covarianceFromCorrelations([1], cov)),
];
export const portfolios: lib.Portfolio[] = [
  lib.portfolio(data, options),
  ...lib.compare({ cov }, [options, own, { method: "current" }], risk),
  { status: "converged", weights: [], shares: [], volatility: 0, diversificationRatio: 1 },
];
export const walks: lib.Walk[] = [
  ...lib.walkForward(cov, [plan], walking),
  ...lib.walkForward(flat, [plan]),
  { periods: [] },
];
export const inline = lib.walkForward(cov, [{ strategy: (situation) => own(situation), window: 2 }]);
export const others = [
  lib.bands(data, own, drawing) satisfies lib.Bands,
  lib.bands(data, (situation) => own(situation)),
  lib.compare(data, [(situation) => own(situation)]),
  lib.backtest(cov, testing) satisfies lib.Backtest,
  lib.statistics(cov, 12) satisfies lib.Statistics[],
  lib.targetVolatility([1], cov, target)?.factor,
  lib.breakdown([1], cov, {} satisfies lib.BreakdownOptions) satisfies lib.Breakdown | undefined,
  lib.stress([1], cov, [] satisfies lib.Shock[]) satisfies lib.Stress,
  lib.trades([1], positions, {} satisfies lib.TradeOptions) satisfies lib.Trades | lib.NoTrades,
  lib.matrixHealth(cov) satisfies lib.MatrixHealth,
  lib.groupBudget(["A"], new Map([["A", 1]])),
  new lib.InputError("").fault satisfies lib.InputFault | undefined,
  plan.strategy({ returns: flat }).cause satisfies lib.Cause | undefined,
  (walking.dates?.[0] ?? 0) + (taking.dates?.[0] ?? 0),
];
export type Others = [
  lib.BacktestPeriod,
  lib.BreakdownPart,
  lib.RiskMeasure,
  lib.RisklessMix,
  lib.Status,
  lib.TraceRow,
  lib.WalkPeriod,
];
