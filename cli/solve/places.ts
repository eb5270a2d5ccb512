// Messages count rows and columns from the top left of a range. Whoever has a file needs its own lines and cells.
import {
  cellInWords,
  inWords,
  linesInWords,
  type LinesPart,
  partsOf,
  type Place,
  SHEET,
  type Wording,
} from "../../sheets/read";
import { columnLetters, formatArea } from "../../sheets/workbook/address";
import type { Request } from "./flags";
import { COMMAND_REMEDIES } from "./remedies";
import type { Selection } from "./selection";

export type Selections = Partial<Record<string, Selection>>;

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

function linesOf(selection: Selection, lines: LinesPart): string {
  if (lines.side === "column") return linesInWords(lines, "column", (column) => columnOf(selection, column));
  return linesInWords(lines, selection.file.lines ? "line" : "row", (row) => rowOf(selection, row));
}

/** The file, and as much of the sheet and the cell as the message's own positions do not give. */
function titleOf(selection: Selection, kinds: ReadonlySet<string>, place: Place | undefined): string {
  const { file, area } = selection;
  if (kinds.has("cell")) return file.name;
  if (!kinds.has("lines") && place?.row && place.column)
    return `${file.name} ${cellOf(selection, place.row, place.column)}`;
  return file.document.sheets.length > 1 ? `${file.name} (${area.sheet})` : file.name;
}

/** A message of the model, with files and flags for its ranges. */
export function forCommand(
  wording: Wording,
  place: Place | undefined,
  selections: Selections,
  settings: Request["settings"],
): string {
  // The library calls a covariance cov.
  const selectionOf = (argument: string): Selection | undefined => selections[argument === "cov" ? "data" : argument];
  const kinds = new Set(partsOf(wording).flatMap((part) => (typeof part === "string" ? [] : part.kind)));
  return inWords(wording, {
    mention(argument) {
      if (argument === "settings") return "--set";
      const selection = selectionOf(argument);
      return selection ? titleOf(selection, kinds, place?.argument === argument ? place : undefined) : argument;
    },
    cell(cell) {
      if (cell.argument === "settings") {
        const [name] = settings[cell.row - 1];
        return cell.about === name ? name : cellInWords(cell, name);
      }
      const selection = selectionOf(cell.argument);
      return selection ? cellInWords(cell, cellOf(selection, cell.row, cell.column)) : SHEET.cell(cell);
    },
    lines(lines) {
      const selection = selectionOf(lines.argument);
      return selection ? linesOf(selection, lines) : SHEET.lines(lines);
    },
    remedies: COMMAND_REMEDIES,
  });
}
