// Joins the blocks of a history on their dates.
import { isoDate } from "../../../src/history/calendar";
import { isAscending } from "../assets/names";
import type { Grid, Label } from "../cells/grid";
import { SUMMARY, TOTAL } from "../cells/words";
import { readDates } from "../dates/dateColumn";
import { Refusal } from "../errors";
import type { Findings } from "../findings";
import type { Block } from "../layouts/series";
import type { TimeColumn } from "../outline/timeColumn";
import { mention, remedy, say } from "../wording";

export interface Timeline {
  /** Ascending: serial numbers, the rows' own numbers, or their places in the grid. */
  times: number[];
  stamps?: Label[];
  /** For each block, its grid row at each time; -1 where it has none. */
  rows: Int32Array[];
}

/** A block's rows that have a date or label. A shorter series has none beside the longer ones. */
function stampedRows(grid: Grid, { time, rows, columns }: Block, alone: boolean): number[] {
  if (!time) return rows;
  const { column, kind } = time;
  const hasFigure = (r: number): boolean => columns.some((c) => grid.isFigure(r, c));
  return rows.filter((r) => {
    const word = grid.kind(r, column) === "word";
    if (word && !alone && !hasFigure(r) && !/\d/.test(String(grid.label(r, column)))) return false;
    if (word && kind === "labelled" && isSummaryLabel(String(grid.label(r, column))))
      throw grid.refusal(
        r,
        column,
        "which reads as a summary, not a period. Leave that row out of the range, or rename it.",
      );
    if (!grid.isEmpty(r, column) && !grid.isMissingMark(r, column)) return true;
    // Numbering may start from 0.
    if (!hasFigure(r) || (kind === "numbered" && grid.kind(r, column) === "number")) return hasFigure(r);
    throw grid.refusal(r, column, "but its row has values. Fill in the date, or remove the row.");
  });
}

function isSummaryLabel(label: string): boolean {
  if (/^\p{L}{1,2}\d+$/u.test(label)) return false;
  return SUMMARY.is(label) || TOTAL.is(label.split(" ").at(-1));
}

/** The time of each grid row. A column that serves many blocks is read once, so that all its dates decide together. */
function timesIn(grid: Grid, { column, kind }: TimeColumn, rows: number[], findings: Findings): Float64Array {
  const times = new Float64Array(grid.rows);
  const dates = kind === "dated" ? readDates(grid, column, rows) : undefined;
  if (dates?.note) findings.note(grid.place(undefined, column), dates.note);
  const numberAt = (r: number): number => {
    if (grid.kind(r, column) === "number") return grid.requireNumber(r, column);
    throw grid.refusal(r, column, "not a period like the rest of its column. Correct it, or select one block of rows.");
  };
  rows.forEach((r, k) => (times[r] = dates?.serials[k] ?? (kind === "numbered" ? numberAt(r) : r)));
  return times;
}

function refuseRepeats(grid: Grid, time: TimeColumn, rows: readonly number[], timeAt: (r: number) => number): void {
  const seen = new Map<number, number>();
  for (const r of rows) {
    const earlier = seen.get(timeAt(r));
    seen.set(timeAt(r), r);
    if (earlier === undefined) continue;
    const stacked = new Set(rows.map(timeAt)).size < 0.75 * rows.length && rows.length > 4;
    const advice = stacked
      ? say`Many dates repeat: give each series a column of its own, or one row per date and ticker. ${remedy("several tables")}`
      : "Correct that date, or remove the row if it is a copy.";
    const fault = say`a repeated date: ${grid.line("row", earlier)} has it too. ${advice}`;
    const day = time.kind === "dated" ? isoDate(timeAt(r)) : undefined;
    if (!day || grid.kind(r, time.column) === "word") throw grid.refusal(r, time.column, fault, day);
    // Nobody sees a date's serial number, in a sheet or in a file.
    throw new Refusal(say`${mention(grid.argument)} ${grid.position(r, time.column)} is ${day}, ${fault}`);
  }
}

/** Markets close at different hours, so series with one value a day are joined on the day. */
function byDay(series: number[][]): number[][] {
  const days = series.map((times) => times.map(Math.floor));
  return days.every((times) => new Set(times).size === times.length) ? days : series;
}

export function timelineOf(grid: Grid, blocks: readonly Block[], findings: Findings): Timeline {
  const timeColumns = new Set(blocks.flatMap(({ time }) => time ?? []));
  const stamped = blocks.map((block) => stampedRows(grid, block, timeColumns.size === 1));
  const timesByColumn = new Map(
    [...timeColumns].map((time) => {
      const rows = stamped.filter((_, b) => blocks[b].time === time).flat();
      return [time, timesIn(grid, time, rows, findings)];
    }),
  );
  const exact = blocks.map(({ time }, b) => {
    const known = time && timesByColumn.get(time);
    const times = known ? stamped[b].map((r) => known[r]) : stamped[b];
    if (time && known && !isAscending(times)) refuseRepeats(grid, time, stamped[b], (r) => known[r]);
    return times;
  });
  const own = blocks.length > 1 && blocks[0].time?.kind === "dated" ? byDay(exact) : exact;
  const inOrder = own.every(isAscending);
  if (!inOrder) findings.note(grid.argument, `${grid.side("row")}s put oldest first.`);

  const times = inOrder && own.length === 1 ? own[0] : [...new Set(own.flat())].sort((a, b) => a - b);
  const periodOf = times === own[0] ? undefined : new Map(times.map((when, t) => [when, t]));
  const stamps = timeColumns.size ? new Array<Label>(times.length) : undefined;
  const rows = blocks.map(({ time }, b) => {
    const byPeriod = new Int32Array(times.length).fill(-1);
    stamped[b].forEach((r, k) => {
      const t = periodOf?.get(own[b][k]) ?? k;
      byPeriod[t] = r;
      if (stamps && time) stamps[t] ??= grid.label(r, time.column);
    });
    return byPeriod;
  });
  return { times, stamps, rows };
}
