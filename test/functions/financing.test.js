import { backtest, portfolio, statistics, walkForward } from "../../src";
import { financingOf, statisticsOf } from "../../taskpane/portfolio/statistics";
import { inner, list, random, total } from "../support/random.js";
import { cells, outcomeOf, refusal } from "../support/sheet.js";

const NAMES = ["Ash", "Birch", "Cedar"];
const ROWS = 260;
/** Weekdays from Monday 2 January 2023. */
const DATES = list(ROWS, (t) => 44_928 + 7 * Math.floor(t / 5) + (t % 5));
const draw = random(23);
const RETURNS = list(ROWS, () => NAMES.map((_, i) => 0.003 * (1 + i) * draw.normal()));
const PRICES = RETURNS.map((_, t) => NAMES.map((_, i) => RETURNS.slice(0, t + 1).reduce((p, r) => p * (1 + r[i]), 50)));
/** In percent: late, below 0, at 0 for a while, and then rising, with gaps. */
const RATES = list(ROWS, (t) => (t < 9 || t % 7 === 3 ? null : t >= 50 && t < 70 ? 0 : (t - 60) / 50));
const LEVERED = {
  window: 30,
  rebalance: 20,
  "target volatility": 0.12,
  "cash rate": "Bill",
  spread: 0.01,
  cost: 0.001,
};
const OPTIONS = { window: 30, rebalance: 20, targetVolatility: 0.12, cashRate: "Bill", spread: 0.01, cost: 0.001 };

const plain = (rows) => [["Date", ...NAMES], ...rows.map((row, t) => [DATES[t], ...row])];
const rated = (rows, rates = RATES, blank = "") =>
  plain(rows).map(([date, ...row], r) => [date, r ? (rates[r - 1] ?? blank) : "Bill", ...row]);
const args = (data, settings, assets = null) => [data, assets, Object.entries({ ...LEVERED, ...settings }), null];
const walked = (data, settings, show, assets) => cells("WALKFORWARD", ...args(data, settings, assets), show).slice(1);
const figures = (...given) => walked(...given).map(([, value]) => value);
const refused = (...given) => refusal("WALKFORWARD", ...args(...given));
const warnings = (...given) =>
  outcomeOf("WALKFORWARD", ...args(...given)).findings.flatMap(({ level, message }) =>
    level === "warning" ? message : [],
  );
const near = (values) => values.map((value) => expect.closeTo(value, 12));
const rateBy = (day, rates = RATES) => rates.findLast((rate, t) => rate !== null && DATES[t] <= day) / 100;
const FUTURE = [
  ["Asset", "Multiplier"],
  ["Ash", 50],
  ["Birch", ""],
  ["Cedar", ""],
];

test.each([
  ["borrows", 0.12, null],
  ["lends", 0.02, null],
  ["holds a future", 0.12, FUTURE],
])("a walk that %s returns what an account kept apart does", (_, target, assets) => {
  const [weights, turnovers, returns] = ["weights", "turnover", "returns"].map((show) =>
    walked(rated(PRICES), { "target volatility": target }, show, assets),
  );
  const wanted = weights.map(([date, ...held], k) => {
    const t = DATES.indexOf(date);
    const cash = 1 - total(held.slice(assets ? 1 : 0));
    const rate = rateBy(DATES[t - 1]) + (cash < 0 ? 0.01 : 0);
    return inner(held, RETURNS[t]) + (cash * rate) / 252 - 0.001 * turnovers[k][1];
  });
  expect(returns.map(([, value]) => value)).toEqual(near(wanted));
});

describe.each([
  ["prices", PRICES],
  ["returns", RETURNS],
])("among %s", (kind, rows) => {
  const data = { [kind]: rows, dates: DATES, series: { Bill: RATES } };

  test.each([{}, { frequency: "weekly" }, { from: DATES[70] }])("the library gives what the sheet does: %j", (more) => {
    const [{ periods }] = walkForward(data, [{ ...OPTIONS, ...more }]);
    expect(periods.map((period) => period.return)).toEqual(near(figures(rated(rows), more)));
    const begun = periods.slice(0, -1).map(({ row }) => rateBy(DATES[row]));
    expect(periods.slice(1).map(({ cashRate }) => cashRate)).toEqual(near(begun));
  });

  test("no period sees a rate that is dated within it, or later", () => {
    const weekly = { frequency: "weekly" };
    const before = walked(rated(rows), weekly);
    const after = walked(
      rated(
        rows,
        RATES.map((rate, t) => (t >= 200 ? 9 : rate)),
      ),
      weekly,
    );
    expect(before.findIndex(([, value], k) => value !== after[k][1])).toBe(
      before.findIndex(([date]) => date > DATES[204]),
    );
  });

  test("undated rows use the row before", () => {
    const undated = rated(rows).map((row) => row.slice(1));
    expect(figures(undated, { "periods per year": 252 })).toEqual(near(figures(rated(rows))));
  });

  test.each(["", null, 0, "#N/A"])("a monthly rate among daily rows may have %j between", (blank) => {
    const monthly = list(ROWS, (t) => (t % 21 === 5 ? t / 100 : null));
    const found = walked(rated(rows, monthly, blank), {}, "cash rate");
    expect(found.map(([, rate]) => rate)).toEqual(near(found.map(([date]) => rateBy(date - 1, monthly))));
    expect(warnings(rated(rows, monthly, blank))).toEqual([]);
  });

  test("a rate on dates of its own adds no period", () => {
    const sundays = list(12, (k) => [44_927 + 28 * k, 2 + k / 10, "", "", ""]);
    const [header, ...body] = rated(rows, []);
    const table = [header, ...[...body, ...sundays].sort(([a], [b]) => a - b)];
    expect(walked(table).map(([date]) => date)).toEqual(walked(rated(rows)).map(([date]) => date));
    expect([figures(table, {}, "cash rate").at(-1), warnings(table)]).toEqual([0.031, []]);
  });

  test.each(["PORTFOLIO", "COMPARE", "BANDS"])("the rate is no asset in %s, whichever strategy names it", (name) => {
    const settings = (rate) => [
      ["method", "risk budget", "hrp"],
      ["draws", 5, 5],
      ["cash rate", "", rate],
    ];
    const { value, findings } = outcomeOf(name, rated(rows), null, settings("bill"));
    const without = outcomeOf(name, plain(rows), null, settings(0.02));
    expect([value, findings.map(({ message }) => message)]).toEqual([
      without.value,
      without.findings.map(({ message }) => message),
    ]);
  });
});

test("a rate has no say in whether one asset is prices or returns", () => {
  const table = rated(
    RETURNS,
    list(ROWS, (t) => 4 + t / 100),
  ).map((row) => row.slice(0, 3));
  expect(cells("PORTFOLIO", table, null, [["cash rate", "Bill"]])[1].slice(0, 2)).toEqual(["Ash", 1]);
});

test("a row of assets may name the rate only to ask for none of it", () => {
  const assets = (budget) => [["Asset", "Budget"], ["Bill", budget], ...NAMES.map((name) => [name, 1])];
  const orders = cells("REBALANCE", rated(PRICES), assets(0), [
    ["cash rate", "Bill"],
    ["cash", 1e5],
  ]);
  expect(orders.map(([name]) => name)).toEqual(["Asset", ...NAMES, "Cash", "Total"]);
  expect(refused(rated(PRICES), {}, assets(1))).toMatch(/"Bill", which is the cash rate, and so no asset/);
});

test("zeros that a rate comes down to are rates, and those among high rates are blanks", () => {
  const dense = RATES.map((rate, t) => rate ?? (t < 9 ? -1 : RATES[t - 1]));
  expect(figures(rated(PRICES, dense), {}, "cash rate").filter((rate) => rate === 0).length).toBeGreaterThanOrEqual(20);
  const holidays = list(ROWS, (t) => (t % 30 === 7 ? 0 : 4));
  expect(new Set(figures(rated(PRICES, holidays), {}, "cash rate"))).toEqual(new Set([0.04]));
});

const constant = (rate, from = 0, to = ROWS) =>
  rated(
    PRICES,
    list(ROWS, (t) => (t >= from && t < to ? rate : null)),
  );

test.each([
  [0.03, "fraction"],
  [3, ""],
])("a column that is always %d is the number 3%%", (rate, units) => {
  expect(figures(constant(rate), { "rate units": units })).toEqual(near(figures(plain(PRICES), { "cash rate": 0.03 })));
});

test.each([
  [constant(0.5), {}, /0.5 could be 50% or 0.5% a year. Set rate units/],
  [constant(4), { "rate units": "fraction" }, /rate units is "fraction", but Bill has 4/],
  [constant(104), {}, /100% a year or more/],
  [constant(4, 31), {}, /starts at 2023-02-14, but the walk needs one before its first period, to 2023-02-14. Add/],
  [rated(PRICES, RATES.with(99, "soon")), {}, /"soon"/],
  [plain(PRICES), {}, /"Bill", but data has no column of that name/],
  [constant(4), { spread: 1 }, /spread/],
])("refusal %#", (data, settings, message) => expect(refused(data, settings)).toMatch(message));

test.each([
  [constant(4, 30), {}, null, []],
  [constant(0), { spread: "" }, null, [/at no cost/]],
  [constant(4, 0, 250), {}, null, []],
  [constant(4, 0, 100), {}, null, [/Bill has no new rate after 2023-05-19, so that one serves until 2023-12-29/]],
  [plain(PRICES), { "cash rate": "", spread: "" }, null, [/borrows up to [\d.]+% of its value at no cost/]],
  [plain(PRICES), { "cash rate": "" }, null, []],
  [plain(PRICES), { "cash rate": "", spread: "", "target volatility": "" }, null, []],
  [plain(PRICES), { "cash rate": "", spread: "" }, FUTURE.map(([name], r) => [name, r ? 10 : "Multiplier"]), []],
  [plain(PRICES), { "cash rate": 0.02, "rate units": "percent" }, null, [/rate units has no effect/]],
])("warning %#", (data, settings, assets, wanted) => {
  expect(warnings(data, settings, assets)).toEqual(wanted.map((text) => expect.stringMatching(text)));
});

test("the pane's Sharpe ratio is over each period's rate, and says so", () => {
  const { result } = outcomeOf("WALKFORWARD", ...args(rated(PRICES)));
  const excess = walked(rated(PRICES)).map(([date, value]) => value - rateBy(date - 1) / 252);
  const mean = total(excess) / excess.length;
  const deviation = Math.sqrt(total(excess.map((value) => (value - mean) ** 2)) / (excess.length - 1));
  expect(statisticsOf(result)[0].sharpeRatio).toBeCloseTo((mean / deviation) * Math.sqrt(252), 10);
  expect(financingOf(result)).toMatch(/the rates in Bill, 1.\d+% on average; borrowing costs 1% more/);
});

describe("the library", () => {
  const data = { prices: PRICES, dates: DATES, names: NAMES, series: { Bill: RATES, Low: RATES.map(() => 0.5) } };
  const walk = (options) => walkForward(data, [{ ...OPTIONS, ...options }]);

  test("gives the parts of each return", () => {
    for (const { row, weights, interest, costs, borrowed, return: net } of walk()[0].periods)
      expect([net, borrowed]).toEqual(near([inner(weights, RETURNS[row]) + interest - costs, total(weights) - 1]));
  });

  test.each([
    [() => walk({ cashRate: "Low" }), /Set rateUnits/],
    [() => walk({ cashRate: "Other" }), /series needs "Other"/],
    [() => walk({ cashRate: RATES }), /the name of one of the data's series/],
    [() => walk({ cashRate: 0.5, rateUnits: "percent" }), /rateUnits is for a cashRate that names a series/],
    [() => walk({ spread: -0.01 }), /spread is negative/],
    [() => portfolio(data, { cashRate: "Ash" }), /which is an asset/],
    [() => backtest(RETURNS, { window: 250, cashRate: 0.02, multiplier: [50, 0, 0] }), /cannot honour cashRate/],
    [() => statistics(RETURNS, 252, [0.01]), /1 rates for 260 rows/],
  ])("refusal %#", (call, message) => expect(call).toThrow(message));
});
