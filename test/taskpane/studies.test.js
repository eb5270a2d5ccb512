import { bandsOf } from "../../taskpane/charts/Mixes";
import { evaluate } from "../../functions/evaluate";
import { groupsOf, movesOf } from "../../taskpane/portfolio/holdings";
import { whyNoHistory, whyNoModel } from "../../taskpane/portfolio/problem";
import { statisticsOf } from "../../taskpane/portfolio/statistics";
import { drawBands } from "../../taskpane/portfolio/studies/bands";
import { relive } from "../../taskpane/portfolio/studies/episodes";
import { planReturnColumn } from "../../taskpane/portfolio/studies/expected";
import { frontierStudy, lookAhead } from "../../taskpane/portfolio/studies/frontier";
import { implyReturns } from "../../taskpane/portfolio/studies/implied";
import { compareMeasures } from "../../taskpane/portfolio/studies/measures";
import { compareMethods } from "../../taskpane/portfolio/studies/methods";
import { scheduleFor, windowIn } from "../../taskpane/portfolio/studies/schedule";
import { inquiryOf, remarksOn } from "../../taskpane/portfolio/studies/study";
import { walkOf } from "../../taskpane/portfolio/studies/walk";
import { forecastsInWords, realisedVolatility } from "../../taskpane/portfolio/studies/walkRisk";
import { portfolioOf } from "../../taskpane/portfolio/view";
import { BOOK } from "../support/book.js";
import { callOf } from "../support/formulas.js";
import { total } from "../support/random.js";
import { cells, column } from "../support/sheet.js";
import { bookOf, download, HOME } from "../support/upkeep.js";

const reader = { run: async (job) => evaluate(job) };
const studied = async (formula, more) => inquiryOf(await callOf(formula, { ...BOOK, ...more }));
const viewOf = async (formula) => portfolioOf(await callOf(formula, BOOK));
const near = (values) => values.map((value) => expect.closeTo(value, 7));

describe("other methods", () => {
  test.each([
    'R(R.COV(Returns,"ewma",,10),Budget)',
    "R.PORTFOLIO(R.COV(Returns))",
    "R(Points)",
    "R.PORTFOLIO(Prices,Assets,Targeted,Limits)",
    "R.PORTFOLIO(Returns,,LeastVariance)",
  ])("include the weights and annual volatility of %s", async (formula) => {
    const { weights, annualVolatility } = await viewOf(formula);
    const { rivals, isAnnual } = await compareMethods(await studied(formula), reader);
    expect(rivals.filter(({ isOwn }) => isOwn)).toMatchObject([
      { weights: near(weights), volatility: expect.closeTo(annualVolatility, 8) },
    ]);
    expect([rivals.length >= 6, isAnnual]).toEqual([true, true]);
  });

  test("keep the limits, or are called yardsticks", async () => {
    const { rivals, warnings } = await compareMethods(await studied("R.CONSTRAINED(Annual,,,,Limits,Groups)"), reader);
    const [us, europe] = rivals.find(({ name }) => name === "Most diversified").weights;
    expect(us + europe).toBeLessThan(0.2 + 1e-9);
    expect(remarksOn(warnings, rivals)).toContainEqual(
      expect.stringMatching(/^Equal weight breaks Equity.* yardstick/),
    );
  });

  test("of undated returns are per period", async () => {
    expect((await compareMethods(await studied("R(R.COV(Undated))"), reader)).isAnnual).toBe(false);
  });
});

describe("other measures", () => {
  test("honour the estimator, the budget and the limits", async () => {
    const formula = 'R.CONSTRAINED(R.COV(Returns,"ewma",,10),Budget,,0.45,Limits,Groups)';
    const { rivals } = await compareMeasures("tail")(await studied(formula), reader);
    expect(rivals[0]).toMatchObject({
      name: "Volatility",
      isOwn: true,
      weights: near((await viewOf(formula)).weights),
    });
    const cvar = await viewOf('R.SCENARIO(Returns,Budget,"cvar",,,0.45,Limits,Groups)');
    expect(rivals.find(({ name }) => name === "Expected shortfall (CVaR) at 95%").weights).toEqual(near(cvar.weights));
  });

  test("that have no answer say why, and the rest are shown", async () => {
    const Rising = BOOK.Returns.map((row, t) => (t ? row.with(4, 0.001 + Math.abs(row[4])) : row));
    const { rivals, remarks } = await compareMeasures("drawdown")(
      await studied("R(R.COV(Rising))", { Rising }),
      reader,
    );
    expect(rivals.map(({ name }) => name)).toEqual(["Volatility"]);
    expect(remarks).toContainEqual(expect.stringMatching(/^Maximum drawdown has no answer\. .*Gold/));
  });
});

test("the bands are those of BANDS", async () => {
  const { bands } = await drawBands(await studied("R.PORTFOLIO(Returns,,FewDraws)"), reader);
  const expected = cells("BANDS", BOOK.Returns, null, BOOK.FewDraws).slice(1);
  expect(bands).toEqual(expected.map(([name, weight, low, median, high]) => ({ name, weight, low, median, high })));
});

describe("the walk", () => {
  test.each([
    ["R(R.COV(Returns))", { window: 52, rebalance: "monthly" }],
    ["R(R.COV(Undated))", { window: 36, rebalance: 1 }],
    ['R(R.COV(R.RETURNS(Prices,"monthly")))', { window: 14, rebalance: "monthly" }],
    ["R.PORTFOLIO(Returns,,Walk)", { window: 52, rebalance: 13 }],
  ])("of %s has a schedule", async (formula, schedule) => {
    expect(scheduleFor(await studied(formula))).toEqual(schedule);
  });

  test("has the returns of BACKTEST and the statistics of STATS", async () => {
    const replay = await walkOf(await studied("R(R.COV(Returns),Budget)"), reader, { window: 40, rebalance: 4 });
    const rows = cells("BACKTEST", BOOK.Returns, 40, 4, BOOK.Budget).slice(1);
    const returns = rows.map((row) => row[1]);
    expect(replay.strategies.map(({ name }) => name)).toEqual(["Risk budget", "Equal weight"]);
    expect(replay.strategies[0].returns).toEqual(near(returns));
    const { annualReturn, volatility, sharpeRatio, maxDrawdown, turnover } = statisticsOf(replay)[0];
    const stats = cells("STATS", column(returns), 52).slice(1, 5);
    expect([annualReturn, volatility, sharpeRatio, maxDrawdown]).toEqual(near(stats.map((row) => row[1])));
    expect(turnover).toBeCloseTo((52 * total(rows.slice(1).map((row) => row[3]))) / (rows.length - 1), 7);
  });

  test("has the summary, forecasts and shares of WALKFORWARD", async () => {
    const [own] = (await walkOf(await studied("R.PORTFOLIO(Returns,,Walk)"), reader)).strategies;
    const shown = (show) => cells("WALKFORWARD", BOOK.Returns, null, BOOK.Walk, null, show).slice(1);
    expect(own.summary.bias).toBe(Object.fromEntries(shown("summary")).Bias);
    expect([own.forecast, own.shares]).toEqual([
      shown("forecast").map((row) => row[1]),
      shown("shares").map((row) => row.slice(1)),
    ]);
    expect(own.budget).toEqual(near(own.shares[0]));
  });

  test.each([
    [
      { bias: 1.05, breaches: 12, kupiec: 0.53 },
      /about as much.*12 periods, where 10.0 were expected. Chance can explain/,
    ],
    [
      { bias: 1.3, breaches: 22, kupiec: 0.0007 },
      /30% more.*understated.*too many for chance \(Kupiec p-value below 0.01/,
    ],
    [{ bias: 0.8, breaches: 1, kupiec: 0.02 }, /20% less.*overstated.*in 1 period,.*too few/],
  ])("words %j", (figures, words) => {
    const course = { summary: { ...figures, expectedBreaches: 10 }, returns: Array(200).fill(0) };
    expect(forecastsInWords(course, 0.95).join(" ")).toMatch(words);
  });

  test("realises a volatility from the latest half year", () => {
    const returns = BOOK.Returns.slice(1, 41).map((row) => row[1]);
    const realised = realisedVolatility({ returns }, 52);
    expect([realised[24], realised[39]]).toEqual([
      NaN,
      expect.closeTo(cells("STATS", column(returns.slice(14)), 52)[2][1], 12),
    ]);
  });

  test("with no year has no annual figures", async () => {
    const [own] = statisticsOf(await walkOf(await studied("R(R.COV(Undated))"), reader));
    expect(own).toMatchObject({ annualReturn: undefined, sharpeRatio: undefined, volatility: expect.any(Number) });
  });

  test("takes a typed window only if it is a whole number", () => {
    const typed = ["52", " 1,000 ", "10 000", "52.5", "1", "-5", "a year"];
    expect(typed.map(windowIn)).toEqual([52, 1000, 10_000, undefined, undefined, undefined, undefined]);
  });

  test("warns of missing dates, unless the cell does so already", async () => {
    const more = { Bare: BOOK.Prices.map((row) => row.slice(1)) };
    const warningsOn = async (formula) => (await walkOf(await studied(formula, more), reader)).warnings;
    expect(await warningsOn("R(R.COV(Undated))")).toMatchObject([{ message: expect.stringMatching(/no dates/) }]);
    expect(await warningsOn("R(R.COV(R.RETURNS(Bare)))")).toEqual([]);
  });

  test("that cannot be made says why", async () => {
    await expect(walkOf(await studied("R(R.COV(Returns))"), reader, { window: 500 })).rejects.toThrow(/window/);
  });
});

test.each([
  ["R(R.COV(Returns))", undefined, undefined],
  ["R.WALKFORWARD(Returns,,Rivals)", undefined, undefined],
  ["R.TRADES(R.PORTFOLIO(Prices),Holdings)", undefined, undefined],
  ["R(Annual)", undefined, /give RISKBUDGET.COV/],
  ["R.PORTFOLIO(Correlations)", undefined, /prices or returns as data/],
  ["R(R.COV(Gapped),NoGold)", undefined, /only the assets that have a budget/],
  ['R(R.COV(R.RETURNS(Prices,,"log")))', /simple returns/, /simple returns/],
  ["R.STRESS(Weights,Annual,Shocks)", /take the weights from/, /take the weights from/],
  ["R.LONGSHORT(Annual,Sides)", /long-only/, /long-only/],
])("%s says what its studies lack", async (formula, ...expected) => {
  const call = await callOf(formula, BOOK);
  expect([whyNoModel(call), whyNoHistory(call)]).toEqual(expected.map((text) => text && expect.stringMatching(text)));
});

test("groups add up their assets, and turnover counts both sides", async () => {
  const view = await viewOf("R.PORTFOLIO(Annual,Assets)");
  const [gold, bonds, europe, us] = view.weights;
  expect(groupsOf(view, view.classifications[0]).at(-1)).toEqual({
    name: "Equity",
    weight: expect.closeTo(europe + us, 12),
    share: expect.closeTo(0.7, 8),
    budget: expect.closeTo(0.7, 12),
  });
  expect(movesOf(view).turnover).toBeCloseTo(
    total([gold - 0.1, bonds - 0.2, europe - 0.3, us - 0.4].map(Math.abs)),
    12,
  );
});

test("a stack of weights keeps each side apart", () => {
  expect(
    bandsOf(
      ["A", "B"],
      [
        [0.3, -0.7],
        [-0.4, 0.6],
      ],
    ),
  ).toMatchObject([
    { name: "B", long: [0, 0.6], short: [0.7, 0] },
    { name: "A", long: [0.3, 0], short: [0, 0.4] },
  ]);
});

describe("the committee's questions", () => {
  // The prices begin in January 2020.
  const prices = download(["Oak", "Elm"], 30).map((row, t) => (t ? row.with(0, 43_826 + 7 * t) : row));
  const model = (settings) =>
    bookOf({
      "D!A1": prices,
      [HOME]: "=R.PORTFOLIO(D!A1:C31, F1:G3, K1:M2)",
      "M!F1": [
        ["Asset", "Budget"],
        ["Oak", 0.7],
        ["Elm", 0.3],
      ],
      "M!K1": settings,
    });

  test("ask for expected returns, add their column, and then mark every strategy of the model", async () => {
    const { workbook, call, make, formula, reader } = model([
      ["Setting", "Ours", "Even"],
      ["method", "", "equal weight"],
    ]);
    const lack = async () => frontierStudy.whyNot({ call: await call() });
    expect(await lack()).toContain("in a column Return");
    const { undo } = await make(await planReturnColumn(await call(), reader));
    expect([formula(), await lack()]).toEqual([expect.stringContaining("F1:H3"), expect.stringContaining("M!H2:H3")]);
    await undo();
    expect([formula(), workbook.entry("M!H1")]).toEqual([expect.stringContaining("F1:G3"), ""]);

    await make(await planReturnColumn(await call(), reader));
    workbook.put("M!H2", [[0.07], [0.04]]);
    expect(await lack()).toBeUndefined();
    const inquiry = inquiryOf(await call());
    const { strategies, frontier } = await lookAhead(inquiry, reader);
    expect(strategies).toMatchObject([
      { name: "Ours", isOwn: true },
      { name: "Even", expectedReturn: expect.closeTo(0.055, 12) },
    ]);
    expect(frontier.at(-1).weights).toEqual(near([1, 0]));
    expect((await implyReturns(inquiry, reader)).weights).toEqual(near(inquiry.view.weights));
  });

  test("hold a positional formula's weights through a fall", async () => {
    const inquiry = await studied("R(R.COV(R.RETURNS(Early)))", { Early: prices });
    const { episodes } = await relive(inquiry, reader);
    const gains = [1, 2].map((c) => prices[12][c] / prices[7][c] - 1);
    const wanted = total(inquiry.view.weights.map((weight, i) => weight * gains[i]));
    expect([episodes[0].name, episodes[0].returns[0]]).toEqual(["Covid, 2020", expect.closeTo(wanted, 9)]);
  });
});
