import { isoDate } from "../../../src/history/calendar";
import type { InputError } from "../../../src/input";
import { type Grid, quoted } from "../cells/grid";
import { Refusal } from "../errors";
import { mention, say, type Wording } from "../wording";
import { meaningsOf } from "./columnLanguage";
import { numberAsDate, type NumberForm } from "./dateNumber";
import { type DateReading, exists } from "./dateReading";
import { type DateText, parseDate } from "./dateText";
import { dayOfMonth, yearMayLead, yearsBecameDays, yearsLookWrong } from "./shortYears";
import { onlyStepsByMonths } from "./spacing";

export { readsAsDates } from "./dateLabels";

const REWRITE = "Enter them as real dates, or write them as 2020-12-31.";
const ORDERS = ["dayFirst", "monthFirst"] as const;
const FAULTS = {
  weekday: "but that date falls on another day of the week. Correct the date or the weekday.",
  calendar: "whose year is not of the Gregorian calendar. Convert the dates to that calendar, as in 2020-12-31.",
};

export interface DateColumn {
  serials: number[];
  /** How text that could be read in several ways was read. */
  note?: string;
}

/** A column of dates, or a row of the sheet if the grid is transposed. */
interface Line {
  grid: Grid;
  c: number;
  /** "prices column 1" */
  where: Wording;
  /** How to make its text unambiguous. */
  remedy: string;
}

interface Cells {
  /** The serial number of each row that holds a number. */
  numbers: Map<number, number>;
  form?: NumberForm;
  /** Each different text, with the first row that holds it. */
  texts: Map<string, DateText & { r: number }>;
}

type TextReading = DateReading & { text: string };

function lineOf(grid: Grid, c: number): Line {
  const where = say`${mention(grid.argument)} ${grid.line("column", c)}`;
  // Text to Columns works on a column only.
  const remedy = grid.flipped
    ? REWRITE
    : "Convert the column to real dates (Data > Text to Columns), or write them as 2020-12-31.";
  return { grid, c, where, remedy };
}

function notADate({ grid, c }: Line, r: number): InputError {
  const [line, across] = grid.flipped ? ["row", "columns"] : ["column", "rows"];
  return grid.refusal(
    r,
    c,
    `not a date like the rest of its ${line}. Correct it, or select one block of dated ${across}, without totals.`,
  );
}

function cellsOf(line: Line, rows: readonly number[]): Cells {
  const { grid, c } = line;
  const cells: Cells = { numbers: new Map(), texts: new Map() };
  for (const r of rows) {
    const numeric = grid.kind(r, c) === "number" ? numberAsDate(grid.number(r, c)) : undefined;
    if (numeric && numeric.form === (cells.form ??= numeric.form)) {
      cells.numbers.set(r, numeric.serial);
      continue;
    }
    const text = String(grid.label(r, c));
    if (cells.texts.has(text)) continue;
    const date = grid.kind(r, c) === "word" ? parseDate(text) : undefined;
    if (!date) throw notADate(line, r);
    cells.texts.set(text, Object.assign(date, { r }));
  }
  return cells;
}

/** What each text means in the language of the whole column. */
function readingsOf(line: Line, { texts }: Cells): TextReading[] {
  const { grid, c, where } = line;
  const dates = [...texts.values()];
  const meanings = meaningsOf(dates);
  if ("stranger" in meanings) {
    const example = quoted(meanings.stranger.text);
    throw new Refusal(say`${where}: the date ${example} is not in the language of the dates before it. ${REWRITE}`);
  }
  return dates.map(({ text, r }, k) => {
    const [reading, rival] = meanings.readings[k];
    if (reading.fault) throw grid.refusal(r, c, FAULTS[reading.fault]);
    if (!exists(reading)) throw notADate(line, r);
    if (!rival) return Object.assign(reading, { text });
    const [one, other] = [reading, rival].map(({ dayFirst, monthFirst }) => isoDate(dayFirst ?? monthFirst ?? NaN));
    const choice = one === other ? "morning or afternoon" : `${one} or ${other}`;
    throw new Refusal(
      say`${where}: the words in ${quoted(text)} could mean ${choice}, and no other date decides. ${REWRITE}`,
    );
  });
}

function exampleOf(readings: readonly TextReading[], test: (reading: DateReading) => unknown): string | undefined {
  const found = readings.find(test);
  return found && quoted(found.text);
}

function orderOf(
  { where, remedy }: Line,
  readings: readonly TextReading[],
  form?: NumberForm,
): "dayFirst" | "monthFirst" {
  const customary = exampleOf(readings, (reading) => reading.customary);
  if (customary && form === "serial") {
    throw new Refusal(
      say`${where} mixes real dates with text such as ${customary}, so Excel has probably swapped day and month in some. Import the dates again in the right order.`,
    );
  }
  const dayFirst = exampleOf(readings, (reading) => !reading.monthFirst);
  const monthFirst = exampleOf(readings, (reading) => !reading.dayFirst);
  if (dayFirst && monthFirst)
    throw new Refusal(say`${where} has the day first in ${dayFirst} but the month first in ${monthFirst}. ${remedy}`);
  const doubtful = exampleOf(readings, (reading) => reading.dayFirst !== reading.monthFirst);
  if (!doubtful || dayFirst || monthFirst) return monthFirst ? "monthFirst" : "dayFirst";
  const [byDay, byMonth] = ORDERS.map((order) => readings.map((reading) => reading[order] ?? NaN));
  if (onlyStepsByMonths(byDay, byMonth)) return "dayFirst";
  if (onlyStepsByMonths(byMonth, byDay)) return "monthFirst";
  throw new Refusal(
    say`${where}: the date ${doubtful} could have the day or the month first, and no other date decides. ${remedy}`,
  );
}

/** `serials` are those of the readings, and `column` those of every row. */
function checkShortYears(
  { where, remedy }: Line,
  { numbers, form }: Cells,
  readings: readonly TextReading[],
  serials: readonly number[],
  column: readonly number[],
): void {
  const example = exampleOf(readings, (reading) => reading.shortYear);
  if (!example) return;
  const months = serials.filter((_, k) => readings[k].shortYear && readings[k].monthOnly);
  if (form === "serial" && months.length && yearsBecameDays([...new Set(numbers.values())], months)) {
    throw new Refusal(
      say`${where} mixes real dates with text such as ${example}, and Excel has probably taken the year for a day in some. Import the dates again as text.`,
    );
  }
  if (yearsLookWrong(column))
    throw new Refusal(say`${where}: in dates such as ${example}, the last two digits do not run like years. ${remedy}`);
  if (yearMayLead(readings, serials))
    throw new Refusal(say`${where}: in dates such as ${example}, the year could be first or last. ${remedy}`);
}

/**
 * The serial number of each cell of a column of dates, which may repeat and come in any order. The whole column decides
 * the language, and the order of day and month.
 */
export function readDates(grid: Grid, c: number, rows: readonly number[]): DateColumn {
  const line = lineOf(grid, c);
  const cells = cellsOf(line, rows);
  const readings = readingsOf(line, cells);
  const order = orderOf(line, readings, cells.form);

  // Excel puts the months that it recognises on their first day, so those left as text belong there too.
  const realDates = readings.some((reading) => reading.monthOnly) ? [...new Set(cells.numbers.values())] : [];
  const onFirsts = realDates.length > 0 && realDates.every((serial) => dayOfMonth(serial) === 1);
  const ofTexts = readings.map((reading) => {
    const serial = reading[order] ?? NaN;
    return onFirsts && reading.monthOnly ? serial - dayOfMonth(serial) + 1 : serial;
  });

  const byText = new Map(readings.map(({ text }, k) => [text, ofTexts[k]]));
  const serials = rows.map((r) => cells.numbers.get(r) ?? byText.get(String(grid.label(r, c))) ?? NaN);
  checkShortYears(line, cells, readings, ofTexts, serials);
  const note = `dates read as ${order === "monthFirst" ? "month/day/year" : "day/month/year"}.`;
  return { serials, note: readings.some((reading) => reading.customary) ? note : undefined };
}
