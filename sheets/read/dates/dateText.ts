import { type Phrase, phraseOf } from "./datePhrase";
import type { DateReading } from "./dateReading";
import { allLanguages, commonLanguages } from "./languages";
import { readPlain } from "./plainDates";
import { keyOf, tidy, tokensOf } from "./tokens";
import { ENGLISH, type Vocabulary } from "./vocabulary";
import { readingsIn } from "./wordedDates";

/** Room for a weekday, a time and a zone, all spelt out. */
const LONGEST = 120;

/** Text shaped like a date. Which date it is may take its whole column to tell. */
export interface DateText {
  text: string;
  /** What it means in figures or in English; undefined where it needs another language. */
  plain?: DateReading;
  /** Undefined where a plain form matched without it. */
  phrase?: Phrase;
}

/** The languages that a phrase may be in. Among hundreds, most short words are a month in one. */
export function languagesFor(phrase: Phrase): readonly Vocabulary[] {
  return phrase.terse ? commonLanguages() : allLanguages();
}

/** Undefined for text that is not shaped like a date. "Set 12" is so shaped, in Italian: see `readsAsDates`. */
export function parseDate(text: string): DateText | undefined {
  if (text.length > LONGEST || !/\p{Nd}/u.test(text) || /^[a-z]{1,2}\d+$/i.test(text)) return undefined;
  const plain = readPlain(text);
  if (plain) return { text, plain };

  const tidied = tidy(text);
  const phrase = phraseOf(tidied);
  const english = (phrase && readingsIn(phrase, ENGLISH)[0]) ?? readPlain(tidied);
  if (english) return { text, plain: english, phrase };
  if (!phrase) return undefined;

  const reads = (language: Vocabulary): boolean => readingsIn(phrase, language).length > 0;
  return commonLanguages().some(reads) || languagesFor(phrase).some(reads) ? { text, phrase } : undefined;
}

/** The months, from 1 to 12, that a bare heading such as "Jan", "févr." or "3月" could name in any language. */
export function monthsNamed(word: string): number[] {
  const key = keyOf(tokensOf(tidy(word)));
  if (!/\p{L}/u.test(key)) return [];
  const months = [ENGLISH, ...allLanguages()].flatMap((language) => language.senses.get(key)?.months ?? []);
  return [...new Set(months)].sort((a, b) => a - b);
}

/** The same without the table of languages, which takes most of a second to build. */
export function monthsNamedInEnglish(word: string): readonly number[] {
  return ENGLISH.senses.get(keyOf(tokensOf(tidy(word))))?.months ?? [];
}
