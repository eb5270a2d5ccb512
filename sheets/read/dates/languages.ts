import { isNumber, tidy, tokensOf } from "./tokens";
import { Vocabulary } from "./vocabulary";

/** Languages that spreadsheets are commonly kept in, with the regions that name months differently. */
const COMMON = `ar bg ca cs da de de-AT el es es-PE et fi fr fr-CA he hi hr hu id is it ja ko lt lv ms nb nl pl pt pt-PT
  ro ru sk sl sr sr-Latn sv th tr uk vi zh zh-Hant`;

/** `Intl` cannot list its locales. Those that it lacks on a platform are skipped. */
const OTHERS = `af agq ak am ar-DZ ar-IQ ar-MA ar-MR ar-SY as asa ast az az-Cyrl ba bas be bem bez bgc bho blo bm bn bo
  br brx bs bs-Cyrl bua ccp ce ceb cgg chr ckb csw cv cy dav de-CH dje doi dsb dua dyo dz ebu ee en-AU en-CA eo es-MX
  eu ewo fa fa-AF ff fil fo fr-MA fur fy ga gaa gd gl gsw gu guz gv ha haw hsb hy ia ie ig ii jgo jmc jv ka kab kam kde
  kea kgp khq ki kk kkj kl kln km kn kok ks ksb ksf ksh ku kw kxv ky lag lb lg lij lkt lmo ln lo lrc lu luo luy mai mas
  mer mfe mg mgh mgo mi mk ml mn mni mr mt mua my mzn naq nd nds ne nmg nn nnh nqo nso nus nyn oc om or os pa pcm pms
  prg ps qu raj rm rn rof rw rwk sa sah saq sat sbp sc scn sd se seh ses sg shi shn si smn sn so sq st su sw syr szl ta
  te teo tg ti tk tn to tok tt twq tyv tzm ug ur uz uz-Cyrl vai vec vmw vun wae wo xh xnr xog yav yi yo yrl yue za zgh
  zh-HK zu`;

/** One day of each month, between them on every weekday and at hours across the day. */
const SAMPLES = Array.from({ length: 12 }, (_, month) => {
  const weekdayOfFirst = new Date(Date.UTC(2023, month, 1)).getUTCDay();
  return new Date(Date.UTC(2023, month, 8 + ((month + 7 - weekdayOfFirst) % 7), 2 * month, 5));
});

/**
 * Names change with their company: март alone, but 4 марта. No style here may have a year: V8 aborts, beyond catching,
 * when asked for the parts of a pattern with a week-based one, as Scottish Gaelic has.
 */
const NAME_STYLES: [Intl.DateTimeFormatOptions, Date[]][] = [
  [{ weekday: "long", day: "numeric", month: "long" }, SAMPLES],
  [{ weekday: "short", day: "numeric", month: "short" }, SAMPLES],
  [{ month: "long" }, SAMPLES],
  [{ month: "short" }, SAMPLES],
  [{ timeStyle: "medium", hour12: true }, SAMPLES],
  [{ hour: "numeric", hour12: true, dayPeriod: "short" }, [SAMPLES[5], SAMPLES[7]]],
];

/** The styles whose small words, such as "de", "г." and "um", may stand around the names. */
const FILLER_STYLES: Intl.DateTimeFormatOptions[] = [
  { dateStyle: "full", timeStyle: "short" },
  { dateStyle: "long", timeStyle: "medium" },
  { dateStyle: "medium", timeStyle: "short" },
  { month: "short", year: "numeric" },
];

/** Some patterns keep part of a month's name in the text around it: martxoa + ren, or 3 + 月. */
function monthNames(parts: readonly Intl.DateTimeFormatPart[], k: number): string[] {
  const { value } = parts[k];
  // M03 stands in for a name that Intl lacks.
  if (/^M\d+$/.test(value)) return [];
  const after = parts[k + 1]?.type === "literal" ? parts[k + 1].value : "";
  const ending = /^\p{L}+/u.exec(after)?.[0];
  return ending ? [value, value + ending] : [value];
}

function learnNames(words: Vocabulary, parts: readonly Intl.DateTimeFormatPart[], date: Date, seen: Set<string>): void {
  parts.forEach(({ type, value }, k) => {
    if (type === "month") for (const name of monthNames(parts, k)) words.add("months", name, date.getUTCMonth() + 1);
    if (seen.has(type + value)) return;
    seen.add(type + value);
    if (type === "weekday") words.add("weekdays", value, date.getUTCDay());
    if (type === "dayPeriod") words.define(value).half = date.getUTCHours() < 12 ? "am" : "pm";
    if (type === "literal") for (const word of value.split(/\s/)) words.define(word).filler = true;
  });
}

/** A word is a filler if it stays when the month, the weekday and the half of the day all change. */
function learnFillers(words: Vocabulary, format: Intl.DateTimeFormat): void {
  const [first, ...others] = [1, 4, 8].map((k) => tokensOf(tidy(format.format(SAMPLES[k]))));
  const constant = first.filter((token) => !isNumber(token) && others.every((tokens) => tokens.includes(token)));
  for (const token of constant) words.define(token).filler = true;
}

/** Beside a year a month may take yet another form, as in Greek. */
function learnMonthsWithYear(words: Vocabulary, format: Intl.DateTimeFormat): void {
  learnFillers(words, format);
  SAMPLES.forEach((date, k) => {
    const tokens = tokensOf(format.format(date)).filter((token) => !isNumber(token));
    const unknown = tokens.filter((token) => !words.senses.has(token));
    if (tokens.length === 1 && unknown.length === 1) words.add("months", unknown[0], k + 1);
  });
}

/** In a full date a weekday may take another case, as in Finnish. */
function learnWeekdaysInFull(words: Vocabulary, format: Intl.DateTimeFormat): void {
  for (const date of SAMPLES.slice(0, 7)) {
    const unknown = tokensOf(tidy(format.format(date))).filter((token) => !isNumber(token) && !words.senses.has(token));
    if (unknown.length === 1 && unknown[0].length > 6) words.add("weekdays", unknown[0], date.getUTCDay());
  }
}

function formatIn(locale: string, style: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat(locale, { ...style, calendar: "gregory", numberingSystem: "latn", timeZone: "UTC" });
}

function vocabularyOf(locale: string): Vocabulary {
  const words = new Vocabulary(locale);
  const seen = new Set<string>();
  for (const [style, dates] of NAME_STYLES) {
    const format = formatIn(locale, style);
    for (const date of dates) learnNames(words, format.formatToParts(date), date, seen);
  }
  for (const style of FILLER_STYLES) learnFillers(words, formatIn(locale, style));
  learnMonthsWithYear(words, formatIn(locale, { month: "long", year: "numeric" }));
  learnWeekdaysInFull(words, formatIn(locale, { weekday: "long", day: "numeric", month: "long", year: "numeric" }));
  words.yearLeads = /^\D*2023/.test(formatIn(locale, { dateStyle: "long" }).format(SAMPLES[0]));
  return words;
}

/** Excel and vendors abbreviate in their own ways. In every language at once, that would make a month of any word. */
function withAbbreviations(words: Vocabulary): Vocabulary {
  if (words.locale.startsWith("de")) {
    // Windows drops the vowel: Mrz.
    const march = formatIn(words.locale, { month: "long" }).format(SAMPLES[2]);
    words.add("months", tokensOf(tidy(march))[0].replace(/[aeiou]/g, ""), 3);
  }
  words.addPrefixes("months");
  words.addPrefixes("weekdays");
  return words;
}

function vocabularies(locales: string): Vocabulary[] {
  return Intl.DateTimeFormat.supportedLocalesOf(locales.split(/\s+/)).map(vocabularyOf);
}

// The table is built in two steps, each on first use, so that a label such as "Week 12" waits only for the smaller.
let common: readonly Vocabulary[] | undefined;
let all: readonly Vocabulary[] | undefined;

export function commonLanguages(): readonly Vocabulary[] {
  return (common ??= vocabularies(COMMON).map(withAbbreviations));
}

export function allLanguages(): readonly Vocabulary[] {
  return (all ??= [...commonLanguages(), ...vocabularies(OTHERS)]);
}
