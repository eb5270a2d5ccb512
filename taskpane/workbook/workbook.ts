import type { Cells } from "../../functions/call";

export type Constant = string | number | boolean;

/** What a cell holds. A constant that is text stays text, even if it starts with "=". */
export type Content = { formula: string } | { constant: Constant };

export interface Cell {
  address: string;
  content: Content;
  /** What it shows: `""` only if nothing does, not even a spill. */
  value: Constant;
}

/** Constants or one formula, from a top left cell such as "B3". */
export type Block = { at: string; format?: string; style?: "title" | "heading" | "note" } & (
  { cells: Cells } | { formula: string }
);

export interface NewSheet {
  /** A number is added where the name is taken. */
  name: string;
  blocks: Block[];
  /** Number formats for ranges that formulas spill into. */
  formats?: Record<string, string>;
  /** The cell to select. */
  focus?: string;
}

/** All that the pane asks of a spreadsheet. Every method may reject, with a message fit to show. */
export interface Workbook {
  /** The active cell or, inside a spill, the cell of its formula. */
  activeCell(): Promise<Cell>;
  selectedAddress(): Promise<string>;
  readCell(address: string): Promise<Cell>;
  /** Of any size. */
  readRange(address: string, onProgress?: (fraction: number) => void): Promise<unknown[][]>;
  writeCell(address: string, content: Content): Promise<void>;
  /** Adds and shows the sheet, and gives its name. */
  addSheet(sheet: NewSheet): Promise<string>;
  select(address: string): Promise<void>;
  onSelectionChanged(listener: () => void): () => void;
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
