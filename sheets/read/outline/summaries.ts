// Where the periods of a history end, and its totals and averages begin.
import { SUMMARY } from "../cells/words";
import { type Body, isStampedAsPeriod, labelOf } from "./body";
import { ANY_STATISTIC, Footing, MOMENTS } from "./statistics";

/** Where only the numbers can tell, this many last rows are looked at. */
const MOST_SUMMARIES = 10;
/** More labelled rows than this below the dates are another table, or dates that could not be read. */
const MOST_LABELLED_SUMMARIES = 40;

export interface Summaries {
  /** The first summary's row; Infinity where there is none. */
  from: number;
  /** Rows that could as well have been periods if they are below `from`, or summaries if above. */
  suspect: number[];
}

/** The last rows, which nothing but their numbers or their words could show to be summaries. */
function tailOf(body: Body, rows: readonly number[]): number[] {
  const { grid, times, stem } = body;
  const [time] = times;
  const hasStamps = time && (time.kind !== "labelled" || stem !== undefined);
  // A mean that is dragged across the dates too gives a date, but one that is out of order.
  const stampAt = (k: number): number => grid.number(rows[k], time.column);
  const goesBack = (k: number): boolean => (stampAt(k) - stampAt(0)) * (stampAt(k) - stampAt(k - 1)) < 0;
  const most = hasStamps ? MOST_LABELLED_SUMMARIES : MOST_SUMMARIES;
  let end = rows.length;
  while (end > Math.max(2, rows.length - most)) {
    const inOrder = hasStamps && !(end > rows.length - MOST_SUMMARIES && goesBack(end - 1));
    if (inOrder && isStampedAsPeriod(body, rows[end - 1])) break;
    end--;
  }
  return rows.slice(end);
}

/** How a row at the foot stands out from the periods, apart from its numbers. */
function signsOf(body: Body, r: number, above: number): { says: boolean; unlike: boolean; apart: boolean } {
  const { grid, times, columns, stem } = body;
  if (isStampedAsPeriod(body, r)) return { says: false, unlike: false, apart: false };
  const label = labelOf(body, r);
  const labelledFreely = times[0]?.kind === "labelled" && stem === undefined && label !== undefined;
  // With no dates, a row of zeros above it may be a period like any other.
  const blankAbove = r - above > 1 && (times.length > 0 || columns.every((c) => grid.kind(r - 1, c) === "blank"));
  return { says: SUMMARY.isIn(label), unlike: times.length > 0 && !labelledFreely, apart: blankAbove };
}

/** `rows` are those with figures. */
export function findSummaries(body: Body, rows: readonly number[]): Summaries {
  const { grid, times, columns } = body;
  const tail = tailOf(body, rows);
  const footing = new Footing(grid, rows, columns);
  const amongDates = times.length > 0 && times[0].kind !== "labelled";
  const suspect: number[] = [];
  for (const [k, r] of tail.entries()) {
    const periods = rows.length - tail.length + k;
    const { says, unlike, apart } = signsOf(body, r, rows[periods - 1]);
    if (says && (unlike || !times.length)) return { from: r, suspect };

    const standsOut = says || unlike || r - rows[periods - 1] > 1;
    const agreement = footing.agreement(r, periods, standsOut ? ANY_STATISTIC : MOMENTS);
    const isExplained = (row: number): boolean =>
      SUMMARY.isIn(labelOf(body, row)) || footing.agreement(row, periods, ANY_STATISTIC) !== "none";
    const marked = says || unlike || apart;
    const agrees =
      agreement === "exact" ||
      (agreement === "close" && marked) ||
      (agreement === "loose" && (says || (unlike && amongDates)));
    if (agrees && (marked || tail.slice(k + 1).every(isExplained))) return { from: r, suspect };

    // Under dates, any label marks a summary, unless it has a year: that may be a date that could not be read.
    const label = unlike ? labelOf(body, r) : undefined;
    if (amongDates && label !== undefined && !/\d{4}/.test(label)) return { from: r, suspect: [...suspect, r] };
    const isLast = k === tail.length - 1;
    if (!amongDates && (agrees || says || label !== undefined || (agreement === "close" && isLast))) suspect.push(r);
  }
  return { from: Infinity, suspect };
}
