// A grid may be read with rows for columns. Places and messages speak of the sheet all the same.
import type { Place } from "../findings";

export type Side = "row" | "column";

export interface Orientation {
  readonly argument: string;
  readonly flipped: boolean;
}

/** What a row, or a column, of the grid is on the sheet. */
export function sideIn({ flipped }: Orientation, side: Side): Side {
  return (side === "row") === flipped ? "column" : "row";
}

/** Of a cell, or of a whole row or column. */
export function placeIn({ argument, flipped }: Orientation, r: number | undefined, c: number | undefined): Place {
  const [row, column] = flipped ? [c, r] : [r, c];
  return {
    argument,
    ...(row !== undefined && { row: row + 1 }),
    ...(column !== undefined && { column: column + 1 }),
  };
}
