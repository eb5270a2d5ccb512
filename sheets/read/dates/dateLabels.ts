import { isoDate } from "../../../src/history/calendar";
import { meaningsOf } from "./columnLanguage";
import { type DateText, parseDate } from "./dateText";
import { commonLanguages } from "./languages";
import { isNumber } from "./tokens";

const COUNTED = /^[a-z]+ \d\d$/i;

/** A foreign word and one number: "Set 12" is a date in Italian, and a label anywhere else. */
function couldBeLabel({ plain, phrase }: DateText): boolean {
  return !plain && !phrase?.figures && phrase?.tokens.filter(isNumber).length === 1;
}

/**
 * Whether texts that are each shaped like a date are dates as a column, rather than labels such as Set 10, Set 11.
 * True does not promise that they can be read: `readDates` says what is wrong with those that cannot.
 */
export function readsAsDates(texts: readonly string[]): boolean {
  const dates = [...new Set(texts)].flatMap((text) => parseDate(text) ?? []);
  const doubtful = dates.filter(couldBeLabel);
  if (2 * doubtful.length <= dates.length) return dates.length > 0;

  const meanings = meaningsOf(dates);
  if ("stranger" in meanings) return false;
  const months = new Set(meanings.readings.map(([{ dayFirst }]) => dayFirst && isoDate(dayFirst).slice(5, 7)));
  if (doubtful.every(({ text }) => COUNTED.test(text))) return months.size > 2;
  if (months.size > 1) return true;
  // One month throughout is a yearly series, if the years are in full and the language is a likely one.
  const likely = meanings.languages.some((language) => commonLanguages().includes(language));
  return likely && !doubtful.some(({ phrase }) => phrase?.terse);
}
