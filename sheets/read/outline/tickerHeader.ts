// A header can hold numbers: tickers such as 7203, or 1, 2, 3. Each function here is one sign of that.
import { gapsOf } from "../../../src/history/spacing";
import { indicesWhere } from "../../../src/linalg/vector";
import { nameKey } from "../assets/names";
import type { Grid } from "../cells/grid";
import { isTimeHeading } from "../cells/words";
import { numberAsDate } from "../dates/dateNumber";
import { followsCalendar, runOneWay } from "../dates/spacing";
import { couldBeDate, isDateText, rowBelow, stemOf } from "./cells";
import { type Content, isHistory } from "./content";

/** The same names run down the side. */
function repeatsSide(grid: Grid, r: number, corner: number): boolean {
  const beside = grid.filledDown(corner, r + 1);
  const keys = new Set(grid.filledIn(r, corner + 1).map((c) => nameKey(grid.label(r, c))));
  const shared = beside.some((row) => keys.has(nameKey(grid.label(row, corner))));
  return !grid.isFigure(r, corner) && shared && beside.every((row) => grid.isName(row, corner));
}

/** With names above only, the row is one too many for a square. */
function exceedsSquare(grid: Grid, r: number): boolean {
  const filled = grid.filledIn(r);
  const rowsBelow = indicesWhere(grid.rows, (row) => row > r && grid.rowHasValue(row)).length;
  return rowsBelow === filled.length && filled.every((c) => grid.kind(r, c) === "word" || grid.number(r, c) >= 1000);
}

/** 1, 2, 3 or (1), (2), (3) over correlations, or over as many rows. No covariance has such a first row. */
function countsColumns(grid: Grid, r: number): boolean {
  const numbered = grid.filledIn(r).filter((c) => grid.isFigure(r, c));
  if (numbered.length < 2 || !numbered.every((c, k) => Math.abs(grid.number(r, c)) === k + 1)) return false;
  const rows = indicesWhere(grid.rows, (row) => row > r && numbered.some((c) => grid.isFigure(row, c)));
  const areCorrelations = rows.every((row) => numbered.every((c) => !(Math.abs(grid.number(row, c)) > 1)));
  return rows.length === numbered.length || (rows.length > 0 && areCorrelations);
}

/** Whether the first numbers of a column, from row `from`, step through a calendar. */
function opensWithCalendar(grid: Grid, c: number, from: number): boolean {
  const values = grid
    .filledDown(c, from)
    .slice(0, 12)
    .map((r) => numberAsDate(grid.number(r, c))?.serial ?? NaN)
    .filter(Boolean);
  const days = [...new Set(values)];
  return days.length >= 4 && runOneWay(gapsOf(days)) && followsCalendar(days);
}

/** Dates start below it, in a column where it has none. */
function standsOverDates(grid: Grid, r: number, below: number, corner: number): boolean {
  const dated = (c: number): boolean => !grid.isFigure(r, c) && couldBeDate(grid, below, c);
  const mayHeadDates = (c: number): boolean =>
    c === corner || isDateText(grid, below, c) || isTimeHeading(grid.label(r, c)) || opensWithCalendar(grid, c, below);
  return grid.filledIn(below).some((c) => dated(c) && mayHeadDates(c));
}

/** Labels such as W1 and W2 start below it, and its numbers do not lead into theirs as opening prices would. */
function standsOverLabels(grid: Grid, r: number, below: number, labels: number): boolean {
  const next = rowBelow(grid, below);
  if (next === undefined || !grid.isText(below, labels)) return false;
  const stem = stemOf(grid.label(below, labels));
  const numbers = grid.filledIn(r).filter((c) => grid.isFigure(r, c));
  const leaps = (c: number): boolean => !(Math.abs(grid.number(below, c) / grid.number(r, c) - 1) < 0.2);
  const labelsStart =
    stem.includes("#") && stemOf(grid.label(next, labels)) === stem && stemOf(grid.label(r, labels)) !== stem;
  return (
    labelsStart && numbers.every((c) => grid.number(r, c) > 1000) && (numbers.some(leaps) || grid.isEmpty(r, labels))
  );
}

/** Its numbers are far larger than any price or return below them could follow. */
function dwarfsValues(grid: Grid, r: number, below: number, content: Content): boolean {
  const filled = grid.filledIn(r);
  const ratio = content === "prices" ? 5 : 20;
  const isTicker = (c: number): boolean =>
    grid.number(r, c) >= 100 &&
    !(Math.abs(grid.number(below, c)) > grid.number(r, c) / ratio) &&
    !(content === "prices" && grid.isEmpty(below, c));
  return filled.filter((c) => grid.isFigure(r, c)).every(isTicker) && filled.length >= grid.filledIn(below).length - 1;
}

/** Its words stand over numbers and outnumber its own, as where a total was typed beside the names. */
function isMostlyNames(grid: Grid, r: number, below: number, corner: number): boolean {
  const filled = grid.filledIn(r);
  if (filled.some((c) => couldBeDate(grid, r, c) && couldBeDate(grid, below, c))) return false;
  const names = filled.filter((c) => grid.isText(r, c) && grid.isFigure(below, c)).length;
  const numbers = filled.filter((c) => grid.isFigure(r, c)).length;
  return names > numbers && (standsOverDates(grid, r, below, corner) || names > 2 * numbers);
}

/** Whether the first row of numbers is really a header, with numeric tickers or column numbers in it. */
export function isTickerHeader(grid: Grid, r: number, corner: number, content: Content): boolean {
  const below = rowBelow(grid, r);
  if (below === undefined) return false;
  if (content === "square" && countsColumns(grid, r)) return true;
  if (!isHistory(content)) {
    const above = grid.filledIn(r, corner + 1);
    if (!above.length || !above.every((c) => grid.isName(r, c))) return false;
    return repeatsSide(grid, r, corner) || (grid.isName(r, corner) && exceedsSquare(grid, r));
  }
  const isName = (c: number): boolean => grid.isName(r, c) && !isDateText(grid, r, c) && !grid.isMissingMark(r, c);
  if (!grid.filledIn(r).every(isName)) return isMostlyNames(grid, r, below, corner);
  return (
    standsOverDates(grid, r, below, corner) ||
    grid.filledIn(below).some((c) => standsOverLabels(grid, r, below, c)) ||
    dwarfsValues(grid, r, below, content)
  );
}
