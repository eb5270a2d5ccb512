import * as decide from "../../src/decisions";
import {
  areCorrelations,
  checkDoubleCounts,
  type Group,
  isOmitted,
  type Label,
  mention,
  NoAnswer,
  readBenchmark,
  readBy,
  readCovariance,
  readHoldings,
  readShocks,
  readSomeWeights,
  Refusal,
  say,
  type SomeWeights,
} from "../../sheets/read";
import { listAssets, percent, short } from "../../src/input";
import { diagonal, submatrix, type Symmetric } from "../../src/linalg/symmetric";
import { indicesWhere, pick, sum } from "../../src/linalg/vector";
import type { Call } from "../call";
import { numberOr, optionalRange, range, worksheetFunction } from "../declare";
import { matrixFacts } from "../facts";
import type { RiskPart, Weighting } from "../result";
import { WEIGHTS } from "./parameters";
import { heldNames, heldPart } from "./solving";
import { volatilityParts, weightingOf } from "./weighting";

const COV = range("The covariance matrix. It may hold more assets than named weights do.");

/** Weights that sum to 1 may exceed it by this much through rounding. */
const ROUNDED_SUM = 1e-9;

const NO_TRADES: Record<decide.NoTrades["status"], string> = {
  "odd lots":
    "The odd lots that cannot be sold are worth more than may stay invested. Use a smaller Lot, or withdraw less cash.",
  "search limit":
    "Too many sets of whole lots are almost equally good to find the best. Give the dearest lot a smaller Lot, or give holdings as Value alone.",
};

function readPortfolio(
  call: Call,
  weights: unknown,
  cov: unknown,
): SomeWeights & { matrix: Symmetric; weighting: Weighting } {
  const { matrix, assets } = readCovariance("cov", cov, call.findings);
  call.data = matrixFacts("cov", matrix);
  if (areCorrelations(diagonal(matrix)))
    call.findings.warn(
      "cov",
      "these are correlations, so every volatility is taken as 100%. Use RISKBUDGET.COVFROMCORR.",
    );
  const read = readSomeWeights("weights", weights, { assets, source: "cov" }, call.findings);
  const { values, listed } = read;
  const weighting = { ...weightingOf(read.assets, values), order: listed, ...volatilityParts(call, matrix, values) };
  call.covariance = () => ({ matrix: heldPart(matrix, values), names: heldNames(read.assets, values) });
  return { matrix, weighting, ...read };
}

/** The groups that have a listed asset. Whatever is held must be in one. */
function groupParts(
  groups: readonly Group[],
  parts: readonly decide.BreakdownPart[],
  isUsed: (k: number) => boolean,
): RiskPart[] {
  const grouped = new Set(groups.flatMap(({ members }) => members));
  const loose = indicesWhere(parts.length, (k) => !grouped.has(k) && parts[k].exposure !== 0);
  if (loose.length) {
    const names = parts.map(({ name }) => name);
    throw new Refusal(say`${mention("by")} has no group for ${listAssets(names, loose)}. Give every asset one.`);
  }
  return groups
    .filter(({ members }) => members.some(isUsed))
    .map(({ label, members }) =>
      together(
        label,
        members.map((k) => parts[k]),
      ),
    );
}

function together(name: Label, parts: readonly decide.BreakdownPart[]): RiskPart {
  const total = (key: "exposure" | "contribution" | "share"): number => sum(parts.map((part) => part[key]));
  return { name, exposure: total("exposure"), contribution: total("contribution"), share: total("share") };
}

export const breakdown = worksheetFunction({
  name: "RISKBUDGET.BREAKDOWN",
  help: "Volatility, or tracking error, by asset, by group or by factor.",
  parameters: {
    weights: WEIGHTS,
    cov: COV,
    by: optionalRange("Each asset's group, or loadings with a column per factor. Default: by asset."),
    benchmark: optionalRange("Weights to measure from. The total is then the tracking error."),
  },
  body(call, given) {
    const weights = readPortfolio(call, given.weights, given.cov);
    const benchmark = isOmitted(given.benchmark) ? undefined : readBenchmark(given.benchmark, weights, call.findings);
    const assets = weights.assets.labels ? weights.assets : (benchmark ?? weights).assets;
    const used = [...new Set([...weights.listed, ...(benchmark?.listed ?? [])])];
    const by = isOmitted(given.by) ? undefined : readBy(given.by, assets, used, call.findings);
    const covered = by?.covered ?? [...used].sort((a, b) => a - b);
    const result = decide.breakdown(pick(weights.values, covered), submatrix(weights.matrix, covered), {
      loadings: by && "loadings" in by ? by.loadings : undefined,
      benchmark: benchmark && pick(benchmark.values, covered),
      names: covered.map((i) => String(assets.label(i))),
    });
    if (!result) {
      const subject = benchmark ? "take no risk against the benchmark" : "have no risk";
      throw new NoAnswer(`These weights ${subject}, so there is none to share out. Check weights and cov.`);
    }

    const { risk, parts, residual = 0 } = result;
    const whole = { kind: "breakdown", risk, hasBenchmark: Boolean(benchmark), weighting: weights.weighting } as const;
    if (by && "factors" in by) {
      const factors = parts.map((part, k) => together(by.factors.labels?.[k] ?? part.name, [part]));
      return { ...whole, parts: [...factors, { name: "Residual", contribution: residual, share: residual / risk }] };
    }
    return {
      ...whole,
      parts: by
        ? groupParts(by.groups, parts, (k) => used.includes(covered[k]))
        : used.map((i) => together(assets.label(i), [parts[covered.indexOf(i)]])),
      exposure: sum(parts.map(({ exposure }) => exposure)),
    };
  },
});

export const stress = worksheetFunction({
  name: "RISKBUDGET.STRESS",
  help: "What a portfolio returns if some assets are shocked, and the others move with them.",
  parameters: {
    weights: WEIGHTS,
    cov: COV,
    shocks: range('A row per shocked asset: its name, then its return, such as -20%, or "flat".'),
  },
  body(call, given) {
    const { matrix, assets, values, listed, weighting } = readPortfolio(call, given.weights, given.cov);
    const shocks = readShocks(given.shocks, assets, call.findings);
    const { moves, results, total } = decide.stress(values, matrix, shocks, { names: assets.names });
    const ruined = listed.find((i) => moves[i] < -1);
    if (ruined !== undefined) {
      call.findings.warn(
        "shocks",
        `they imply ${percent(Math.round(100 * moves[ruined]) / 100)} for ${assets.label(ruined)}, more than it can lose. Give it a shock of its own.`,
      );
    }
    const rows = listed.map((i) => ({ name: assets.label(i), weight: values[i], move: moves[i], result: results[i] }));
    return { kind: "stress", assets: rows, weight: sum(values), total, weighting };
  },
});

export const trades = worksheetFunction({
  name: "RISKBUDGET.TRADES",
  help: "The trades, in whole lots, that bring holdings nearest to the weights without overspending.",
  parameters: {
    weights: WEIGHTS,
    holdings: range("A header and a row per asset: its name, then Quantity, Price and optionally Lot; or just Value."),
    cash: numberOr(0, "What there is to invest, or to withdraw if negative."),
  },
  body(call, { weights, holdings, cash }) {
    const { findings, onProgress } = call;
    const { assets, positions } = readHoldings(holdings, { weights, cash }, findings);
    const wanted = readSomeWeights("weights", weights, { assets, source: "holdings" }, findings);
    const { values } = wanted;
    checkDoubleCounts(positions, wanted, cash, findings);
    const result = decide.trades(values, positions, { cash, names: assets.names, onProgress });
    if (result.status !== "found") throw new NoAnswer(NO_TRADES[result.status]);
    if (sum(values) > 1 + ROUNDED_SUM && result.cash.left < 0) {
      findings.warn(
        "weights",
        `they total ${short(sum(values), 10)}, so the trades borrow ${short(-result.cash.left, 8)}. To borrow nothing, scale them to total 1.`,
      );
    }
    const before =
      "values" in positions
        ? Array.from(positions.values)
        : Array.from(positions.quantities, (quantity, i) => quantity * positions.prices[i]);
    const total = sum(before) + cash;
    const weighting = {
      ...weightingOf(assets, values),
      order: indicesWhere(assets.size, () => true),
      current: before.map((value) => value / total),
    };
    const orders = result.trades.map((units, i) => ({
      name: assets.label(i),
      units,
      amount: result.amounts[i],
      quantity: result.quantities[i],
      weight: result.weights[i],
    }));
    return { kind: "trades", orders, cash: result.cash, inMoney: "values" in positions, weighting };
  },
});
