import type { IRange } from "@univerjs/presets";
import { formatArea, requireArea } from "../../sheets/workbook/address";

/** Enough for the wider font that stands in where Arial is missing. */
export const PIXELS_PER_CHARACTER = 9;
export const PIXELS_PER_POINT = 4 / 3;

export function rangeOf(cells: string): IRange {
  const { row, column, rows, columns } = requireArea(cells);
  return { startRow: row, startColumn: column, endRow: row + rows - 1, endColumn: column + columns - 1 };
}

export function cellsOf({ startRow: row, startColumn: column, endRow, endColumn }: IRange): string {
  return formatArea({ row, column, rows: endRow - row + 1, columns: endColumn - column + 1 });
}
