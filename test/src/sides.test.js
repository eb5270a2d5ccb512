import {
  bands,
  compare,
  constrainedBudget,
  longShortBudget,
  portfolio,
  rebalance,
  riskBudget,
  strategyOf,
  walkForward,
} from "../../src";
import { Excerpt, signedColumns } from "../../src/covariance/excerpt";
import { ESTIMATORS } from "../../src/covariance/estimators";
import { MEASURE_NAMES } from "../../src/measures";
import { METHOD_NAMES } from "../../src/strategies/methods";
import { sampleCovariance, sampleReturns } from "../support/markets.js";
import { forDraws, oneOf } from "../support/property.js";
import { inner, list, random, total } from "../support/random.js";

const near = (values, digits = 9) => values.map((value) => expect.closeTo(value, digits));
const signsOf = (side) => side.map((one) => (one === "short" ? -1 : 1));
const times = (values, signs) => values.map((value, i) => value * signs[i]);
const drawSides = (draw, size) => draw.shuffle(list(size, (i) => (i ? oneOf(draw, ["long", "short", null]) : "short")));
const trendsOf = (rows) => rows[0].map((_, i) => Math.sign(rows.reduce((growth, row) => growth * (1 + row[i]), 1) - 1));

const RETURNS = sampleReturns(random(3), 80, 4);
const COV = sampleCovariance(RETURNS);
const SIDE = ["long", "short", "long", "short"];
const TREND = list(4, () => "trend");

describe("a short side is the long solve on negated returns", () => {
  const METHODS = METHOD_NAMES.filter((method) => !["current", "benchmark"].includes(method));
  test.each([...METHODS.map((method) => ({ method })), ...MEASURE_NAMES.map((measure) => ({ measure }))])(
    "for %j",
    (own) =>
      forDraws(4, (draw) => {
        const [returns, side] = [sampleReturns(draw, 70, 4), drawSides(draw, 4)];
        const signs = signsOf(side);
        const options = {
          ...own,
          budget: list(4, () => draw.whole(1, 4)),
          estimator: oneOf(draw, ESTIMATORS),
          halfLife: 30,
          ...oneOf(draw, [{}, { max: 0.35 }, { targetVolatility: 0.1, periodsPerYear: 52 }]),
        };
        const expectedReturn = [0.05, 0.04, 0.03, 0.06];
        const sided = portfolio(
          { returns },
          { periodsPerYear: 52, ...options, side, expectedReturn: times(expectedReturn, signs) },
        );
        const long = portfolio(
          { returns: returns.map((row) => times(row, signs)) },
          { periodsPerYear: 52, ...options, expectedReturn },
        );
        expect([sided.status, sided.broken]).toEqual(["converged", long.broken]);
        expect(sided.weights).toEqual(near(times(long.weights, signs)));
        expect([...sided.shares, sided.volatility, sided.diversificationRatio]).toEqual(
          near([...long.shares, long.volatility, long.diversificationRatio]),
        );
      }),
  );

  test("in a walk and in the bands, whose covariances are summed as they go", () => {
    const negated = { returns: RETURNS.map((row) => times(row, signsOf(SIDE))) };
    const [walk] = walkForward({ returns: RETURNS }, [{ window: 40, side: SIDE }]);
    const [long] = walkForward(negated, [{ window: 40 }]);
    expect(walk.periods.map((one) => one.return)).toEqual(near(long.periods.map((one) => one.return)));
    const [ours, theirs] = [bands({ returns: RETURNS }, { side: SIDE, draws: 20 }), bands(negated, { draws: 20 })];
    expect([ours.low[0], ours.low[1], ours.high[1]]).toEqual(near([theirs.low[0], -theirs.high[1], -theirs.low[1]]));
  });

  test("without laying out an excerpt", () => {
    const layOut = jest.fn();
    const excerpt = new Excerpt(9, 2, layOut, () => () => ({ size: 2, lower: Float64Array.of(4, 1, 9) }));
    expect([...signedColumns(excerpt, Float64Array.of(1, -1)).momentOver([0, 1])(8).lower]).toEqual([4, -1, 9]);
    expect(layOut).not.toHaveBeenCalled();
  });
});

test("fixed sides agree with longShortBudget", () =>
  forDraws(30, (draw) => {
    const [cov, side, budget] = [sampleCovariance(sampleReturns(draw, 60, 5)), drawSides(draw, 5), draw.simplex(5)];
    expect(portfolio({ cov }, { side, budget }).weights).toEqual(
      near(longShortBudget(cov, signsOf(side), { budget }).weights),
    );
  }));

describe("limits", () => {
  const weightsUnder = (options) => portfolio({ cov: COV }, { side: SIDE, ...options }).weights;

  test("a group limits sizes, and an exposure is signed", () => {
    const pair = { coefficients: [1, 1, 0, 0], relation: "=", bound: 0.2 };
    const [sized, signed] = [weightsUnder({ limits: [pair] }), weightsUnder({ limits: [{ ...pair, signed: true }] })];
    expect([sized[0] - sized[1], signed[0] + signed[1]]).toEqual(near([0.2, 0.2]));
    expect([sized, signed].map((weights) => inner(weights, signsOf(SIDE)))).toEqual(near([1, 1]));
  });

  test.each(["risk budget", "minimum variance"])("turnover counts a change of side in full, for %s", (method) => {
    const current = [0.4, 0.1, 0.3, -0.2];
    const weights = weightsUnder({ method, current: current.map((weight) => 500 * weight), maxTurnover: 0.25 });
    expect(weights[1]).toBeLessThanOrEqual(0);
    expect(total(weights.map((weight, i) => Math.abs(weight - current[i])))).toBeCloseTo(0.25, 9);
    const tooLow = portfolio({ cov: COV }, { side: SIDE, method, current, maxTurnover: 0.15 });
    expect(tooLow.cause).toMatchObject({ kind: "turnover too low", needed: expect.closeTo(0.2, 6) });
  });

  test("a hedge with no risk is said to be on these sides", () => {
    const twins = portfolio({ returns: RETURNS.map(([first]) => [first, first]) }, { side: ["long", "short"] });
    expect(twins.cause).toMatchObject({ kind: "riskless", onSides: true });
    expect(twins.message).not.toMatch(/long-only/);
  });
});

test("current and benchmark keep their own signs", () => {
  const options = { side: TREND, lookback: 9, current: [3, -1, 0, 1], benchmark: [1, 1, 1, 1] };
  const [current, benchmark] = compare({ returns: RETURNS }, options).slice(-2);
  expect([current.weights, benchmark.weights]).toEqual([near([0.6, -0.2, 0, 0.2]), near([0.25, 0.25, 0.25, 0.25])]);
});

describe("a trend", () => {
  test.each([{ lookback: 5 }, { lookback: 70, window: 20 }, { periodsPerYear: 52, window: 20 }])(
    "is read with %j",
    (options) => {
      const { weights } = portfolio({ returns: RETURNS }, { side: TREND, ...options });
      const signs = trendsOf(RETURNS.slice(-(options.lookback ?? 52)));
      const cov = sampleCovariance(RETURNS.slice(-(options.window ?? 80)));
      expect(weights).toEqual(near(longShortBudget(cov, signs).weights));
    },
  );

  test("compounds, and at 0 leaves the asset out whatever its minimum", () => {
    const ending = [
      [0.5, 0.25, 0.01, 0.01],
      [-0.4, -0.2, 0.01, 0.01],
    ];
    const returns = [...RETURNS, ...ending];
    const { weights, solution } = portfolio({ returns }, { side: TREND, lookback: 2, min: 0.01 });
    expect(weights.map(Math.sign)).toEqual([-1, 0, 1, 1]);
    const account = rebalance({ returns }, { side: TREND, lookback: 2, min: 0.01, value: [1, 1, 1, 1] });
    expect([account.holdings[1].newWeight, account.breaches]).toEqual([0, []]);
    expect(solution.budget).toEqual(near([1 / 3, 0, 1 / 3, 1 / 3]));
    expect(portfolio({ returns }, { side: TREND, lookback: 2, budget: [0, 1, 0, 0] }).cause).toEqual({
      kind: "no trend",
    });
  });

  test.each([
    [10, 30],
    [45, 30],
  ])("of %i rows is walked with a window of %i, and never sees a later row", (lookback, window) => {
    const plan = { side: TREND, lookback, window };
    const [{ periods }] = walkForward({ returns: RETURNS }, [plan]);
    expect(periods[0].row).toBe(Math.max(lookback, window));
    for (const { row, weights } of periods)
      expect(weights).toEqual(near(portfolio({ returns: RETURNS.slice(0, row) }, plan).weights, 8));
    expect(new Set(periods.map(({ weights }) => String(weights.map(Math.sign)))).size).toBeGreaterThan(1);
    const [own] = walkForward({ returns: RETURNS }, [
      { ...plan, strategy: (situation) => strategyOf({ side: TREND, lookback })(situation) },
    ]);
    expect(own.periods).toEqual(periods);
  });

  test("of a late starter waits for its own rows", () => {
    const returns = RETURNS.map((row, t) => (t < 10 ? row.with(3, null) : row));
    const [{ periods }] = walkForward({ returns }, [{ side: TREND, lookback: 40, window: 20 }]);
    expect([periods[0].row, periods.find(({ weights }) => weights[3]).row]).toEqual([40, 50]);
  });

  test("stays as it is today in every draw of the bands", () => {
    const { low, high } = bands({ returns: RETURNS }, { side: TREND, lookback: 6, draws: 30 });
    const signs = trendsOf(RETURNS.slice(-6));
    expect([low.map(Math.sign), high.map(Math.sign)]).toEqual([signs, signs]);
  });
});

test("an account is traded to short targets, and its limits are judged on sizes", () => {
  const options = { side: SIDE, value: [500, -600, 300, 100], cash: 700, max: 0.5 };
  const { holdings, target, breaches } = rebalance({ cov: COV }, options);
  expect([holdings.map(({ newWeight }) => newWeight), breaches]).toEqual([near(target.weights), []]);
  const limits = [true, false].map((signed) => ({ coefficients: [1, 1, 0, 0], relation: "<=", bound: 0.9, signed }));
  expect(rebalance({ cov: COV }, { ...options, limits, band: 0.9 }).breaches).toMatchObject([
    { limit: { kind: "limit", index: 1 }, level: expect.closeTo(1.1) },
    { limit: { kind: "max", index: 1 }, level: expect.closeTo(0.6) },
  ]);
});

const allLong = () => ({ status: "converged", weights: [0.25, 0.25, 0.25, 0.25] });

test.each([
  [() => portfolio({ cov: COV }, { side: TREND }), /is a covariance/],
  [() => portfolio({ returns: RETURNS }, { side: TREND }), /Give lookback/],
  [() => portfolio({ returns: RETURNS }, { side: TREND, lookback: 81 }), /lookback is 81.*80 returns/],
  [
    () => portfolio({ returns: RETURNS }, { side: TREND, lookback: 5, probabilities: list(80, () => 1) }),
    /probabilities/,
  ],
  [() => portfolio({ cov: COV }, { side: "short" }), /side needs/],
  [() => portfolio({ cov: COV }, { side: SIDE.with(0, "sell") }), /side for Asset 1/],
  [() => walkForward({ returns: RETURNS }, [{ window: 20, side: TREND, lookback: 80 }]), /lookback is 80/],
  [() => walkForward({ returns: RETURNS }, [{ window: 20, side: SIDE, trading: "buy only" }]), /held short/],
  [() => walkForward({ returns: RETURNS }, [{ window: 20, side: SIDE, strategy: allLong }]), /cannot honour side/],
  [() => riskBudget(COV, { side: SIDE }), /cannot honour side/],
  [() => constrainedBudget(COV, { side: TREND, max: 0.5 }), /cannot honour side/],
  [() => longShortBudget(COV, [1, 1, 1, -1], { side: SIDE }), /cannot honour side/],
])("refusal %# gives its reason", (call, message) => expect(call).toThrow(message));

test("sides that change nothing are no obstacle", () => {
  expect(riskBudget(COV, { side: ["long", null, null, null], lookback: 4 }).weights).toEqual(riskBudget(COV).weights);
  expect(longShortBudget(COV, signsOf(SIDE), { side: SIDE }).status).toBe("converged");
});

test.each([
  { limitsOn: "final", targetVolatility: 0.3, max: 1, maxTurnover: 1.5 },
  { limits: [{ of: "risk", coefficients: [1, 1, 0, 0], relation: "=", bound: 0.3 }] },
  {
    limits: [{ of: "tracking error", signed: true, coefficients: [0.6, -0.1, 0.1, -0.2], relation: "<=", bound: 0.01 }],
  },
])("sides go with %j", (own) => {
  const [signs, current] = [signsOf(SIDE), [0.5, 0.1, 0.6, -0.4]];
  const options = { ...own, periodsPerYear: 52, estimator: "ledoit-wolf" };
  const limits = own.limits?.map((one) =>
    one.signed ? { ...one, coefficients: times(one.coefficients, signs) } : one,
  );
  const sided = portfolio({ returns: RETURNS }, { ...options, current, side: SIDE });
  const long = portfolio(
    { returns: RETURNS.map((row) => times(row, signs)) },
    { ...options, limits, current: times(current, signs) },
  );
  expect([sided.status, sided.weights]).toEqual(["converged", near(times(long.weights, signs))]);
});
