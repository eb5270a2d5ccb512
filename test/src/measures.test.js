import { expectedBudget, riskBudget, scenarioBudget, scenarioContributions } from "../../src";
import { expectNear } from "../support/checks.js";
import { sampleCovariance, sampleReturns } from "../support/markets.js";
import { LEVELS, MEASURES, objective, riskOf } from "../support/measures.js";
import { forDraws, oneOf } from "../support/property.js";
import { list, normalise, random, total } from "../support/random.js";

function solved(returns, options) {
  const solution = scenarioBudget(returns, options);
  expect(solution.message ?? solution.status).toBe("converged");
  return solution;
}

/** Short samples, more assets than rows, repeated rows and coarse rounding all make ties. */
function problem(draw) {
  const [periods, n] = oneOf(draw, [
    [30, 3],
    [61, 8],
    [100, 5],
    [40, 50],
  ]);
  const drifting = sampleReturns(draw, periods, n);
  // With a mean loss in every asset, no mix can be riskless.
  const means = list(n, (i) => total(drifting.map((row) => row[i])) / periods);
  const sample = drifting.map((row) => row.map((value, i) => value - means[i] - 0.002));
  const returns = oneOf(draw, [
    sample,
    [...sample, ...sample.slice(0, 20)],
    sample.map((row) => row.map((value) => Math.round(500 * value) / 500)),
  ]);
  return { returns, n, budget: draw.simplex(n), level: oneOf(draw, LEVELS) };
}

describe.each(MEASURES)("%s", (measure) => {
  test("no small change of the weights lowers the objective", () =>
    forDraws(12, (draw) => {
      const { returns, budget, level } = problem(draw);
      const { weights, risk, dualityGap = 0 } = solved(returns, { measure, budget, level });
      const f = objective((x) => riskOf(measure, returns, level, x), budget);
      expect(risk).toBeCloseTo(riskOf(measure, returns, level, weights), 12);
      expect(dualityGap).toBeLessThan(1e-9);
      for (const size of [1e-2, 1e-4, 1e-5, 1e-6, 1e-6, 1e-7]) {
        expect(f(weights.map((weight) => weight * (1 + size * draw.normal())))).toBeGreaterThan(f(weights) - 2e-12);
      }
    }));

  test("the contributions sum to the risk and, with ties split, show the budget", () =>
    forDraws(12, (draw) => {
      const { returns, budget, level } = problem(draw);
      const { weights, risk } = solved(returns, { measure, budget, level });
      const { shares, contributions } = scenarioContributions(weights, returns, { measure, budget, level });
      expect(total(contributions)).toBeCloseTo(risk, 12);
      expectNear(shares, budget, 1e-7);
    }));

  test("away from a kink, marginal risks are the derivatives of the definition", () => {
    const draw = random(5);
    const [returns, weights] = [sampleReturns(draw, 90, 4), [0.7, -0.2, 0, 0.5]];
    const moved = (i, step) =>
      riskOf(
        measure,
        returns,
        0.9,
        weights.map((weight, j) => weight + (i === j ? step : 0)),
      );
    expectNear(
      scenarioContributions(weights, returns, { measure, level: 0.9 }).marginalRisk,
      list(4, (i) => (moved(i, 1e-6) - moved(i, -1e-6)) / 2e-6),
      1e-8,
    );
  });

  test("returns in percent, in basis points or shuffled give the same weights", () =>
    forDraws(6, (draw) => {
      const { returns, budget, level } = problem(draw);
      const unit = oneOf(draw, [100, 1e4, 1e-6]);
      const restated = draw.shuffle(returns).map((row) => row.map((value) => unit * value));
      expectNear(
        solved(restated, { measure, budget, level }).weights,
        solved(returns, { measure, budget, level }).weights,
        1e-8,
      );
    }));

  test("a perfect hedge has no solution, and is named", () => {
    const returns = sampleReturns(random(3), 80, 4).map((row) => [...row, -row[1]]);
    const { status, riskless } = scenarioBudget(returns, { measure });
    expect([status, riskless.sort()]).toEqual(["no solution", [1, 4]]);
  });

  test("an asset that gains in the tail gets more weight, and its share", () => {
    const draw = random(4);
    const returns = sampleReturns(draw, 200, 3).map((row) => [...row, -0.5 * row[0] + 0.01 * draw.normal()]);
    const { weights, shares } = solved(returns, { measure });
    expect(weights[3]).toBe(Math.max(...weights));
    expectNear(shares, [0.25, 0.25, 0.25, 0.25], 1e-8);
  });
});

test.each(["semideviation", "evar", "normal-cvar"])("%s goes through the paper's fixed-point steps", (measure) => {
  expect(solved(sampleReturns(random(1), 500, 6), { measure }).trace[1].step).toBe("fixed point");
});

test("10,000 rows of 100 assets solve, with a certificate", () => {
  const { dualityGap, iterations } = solved(sampleReturns(random(1), 10_000, 100));
  expect(dualityGap).toBeLessThan(1e-10);
  expect(iterations).toBeLessThan(100);
});

test("a tie that cannot meet the budget is split to come nearest", () => {
  // The two worst scenarios tie, and give the first asset 75% or 100% of the loss.
  const returns = [[-0.04, 0], [-0.03, -0.01], ...list(8, () => [0.01, 0.01])];
  const sharesFor = (budget) => scenarioContributions([0.5, 0.5], returns, { level: 0.9, budget }).shares;
  expectNear(sharesFor([1, 1]), [0.75, 0.25], 1e-12);
  expectNear(sharesFor([9, 1]), [0.9, 0.1], 1e-12);
});

test("an expectile's tie is split exactly, though every scenario's weight moves with it", () =>
  forDraws(100, (draw) => {
    const [returns, options] = [
      sampleReturns(draw, 30, 3),
      { measure: "expectile", level: 0.99, budget: draw.simplex(3) },
    ];
    expectNear(scenarioContributions(solved(returns, options).weights, returns, options).shares, options.budget, 1e-7);
  }));

test("a measure of one's own needs only marginal risks, also under limits", () => {
  const returns = sampleReturns(random(2), 60, 4, { hedged: true });
  const cov = sampleCovariance(returns);
  const measure = () => ({
    marginalRisk(x) {
      const vx = Float64Array.from(cov, (row) => total(row.map((value, j) => value * x[j])));
      return vx.map((value) => value / Math.sqrt(total(vx.map((v, i) => v * x[i]))));
    },
  });
  for (const max of [1, 0.26])
    expectNear(
      solved(returns, { measure, max }).weights,
      solved(returns, { measure: "volatility", max }).weights,
      1e-9,
    );
});

describe("expected returns", () => {
  const cov = [
    [0.04, 0, 0],
    [0, 0.01, 0],
    [0, 0, 0.09],
  ];
  // Uncorrelated, so the best long-only Sharpe ratio is the length of the positive ratios: 0.3 and 0.4.
  const means = [0.06, 0.04, -0.03];

  test("of zero give the volatility budget", () =>
    expectNear(expectedBudget(cov, [0, 0, 0], 3).weights, riskBudget(cov).weights, 1e-10));

  test("solve just above the best Sharpe ratio", () =>
    expectNear(expectedBudget(cov, means, 0.501).shares, normalise([1, 1, 1]), 1e-8));

  test.each([0.5, 0.499, 0.01])("have no solution at a multiple of %f, and give the ratio", (multiple) => {
    expect(expectedBudget(cov, means, multiple)).toMatchObject({
      status: "no solution",
      message: expect.stringContaining("Sharpe ratio, which is 0.5."),
    });
  });
});
