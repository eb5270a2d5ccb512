// Text to rows of fields.
import Papa from "papaparse";
import { LONGEST_CELL, parseNumber, readPlain } from "../../read";
import { SHEET_COLUMNS, SHEET_ROWS } from "../../workbook/address";
import { FileError } from "../document";
import { MOST_CELLS } from "../limits";
import { splitAtSpaces } from "./spaces";

export interface Fields {
  /** Of the file. */
  name: string;
  /** Trimmed, and without the empty fields at the end of a row. */
  rows: string[][];
  /** How many fields each row had, with the empty ones. */
  counts: number[];
  /** The line on which each row starts. */
  lines: number[];
  /** Undefined for one column. */
  separator?: string;
}

/** Where two serve equally, the rarer in ordinary text comes first. */
const SEPARATORS = ["\t", ";", "|", ",", " "];
const SAMPLE = { lines: 200, characters: 100_000, fields: 20 };
const MOST_WITH_BLANKS = 5 * MOST_CELLS;
/** Splits nothing, since text that holds it is refused. */
const NO_SEPARATOR = "\0";

export const isNumber = (field: string): boolean => parseNumber(field) !== undefined;

function tidy(field: string): string {
  const text = field.trim();
  // ="0700" is how exports protect a ticker from Excel.
  return text[0] === "=" ? text.replace(/^="([^"]*)"$/, "$1") : text;
}

function trimmed(fields: readonly string[]): string[] {
  const row = fields.map(tidy);
  while (row.at(-1) === "") row.pop();
  return row;
}

/** In `a, "b, c"` the quotes are meant, although a space comes before them. */
function closedUp(text: string, separator: string): string {
  if (!text.includes(' "')) return text;
  const opening = `(^|\\u{${separator.charCodeAt(0).toString(16)}})`;
  return text.replace(new RegExp(`${opening} *("[^"]*(?:""[^"]*)*")`, "gmu"), "$1$2");
}

/** Whether a field is one value, rather than several that another separator would part. */
function isWhole(field: string): boolean {
  return !/[\t;|,"]|\d +[-+.]?\d|\S {2,}\S/.test(field) || isNumber(field) || readPlain(field) !== undefined;
}

/** Sentences have spaces too, and so have names such as FTSE 100. */
function holdsFigures(rows: readonly string[][]): boolean {
  const withFigures = rows.filter((row) => {
    const numbers = row.slice(0, SAMPLE.fields).filter(isNumber);
    return numbers.length > 1 || numbers.some((number) => /\D/.test(number)) || (numbers[0] && readPlain(row[0]));
  });
  return rows.length > 1 && 2 * withFigures.length >= rows.length;
}

/** The share of rows that it parts, times the share of their fields that are whole. */
function merit(sample: string, separator: string): number {
  const rows =
    separator === " "
      ? splitAtSpaces(sample.split("\n"))
      : Papa.parse<string[]>(closedUp(sample, separator), { delimiter: separator, newline: "\n" }).data;
  const parted = rows.filter((row) => row.length > 1);
  const fields = parted.flatMap((row) => trimmed(row.slice(0, SAMPLE.fields)));
  if (separator === " " && !holdsFigures(parted)) return 0;
  const whole = fields.filter(isWhole).length / Math.max(1, fields.length);
  return (parted.length / rows.length) * (0.2 + whole) * (separator === " " ? 0.8 : 1);
}

function separatorOf(text: string): string | undefined {
  const filled = text
    .slice(0, SAMPLE.characters)
    .split("\n", SAMPLE.lines)
    .filter((line) => line.trim());
  // The marks inside 1 234,5 or a date part nothing.
  const compound = filled.filter((line) => line.includes("\t") || !(isNumber(line) || readPlain(line.trim())));
  const candidates = SEPARATORS.filter((separator) => compound.some((line) => line.includes(separator)));
  const merits = candidates.map((separator) => merit(filled.join("\n"), separator));
  const best = Math.max(0, ...merits);
  return best > 0 ? candidates[merits.indexOf(best)] : undefined;
}

function tooLarge(name: string, most: number, things: string): FileError {
  return new FileError(`${name} has more than ${most.toLocaleString("en")} ${things}. Save a part of it.`);
}

function split(name: string, text: string, separator: string | undefined, firstLine: number): Fields {
  const fields: Fields = { name, rows: [], counts: [], lines: [], separator };
  let [line, cells] = [firstLine, 0];
  const add = (raw: readonly string[]): void => {
    const row = trimmed(raw);
    fields.rows.push(row);
    fields.counts.push(raw.length);
    fields.lines.push(line++);
    for (const field of raw) if (field.includes("\n")) line += field.split("\n").length - 1;
    if (row.some((field) => field.length > LONGEST_CELL))
      throw new FileError(
        `${name} line ${fields.lines.at(-1)} has a field of over ${LONGEST_CELL.toLocaleString("en")} characters, which is longer than Excel allows. Shorten it.`,
      );
    cells += row.filter(Boolean).length;
    if (cells > MOST_CELLS) throw tooLarge(name, MOST_CELLS, "cells");
    if (row.length > SHEET_COLUMNS) throw tooLarge(name, SHEET_COLUMNS, "columns");
    if (fields.rows.length > SHEET_ROWS) throw tooLarge(name, SHEET_ROWS, "rows");
  };
  if (separator === " ") {
    const words = /\S+/g;
    for (let count = 0; words.test(text);) if (++count > 2 * MOST_CELLS) throw tooLarge(name, MOST_CELLS, "cells");
    splitAtSpaces(text.split("\n", SHEET_ROWS + 1)).forEach(add);
    return fields;
  }
  const delimiter = separator ?? NO_SEPARATOR;
  Papa.parse<string[]>(closedUp(text, delimiter), {
    delimiter,
    newline: "\n",
    step({ data, errors }) {
      // A stray quote that stays within its line and its field is only text.
      const swallows = data.some((field) => field.includes("\n") || field.includes(delimiter));
      if (errors.length && swallows)
        throw new FileError(`${name} line ${line} opens a quote (") that is not closed. Close it, or remove it.`);
      add(data);
    },
  });
  return fields;
}

/** A spreadsheet that took a whole line for one cell saves it in quotes. */
function unwrapped(fields: Fields): Fields {
  const { name, rows, lines } = fields;
  if (rows.length < 2 || rows.some((row) => row.length > 1)) return fields;
  const text = rows.map(([line = ""]) => line).join("\n");
  const separator = separatorOf(text);
  if (!separator || separator === " ") return fields;
  const inner = split(name, text, separator, lines[0]);
  return holdsFigures(inner.rows.slice(0, SAMPLE.lines)) ? inner : fields;
}

/** Spares the parser a text that could never fit. */
function refuseCrowded(name: string, text: string, separator: string | undefined): void {
  const exceeds = (character: string, most: number): boolean => {
    let at = -1;
    for (let count = 0; count <= most; count++) if ((at = text.indexOf(character, at + 1)) < 0) return false;
    return true;
  };
  if (exceeds("\n", SHEET_ROWS)) throw tooLarge(name, SHEET_ROWS, "rows");
  if (separator && separator !== " " && exceeds(separator, MOST_WITH_BLANKS))
    throw tooLarge(name, MOST_WITH_BLANKS, "fields, with the empty ones");
}

export function fieldsOf(name: string, raw: string, stated?: string): Fields {
  // Windows makes CR CR LF of a CR LF that is written as text. A fence comes with a table copied from a chat.
  const whole = raw.replace(/\r\r?\n|[\r\u2028\u0085]/g, "\n").replace(/^```\w*$/gm, "");
  const [hint = "", hinted] = /^"?sep=(.)"?[,;\t ]*\n/i.exec(whole) ?? [];
  let end = whole.length;
  while (whole[end - 1] === "\n" || whole[end - 1] === " ") end--;
  const text = whole.slice(hint.length, end);
  const separator = stated ?? hinted ?? separatorOf(text);
  refuseCrowded(name, text, separator);
  const fields = split(name, text, separator, hint ? 2 : 1);
  return !stated && text[0] === '"' ? unwrapped(fields) : fields;
}
