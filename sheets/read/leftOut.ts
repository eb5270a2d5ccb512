import type { Grid } from "./cells/grid";
import { linesAt, type Orientation, type Side, sideIn } from "./cells/orientation";
import type { Findings, LeftOut } from "./findings";
import { say, type Wording } from "./wording";

export function leftOutOf(grid: Orientation, side: Side, lines: readonly number[]): LeftOut {
  return { [`${sideIn(grid, side)}s`]: lines.map((line) => line + 1) };
}

/** Notes that some rows or columns, if there are any, took no part, and why. */
export function noteLeftOut(grid: Grid, side: Side, lines: readonly number[], why: Wording, findings: Findings): void {
  if (!lines.length) return;
  const sorted = [...lines].sort((a, b) => a - b);
  const place = side === "row" ? grid.place(sorted[0], undefined) : grid.place(undefined, sorted[0]);
  findings.note(place, say`${linesAt(grid, side, sorted)} left out: ${why}.`, {
    leftOut: leftOutOf(grid, side, sorted),
  });
}
