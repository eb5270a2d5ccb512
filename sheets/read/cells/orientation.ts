// A grid may be read with rows for columns. Places and messages speak of the sheet all the same.
import type { Place } from "../findings";
import type { LinesPart } from "../wording";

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

/** "rows 3 to 5 and 9", as they are on the sheet. `lines` ascend. */
export function linesAt(grid: Orientation, side: Side, lines: readonly number[]): LinesPart {
  const runs: LinesPart["runs"] = [];
  for (const line of lines) {
    const last = runs.at(-1);
    if (last?.[1] === line) last[1] = line + 1;
    else runs.push([line + 1, line + 1]);
  }
  return { kind: "lines", argument: grid.argument, side: sideIn(grid, side), runs };
}
