import { SETTING_NAMES } from "../../functions/model/settings";
import { serialOf } from "../../src/history/calendar";
import { BOOK } from "../support/book.js";
import { sampleReturns } from "../support/markets.js";
import { forDraws, oneOf } from "../support/property.js";
import { random } from "../support/random.js";
import { cells, outcomeOf, refusal } from "../support/sheet.js";
import { expectCells } from "../support/cases";
import { readFileSync } from "node:fs";

const NAMES = ["Alder", "Birch", "Cedar", "Damson"];
const friday = (week) => serialOf(2021, 1, 1) + 7 * week;

function pricesOf(draw, rows = 120) {
  let level = NAMES.map(() => 100);
  const grow = (returns) => (level = level.map((price, i) => price * (1 + returns[i])));
  return [["Date", ...NAMES], ...sampleReturns(draw, rows, 4).map((returns, t) => [friday(t), ...grow(returns)])];
}

const PRICES = pricesOf(random(1));
const RETURNS = cells("RETURNS", PRICES);
const weightsIn = (table) => table.slice(1, -1).map(([name, weight]) => [name, weight]);
const weightsOf = (...model) => weightsIn(cells("PORTFOLIO", ...model));
const mapValues = ([header, ...rows], f) => [
  header,
  ...rows.map(([date, ...row], t) => [date, ...row.map((v, i) => f(v, i, t))]),
];
const warnings = (...model) => cells("CHECK", ...model).flatMap(([level, text]) => (level === "warning" ? [text] : []));

test("PORTFOLIO equals the nested formulas", () =>
  forDraws(25, (draw) => {
    const prices = pricesOf(draw);
    const budget = draw.shuffle(NAMES.map((name) => [name, draw.whole(1, 9)]));
    const [frequency, estimator] = [oneOf(draw, ["all", "monthly"]), oneOf(draw, ["sample", "ledoit-wolf"])];
    const assets = [["Asset", "Budget", "Max"], ...budget.map((row) => [...row, 0.3])];
    const returns = cells("RETURNS", prices, frequency);
    const cov = cells("COV", returns, estimator, frequency === "all" ? 52 : 12);
    const settings = [
      ["frequency", frequency],
      ["estimator", estimator],
      ["target volatility", 0.1],
    ];
    const nested = cells("TARGETVOL", cells("CONSTRAINED", cov, budget, null, 0.3), cov, 0.1, 1);
    for (const data of [prices, returns, cov]) expectCells(weightsOf(data, assets, settings), nested, 1e-8);
    const tail = cells("SCENARIO", returns, budget, "mad", null, null, 0.3);
    expectCells(weightsOf(prices, assets, [settings[0], ["measure", "mad"]]), tail, 1e-7);
  }));

test("WALKFORWARD equals BACKTEST", () => {
  const walk = cells("WALKFORWARD", PRICES, null, [
    ["window", 30],
    ["rebalance", 4],
    ["cost", 0.002],
  ]);
  const backtest = cells("BACKTEST", RETURNS, 30, 4, null, 0.002);
  expectCells(
    walk.slice(1),
    backtest.slice(1).map((row) => row.slice(0, 2)),
    1e-12,
  );
});

test("from and to date the returns, and the window is the latest of those", () => {
  const settings = [
    ["from", "2021-03-05"],
    ["to", friday(70)],
  ];
  expectCells(weightsOf(PRICES, null, settings), weightsOf([RETURNS[0], ...RETURNS.slice(9, 71)]), 1e-12);
  expectCells(
    weightsOf(PRICES, null, [...settings, ["window", 20]]),
    weightsOf([RETURNS[0], ...RETURNS.slice(51, 71)]),
    1e-12,
  );
});

test("returns in percent reach the same target", () => {
  const target = [["target volatility", 0.1]];
  const inPercent = mapValues(RETURNS, (value) => 100 * value);
  expectCells(weightsOf(inPercent, null, [...target, ["units", "percent"]]), weightsOf(RETURNS, null, target), 1e-10);
});

test("a column that assets leaves out is not checked, and costs no rows", () => {
  const assets = [["Asset"], ["Cedar"], ["Alder"]];
  expect(
    weightsOf(
      mapValues(PRICES, (v, i, t) => (i === 1 && t < 90 ? "#N/A" : v)),
      assets,
    ),
  ).toEqual(weightsOf(PRICES, assets));
});

test("the fall before a delisting counts, whatever the frequency", () => {
  const delisted = (t) => (t === 62 ? 20 : "#N/A");
  const prices = mapValues(PRICES, (value, i, t) => (i || t < 62 ? 100 + value / 1e8 : delisted(t)));
  const settings = [
    ["method", "equal weight"],
    ["window", 3],
    ["frequency", "monthly"],
    ["data", "prices"],
  ];
  expect(cells("WALKFORWARD", prices, null, settings, null, "value").at(-1)[1]).toBeCloseTo(0.8, 6);
});

test("calm returns in percent are doubted where the unit matters, with a remedy that is safe", () => {
  const inPercent = mapValues(RETURNS, (value) => 0.5 * Math.tanh(15 * value));
  const { findings } = outcomeOf("WALKFORWARD", inPercent, null, [["window", 20]]);
  expect(findings).toContainEqual(
    expect.objectContaining({ level: "warning", message: expect.stringContaining("setting units") }),
  );
  expect(warnings(inPercent).join()).not.toMatch(/setting units/);
});

test("a word that slipped into the place of limits is a warning", () =>
  expect(warnings(PRICES, null, null, "value")).toEqual([expect.stringMatching(/"value" is no limit/)]));

test("PORTFOLIO records its solve, with the weights that the cell shows", () => {
  const { value, solve } = outcomeOf("PORTFOLIO", PRICES, null, [["target volatility", 0.05]]);
  expect(solve.amounts).toEqual(weightsIn(value).map(([, weight]) => weight));
  expect(solve.solution.worstMiss).toBeLessThan(1e-10);
});

test("1 plus each return is not taken for prices", () =>
  expect(
    refusal(
      "PORTFOLIO",
      mapValues(RETURNS, (value) => 1 + value),
    ),
  ).toMatch(/subtract 1/));

test("a max of 0 is refused under a recipe too", () =>
  expect(
    refusal(
      "PORTFOLIO",
      PRICES,
      [
        ["Asset", "Max"],
        ["Alder", 1],
        ["Birch", 0],
      ],
      [["method", "hrp"]],
    ),
  ).toMatch(/A blank can arrive as 0/));

test("a covariance with a slip is not taken for a history", () => {
  const cov = cells("COV", RETURNS);
  cov[1][2] *= -3;
  expect(refusal("PORTFOLIO", cov)).toMatch(/^#VALUE!.*not symmetric/);
});

test.each([
  [[["turnover", 0.1]], /nearest is "max turnover"/],
  [[["max turnover", 20]], /type 20%/],
  [[["cost", 10]], /type 10%/],
  [[["from", 2021]], /not a whole date/],
  [
    [
      ["window", 20],
      ["Window", 30],
    ],
    /twice/,
  ],
  [[["window", 500]], /only 119 returns/],
])("the settings %j are refused", (settings, message) =>
  expect(refusal("PORTFOLIO", PRICES, null, settings)).toMatch(message),
);

test("a setting with no effect, and a column with no use, are warnings", () => {
  expect(warnings(PRICES, null, [["half-life", 10]])).toEqual([expect.stringContaining("half-life has no effect")]);
  expect(
    warnings(PRICES, [
      ["Asset", "Beta"],
      ["Alder", 1],
      ["Birch", 2],
    ]),
  ).toEqual([expect.stringContaining('"Beta"')]);
});

test("work of minutes is refused before it starts", () => {
  expect(refusal("BANDS", PRICES, null, [["draws", 1e8]])).toMatch(/minutes. Lower the setting draws/);
});

test("COMPARE shows a recipe that breaks a cap, with a note", () => {
  const { value, findings } = outcomeOf("COMPARE", PRICES, [
    ["Asset", "Max"],
    ...NAMES.map((name, i) => [name, i ? 1 : 0.1]),
  ]);
  expect(value[1].slice(0, 3)).toEqual(["Alder", 0.1, 0.25]);
  expect(findings.map(({ message }) => message)).toContainEqual(
    expect.stringContaining("Equal weight breaks max 10% for Alder"),
  );
});

test("the manual has every setting", () => {
  const manual = readFileSync("docs/model.md", "utf8");
  expect(SETTING_NAMES.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});

test("a column that no limit names is warned of, unless it is headed Group", () => {
  const headed = (heading) => [["Asset", heading], ...NAMES.map((name, i) => [name, i < 2 ? "Near" : "Far"])];
  expect(warnings(PRICES, headed("Region"))).toEqual([expect.stringContaining('nothing uses the column "Region"')]);
  expect(warnings(PRICES, headed("Group"))).toEqual([]);
  expect(cells("CHECK", PRICES, headed("Group"))).toContainEqual(["note", expect.stringContaining("no limit names")]);
});

test("a model says that it has correlations, and its remedy for a covariance in percent is a setting", () => {
  const matrix = (a, b) => [
    ["", "A", "B"],
    ["A", a, 0.2],
    ["B", 0.2, b],
  ];
  expect(cells("CHECK", matrix(1, 1))).toContainEqual(["note", expect.stringContaining("a correlation matrix")]);
  expect(outcomeOf("COMPARE", matrix(100, 400)).error.message).toContain('add the setting units: "percent"');
  expect(cells("COMPARE", matrix(100, 400), null, [["units", "percent"]])[1][1]).toBeCloseTo(2 / 3, 9);
});

test("bands warn that draws lose the order that ewma rests on", () => {
  const settings = [
    ["estimator", "ewma"],
    ["half-life", 26],
    ["draws", 20],
  ];
  const warned = (given) => outcomeOf("BANDS", PRICES, null, given).findings.filter(({ level }) => level === "warning");
  expect(warned(settings)).toMatchObject([{ message: expect.stringContaining("ewma rests on the latest rows") }]);
  expect(warned(settings.slice(2))).toEqual([]);
});

test("a second strategy of the same method has a heading of its own, and walks with the first's window", () => {
  const settings = (window) => [
    ["window", 60, window],
    ["measure", "", "mad"],
    ["rebalance", 26, 26],
  ];
  const walk = cells("WALKFORWARD", BOOK.Returns, null, settings(""));
  expect(walk[0]).toEqual(["Date", "Risk budget", "Risk budget 2"]);
  expect(walk).toEqual(cells("WALKFORWARD", BOOK.Returns, null, settings(60)));
  expect(cells("STATS", walk, 52)[0]).toContain("Risk budget 2");
});
