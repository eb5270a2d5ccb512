// The ranges that the workbook's formulas hold, and pointing them elsewhere.
import { type Area, formatArea, onSheet, overlapOf, parseArea, splitAddress } from "../../sheets/workbook/address";
import { callsIn } from "../../sheets/workbook/formula";
import { tokensOf } from "../../sheets/workbook/tokens";
import { type Cell, formulaOf } from "../../sheets/workbook/workbook";

export interface Move {
  from: Area;
  to: Area;
}

const isSameSheet = (a: Area, b: Area): boolean => a.sheet?.toLowerCase() === b.sheet?.toLowerCase();
export const isSameArea = (a: Area, b: Area): boolean => formatArea(a).toLowerCase() === formatArea(b).toLowerCase();
export const meets = (a: Area, b: Area): boolean => isSameSheet(a, b) && overlapOf(a, b) !== undefined;
export const isInside = (inner: Area, outer: Area): boolean =>
  meets(inner, outer) && isSameArea(overlapOf(inner, outer) ?? outer, inner);

/** Without the sheet, for a message. */
export const cellsOf = (area: Area): string => formatArea({ ...area, sheet: undefined });

/** Of a plain reference, as the formula in the cell `home` means it. */
export function areaAt(text: string | undefined, home: string): Area | undefined {
  const area = parseArea(text ?? "");
  return area && { ...area, sheet: area.sheet ?? splitAddress(home).sheet };
}

/** Every range that is an argument of a RiskBudget function in these cells. */
export function argumentAreas(cells: readonly Cell[]): Area[] {
  return cells.flatMap((cell) =>
    callsIn(formulaOf(cell) ?? "").flatMap(({ args }) => args.flatMap(({ text }) => areaAt(text, cell.address) ?? [])),
  );
}

/** With the dollar signs of the reference that it replaces, and its sheet as written unless that changes. */
function referenceLike(text: string, { from, to }: Move): string {
  const sheet = text.slice(0, text.lastIndexOf("!") + 1);
  const anchors = [...text.slice(sheet.length).matchAll(/(\$?)[A-Z]+(\$?)\d+/gi)];
  const corners = cellsOf(to)
    .split(":")
    .map((corner, k) => {
      const [, beforeColumn, beforeRow] = anchors[k] ?? anchors[0];
      return corner.replace(/([A-Z]+)(\d+)/, (_, column, row) => beforeColumn + column + beforeRow + row);
    })
    .join(":");
  return isSameSheet(from, to) ? sheet + corners : onSheet(to.sheet, corners);
}

/** A cell's formula, with each reference to exactly a range that moves rewritten. */
export function repointed(cell: Cell, moves: readonly Move[]): string {
  return tokensOf(formulaOf(cell) ?? "")
    .map(({ value }, k, tokens) => {
      // After a path, it is another workbook's.
      const area = tokens[k - 1]?.value === "!" ? undefined : areaAt(value, cell.address);
      const move = area && moves.find(({ from }) => isSameArea(from, area));
      return move ? referenceLike(value, move) : value;
    })
    .join("");
}
