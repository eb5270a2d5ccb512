import { byFactorBudget, factorModelBudget, riskBudget } from "../../src";
import { expectNear } from "../support/checks.js";
import { denseCovariance, factorModel, FAMILIES } from "../support/markets.js";
import { forDraws } from "../support/property.js";
import { inner, list, normalise, random, total } from "../support/random.js";

test("a factor model gives the weights of its full matrix", () =>
  forDraws(30, (draw) => {
    const n = draw.whole(1, 60);
    const model = factorModel(draw, n, { hedged: draw.uniform() < 0.5 });
    const budget = list(n, (i) => (i && draw.uniform() < 0.2 ? 0 : draw.uniform()));
    const { status, weights } = factorModelBudget(model.loadings, model.factorCov, model.specific, { budget });
    expect(status).toBe("converged");
    expectNear(weights, riskBudget(denseCovariance(model), { budget }).weights, 1e-9);
  }));

test.each([false, true])("20,000 assets on 20 factors reach parity (hedged: %s)", (hedged) => {
  const { loadings, factorCov, specific } = factorModel(random(1), 20_000, { factors: 20, hedged });
  const { status, weights } = factorModelBudget(loadings, factorCov, specific);
  const pull = list(20, (k) => factorCov[k][k] * total(loadings.map((row, i) => row[k] * weights[i])));
  expect(status).toBe("converged");
  expectNear(
    normalise(weights.map((weight, i) => weight * (inner(loadings[i], pull) + specific[i] * weight))),
    weights.map(() => 1 / 20_000),
    1e-13,
  );
});

test("offsetting assets with no specific risk have no solution", () => {
  expect(factorModelBudget([[1], [-2], [1]], [[0.04]], [0, 0, 0.01])).toMatchObject({
    status: "no solution",
    riskless: expect.arrayContaining([0, 1]),
  });
});

describe("budgeting by factor", () => {
  const cov = FAMILIES.equity(random(1), 3);
  const identity = list(3, (i) => list(3, (j) => +(i === j)));

  test("with each asset as a factor is budgeting by asset", () => {
    expectNear(
      byFactorBudget(cov, identity, { factorBudget: [3, 2, 1] }).weights,
      riskBudget(cov, { budget: [3, 2, 1] }).weights,
      1e-9,
    );
  });

  test.each([
    [cov, identity.map((row) => row.map((value) => -value)), "reverse the exposures"],
    [
      cov,
      [
        [1, 2],
        [2, 4],
        [3, 6],
      ],
      "mix of the others",
    ],
    [
      [
        [1, 1],
        [1, 1],
      ],
      [[1], [2]],
      "singular",
    ],
  ])("says why it has no answer (%#)", (matrix, loadings, words) => {
    expect(byFactorBudget(matrix, loadings)).toMatchObject({
      status: "no solution",
      message: expect.stringContaining(words),
    });
  });
});
