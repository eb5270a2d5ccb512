// The role of each column of a history.
import { dateOf } from "../../../src/history/calendar";
import { gapsOf } from "../../../src/history/spacing";
import { indicesWhere } from "../../../src/linalg/vector";
import type { Grid, Label } from "../cells/grid";
import { isTimeHeading, Phrases, PROBABILITY, REMARK, TICKER } from "../cells/words";
import { readsAsDates } from "../dates/dateColumn";
import { numberAsDate } from "../dates/dateNumber";
import { isYear, runOneWay } from "../dates/spacing";
import type { Captions } from "./captions";
import { couldBeDate, HAS_YEAR, isDateText, sampleOf, shareOf } from "./cells";
import type { Content } from "./content";
import type { Role } from "./outline";
import { areDates, numericTime, type TimeColumn } from "./timeColumn";

const COUNTER = new Phrases("no, nr, n, num, id, row, obs, index, unnamed 0, s no, sl no, 序号, 번호");
/** "12.30 USD" or "1.2M": a value that cannot be read, which must not pass for a remark. */
const NUMBER_WITH_UNIT = /^\D{0,4}\d[\d ',.]*[.,]\d+\D{0,5}$|^[-+]?\d[\d ',.]*\s?([kmb]|bn|[a-z]{3})$/i;

/** What a column holds, before its neighbours are considered. */
interface Column {
  index: number;
  headings: Label[];
  holds: "nothing" | "fractions" | "numbers" | "dates" | "text";
  /** The rows that say something. Not listed for `fractions`. */
  filled: number[];
}

export interface HistoryColumns {
  roles: Role[];
  times: TimeColumn[];
  /** Columns of values that could as well be dates. */
  doubtful: number[];
}

/** Most columns show at once that they hold returns or prices. */
function opensWithFractions(grid: Grid, c: number, top: number): boolean {
  let fractions = 0;
  for (let r = top; r < Math.min(grid.rows, top + 20); r++)
    if (grid.number(r, c) < 7000 && !Number.isInteger(grid.number(r, c))) fractions++;
  return fractions > 10;
}

/** 2018/19 is a financial year, although 2010/11 could be a month. */
function isSplitYear(text: string): boolean {
  const [, year, next] = /^(\d{4})[-/](\d\d)$/.exec(text) ?? [];
  return (Number(year) + 1) % 100 === Number(next);
}

function contentOf(grid: Grid, c: number, filled: readonly number[]): Column["holds"] {
  if (!filled.length) return "nothing";
  const rows = sampleOf(filled, 40);
  const dateTexts = rows.filter((r) => isDateText(grid, r, c)).map((r) => String(grid.label(r, c)));
  if (dateTexts.length > 1 && dateTexts.every(isSplitYear)) return "text";
  const mostlyDates = dateTexts.length >= 0.1 * rows.length && shareOf(rows, (r) => couldBeDate(grid, r, c)) > 0.5;
  if (mostlyDates && (2 * dateTexts.length < rows.length || readsAsDates(dateTexts))) return "dates";
  // Dates of which only some can be read are refused later, and must not pass for remarks.
  const hasYear = (r: number): boolean => grid.isText(r, c) && HAS_YEAR.test(String(grid.label(r, c)));
  const [readable, unreadable] = [
    shareOf(rows, (r) => couldBeDate(grid, r, c)),
    shareOf(rows, (r) => hasYear(r) && !isDateText(grid, r, c)),
  ];
  if (readable > 0.1 && unreadable > 0.3 && readable + unreadable > 0.9) return "dates";
  const isValue = (r: number): boolean => grid.isFigure(r, c) || NUMBER_WITH_UNIT.test(String(grid.label(r, c)));
  const isFraction = (r: number): boolean => isValue(r) && !Number.isInteger(grid.number(r, c));
  return shareOf(rows, isValue) > 0.5 || shareOf(rows, isFraction) > 0.2 ? "numbers" : "text";
}

function examine(grid: Grid, index: number, { top, headers, titles }: Captions): Column {
  // The heading of the dates may have a row to itself.
  const alone = titles.filter((r) => r > headers[0] && isTimeHeading(grid.labelIfAny(r, index) ?? ""));
  const headings = [...alone, ...headers].flatMap((r) => grid.labelIfAny(r, index) ?? []);
  const mayBeTime = headings.some(isTimeHeading);
  if (!mayBeTime && opensWithFractions(grid, index, top)) return { index, headings, holds: "fractions", filled: [] };
  const filled = grid.filledDown(index, top).filter((r) => !grid.isMissingMark(r, index));
  const holds = contentOf(grid, index, filled);
  // Whole percentages, such as 19, 20, 21, must not pass for row numbers.
  const weightsRows = holds === "numbers" && headings.some((heading) => PROBABILITY.is(heading));
  return { index, headings, holds: weightsRows ? "fractions" : holds, filled };
}

function figuresOf(grid: Grid, { index, filled }: Column): number[] {
  return filled.map((r) => grid.number(r, index)).filter((value) => !Number.isNaN(value));
}

/** Beside dates: a row number, a security's number, a time of day, or a year or month worked out from them. */
function isHelper(grid: Grid, column: Column, dates: number): boolean {
  const { index, headings, filled } = column;
  const values = figuresOf(grid, column);
  if (headings.some(isTimeHeading) && values.every((value) => value > 0 && value < 1)) return true;
  if (values.length < 2 || !values.every(Number.isInteger)) return false;
  const unnamed = headings.every((heading) => COUNTER.is(heading) || heading === "#");
  const gaps = gapsOf(values);
  const [least, most] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const distinct = new Set(values).size === values.length;
  const numbersRows = distinct && most - least === values.length - 1 && (least <= 2 || (unnamed && index < dates));
  const filteredRows = distinct && unnamed && index < dates && runOneWay(gaps) && most < 7000;
  const day = (r: number): Date => dateOf(numberAsDate(grid.number(r, dates))?.serial ?? NaN);
  const isPart = (part: (date: Date) => number): boolean =>
    shareOf(sampleOf(filled, 50), (r) => part(day(r)) === grid.number(r, index)) > 0.9;
  return (
    (least === most && TICKER.is(headings[0])) ||
    numbersRows ||
    filteredRows ||
    isPart((date) => date.getUTCFullYear()) ||
    (least < most && isPart((date) => date.getUTCMonth() + 1))
  );
}

/** Of two columns of dates with nothing between them, such as a period's start and end, one is enough. */
function withoutIdleDates(grid: Grid, dated: Column[], isValues: (c: number) => boolean): Column[] {
  const variety = ({ index, filled }: Column): number => new Set(filled.map((r) => grid.label(r, index))).size;
  const valuesIn = (from: number, to: number): boolean => indicesWhere(to, (c) => c > from && isValues(c)).length > 0;
  const kept: Column[] = [];
  for (const column of dated) {
    const last = kept.at(-1);
    if (!last || valuesIn(last.index, column.index)) kept.push(column);
    else if (variety(column) >= variety(last)) kept[kept.length - 1] = column;
  }
  const trailing =
    kept.length > 1 && !valuesIn(-1, kept[0].index) && !valuesIn(kept[kept.length - 1].index, grid.columns);
  return trailing ? kept.slice(0, -1) : kept;
}

/** With no dates: text that names the periods, else years or row numbers. */
function undatedTime(grid: Grid, columns: Column[], numbered: Column[], corner: number): TimeColumn[] {
  const fractions = columns.find(({ holds }) => holds === "fractions");
  const periods = Math.max(
    fractions ? grid.filledDown(fractions.index).length : 0,
    ...columns.map(({ filled }) => filled.length),
  );
  const hasDigits = ({ index, filled }: Column): boolean =>
    shareOf(sampleOf(filled, 40), (r) => /\d/.test(String(grid.label(r, index)))) > 0.9;
  const labels = columns.find(
    (column) =>
      column.holds === "text" &&
      2 * column.filled.length >= periods - 1 &&
      (column.index === corner || column.headings.some(isTimeHeading) || hasDigits(column)),
  );
  const isRowNumber = (column: Column): boolean =>
    !column.headings.some(isTimeHeading) && !isYear(figuresOf(grid, column)[0]);
  if (labels && numbered.every(isRowNumber)) return [{ column: labels.index, kind: "labelled" }];
  const telling = numbered.filter((column) => !isRowNumber(column));
  return (telling.length ? telling : numbered).map(({ index }) => ({ column: index, kind: "numbered" }));
}

/** `known` is the one column of dates, where the caller has found it already. */
export function historyColumns(
  grid: Grid,
  captions: Captions,
  corner: number,
  content: Content,
  known?: number,
): HistoryColumns {
  const { top, headers } = captions;
  const columns = indicesWhere(grid.columns, () => true).map((c) => examine(grid, c, captions));
  const headed = headers.some((r) => grid.rowHasValue(r, corner + 1));
  const besideText = columns.some(({ holds }) => holds === "text");
  const plainlyDated = (column: Column): boolean =>
    column.holds === "dates" ||
    (column.holds === "numbers" && column.headings.some(isTimeHeading) && areDates(figuresOf(grid, column)));

  let dateColumn = known ?? columns.find(plainlyDated)?.index;
  const verdicts = columns.map((column) => {
    const { index, headings, holds } = column;
    if (known !== undefined) return index === known ? "dated" : undefined;
    if (plainlyDated(column)) return "dated";
    if (holds !== "numbers") return undefined;
    const around = { content, first: index === corner, headings, headed, besideText, dateColumn };
    const verdict = numericTime(grid, figuresOf(grid, column), around);
    if (verdict === "dated") dateColumn ??= index;
    return verdict;
  });

  const valuesOrNot = (column: Column): Role => {
    const { index, headings, holds } = column;
    const isTime = verdicts[index] === "dated" || verdicts[index] === "numbered";
    if (holds === "text" || isTime) return "remark";
    if (holds === "fractions") return "values";
    if (holds === "numbers")
      return dateColumn !== undefined && isHelper(grid, column, dateColumn) ? "remark" : "values";
    const named = headers.length > 0 && !grid.isEmpty(headers[0], index);
    if (named) return headings.some((heading) => REMARK.is(heading)) ? "remark" : "values";
    // With no header, zeros among returns may be cash.
    const zeros = content === "returns" && !headed && top < grid.rows && grid.kind(top, index) === "number";
    return zeros || grid.columnHasValue(index, top) ? "values" : "spacer";
  };
  const roles = columns.map(valuesOrNot);

  const having = (verdict: string): Column[] => columns.filter(({ index }) => verdicts[index] === verdict);
  const isValues = (c: number): boolean => roles[c] === "values" && (headed || grid.columnHasValue(c, top));
  const dated = withoutIdleDates(grid, having("dated"), isValues);
  const times = dated.length
    ? dated.map(({ index }): TimeColumn => ({ column: index, kind: "dated" }))
    : undatedTime(grid, columns, having("numbered"), corner);
  for (const { column } of times) roles[column] = "time";
  // Zeros to the left of the dates, or between pairs of columns, are margins.
  const isMargin = (c: number): boolean => !isValues(c) && (times.length > 1 || c < times[0]?.column);
  return {
    roles: roles.map((role, c) => (role === "values" && isMargin(c) ? "spacer" : role)),
    times,
    doubtful: having("doubtful").map(({ index }) => index),
  };
}
