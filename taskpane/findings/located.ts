// A function knows only its own ranges, so it counts rows and columns from their corners. The pane knows the sheet.
import type { Place } from "../../sheets/read";
import { type Area, columnLetters, formatArea, requireArea } from "../../sheets/workbook/address";
import { failureIn, findingsIn, type SheetCall } from "../subject/subject";

/** A finding or an error in the sheet's own terms. */
export interface Located {
  message: string;
  /** The cells that it is about. Absent for a constant or a nested formula. */
  address?: string;
}

/** Quoted text comes first, so that the analyst's own words are passed over. */
const POSITION = /"[^"]*"|\brow (\d+), column (\d+)|\b(row|column)s? \d+(?:(?:, | to | and )\d+\b(?! more))*/g;

/** Where a failure began there is no nested call of ours, and the pane has no more to show. */
const SEE_THE_PANE = /If it is a nested formula, the RiskBudget pane shows why.*/;

function inSheetTerms(message: string, { row: top, column: left }: Area): string {
  return message.replace(POSITION, (text, row?: string, column?: string, side?: string) => {
    if (row) return formatArea({ row: top + Number(row) - 1, column: left + Number(column) - 1 });
    if (!side) return text;
    return text.replace(/\d+/g, (line) =>
      side === "row" ? String(top + Number(line)) : columnLetters(left + Number(line) - 1),
    );
  });
}

function cellsAt(area: Area, { row, column }: Partial<Place>): string {
  return formatArea({
    ...area,
    ...(row && { row: area.row + row - 1, rows: 1 }),
    ...(column && { column: area.column + column - 1, columns: 1 }),
  });
}

/** Every message about an argument starts with its name. */
function placeNamedIn(message: string): Place {
  const [, argument = "", row] = /^(\w+)(?: row (\d+))?/.exec(message) ?? [];
  return { argument, row: row ? Number(row) : undefined };
}

export function located(call: SheetCall, message: string, place: Place = placeNamedIn(message)): Located {
  const address = call.sources[place.argument]?.address;
  if (!address) return { message };
  const area = requireArea(address);
  return { message: inSheetTerms(message, area), address: cellsAt(area, place) };
}

/** The warnings or the notes of a call and of those that feed it, each once. */
export function locatedFindings(call: SheetCall, level: "warning" | "note"): Located[] {
  const all = findingsIn(call)
    .filter(({ finding }) => finding.level === level)
    .map(({ finding, call: own }) => located(own, finding.message, finding));
  return [...new Map(all.map((one) => [one.message, one])).values()];
}

/** The error at which a failure began. */
export function locatedError(call: SheetCall): Located | undefined {
  const failed = failureIn(call);
  const error = failed?.outcome.error;
  return error && located(failed, error.message.replace(SEE_THE_PANE, "Correct what gives that error."), error.place);
}
