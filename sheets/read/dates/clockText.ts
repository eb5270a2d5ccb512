import type { Clock, Half } from "./dateReading";

/** Each captures what comes before the time, then hours, minutes and seconds. */
const TIMES = [
  /^(|.*?[^\d:])(\d{1,2}):(\d{2})(?::(\d{2})(?:[.,]\d+)?)?(?![\d:])/,
  /^(.*\D)(\d{1,2}) ?[時时点點시](?: ?(\d{1,2}) ?[分분])?(?: ?(\d{1,2}) ?[秒초])?/,
  // These could be part of a date, so they count only after one.
  /^(.*\d\D+\d.* )(\d{1,2})(?:\.| ?h ?)(\d{2})(?:(?:\.| min )(\d{2})(?: s\b)?)?(?!\.?\d)/,
  /^(.*\d\D+\d.* )(\d{1,2})(?= ?[ap]\.?m\b)/i,
];
const HALF = /^ ?([ap])\.? ?m\b\.?/i;
const OFFSET = /^ ?(?:Z\b|[+-]\d{2}(?::?\d{2})?(?![\d/.-]))/;
const NAMED_ZONE =
  /\b(?:UTC|GMT)(?: ?[+-]\d{1,2}(?::?\d{2})?)?|\b(?:[A-Z][a-z]+ )+Time\b|\b(?:Africa|America|Asia|Australia|Europe|Pacific|US)\/\w+/g;
/** EST, CET or MEZ. Only straight after the time, since OCT and AOUT have the same shape. */
const ABBREVIATED_ZONE = /^(\D*?)\b(?:[A-Z]{2,4}T|[ECMP]T|MES?Z|MSK)\b/;

/** The time of day in tidy text, and the text without it or its zone. */
export function splitClock(text: string): { date: string; clock?: Clock } {
  const spaced = text.replace(/(\d)T(\d)/, "$1 $2").replace(/(\d{4}):(\d\d:)/, "$1 $2");
  const zoneless = spaced.replace(NAMED_ZONE, " ");
  for (const form of TIMES) {
    const found = form.exec(zoneless);
    if (!found) continue;
    const [whole, before, hours, minutes = 0, seconds = 0] = found;
    if (+hours > 24 || +minutes > 59 || +seconds > 60) break;
    const rest = zoneless.slice(whole.length);
    const [marker = "", letter] = HALF.exec(rest) ?? [];
    const after = rest.slice(marker.length).replace(OFFSET, "").replace(ABBREVIATED_ZONE, "$1");
    const half = letter ? (`${letter.toLowerCase()}m` as Half) : undefined;
    return { date: `${before} ${after}`, clock: { hours: +hours, seconds: 60 * +minutes + +seconds, half } };
  }
  return { date: zoneless };
}
