// Reads the rows and columns that lie beside a range.
import { Grid, type Label, unwrap } from "../../sheets/read";
import { type Area, boundsOf, formatArea, SHEET_COLUMNS, SHEET_ROWS } from "../../sheets/workbook/address";
import type { Readable } from "../edits/apply";

export type Side = "above" | "below" | "right";
export type Line = readonly unknown[];

export const isFilled = (cell: unknown): boolean => (unwrap(cell) ?? "") !== "";
export const isBlankLine = (line: Line): boolean => !line.some(isFilled);
export const labelOf = (cell: unknown): Label => (typeof cell === "number" ? cell : String(cell ?? "").trim());
/** A range that is one error is refused, so the cell is read with a neighbour. */
export const isFigure = (cell: unknown): boolean =>
  typeof cell === "number" || (isFilled(cell) && Grid.read("", [[cell, 0]]).isFigure(0, 0));
export const columnsOf = (rows: readonly Line[]): Line[] => (rows[0] ?? []).map((_, c) => rows.map((row) => row[c]));

/** So many lines on one side, after skipping some. */
export function beside(area: Area, side: Side, count: number, skipped = 0): Area {
  if (side === "right") return { ...area, column: area.column + area.columns + skipped, columns: count };
  return { ...area, row: side === "below" ? area.row + area.rows + skipped : area.row - skipped - count, rows: count };
}

export const grown = (area: Area, side: Side, count: number): Area =>
  count ? boundsOf([area, beside(area, side, count)]) : area;

function roomOn({ row, rows, column, columns }: Area, side: Side): number {
  return { above: row, below: SHEET_ROWS - row - rows, right: SHEET_COLUMNS - column - columns }[side];
}

/** The lines on one side, nearest first, for as long as they pass. */
export async function linesWhile(
  workbook: Readable,
  area: Area,
  side: Side,
  passes: (line: Line, distance: number) => boolean | Promise<boolean>,
  most = Infinity,
): Promise<Line[]> {
  const lines: Line[] = [];
  const room = Math.min(most, roomOn(area, side));
  // Most often the first fails, so little is read at first.
  for (let step = 2; lines.length < room; step *= 8) {
    const count = Math.min(step, room - lines.length);
    const rows = await workbook.readRange(formatArea(beside(area, side, count, lines.length)));
    const read = side === "right" ? columnsOf(rows) : rows;
    for (const line of side === "above" ? [...read].reverse() : read) {
      if (!(await passes(line, lines.length))) return lines;
      lines.push(line);
    }
  }
  return lines;
}
