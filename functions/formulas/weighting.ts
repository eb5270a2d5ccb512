// What the functions record of their weights, for the pane. Nothing here may refuse a call, or add to its findings.
import { type Assets, type Label, type Table, unlessRefused } from "../../sheets/read";
import { estimateCovariance } from "../../src/covariance/estimators";
import { periodName } from "../../src/history/history";
import { multiply, pickColumns } from "../../src/linalg/matrix";
import { product, submatrix, type Symmetric } from "../../src/linalg/symmetric";
import { dot, indicesWhere, pick, spread, times, toArray, type Vector } from "../../src/linalg/vector";
import { type MeasureName, traitsOfMeasure } from "../../src/measures";
import type { Performance } from "../../src/walk/account";
import type { WalkPeriod } from "../../src/walk/walk";
import type { Call } from "../call";
import type { Course, Replay, Weighting } from "../result";

/** Weights, of which no risk is known yet. */
export function weightingOf(assets: Assets, weights: Vector | number[]): Weighting {
  const own = Array.isArray(weights) ? weights : toArray(weights);
  return {
    names: own.map((_, i) => String(assets.label(i))),
    order: assets.layout.slots.filter((i) => i >= 0),
    weights: own,
    measure: "volatility",
  };
}

export function measured(measure: MeasureName, level: number): Pick<Weighting, "measure" | "level"> {
  return { measure, level: traitsOfMeasure(measure).usesLevel ? level : undefined };
}

/** Correlations give none. */
export function volatilityIn({ data }: Call, volatility: number): number | undefined {
  return data?.unit === "correlations" ? undefined : volatility;
}

/** The volatility of any weights, and each asset's share of it. */
export function volatilityParts(
  call: Call,
  matrix: Symmetric,
  weights: ArrayLike<number>,
): Pick<Weighting, "volatility" | "shares"> {
  const held = indicesWhere(matrix.size, (i) => weights[i] !== 0);
  const x = pick(weights, held);
  const marginal = product(submatrix(matrix, held), x);
  const variance = dot(x, marginal);
  if (!(variance > 0)) return {};
  const shares = times(x, marginal).map((part) => part / variance);
  return { volatility: volatilityIn(call, Math.sqrt(variance)), shares: Array.from(spread(shares, held, matrix.size)) };
}

/** The sample volatility of weights over a history. */
export function volatilityOver({ values, probabilities }: Table, weights: ArrayLike<number>): number | undefined {
  const held = indicesWhere(values.columns, (i) => weights[i] !== 0);
  const series = { rows: values.rows, columns: 1, data: multiply(pickColumns(values, held), pick(weights, held)) };
  return unlessRefused(() => Math.sqrt(estimateCovariance(series, { probabilities }).lower[0]));
}

export function timesOf(table: Table, periods: readonly WalkPeriod[]): Pick<Replay, "stamps" | "dates" | "serials"> {
  const { dates, kept, source } = table;
  // Undated returns count from 1, and the first of prices has none.
  const stamps = periods.map(({ row }) => table.stamps?.[row] ?? kept[row] + (source.kind === "prices" ? 0 : 1));
  return {
    stamps,
    dates: periods.map(({ row }, k) => (table.stamps ? periodName(table, row) : `period ${stamps[k]}`)),
    serials: dates && periods.map(({ row }) => Math.floor(dates[row])),
  };
}

export function courseOf(name: Label, periods: readonly Performance[]): Course {
  return {
    name,
    returns: periods.map((period) => period.return),
    values: periods.map(({ value }) => value),
    turnovers: periods.map(({ turnover }) => turnover),
  };
}
