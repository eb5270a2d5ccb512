import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { bands, compare, covariance, portfolio, returnsFromPrices, riskBudget, strategyOf } from "../../src";
import { expectNear } from "../support/checks.js";
import { sampleReturns } from "../support/markets.js";
import { forDraws } from "../support/property.js";
import { list, random, total } from "../support/random.js";

const ALL = { estimator: "all-history" };
const cut = (returns, has, gap = NaN) => returns.map((row, t) => row.map((value, i) => (has(t, i) ? value : gap)));
const spans = (returns, ...each) => cut(returns, (t, i) => t >= each[i][0] && t < each[i][1]);

/** Row by row from the normal density, at the best mean for `cov`, which is its generalised least squares. */
function logLikelihood(returns, cov) {
  const rows = returns.flatMap((row) => {
    const seen = [...row.keys()].filter((i) => !Number.isNaN(row[i]));
    if (!seen.length) return [];
    const own = new CholeskyDecomposition(new Matrix(cov).selection(seen, seen));
    const picks = Matrix.eye(cov.length).subMatrixRow(seen);
    const precision = picks.transpose().mmul(own.solve(picks));
    const logRoot = total(own.lowerTriangularMatrix.diag().map(Math.log));
    return [{ x: Matrix.columnVector(row.map((value) => value || 0)), precision, logRoot }];
  });
  const sumOf = (part) => rows.map(part).reduce((a, b) => Matrix.add(a, b));
  const information = sumOf(({ precision }) => precision);
  const symmetric = Matrix.add(information, information.transpose()).div(2);
  const mean = new CholeskyDecomposition(symmetric).solve(sumOf(({ precision, x }) => precision.mmul(x)));
  return total(
    rows.map(({ x, precision, logRoot }) => {
      const error = Matrix.sub(x, mean);
      return -logRoot - error.dot(precision.mmul(error)) / 2;
    }),
  );
}

function expectMaximum(returns) {
  const cov = covariance(returns, ALL);
  const [best, step] = [logLikelihood(returns, cov), 1e-6];
  for (const [i, j] of cov.flatMap((_, i) => list(i + 1, (j) => [i, j]))) {
    const [up, down] = [step, -step].map((by) => {
      const moved = cov.map((row) => [...row]);
      moved[i][j] = moved[j][i] = cov[i][j] + by * Math.sqrt(cov[i][i] * cov[j][j]);
      return logLikelihood(returns, moved);
    });
    expect(Math.abs(up - down) / (2 * step)).toBeLessThan(1e-4);
    expect(up + down).toBeLessThan(2 * best);
  }
}

describe("the likelihood is at its maximum", () => {
  test.each([
    ["late starts", (t, i) => t >= [20, 0, 35, 20][i]],
    ["early ends", (t, i) => t < [60, 25, 40, 59][i]],
    ["late starts and early ends", (t, i) => t >= [0, 25, 10, 0][i] && t < [45, 60, 50, 60][i]],
    ["holes, and an empty row", (t, i) => (t * (i + 2)) % 11 !== i && t !== 7],
    ["no row that has every asset", (t, i) => t % 4 !== i],
  ])("with %s", (_, has) => expectMaximum(cut(sampleReturns(random(3), 60, 4), has)));

  test("with any mix of them", () =>
    forDraws(4, (draw) => {
      const ends = list(3, () => [draw.whole(0, 18), draw.whole(42, 60)]);
      expectMaximum(cut(spans(sampleReturns(draw, 60, 3), ...ends), () => draw.uniform() > 0.08));
    }));
});

const RETURNS = sampleReturns(random(5), 80, 3);
const RAGGED = spans(RETURNS, [0, 65], [30, 80], [0, 80]);

test("with no gaps it is the population covariance", () =>
  expect(covariance(RETURNS, ALL)).toEqual(covariance(RETURNS, { estimator: "population" })));

test("null is a gap, the order of assets does not matter, and cash has no covariance", () => {
  const turned = RAGGED.map(([a, b, c], t) => [c, b || null, a || null, t < 78 ? null : 0.001]);
  const cov = covariance(turned, ALL);
  const back = [2, 1, 0].flatMap((i) => [2, 1, 0].map((j) => cov[i][j]));
  expectNear(back, covariance(RAGGED, ALL).flat(), 1e-12);
  expect(cov[3]).toEqual([0, 0, 0, 0]);
});

test.each([
  ["a pair never meets", spans(RETURNS, [0, 40], [40, 80], [0, 80]), "A and B have no row together"],
  ["three share three rows", spans(RETURNS, [0, 41], [38, 80], [0, 80]), "A, B and C have only 3 rows together"],
  ["one has a single return", spans(RETURNS, [0, 80], [79, 80], [0, 80]), "B has only one return"],
  ["one copies another", RAGGED.map(([, b, c]) => [c, b + 0 * c, 2 * c]), "C is constant, or an exact mix"],
  ["one is infinite", [...RAGGED, [0, Infinity, 0]], "row 81, column 2 is not a number"],
])("it is refused where %s", (_, returns, message) =>
  expect(() => covariance(returns, { ...ALL, names: ["A", "B", "C"] })).toThrow(message),
);

test("no other estimator takes gaps", () => {
  expect(() => covariance(RAGGED)).toThrow("is not a number");
  expect(() => compare({ returns: RAGGED }, [ALL, {}])).toThrow("is not a number");
});

test("strategies estimate from the gaps, and draws keep them", () => {
  const { weights } = riskBudget(covariance(RAGGED, ALL));
  expectNear(portfolio({ returns: RAGGED }, ALL).weights, weights, 1e-9);
  expectNear(compare({ returns: RAGGED }, [ALL])[0].weights, weights, 1e-9);
  const short = spans(RETURNS, [0, 80], [75, 80], [0, 80]);
  const { failures, median } = bands({ returns: short }, strategyOf(ALL), { ...ALL, draws: 20 });
  expect(failures[0].message).toContain("overlap too little");
  expect(median.every(Number.isFinite)).toBe(true);
});

test("prices may have gaps only where that is asked for", () => {
  const prices = [
    [1, null],
    [2, 10],
    [3, NaN],
    [4, 30],
    [null, 60],
  ];
  expect(returnsFromPrices(prices, { gaps: "keep" })).toEqual({
    returns: [
      [1, NaN],
      [1, 2],
      [NaN, 1],
    ],
    ends: [1, 3, 4],
  });
  expect(returnsFromPrices(prices, { gaps: "drop" })).toEqual({ returns: [[1, 2]], ends: [3] });
  expect(() => returnsFromPrices(prices)).toThrow("is not a number");
});

test.each(["risk budget", "inverse volatility"])("a draw that misses every gap has an answer by %s", (method) => {
  const returns = spans(RETURNS, [0, 80], [1, 80], [0, 80]);
  const { allocation, low, high, failures } = bands({ returns }, { ...ALL, method, draws: 40 });
  expect(failures).toEqual([]);
  expect(allocation.weights.map((weight, i) => low[i] < weight && weight < high[i])).toEqual([true, true, true]);
});
