// A workbook as plain data, between a file and whatever shows or solves it.
import type { Constant, SheetChart } from "../workbook/workbook";

export interface Border {
  weight: "thin" | "medium" | "thick";
  colour: string;
}

/** Colours are written #RRGGBB. */
export interface CellStyle {
  /** A number format, such as 0.0%. */
  format?: string;
  font?: string;
  /** In points. */
  size?: number;
  bold?: boolean;
  italic?: boolean;
  underline?: boolean;
  strike?: boolean;
  colour?: string;
  fill?: string;
  borders?: Partial<Record<"top" | "bottom" | "left" | "right", Border>>;
  align?: "left" | "center" | "right";
  verticalAlign?: "top" | "center" | "bottom";
  wrap?: boolean;
}

export interface DocumentCell {
  /** What it holds, or what a formula last gave it. A date is a serial number of the 1900 system. Text is never a formula. */
  value?: Constant;
  /** Whether `value` is an error's code, such as #N/A. */
  isError?: boolean;
  /** As it would be typed in English, with its "=": =RISKBUDGET.COV(A1#). A file's own prefixes are not part of it. */
  formula?: string;
  /** The range that the formula fills, from this cell on. The other cells of that range have only a value. */
  spill?: string;
  /** Cells may share one object. */
  style?: CellStyle;
}

/** Rows and columns count from 0, and ranges are written A1:B2, without the sheet. */
export interface DocumentSheet {
  name: string;
  /** Sparse, in both directions. */
  cells: DocumentCell[][];
  /** In characters, by column. */
  widths?: Record<number, number>;
  /** Of the other columns. */
  defaultWidth?: number;
  /** In points, by row. */
  heights?: Record<number, number>;
  hiddenRows?: number[];
  hiddenColumns?: number[];
  merges?: string[];
  frozen?: { rows: number; columns: number };
  /** Drop-down lists by range. */
  choices?: Record<string, readonly string[]>;
  /** Only those of the kinds that a report has. */
  charts?: SheetChart[];
  /** The range to print, fitted to one upright page. */
  page?: string;
  /** The row at which each page starts. With these, `page` is not fitted, but printed at a report's scale. */
  pageStarts?: number[];
  hidesGridlines?: boolean;
  isHidden?: boolean;
  /** The selected cell. */
  focus?: string;
}

export interface DefinedName {
  name: string;
  /** With its "=". */
  formula: string;
  /** The sheet that it belongs to, if not the whole workbook. */
  sheet?: string;
}

export interface WorkbookDocument {
  sheets: DocumentSheet[];
  names?: DefinedName[];
  /** The name of the sheet in sight. */
  active?: string;
}

export interface Opened {
  document: WorkbookDocument;
  /** Sentences on what was not carried over, or is in doubt. */
  warnings: string[];
  /** Those of the warnings that are of charts, formulas that will not update and the like, with no bearing on the saved values. */
  cosmetic?: string[];
  /** Sentences on how the file was read. */
  notes: string[];
  /** Where a workbook's tables were, with their headers and without their totals. */
  tables?: DefinedName[];
}

/** A file that is refused. The message names the cause and the remedy. */
export class FileError extends Error {
  constructor(
    message: string,
    /** Whether the message says which file. A workbook's reader is given only the bytes. */
    readonly namesFile = true,
  ) {
    super(message);
  }
}
