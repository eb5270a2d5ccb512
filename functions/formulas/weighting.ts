// What the functions record of their weights, for the pane. Nothing here may refuse a call, or add to its findings.
import {
  areCorrelations,
  type Assets,
  Findings,
  profilesOf,
  type Table,
  unitOfColumns,
  unlessRefused,
  warnOfPeriodsPerYear,
} from "../../sheets/read";
import { estimateCovariance } from "../../src/covariance/estimators";
import { hasGaps } from "../../src/history/gaps";
import { multiply, pickColumns } from "../../src/linalg/matrix";
import { diagonal, product, submatrix, type Symmetric } from "../../src/linalg/symmetric";
import { dot, indicesWhere, pick, spread, times } from "../../src/linalg/vector";
import { type MeasureName, traitsOfMeasure } from "../../src/measures";
import type { Solution } from "../../src/solve/solution";
import type { Performance } from "../../src/walk/account";
import type { Replay, Sampling, Weighting } from "../call";
import { periodsPerYearOf } from "../model/history";

export type Risk = Pick<Weighting, "volatility" | "basis">;

/** Weights, of which no risk is known yet. */
export function weightingOf(assets: Assets, weights: ArrayLike<number>): Weighting {
  return {
    names: Array.from(weights, (_, i) => String(assets.label(i))),
    order: assets.layout.slots.filter((i) => i >= 0),
    weights: Array.from(weights),
    measure: "volatility",
  };
}

/** Undefined unless the solve converged. */
export function solvedWeighting(assets: Assets, solution: Solution, more: Partial<Weighting>): Weighting | undefined {
  const { status, weights, shares, budget, binding } = solution;
  return status === "converged" ? { ...weightingOf(assets, weights), shares, budget, binding, ...more } : undefined;
}

export function measured(measure: MeasureName, level: number): Pick<Weighting, "measure" | "level"> {
  return { measure, level: traitsOfMeasure(measure).usesLevel ? level : undefined };
}

/** A volatility from the matrix in `argument`. Correlations give none. */
export function riskBy(argument: string, matrix: Symmetric, volatility: number): Risk {
  return areCorrelations(diagonal(matrix)) ? {} : { volatility, basis: { covarianceIn: argument } };
}

/** The volatility of any weights, and each asset's share of it. */
export function volatilityParts(
  argument: string,
  matrix: Symmetric,
  weights: ArrayLike<number>,
): Risk & Pick<Weighting, "shares"> {
  const held = indicesWhere(matrix.size, (i) => weights[i] !== 0);
  const x = pick(weights, held);
  const marginal = product(submatrix(matrix, held), x);
  const variance = dot(x, marginal);
  if (!(variance > 0)) return {};
  const shares = times(x, marginal).map((part) => part / variance);
  return { ...riskBy(argument, matrix, Math.sqrt(variance)), shares: Array.from(spread(shares, held, matrix.size)) };
}

/** A stated year stands, unless the dates contradict it. */
export function rowsPerYearOf(table: Table, stated?: number): number | undefined {
  const quiet = { ...table, findings: new Findings() };
  if (stated !== undefined) warnOfPeriodsPerYear(quiet, stated);
  return stated !== undefined && !quiet.findings.all.length ? stated : periodsPerYearOf(quiet, {});
}

/** `table` has the rows in use, and `whole` all that were given. */
export function samplingOf(whole: Table, table: Table & { held: number[] }, statedYear?: number): Sampling {
  return {
    size: whole.assets.size,
    names: whole.assets.names,
    rowsPerYear: rowsPerYearOf(table, statedYear),
    inPercent: unitOfColumns(profilesOf(table, table.held)) === "percent",
    hasGaps: table.values.rows < whole.values.rows || hasGaps(table.values),
  };
}

/** The sample volatility of weights over a history. */
export function riskOver({ values, probabilities }: Table, sampling: Sampling, weights: ArrayLike<number>): Risk {
  const held = indicesWhere(values.columns, (i) => weights[i] !== 0);
  const data = multiply(pickColumns(values, held), pick(weights, held));
  return (
    unlessRefused(() => ({
      volatility: Math.sqrt(estimateCovariance({ rows: values.rows, columns: 1, data }, { probabilities }).lower[0]),
      basis: { periodsPerYear: sampling.rowsPerYear, inPercent: sampling.inPercent },
    })) ?? {}
  );
}

export function courseOf(name: string, periods: readonly Performance[]): Replay["strategies"][number] {
  return {
    name,
    returns: periods.map((period) => period.return),
    values: periods.map(({ value }) => value),
    turnovers: periods.map(({ turnover }) => turnover),
  };
}
