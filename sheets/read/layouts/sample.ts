import { mayBeMissingCode } from "../cells/missingCodes";
import type { Outline } from "../outline/outline";

/** Enough periods to show how a column behaves. */
const SAMPLE_ROWS = 120;

/** Some of a column's values, from the same rows for every column. Text and missing codes are NaN. */
export function columnSample({ grid, rows, top }: Outline, c: number): number[] {
  const values: number[] = [];
  const step = Math.max(1, Math.floor((rows.length - top) / SAMPLE_ROWS));
  // Neighbouring rows are taken in short runs, so that the moves between them show.
  for (let r = top; r < rows.length; r++)
    if (rows[r] === "values" && Math.floor((r - top) / 10) % step === 0) values.push(grid.number(r, c));
  return values.map((value) => (mayBeMissingCode(value) ? NaN : value));
}
