import { serialOf } from "../../../src/history/calendar";
import {
  atTime,
  customaryReading,
  dayReading,
  fixed,
  type Half,
  monthReading,
  type DateReading,
  weekdayOf,
} from "./dateReading";
import { ENGLISH } from "./vocabulary";

const TIME = /[ T](\d{1,2}):(\d{2})(?::(\d{2})(?:\.\d+)?)? ?([ap]m)? ?(?:Z|[+-]\d{2}:?\d{2})?$/i;

function quarter(year: string, number: string): DateReading {
  return { ...monthReading(year, 3 * +number), monthOnly: false };
}

/** An ISO week stands for its Sunday. Week 1 holds 4 January, and a week belongs to the year of its Thursday. */
function week(year: number, number: number, day: number): DateReading {
  const [fourth, lastDay] = [serialOf(year, 1, 4) ?? NaN, serialOf(year, 12, 31) ?? NaN];
  const monday = fourth - ((weekdayOf(fourth) + 6) % 7) + 7 * (number - 1);
  return fixed(number >= 1 && monday + 3 <= lastDay ? monday + day - 1 : undefined);
}

/** Undefined for "Week 12", which has the shape of "Jan 20". */
function named(word: string, read: (month: number) => DateReading): DateReading | undefined {
  const month = ENGLISH.senses.get(word.toLowerCase())?.months[0];
  return month ? { ...read(month), worded: true } : undefined;
}

const FORMS: [RegExp, (parts: string[]) => DateReading | undefined][] = [
  [/^(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})$/, ([y, m, d]) => dayReading(y, +m, +d)],
  [/^(\d{1,2})[-/](\d{1,2})[-/](\d{4}|\d{2})$/, ([a, b, y]) => customaryReading(+a, +b, y)],
  [/^(\d{1,2})\. ?(\d{1,2})\. ?(\d{4}|\d{2})$/, ([d, m, y]) => dayReading(y, +m, +d)],
  [/^(\d{4})[-/m](\d{1,2})$/i, ([y, m]) => monthReading(y, +m)],
  [/^(\d{1,2})[-/](\d{4})$/, ([m, y]) => monthReading(y, +m)],
  [/^([a-z]{3,9})\.?[-/ ]'?(\d{4}|\d{2})$/i, ([m, y]) => named(m, (month) => monthReading(y, month))],
  [
    /^(\d{1,2})[-/ ]?([a-z]{3,9})\.?[-/ ]?(\d{4}|\d{2})$/i,
    ([d, m, y]) => named(m, (month) => dayReading(y, month, +d)),
  ],
  [/^([a-z]{3,9})\.? (\d{1,2}),? (\d{4})$/i, ([m, d, y]) => named(m, (month) => dayReading(y, month, +d))],
  [/^(\d{4})[-/:. ]?(?:q|qtr ?|quarter )([1-4])$/i, ([y, q]) => quarter(y, q)],
  [/^(\d{4})[- ]?([1-4])q$/i, ([y, q]) => quarter(y, q)],
  [/^(?:q|qtr ?|quarter )([1-4])(?:[-/]|,? )?(\d{4})$/i, ([q, y]) => quarter(y, q)],
  [/^q([1-4])(?:[-/ ]| ?['’])(\d{2})$/i, ([q, y]) => quarter(y, q)],
  [/^([1-4])(?:q|(?:st|nd|rd|th) (?:qtr|quarter))[-/ ]?['’]?(\d{4}|\d{2})$/i, ([q, y]) => quarter(y, q)],
  [/^(\d{4}) ?[年년] ?[第제]?([1-4]) ?(?:季度?|분기)$/, ([y, q]) => quarter(y, q)],
  [/^(\d{4})[- ]?w(\d{1,2})(?:-([1-7]))?$/i, ([y, w, d = "7"]) => week(+y, +w, +d)],
];

/** The forms that most sheets use, each matched whole, and quarters and weeks. */
export function readPlain(text: string): DateReading | undefined {
  const [clock = "", hours = 0, minutes = 0, seconds = 0, half = ""] = TIME.exec(text) ?? [];
  const date = text.slice(0, text.length - clock.length);
  for (const [form, read] of FORMS) {
    const parts = form.exec(date);
    const reading = parts && read(parts.slice(1));
    if (!reading) continue;
    if (!clock) return reading;
    const time = { hours: +hours, seconds: 60 * +minutes + +seconds, half: (half.toLowerCase() as Half) || undefined };
    return atTime(reading, time);
  }
  return undefined;
}
