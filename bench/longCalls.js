// The calls that an analyst could wait for. `peer` is portfolio-allocation doing the same job, at its own tolerance.
import PortfolioAllocation from "portfolio-allocation";
import { denseCovariance, factorModel, rescale, sampleReturns } from "../test/support/markets.js";
import { list } from "../test/support/random.js";
import { delivered } from "./workloads.js";

const threeFactors = (draw, n) => denseCovariance(factorModel(draw, n, { factors: 3 }));
const correlationsOf = (cov) =>
  rescale(
    cov,
    cov.map((row, i) => row[i] ** -0.5),
  );

/** Volatilities from 3% to 39%. */
function spreadCovariance(draw, n) {
  const volatilities = list(n, () => 0.03 * 13 ** draw.uniform());
  return delivered(rescale(correlationsOf(threeFactors(draw, n)), volatilities));
}

function disturbedCorrelations(draw, n) {
  const lower = correlationsOf(threeFactors(draw, n)).map((row, i) =>
    row.slice(0, i).map((value) => Math.max(-1, Math.min(1, value + draw.between(-0.2, 0.2)))),
  );
  return delivered(list(n, (i) => list(n, (j) => lower[i][j] ?? lower[j][i] ?? 1)));
}

const returns = (draw, rows, n) => delivered(sampleReturns(draw, rows, n));

function cappedByPeer([cov, , , cap]) {
  const [budget, maxWeights] = [1 / cov.length, cap].map((value) => cov.map(() => value));
  return PortfolioAllocation.riskBudgetingWeights(cov, budget, { maxCycles: -1, constraints: { maxWeights } });
}

/** With no limit, parity is about 7% from equal weights. */
function tracking(draw, n) {
  const names = list(n, (i) => `Asset ${i + 1}`);
  const assets = [["Asset", "Benchmark"], ...names.map((name) => [name, 1 / n])];
  return [[names, ...spreadCovariance(draw, n)], assets, null, [["Tracking error", "<=", 0.02]]];
}

export const LONG_CALLS = [
  {
    title: "NEARESTCOV, 500 assets, correlations disturbed by ±0.2",
    name: "RISKBUDGET.NEARESTCOV",
    args: (draw) => [disturbedCorrelations(draw, 500)],
    peer: ([correlations]) => PortfolioAllocation.nearestCorrelationMatrix(correlations, { maxIter: -1 }),
  },
  {
    title: "CONSTRAINED, 1,000 assets, a cap of 1.5/N",
    name: "RISKBUDGET.CONSTRAINED",
    args: (draw) => [spreadCovariance(draw, 1000), null, null, 1.5 / 1000],
  },
  {
    title: "The same at 500 assets, proportional",
    name: "RISKBUDGET.CONSTRAINED",
    args: (draw) => [spreadCovariance(draw, 500), null, null, 1.5 / 500, null, null, "proportional"],
    peer: cappedByPeer,
  },
  {
    title: "Minimum variance, 500 assets",
    name: "RISKBUDGET.PORTFOLIO",
    args: (draw) => [spreadCovariance(draw, 500), null, [["method", "minimum variance"]]],
    peer: ([cov]) => PortfolioAllocation.globalMinimumVarianceWeights(cov),
  },
  {
    title: "PORTFOLIO, 500 assets, a tracking error that binds",
    name: "RISKBUDGET.PORTFOLIO",
    args: (draw) => tracking(draw, 500),
  },
  {
    title: "COMPARE, 500 assets",
    name: "RISKBUDGET.COMPARE",
    args: (draw) => [spreadCovariance(draw, 500)],
  },
  {
    title: "BACKTEST, 2,500 × 100, window 250, every row",
    name: "RISKBUDGET.BACKTEST",
    args: (draw) => [returns(draw, 2500, 100), 250, 1],
  },
  {
    title: "The same with constant-correlation",
    name: "RISKBUDGET.BACKTEST",
    args: (draw) => [returns(draw, 2500, 100), 250, 1, null, null, "constant-correlation"],
  },
  {
    title: "SCENARIO, cdar, 2,500 × 100",
    name: "RISKBUDGET.SCENARIO",
    args: (draw) => [returns(draw, 2500, 100), null, "cdar"],
  },
  {
    title: "WALKFORWARD, cvar, 2,500 × 50, window 500, every 21 rows",
    name: "RISKBUDGET.WALKFORWARD",
    args: (draw) => [returns(draw, 2500, 50), null, Object.entries({ measure: "cvar", window: 500, rebalance: 21 })],
  },
  {
    title: "BANDS, 1,000 × 50, 500 draws",
    name: "RISKBUDGET.BANDS",
    args: (draw) => [returns(draw, 1000, 50)],
  },
];
