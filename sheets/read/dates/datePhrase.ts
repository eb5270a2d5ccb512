import { serialOf } from "../../../src/history/calendar";
import { splitClock } from "./clockText";
import { type Clock, customaryReading, dayReading, fullYear, monthReading, type DateReading } from "./dateReading";
import { isNumber, tokensOf } from "./tokens";

/** A text taken apart as far as it can be without knowing its language. */
export interface Phrase {
  /** The date, where it is all in figures. */
  figures?: DateReading;
  /** What is left: words, and the day and year where the month has a name. */
  tokens: string[];
  clock?: Clock;
  /** A word and two digits, as many labels are. */
  terse?: boolean;
  /** Ends in a number and a dot, as the Hungarian 24. nov. 04. does, whose month could pass for English. */
  dotted?: boolean;
}

/** 24. 10. 15. opens with the day in Zagreb, and with the year in Seoul. */
export function withYearFirst(reading: DateReading, first: string, month: number, last: string): DateReading {
  const possible = first.length === 2 && last.length === 2;
  return possible ? { ...reading, yearFirst: serialOf(fullYear(first), month, +last) } : reading;
}

/** A form that holds every digit of the text, with words on either side. */
function amongWords(form: RegExp): RegExp {
  return new RegExp(`^(\\D*)${form.source}(\\D*)$`);
}

/** Leaves room for the г. of 03.2024 г., but not for a month's name. */
function nearlyAlone(form: RegExp): RegExp {
  return new RegExp(`^( *)${form.source}((?:\\.? ?[^\\d -~])?[. ]*)$`);
}

const FIGURES: [RegExp, (parts: string[]) => DateReading][] = [
  [amongWords(/(\d{4}) ?[-/.] ?(\d{1,2}) ?[-/.] ?(\d{1,2})/), ([y, m, d]) => dayReading(y, +m, +d)],
  [
    amongWords(/(\d{4}|\d{2}) ?[年년] ?(\d{1,2}) ?[月월] ?(\d{1,2}) ?[日일号號]?/),
    ([y, m, d]) => dayReading(y, +m, +d),
  ],
  [amongWords(/(\d{4}|\d{2}) ?[年년] ?(\d{1,2}) ?[月월][末份말]?/), ([y, m]) => monthReading(y, +m)],
  [
    amongWords(/(\d{1,2}) ?[-/] ?(\d{1,2}) ?[-/] ?(\d{4}|\d{2})/),
    ([a, b, y]) => withYearFirst(customaryReading(+a, +b, y), a, +b, y),
  ],
  [
    amongWords(/(\d{1,2})\. ?(\d{1,2})\. ?(\d{4}|\d{2})/),
    ([d, m, y]) => withYearFirst(dayReading(y, +m, +d), d, +m, y),
  ],
  [nearlyAlone(/((?:19|20)\d\d)(?:[-/]|\. )(\d{1,2})/), ([y, m]) => monthReading(y, +m)],
  [nearlyAlone(/(\d{1,2})(?:[-/]|\. |\.(?=\d{4}.))((?:19|20)\d\d)/), ([m, y]) => monthReading(y, +m)],
];
const COMPACT = /^(\d{4})(\d\d)(\d\d) *$/;
const ORDINAL = /(\d)(?:(?:st|nd|rd|th|er|\.?o)(?![\p{L}\d])|°)/giu;
/** Mar 10-14 is a working week, and MAR24 a contract. */
const NO_YEAR = /\p{L}\.? \d{1,2} ?[-/] ?\d\d *$|^[^\d]*\p{L}\d\d$/u;

/** Whether the numbers could be a year, with perhaps a day, and digits in names such as "tháng 3". */
function couldBeDate(tokens: readonly string[]): boolean {
  const lengths = tokens.filter(isNumber).map((token) => token.length);
  const words = tokens.filter((token) => !isNumber(token)).join("");
  const tooShort = /^[a-z]{0,2}$/.test(words);
  const hasYear = lengths.includes(4) || lengths.at(-1) === 2;
  return !tooShort && hasYear && lengths.length <= 4 && lengths.every((length) => length <= 2 || length === 4);
}

/** Undefined for tidy text that is a date in no language. */
export function phraseOf(text: string): Phrase | undefined {
  const { date, clock } = splitClock(text);
  const compact = clock && COMPACT.exec(date);
  if (compact) return { figures: dayReading(compact[1], +compact[2], +compact[3]), tokens: [], clock };
  for (const [form, read] of FIGURES) {
    const parts = form.exec(date);
    if (parts) return { figures: read(parts.slice(2)), tokens: tokensOf(`${parts[1]} ${parts.at(-1)}`), clock };
  }
  const tokens = tokensOf(date.replace(ORDINAL, "$1 "));
  if (!couldBeDate(tokens) || NO_YEAR.test(date)) return undefined;
  const numbers = tokens.filter(isNumber);
  return { tokens, clock, terse: numbers.length === 1 && numbers[0].length === 2, dotted: /\d\. *$/.test(date) };
}
