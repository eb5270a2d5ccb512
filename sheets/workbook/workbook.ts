import type { Cells } from "../read";

export type Constant = string | number | boolean;

/** What a cell holds. A constant that is text stays text, even if it starts with "=". */
export type Content = { formula: string } | { constant: Constant };

export interface Cell {
  address: string;
  content: Content;
  /** What it shows: `""` only if nothing does, not even a spill. */
  value: Constant;
  /** The cell of the formula that spills into it, where the host can tell. Its own content is then empty. */
  spillParent?: string;
}

/** A `heading` heads a table's columns, and a `section` a part of the sheet. An `input` is a cell to fill in. */
export type Style =
  "title" | "section" | "heading" | "total" | "note" | "warning" | "status" | "alarm" | "input" | PrintStyle;

/** A `headline` is a large figure, under its `label`. A `line` is a row of a table, and a key names a series of bars. */
type PrintStyle = "masthead" | "chapter" | "headline" | "label" | "line" | "caption" | "firstKey" | "secondKey";

/** Constants or one formula, from a top left cell such as "B3". */
export type Block = {
  at: string;
  format?: string;
  style?: Style;
  /** For one column of sentences: each is merged over this many columns and wrapped, and its row made tall enough. */
  span?: number;
  /** For a formula with a `span`: the lines of text that its row has room for. */
  lines?: number;
} & ({ cells: Cells } | { formula: string });

export interface SheetChart {
  /**
   * `strips` are bars that lie beside the rows of their data, which label them: they show no title, axis or legend.
   * `points` have numbers for labels: the first series is a curve, and the others are marks.
   */
  kind: "bars" | "lines" | "strips" | "points";
  title: string;
  /** Constants on the same sheet: a row of headings, then a label or date and a value for each series in each row. */
  data: string;
  /** The cells that it covers. */
  over: string;
  /** Of the values. */
  format: string;
  /** The ends of the axis of values. */
  range?: [least: number, most: number];
  /** Where the labels are dates: the months from one that is shown to the next. */
  months?: number;
}

export interface NewSheet {
  /** A number is added where the name is taken. */
  name: string;
  blocks: Block[];
  /** Number formats for ranges, such as those that formulas spill into. */
  formats?: Record<string, string>;
  /** Styles for such ranges. */
  styles?: Record<string, Style>;
  /** Ranges whose text stands to the right, as headings over numbers do. */
  alignRight?: string[];
  /** In characters, from column A on. */
  widths?: number[];
  /** In points, by row. Other rows are made as tall as their text. */
  heights?: Record<number, number>;
  /** Drop-down lists by range. Other values may still be typed. */
  choices?: Record<string, readonly string[]>;
  charts?: SheetChart[];
  /** The range to print, fitted to one upright page. Such a sheet shows no gridlines. */
  page?: string;
  /** The row at which each page starts, from 0. With these, `page` is not fitted, but printed at `PRINT_SCALE`. */
  pageStarts?: number[];
  /** So many rows stay in view at the top. */
  frozenRows?: number;
  /** The cell to select. */
  focus?: string;
}

/** All that the pane asks of a spreadsheet. Every method may reject, with a message fit to show. */
export interface Workbook {
  /** The active cell or, inside a spill, the cell of its formula. */
  activeCell(): Promise<Cell>;
  selectedAddress(): Promise<string>;
  /** The block of filled cells around a range, bounded by empty rows and columns. */
  regionAround(address: string): Promise<string>;
  readCell(address: string): Promise<Cell>;
  /** Of any size. */
  readRange(address: string, onProgress?: (fraction: number) => void): Promise<unknown[][]>;
  /**
   * Every cell, on any sheet, whose formula may call RiskBudget, or holds the text `containing` in either case. It may
   * list other formulas too. With that text every sheet is searched afresh, which is slow.
   */
  findFormulas(containing?: string): Promise<Cell[]>;
  /**
   * The cells behind a defined name, a table's reference, a spill such as A1#, or whole columns or rows, as the formula
   * in the cell `home` sees them. Undefined for anything else.
   */
  resolve(reference: string, home: string): Promise<string | undefined>;
  writeCell(address: string, content: Content): Promise<void>;
  /** In one request, so that no formula is calculated from half of them. A failure may leave some written. */
  writeCells(cells: readonly Pick<Cell, "address" | "content">[]): Promise<void>;
  /** Adds and shows the sheet, and gives its name. */
  addSheet(sheet: NewSheet): Promise<string>;
  /**
   * Adds sheets that refer to each other, and shows the first. `plan` is given the names that are taken, and must use
   * none of them.
   */
  addSheets(plan: (taken: readonly string[]) => NewSheet[]): Promise<void>;
  /** Shows the range, on its sheet. */
  select(address: string): Promise<void>;
  onSelectionChanged(listener: () => void): () => void;
  /** Of any edit, recalculation, or sheet that is added, renamed or deleted, so far as the host tells of them. */
  onChanged(listener: () => void): () => void;
}

/** In characters. */
export const COLUMN_WIDTH = 14;

export function formulaOf(cell: Cell | undefined): string | undefined {
  return cell && "formula" in cell.content ? cell.content.formula : undefined;
}

export function unusedName(wanted: string, taken: readonly string[]): string {
  const isTaken = (name: string): boolean => taken.some((other) => other.toLowerCase() === name.toLowerCase());
  let name = wanted;
  for (let count = 2; isTaken(name); count++) name = `${wanted} ${count}`;
  return name;
}
