import { listOf } from "../../src/input";
import type { Grid } from "./cells/grid";
import { type Orientation, type Side, sideIn } from "./cells/orientation";
import type { Findings, LeftOut } from "./findings";

/** "rows 3 to 5 and 9", as they are on the sheet. `lines` ascend. */
export function linesInWords(grid: Orientation, side: Side, lines: readonly number[]): string {
  const runs: [number, number][] = [];
  for (const line of lines) {
    const last = runs.at(-1);
    if (last?.[1] === line) last[1] = line + 1;
    else runs.push([line + 1, line + 1]);
  }
  const spans = runs.map(([from, to]) => (from === to ? `${from}` : `${from} to ${to}`));
  return `${sideIn(grid, side)}${lines.length > 1 ? "s" : ""} ${listOf(spans, 5)}`;
}

export function leftOutOf(grid: Orientation, side: Side, lines: readonly number[]): LeftOut {
  return { [`${sideIn(grid, side)}s`]: lines.map((line) => line + 1) };
}

/** Notes that some rows or columns, if there are any, took no part, and why. */
export function noteLeftOut(grid: Grid, side: Side, lines: readonly number[], why: string, findings: Findings): void {
  if (!lines.length) return;
  const sorted = [...lines].sort((a, b) => a - b);
  const place = side === "row" ? grid.place(sorted[0], undefined) : grid.place(undefined, sorted[0]);
  findings.note(place, `${linesInWords(grid, side, sorted)} left out: ${why}.`, {
    leftOut: leftOutOf(grid, side, sorted),
  });
}
