// What single cells, and small samples of a column, look like.
import type { Grid, Label } from "../cells/grid";
import { numberAsDate } from "../dates/dateNumber";
import { parseDate } from "../dates/dateText";

export const HAS_YEAR = /(^|\D)(19|20)\d\d(?!\d)/;

export function isDateText(grid: Grid, r: number, c: number): boolean {
  return grid.kind(r, c) === "word" && parseDate(String(grid.label(r, c))) !== undefined;
}

/** Text that is a date, or a number that could be one. */
export function couldBeDate(grid: Grid, r: number, c: number): boolean {
  return isDateText(grid, r, c) || numberAsDate(grid.number(r, c)) !== undefined;
}

export function hasFigure(grid: Grid, r: number): boolean {
  for (let c = 0; c < grid.columns; c++) if (grid.isFigure(r, c)) return true;
  return false;
}

/** The next row below `r` that is not empty. */
export function rowBelow(grid: Grid, r: number): number | undefined {
  for (let row = r + 1; row < grid.rows; row++) if (grid.rowHasValue(row)) return row;
  return undefined;
}

/** What labels such as T1, T2 and T3 have in common. */
export function stemOf(label: Label): string {
  return String(label).replace(/\d+/g, "#");
}

/** Up to `most` items, evenly spaced. */
export function sampleOf<T>(items: readonly T[], most: number): T[] {
  const sample: T[] = [];
  for (let k = 0; k < items.length; k += Math.ceil(items.length / most)) sample.push(items[k]);
  return sample;
}

/** The share of items that pass a test; 0 of none. */
export function shareOf<T>(items: readonly T[], test: (item: T, index: number) => boolean): number {
  return items.filter(test).length / (items.length || 1);
}
