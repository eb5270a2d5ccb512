// Whether pasted text is to be read as a file is: CSV, and cells whose dates or numbers depend on a country.
import { FileError } from "../../sheets/files/document";
import { Ambiguous, type OpenedFile, type TextOptions } from "../../sheets/files/text/options";
import { readText } from "../../sheets/files/text/read";
import { parseNumber } from "../../sheets/read";

const SAMPLE_LINES = 50;
/** Of the lines, to leave room for a title or a note. */
const MOST = 0.75;
const YEAR_LAST = /^\s*\d{1,2}([/.-])\d{1,2}\1(\d{2}|\d{4})(\s|$)/;

const countOf = (line: string, mark: string): number => line.split(mark).length - 1;
const isNumber = (text: string): boolean => parseNumber(text.trim()) !== undefined;

/** With what is quoted left out. */
function sampleOf(text: string): string[] {
  const lines = text.replace(/"[^"]*"/g, "q").split(/\r\n?|\n/, SAMPLE_LINES);
  return lines.filter((line) => line.trim());
}

/** Sentences put a space after a comma. So may a table, but then it is mostly of numbers. */
function isProse(lines: readonly string[], separator: string): boolean {
  const fields = lines.slice(1).flatMap((line) => line.split(separator));
  const isSpaced = lines.every((line) =>
    line
      .split(separator)
      .slice(1)
      .every((field) => /^( |$)/.test(field)),
  );
  return isSpaced && fields.filter(isNumber).length < fields.length / 2;
}

function parts(lines: readonly string[], separator: string): boolean {
  const counts = lines.map((line) => countOf(line, separator));
  const usual = [...counts].sort((a, b) => a - b)[Math.floor(counts.length / 2)];
  const agreeing = counts.filter((count) => count === usual).length;
  return usual > 0 && agreeing >= Math.max(2, MOST * (lines.length - 1)) && !isProse(lines, separator);
}

/** Undefined for text that is no table: one line, sentences, formulas, or a column of numbers such as 1,5. */
export function separatorIn(text: string): string | undefined {
  if (text.includes("\t")) return undefined;
  const lines = sampleOf(text);
  if (lines.every((line) => line.startsWith("="))) return undefined;
  if (parts(lines, ";")) return ";";
  const isOneColumn = lines.every(
    (line, k) => !line.includes(",") || isNumber(line) || (k === 0 && line.includes(", ")),
  );
  // "Jan 5, 2024" has a number in every second field.
  const isDates = lines.every((line) => !line.includes(",") || /^[\p{L}.]+ \d{1,2}, \d{4}$/u.test(line.trim()));
  return !isOneColumn && !isDates && parts(lines, ",") ? "," : undefined;
}

/** Univer reads each cell alone: 1/12/2024 as December above 1/13/2024, and 1,250 as a thousand beside 2,25. */
export function hasRegionalCells(text: string): boolean {
  const cells = text.trim().split(/[\t\r\n]+/);
  const isRegional = (cell: string): boolean => YEAR_LAST.test(cell) || (/\d,\d/.test(cell) && isNumber(cell));
  return cells.length > 1 && cells.some(isRegional) && !cells.some((cell) => cell.startsWith("="));
}

/** Text that no file could be is pasted as it stands. */
export function pastedTable(text: string, options: TextOptions, isCells = false): OpenedFile | "plain" {
  const separator = (isCells ? undefined : separatorIn(text)) ?? (hasRegionalCells(text) ? "\t" : undefined);
  try {
    return separator ? readText("The pasted text", text, { ...options, separator }) : "plain";
  } catch (error) {
    if (error instanceof FileError && !(error instanceof Ambiguous)) return "plain";
    throw error;
  }
}
