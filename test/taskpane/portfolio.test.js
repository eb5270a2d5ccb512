import { deserialize, serialize } from "node:v8";
import { evaluate } from "../../functions/evaluate";
import { portfolio } from "../../functions/formulas/model";
import { walkForward } from "../../functions/formulas/walkForward";
import { jobOn } from "../../functions/arguments";
import { problemOf } from "../../taskpane/portfolio/problem";
import { inquiryOf } from "../../taskpane/portfolio/studies/study";
import { portfolioOf } from "../../taskpane/portfolio/view";
import { BOOK, NAMES, WEEKLY } from "../support/book.js";
import { callOf } from "../support/formulas.js";
import { total } from "../support/random.js";

const cloned = (value) => deserialize(serialize(value));
const viewOf = async (formula) => portfolioOf(await callOf(formula, BOOK));
const near = (values, digits = 8) => values.map((value) => expect.closeTo(value, digits));
const byName = ({ names }, values) => NAMES.map((name) => values[names.indexOf(name)]);

/** Each asset's part of the weekly variance. */
const varianceParts = (weights) => weights.map((w, i) => w * total(weights.map((v, j) => v * WEEKLY[i][j])));
const weeklyVolatility = (view) => Math.sqrt(total(varianceParts(byName(view, view.weights))));

describe("annual volatility", () => {
  test.each([
    "R(R.COV(Returns))",
    'R(R.COV(Returns,"sample",52),Budget)',
    'R(R.COV(Returns,"sample",4))',
    'R(R.COV(Undated,"sample",52))',
    "R(R.NEARESTCOV(R.COV(R.RETURNS(Prices))))",
    "R(R.COV(Percents))",
    "R.TRACE(R.COV(Returns))",
    "R.REPORT(R.COV(Returns))",
    "R.SCENARIO(Returns,Budget)",
    "R.SCENARIO(Percents)",
    "R.CONSTRAINED(R.COV(Returns),,,0.3)",
    'R.EXPECTED(R.COV(Returns,"sample",52),Means,3)',
    "R.LONGSHORT(R.COV(Returns),Sides)",
    "R.BYFACTOR(R.COV(Returns),Loadings)",
    "R.PORTFOLIO(Prices,Assets)",
    "R.PORTFOLIO(Percents)",
    "R.PORTFOLIO(R.COV(Returns))",
    "R.CHECK(Returns,,LeastVariance)",
    "R.BANDS(Returns,,FewDraws)",
    "R.COMPARE(Returns)",
    "R.CONTRIBUTIONS(Weights,R.COV(Returns))",
    'R.CONTRIBUTIONS(Weights,Returns,"cvar")',
    "R.TARGETVOL(Weights,Annual,0.1,1)",
    "R.BREAKDOWN(Weights,R.COV(Returns),Groups)",
    "R.STRESS(Weights,R.COV(Returns),Shocks)",
    "R.TRADES(R.PORTFOLIO(Prices),Holdings)",
  ])("of %s is that of a year of 52 weeks", async (formula) => {
    const view = await viewOf(formula);
    expect(view.annualVolatility).toBeCloseTo(weeklyVolatility(view) * Math.sqrt(52), 9);
    expect(view.assumption).toBeUndefined();
  });

  test.each([
    ["R(Annual)", /taken as annual/],
    ["R.PORTFOLIO(Annual)", /taken as annual/],
    ['R.PORTFOLIO(R.COV(Returns),,{"target volatility",0.02})', /Add the setting periods per year: 52/],
    ["R(Points)", /in percent/],
    ["R.TARGETVOL(Weights,R.COV(Returns),0.02,12)", /counts 12 periods in a year, but its covariance has 52/],
    ['R.PORTFOLIO(R.COV(Returns,"sample",52),,{"periods per year",5200})', /this volatility counts 1\.$/],
  ])("of %s says what it assumes", async (formula, assumption) => {
    const view = await viewOf(formula);
    expect(view.annualVolatility).toBeCloseTo(weeklyVolatility(view) * Math.sqrt(52), 9);
    expect(view.assumption).toMatch(assumption);
  });

  test.each([
    ["R(R.COV(Undated))", /periodsPerYear/],
    ["R.SCENARIO(Undated)", /dates/],
    ["R.PORTFOLIO(Undated)", /periods per year/],
  ])("of %s is unknown, and a remedy is given", async (formula, remedy) => {
    const view = await viewOf(formula);
    expect(view).toMatchObject({ annualVolatility: undefined, assumption: expect.stringMatching(remedy) });
    expect(view.volatility).toBeCloseTo(weeklyVolatility(view), 9);
  });

  test("is not made up from correlations", async () => {
    expect((await viewOf("R(Correlations)")).volatility).toBeUndefined();
  });

  test("of amounts is that of their proportions", async () => {
    const [money, weights] = await Promise.all(
      ["Money", "Weights"].map((name) => viewOf(`R.CONTRIBUTIONS(${name},Annual)`)),
    );
    expect(money).toMatchObject({ inAmounts: true, annualVolatility: expect.closeTo(weights.annualVolatility, 12) });
  });
});

describe("the view", () => {
  test.each([
    "R(Annual,Budget)",
    "R.TARGETVOL(R(Annual,Budget),Annual,0.3,1)",
    "R.FACTORMODEL(Loadings,FactorCov,Specific,Budget)",
  ])("lists what %s shows, in its order", async (formula) => {
    const call = await callOf(formula, BOOK);
    const { order, names, weights, shares, budget } = portfolioOf(call);
    expect(order.map((i) => [names[i], weights[i]])).toEqual(call.outcome.value);
    expect([shares, budget]).toEqual([near([0.4, 0.3, 0.2, 0.1]), near([0.4, 0.3, 0.2, 0.1])]);
  });

  test("of TARGETVOL keeps the measure, bounds and groups of the call that feeds it", async () => {
    const inner = 'R.SCENARIO(Returns,Budget,"cvar",0.9,,0.42,Limits,Groups)';
    const [fed, view] = [await viewOf(inner), await viewOf(`R.TARGETVOL(${inner},Annual,0.3,1)`)];
    const { shares, budget, binding, classifications } = fed;
    expect(binding.length).toBeGreaterThan(0);
    expect(view).toMatchObject({ measure: "cvar", level: 0.9, shares, budget, binding, classifications });
    expect(view.annualVolatility).toBeCloseTo(0.3, 12);
  });

  test("of CONTRIBUTIONS sets no budget of one risk beside shares of another", async () => {
    expect((await viewOf("R.CONTRIBUTIONS(R.SCENARIO(Returns),Annual)")).budget).toBeUndefined();
    expect((await viewOf("R.CONTRIBUTIONS(R(Annual),Annual)")).budget).toEqual(near([0.25, 0.25, 0.25, 0.25]));
  });

  test("of BYFACTOR has the assets' shares and the factors' budget", async () => {
    const { weights, shares, budget, factors } = await viewOf("R.BYFACTOR(Annual,Loadings)");
    const parts = varianceParts(weights);
    expect([shares, budget]).toEqual([near(parts.map((part) => part / total(parts))), undefined]);
    expect(factors).toMatchObject({ names: ["Growth", "Safety"], shares: near([0.5, 0.5]), budget: [0.5, 0.5] });
  });

  test("of TRADES has the holdings, as shares of their value and the cash", async () => {
    const { current, budget } = await viewOf("R.TRADES(R(Annual,Budget),Holdings,1000)");
    expect([current, budget]).toEqual([near([0.05, 0.1, 0.15, 0.15, 0.05]), near([0.1, 0.2, 0.3, 0.4, 0])]);
  });

  test.each([
    "R(Annual,R.GROUPBUDGET(Groups,GroupBudget))",
    "R.CONSTRAINED(Annual,,,,,Groups)",
    "R.PORTFOLIO(Annual,Assets)",
  ])("of %s has the groups", async (formula) => {
    const view = await viewOf(formula);
    expect(view.classifications.map(({ groups }) => byName(view, groups))).toEqual([
      ["Equity", "Equity", "Rates", "Real"],
    ]);
  });

  test.each(["R.BACKTEST(Returns,52,13)", 'R.WALKFORWARD(Returns,,Walk,,"weights")'])(
    "of %s is its last row",
    async (formula) => {
      const call = await callOf(formula, BOOK);
      expect(portfolioOf(call)).toMatchObject({ weights: call.outcome.value.at(-1).slice(-4), asOf: "2022-09-30" });
    },
  );

  test.each([
    "R(Annual,Budget,,,1)",
    "R.TRACE(Annual,Budget,,,1)",
    "R.REPORT(Annual,Budget,,,1)",
    "R.CONSTRAINED(Annual,,,0.1)",
    "R.CHECK(Annual,Assets,EqualWeight,Limits)",
    "R.COMPARE(Annual,Assets,EqualWeight,Limits)",
    "R.BANDS(Annual)",
    "R.COV(Returns)",
  ])("of %s is nothing", async (formula) => {
    expect(await viewOf(formula)).toBeUndefined();
  });
});

describe("the problem of a formula", () => {
  const LIMITED = 'Budget,0.02,0.45,Limits,Groups,"proportional"';
  test.each([
    ["R(Annual,Budget)", "covariance"],
    ["R(Bare)", "covariance"],
    ["R(Bare,Budget)", "covariance"],
    ["R(Points)", "covariance"],
    ['R(R.COV(Returns),Budget,0.3,1e-12,,,"paper")', "returns"],
    ["R(R.COV(Unnamed))", "returns"],
    ["R(R.COV(Percents),NoGold)", "returns"],
    ['R(R.COV(Returns,"ewma",52,10))', "returns"],
    ['R(R.NEARESTCOV(R.COV(Returns,"ledoit-wolf")))', "returns"],
    ['R(R.COV(R.RETURNS(Prices,"monthly")))', "returns"],
    ["R(R.COV(Gapped))", "returns"],
    ['R(R.COV(R.RETURNS(LatePrices,,,"keep"),"all-history"))', "returns"],
    // A model would leave Gold out before it estimates.
    ["R(R.COV(Gapped),NoGold)", "covariance"],
    ['R(R.COV(Returns,"ledoit-wolf"),NoGold)', "covariance"],
    ["R.REPORT(R.COV(Returns),Budget)", "returns"],
    [`R.CONSTRAINED(R.COV(Returns),${LIMITED})`, "returns"],
    ["R.CONSTRAINED(Annual,,,,Linear)", "covariance"],
    ['R.SCENARIO(Returns,Budget,"cvar",90,0.02,0.45,Limits,Groups)', "returns"],
    ['R.SCENARIO(Gapped,NoGold,"mad")', "returns"],
    ['R.SCENARIO(Percents,,"cdar")', "returns"],
    ["R.TARGETVOL(R(Annual,Budget),Annual,0.3,1,1.5)", "covariance"],
    [`R.TARGETVOL(R.CONSTRAINED(R.COV(Returns),${LIMITED}),R.COV(Returns,,52),0.3,1)`, "returns"],
    ['R.TARGETVOL(R.SCENARIO(Returns),R.COV(Returns,"ewma",,10),0.05,52)', "returns"],
    ["R.STRESS(R(R.COV(Returns),Budget),Annual,Shocks)", "returns"],
  ])("%s gives its weights, from %s", async (formula, data) => {
    const call = await callOf(formula, BOOK);
    // As it would come back from the worker, and go there again.
    const problem = cloned(inquiryOf(call).problem);
    const { error, result, findings } = evaluate(jobOn(portfolio, problem));
    expect(error).toBeUndefined();
    expect(result.weighting.weights).toEqual(near(portfolioOf(call).weights, 7));
    expect(problem.data.kind).toBe(data);
    expect(findings.filter(({ message }) => /no effect|nothing uses/.test(message))).toEqual([]);
  });

  test("BACKTEST's walks as it does", async () => {
    const call = await callOf('R.BACKTEST(Returns,52,13,Budget,0.001,"ewma",20)', BOOK);
    const returnsIn = (rows) => rows.slice(1).map((row) => row[1]);
    expect(returnsIn(evaluate(jobOn(walkForward, problemOf(call))).value)).toEqual(near(returnsIn(call.outcome.value)));
  });

  test.each([
    'R(R.COV(R.RETURNS(Prices,,"log")))',
    "R.LONGSHORT(Annual,Sides)",
    "R.EXPECTED(Annual,Means,3)",
    "R.BYFACTOR(Annual,Loadings)",
    "R.FACTORMODEL(Loadings,FactorCov,Specific)",
    "R.CONTRIBUTIONS(Weights,Annual)",
    "R.TARGETVOL(Weights,Annual,0.1,1)",
    'R.TARGETVOL(R(R.COV(Returns)),R.COV(Returns,"ledoit-wolf"),0.1,52)',
    "R.TARGETVOL(R(R.COV(Returns)),R.COV(Returns),0.1,12)",
  ])("%s has none", async (formula) => {
    const call = await callOf(formula, BOOK);
    expect([call.outcome.error, problemOf(call)?.data]).toEqual([undefined, undefined]);
  });
});

test.each(["R(R.COV(Returns),NoGold)", "R.PORTFOLIO(Returns)", "R.PORTFOLIO(Returns,,LeastVariance)"])(
  "%s gives its matrix and its health on request",
  async (formula) => {
    const call = await callOf(formula, BOOK);
    const { covariance, health } = evaluate({ ...call, covariance: true, health: true });
    const size = formula.includes("NoGold") ? 3 : 4;
    expect(covariance).toEqual({
      names: NAMES.slice(0, size),
      rows: WEEKLY.slice(0, size).map((row) => near(row.slice(0, size), 12)),
    });
    expect([health.names, call.outcome.covariance]).toEqual([covariance.names, undefined]);
  },
);
