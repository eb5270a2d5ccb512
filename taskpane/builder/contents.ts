// What a range holds, as the worksheet functions have read it.
import type { DataFacts } from "../../functions/facts";
import type { ReadData } from "../../functions/problem";
import { unitOfMatrix } from "../../sheets/read";
import { isoDate } from "../../src/history/calendar";
import { periodName } from "../../src/history/history";
import { calendarOf } from "../../src/history/spacing";
import { assetName } from "../../src/input";
import { column } from "../../src/linalg/matrix";
import { diagonal } from "../../src/linalg/symmetric";
import { indicesWhere, sum, toArray } from "../../src/linalg/vector";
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
  /** Of a matrix. The model tells returns in percent by their size, but has to be told of a covariance. */
  unit?: DataFacts["unit"];
}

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

export function contentsOf(data: ReadData): Contents {
  const nameOf = (i: number): string => String(data.labels?.[i] ?? assetName(undefined, i));
  const known = { kind: data.kind, named: Boolean(data.labels) };
  if (data.kind === "covariance") {
    const variances = diagonal(data.cov);
    const assets = Array.from(variances, (variance, i) => ({ name: nameOf(i), volatility: Math.sqrt(variance) }));
    return { ...known, assets, unit: unitOfMatrix(variances) };
  }
  const { history } = data;
  const { dates, values } = history;
  const dayOf = (t: number): string => (dates && dates[t] > 1 ? isoDate(dates[t]) : periodName(history, t));
  const calendar = calendarOf(dates);
  return {
    ...known,
    assets: Array.from({ length: values.columns }, (_, i) => assetOf(nameOf(i), toArray(column(values, i)), data.kind)),
    rows: values.rows,
    span: dates && [dayOf(0), dayOf(values.rows - 1)],
    spacing: calendar?.name,
    periodsPerYear: calendar?.perYear,
    hasProbabilities: history.probabilities !== undefined,
  };
}

/** "Daily prices of 5 assets, 2019-01-02 to 2024-12-31". */
export function describe(contents: Contents): string {
  const { kind, assets, rows, span, spacing } = contents;
  const count = counted(assets.length, "asset");
  if (kind === "covariance") return `${contents.unit === "correlations" ? "Correlations" : "A covariance"} of ${count}`;
  const what = spacing ? `${spacing} ${kind}` : kind;
  const extent = span ? span.join(" to ") : counted(rows ?? 0, "row");
  return `${what[0].toUpperCase()}${what.slice(1)} of ${count}, ${extent}`;
}
