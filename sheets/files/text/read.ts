import { FileError } from "../document";
import { inMegabytes, MOST_FILE_BYTES } from "../limits";
import { convertDates } from "./dates";
import { Draft } from "./draft";
import { fieldsOf } from "./fields";
import { convertNumbers } from "./numbers";
import type { OpenedFile, TextOptions } from "./options";
import { alignHeader, refuseSplitNumbers, refuseStrayRows, shortEnding, shortInside } from "./ragged";

const SEPARATOR_NAMES: Record<string, string> = { ",": "commas", ";": "semicolons", "\t": "tabs", " ": "spaces" };
const LONGEST_SHEET_NAME = 31;

function sheetName(file: string): string {
  const stem = file.replace(/^.*[/\\]/, "").replace(/\.\w{1,4}$/, "");
  const name = stem.replace(/[[\]:*?]/g, " ").slice(0, LONGEST_SHEET_NAME);
  return name.replace(/^['\s]+|['\s]+$/g, "") || "Sheet1";
}

/** Without a byte-order mark, or the Ctrl+Z with which DOS ended a file. */
function bare(text: string): string {
  return text.slice(text.search(/[^\ufeff]|$/), text.endsWith("\x1a") ? -1 : undefined);
}

/** A table in text, as one sheet named after `name`. No field becomes a formula. */
export function readText(name: string, text: string, options: TextOptions = {}): OpenedFile {
  if (text.length > MOST_FILE_BYTES)
    throw new FileError(`${name} is larger than ${inMegabytes(MOST_FILE_BYTES)}. Use a part of it.`);
  const fields = fieldsOf(name, bare(text), options.separator);
  const { rows, lines, separator } = fields;
  if (!rows.some((row) => row.length)) throw new FileError(`${name} is empty. Choose one with a table in it.`);
  refuseSplitNumbers(fields);
  const realigned = alignHeader(fields);
  refuseStrayRows(fields);

  const draft = new Draft(rows);
  const { cells, notes, warnings } = draft;
  notes.push(
    separator ? `Fields are separated by ${SEPARATOR_NAMES[separator] ?? `"${separator}"`}.` : "There is one column.",
  );
  for (const doubt of [realigned, shortInside(fields), shortEnding(fields)]) if (doubt) warnings.push(doubt);
  convertNumbers(fields, draft, options.decimal);
  convertDates(fields, draft, options.dateOrder);
  return { document: { sheets: [{ name: sheetName(name), cells, widths: draft.widths() }] }, notes, warnings, lines };
}
