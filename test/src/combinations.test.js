import { evaluate } from "../../functions/evaluate";
import { backtest, constrainedBudget, InputError, portfolio, riskBudget, walkForward } from "../../src";
import { ESTIMATORS } from "../../src/covariance/estimators";
import { toGapped } from "../../src/history/gaps";
import { MEASURE_NAMES } from "../../src/measures";
import { strategyOf } from "../../src/strategies/compose";
import { ALLOCATION_METHODS, METHOD_NAMES } from "../../src/strategies/methods";
import { expectNear } from "../support/checks.js";
import { sampleReturns } from "../support/markets.js";
import { list, random, total } from "../support/random.js";

const NAMES = ["Ash", "Birch", "Cedar"];
const RETURNS = sampleReturns(random(3), 30, 3);
const call = (name, ...args) => evaluate({ name: `RISKBUDGET.${name}`, args });
const without = (asset, isOut) =>
  RETURNS.map((row, t) => row.map((value, i) => (i === asset && isOut(t) ? null : value)));

describe("a walk", () => {
  test.each(["cvar", "gini", "cdar", "max-drawdown"])(
    "by %s keeps to a limit on turnover, and never stalls",
    (measure) => {
      const returns = sampleReturns(random(1), 70, 5);
      const [{ failure, periods }] = walkForward(returns, [{ measure, window: 50, maxTurnover: 0.02 }]);
      expect(failure).toBeUndefined();
      expect(Math.max(...periods.slice(1).map(({ turnover }) => turnover))).toBeCloseTo(0.02, 8);
    },
  );

  test("starts when a late benchmark can trade", () => {
    const plans = [{ window: 5 }, { window: 5, method: "benchmark", benchmark: [0, 0, 1] }];
    const walks = walkForward(
      without(2, (t) => t < 4),
      plans,
    );
    expect(walks.map(({ periods }) => [periods[0].row, periods.length])).toEqual([
      [9, 21],
      [9, 21],
    ]);
  });

  test.each([
    ["delisted", (t) => t >= 20],
    ["not yet listed", (t) => t < 4],
  ])("names an asset that is %s, unless the limits would fail with it too", (_, isOut) => {
    const messageAt = (max) =>
      walkForward(without(1, isOut), [{ window: 10, max, names: NAMES }])[0].failure.allocation.message;
    expect(messageAt(0.4)).toMatch(/^Birch is delisted or too new.*80%/);
    expect(messageAt(0.3)).toMatch(/^The maxima sum to 90%/);
  });

  test("that never rebalances is worth what its first purchase has become", () => {
    const [{ periods }] = walkForward(RETURNS, [{ method: "equal weight", window: 5, rebalance: "never" }]);
    const grown = list(3, (i) => RETURNS.slice(5).reduce((value, row) => value * (1 + row[i]), 1 / 3));
    expect(periods.at(-1).value).toBeCloseTo(total(grown), 12);
  });

  test("takes the costs that a backtest takes", () => {
    const [{ periods }] = walkForward(RETURNS, [{ window: 20, cost: 0.6 }]);
    expect(backtest(RETURNS, { window: 20, cost: 0.6 }).periods).toMatchObject(periods.map(({ value }) => ({ value })));
    for (const cost of [-0.01, 1, NaN]) expect(() => backtest(RETURNS, { window: 20, cost })).toThrow(/^cost/);
  });
});

describe("a NaN that reaches a method is never called converged", () => {
  const returns = toGapped(
    "returns",
    without(1, (t) => t === 7),
  );
  const refuses = (options) => expect(() => strategyOf(options)({ returns })).toThrow(InputError);

  test.each(METHOD_NAMES.filter((method) => ALLOCATION_METHODS[method].usesCovariance))("by %s", (method) => {
    for (const estimator of ESTIMATORS.filter((one) => one !== "all-history"))
      refuses({
        method,
        expectedReturn: Array(returns.columns).fill(0.05),
        estimator,
        halfLife: estimator === "ewma" ? 20 : undefined,
      });
  });

  test.each(MEASURE_NAMES)("under %s", (measure) => refuses({ measure }));

  test("nor is one that a method makes", () => {
    const cov = [
      [1e-300, 0],
      [0, 1e-300],
    ];
    const { status } = portfolio({ cov }, { method: "equal weight", targetVolatility: 0.5, periodsPerYear: 1e-320 });
    expect(status).not.toBe("converged");
  });
});

describe("a message", () => {
  const COV = [
    [0.04, 0.01, 0],
    [0.01, 0.09, 0.02],
    [0, 0.02, 0.16],
  ];

  test("counts one iteration", () => {
    expect(riskBudget(COV, { method: "paper", budget: [8, 1, 1], maxIterations: 1 }).message).toContain(
      "after 1 iteration,",
    );
  });

  test("rounds a percentage away from the limit that it misses", () => {
    expect(constrainedBudget(COV, { max: 2 / 11 }).message).toContain("sum to 54.54%");
    expect(constrainedBudget(COV, { max: 0.333333 }).message).toContain("sum to 99.99%");
    const turnover = { from: [9 / 11, 1 / 11, 1 / 11], max: 0.1 };
    expect(constrainedBudget(COV, { max: 6 / 11, turnover }).message).toContain("at least 54.55%");
  });

  test("of the model blames data for a bad covariance", () => {
    const impossible = [
      [0.04, 0.036, -0.036],
      [0.036, 0.04, 0.036],
      [-0.036, 0.036, 0.04],
    ];
    expect(call("PORTFOLIO", impossible, null, [["data", "covariance"]]).error.message).toMatch(
      /^data: these correlations/,
    );
  });
});

describe("a matrix with more assets than are named", () => {
  const WHOLE = [
    ["", ...NAMES],
    ["Ash", 0.04, 0.01, 0.005],
    ["Birch", 0.01, 0.09, 0.02],
    ["Cedar", 0.005, 0.02, 0.16],
  ];
  const PART = WHOLE.toSpliced(2, 1).map((row) => row.toSpliced(2, 1));

  test("gives CONTRIBUTIONS those of its part", () => {
    const weights = [
      ["Cedar", 0.3],
      ["Ash", 0.7],
    ];
    const { value } = call("CONTRIBUTIONS", weights, WHOLE);
    expect(value.map(([name]) => name)).toEqual(["Asset", "Cedar", "Ash", "Total"]);
    expect(value).toEqual(call("CONTRIBUTIONS", weights, PART).value);
  });

  test("gives EXPECTED the weights of its part, by name and with a warning", () => {
    const [means, budget] = [
      [
        ["Ash", 0.03],
        ["Cedar", 0.06],
      ],
      [
        ["Ash", 0.6],
        ["Cedar", 0.4],
      ],
    ];
    const { value, findings } = call("EXPECTED", WHOLE, means, 2);
    expect(value.map(([name]) => name)).toEqual(["Ash", "Cedar"]);
    expectNear(
      value.map(([, weight]) => weight),
      call("EXPECTED", PART, means, 2).value.flat(),
      1e-12,
    );
    expect(findings).toContainEqual(expect.objectContaining({ level: "warning", argument: "expectedReturns" }));
    expect(call("EXPECTED", WHOLE, means, 2, budget).value).toEqual(call("EXPECTED", PART, means, 2, budget).value);
    expect(call("EXPECTED", WHOLE, means, 2, [...budget, ["Birch", 0.2]]).error.message).toContain("Birch");
  });
});

test("returns in percent whose median is 1 are not taken for 1 plus a return", () => {
  const moves = [-3, 5, 1, -1, 3, 1.02, -4, 6, 0.98, 2, 0.1];
  const rows = moves.map((move, t) => [45_296 + 7 * t, move, moves[(3 * t + 1) % moves.length]]);
  const data = [["Date", "Ash", "Birch"], ...rows];
  expect(call("PORTFOLIO", data).value[1]).toEqual(["Ash", expect.closeTo(0.5, 8), expect.closeTo(0.5, 8), 0.5]);
});
