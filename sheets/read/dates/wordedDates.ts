import { serialOf } from "../../../src/history/calendar";
import { type Phrase, withYearFirst } from "./datePhrase";
import { adjusted, atTime, dayReading, exists, fixed, monthReading, type DateReading, weekdayOf } from "./dateReading";
import { isNumber } from "./tokens";
import type { Sense, Vocabulary } from "./vocabulary";

/** A number as it was written, or a word. */
type Item = string | Sense;

/** Outside these a year is of another calendar: 2024 is 1402 in Iran and 2567 in Thailand. */
const [EARLIEST, LATEST] = [serialOf(1800, 1, 1) ?? NaN, serialOf(2201, 1, 1) ?? NaN];
/** The places of the year and the day among the numbers, by the order of Month, Year of four digits, and n for fewer. */
const ORDERS: Record<string, { year: number; day?: number } | undefined> = {
  MY: { year: 0 },
  Mn: { year: 0 },
  YM: { year: 0 },
  nMY: { year: 1, day: 0 },
  nMn: { year: 1, day: 0 },
  MnY: { year: 1, day: 0 },
  Mnn: { year: 1, day: 0 },
  YMn: { year: 0, day: 1 },
  YnM: { year: 0, day: 1 },
};

/** Undefined if the language lacks one of the words. */
function itemsOf(tokens: readonly string[], language: Vocabulary): Item[] | undefined {
  const items: Item[] = [];
  for (let at = 0; at < tokens.length;) {
    const name = language.match(tokens, at);
    if (!name && !isNumber(tokens[at])) return undefined;
    items.push(name?.sense ?? tokens[at]);
    at += name?.length ?? 1;
  }
  return items;
}

/** The dates that the numbers make with the word at `place` as their month. */
function withMonthAt(items: readonly Item[], place: number, yearMayLead: boolean): DateReading[] {
  const name = items[place];
  if (typeof name === "string" || !name.months.length) return [];
  const letters = items.map((item, k) =>
    typeof item === "string" ? (item.length === 4 ? "Y" : "n") : k === place ? "M" : "",
  );
  const shape = letters.join("");
  const order = ORDERS[shape];
  const numbers = items.filter((item) => typeof item === "string");
  if (!order || numbers[order.year].length < 2) return [];
  const year = numbers[order.year];
  return name.months.map((month) => {
    if (order.day === undefined) return monthReading(year, month);
    const reading = dayReading(year, month, +numbers[order.day]);
    return yearMayLead && shape === "nMn" ? withYearFirst(reading, numbers[0], month, year) : reading;
  });
}

function faulty(reading: DateReading, fault: DateReading["fault"]): DateReading {
  return { ...reading, ...fixed(undefined), fault };
}

/** A weekday must be the date's own, which can settle the order of day and month, or the language. */
function onWeekday(reading: DateReading, weekdays: readonly number[]): DateReading {
  const fitting = (serial: number | undefined): number | undefined =>
    serial !== undefined && weekdays.includes(weekdayOf(serial)) ? serial : undefined;
  const checked = { ...adjusted(reading, fitting), yearFirst: fitting(reading.yearFirst) };
  return exists(reading) && !exists(checked) ? faulty(reading, "weekday") : checked;
}

function inCalendar(reading: DateReading, language: Vocabulary): DateReading {
  const serial = reading.dayFirst ?? reading.monthFirst;
  // A Thai 67 is 2567.
  const buddhist = language.locale === "th" && reading.shortYear;
  return serial !== undefined && (buddhist || serial < EARLIEST || serial >= LATEST)
    ? faulty(reading, "calendar")
    : reading;
}

/** The date with the rest of its words accounted for; undefined if one has no place in it. */
function completed(
  date: DateReading,
  rest: readonly Item[],
  phrase: Phrase,
  language: Vocabulary,
): DateReading | undefined {
  const { clock } = phrase;
  const words = rest.filter((item): item is Sense => typeof item !== "string" && !item.filler);
  const marker = clock && !clock.half ? words.find((word) => word.half) : undefined;
  const [weekday, extra] = words.filter((word) => word !== marker);
  if (extra || weekday?.weekdays.length === 0) return undefined;
  if (marker?.half === "am" && clock && clock.hours > 12) return undefined;
  if (date.monthOnly && (weekday || clock)) return undefined;

  const gregorian = inCalendar({ ...date, worded: phrase.tokens.length > 0 }, language);
  const day = weekday ? onWeekday(gregorian, weekday.weekdays) : gregorian;
  return clock ? atTime(day, { ...clock, half: clock.half ?? marker?.half }) : day;
}

/** Every way to read a phrase in a language: usually one or none, but French "jui" is June or July. */
export function readingsIn(phrase: Phrase, language: Vocabulary): DateReading[] {
  const items = itemsOf(phrase.tokens, language);
  if (!items) return [];
  if (phrase.figures) {
    const reading = completed(phrase.figures, items, phrase, language);
    return reading ? [reading] : [];
  }
  return items.flatMap((_, place) =>
    withMonthAt(items, place, phrase.dotted || language.yearLeads).flatMap((date) => {
      const rest = items.filter((_, k) => k !== place);
      return completed(date, rest, phrase, language) ?? [];
    }),
  );
}
