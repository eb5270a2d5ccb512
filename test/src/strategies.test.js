import { bands, compare, constrainedBudget, covariance, portfolio, strategyOf, walkForward } from "../../src";
import { METHOD_NAMES } from "../../src/strategies/methods";
import { expectNear, variance } from "../support/checks.js";
import { sampleReturns } from "../support/markets.js";
import { objective } from "../support/measures.js";
import { forDraws } from "../support/property.js";
import { inner, list, random, total } from "../support/random.js";

const turnover = (a, b) => total(a.map((weight, i) => Math.abs(weight - b[i])));
const between = (a, b, t) => a.map((weight, i) => weight + t * (b[i] - weight));

const OBJECTIVES = {
  "minimum variance": (cov) => (x) => variance(cov, x),
  "most diversified": (cov) => (x) =>
    Math.sqrt(variance(cov, x)) /
    inner(
      x,
      cov.map((row, i) => Math.sqrt(row[i])),
    ),
  "risk budget": (cov) =>
    objective(
      (x) => Math.sqrt(variance(cov, x)),
      cov.map(() => 1 / cov.length),
    ),
};

describe.each(Object.keys(OBJECTIVES))("%s", (method) => {
  test("holds caps, a group and the turnover, and no transfer within them does better", () =>
    forDraws(60, (draw) => {
      const n = draw.whole(3, 10);
      const [cov, current] = [covariance(sampleReturns(draw, 60, n)), draw.simplex(n)];
      const max = current.map((weight) => Math.min(1, weight + draw.between(0, 0.3)));
      const group = { coefficients: list(n, (i) => i % 2), relation: "<=" };
      group.bound = inner(group.coefficients, current) + 0.05;
      const maxTurnover = draw.between(0.01, 1);
      const allowed = (x, slack) =>
        x.every((weight, i) => weight >= 0 && weight <= max[i] + slack) &&
        inner(group.coefficients, x) <= group.bound + slack &&
        turnover(x, current) <= maxTurnover + slack;

      const { status, weights } = portfolio({ cov }, { method, current, max, limits: [group], maxTurnover });
      expect([status, allowed(weights, 1e-9)]).toEqual(["converged", true]);
      expect(total(weights)).toBeCloseTo(1, 9);
      const f = OBJECTIVES[method](cov);
      const transfers = list(n * n, (k) =>
        weights.map((w, i) => w + 1e-4 * ((i === k % n) - (i === Math.floor(k / n)))),
      );
      const others = [...transfers, between(weights, current, 1e-3)].filter((x) => allowed(x, 1e-13));
      expect(Math.min(...others.map(f))).toBeGreaterThanOrEqual(f(weights) - 1e-10 * Math.abs(f(weights)));
    }));

  test("says how much turnover the limits need", () => {
    const cov = covariance(sampleReturns(random(2), 40, 3));
    const { status, cause } = portfolio({ cov }, { method, current: [8, 1, 1], max: 0.5, maxTurnover: 0.2 });
    expect([status, cause]).toEqual([
      "no solution",
      { kind: "turnover too low", max: 0.2, needed: expect.closeTo(0.6, 9) },
    ]);
  });
});

test("selling an asset with no budget counts as turnover", () => {
  const cov = covariance(sampleReturns(random(3), 40, 3));
  const from = [0.5, 0.2, 0.3];
  const { weights } = constrainedBudget(cov, { budget: [1, 1, 0], turnover: { from, max: 0.6 + 1e-6 } });
  expect(turnover(weights, from)).toBeLessThanOrEqual(0.6 + 1.001e-6);
  expect(constrainedBudget(cov, { budget: [1, 1, 0], turnover: { from, max: 0.5 } }).status).toBe("no solution");
});

test("the recipes have their closed forms on uncorrelated assets", () => {
  const cov = list(3, (i) => list(3, (j) => (i === j ? [1, 4, 16][i] / 100 : 0)));
  const weightsBy = (method) => portfolio({ cov }, { method }).weights;
  for (const method of ["minimum variance", "hrp"]) expectNear(weightsBy(method), [16 / 21, 4 / 21, 1 / 21], 1e-10);
  for (const method of ["most diversified", "inverse volatility"])
    expectNear(weightsBy(method), [4 / 7, 2 / 7, 1 / 7], 1e-10);
  expect(portfolio({ cov }, { method: "hrp", max: 0.5 }).broken).toMatchObject({ kind: "max", index: 0 });
});

test.each(METHOD_NAMES)("a walk by %s never changes when later rows do", (method) =>
  forDraws(5, (draw) => {
    const [returns, others, cut] = [sampleReturns(draw, 50, 4), sampleReturns(draw, 50, 4), draw.whole(22, 48)];
    const held = { current: [1, 2, 3, 4], benchmark: [1, 0, 1, 1] };
    const strategy = strategyOf({
      method,
      ...held,
      expectedReturn: [0.07, 0.03, 0.05, 0.04],
      max: 0.6,
      maxTurnover: 0.9,
      targetVolatility: 0.1,
      periodsPerYear: 52,
    });
    const walk = (rows) => walkForward(rows, [{ strategy, window: 20, rebalance: 3, cost: 0.001 }])[0].periods;
    const [before, after] = [walk(returns), walk(returns.map((row, t) => (t < cut ? row : others[t])))];
    expect(before).toHaveLength(30);
    expect(after.slice(0, cut - 20)).toEqual(before.slice(0, cut - 20));
    expect(after[cut - 20].weights).toEqual(before[cut - 20].weights);
  }),
);

test("an asset enters with its first whole window, and becomes cash when its history ends", () => {
  const returns = list(8, (t) => [0.01, t < 2 ? NaN : 0.01, t < 5 ? 0.01 : NaN]);
  const [{ periods }] = walkForward(returns, [
    { strategy: strategyOf({ method: "equal weight" }), window: 2, rebalance: 2 },
  ]);
  const expected = [
    [1 / 2, 0, 1 / 2],
    [1 / 2, 0, 1 / 2],
    [1 / 3, 1 / 3, 1 / 3],
    [1 / 3, 1 / 3, 0],
    [1 / 2, 1 / 2, 0],
  ];
  expected.forEach((weights, k) => expectNear(periods[k].weights, weights, 1e-12));
  expect(periods[3].return).toBeCloseTo(0.02 / 3, 14);
});

test("the comparison and the bootstrap take any function as a strategy", () => {
  const returns = sampleReturns(random(4), 60, 2);
  const fixed = () => ({ status: "converged", weights: [0.25, 0.75] });
  expect(compare({ returns }, [fixed])[0].volatility).toBeCloseTo(
    Math.sqrt(variance(covariance(returns), [0.25, 0.75])),
    14,
  );
  expect(bands({ returns }, fixed, { draws: 5 })).toMatchObject({ low: [0.25, 0.75], high: [0.25, 0.75] });
});

test("bands depend on the seed alone, and hold the weights between them", () => {
  const returns = sampleReturns(random(5), 120, 4);
  const run = (seed) => bands({ returns }, strategyOf(), { draws: 100, seed });
  const { allocation, low, high } = run(1);
  expect(run(1).low).toEqual(low);
  expect(run(2).low).not.toEqual(low);
  expect(allocation.weights.every((weight, i) => low[i] < weight && weight < high[i])).toBe(true);
});
