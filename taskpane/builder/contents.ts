// What a range holds, by the reader that the worksheet functions use.
import type { Outcome } from "../../functions/call";
import { periodsPerYearOf } from "../../functions/model/history";
import {
  type Assets,
  Findings,
  kindOf,
  readCovariance,
  readTable,
  seriesOf,
  unitOfVolatility,
} from "../../sheets/read";
import { isoDate } from "../../src/history/calendar";
import { periodName } from "../../src/history/history";
import { spacingOfGap, typicalGap } from "../../src/history/spacing";
import { diagonal } from "../../src/linalg/symmetric";
import { indicesWhere, median, sum } from "../../src/linalg/vector";
import type { DataKind } from "../../src/model/problem";
import { counted } from "../ui/format";

export interface Asset {
  name: string;
  /** Per period, in the data's own unit. */
  volatility?: number;
  /** The first and the last row in which it has a value. */
  history?: [first: number, last: number];
  lastPrice?: number;
}

export interface Contents {
  kind: DataKind;
  assets: Asset[];
  /** Whether the names are the data's own. */
  named: boolean;
  /** Of a history. */
  rows?: number;
  /** Its first and last date. */
  span?: [string, string];
  /** Such as "daily", where the dates are regular. */
  spacing?: string;
  periodsPerYear?: number;
  hasProbabilities?: boolean;
}

const namesOf = (assets: Assets): string[] => indicesWhere(assets.size, () => true).map((i) => String(assets.label(i)));

function deviation(values: readonly number[]): number {
  const mean = sum(values) / values.length;
  return Math.sqrt(sum(values.map((value) => (value - mean) ** 2)) / values.length);
}

function assetOf(name: string, series: readonly number[], kind: DataKind): Asset {
  const rows = indicesWhere(series.length, (t) => !Number.isNaN(series[t]));
  if (!rows.length) return { name };
  const known = rows.map((t) => series[t]);
  const returns = kind === "prices" ? known.slice(1).map((price, t) => price / known[t] - 1) : known;
  return {
    name,
    volatility: deviation(returns),
    history: [rows[0], rows[rows.length - 1]],
    lastPrice: kind === "prices" ? known.at(-1) : undefined,
  };
}

/** Throws the reader's refusal. What it only doubts is left to the model's own call. */
export function readContents(cells: unknown[][], stated?: DataKind): Contents {
  const kind = stated ?? kindOf(cells);
  if (kind === "covariance") {
    const { matrix, assets } = readCovariance("data", cells, new Findings());
    const variances = diagonal(matrix);
    return {
      kind,
      assets: namesOf(assets).map((name, i) => ({ name, volatility: Math.sqrt(variances[i]) })),
      named: Boolean(assets.labels),
    };
  }
  const table = readTable("data", cells, kind, new Findings());
  const { assets, dates, values } = table;
  const dayOf = (t: number): string => (dates && dates[t] > 1 ? isoDate(dates[t]) : periodName(table, t));
  return {
    kind,
    assets: namesOf(assets).map((name, i) => assetOf(name, seriesOf(table, i), kind)),
    named: Boolean(assets.labels),
    rows: values.rows,
    span: dates && [dayOf(0), dayOf(values.rows - 1)],
    spacing: spacingOfGap(typicalGap(dates ?? []))?.name,
    periodsPerYear: periodsPerYearOf(table, {}),
    hasProbabilities: table.probabilities !== undefined,
  };
}

/** For a range too large to read on the pane's own thread: what PORTFOLIO, in the worker, has said of it. */
export function contentsIn({ value, findings }: Outcome, stated?: DataKind): Contents | undefined {
  const said = (pattern: RegExp): string[] => findings.flatMap(({ message }) => pattern.exec(message)?.slice(1) ?? []);
  const kind = stated ?? (said(/^data: read as (?:a )?(prices|returns|covariance)\./)[0] as DataKind | undefined);
  if (!value || !kind) return undefined;
  const [returns] = said(/^data: the result rests on (\d+) returns/);
  const [spacing, perYear] = said(/^data: the returns are ([\w-]+), so a year has (\d+) periods/);
  const names = value.slice(1, -1).map(([name]) => String(name));
  return {
    kind,
    assets: names.map((name) => ({ name })),
    named: names.some((name, i) => name !== `Asset ${i + 1}`),
    rows: returns ? Number(returns) + Number(kind === "prices") : undefined,
    spacing,
    periodsPerYear: perYear ? Number(perYear) : undefined,
  };
}

const volatilitiesOfMatrix = ({ kind, assets }: Contents): number[] =>
  kind === "covariance" ? assets.flatMap(({ volatility }) => volatility ?? []) : [];

/** A matrix with 1, or 100, all down its diagonal. */
export function areCorrelations(contents: Contents): boolean {
  const volatilities = volatilitiesOfMatrix(contents);
  const areAll = (value: number): boolean => volatilities.every((volatility) => Math.abs(volatility - value) < 1e-9);
  return volatilities.length > 1 && (areAll(1) || areAll(10));
}

/** The model tells returns in percent by their size, but has to be told of a covariance. */
export function isCovarianceInPercent(contents: Contents): boolean {
  const volatilities = volatilitiesOfMatrix(contents);
  return volatilities.length > 0 && unitOfVolatility(median(volatilities)) === "percent" && !areCorrelations(contents);
}

/** "Daily prices of 5 assets, 2019-01-02 to 2024-12-31". */
export function describe(contents: Contents): string {
  const { kind, assets, rows, span, spacing } = contents;
  const count = counted(assets.length, "asset");
  if (kind === "covariance") return `${areCorrelations(contents) ? "Correlations" : "A covariance"} of ${count}`;
  const what = spacing ? `${spacing} ${kind}` : kind;
  const extent = span ? span.join(" to ") : counted(rows ?? 0, "row");
  return `${what[0].toUpperCase()}${what.slice(1)} of ${count}, ${extent}`;
}
