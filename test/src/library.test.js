import { bands, compare, InputError, portfolio, walkForward } from "../../src";
import { dateOf, isoDate, serialOf } from "../../src/history/calendar";
import { METHOD_NAMES } from "../../src/strategies/methods";
import { sampleCovariance, sampleReturns } from "../support/markets.js";
import { drawsFor, forDraws, oneOf } from "../support/property.js";
import { list } from "../support/random.js";
import { outcomeOf } from "../support/sheet.js";

const NAMES = ["Alder", "Birch", "Cedar", "Damson", "Elm"];
const ROWS = 220;
const sometimes = (draw, chance, make) => (draw.uniform() < chance ? make() : {});
const DATE_FORMS = [(serial) => serial, isoDate, dateOf, (serial) => new Date(`${isoDate(serial)}T00:00`)];

function tableOf(draw, kind, n, units) {
  const returns = sampleReturns(draw, ROWS, n);
  const scaled = returns.map((row) => row.map((value) => (units === "percent" ? 100 * value : value)));
  if (kind === "cov") return sampleCovariance(scaled);
  let level = list(n, () => 100);
  const rows = kind === "returns" ? scaled : returns.map((row) => (level = level.map((p, i) => p * (1 + row[i]))));
  const blank = (chance, from, to) => {
    const i = draw.whole(1, n - 1);
    if (draw.uniform() < chance) for (let t = from; t < to; t++) rows[t][i] = null;
  };
  const hole = draw.whole(60, ROWS - 20);
  blank(0.4, 0, draw.whole(1, 50));
  blank(0.2, ROWS - draw.whole(1, 15), ROWS);
  blank(0.3, hole, hole + 1);
  return rows;
}

function sampleSettings(draw, dates) {
  return {
    ...sometimes(draw, 0.35, () => ({ frequency: oneOf(draw, ["weekly", "monthly"]) })),
    ...sometimes(draw, 0.3, () => ({ from: dates[draw.whole(0, 70)] + draw.whole(0, 3) })),
    ...sometimes(draw, 0.3, () => ({ to: dates[ROWS - draw.whole(1, 30)] })),
    ...sometimes(draw, 0.1, () => ({ periodsPerYear: oneOf(draw, [12, 52]) })),
  };
}

function strategySettings(draw, kind, isWalk) {
  const estimator = () => oneOf(draw, ["ledoit-wolf", "ewma", "all-history", "all-history", "population"]);
  const ofHistory = {
    ...sometimes(draw, 0.3, () => ({ measure: oneOf(draw, ["cvar", "mad", "semideviation", "cdar"]), level: 0.8 })),
    ...sometimes(draw, 0.5, () => ({ estimator: estimator(), halfLife: 30 })),
    ...sometimes(draw, isWalk ? 1 : 0.4, () => ({ window: draw.whole(20, isWalk ? 26 : 45) })),
  };
  return {
    ...sometimes(draw, 0.6, () => ({ method: oneOf(draw, METHOD_NAMES) })),
    ...sometimes(draw, 0.2, () => ({ maxTurnover: draw.between(0.4, 1.2) })),
    ...sometimes(draw, 0.3, () => ({ targetVolatility: 0.1, maxLeverage: 1.5, cashRate: 0.02 })),
    ...sometimes(draw, 0.3, () => ({ cost: 0.001, band: 0.02 })),
    ...(kind !== "cov" && ofHistory),
    ...sometimes(draw, 0.8, () => ({ lookback: draw.whole(3, 30) })),
    rebalance: oneOf(draw, [13, "quarterly", "yearly"]),
    draws: 6,
    seed: draw.whole(1, 99),
  };
}

/** One random model, as the library takes it and as four ranges. */
function modelOf(draw, { kinds = ["prices", "returns", "cov"], count = 1, isWalk = false } = {}) {
  const [kind, n] = [oneOf(draw, kinds), draw.whole(3, 5)];
  const [names, units] = [NAMES.slice(0, n), oneOf(draw, ["fraction", "percent"])];
  const [table, dates] = [tableOf(draw, kind, n, units), list(ROWS, (t) => serialOf(2019, 1, 4) + 7 * t)];
  const sample = { units, ...(kind === "cov" ? { periodsPerYear: 52 } : sampleSettings(draw, dates)) };
  const strategies = list(count, () => ({ ...sample, ...strategySettings(draw, kind, isWalk) }));
  const columns = {
    budget: list(n, (i) => (i === 2 && draw.uniform() < 0.3 ? 0 : draw.whole(1, 5))),
    current: draw.simplex(n),
    expectedReturn: list(n, (i) => 0.07 - 0.01 * i),
    benchmark: list(n, (i) => (i === 2 ? 0 : 1)),
    ...sometimes(draw, 0.25, () => ({ max: list(n, () => draw.between(0.5, 0.8)) })),
    ...sometimes(draw, 0.15, () => ({ min: list(n, (i) => (i ? 0 : 0.2)) })),
    ...sometimes(draw, 0.3, () => ({ side: list(n, () => oneOf(draw, ["long", "long", "short", "trend"])) })),
  };
  const bound = draw.uniform() < 0.25 && draw.between(0.25, 0.6);
  const limits = bound ? [{ coefficients: list(n, (i) => Number(i === 0)), relation: "<=", bound }] : [];

  const asDate = oneOf(draw, DATE_FORMS);
  const dated = ({ from, to }) => ({ from: from && asDate(from), to: to && asDate(to) });
  const keys = [...new Set(strategies.flatMap(Object.keys))];
  const stubs = kind === "cov" ? names : dates;
  return {
    data: { [kind]: table, names, ...(kind !== "cov" && { dates: dates.map(asDate) }) },
    options: strategies.map((settings) => ({ ...settings, ...dated(settings), ...columns, limits, gaps: "drop" })),
    ranges: [
      [[kind === "cov" ? "" : "Date", ...names], ...table.map((row, t) => [stubs[t], ...row.map((v) => v ?? "")])],
      [
        ["Asset", ...Object.keys(columns)],
        ...names.map((name, i) => [name, ...Object.values(columns).map((values) => values[i])]),
      ],
      keys.map((key) => [key, ...strategies.map((settings) => settings[key] ?? "")]),
      bound ? [[names[0], "<=", bound]] : null,
    ],
  };
}

const isAnswer = ({ status, broken }) => status === "converged" && !broken;

function answerOf(call) {
  try {
    return call();
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Both refuse, or both give the same cells. `cellsOf` gives nothing where the library has no answer. */
function expectSame(name, runs, kind, cellsOf, trimmed = (cells) => cells.slice(1)) {
  let answers = 0;
  forDraws(runs, (draw) => {
    const { data, options, ranges } = modelOf(draw, kind(draw));
    const { value, error } = outcomeOf(name, ...ranges);
    if (error) return expect(answerOf(() => cellsOf(data, options))).toBe(false);
    expect(cellsOf(data, options)).toEqual(trimmed(value));
    answers++;
  });
  expect(answers).toBeGreaterThan(drawsFor(runs / 2));
}

test("portfolio equals PORTFOLIO on random models", () =>
  expectSame(
    "PORTFOLIO",
    300,
    () => ({}),
    (data, [options]) => {
      const result = portfolio(data, options);
      return isAnswer(result) && result.names.map((name, i) => [name, result.weights[i], result.shares[i] + 0]);
    },
    (cells) => cells.slice(1, -1).map((row) => row.slice(0, 3)),
  ));

test("compare equals COMPARE, for several strategies and for every method", () =>
  expectSame(
    "COMPARE",
    80,
    (draw) => ({ count: draw.whole(1, 3) }),
    (data, options) => {
      const results = compare(data, options.length > 1 ? options : options[0]);
      return (
        results.every(({ status }) => status === "converged") && [
          ...data.names.map((name, i) => [name, ...results.map(({ weights }) => weights[i])]),
          ["Volatility", ...results.map(({ volatility, periodsPerYear }) => volatility * Math.sqrt(periodsPerYear))],
        ]
      );
    },
    (cells) => cells.slice(1, -2),
  ));

test("bands equals BANDS", () =>
  expectSame(
    "BANDS",
    80,
    () => ({ kinds: ["prices", "returns"] }),
    (data, [options]) => {
      const { names, allocation, low, median, high, failures } = bands(data, options);
      const rowOf = (name, i) => [name, allocation.weights[i], low[i], median[i], high[i]];
      return isAnswer(portfolio(data, options)) && !failures.length && names.map(rowOf);
    },
  ));

test("walkForward equals WALKFORWARD", () =>
  expectSame(
    "WALKFORWARD",
    80,
    (draw) => ({ kinds: ["prices", "returns"], count: draw.whole(1, 2), isWalk: true }),
    (data, options) => {
      const walks = walkForward(data, options);
      const rowOf = ({ date }, k) => [date, ...walks.map(({ periods }) => periods[k].return)];
      return walks.every(({ failure }) => !failure) && walks[0].periods.map(rowOf);
    },
    (cells) => cells.slice(1).map(([date, ...returns]) => [isoDate(date), ...returns]),
  ));
