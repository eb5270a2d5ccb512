import { type EstimatorOptions, toReturns } from "../covariance/estimators";
import { lagsOf } from "../covariance/neweyWest";
import { badArgument, InputError, requireWhole } from "../input";
import { type MatrixLike, matrixOf } from "../linalg/matrix";
import { toBudget } from "../solve/holdings";
import type { BudgetOptions, Solution } from "../solve/solution";
import { strategyOf } from "../strategies/compose";
import type { Performance } from "./account";
import { walkForward, type WalkPeriod } from "./walk";

export interface BacktestOptions extends BudgetOptions, Pick<EstimatorOptions, "estimator" | "halfLife" | "lags"> {
  /** The number of rows behind each estimate. */
  window: number;
  /** Periods between rebalances. Default 1. */
  every?: number;
  /** Per unit of turnover: 0.001 is 10 basis points. Default 0. */
  cost?: number;
}

export interface BacktestPeriod extends WalkPeriod {
  /** 1/N of the assets with a budget, under the same rules. */
  equalWeight: Performance;
}

export interface Backtest {
  periods: BacktestPeriod[];
  /** Where a window had no solution, the periods stop before its row. */
  failure?: { row: number; solution: Solution };
}

const performanceOf = ({ return: net, value, turnover }: Performance): Performance => ({
  return: net,
  value,
  turnover,
});

/** Rebalances to the risk budget from the `window` rows before each date, never later ones. */
export function backtest(returns: MatrixLike, options: BacktestOptions): Backtest {
  if ("probabilities" in options && options.probabilities)
    throw new InputError("A backtest needs rows in order, so it takes no probabilities. Leave them out.");
  const all = toReturns(returns);
  const [window, every] = [requireWhole("window", options.window, 2), requireWhole("every", options.every ?? 1, 1)];
  const { cost = 0, budget, names, estimator, halfLife, onProgress } = options;
  if (window >= all.rows)
    throw badArgument(
      "window",
      ` is ${window}, but returns has only ${all.rows} rows. Shorten the window, or add history.`,
    );
  // A column with no budget may be anything, such as a rate in percent.
  const shares = toBudget(budget, all.columns, names);
  const table = matrixOf(all.rows, all.columns, (t, i) => (shares[i] ? all.data[t * all.columns + i] : 0));

  const lags = lagsOf(options);
  const plans = (["risk budget", "equal weight"] as const).map((method) => {
    return {
      strategy: strategyOf({ method, budget, names, estimator, halfLife, lags }),
      window,
      rebalance: every,
      cost,
    };
  });
  const [budgeted, equal] = walkForward(table, plans, { onProgress });
  const periods = budgeted.periods.map((period, k) => {
    return {
      row: period.row,
      ...performanceOf(period),
      weights: period.weights,
      equalWeight: performanceOf(equal.periods[k]),
    };
  });
  const { failure } = budgeted;
  const solution = failure?.allocation.solution;
  return solution ? { periods, failure: { row: failure.row, solution } } : { periods };
}
