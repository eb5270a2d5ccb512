// Messages count rows and columns from the top left of a range. Whoever has a file needs its own lines and cells.
import type { Place } from "../../sheets/read";
import { columnLetters, formatArea } from "../../sheets/workbook/address";
import type { Request } from "./flags";
import type { Selection } from "./selection";

export type Selections = Partial<Record<string, Selection>>;

/** Text in quotes, which is the user's own; or a position, perhaps after its argument. */
const POSITION =
  /"[^"]*"|\b(?:(data|assets|limits|settings) )?(?:row (\d+), column (\d+)|(row|column)(s?) (\d+(?:(?: to |, | and )\d+(?! more|[.-]?\d|%))*))(?!\w)/g;

function rowOf({ file, area }: Selection, row: number): number {
  return file.lines?.[area.row + row - 1] ?? area.row + row;
}

function columnOf({ file, area }: Selection, column: number): string {
  return file.lines ? String(area.column + column) : columnLetters(area.column + column - 1);
}

function cellOf(selection: Selection, row: number, column: number): string {
  const { file, area } = selection;
  if (file.lines) return `line ${rowOf(selection, row)}, column ${columnOf(selection, column)}`;
  return formatArea({ sheet: area.sheet, row: area.row + row - 1, column: area.column + column - 1 });
}

function linesOf(selection: Selection, side: string, plural: string, numbers: string): string {
  const noun = side === "row" && selection.file.lines ? "line" : side;
  const own = numbers.replace(/\d+/g, (k) => String((side === "row" ? rowOf : columnOf)(selection, Number(k))));
  return `${noun}${plural} ${own}`;
}

function titleOf({ file, area }: Selection): string {
  return file.document.sheets.length > 1 ? `${file.name} (${area.sheet})` : file.name;
}

/** A message of the model, with files and flags for its ranges. */
export function relocated(
  worded: string,
  place: Place | undefined,
  selections: Selections,
  settings: Request["settings"],
): string {
  // The library calls a covariance cov.
  const message = worded.replace(/^cov(?=[: ])/, "data");
  const argument = place?.argument ?? /^\w*/.exec(message)?.[0] ?? "";
  const subject = argument === "cov" ? "data" : argument;
  let hasPosition = false;
  const moved = message.replace(POSITION, (whole, named, row, column, side, plural, numbers) => {
    if (!row && !side) return whole;
    hasPosition = true;
    const owner: string = named ?? subject;
    if (owner === "settings" && row) return `--set ${settings[row - 1][0]}`;
    const selection = selections[owner];
    if (!selection) return whole;
    const position = row ? cellOf(selection, +row, +column) : linesOf(selection, side, plural, numbers);
    return named ? `${row ? selection.file.name : titleOf(selection)} ${position}` : position;
  });
  if (subject === "settings") return moved.replace(/^settings:/, "--set:").replace(/^--set (.+?) \(\1\)/, "--set $1");

  const selection = selections[subject];
  if (!selection) return moved;
  const isCell = !hasPosition && place?.row && place.column;
  const title = isCell
    ? `${selection.file.name} ${cellOf(selection, place.row ?? 1, place.column ?? 1)}`
    : titleOf(selection);
  const opens = moved.startsWith(subject) && !moved.startsWith(selection.file.name);
  return opens && /^[: ']/.test(moved.slice(subject.length)) ? title + moved.slice(subject.length) : moved;
}
