// Opens a file by what it holds, since exports are often misnamed.
import { FileError } from "./document";
import { inMegabytes, MOST_FILE_BYTES } from "./limits";
import { decode } from "./text/encoding";
import type { OpenedFile, TextOptions } from "./text/options";
import { readText } from "./text/read";
import { readXlsx } from "./xlsx/read";

export { Ambiguous, type OpenedFile, type TextOptions } from "./text/options";

const RESAVE = "Open it in a spreadsheet, and save it as .xlsx or .csv.";
const CHOOSE = "Choose a .csv, .tsv, .txt or .xlsx file.";

/** By their first bytes, in hexadecimal. */
const ZIP = /^504b(0304|0506)/;
const BINARY: [RegExp, string][] = [
  [/^d0cf11e0/, "an old .xls workbook, or one with a password. Save it as .xlsx, with no password."],
  [/^255044462d/, `a PDF. ${CHOOSE}`],
  [/^(1f8b|377abcaf|526172211a|425a683.3141|fd377a58|28b52ffd)/, "compressed. Unpack it first."],
  [/^(89504e47|ffd8ff|474946383.61)/, `a picture. ${CHOOSE}`],
];

/** By their first characters. */
const NO_TABLES: [RegExp, string][] = [
  [
    /^\s*(<(!doctype html|!--|(html|head|body|table|meta|div|style)[\s>])|MIME-Version:)/i,
    `a web page (HTML). If it shows the table, open it in a spreadsheet, and save it as .xlsx or .csv.`,
  ],
  [/^\s*<(\?xml|Workbook\b|\w+ xmlns)/i, `XML. ${RESAVE}`],
  [/^\s*\{\\rtf/, "rich text (RTF). Save it as plain text."],
  [/^\s*(\{\s*"[^"\n]*"\s*:|\[\s*[[{])/, `JSON. ${CHOOSE}`],
];

/** For a host to call before it reads the bytes. */
export function refuseLargeFile(name: string, size: number): void {
  if (size > MOST_FILE_BYTES)
    throw new FileError(
      `${name} is ${inMegabytes(size)}; the limit is ${inMegabytes(MOST_FILE_BYTES)}. Save a part of it.`,
    );
}

function refuseKinds(name: string, start: string, kinds: readonly [RegExp, string][]): void {
  const kind = kinds.find(([sign]) => sign.test(start));
  if (kind) throw new FileError(`${name} is ${kind[1]}`);
}

function openText(name: string, bytes: Uint8Array, options: TextOptions): OpenedFile {
  const { text, encoding, warning } = decode(name, bytes, options.encoding);
  refuseKinds(name, text.slice(0, 1000), NO_TABLES);
  // eslint-disable-next-line no-control-regex -- no text holds these
  if (/[\0-\x08\x0e-\x19]/.test(text))
    throw new FileError(`${name} is damaged, or is neither text nor a workbook. ${CHOOSE}`);
  const opened = readText(name, text, options);
  opened.notes.unshift(`The encoding is ${encoding}.`);
  if (warning) opened.warnings.unshift(warning);
  return opened;
}

/** Rejects with a `FileError`, which is `Ambiguous` where an option would settle it. */
export async function openFile(name: string, bytes: Uint8Array, options: TextOptions = {}): Promise<OpenedFile> {
  refuseLargeFile(name, bytes.length);
  const start = Array.from(bytes.subarray(0, 8), (byte) => byte.toString(16).padStart(2, "0")).join("");
  if (ZIP.test(start)) return readXlsx(bytes);
  refuseKinds(name, start, BINARY);
  return openText(name, bytes, options);
}
