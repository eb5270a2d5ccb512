// What is to be printed, as plain data. pages.ts lays it out.
import type { Label } from "../../sheets/read";
import type { SheetChart } from "../../sheets/workbook/workbook";

export const PERCENT = "0.0%";
export const FINE_PERCENT = "0.00%";
export const AMOUNT = "#,##0.00";
export const RATIO = "0.00";
export const COUNT = "#,##0";

/** With more assets than this, a tenth of a percent would not tell their weights apart. */
const FEW_ASSETS = 30;

export const percentFor = (assets: number): string => (assets > FEW_ASSETS ? FINE_PERCENT : PERCENT);

export type Entry = Label | { formula: string };

/** Names in the first column, and figures in the others. */
export interface PrintedTable {
  headings: Label[];
  rows: Entry[][];
  /** One for each column of figures; the last serves for any further ones. */
  formats: string[];
  /** In place of those, a row's own. */
  rowFormats?: (string[] | undefined)[];
  /** The row that stands for those left out. */
  others?: Entry[];
  total?: Entry[];
  /** One column, or two side by side, that are also drawn as bars. */
  bars?: number[];
  /** What a bar of full length stands for, unless some figure is larger. */
  fullBar?: number;
}

/** A series for each column of `table` but the first, which has what runs across. */
export interface PrintedChart extends Pick<SheetChart, "kind" | "title" | "format"> {
  table: PrintedTable;
  isDated?: boolean;
}

export interface Exhibit {
  title: string;
  chart?: PrintedChart;
  table?: PrintedTable;
  /** How to read it, and what it assumes. */
  caption: string;
}

/** What a study adds to a report. */
export interface ReportPart {
  /** Those that only this part raised. */
  warnings: string[];
  exhibits: Exhibit[];
}

/** Why a part is not in the report. */
export interface Absent {
  absent: string;
  /** Whether it was tried, and went wrong. The report then says so. */
  failed?: boolean;
}

export const isAbsent = (part: object): part is Absent => "absent" in part;

export const numbersIn = (rows: readonly Entry[][], column: number): number[] =>
  rows.map((row) => row[column]).filter((cell) => typeof cell === "number");
