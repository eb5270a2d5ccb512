// Plain arithmetic, sharing no code with the solvers.
import { inner, normalise, total } from "./random.js";

export const variance = (cov, weights) =>
  inner(
    weights,
    cov.map((row) => inner(row, weights)),
  );

export const sharesOf = (cov, weights) => normalise(weights.map((weight, i) => weight * inner(cov[i], weights)));

/** max |share / budget − 1| over the assets that have a budget. */
export function worstMiss(cov, weights, budget) {
  const [shares, wanted] = [sharesOf(cov, weights), normalise(budget)];
  return wanted.reduce((most, b, i) => (b ? Math.max(most, Math.abs(shares[i] / b - 1)) : most), 0);
}

export const distance = (a, b) => a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);

/** The sum, the signs and the shares. */
export function expectBudgetPortfolio(cov, weights, budget, tolerance = 2e-10) {
  expect(Math.abs(total(weights) - 1)).toBeLessThan(1e-12);
  expect(weights.map(Math.sign)).toEqual(budget.map(Math.sign));
  expect(worstMiss(cov, weights, budget)).toBeLessThan(tolerance);
}

export function expectNear(actual, expected, tolerance) {
  expect(actual).toHaveLength(expected.length);
  expect(distance(actual, expected)).toBeLessThanOrEqual(tolerance);
}
