// Bytes to text. Unicode shows itself; an older encoding can only be guessed from the words that it gives.
import { analyse } from "chardet";
import { DATE, quoted, TICKER, TOTAL } from "../../read";
import { FileError } from "../document";

export interface Decoded {
  text: string;
  encoding: string;
  warning?: string;
}

const MARKS: [string, number[]][] = [
  ["UTF-8", [0xef, 0xbb, 0xbf]],
  ["UTF-32", [0xff, 0xfe, 0, 0]],
  ["UTF-32", [0, 0, 0xfe, 0xff]],
  ["UTF-16LE", [0xff, 0xfe]],
  ["UTF-16BE", [0xfe, 0xff]],
];

/** The likeliest first, each with the characters that it can give but its writers seldom use. */
const OLDER: [string, RegExp?][] = [
  ["windows-1252", /[ðþýÐÞÝšžŠŽŸÿƒ]/g],
  ["macintosh", /[ﬁﬂıÿŸƒÒÙÛÌÎÏËÂÊ]/g],
  ["windows-1250", /[đĐÝŢ]/g],
  ["windows-1254"],
  ["windows-1251", /[ЂЃЉЊЌЋЏђѓљњќћџЎўЈјЅѕҐґ]/g],
  ["Shift_JIS"],
  ["EUC-KR", /\p{sc=Han}/gu],
  ["GB18030", /[\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Cyrillic}]/gu],
  ["Big5", /[\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Cyrillic}]/gu],
  ["EUC-JP"],
  ["KOI8-R"],
  ["IBM866"],
  ["windows-1253"],
  ["windows-1255"],
  ["windows-1256"],
];

/** What text looks like in the wrong encoding. */
const GARBLED = [
  /[\u0080-\u009f\p{Co}\ufffd\u2500-\u25ff\uff61-\uff9f]/gu,
  /\p{Ll}(?=[^\P{Lu}A-Z])|[^\P{Ll}a-z](?=\p{Lu})/gu,
  /[a-z](?=[^\P{L}\p{sc=Latin}])|[^\P{L}\p{sc=Latin}](?=[a-z])/gu,
  /[^\P{sc=Latin}A-Za-z](?=[^\P{sc=Latin}A-Za-z]{2})/gu,
  /(?<=\p{L})[¡-´¶-¿×÷‘‚“”„†‡•…‰‹›‛ˆ˜˘˙˚˛˝ˇ∂-≥](?=\p{L})/gu,
  /(?<!\p{L})[…‰](?=\p{Ll})/gu,
  /[¤¦¨¬¯¸¶†‡ˆ˜˘˙˚˛˝ˇ∂-∫¹³¼¾]/g,
  /(?<=\d)\p{L}(?<![a-zA-Z年月日년월일])(?=\d)/gu,
];

/** A wrong encoding does not give the word for "date" by chance. */
const HEADINGS = [DATE, TICKER, TOTAL];
const HEADING_OUTWEIGHS = 10;

const MOST_SAMPLED = 4000;
/** Of 100. Below it, chardet has seen too little to go on. */
const LEAST_CONFIDENCE = 30;

/** As a stream, because some versions of Node otherwise take Windows-1252 for Latin-1, and lose its € and dashes. */
function decodeAs(encoding: string, bytes: Uint8Array, fatal = false): string {
  const decoder = new TextDecoder(encoding, { fatal });
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function strictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return decodeAs(encoding, bytes, true);
  } catch {
    return undefined;
  }
}

/** Digits and separators have a zero byte each in UTF-16, always on the same side. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const start = bytes.subarray(0, MOST_SAMPLED);
  const [even, odd] = [0, 1].map((side) => start.filter((byte, k) => byte === 0 && k % 2 === side).length);
  if (Math.max(even, odd) < start.length / 4 || Math.min(even, odd) > start.length / 20) return undefined;
  return odd > even ? "UTF-16LE" : "UTF-16BE";
}

/** The different fields that are not plain ASCII. Among a table's digits, a detector would not notice them. */
function foreignWords(bytes: Uint8Array): Uint8Array {
  const words = new Map<string, Uint8Array>();
  const ends = [...'\t\n\r,;"'].map((character) => character.charCodeAt(0));
  for (let at = 0, start = 0, size = 0, isForeign = false; at <= bytes.length && size < MOST_SAMPLED; at++) {
    isForeign ||= bytes[at] > 0x7f;
    if (at < bytes.length && !ends.includes(bytes[at])) continue;
    if (isForeign) {
      const word = bytes.subarray(start, Math.min(at, start + MOST_SAMPLED));
      const withoutDigits = word.filter((byte) => byte < 0x30 || byte > 0x39).join();
      if (!words.has(withoutDigits)) size += word.length;
      words.set(withoutDigits, word);
    }
    [start, isForeign] = [at + 1, false];
  }
  return Uint8Array.from([...words.values()].flatMap((word) => [0x20, ...word, 0x0a]));
}

function guess(bytes: Uint8Array): Decoded {
  const words = foreignWords(bytes);
  const detected = analyse(words).filter(({ confidence }) => confidence >= LEAST_CONFIDENCE);
  const ranked = OLDER.map(([encoding, seldom]) => {
    const text = decodeAs(encoding, words);
    const faults = [...GARBLED, ...(seldom ? [seldom] : [])].flatMap((sign) => text.match(sign) ?? []).length;
    // For Latin letters chardet goes by the language of the words, which names and tickers do not show.
    const isLatin = !/[^\P{L}\p{sc=Latin}]/u.test(text);
    const confidence = isLatin ? 0 : (detected.find(({ name }) => name === encoding)?.confidence ?? 0);
    const hasHeading = !isLatin && text.split("\n").some((word) => HEADINGS.some((heading) => heading.is(word)));
    return { encoding, text, faults: faults - (hasHeading ? HEADING_OUTWEIGHS : 0), confidence };
  }).sort((a, b) => a.faults - b.faults || b.confidence - a.confidence);
  const [{ encoding, text }] = ranked;
  const example = quoted(text.trim().split("\n")[0]);
  const warning = `The file does not name its encoding. It was read as ${encoding}, which gives ${example}. If that is wrong, save it as UTF-8.`;
  return { text: decodeAs(encoding, bytes), encoding, warning };
}

function stated(name: string, bytes: Uint8Array, encoding: string): Decoded {
  if (strictly(encoding, new Uint8Array()) === undefined)
    throw new FileError(
      `${name} cannot be read in the encoding ${quoted(encoding)}. Use UTF-8, UTF-16 or one such as windows-1252.`,
    );
  const text = strictly(encoding, bytes);
  if (text === undefined) throw new FileError(`${name} is damaged, or is not in ${encoding}. Save it again as UTF-8.`);
  return { text, encoding };
}

export function decode(name: string, bytes: Uint8Array, encoding?: string): Decoded {
  const marked = MARKS.find(([, mark]) => mark.every((byte, k) => bytes[k] === byte))?.[0];
  const known = marked ?? encoding ?? unmarkedUtf16(bytes);
  if (known) return stated(name, bytes, known);
  const text = strictly("UTF-8", bytes);
  return text === undefined ? guess(bytes) : { text, encoding: "UTF-8" };
}
