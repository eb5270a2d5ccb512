import type { Area } from "./address";

/** The block around `start` that no filled cell touches, even at a corner. `isFilled` is false beyond the sheet. */
export function regionOf(start: Area, isFilled: (row: number, column: number) => boolean): Area {
  let [top, left] = [start.row, start.column];
  let [bottom, right] = [top + start.rows - 1, left + start.columns - 1];
  const touchesRow = (row: number): boolean => {
    for (let column = left - 1; column <= right + 1; column++) if (isFilled(row, column)) return true;
    return false;
  };
  const touchesColumn = (column: number): boolean => {
    for (let row = top - 1; row <= bottom + 1; row++) if (isFilled(row, column)) return true;
    return false;
  };
  for (let size = -1; size < bottom - top + right - left;) {
    size = bottom - top + right - left;
    while (touchesRow(top - 1)) top--;
    while (touchesRow(bottom + 1)) bottom++;
    while (touchesColumn(left - 1)) left--;
    while (touchesColumn(right + 1)) right++;
  }
  return { sheet: start.sheet, row: top, column: left, rows: bottom - top + 1, columns: right - left + 1 };
}
