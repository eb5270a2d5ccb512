// Synthetic markets, for tests and benchmarks.
import { inner, list } from "./random.js";

/** Five factors. `hedged` gives market betas of both signs; otherwise they are near 1. */
export function factorModel(draw, n, { hedged = false, factors = 5 } = {}) {
  const beta = () => (hedged ? draw.normal() : 1 + 0.3 * draw.normal());
  return {
    loadings: list(n, () => list(factors, (k) => (k ? 0.5 * draw.normal() : beta()))),
    factorCov: list(factors, (k) => list(factors, (l) => (k !== l ? 0 : k ? 0.08 ** 2 : 0.16 ** 2))),
    specific: list(n, () => draw.between(0.1, 0.3) ** 2),
  };
}

export function denseCovariance({ loadings, factorCov, specific }) {
  const scaled = loadings.map((row) => row.map((value, k) => value * Math.sqrt(factorCov[k][k])));
  return scaled.map((a, i) => scaled.map((b, j) => inner(a, b) + (i === j ? specific[i] : 0)));
}

export const rescale = (cov, scales) => cov.map((row, i) => row.map((value, j) => value * (scales[i] * scales[j])));

/** Fat-tailed weekly returns with a common factor. */
export function sampleReturns(draw, periods, n, { hedged = false } = {}) {
  const assets = list(n, () => ({
    beta: hedged ? draw.normal() : draw.between(0.3, 1.3),
    size: draw.between(0.005, 0.04),
  }));
  return list(periods, () => {
    const [market, mood] = [draw.normal(), Math.exp(0.4 * draw.normal())];
    return assets.map(({ beta, size }) => size * (0.03 + mood * (beta * market + draw.normal())));
  });
}

export function sampleCovariance(returns) {
  const columns = returns[0].map((_, i) => returns.map((row) => row[i]));
  const centred = columns.map((column) => {
    const mean = column.reduce((a, b) => a + b) / column.length;
    return column.map((value) => value - mean);
  });
  return centred.map((a) => centred.map((b) => inner(a, b) / (returns.length - 1)));
}

/** Each has a solution for every budget. */
export const FAMILIES = {
  equity: (draw, n) => denseCovariance(factorModel(draw, n)),
  daily: (draw, n) =>
    rescale(
      FAMILIES.equity(draw, n),
      list(n, () => 252 ** -0.5),
    ),
  multiAsset: (draw, n) =>
    rescale(
      denseCovariance(factorModel(draw, n, { hedged: true })),
      list(n, () => 10 ** draw.between(-3, 0.4)),
    ),
  strongHedges(draw, n) {
    const model = factorModel(draw, n, { hedged: true });
    return denseCovariance({ ...model, specific: model.specific.map((value) => value * 10 ** draw.between(-5, -2)) });
  },
  singular(draw, n) {
    const factors = Math.ceil(n / 3);
    const loadings = list(n, () => list(factors, (k) => (k ? 0.2 * draw.normal() : draw.between(0.05, 0.2))));
    return loadings.map((a) => loadings.map((b) => inner(a, b)));
  },
};
