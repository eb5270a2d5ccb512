// Where the data start in a table of numbers, whose header may hold numbers and dates too.
import { indicesWhere } from "../../../src/linalg/vector";
import type { Grid } from "../cells/grid";
import { type Captions, captionsOf, MOST_CAPTIONS } from "./captions";
import { couldBeDate, hasFigure, isDateText, rowBelow, stemOf } from "./cells";
import { type Content, isHistory } from "./content";
import { holdsNames } from "./namesColumn";
import { isTickerHeader } from "./tickerHeader";

/** The cells of a row that could be headings. Text that reads as a date is one only over a column of other things. */
function headingsIn(grid: Grid, r: number, content: Content): number[] {
  if (!isHistory(content)) return grid.filledIn(r).filter((c) => grid.kind(r, c) === "word");
  const overDates = (c: number): boolean => {
    let below = r + 1;
    while (below < grid.rows && (grid.isEmpty(below, c) || grid.isMissingMark(below, c))) below++;
    return below === grid.rows || couldBeDate(grid, below, c);
  };
  return grid.filledIn(r).filter((c) => grid.isText(r, c) && !(overDates(c) && isDateText(grid, r, c)));
}

/** Whether a row has a word over a number. A ticker beside a date, with its price missing, has not. */
function headsNumbers(grid: Grid, r: number, below: number | undefined, content: Content): boolean {
  return below !== undefined && headingsIn(grid, r, content).some((c) => grid.isFigure(below, c));
}

/** Two headings or more, and no number or date. */
function isRowOfHeadings(grid: Grid, r: number, content: Content): boolean {
  if (hasFigure(grid, r)) return false;
  const words = headingsIn(grid, r, content);
  return words.length >= 2 && grid.filledIn(r).every((c) => words.includes(c) || !grid.isText(r, c));
}

const holdsOnlyNames = (grid: Grid, r: number): boolean => grid.filledIn(r).every((c) => grid.isName(r, c));

/** The first row that holds numbers. A date in a title or in the corner does not count. */
function firstRowOfNumbers(grid: Grid, content: Content): number {
  const isHeader = (r: number): boolean => r < grid.rows && isRowOfHeadings(grid, r, content);
  for (let r = 0; r < grid.rows; r++) {
    const numbers = grid.filledIn(r).filter((c) => grid.isFigure(r, c));
    if (!numbers.length) continue;
    if (numbers.length > 1 || r > MOST_CAPTIONS) return r;
    const words = headingsIn(grid, r, content);
    const isPeriod = isHistory(content) && grid.filledIn(r).some((c) => isDateText(grid, r, c) && !words.includes(c));
    const datedCorner =
      !isPeriod &&
      words.length >= 2 &&
      numbers[0] < words[0] &&
      (!isHistory(content) || headsNumbers(grid, r, r + 1, content));
    const datedTitle = words.length > 0 && [1, 2, 3].some((below) => isHeader(r + below));
    if (!datedCorner && !datedTitle) return r;
  }
  return grid.rows;
}

/** Vendors put facts and numeric tickers above the header. The data start where the dates do. */
function rowPastPreamble(grid: Grid, first: number, content: Content): number {
  for (let r = first + 1; r < Math.min(grid.rows, first + MOST_CAPTIONS); r++) {
    if (!isRowOfHeadings(grid, r, content)) continue;
    let below = rowBelow(grid, r);
    while (below !== undefined && !hasFigure(grid, below)) below = rowBelow(grid, below);
    if (below === undefined) break;
    const start = below;
    const above = indicesWhere(r, (row) => row >= first && grid.rowHasValue(row));
    if (above.length <= 2 && above.every((row) => holdsOnlyNames(grid, row))) return start;
    const dates = grid.filledIn(start).find((c) => couldBeDate(grid, start, c));
    if (dates !== undefined && !above.some((row) => couldBeDate(grid, row, dates))) return start;
  }
  return first;
}

function historyCaptions(grid: Grid, first: number, used: readonly number[], content: Content): Captions {
  const corner = used[0] ?? 0;
  const namesAll = (r: number): boolean =>
    new Set(headingsIn(grid, r, content).map((c) => grid.label(r, c))).size >= used.length;
  const fullHeader = indicesWhere(first, namesAll).length > 0;
  const tickers = first < grid.rows && !fullHeader && isTickerHeader(grid, first, corner, content);
  // Above the first numbers, "T1" with only zeros or gaps beside it is a period, and "Weekly returns" is a title.
  const isData = (r: number): boolean => {
    const words = headingsIn(grid, r, content);
    if (!words.length || first === grid.rows) return !words.length;
    const stamped = grid
      .filledIn(r)
      .some((c) => !words.includes(c) && couldBeDate(grid, r, c) && couldBeDate(grid, first, c));
    const labelledAlike = words.length === 1 && stemOf(grid.label(r, words[0])) === stemOf(grid.label(first, words[0]));
    return labelledAlike || (stamped && words.every((c) => grid.isText(first, c)) && !hasFigure(grid, r));
  };
  // A title over the first column is not its heading.
  const heads = (r: number): boolean => {
    // Numbers above the header are tickers if they stand right over it, and otherwise the vendor's facts.
    const adjoins =
      !grid.isText(r, corner) ||
      [1, 2].some((k) => r + k < first && isRowOfHeadings(grid, r + k, content) && grid.rowHasValue(r + 1));
    const names = hasFigure(grid, r) ? holdsOnlyNames(grid, r) && adjoins : !isData(r);
    return r === first || (names && (used.length === 1 || grid.rowHasValue(r, corner + 1)));
  };
  return captionsOf(grid, { first: tickers ? first + 1 : first, heads, isData });
}

function blockCaptions(grid: Grid, first: number, used: readonly number[], content: Content): Captions {
  const corner = used[0] ?? 0;
  const tickers = first < grid.rows && isTickerHeader(grid, first, corner, content);
  const wordsFrom = (r: number, from: number): number => headingsIn(grid, r, content).filter((c) => c >= from).length;
  const heads = (r: number): boolean => {
    if (r === first || r > MOST_CAPTIONS) return r === first;
    const skipped = holdsNames(grid, corner, r + 1) ? 1 : 0;
    return 2 * wordsFrom(r, corner + skipped) > used.length - skipped;
  };
  const headed = tickers || indicesWhere(first, heads).length > 0;
  const isData = (r: number): boolean =>
    headed || !wordsFrom(r, 0) || (used.length > 1 && !wordsFrom(r, corner + 1) && holdsNames(grid, corner, first));
  return captionsOf(grid, { first: tickers ? first + 1 : first, heads, isData });
}

/** The titles and headers of a table of numbers, and its first column. */
export function tableCaptions(grid: Grid, content: Content): { captions: Captions; corner: number } {
  const numbers = firstRowOfNumbers(grid, content);
  const first = isHistory(content) ? rowPastPreamble(grid, numbers, content) : numbers;
  const used = indicesWhere(grid.columns, (c) => grid.columnHasValue(c, first));
  const captions = (isHistory(content) ? historyCaptions : blockCaptions)(grid, first, used, content);
  return { captions, corner: used[0] ?? 0 };
}
