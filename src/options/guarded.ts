// The library's single-purpose functions, each with the options that it honours and those that it must not pass over.
import { estimateCovariance, type EstimatorOptions } from "../covariance/estimators";
import { type DateLike, toDates } from "../history/dates";
import type { GappedLike, GappedRows } from "../history/gaps";
import { periodReturns, type ReturnOptions } from "../history/returns";
import { toRows } from "../linalg/matrix";
import { toFullRows } from "../linalg/symmetric";
import type { Solution } from "../solve/solution";
import { guarded, MANDATE, TUNING } from "./guard";
import * as decisions from "../decisions";
import * as contributions from "../portfolios/contributions";
import * as expected from "../portfolios/expected";
import * as factors from "../portfolios/factors";
import * as longShort from "../portfolios/longShort";
import * as volatility from "../portfolios/riskBudget";
import * as scenario from "../portfolios/scenario";
import * as replay from "../walk/backtest";
import * as idle from "./idle";

const USE_PORTFOLIO = "Use portfolio, or leave it out";
const USE_REBALANCE = "Use rebalance, or leave it out";
const LEAVE_OUT = "Leave it out";
const SOLVER = `budget ${TUNING} method start stoppingRule`;
const SCENARIOS = "budget measure level probabilities";
const ONE_RECIPE = { ...idle.METHOD, ...idle.TARGET, ...idle.SIDE };
const ON_VOLATILITY = { ...ONE_RECIPE, ...idle.MEASURE };
const UNLIMITED = { ...ON_VOLATILITY, ...idle.LIMITS };

const rowsOf = (table: GappedLike): number => ("data" in table ? table.rows : table.length);

function chosen({ status, weights }: Pick<Solution, "status" | "weights">): idle.Outcome {
  return { portfolios: status === "converged" ? [weights] : [] };
}

/** Long-only weights, summing to 1, whose shares of volatility equal the budget. */
export const riskBudget = guarded("riskBudget", volatility.riskBudget, {
  at: 1,
  honours: SOLVER,
  refuses: [
    [ON_VOLATILITY, USE_PORTFOLIO],
    [idle.LIMITS, "Use constrainedBudget or portfolio"],
  ],
  outcome: chosen,
});

/** The same under bounds and linear limits. */
export const constrainedBudget = guarded("constrainedBudget", volatility.constrainedBudget, {
  at: 1,
  honours: `budget ${MANDATE}`,
  refuses: [[{ ...ON_VOLATILITY, ...idle.TURNOVER, ...idle.LINEAR_ONLY }, USE_PORTFOLIO]],
  outcome: chosen,
});

/** Budgets a risk measure on a table of returns, one row per scenario, under any limits. */
export const scenarioBudget = guarded("scenarioBudget", scenario.scenarioBudget, {
  at: 1,
  honours: `${SCENARIOS} ${MANDATE}`,
  refuses: [[{ ...ONE_RECIPE, ...idle.TURNOVER, ...idle.LINEAR_ONLY, ...idle.ESTIMATOR, ...idle.ROWS }, USE_PORTFOLIO]],
  outcome: (solution, [returns]) => ({ ...chosen(solution), rows: rowsOf(returns) }),
});

/** Budgets any convex risk that doubles when the weights double, given only its continuous contributions. */
export const generalBudget = guarded("generalBudget", scenario.generalBudget, {
  at: 2,
  honours: SOLVER,
  refuses: [[{ ...ONE_RECIPE, ...idle.LIMITS }, "Give portfolio your function as its measure"]],
  outcome: chosen,
});

/** Budgets ρ(x) = multiple × σ(x) − expectedReturns · x. */
export const expectedBudget = guarded("expectedBudget", expected.expectedBudget, {
  at: 3,
  honours: "budget",
  refuses: [[UNLIMITED, LEAVE_OUT]],
  outcome: chosen,
});

/** The one solution in the orthant given by `sides` (1 or −1). Absolute weights sum to 1. */
export const longShortBudget = guarded("longShortBudget", longShort.longShortBudget, {
  at: 2,
  honours: SOLVER,
  refuses: [[UNLIMITED, LEAVE_OUT]],
  outcome: chosen,
});

/** `riskBudget` for V = B F Bᵀ + diag(d), in time and memory linear in the assets. */
export const factorModelBudget = guarded("factorModelBudget", factors.factorModelBudget, {
  at: 3,
  honours: SOLVER,
  refuses: [[UNLIMITED, "Give portfolio the whole covariance, or leave it out"]],
  outcome: chosen,
});

/** Budgets risk across factors (Cetingoz and Guéant): the least-variance weights with the budgeted exposures. */
export const byFactorBudget = guarded("byFactorBudget", factors.byFactorBudget, {
  at: 2,
  honours: "factorBudget",
  refuses: [
    [UNLIMITED, LEAVE_OUT],
    [idle.ASSET_BUDGET, "Give factorBudget"],
  ],
  outcome: chosen,
});

/** Where the volatility of any weights comes from. */
export const volatilityContributions = guarded("volatilityContributions", contributions.volatilityContributions, {
  at: 2,
  honours: "",
  refuses: [[idle.MEASURE, "Use scenarioContributions"]],
});

/** The same for any measure on returns. Tied scenarios are split so that the shares come nearest to `budget`. */
export const scenarioContributions = guarded("scenarioContributions", contributions.scenarioContributions, {
  at: 2,
  honours: SCENARIOS,
  refuses: [
    [idle.ROWS, "Give only the returns to use"],
    [idle.ESTIMATOR, "Use volatilityContributions on that covariance"],
  ],
  outcome: (_, [, returns]) => ({ rows: rowsOf(returns) }),
});

/** The weights scaled to an annual volatility, and the factor that did it. Undefined where they have no risk. */
export const targetVolatility = guarded("targetVolatility", contributions.targetVolatility, {
  at: 2,
  honours: "target periodsPerYear maxLeverage",
  refuses: [[idle.UNITS, "Divide a covariance in percent by 10,000"]],
});

/** Rebalances to the risk budget from the `window` rows before each date, never later ones. */
export const backtest = guarded("backtest", replay.backtest, {
  at: 1,
  honours: "budget estimator halfLife lags window every cost",
  refuses: [
    [
      {
        ...UNLIMITED,
        ...idle.UNITS,
        ...idle.SPAN,
        ...idle.FREQUENCY,
        ...idle.CURRENCIES,
        ...idle.SMOOTHING,
        ...idle.TRADING,
        ...idle.FINANCING,
      },
      "Use walkForward",
    ],
  ],
  outcome: ({ periods }, [returns]) => ({
    rows: rowsOf(returns),
    portfolios: periods.filter(({ turnover }) => turnover > 0).map(({ weights }) => weights),
    turnovers: periods.slice(1).map(({ turnover }) => turnover),
  }),
});

/** Volatility by asset, by group or by factor. Undefined where the weights have no risk. */
export const breakdown = guarded("breakdown", decisions.breakdown, {
  at: 2,
  honours: "groups loadings benchmark",
  refuses: [[idle.MEASURE, "Use scenarioContributions"]],
});

/** The trades, in whole lots, that bring the positions nearest to the weights. */
export const trades = guarded(
  "trades",
  guarded("trades", decisions.trades, {
    at: 1,
    honours: "lots",
    refuses: [
      [idle.LOT, "Here it means lots"],
      [idle.ACCOUNT, USE_REBALANCE],
    ],
  }),
  {
    at: 2,
    honours: "cash",
    refuses: [
      [{ ...idle.LOTS, ...idle.LOT }, "Put lots among the positions"],
      [idle.ACCOUNT, USE_REBALANCE],
    ],
  },
);

// Inside, matrices are flat typed arrays. These give them back as the arrays of rows that callers have.

/** Returns from positive prices given oldest first, and the row of prices at which each period ends. */
export const returnsFromPrices = guarded(
  "returnsFromPrices",
  (prices: GappedRows, options: Omit<ReturnOptions, "dates"> & { dates?: ArrayLike<DateLike> } = {}) => {
    const { returns, ends } = periodReturns(prices, { ...options, dates: options.dates && toDates(options.dates) });
    return { returns: toRows(returns), ends };
  },
  {
    at: 1,
    honours: "frequency type gaps",
    refuses: [[idle.SPAN, "Give only the prices to use, or use portfolio"]],
    outcome: ({ ends }) => ({ rows: ends.length }),
  },
);

/** The covariance of returns given oldest first, one row per period. For `all-history`, NaN or null marks a gap. */
export const covariance = guarded(
  "covariance",
  (returns: GappedRows, options?: EstimatorOptions) => toFullRows(estimateCovariance(returns, options)),
  {
    at: 1,
    honours: "estimator halfLife lags probabilities periodsPerYear",
    refuses: [[idle.ROWS, "Give only the returns to use, or use portfolio"]],
    outcome: (_, [returns]) => ({ rows: rowsOf(returns) }),
  },
);
