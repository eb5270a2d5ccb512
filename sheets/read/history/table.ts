import { type History, periodName } from "../../../src/history/history";
import { pickColumns } from "../../../src/linalg/matrix";
import { indicesWhere } from "../../../src/linalg/vector";
import type { Assets } from "../assets/assets";
import type { Label } from "../cells/grid";
import { type Orientation, placeIn } from "../cells/orientation";
import type { Refusal } from "../errors";
import type { Fact, Findings, Place } from "../findings";
import type { SeriesKind } from "../outline/content";
import type { TimeKind } from "../outline/timeColumn";
import type { RateColumn } from "./cashRates";

/** A history as it was read: plain data, so that it can go to a worker and be solved again. */
export interface ReadHistory extends History {
  argument: string;
  /** What heads the stamps. */
  corner: Label;
  source: Provenance;
}

/** A history while it is being checked. */
export interface Table extends ReadHistory {
  assets: Assets;
  /** So many of its last columns are exchange rates, which nobody means to hold. */
  rates?: number;
  /** What would use the rows that a short history costs, where something would. It completes "To keep them, ". */
  gapRemedy?: string;
  /** Its prices ignore splits and dividends, and the range has returns that do not. */
  hasBetterReturns?: boolean;
  /** The columns that were taken out of it as such. */
  cashRates?: RateColumn[];
  findings: Findings;
}

/** Where a table came from. Its periods count as they were first read. */
export interface Provenance extends Orientation {
  kind: SeriesKind;
  time?: TimeKind;
  periods: number;
  /** Each asset's column in the grid. */
  columns: number[];
  /** For each asset, the grid's row at each period; -1 where it has none. */
  rows: Int32Array[];
  /** For an asset with a cell that is no number: the refusal, should the asset be needed. */
  unreadable: Map<number, Pick<Refusal, "parts" | "place">>;
  /** Numbers, such as −99.99, that were taken to mark a gap. */
  missingCodes: number[];
  /** Assets with a gap, or a value below −0.99. The others need no search for either. */
  unusual: Set<number>;
}

/** The cell of an asset's value; with no period, the asset's column. */
export function placeOf({ source, kept }: Table, asset: number, t?: number): Place {
  const row = t === undefined ? -1 : source.rows[asset][kept[t]];
  return placeIn(source, row < 0 ? undefined : row, source.columns[asset]);
}

/** The whole row of a period. */
export function placeOfPeriod({ source, kept }: Table, t: number): Place {
  return placeIn(source, source.rows[0][kept[t]], undefined);
}

/** For a warning about one period: of one asset, or of the whole row. */
export function eventAt(table: Table, t: number, asset?: number): { fact: Fact } {
  const whose = asset === undefined ? {} : { asset: String(table.assets.label(asset)) };
  return { fact: { kind: "event", ...whose, date: periodName(table, t) } };
}

/** Only some of the assets, in that order. */
export function withAssets<H extends ReadHistory>(history: H, columns: readonly number[]): H {
  const { source } = history;
  const unreadable = columns.flatMap((i, k) => {
    const refusal = source.unreadable.get(i);
    return refusal ? [[k, refusal] as const] : [];
  });
  return {
    ...history,
    values: pickColumns(history.values, columns),
    source: {
      ...source,
      columns: columns.map((i) => source.columns[i]),
      rows: columns.map((i) => source.rows[i]),
      unreadable: new Map(unreadable),
      unusual: new Set(indicesWhere(columns.length, (k) => source.unusual.has(columns[k]))),
    },
  };
}
