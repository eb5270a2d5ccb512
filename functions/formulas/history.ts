import {
  completeReturns,
  NoAnswer,
  readBudget,
  readTable,
  refuseProbabilities,
  requireDaysPerYear,
  requireFullMatrixSize,
  requirePeriodsPerYear,
  warnOfCalmPercent,
  warnOfFewRows,
  warnOfManyLags,
  warnOfThinTail,
} from "../../sheets/read";
import { takesGaps, takesOption } from "../../src/covariance/estimators";
import { lagsOf } from "../../src/covariance/neweyWest";
import { periodName } from "../../src/history/history";
import { type Statistics, statistics } from "../../src/history/statistics";
import { backtest as runBacktest } from "../../src/walk/backtest";
import { number, numberOr, worksheetFunction } from "../declare";
import { tableFacts } from "../facts";
import { dataOfTable, problemOfArguments } from "../problem";
import { ifFinite } from "../spill";
import { causeMessage } from "../wording";
import { BUDGET, ESTIMATOR, HALF_LIFE, RETURNS } from "./parameters";
import { courseOf, timesOf, weightingOf } from "./weighting";

export const backtest = worksheetFunction({
  name: "RISKBUDGET.BACKTEST",
  help: "Return, value, turnover and weights of a rebalanced risk budget, beside equal weight.",
  parameters: {
    returns: RETURNS,
    window: number("Number of past rows behind each rebalance.", "the number of rows behind each estimate, such as 52"),
    every: numberOr(1, "Periods between rebalances."),
    budget: BUDGET,
    cost: numberOr(0, "Cost per unit of turnover: 0.001 is 10 basis points."),
    estimator: ESTIMATOR,
    halfLife: HALF_LIFE,
  },
  body(call, given) {
    const whole = readTable("returns", given.returns, "returns", call.findings);
    requireFullMatrixSize("returns", whole.assets.size);
    refuseProbabilities(whole, "a backtest needs rows in order");
    const { assets, budget } = readBudget(given.budget, whole.assets, call.findings);
    const table = completeReturns({ ...whole, assets }, { weights: budget, compounding: true, inOrder: true });
    const { window, estimator } = given;
    if (takesGaps(estimator))
      call.findings.warn(
        "estimator",
        `a backtest uses only the span that all assets share, so ${estimator} is population here. To let an asset enter late, use RISKBUDGET.WALKFORWARD.`,
      );
    warnOfFewRows("window", window, table.held.length, call.findings, estimator);
    const { every, cost, halfLife } = given;
    call.data = tableFacts(whole, table);
    const lags = takesOption(estimator, "lags") ? lagsOf(call.data) : undefined;
    if (lags) warnOfManyLags("window", lags, window, call.findings);
    const settings = { window, rebalance: every, cost, estimator, halfLife, lags };
    call.problem = problemOfArguments(dataOfTable(whole), assets, { budget }, settings);
    const { periods, failure } = runBacktest(table.values, {
      ...settings,
      every,
      budget,
      names: assets.names,
      onProgress: call.onProgress,
    });
    if (failure)
      throw new NoAnswer(
        `The rebalance for ${periodName(table, failure.row)} failed. ${failure.solution.cause && causeMessage(failure.solution.cause, assets.names)} A longer window may help.`,
      );

    const times = timesOf(table, periods);
    const weighting = { ...weightingOf(assets, periods[periods.length - 1].weights), asOf: times.dates.at(-1) };
    const { order } = weighting;
    const equal = periods.map(({ equalWeight }) => equalWeight);
    return {
      kind: "walk",
      view: "backtest",
      ...times,
      periodsPerYear: call.data.periodsPerYear,
      strategies: [courseOf("Risk budget", periods), courseOf("Equal weight", equal)],
      weights: {
        labels: order.map((i) => assets.label(i)),
        rows: periods.map(({ weights }) => order.map((i) => weights[i])),
      },
      weighting,
    };
  },
});

const STATISTICS: [string, keyof Statistics][] = [
  ["Annual return", "annualReturn"],
  ["Volatility", "volatility"],
  ["Sharpe ratio", "sharpeRatio"],
  ["Max drawdown", "maxDrawdown"],
  ["CVaR 95%", "cvar95"],
];

export const stats = worksheetFunction({
  name: "RISKBUDGET.STATS",
  help: "Annual return, volatility, Sharpe ratio, maximum drawdown and CVaR of each column of returns.",
  parameters: {
    returns: RETURNS,
    periodsPerYear: number(
      "12 for monthly returns, 52 for weekly, 252 for daily.",
      "12 for monthly returns, 52 for weekly, 252 for daily",
    ),
    riskFree: numberOr(0, "Annual risk-free rate."),
  },
  body(call, given) {
    // The largest fall is the same read forwards or backwards, so the order of rows does not matter.
    const whole = readTable("returns", given.returns, "returns", call.findings);
    refuseProbabilities(whole, "these statistics need rows in order");
    const table = completeReturns(whole, { compounding: true, separately: true });
    const { values, assets } = table;
    const { periodsPerYear } = given;
    requireDaysPerYear(table, periodsPerYear);
    requirePeriodsPerYear(table, periodsPerYear);
    warnOfCalmPercent(table, periodsPerYear);
    const series = statistics(values, periodsPerYear, given.riskFree);
    warnOfThinTail("returns", values.rows, 0.95, call.findings);
    const cells = [
      ["Statistic", ...series.map((_, i) => assets.label(i))],
      ...STATISTICS.map(([label, key]) => [label, ...series.map((one) => ifFinite(one[key]))]),
    ];
    return { kind: "table", cells };
  },
});
