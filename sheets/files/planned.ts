// A sheet that the pane has planned, cell by cell. Its formulas have no values yet.
import { type Area, formatArea, requireArea } from "../workbook/address";
import { areaOf, formatsOf, type Look, looksOf, rowHeightsOf, spansOf } from "../workbook/look";
import { COLUMN_WIDTH, type NewSheet } from "../workbook/workbook";
import type { CellStyle, DocumentCell, DocumentSheet } from "./document";

const SIDES = { top: ["top"], bottom: ["bottom"], around: ["top", "bottom", "left", "right"] };

function styleOf({ rule, ...font }: Look): CellStyle {
  if (!rule) return font;
  const border = { weight: "thin", colour: rule.colour };
  return { ...font, borders: Object.fromEntries(SIDES[rule.at].map((side) => [side, border])) };
}

function cellsOf(sheet: NewSheet): DocumentCell[][] {
  const cells: DocumentCell[][] = [];
  const cellAt = (row: number, column: number): DocumentCell => ((cells[row] ??= [])[column] ??= {});
  const paint = ({ row, column, rows, columns }: Area, style: CellStyle): void => {
    for (let k = 0; k < rows * columns; k++) {
      const cell = cellAt(row + Math.floor(k / columns), column + (k % columns));
      cell.style = cell.style ? { ...cell.style, ...style } : style;
    }
  };
  for (const block of sheet.blocks) {
    const { row, column } = areaOf(block);
    if ("formula" in block) cellAt(row, column).formula = block.formula;
    else
      block.cells.forEach((line, r) =>
        line.forEach((value, c) => value !== "" && Object.assign(cellAt(row + r, column + c), { value })),
      );
  }
  for (const area of spansOf(sheet)) paint(area, { wrap: true, verticalAlign: "top" });
  for (const [area, look] of looksOf(sheet)) paint(area, styleOf(look));
  for (const [area, format] of formatsOf(sheet)) paint(area, { format });
  for (const range of sheet.alignRight ?? []) paint(requireArea(range), { align: "right" });
  return cells;
}

function mergesOf({ row, column, rows, columns }: Area): string[] {
  return Array.from({ length: columns > 1 ? rows : 0 }, (_, r) => formatArea({ row: row + r, column, columns }));
}

export function plannedSheet(sheet: NewSheet): DocumentSheet {
  const { name, widths = [], choices, charts, page, pageStarts, frozenRows, focus } = sheet;
  return {
    name,
    cells: cellsOf(sheet),
    widths: Object.fromEntries(widths.entries()),
    defaultWidth: COLUMN_WIDTH,
    heights: Object.fromEntries(rowHeightsOf(sheet)),
    merges: spansOf(sheet).flatMap(mergesOf),
    frozen: frozenRows ? { rows: frozenRows, columns: 0 } : undefined,
    choices,
    charts,
    page,
    pageStarts,
    hidesGridlines: page !== undefined,
    focus,
  };
}
