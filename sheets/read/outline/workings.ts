// Matrices and other workings under a history. They can outnumber its rows, so they go before any column is judged.
import { gapsOf } from "../../../src/history/spacing";
import { indicesWhere } from "../../../src/linalg/vector";
import type { Grid } from "../cells/grid";
import { SUMMARY } from "../cells/words";
import { readsAsDates } from "../dates/dateColumn";
import { numberAsDate } from "../dates/dateNumber";
import { followsCalendar, isYear, runOneWay } from "../dates/spacing";
import type { Findings } from "../findings";
import { noteLeftOut } from "../leftOut";
import { MOST_CAPTIONS } from "./captions";
import { couldBeDate, HAS_YEAR, hasFigure, isDateText, shareOf } from "./cells";

const FEWEST_DATES = 6;
/** The dates are looked for this far in. */
const MOST_MARGIN = 4;

const isStamp = (grid: Grid, r: number, c: number): boolean => couldBeDate(grid, r, c) || isYear(grid.number(r, c));

function opensWithDates(grid: Grid, c: number): boolean {
  const rows = indicesWhere(Math.min(grid.rows, MOST_CAPTIONS + FEWEST_DATES), (r) => isStamp(grid, r, c));
  const texts = rows.filter((r) => isDateText(grid, r, c)).map((r) => String(grid.label(r, c)));
  if (texts.length >= FEWEST_DATES) return readsAsDates(texts);
  const numbers = [...new Set(rows.map((r) => grid.number(r, c)).filter(Boolean))];
  if (numbers.length < FEWEST_DATES) return false;
  if (numbers.every(isYear)) return gapsOf(numbers).every((gap) => Math.abs(gap) === 1);
  const serials = numbers.flatMap((value) => numberAsDate(value)?.serial ?? []);
  return serials.length === numbers.length && runOneWay(gapsOf(serials)) && followsCalendar(serials);
}

/** The row at which workings start under the dates of column `c`. A few summaries are left to be checked as such. */
function startOfWorkings(grid: Grid, c: number): number | undefined {
  let last = grid.rows - 1;
  while (!isStamp(grid, last, c)) last--;
  const below = indicesWhere(grid.rows, (r) => r > last);
  const start = below.find((r) => !hasFigure(grid, r) || SUMMARY.isIn(grid.labelIfAny(r, c)));
  if (start === undefined) return undefined;
  const figured = below.filter((r) => r >= start && hasFigure(grid, r));
  // Dates that cannot be read, or that have slipped into another column, are more periods.
  const mayBePeriod = (r: number): boolean =>
    grid.filledIn(r).some((k) => isDateText(grid, r, k) || (k <= c + 1 && couldBeDate(grid, r, k))) ||
    (grid.isText(r, c) && HAS_YEAR.test(String(grid.label(r, c))));
  if (!figured.length || shareOf(figured, mayBePeriod) > 0.3) return undefined;

  const isLabelled = (r: number): boolean => grid.filledIn(r).some((k) => grid.isText(r, k));
  const isHeading = (r: number): boolean => r < figured[figured.length - 1] && !hasFigure(grid, r) && isLabelled(r);
  const isLong = 2 * figured.length > Math.min(last, MOST_CAPTIONS);
  const headings = below.filter(isHeading).length;
  const areWorkings = shareOf(figured, isLabelled) > 0.5 ? headings > 0 || isLong : headings > 1;
  return areWorkings ? start : undefined;
}

export function withoutWorkings(grid: Grid, findings: Findings): Grid {
  const dates = indicesWhere(Math.min(grid.columns, MOST_MARGIN), (c) => opensWithDates(grid, c))[0];
  const start = dates === undefined ? undefined : startOfWorkings(grid, dates);
  if (start === undefined) return grid;
  const rows = indicesWhere(grid.rows, (r) => r >= start);
  noteLeftOut(grid, "row", rows, "workings below the last date", findings);
  return grid.head(start);
}
