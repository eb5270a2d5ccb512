import { Matrix, solve } from "ml-matrix";
import { constrainedBudget, covariance, riskBudget, scenarioBudget } from "../../src";
import { expectNear, variance } from "../support/checks.js";
import { FAMILIES, sampleReturns } from "../support/markets.js";
import { MEASURES, objective, riskOf } from "../support/measures.js";
import { forDraws, forEveryDraw, oneOf } from "../support/property.js";
import { inner, list, random, total } from "../support/random.js";

const DIAGONAL = list(4, (i) => list(4, (j) => (i === j ? [0.04, 0.01, 0.09, 0.02][i] : 0)));
const limit = (coefficients, relation, bound, label) => ({ coefficients, relation, bound, label });

/** Limits that a random portfolio, `inside`, meets. */
function feasibleMandate(draw, n, relations = ["<=", ">=", "="]) {
  const inside = draw.simplex(n).map((weight) => 0.9 * weight + 0.1 / n);
  const limits = list(draw.whole(0, Math.min(3, n - 3)), () => {
    const coefficients = list(n, oneOf(draw, [(i) => (i ? draw.whole(0, 1) : 1), () => 8 * draw.normal()]));
    const relation = oneOf(draw, relations);
    return limit(coefficients, relation, inner(coefficients, inside) + { "<=": 0.02, ">=": -0.02, "=": 0 }[relation]);
  });
  const min = inside.map((weight) => (draw.uniform() < 0.4 ? weight * draw.between(0.5, 0.99) : 0));
  return {
    inside,
    limits,
    min,
    max: inside.map((weight) => (draw.uniform() < 0.5 ? Math.min(1, weight * draw.between(1.01, 1.5)) : 1)),
  };
}

/** Every bound and limit as coefficients · x ≤ bound, or = bound. */
function rowsOf({ min, max, limits }) {
  const unit = (i, sign) => min.map((_, j) => (i === j ? sign : 0));
  return [
    ...min.map((bound, i) => ({ a: unit(i, -1), bound: -bound })),
    ...max.map((bound, i) => ({ a: unit(i, 1), bound })),
    ...limits.map(({ coefficients, relation, bound }, _, __, sign = relation === ">=" ? -1 : 1) => ({
      a: coefficients.map((c) => sign * c),
      bound: sign * bound,
      equality: relation === "=",
    })),
  ];
}

function expectFeasible(mandate, { message, status, weights }) {
  expect(message ?? status).toBe("converged");
  expect(Math.abs(total(weights) - 1)).toBeLessThan(1e-12);
  for (const { a, bound, equality } of rowsOf(mandate))
    expect((equality ? Math.abs : Number)(inner(a, weights) - bound)).toBeLessThan(1e-9);
}

/** The gradient must be a mix of `free` directions and, with multipliers of the right sign, of the binding limits. */
function expectStationary(mandate, weights, gradient, free) {
  const binding = rowsOf(mandate).filter(({ a, bound }) => Math.abs(inner(a, weights) - bound) < 1e-9);
  // Scaled by the weights, so that every asset counts alike.
  // Padded with zeros, since the least-squares solver wants a tall matrix.
  const padded = (a) => [...a.map((value, i) => value * weights[i]), ...binding.map(() => 0)];
  const normals = new Matrix([free, ...binding.map(({ a }) => a)].map(padded)).transpose();
  const target = Matrix.columnVector(padded(gradient)).neg();
  const multipliers = solve(normals, target, true);
  expect(normals.mmul(multipliers).sub(target).norm()).toBeLessThan(1e-8);
  // With dependent rows the multipliers are not unique, and these need not be the ones with the right signs.
  const independent =
    solve(normals, normals.mmul(Matrix.ones(normals.columns, 1)), true)
      .sub(1)
      .norm() < 1e-6;
  binding.forEach(
    ({ equality }, k) => equality || !independent || expect(multipliers.get(k + 1, 0)).toBeGreaterThan(-1e-7),
  );
}

describe("under random feasible limits", () => {
  const problem = (draw, relations, n = draw.whole(3, 25)) => ({
    cov: FAMILIES[oneOf(draw, ["equity", "daily", "multiAsset", "singular"])](draw, n),
    budget: draw.simplex(n),
    mandate: feasibleMandate(draw, n, relations),
  });

  test("closest meets its optimality conditions", () =>
    forDraws(150, (draw) => {
      const { cov, budget, mandate } = problem(draw);
      const solution = constrainedBudget(cov, { budget, ...mandate });
      const { weights } = solution;
      expectFeasible(mandate, solution);
      expectStationary(
        mandate,
        weights,
        cov.map((row, i) => inner(row, weights) / variance(cov, weights) - budget[i] / weights[i]),
        budget.map(() => 1),
      );
    }));

  test("proportional meets its optimality conditions, or points to closest", () => {
    let answered = 0;
    forEveryDraw(60, (draw) => {
      const { cov, budget, mandate } = problem(draw, ["<=", ">="]);
      const solution = constrainedBudget(cov, { budget, ...mandate, definition: "proportional" });
      if (solution.status === "no solution") return expect(solution.message).toContain('"closest"');
      const { weights } = solution;
      answered++;
      expectFeasible(mandate, solution);
      expectStationary(
        mandate,
        weights,
        cov.map((row) => inner(row, weights) / variance(cov, weights)),
        budget.map((b, i) => -b / weights[i]),
      );
    });
    expect(answered).toBeGreaterThan(50);
  });

  test.each(MEASURES)("no feasible step lowers the objective for %s", (measure) =>
    forDraws(3, (draw) => {
      const n = draw.whole(3, 10);
      const [returns, budget, mandate] = [sampleReturns(draw, 70, n), draw.simplex(n), feasibleMandate(draw, n)];
      const solution = scenarioBudget(returns, { measure, budget, ...mandate });
      expectFeasible(mandate, solution);
      const f = objective((x) => riskOf(measure, returns, 0.95, x), budget);
      const least = f(solution.weights);
      // Other budgets give other feasible portfolios, many on the same faces.
      for (const other of [
        mandate.inside,
        ...list(3, () => scenarioBudget(returns, { measure, budget: draw.simplex(n), ...mandate }).weights),
      ]) {
        for (const step of [1e-2, 1e-5])
          expect(f(solution.weights.map((weight, i) => weight + step * (other[i] - weight)))).toBeGreaterThan(
            least - 1e-11,
          );
      }
    }),
  );

  test.each(["closest", "proportional"])("slack limits change nothing under %s", (definition) =>
    forDraws(25, (draw) => {
      const { cov, budget } = problem(draw);
      const free = riskBudget(cov, { budget }).weights;
      const loose = { min: free.map((weight) => weight / 2), limits: [limit(budget, "<=", 1)] };
      expect(constrainedBudget(cov, { budget, definition, ...loose })).toMatchObject({ weights: free, binding: [] });
      const max = free.map((weight) => (weight === Math.max(...free) ? 0.9 * weight : 1));
      const capped = constrainedBudget(cov, { budget, definition, max }).weights;
      expectNear(
        constrainedBudget(cov, { budget, definition, max, min: capped.map((weight) => weight / 2) }).weights,
        capped,
        1e-8,
      );
    }),
  );
});

test("a weight on its bound is exactly the bound, and is reported as binding", () => {
  const { weights, binding } = constrainedBudget(DIAGONAL, { max: 0.3, names: ["A", "B", "C", "D"] });
  expect(weights[1]).toBe(0.3);
  expect(binding).toContainEqual({ kind: "max", index: 1, label: "max 30% for B" });
});

test("where caps add up to 100%, proportional takes the smallest λ", () => {
  const limits = [limit([1, 1, 0, 0], "<=", 0.4), limit([0, 0, 1, 1], "<=", 0.6)];
  const { weights, shares } = constrainedBudget(DIAGONAL, { limits, definition: "proportional" });
  // At the smallest λ the second cap has only just come to bind, so its assets still have equal shares.
  expect(weights[0] + weights[1]).toBeCloseTo(0.4, 12);
  expect(shares[2]).toBeCloseTo(shares[3], 7);
});

test("proportional spends few steps at the small λ where a short history has a mix with no risk", () => {
  let answered = 0;
  forEveryDraw(12, (draw) => {
    let steps = 0;
    const cov = covariance(sampleReturns(draw, 4, 18));
    const options = { max: 0.09, definition: "proportional", onProgress: () => void steps++ };
    const { status, weights, shares, message } = constrainedBudget(cov, options);
    expect(steps).toBeLessThan(2000);
    if (status !== "converged") return expect(message).toMatch(/no risk|"closest"/);
    answered++;
    const uncapped = shares.filter((_, i) => weights[i] < 0.09);
    expect(Math.max(...uncapped) / Math.min(...uncapped)).toBeCloseTo(1, 5);
  });
  expect(answered).toBeGreaterThan(5);
});

test("a wide mix with no risk is put down to too few rows", () => {
  const returns = sampleReturns(random(1), 4, 60);
  expect(scenarioBudget(returns, { measure: "volatility" }).message).toContain("too few rows");
});

test("a cap makes cash solvable", () => {
  const { status, weights } = constrainedBudget(
    [
      [0.04, 0, 0],
      [0, 0.01, 0],
      [0, 0, 0],
    ],
    { max: [1, 1, 0.1] },
  );
  expect(status).toBe("converged");
  expect(weights[2]).toBe(0.1);
});

test.each(["closest", "proportional"])("limits that leave one portfolio return it under %s", (definition) => {
  expectNear(constrainedBudget(DIAGONAL, { min: [0.6, 0.4, 0, 0], definition }).weights, [0.6, 0.4, 0, 0], 1e-12);
  const limits = [limit([1, 1, 0, 0], "=", 0.5), limit([1, -1, 0, 0], "=", 0.1), limit([0, 0, 1, 0], ">=", 0.3)];
  expectNear(
    constrainedBudget(DIAGONAL, { limits, min: [0, 0, 0, 0.2], definition }).weights,
    [0.3, 0.2, 0.3, 0.2],
    1e-12,
  );
});

test("300 assets with caps and sectors solve", () => {
  const n = 300;
  const mandate = {
    min: list(n, () => 0.5 / n),
    max: list(n, () => 1.3 / n),
    limits: list(10, (k) =>
      limit(
        list(n, (i) => +(i % 10 === k)),
        "=",
        0.1,
      ),
    ),
  };
  expectFeasible(mandate, constrainedBudget(FAMILIES.multiAsset(random(1), n), mandate));
});

test.each([
  [{ max: 0.225 }, "The maxima sum to 90%"],
  [{ min: 0.3 }, "The minima sum to 120%"],
  [{ min: [0, 0.5, 0, 0], max: 0.4 }, "Asset 2 has a min of 50% but a max of 40%"],
  [{ min: 0.1, budget: [1, 1, 0, 1] }, "Asset 3 has a min of 10%, but a zero budget"],
  [{ limits: [limit([0, 1, 1, 0], "<=", 0)] }, "no weight for Asset 2 and Asset 3"],
  [
    { max: 0.3, min: 0.01, limits: [limit([1, 0, 0, 1], "<=", 0.9, "Idle"), limit([1, 1, 0, 0], ">=", 0.7, "Bonds")] },
    ": the maxima (max) and Bonds.",
  ],
])("the conflict in %j is named", (mandate, words) => {
  expect(constrainedBudget(DIAGONAL, mandate)).toMatchObject({
    status: "no solution",
    message: expect.stringContaining(words),
  });
});
