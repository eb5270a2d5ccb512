// What Excel shows while a formula is typed; the build turns it into functions.json. Names and argument order are
// permanent. Every type is `unknown`, so that Excel converts nothing before the range reader has seen it.

/**
 * Long-only weights, summing to 1, whose shares of volatility equal the budget.
 * @customfunction RISKBUDGET
 * @param cov Covariance matrix, with or without names; one triangle is enough.
 * @param budget Each asset's share of risk, in any units, with or without names. Omit for risk parity.
 * @param L Between 0 and 1: the factor by which each fixed-point step must shrink the residual. Default 0.5.
 * @param tolerance Largest accepted relative gap between a risk share and its budget. Default 1E-10.
 * @param maxIterations Most iterations to take. Default 10000.
 * @param start Starting weights, one per asset. They change the path, not the answer.
 * @param method "auto" (default), or "paper" for the algorithm exactly as published.
 * @cancelable
 * @requiresAddress
 */
export declare function riskBudget(
  cov: unknown[][],
  budget?: unknown[][],
  L?: unknown,
  tolerance?: unknown,
  maxIterations?: unknown,
  start?: unknown[][],
  method?: unknown,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]>;

/**
 * Weights that budget CVaR or another risk measure on a table of returns, under any limits.
 * @customfunction RISKBUDGET.SCENARIO
 * @param returns Returns: a row per period and a column per asset, with or without dates and names.
 * @param budget Each asset's share of risk, in any units, with or without names. Omit for risk parity.
 * @param measure cvar (default), volatility, semideviation, mad, expectile, evar, normal-var or normal-cvar, in quotes.
 * @param level Confidence level, such as 0.95 (default) or 95.
 * @param min Smallest weight: one number for all, or one per asset.
 * @param max Largest weight: one number for all, or one per asset. Type 100% for no cap.
 * @param limits One limit per row: a group or one coefficient per asset, then <=, >= or =, then the bound.
 * @param groups Each asset's group, in one or more columns, optionally after a column of asset names.
 * @param definition "closest" (default), or "proportional" for Richard and Roncalli's definition.
 * @cancelable
 * @requiresAddress
 */
export declare function scenario(
  returns: unknown[][],
  budget?: unknown[][],
  measure?: unknown,
  level?: unknown,
  min?: unknown[][],
  max?: unknown[][],
  limits?: unknown[][],
  groups?: unknown[][],
  definition?: unknown,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]>;

/**
 * Risk budget weights under bounds, group limits and linear limits.
 * @customfunction RISKBUDGET.CONSTRAINED
 * @param cov Covariance matrix, with or without names; one triangle is enough.
 * @param budget Each asset's share of risk, in any units, with or without names. Omit for risk parity.
 * @param min Smallest weight: one number for all, or one per asset.
 * @param max Largest weight: one number for all, or one per asset. Type 100% for no cap.
 * @param limits One limit per row: a group or one coefficient per asset, then <=, >= or =, then the bound.
 * @param groups Each asset's group, in one or more columns, optionally after a column of asset names.
 * @param definition "closest" (default), or "proportional" for Richard and Roncalli's definition.
 * @cancelable
 * @requiresAddress
 */
export declare function constrained(
  cov: unknown[][],
  budget?: unknown[][],
  min?: unknown[][],
  max?: unknown[][],
  limits?: unknown[][],
  groups?: unknown[][],
  definition?: unknown,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]>;

/**
 * Weights that budget a multiple of volatility less the expected return.
 * @customfunction RISKBUDGET.EXPECTED
 * @param cov Covariance matrix, with or without names; one triangle is enough.
 * @param expectedReturns One per asset, over the same period as cov.
 * @param multiple Volatilities that count as risk. It must exceed the best long-only Sharpe ratio.
 * @param budget Each asset's share of risk, in any units, with or without names. Omit for risk parity.
 * @cancelable
 * @requiresAddress
 */
export declare function expected(
  cov: unknown[][],
  expectedReturns: unknown[][],
  multiple: unknown,
  budget?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]>;

/**
 * Risk budget weights with chosen long and short sides. Absolute weights sum to 1.
 * @customfunction RISKBUDGET.LONGSHORT
 * @param cov Covariance matrix, with or without names; one triangle is enough.
 * @param sides For each asset, 1 or "long", -1 or "short".
 * @param budget Each asset's share of risk, in any units, with or without names. Omit for risk parity.
 * @cancelable
 * @requiresAddress
 */
export declare function longShort(
  cov: unknown[][],
  sides: unknown[][],
  budget?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]>;

/**
 * Risk budget weights from a factor model, for up to 20,000 assets.
 * @customfunction RISKBUDGET.FACTORMODEL
 * @param loadings Factor exposures: a row per asset and a column per factor.
 * @param factorCov Covariance matrix of the factors.
 * @param specificVariance Each asset's variance that the factors leave unexplained.
 * @param budget Each asset's share of risk, in any units, with or without names. Omit for risk parity.
 * @cancelable
 * @requiresAddress
 */
export declare function factorModel(
  loadings: unknown[][],
  factorCov: unknown[][],
  specificVariance: unknown[][],
  budget?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]>;

/**
 * Least-variance weights whose risk is budgeted across factors. They may be negative.
 * @customfunction RISKBUDGET.BYFACTOR
 * @param cov Covariance matrix, with or without names; one triangle is enough.
 * @param loadings Factor exposures: a row per asset and a column per factor.
 * @param factorBudget Each factor's share of risk. Omit for equal shares.
 * @cancelable
 * @requiresAddress
 */
export declare function byFactor(
  cov: unknown[][],
  loadings: unknown[][],
  factorBudget?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]>;

/**
 * The iterations of RISKBUDGET as a table, whether or not it converges.
 * @customfunction RISKBUDGET.TRACE
 * @param cov Covariance matrix, with or without names; one triangle is enough.
 * @param budget Each asset's share of risk, in any units, with or without names. Omit for risk parity.
 * @param L Between 0 and 1: the factor by which each fixed-point step must shrink the residual. Default 0.5.
 * @param tolerance Largest accepted relative gap between a risk share and its budget. Default 1E-10.
 * @param maxIterations Most iterations to take. Default 10000.
 * @param start Starting weights, one per asset. They change the path, not the answer.
 * @param method "auto" (default), or "paper" for the algorithm exactly as published.
 * @cancelable
 * @requiresAddress
 */
export declare function trace(
  cov: unknown[][],
  budget?: unknown[][],
  L?: unknown,
  tolerance?: unknown,
  maxIterations?: unknown,
  start?: unknown[][],
  method?: unknown,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]>;

/**
 * The status, iterations, risk and input notes of RISKBUDGET, whether or not it converges.
 * @customfunction RISKBUDGET.REPORT
 * @param cov Covariance matrix, with or without names; one triangle is enough.
 * @param budget Each asset's share of risk, in any units, with or without names. Omit for risk parity.
 * @param L Between 0 and 1: the factor by which each fixed-point step must shrink the residual. Default 0.5.
 * @param tolerance Largest accepted relative gap between a risk share and its budget. Default 1E-10.
 * @param maxIterations Most iterations to take. Default 10000.
 * @param start Starting weights, one per asset. They change the path, not the answer.
 * @param method "auto" (default), or "paper" for the algorithm exactly as published.
 * @cancelable
 * @requiresAddress
 */
export declare function report(
  cov: unknown[][],
  budget?: unknown[][],
  L?: unknown,
  tolerance?: unknown,
  maxIterations?: unknown,
  start?: unknown[][],
  method?: unknown,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]>;

/**
 * Each asset's marginal risk, risk contribution and share, for any weights.
 * @customfunction RISKBUDGET.CONTRIBUTIONS
 * @param weights Portfolio weights, one per asset, with or without names.
 * @param data A covariance matrix; or, with a measure, a table of returns.
 * @param measure "covariance" (default), or any measure of RISKBUDGET.SCENARIO.
 * @param level Confidence level, such as 0.95 (default) or 95.
 * @param budget Tied scenarios are split so that the shares come nearest to this. Default: equal.
 * @cancelable
 * @requiresAddress
 */
export declare function contributions(
  weights: unknown[][],
  data: unknown[][],
  measure?: unknown,
  level?: unknown,
  budget?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]>;

/**
 * Returns from prices, oldest first, keeping names and dates.
 * @customfunction RISKBUDGET.RETURNS
 * @param prices Prices: a row per date and a column per asset, in any date order.
 * @param frequency "all" (default), "weekly", "monthly" or "quarterly".
 * @param type "simple" (default) or "log".
 * @cancelable
 * @requiresAddress
 */
export declare function returns(
  prices: unknown[][],
  frequency?: unknown,
  type?: unknown,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]>;

/**
 * The covariance matrix of a table of returns, keeping names.
 * @customfunction RISKBUDGET.COV
 * @param returns Returns: a row per period and a column per asset, with or without dates and names.
 * @param estimator "sample" (default), "population", "ewma", "ledoit-wolf" or "constant-correlation".
 * @param periodsPerYear Multiplies the result: 12, 52 or 252 makes it annual. Default 1.
 * @param halfLife For "ewma": the number of periods over which a return's weight halves.
 * @cancelable
 * @requiresAddress
 */
export declare function cov(
  returns: unknown[][],
  estimator?: unknown,
  periodsPerYear?: unknown,
  halfLife?: unknown,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]>;

/**
 * A covariance matrix from volatilities and correlations.
 * @customfunction RISKBUDGET.COVFROMCORR
 * @param volatilities One per asset, with or without names.
 * @param correlations Correlation matrix, with or without names; one triangle is enough.
 * @cancelable
 * @requiresAddress
 */
export declare function covFromCorr(
  volatilities: unknown[][],
  correlations: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]>;

/**
 * Repairs a covariance matrix: keeps its variances and takes the nearest valid correlations.
 * @customfunction RISKBUDGET.NEARESTCOV
 * @param cov Covariance matrix, with or without names; one triangle is enough.
 * @cancelable
 * @requiresAddress
 */
export declare function nearestCov(
  cov: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]>;

/**
 * A budget per asset from a budget per group, split equally within each group.
 * @customfunction RISKBUDGET.GROUPBUDGET
 * @param groups Each asset's group, optionally after a column of asset names.
 * @param groupBudget A row per group: its name, then its budget.
 * @cancelable
 * @requiresAddress
 */
export declare function groupBudget(
  groups: unknown[][],
  groupBudget: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]>;

/**
 * Weights scaled to an annual volatility.
 * @customfunction RISKBUDGET.TARGETVOL
 * @param weights Portfolio weights, one per asset, with or without names.
 * @param cov Covariance matrix, with or without names; one triangle is enough.
 * @param target Annual volatility to reach, such as 10%.
 * @param periodsPerYear That of cov: 1 if annual, 12 if monthly, 52 if weekly, 252 if daily.
 * @param maxLeverage The most that the absolute weights may sum to.
 * @cancelable
 * @requiresAddress
 */
export declare function targetVol(
  weights: unknown[][],
  cov: unknown[][],
  target: unknown,
  periodsPerYear: unknown,
  maxLeverage?: unknown,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]>;

/**
 * Return, value, turnover and weights of a rebalanced risk budget, beside equal weight.
 * @customfunction RISKBUDGET.BACKTEST
 * @param returns Returns: a row per period and a column per asset, with or without dates and names.
 * @param window Number of past rows behind each rebalance.
 * @param every Periods between rebalances. Default 1.
 * @param budget Each asset's share of risk, in any units, with or without names. Omit for risk parity.
 * @param cost Cost per unit of turnover: 0.001 is 10 basis points. Default 0.
 * @param estimator "sample" (default), "population", "ewma", "ledoit-wolf" or "constant-correlation".
 * @param halfLife For "ewma": the number of periods over which a return's weight halves.
 * @cancelable
 * @requiresAddress
 */
export declare function backtest(
  returns: unknown[][],
  window: unknown,
  every?: unknown,
  budget?: unknown[][],
  cost?: unknown,
  estimator?: unknown,
  halfLife?: unknown,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]>;

/**
 * Annual return, volatility, Sharpe ratio, maximum drawdown and CVaR of each column of returns.
 * @customfunction RISKBUDGET.STATS
 * @param returns Returns: a row per period and a column per asset, with or without dates and names.
 * @param periodsPerYear 12 for monthly returns, 52 for weekly, 252 for daily.
 * @param riskFree Annual risk-free rate. Default 0.
 * @cancelable
 * @requiresAddress
 */
export declare function stats(
  returns: unknown[][],
  periodsPerYear: unknown,
  riskFree?: unknown,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]>;
