import { episodes, frontier, impliedReturns, outlook, portfolio, walkForward } from "../../src";
import { expectCells } from "../support/cases.js";
import { cells, outcomeOf, refusal } from "../support/sheet.js";

const NAMES = ["Stocks", "Bonds", "Gold"];
const [VOLATILITIES, RETURNS] = [
  [0.2, 0.05, 0.1],
  [0.08, 0.03, 0.04],
];
/** With no correlation, the best weights are in proportion to excess return over variance. */
const COV = VOLATILITIES.map((own, i) => NAMES.map((_, j) => (i === j ? own ** 2 : 0)));
const NAMED = [["", ...NAMES], ...COV.map((row, i) => [NAMES[i], ...row])];
const tableOf = (columns) => [
  ["Asset", ...Object.keys(columns)],
  ...NAMES.map((name, i) => [name, ...Object.values(columns).map((values) => values[i])]),
];
const ASSETS = tableOf({ Return: RETURNS });
const BEST = Object.entries({ method: "maximum sharpe", "cash rate": 0.02 });
const weightsIn = (table) => table.slice(1, 4).map((row) => row[1]);
const near = (values) => values.map((value) => expect.closeTo(value, 9));
const warningsOf = (...call) =>
  outcomeOf(...call).findings.flatMap(({ level, message }) => (level === "warning" ? message : []));

/** Forty Fridays from 2020-01-03, with a cash rate that jumps in the last. */
const DATES = Array.from({ length: 40 }, (_, t) => 43_833 + 7 * t);
const PRICES = DATES.map((_, t) => NAMES.map((_, i) => 100 + t + 40 * VOLATILITIES[i] * Math.sin(t * t * (i + 1.3))));
const BILL = DATES.map((_, t) => (t < 39 ? 2 : 2.9));
const HISTORY = [["Date", ...NAMES], ...PRICES.map((row, t) => [DATES[t], ...row])];
const RATED = HISTORY.map((row, r) => [...row, r ? BILL[r - 1] : "Bill"]);
const DATA = { names: NAMES, dates: DATES, prices: PRICES, series: { Bill: BILL } };

describe("maximum sharpe", () => {
  test.each([
    ["long", {}, [1.5, 4, 2]],
    ["a short that is expected to fall", { Return: [0.08, 0.03, -0.01], Side: ["", "", "short"] }, [1.5, 4, -3]],
    ["a short that is expected to rise", { Side: ["", "", "short"] }, [1.5, 4, 0]],
    ["a future, whose return is above cash already", { Multiplier: ["", "", 100] }, [1.5, 4, 4]],
  ])("%s", (_, columns, amounts) => {
    const gross = amounts.reduce((total, amount) => total + Math.abs(amount), 0);
    const table = cells("PORTFOLIO", NAMED, tableOf({ Return: RETURNS, ...columns }), BEST);
    expect(weightsIn(table)).toEqual(near(amounts.map((amount) => amount / gross)));
  });

  test("takes a moving cash rate's last value; in a walk, the last that was known", () => {
    const settings = (rate) => Object.entries({ method: "maximum sharpe", "cash rate": rate, window: 30 });
    const today = cells("PORTFOLIO", HISTORY, ASSETS, settings(0.029));
    expectCells(cells("PORTFOLIO", RATED, ASSETS, settings("Bill")), today, 1e-9);
    const options = { method: "maximum sharpe", cashRate: "Bill", window: 30, expectedReturn: RETURNS };
    expect(portfolio(DATA, options).weights).toEqual(near(weightsIn(today)));
    const walked = cells("WALKFORWARD", HISTORY, ASSETS, settings(0.02), null, "weights");
    expectCells(cells("WALKFORWARD", RATED, ASSETS, settings("Bill"), null, "weights"), walked, 1e-9);
    expect(walkForward(DATA, [options])[0].periods.at(-1).weights).toEqual(near(walked.at(-1).slice(1)));
    expect(warningsOf("WALKFORWARD", HISTORY, ASSETS, settings(0.02)).join()).toContain("hindsight");
  });

  test("is compared only when it is asked for", () => {
    expect(cells("COMPARE", NAMED, ASSETS)[0]).not.toContain("Maximum Sharpe");
    expect(cells("COMPARE", NAMED, ASSETS, BEST)[0].at(-1)).toBe("Maximum Sharpe");
    expect(cells("OUTLOOK", NAMED, ASSETS)[0].at(-1)).toBe("Maximum Sharpe");
    expect(cells("OUTLOOK", NAMED, ASSETS, [["cash rate", 0.1]])[0]).not.toContain("Maximum Sharpe");
  });
});

describe("the column Return", () => {
  test("that limits names is a limit, and has its meaning too", () => {
    const table = cells("OUTLOOK", NAMED, ASSETS, null, [["Return", ">=", 0.06]]);
    expect([table[1][1], table[1].at(-1)]).toEqual(near([0.06, 0.06]));
  });

  test.each([
    [[8, 3, 4], "800%"],
    [[0.08, "", 0.04], "Bonds"],
    [["High", "Low", "Low"], "Add a column Return"],
  ])("of %j is refused only where it is used", (values, words) => {
    const assets = tableOf({ Return: values });
    expect(cells("PORTFOLIO", NAMED, assets)).toEqual(cells("PORTFOLIO", NAMED));
    expect(refusal("OUTLOOK", NAMED, assets)).toMatch(new RegExp(`^#VALUE!.*${words}`));
  });

  test("gives way to Expected return, and warns of a 0", () => {
    const both = tableOf({ Return: [0.2, 0.1, 0.3], "Expected return": RETURNS });
    expect(cells("OUTLOOK", NAMED, both)).toEqual(cells("OUTLOOK", NAMED, ASSETS));
    expect(warningsOf("OUTLOOK", NAMED, tableOf({ Return: [0.08, 0.03, 0] })).join()).toContain("Gold is 0");
  });

  const blockOf = (columns, unit = 1) =>
    tableOf({
      ...Object.fromEntries(
        Object.entries({ ...columns, Volatility: VOLATILITIES }).map(([heading, values]) => [
          heading,
          values.map((value) => value * unit),
        ]),
      ),
      ...Object.fromEntries(NAMES.map((name, i) => [name, NAMES.map((_, j) => Number(i === j))])),
    });
  const COMPOUND = [0.06, 0.029, 0.035];

  test.each([
    ["fractions", blockOf({ Return: RETURNS })],
    ["percent", blockOf({ "Expected return": RETURNS }, 100)],
    ["both kinds", blockOf({ "Compound return": COMPOUND, "Arithmetic return": RETURNS })],
  ])("comes from a block of assumptions in %s", (_, block) => {
    expectCells(cells("OUTLOOK", block), cells("OUTLOOK", NAMED, ASSETS), 1e-9);
    expect(warningsOf("OUTLOOK", block)).toEqual([]);
  });

  test("of a block is warned of if compound, refused if one of two, and replaced by that of assets", () => {
    const block = blockOf({ "Geometric return": COMPOUND });
    expect(warningsOf("OUTLOOK", block).join()).toContain("compound");
    expect([...warningsOf("PORTFOLIO", block), ...warningsOf("OUTLOOK", block, ASSETS)]).toEqual([]);
    expect(refusal("OUTLOOK", blockOf({ "5-year return": COMPOUND, "10-year return": RETURNS }))).toContain(
      "more than one",
    );
  });
});

describe("an outlook", () => {
  test("pays the spread on what is borrowed, and has no frontier return under leverage", () => {
    const settings = Object.entries({ "target volatility": 0.15, "cash rate": 0.02, spread: 0.01 });
    const weights = weightsIn(cells("PORTFOLIO", NAMED, ASSETS, settings));
    const borrowed = weights[0] + weights[1] + weights[2] - 1;
    const mean = weights.reduce((total, weight, i) => total + weight * RETURNS[i], -0.03 * borrowed);
    const own = cells("OUTLOOK", NAMED, ASSETS, settings).map((row) => row[1]);
    expect(own.slice(1, 5)).toEqual([...near([mean, 0.15, (mean - 0.02) / 0.15]), ""]);
  });

  test("implies returns under which the portfolio is the best, with a short and a future", () => {
    const options = { cashRate: 0.02, side: ["long", "short", "long"], multiplier: [0, 0, 10], budget: [3, 2, 1] };
    const { implied, weights } = impliedReturns(DATA, { ...options, sharpe: 0.4 });
    const best = portfolio(DATA, { ...options, method: "maximum sharpe", expectedReturn: implied });
    expect(best.weights).toEqual(near(weights));
  });

  test.each([
    ["a cap", { max: 0.5 }],
    ["turnover", { current: [1, 1, 1], maxTurnover: 0.3 }],
    [
      "tracking error",
      { limits: [{ of: "tracking error", coefficients: [0.3, 0.4, 0.3], relation: "<=", bound: 0.02 }] },
    ],
  ])("has a frontier under %s that no strategy within it passes", (_, limits) => {
    const options = { ...limits, expectedReturn: RETURNS };
    const { points } = frontier({ cov: COV }, options);
    const steps = points.slice(1).map((point, k) => point.expectedReturn - points[k].expectedReturn);
    expect(steps).toEqual(near(Array(20).fill(steps[0])));
    for (const { method, broken, prospect } of outlook({ cov: COV }, options).filter((one) => !one.broken)) {
      const gap = prospect.frontierReturn - prospect.expectedReturn;
      expect([method, broken, gap > -1e-8]).toEqual([method, undefined, true]);
      if (["minimum variance", "maximum sharpe"].includes(method)) expect(gap).toBeCloseTo(0, 6);
      expect(prospect.frontierReturn).toBeLessThanOrEqual(points[20].expectedReturn + 1e-9);
    }
  });

  test("is the same in the library", () => {
    const table = cells("OUTLOOK", RATED, ASSETS, Object.entries({ "cash rate": "Bill", loss: 0.05, horizon: 2 }));
    const all = outlook(DATA, { expectedReturn: RETURNS, cashRate: "Bill", loss: 0.05, horizon: 2 });
    expect(all.map(({ prospect }) => prospect.chanceOfLoss)).toEqual(near(table[5].slice(1)));
  });
});

describe("an episode", () => {
  const SPRING = [
    ["Name", "From", "To"],
    ["Spring", DATES[5], DATES[12]],
  ];
  const gainOf = (weights) =>
    weights.reduce((total, weight, i) => total + weight * (PRICES[12][i] / PRICES[5][i] - 1), 0);

  test("is bought and held on every row, whichever rows give the weights", () => {
    const settings = Object.entries({ frequency: "monthly", window: 5, method: "inverse volatility" });
    const [headings, row] = cells("EPISODES", HISTORY, null, settings, null, SPRING);
    const weights = weightsIn(cells("PORTFOLIO", HISTORY, null, settings));
    expect(row[headings.indexOf("Inverse volatility")]).toBeCloseTo(gainOf(weights), 12);
  });

  test("finances what is borrowed, as the library does", () => {
    const settings = Object.entries({ "target volatility": 0.5, "cash rate": "Bill", spread: 0.01 });
    const options = { targetVolatility: 0.5, cashRate: "Bill", spread: 0.01 };
    const [own] = episodes(DATA, [options], [{ name: "Spring", from: DATES[5], to: DATES[12] }]);
    const borrowed = own.weights.reduce((total, weight) => total + weight, -1);
    const wanted = gainOf(own.weights) - borrowed * ((1 + 0.03 / 52) ** 7 - 1);
    expect(borrowed).toBeGreaterThan(0.1);
    expect([own.episodes[0].return, cells("EPISODES", RATED, null, settings, null, SPRING)[1][1]]).toEqual(
      near([wanted, wanted]),
    );
  });

  test("is blank where a holding or the data has no history", () => {
    const late = HISTORY.map((row, r) => (r && r < 9 ? [...row.slice(0, 3), ""] : row));
    const given = [...SPRING, ["Before", DATES[0] - 7, DATES[12]], ["After", DATES[30], DATES[39] + 7]];
    const table = cells("EPISODES", late, tableOf({ Current: [1, 1, 0] }), null, null, given);
    expect(table.slice(1).map((row) => [row[1], row.at(-1)])).toEqual([
      ["", ...near([gainOf([0.5, 0.5, 0])])],
      ["", ""],
      ["", ""],
    ]);
  });

  test("is by default a well-known fall that the data covers", () => {
    expect(cells("EPISODES", HISTORY).map(([name]) => name)).toEqual(["Episode", "Covid, 2020"]);
    expect(
      refusal(
        "EPISODES",
        HISTORY.filter((_, r) => !r || r > 10),
      ),
    ).toMatch(/^#N\/A.*give episodes/);
    expect(refusal("EPISODES", NAMED)).toMatch(/^#VALUE!.*covariance/);
    expect(refusal("EPISODES", HISTORY, null, null, null, [["Back", DATES[9], DATES[2]]])).toContain(
      "end after it begins",
    );
  });
});

test("smoothing changes the risk of an outlook, but not what an episode earned", () => {
  const assets = tableOf({ Return: RETURNS, Smoothing: [0.4, "", ""] });
  const [volatility] = cells("COMPARE", HISTORY, assets).filter(([name]) => name === "Volatility");
  const summary = cells("OUTLOOK", HISTORY, assets);
  expect(summary[2].slice(1, -1)).toEqual(near(volatility.slice(1)));
  expect(summary[4].at(-1)).toBeCloseTo(summary[1].at(-1), 8);
  const evenOf = (table) => table[1][table[0].indexOf("Equal weight")];
  expect(evenOf(cells("EPISODES", HISTORY, assets))).toBeCloseTo(evenOf(cells("EPISODES", HISTORY)), 12);
});

test.each([
  ["loss", 0.15],
  ["horizon", 3],
  ["cash rate", 0.02],
])("a %s that only one strategy has is a warning", (name, value) => {
  const warned = (other) =>
    warningsOf("OUTLOOK", NAMED, ASSETS, [
      ["method", "risk budget", "equal weight"],
      [name, value, other],
    ]);
  for (const blank of [null, "", 0])
    expect(warned(blank)).toEqual([expect.stringContaining(`${name} is set for Risk budget but not for Equal weight`)]);
  expect([warned(value), warned(value / 3)]).toEqual([[], []]);
});

test.each(["OUTLOOK", "EPISODES"])("%s says where an account is shown without its cash", (name) => {
  const account = tableOf({ Return: RETURNS, Value: [300, 200, 100] });
  const last = name === "EPISODES" ? [["Spring", DATES[5], DATES[15]]] : null;
  const notes = (settings) =>
    outcomeOf(name, HISTORY, account, Object.entries(settings), null, last).findings.flatMap(({ message }) =>
      message.includes("scaled to 100%") ? message : [],
    );
  expect(notes({ cash: 400 })).toEqual([expect.stringContaining("sum to 60%")]);
  expect(notes({ cash: 1 })).toEqual([]);
  expect(notes({ cash: 400, "target volatility": 0.1, "limits on": "final" })).toEqual([]);
});
