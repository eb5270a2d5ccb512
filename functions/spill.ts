// The cells of each kind of result. Their headings and shapes are permanent.
import { type Cells, type Label, messagesOf } from "../sheets/read";
import { toFullRows } from "../src/linalg/symmetric";
import { sum } from "../src/linalg/vector";
import type { WalkSummary } from "../src/walk/summary";
import type { AccountReview, Comparison, Course, Result, ResultOf } from "./result";

export function transpose(cells: Cells): Cells {
  return cells[0].map((_, c) => cells.map((row) => row[c]));
}

/** A cell that may not apply. */
export function ifFinite(value: number | undefined): Label {
  return value !== undefined && Number.isFinite(value) ? value : "";
}

function weightsSpill({ weighting: { weights }, labels, layout }: ResultOf<"weights">): Cells {
  const { slots, named, horizontal } = layout;
  const rows = slots.map((i) => {
    const weight = i < 0 ? "" : weights[i];
    return named ? [i < 0 ? "" : labels[i], weight] : [weight];
  });
  return horizontal ? transpose(rows) : rows;
}

function portfolioSpill({ weighting: { weights, shares, budget }, labels }: ResultOf<"portfolio">): Cells {
  return [
    ["Asset", "Weight", "Risk share", "Budget"],
    ...labels.map((label, i) => [label, weights[i], shares?.[i] ?? "", budget?.[i] ?? ""]),
    ["Total", sum(weights), shares ? 1 : "", budget ? 1 : ""],
  ];
}

function checkSpill({ error, findings }: ResultOf<"check">): Cells {
  const rows = (["warning", "note"] as const).flatMap((level) =>
    messagesOf(findings, level).map((message) => [level, message]),
  );
  return [["Level", "Finding"], ...(error ? [["error", error.message]] : []), ...rows];
}

function comparisonSpill({ labels, rivals, isAnnual }: Comparison): Cells {
  return [
    ["Asset", ...rivals.map(({ name }) => name)],
    ...labels.map((label, i) => [label, ...rivals.map(({ weights }) => weights[i])]),
    [isAnnual ? "Volatility" : "Volatility per period", ...rivals.map(({ volatility }) => volatility)],
    ["Diversification ratio", ...rivals.map(({ diversification }) => ifFinite(diversification))],
    ["Largest risk share", ...rivals.map(({ largestShare }) => ifFinite(largestShare))],
  ];
}

const PROSPECT_ROWS = {
  "Expected return": "expectedReturn",
  Volatility: "volatility",
  "Sharpe ratio": "sharpeRatio",
  "Frontier return": "frontierReturn",
  "Chance of loss": "chanceOfLoss",
} as const;

function outlookSpill({ strategies }: ResultOf<"outlook">): Cells {
  return [
    ["Statistic", ...strategies.map(({ name }) => name)],
    ...Object.entries(PROSPECT_ROWS).map(([heading, key]) => [heading, ...strategies.map((one) => ifFinite(one[key]))]),
  ];
}

function accountSpill({ labels, holdings, shares, cash, total }: AccountReview): Cells {
  return [
    ["Asset", "Price", "Value", "Weight", "Risk share", "Target", "Drift", "Trade", "Amount", "New weight"],
    ...holdings.map(({ price, value, weight, target, units, amount, newWeight }, i) => [
      ...[labels[i], price, value, weight, shares?.[i] ?? ""],
      ...[target, weight - target, units, amount, newWeight],
    ]),
    ["Cash", "", cash.value, cash.weight, "", cash.target, cash.weight - cash.target, "", cash.amount, cash.newWeight],
    ["Total", "", total, "", "", "", "", "", "", ""],
  ];
}

const SERIES = {
  returns: "returns",
  value: "values",
  turnover: "turnovers",
  "cash rate": "cashRates",
  forecast: "forecast",
} as const;

const SUMMARY_ROWS: Record<keyof WalkSummary, string> = {
  annualReturn: "Annual return",
  volatility: "Volatility",
  sharpeRatio: "Sharpe ratio",
  sortinoRatio: "Sortino ratio",
  maxDrawdown: "Max drawdown",
  turnover: "Turnover a year",
  leverage: "Average leverage",
  bias: "Bias",
  breaches: "Breaches",
  expectedBreaches: "Expected breaches",
  kupiec: "Kupiec p-value",
  trackingError: "Tracking error",
  informationRatio: "Information ratio",
  beta: "Beta",
};

function walkSpill(walk: ResultOf<"walk">): Cells {
  const { view, stamps, strategies, labels = [], weights = { labels: [], rows: [] } } = walk;
  const [own, equal] = strategies;
  const { shares = [], attribution = [], years = [] } = own;
  const names = strategies.map(({ name }) => name);
  const each = (valueOf: (course: Course) => number | undefined): Label[] => strategies.map(valueOf).map(ifFinite);
  const table = (headings: Label[], rowAt: (t: number) => Label[]): Cells => [
    ["Date", ...headings],
    ...stamps.map((stamp, t) => [stamp, ...rowAt(t)]),
  ];
  switch (view) {
    case "weights":
      return table(weights.labels, (t) => weights.rows[t]);
    case "shares":
      return table(labels, (t) => shares[t].map(ifFinite));
    case "attribution":
      return table([...labels, "Cash", "Costs"], (t) => {
        const { assets, cash, costs } = attribution[t];
        return [...assets, cash, costs];
      });
    case "years":
      return [["Year", ...names], ...years.map(({ year }, k) => [year, ...each((one) => one.years?.[k].return)])];
    case "summary": {
      const keys = Object.keys(SUMMARY_ROWS) as (keyof WalkSummary)[];
      return [["Statistic", ...names], ...keys.map((key) => [SUMMARY_ROWS[key], ...each((one) => one.summary?.[key])])];
    }
    case "backtest":
      return table(
        ["Return", "Value", "Turnover", "Equal weight return", "Equal weight value", ...weights.labels],
        (t) => [
          ...[own.returns[t], own.values[t], own.turnovers[t]],
          ...[equal.returns[t], equal.values[t], ...weights.rows[t]],
        ],
      );
    default:
      return table(names, (t) => strategies.map((course) => course[SERIES[view]]?.[t] ?? ""));
  }
}

/** With names above and beside, where the assets have them. */
function matrixSpill({ matrix, labels }: ResultOf<"matrix">): Cells {
  const rows = toFullRows(matrix);
  return labels ? [["", ...labels], ...rows.map((row, i) => [labels[i], ...row])] : rows;
}

export function spillOf(result: Result): Cells {
  switch (result.kind) {
    case "weights":
      return weightsSpill(result);
    case "portfolio":
      return portfolioSpill(result);
    case "check":
      return checkSpill(result);
    case "comparison":
      return comparisonSpill(result);
    case "walk":
      return walkSpill(result);
    case "account":
      return accountSpill(result);
    case "matrix":
      return matrixSpill(result);
    case "outlook":
      return outlookSpill(result);
    case "implied":
      return [
        ["Asset", "Weight", "Return", "Implied return"],
        ...result.labels.map((label, i) => [
          label,
          result.weights[i],
          ifFinite(result.expected[i]),
          ifFinite(result.implied[i]),
        ]),
      ];
    case "frontier":
      return [
        ["Return", "Volatility", ...result.labels],
        ...result.points.map(({ expectedReturn, volatility, weights }) => [expectedReturn, volatility, ...weights]),
      ];
    case "episodes":
      return [
        ["Episode", ...result.strategies.map(({ name }) => name)],
        ...result.episodes.map(({ name, returns }) => [name, ...returns.map(ifFinite)]),
      ];
    case "bands":
      return [
        ["Asset", "Weight", "Low", "Median", "High"],
        ...result.bands.map(({ name, weight, low, median, high }) => [name, weight, low, median, high]),
      ];
    case "breakdown":
      return [
        ["Name", "Exposure", "Contribution", "Share"],
        ...result.parts.map(({ name, exposure, contribution, share }) => [name, exposure ?? "", contribution, share]),
        ["Total", result.exposure ?? "", result.risk, 1],
      ];
    case "stress":
      return [
        ["Asset", "Weight", "Move", "Result"],
        ...result.assets.map(({ name, weight, move, result }) => [name, weight, move, result]),
        ["Total", result.weight, "", result.total],
      ];
    case "trades":
      return [
        ["Asset", "Trade", "Amount", "New quantity", "New weight"],
        ...result.orders.map(({ name, units, amount, quantity, weight }) => [name, units, amount, quantity, weight]),
        ["Cash", "", result.cash.change, result.cash.left, result.cash.weight],
      ];
    case "budget":
    case "table":
      return result.cells;
  }
}
