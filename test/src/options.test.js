import { execFileSync } from "node:child_process";
import { buildSync } from "esbuild";
import * as library from "../../src";
import { isoDate, serialOf } from "../../src/history/calendar";
import { sampleReturns } from "../support/markets.js";
import { list, random } from "../support/random.js";

const { backtest, bands, compare, covariance, portfolio, returnsFromPrices, riskBudget, strategyOf, walkForward } =
  library;
const returns = sampleReturns(random(7), 80, 3);
const serials = list(80, (t) => serialOf(2022, 1, 7) + 7 * t);
const dates = serials.map(isoDate);
const prices = returns.map((_, t) => list(3, (i) => returns.slice(0, t).reduce((p, row) => p * (1 + row[i]), 100)));
const cov = covariance(returns);
const holed = (rows, value = NaN) => rows.map((row, t) => (t === 50 ? [row[0], value, row[2]] : row));
const equal = () => ({ status: "converged", weights: [0.4, 0.3, 0.3] });
const onRisk = { of: "risk", coefficients: [1, 0, 0], relation: "<=", bound: 0.2 };
const loadings = [[1], [0.5], [0.2]];

const SOLVES = {
  riskBudget: (options) => riskBudget(cov, options),
  expectedBudget: (options) => library.expectedBudget(cov, [0, 0, 0], 2, options),
  longShortBudget: (options) => library.longShortBudget(cov, [1, 1, -1], options),
  factorModelBudget: (options) => library.factorModelBudget(loadings, [[1]], [1, 2, 3], options),
  byFactorBudget: (options) => library.byFactorBudget(cov, loadings, options),
  generalBudget: (options) => library.generalBudget((x) => x.map((weight, i) => weight * (i + 1)), 3, options),
  backtest: (options) => backtest(returns, { window: 70, ...options }),
};

describe.each(Object.entries(SOLVES))("%s", (name, solve) => {
  test.each([
    { max: 0.34 },
    { min: [0, 0.99, 0] },
    { limits: [{ coefficients: [1, 0, 0], relation: "=", bound: 0.123 }] },
    { maxTurnover: 1e-6, current: [1, 0, 0] },
    { targetVolatility: 0.1 },
    { method: "hrp" },
  ])("refuses %j", (options) => expect(() => solve(options)).toThrow(Object.keys(options)[0]));

  test("keeps its answer beside keys that change nothing", () => {
    const idle = { max: 9, min: -9, measure: "volatility", estimator: "sample", limits: [], targetVolatility: null };
    const spare = { name: "Core", label: "A", currency: "EUR", id: 7, date: "today", notes: "", target: 0.1 };
    expect(solve({ ...idle, ...spare })).toEqual(solve({}));
  });
});

test.each([
  ["cannot honour measure", () => library.constrainedBudget(cov, { measure: "cvar" })],
  ["cannot honour maxTurnover", () => library.constrainedBudget(cov, { current: [1, 0, 0], maxTurnover: 0.1 })],
  ["cannot honour window", () => library.scenarioBudget(returns, { window: 40 })],
  ["cannot honour estimator", () => library.scenarioBudget(returns, { measure: "volatility", estimator: "ewma" })],
  ["cannot honour frequency", () => covariance(returns, { dates, frequency: "monthly" })],
  ["cannot honour from", () => returnsFromPrices(prices, { dates, from: "2022-06-01" })],
  ["cannot honour budget", () => library.byFactorBudget(cov, loadings, { budget: [1] })],
  ["cannot honour rebalance", () => backtest(returns, { window: 40, rebalance: 4 })],
  ["cannot honour every", () => walkForward(returns, [{ window: 40, every: 4 }])],
  [
    "cannot honour units",
    () => library.targetVolatility([1, 0, 0], cov, { target: 0.1, periodsPerYear: 1, units: "percent" }),
  ],
  ["cannot honour measure", () => library.breakdown([1, 0, 0], cov, { measure: "cvar" })],
  ["cannot honour lots", () => library.trades([1], { quantities: [1], prices: [1] }, { lots: [10] })],
  ["cannot honour type", () => portfolio({ prices }, { type: "log" })],
  ["cannot honour max", () => walkForward(returns, [{ strategy: equal, window: 40, max: 0.35 }])],
  ["cannot honour window", () => bands({ returns }, (situation) => strategyOf({ window: 40 })(situation))],
  ["measures only functions", () => compare({ returns }, [{}], { measure: "cvar" })],
  ["means targetVolatility", () => portfolio({ cov }, { targetVolatilty: 0.1 })],
  ["means targetVolatility", () => strategyOf({ "target volatility": 0.1 })],
  ["means window", () => compare({ returns }, [{ windw: 40 }])],
  ["means halfLife", () => covariance(returns, { "half-life": 9 })],
  ["means budget", () => riskBudget(cov, { budgets: [1, 2, 3] })],
  ["means max", () => library.constrainedBudget(cov, { mxa: 0.4 })],
  ["means lots", () => library.trades([1], { quantities: [1], prices: [1], lot: [10] })],
  ["cannot honour limits", () => library.constrainedBudget(cov, { limits: [onRisk] })],
  ["cannot honour limits", () => library.scenarioBudget(returns, { limits: [onRisk] })],
  ["cannot honour limits", () => riskBudget(cov, { limits: [{ ...onRisk, bound: 0.99 }] })],
  ['"finl" is unknown', () => portfolio({ cov }, { limitsOn: "finl" })],
  ["cannot honour deposit", () => library.trades([1], { values: [1] }, { deposit: 10 })],
  ["cannot honour multiplier", () => library.trades([1], { quantities: [1], prices: [1], multiplier: [50] })],
  ["cannot honour fx", () => covariance(returns, { fx: ["EURUSD", null, null] })],
  ['"montly" is unknown', () => walkForward({ returns, dates }, [{ window: 40, rebalance: "montly" }])],
  ['"montly" is unknown', () => portfolio({ prices, dates }, { frequency: "montly" })],
  ['"percnt" is unknown', () => portfolio({ returns }, { units: "percnt" })],
  ["milliseconds", () => walkForward(returns, [{ window: 40 }], { dates: dates.map(Date.parse) })],
  ["from is 2022, which is no date", () => portfolio({ prices, dates }, { from: 2022 })],
  ["no date", () => portfolio({ prices, dates }, { to: "2023-02-30" })],
  ["no date", () => portfolio({ prices, dates }, { to: "01/02/2023" })],
  ["no date", () => portfolio({ prices, dates }, { to: new Date(NaN) })],
  ["oldest first", () => returnsFromPrices(prices, { dates: dates.toReversed() })],
  ["as is row 1", () => portfolio({ prices, dates: dates.with(1, dates[0]) })],
  ["79 values for 80 rows", () => portfolio({ prices, dates: dates.slice(1) })],
  ["must be positive", () => portfolio({ prices: holed(prices, 0) })],
  ["the dates are weekly", () => portfolio({ prices, dates }, { periodsPerYear: 12 })],
  ['gaps: "drop"', () => portfolio({ returns: holed(returns) })],
  ["Asset 2 at period 51", () => walkForward(holed(returns), [{ strategy: equal, window: 20 }])],
  ["corrupt the value", () => portfolio({ returns: holed(returns), dates }, { gaps: "drop", frequency: "monthly" })],
  ["corrupt the drawdown", () => portfolio({ returns: holed(returns) }, { gaps: "drop", measure: "cdar" })],
  ["no probabilities", () => portfolio({ returns }, { probabilities: list(80, () => 1), window: 40 })],
])("refusal %#: %s", (message, call) => {
  expect(call).toThrow(library.InputError);
  expect(call).toThrow(message);
});

test("one object of options serves each step from prices to weights", () => {
  const options = { dates, frequency: "monthly", estimator: "ledoit-wolf", budget: [1, 2, 3], max: 0.99 };
  const monthly = returnsFromPrices(prices, options).returns;
  const { weights, span, periodsPerYear } = portfolio({ prices }, options);
  expect(riskBudget(covariance(monthly, options), options).weights).toEqual(weights);
  expect(portfolio({ returns: monthly }, options).weights).toEqual(weights);
  expect([span, periodsPerYear]).toEqual([["2022-02-25", dates[79]], 12]);
});

test("what strategyOf made keeps its settings, and a setting among the data counts", () => {
  const last = { returns: returns.slice(-30) };
  expect(bands({ returns }, strategyOf({ window: 30 }), { draws: 9 })).toEqual(bands(last, { draws: 9 }));
  expect(compare({ returns }, [strategyOf({ window: 30 })])[0].weights).toEqual(portfolio(last).weights);
  expect(portfolio({ returns, window: 30 })).toEqual(portfolio(last));
});

test("probabilities stay with their rows", () => {
  const probabilities = list(80, (t) => 1 + (t % 5));
  expect(portfolio({ returns, dates }, { probabilities, from: dates[20] }).weights).toEqual(
    portfolio({ returns: returns.slice(20) }, { probabilities: probabilities.slice(20) }).weights,
  );
});

test("a walk's rows are those of its data", () => {
  const [{ periods }] = walkForward({ prices, dates }, [{ window: 10, from: dates[20] }]);
  expect(periods[0]).toMatchObject({ row: 30, date: dates[30] });
});

test.each(["UTC", "America/Los_Angeles", "America/Sao_Paulo", "Europe/London", "Asia/Kolkata", "Pacific/Kiritimati"])(
  "a Date means its own day in %s",
  (TZ) => {
    const [{ text }] = buildSync({
      entryPoints: ["src/history/dates.ts"],
      bundle: true,
      write: false,
      globalName: "lib",
    }).outputFiles;
    const program = `${text}
      const each = (make) => Array.from({ length: 365 }, (_, t) => make(t + 1));
      const [local, utc] = [each((day) => new Date(2018, 0, day)), each((day) => new Date(Date.UTC(2018, 0, day)))];
      const forms = [local, utc, each((day) => new Date(2018, 0, day, 16)), JSON.parse(JSON.stringify(local))];
      console.log(JSON.stringify(forms.map((dates) => lib.toDates(dates).map(Math.floor))));`;
    const days = JSON.parse(execFileSync(process.execPath, { input: program, env: { TZ } }));
    expect(days).toEqual(list(4, () => list(365, (t) => serialOf(2018, 1, 1) + t)));
  },
);
