import { listOf } from "../../src/input";
import type { Findings, LeftOut } from "./findings";
import type { Grid } from "./cells/grid";

type Side = "row" | "column";

/** "rows 3 to 5 and 9", as they are on the sheet. `lines` ascend. */
export function linesInWords(grid: Grid, side: Side, lines: readonly number[]): string {
  const runs: [number, number][] = [];
  for (const line of lines) {
    const last = runs.at(-1);
    if (last?.[1] === line) last[1] = line + 1;
    else runs.push([line + 1, line + 1]);
  }
  const spans = runs.map(([from, to]) => (from === to ? `${from}` : `${from} to ${to}`));
  return `${grid.side(side)}${lines.length > 1 ? "s" : ""} ${listOf(spans, 5)}`;
}

export function leftOutOf(grid: Grid, side: Side, lines: readonly number[]): LeftOut {
  return { [`${grid.side(side)}s`]: lines.map((line) => line + 1) };
}

/** Notes that some rows or columns, if there are any, took no part, and why. */
export function noteLeftOut(grid: Grid, side: Side, lines: readonly number[], why: string, findings: Findings): void {
  if (!lines.length) return;
  const sorted = [...lines].sort((a, b) => a - b);
  const place = side === "row" ? grid.place(sorted[0], undefined) : grid.place(undefined, sorted[0]);
  findings.note(place, `${linesInWords(grid, side, sorted)} left out: ${why}.`, leftOutOf(grid, side, sorted));
}
