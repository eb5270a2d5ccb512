import { gapsOf } from "../../../src/history/spacing";
import type { Grid, Label } from "../cells/grid";
import { isTimeHeading, PERIOD } from "../cells/words";
import { numberAsDate } from "../dates/dateNumber";
import { followsCalendar, isYear, runOneWay } from "../dates/spacing";
import { HAS_YEAR, shareOf } from "./cells";
import type { Content } from "./content";

/** `numbered` rows (years, or 1, 2, 3) have an order but no calendar; `labelled` ones keep the order they have. */
export type TimeKind = "dated" | "numbered" | "labelled";

export interface TimeColumn {
  column: number;
  kind: TimeKind;
}

export interface Surroundings {
  content: Content;
  /** Whether this is the table's first column. */
  first: boolean;
  /** What stands above the column, from the lowest header row up. */
  headings: Label[];
  /** Whether the table has a header at all. */
  headed: boolean;
  /** Whether some column holds text, as the tickers of a long table do. */
  besideText: boolean;
  /** Another column that is known to hold dates. */
  dateColumn?: number;
}

export function areDates(values: readonly number[]): boolean {
  return shareOf(values, (value) => numberAsDate(value) !== undefined) > 0.5;
}

function sharesFewDays(grid: Grid, values: readonly number[], dateColumn: number): boolean {
  const days = new Set(grid.filledDown(dateColumn).map((r) => grid.number(r, dateColumn)));
  return shareOf(values, (value) => days.has(value)) < 0.25;
}

function counts(values: readonly number[], { content, first, headed, headings }: Surroundings): boolean {
  const gaps = gapsOf(values);
  const byOne =
    values.length > 2 && Number.isInteger(values[0]) && runOneWay(gaps) && gaps.every((gap) => Math.abs(gap) === 1);
  const blankCorner = headed && !headings.length;
  return first && byOne && (content === "returns" || blankCorner || isYear(values[0]) || values.length >= 8);
}

/** What a column of numbers says about time: nothing for values, and `doubtful` where they could be dates or prices. */
export function numericTime(grid: Grid, all: number[], around: Surroundings): TimeKind | "doubtful" | undefined {
  const { content, first, headings, headed, besideText, dateColumn } = around;
  const distinct = [...new Set(all)];
  // A long table has each date once for every asset.
  const values = (besideText || areDates(distinct)) && distinct.length <= 0.7 * all.length ? distinct : all;
  const [whole, ordered, calendar] = [values.every(Number.isInteger), runOneWay(gapsOf(values)), areDates(values)];
  if (headings.some(isTimeHeading) && (whole || calendar || (ordered && dateColumn === undefined)))
    return calendar ? "dated" : "numbered";
  if (!calendar) return counts(values, around) ? "numbered" : undefined;

  const serials = values.flatMap((value) => numberAsDate(value)?.serial ?? []);
  const isTimestamp = numberAsDate(values[0])?.form.startsWith("Unix");
  if (isTimestamp && !(ordered && followsCalendar(serials))) return undefined;
  // Beside dates, a timestamp only says them again.
  if (isTimestamp && dateColumn !== undefined && headings.length) return "numbered";
  if (
    dateColumn !== undefined &&
    headings.some((heading) => /\btime$/i.test(String(heading))) &&
    followsCalendar(serials)
  )
    return "numbered";
  // A named column that shares few days with the table's dates is an asset, however steadily it climbs.
  if (dateColumn !== undefined && headings.length && sharesFewDays(grid, values, dateColumn)) return undefined;
  const blankCorner = first && headed && !headings.length;
  if (blankCorner || (content === "returns" && whole)) return "dated";
  const regular = (whole || ordered) && followsCalendar(serials);
  const enough = ordered ? (headings.length ? 4 : 2) : 12;
  if (regular && values.length >= enough && (whole || values.length >= 12)) return "dated";
  const doubtful = (ordered && distinct.length >= 12) || (first && (regular || !headed));
  return whole && doubtful ? "doubtful" : undefined;
}

/** Whether labels that are no dates still name periods, as 2010, FY2010 and "Week 3" do, or their heading says so. */
export function namePeriods(heading: Label, labels: readonly Label[]): boolean {
  const isPeriod = (label: string): boolean =>
    HAS_YEAR.test(label) || /^(fy|[qtwmy]) ?\d+$/i.test(label) || PERIOD.is(label.replace(/\d+/g, " "));
  return labels.length > 0 && (isTimeHeading(heading) || shareOf(labels.map(String), isPeriod) > 0.8);
}
