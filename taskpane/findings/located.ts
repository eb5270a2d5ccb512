// A function knows only its own ranges, so it counts rows and columns from their corners. The pane knows the sheet.
import {
  cellInWords,
  type Finding,
  inWords,
  linesInWords,
  partsOf,
  type Place,
  SHEET,
  type Voice,
  type Wording,
} from "../../sheets/read";
import { type Area, columnLetters, formatArea, requireArea } from "../../sheets/workbook/address";
import { failureIn, findingsIn, type SheetCall } from "../subject/subject";

/** A finding or an error in the sheet's own terms. */
export interface Located {
  message: string;
  /** The cells that it is about. Absent for a constant or a nested formula. */
  address?: string;
  /** Where it is about several places, each of them. */
  links?: Located[];
}

/** Where a failure began there is no nested call of ours, and the pane has no more to show. */
const PANE_REMEDIES = { ...SHEET.remedies, "nested error": "Correct what gives that error." };

/** Undefined for a constant or a nested formula. */
function areaOf({ sources }: SheetCall, argument: string): Area | undefined {
  // The library calls a model's covariance cov.
  const address = (argument === "cov" ? (sources.cov ?? sources.data) : sources[argument])?.address;
  return address ? requireArea(address) : undefined;
}

function voiceOf(call: SheetCall): Voice {
  return {
    mention: SHEET.mention,
    cell(cell) {
      const area = areaOf(call, cell.argument);
      if (!area) return SHEET.cell(cell);
      return cellInWords(cell, formatArea({ row: area.row + cell.row - 1, column: area.column + cell.column - 1 }));
    },
    lines(lines) {
      const area = areaOf(call, lines.argument);
      if (!area) return SHEET.lines(lines);
      return linesInWords(lines, lines.side, (line) =>
        lines.side === "row" ? area.row + line : columnLetters(area.column + line - 1),
      );
    },
    remedies: PANE_REMEDIES,
  };
}

function cellsAt(area: Area, { row, column }: Partial<Place>): string {
  return formatArea({
    ...area,
    ...(row && { row: area.row + row - 1, rows: 1 }),
    ...(column && { column: area.column + column - 1, columns: 1 }),
  });
}

export function located(call: SheetCall, wording: Wording, place: Place | undefined): Located {
  const message = inWords(wording, voiceOf(call));
  const links = partsOf(wording)
    .flatMap((part) => (typeof part === "object" && part.kind === "link" ? located(call, part.label, part.place) : []))
    .filter(({ address }) => address);
  if (links.length) return { message, address: links[0].address, ...(links.length > 1 && { links }) };
  const area = place && areaOf(call, place.argument);
  return area ? { message, address: cellsAt(area, place) } : { message };
}

/** A portfolio that falls short of its target is in order, but is not what was asked for. */
const levelOf = ({ level, fact }: Finding): Finding["level"] => (fact?.kind === "below target" ? "warning" : level);

/** The warnings or the notes of a call and of those that feed it, each once. */
export function locatedFindings(call: SheetCall, level: "warning" | "note"): Located[] {
  const all = findingsIn(call)
    .filter(({ finding }) => levelOf(finding) === level)
    .map(({ finding, call: own }) => located(own, finding.parts ?? finding.message, finding));
  return [...new Map(all.map((one) => [one.message, one])).values()];
}

/** The error at which a failure began. */
export function locatedError(call: SheetCall): Located | undefined {
  const failed = failureIn(call);
  const error = failed?.outcome.error;
  return error && located(failed, error.parts ?? error.message, error.place);
}
