import { type Phrase, phraseOf } from "./datePhrase";
import { exists, type DateReading, sameDate } from "./dateReading";
import { type DateText, languagesFor } from "./dateText";
import { commonLanguages } from "./languages";
import { keyOf, tidy } from "./tokens";
import type { Vocabulary } from "./vocabulary";
import { readingsIn } from "./wordedDates";

/** The different things that each text can mean, or the first text that no language shares with those before it. */
export type Meanings = { readings: DateReading[][]; languages: Vocabulary[] } | { stranger: DateText };

type Reader = (date: DateText, language: Vocabulary) => DateReading[];

const native: Reader = ({ plain, phrase }, language) => {
  if (plain && !(plain.worded && phrase)) return [plain];
  return phrase ? readingsIn(phrase, language) : [];
};

/** For a column that is partly in English, where "Mar" may be March although in Finnish it is November. */
const orEnglish: Reader = (date, language) => [...native(date, language), ...(date.plain ? [date.plain] : [])];

function distinct(readings: readonly DateReading[]): DateReading[] {
  const real = readings.some(exists) ? readings.filter(exists) : readings;
  return real.filter((reading, k) => real.findIndex((other) => sameDate(reading, other)) === k);
}

function meaningsBy(read: Reader, dates: readonly DateText[], candidates: readonly Vocabulary[]): Meanings {
  let languages = [...candidates];
  for (const date of dates) {
    languages = languages.filter((language) => read(date, language).length > 0);
    if (!languages.length) return { stranger: date };
  }
  // A language in which some date does not exist, or falls on another weekday, gives way to one in which all do.
  const sound = languages.filter((language) => dates.every((date) => read(date, language).some(exists)));
  if (sound.length) languages = sound;
  return { languages, readings: dates.map((date) => distinct(languages.flatMap((language) => read(date, language)))) };
}

function candidatesFor(phrases: readonly Phrase[]): readonly Vocabulary[] {
  // A common language's mark for morning or afternoon is just that, although "am" also means "at" in Welsh.
  const marksHalves = (language: Vocabulary): boolean =>
    phrases.every(({ figures, tokens }) => figures && language.senses.get(keyOf(tokens))?.half);
  const marking = commonLanguages().filter(marksHalves);
  return marking.length ? marking : languagesFor(phrases.find((phrase) => phrase.terse) ?? phrases[0]);
}

/** A column is in one language, so each text narrows what the others can mean. */
export function meaningsOf(texts: readonly DateText[]): Meanings {
  const foreign = texts.flatMap(({ plain, phrase }) => (!plain && phrase ? [phrase] : []));
  if (!foreign.length) return { languages: [], readings: texts.map(({ plain }) => (plain ? [plain] : [])) };

  const dates = texts.map((date) => ({ ...date, phrase: date.phrase ?? phraseOf(tidy(date.text)) }));
  const candidates = candidatesFor(foreign);
  const meanings = meaningsBy(native, dates, candidates);
  return "stranger" in meanings ? meaningsBy(orEnglish, dates, candidates) : meanings;
}
