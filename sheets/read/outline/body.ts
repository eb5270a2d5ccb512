import type { Grid } from "../cells/grid";
import { couldBeDate, isDateText, stemOf } from "./cells";
import type { TimeColumn } from "./timeColumn";

/** The rows of a history below its header, once its columns are known. */
export interface Body {
  grid: Grid;
  times: readonly TimeColumn[];
  /** The columns of values. */
  columns: readonly number[];
  /** What nearly all labels of periods have in common, such as T#. */
  stem?: string;
}

/** Whether the row's date or label is like those of the other periods. */
export function isStampedAsPeriod({ grid, times, stem }: Body, r: number): boolean {
  return times.some(({ column, kind }) => {
    if (kind === "labelled") return stemOf(grid.label(r, column)) === stem;
    return kind === "dated" ? couldBeDate(grid, r, column) : grid.isFigure(r, column);
  });
}

/** The words of a row that could say what it is. */
export function labelOf({ grid, times }: Body, r: number): string | undefined {
  const words = grid.filledIn(r).filter((c) => grid.isText(r, c) && !isDateText(grid, r, c));
  const own = words.find((c) => times.some(({ column }) => column === c)) ?? words[0];
  return own === undefined ? undefined : String(grid.label(r, own));
}
