import { isoDate } from "../../../src/history/calendar";
import { type Matrix, pickRows } from "../../../src/linalg/matrix";
import { pick, type Vector } from "../../../src/linalg/vector";
import type { Refusal } from "../errors";
import type { Findings, Place } from "../findings";
import type { Assets } from "../assets/assets";
import type { Grid, Label } from "../cells/grid";
import type { SeriesKind } from "../outline/content";
import type { TimeKind } from "../outline/timeColumn";

/** A history, oldest first. Missing values are NaN. */
export interface Table {
  argument: string;
  values: Matrix;
  assets: Assets;
  /** Each row's date or label, as it stood in its cell. */
  stamps?: Label[];
  /** Each row's serial number, where the stamps are dates. */
  dates?: number[];
  /** What heads the stamps. */
  corner: Label;
  /** Each row's place in the table as it was first read. */
  kept: number[];
  /** Each row's, where the range has them. They summed to 1 over the rows first read. */
  probabilities?: Vector;
  /** What would use the rows that a short history costs, where something would. It completes "To keep them, ". */
  gapRemedy?: string;
  source: Provenance;
  findings: Findings;
}

/** Where a table came from. Its periods count as they were first read. */
export interface Provenance {
  grid: Grid;
  kind: SeriesKind;
  time?: TimeKind;
  periods: number;
  /** Each asset's column in the grid. */
  columns: number[];
  /** The grid's row for a period of an asset; -1 where it has none. */
  rowOf(period: number, asset: number): number;
  /** For an asset with a cell that is no number: the refusal, should the asset be needed. */
  unreadable: Map<number, Refusal>;
  /** Numbers, such as −99.99, that were taken to mark a gap. */
  missingCodes: number[];
  /** Assets with a gap, or a value below −0.99. The others need no search for either. */
  unusual: Set<number>;
}

export function periodName({ stamps, dates, kept }: Table, t: number): string {
  if (dates && typeof stamps?.[t] === "number") return isoDate(dates[t]);
  return stamps ? String(stamps[t]) : `period ${kept[t] + 1}`;
}

/** The cell of an asset's value; with no period, the asset's column. */
export function placeOf({ source, kept }: Table, asset: number, t?: number): Place {
  const row = t === undefined ? -1 : source.rowOf(kept[t], asset);
  return source.grid.place(row < 0 ? undefined : row, source.columns[asset]);
}

/** `rows` ascend. */
export function withRows(table: Table, rows: readonly number[]): Table {
  if (rows.length === table.values.rows) return table;
  const { values, stamps, dates, kept, probabilities } = table;
  return {
    ...table,
    values: pickRows(values, rows),
    kept: rows.map((t) => kept[t]),
    stamps: stamps && rows.map((t) => stamps[t]),
    dates: dates && rows.map((t) => dates[t]),
    probabilities: probabilities && pick(probabilities, rows),
  };
}
