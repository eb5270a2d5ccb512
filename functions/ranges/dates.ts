import { serialOf } from "../../src/history/calendar";
import { InputError } from "../../src/input";
import { type Grid, quoted } from "./grid";

const MONTHS = [
  "january",
  "february",
  "march",
  "april",
  "may",
  "june",
  "july",
  "august",
  "september",
  "october",
  "november",
  "december",
];
const TIME = /[ T](\d{1,2}):(\d{2})(?::(\d{2})(?:\.\d+)?)? ?([ap]m)? ?(?:Z|[+-]\d{2}:?\d{2})?$/i;

/** A date under each order of day and month; undefined under an order in which it does not exist. */
export interface DateText {
  dayFirst: number | undefined;
  monthFirst: number | undefined;
  /** Written as 03/04/2020, where the order is a matter of custom. */
  customary: boolean;
}

function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length > 2 ? year : year + (year < 50 ? 2000 : 1900);
}

function monthNumber(word: string): number {
  return MONTHS.findIndex((month) => month.startsWith(word.toLowerCase())) + 1;
}

/** A month stands for its last day. */
function monthEnd(year: number, month: number): number | undefined {
  return [31, 30, 29, 28].map((day) => serialOf(year, month, day)).find(Boolean);
}

const FIXED_FORMS: [RegExp, (parts: string[]) => number | undefined][] = [
  [/^(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})$/, ([y, m, d]) => serialOf(+y, +m, +d)],
  [/^(\d{4})[-/m](\d{1,2})$/i, ([y, m]) => monthEnd(+y, +m)],
  [/^(\d{1,2})[-/](\d{4})$/, ([m, y]) => monthEnd(+y, +m)],
  [/^(\d{4})[- ]?q([1-4])$/i, ([y, q]) => monthEnd(+y, 3 * +q)],
  [/^q([1-4])[- ]?(\d{4})$/i, ([q, y]) => monthEnd(+y, 3 * +q)],
  [/^(\d{1,2})\. ?(\d{1,2})\. ?(\d{4}|\d{2})$/, ([d, m, y]) => serialOf(fullYear(y), +m, +d)],
  [/^([a-z]{3,9})\.?[-/ ]'?(\d{4}|\d{2})$/i, ([m, y]) => monthEnd(fullYear(y), monthNumber(m))],
  [/^(\d{1,2})[-/ ]?([a-z]{3,9})\.?[-/ ]?(\d{4}|\d{2})$/i, ([d, m, y]) => serialOf(fullYear(y), monthNumber(m), +d)],
  [/^([a-z]{3,9})\.? (\d{1,2}),? (\d{4})$/i, ([m, d, y]) => serialOf(+y, monthNumber(m), +d)],
];

/** Undefined for text that is not shaped like a date. */
export function parseDate(text: string): DateText | undefined {
  if (text.length > 40) return undefined;
  const [clock = "", hours = 0, minutes = 0, seconds = 0, half = ""] = TIME.exec(text) ?? [];
  const hour = half ? (+hours % 12) + (/p/i.test(half) ? 12 : 0) : +hours;
  const at = (day: number | undefined): number | undefined =>
    day && day + (hour * 3600 + +minutes * 60 + +seconds) / 86_400;
  const date = text.slice(0, text.length - clock.length);

  const customary = /^(\d{1,2})[-/](\d{1,2})[-/](\d{4}|\d{2})$/.exec(date);
  if (customary) {
    const [first, second, year] = [+customary[1], +customary[2], fullYear(customary[3])];
    return {
      dayFirst: at(serialOf(year, second, first)),
      monthFirst: at(serialOf(year, first, second)),
      customary: true,
    };
  }
  for (const [form, serial] of FIXED_FORMS) {
    const parts = form.exec(date)?.slice(1);
    // "Week 12" has the shape of "Jan 20".
    if (!parts || parts.some((part) => /^[a-z]/i.test(part) && !monthNumber(part))) continue;
    return { dayFirst: at(serial(parts)), monthFirst: at(serial(parts)), customary: false };
  }
  return undefined;
}

export type NumberForm = "serial" | "YYYYMM" | "YYYYMMDD";

/** Serial numbers count from 1919 to 2119: smaller ones are more likely years, prices or row numbers. */
export function numberAsDate(value: number): { form: NumberForm; serial: number } | undefined {
  if (value >= 7000 && value < 80_000) return { form: "serial", serial: value };
  if (!Number.isInteger(value)) return undefined;
  const form = value > 1e7 ? "YYYYMMDD" : "YYYYMM";
  const year = Math.floor(value / (form === "YYYYMM" ? 100 : 10_000));
  if (year < 1800 || year > 2200) return undefined;
  const serial =
    form === "YYYYMM" ? monthEnd(year, value % 100) : serialOf(year, Math.floor(value / 100) % 100, value % 100);
  return serial === undefined ? undefined : { form, serial };
}

export function gapsOf(values: readonly number[]): number[] {
  return values.slice(1).map((value, k) => value - values[k]);
}

export function runOneWay(gaps: readonly number[]): boolean {
  return gaps.every((gap) => gap >= 0) || gaps.every((gap) => gap <= 0);
}

const SHORT_YEAR = /^(?!\d{4}).*[^\d:]\d\d$/;

/** Days read as years (Jan-31, 24/01/31) leap from row to row and out of order; so do years that cross 1950. */
function yearsLookWrong(serials: readonly number[]): boolean {
  const gaps = gapsOf(serials);
  const leaps = gaps.filter((gap) => Math.abs(gap) > 360);
  return leaps.some((gap) => Math.abs(gap) > 95 * 365) || (!runOneWay(gaps) && leaps.length > 0.75 * gaps.length);
}

/** The serial number of each cell of a column of dates. The whole column decides the order of day and month. */
export function readDates(grid: Grid, c: number, rows: readonly number[], notes: string[]): number[] {
  let form: NumberForm | undefined;
  const texts = rows.map((r): DateText => {
    const numeric = grid.kind(r, c) === "number" ? numberAsDate(grid.number(r, c)) : undefined;
    if (numeric && numeric.form === (form ??= numeric.form))
      return { dayFirst: numeric.serial, monthFirst: numeric.serial, customary: false };
    const text = grid.kind(r, c) === "word" ? parseDate(String(grid.label(r, c))) : undefined;
    if (text?.dayFirst ?? text?.monthFirst) return text;
    throw grid.refusal(
      r,
      c,
      "not a date like the rest of its column. Correct it, or select one block of dated rows, without totals.",
    );
  });

  const example = (test: (text: DateText) => boolean): string | undefined => {
    const k = texts.findIndex(test);
    return k < 0 ? undefined : quoted(grid.label(rows[k], c));
  };
  const where = `${grid.argument} column ${c + 1}`;
  const remedy = "Convert the column to real dates (Data > Text to Columns), or write them as 2020-12-31.";
  const customary = example((text) => text.customary);
  const [dayFirst, monthFirst] = [example((text) => !text.monthFirst), example((text) => !text.dayFirst)];
  if (customary && form === "serial") {
    throw new InputError(
      `${where} mixes real dates with text such as ${customary}, so Excel has probably swapped day and month in some. Import the dates again in the right order.`,
    );
  }
  if (dayFirst && monthFirst)
    throw new InputError(`${where} has the day first in ${dayFirst} but the month first in ${monthFirst}. ${remedy}`);
  const doubtful = dayFirst || monthFirst ? undefined : example((text) => text.dayFirst !== text.monthFirst);
  if (doubtful)
    throw new InputError(
      `${where}: the date ${doubtful} could have the day or the month first, and no other date decides. ${remedy}`,
    );
  if (customary) notes.push(`${grid.argument}: dates read as ${monthFirst ? "month/day/year" : "day/month/year"}.`);

  const serials = texts.map((text) => (monthFirst ? text.monthFirst : text.dayFirst) ?? NaN);
  if (rows.some((r) => SHORT_YEAR.test(String(grid.label(r, c)))) && yearsLookWrong(serials)) {
    throw new InputError(
      `${where}: in dates such as ${example(() => true)}, the last two digits do not run like years. ${remedy}`,
    );
  }
  return serials;
}
