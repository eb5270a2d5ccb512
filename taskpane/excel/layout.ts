import { type Area, columnLetters, formatArea } from "../../sheets/workbook/address";
import { type Look, looksOf, PRINT_SCALE, rowHeightsOf, spansOf } from "../../sheets/workbook/look";
import { COLUMN_WIDTH, type NewSheet } from "../../sheets/workbook/workbook";
import { supports } from "./requests";

const POINTS_PER_CHARACTER = 5.6;

type Border = `${Excel.BorderIndex}`;

/** The range's edges and, since the rule is for each cell, the lines inside it. */
function bordersOf(at: NonNullable<Look["rule"]>["at"], { rows, columns }: Area): Border[] {
  const edges: Record<typeof at, Border[]> = {
    top: ["EdgeTop"],
    bottom: ["EdgeBottom"],
    around: ["EdgeTop", "EdgeBottom", "EdgeLeft", "EdgeRight"],
  };
  const borders = edges[at];
  if (rows > 1) borders.push("InsideHorizontal");
  if (columns > 1 && at === "around") borders.push("InsideVertical");
  return borders;
}

function paint(sheet: Excel.Worksheet, area: Area, look: Look): void {
  const { bold, italic, size, colour, fill, align, verticalAlign, rule } = look;
  const { format } = sheet.getRange(formatArea(area));
  if (bold) format.font.bold = true;
  if (italic) format.font.italic = true;
  if (size) format.font.size = size;
  if (colour) format.font.color = colour;
  if (fill) format.fill.color = fill;
  if (align) format.horizontalAlignment = "Center";
  if (verticalAlign) format.verticalAlignment = "Center";
  if (!rule) return;
  for (const side of bordersOf(rule.at, area)) {
    const border = format.borders.getItem(side);
    border.style = "Continuous";
    border.color = rule.colour;
  }
}

function setSizes(sheet: Excel.Worksheet, plan: NewSheet): void {
  sheet.getRange("A:Z").format.columnWidth = COLUMN_WIDTH * POINTS_PER_CHARACTER;
  plan.widths?.forEach((width, column) => {
    const letters = columnLetters(column);
    sheet.getRange(`${letters}:${letters}`).format.columnWidth = width * POINTS_PER_CHARACTER;
  });
  for (const area of spansOf(plan)) {
    const range = sheet.getRange(formatArea(area));
    if (area.columns > 1) range.merge(true);
    range.format.wrapText = true;
    range.format.verticalAlignment = "Top";
  }
  for (const [row, points] of rowHeightsOf(plan)) sheet.getRange(`${row + 1}:${row + 1}`).format.rowHeight = points;
}

/** In points: 0.4 inch, since a page is shrunk to fit between its margins. */
const MARGIN = 29;

function setPage(sheet: Excel.Worksheet, page: string, starts?: number[]): void {
  if (supports("1.8")) sheet.showGridlines = false;
  if (!supports("1.9")) return;
  const layout = sheet.pageLayout;
  layout.setPrintArea(page);
  layout.orientation = "Portrait";
  layout.topMargin = layout.bottomMargin = layout.leftMargin = layout.rightMargin = MARGIN;
  layout.zoom = starts ? { scale: PRINT_SCALE } : { horizontalFitToPages: 1, verticalFitToPages: 1 };
  for (const row of starts?.filter(Boolean) ?? []) sheet.horizontalPageBreaks.add(formatArea({ row, column: 0 }));
}

/** Where cells cannot be merged or sized, a sentence is left to run on over its empty neighbours. */
export function layOut(sheet: Excel.Worksheet, plan: NewSheet): void {
  if (supports("1.2")) setSizes(sheet, plan);
  for (const [area, look] of looksOf(plan)) paint(sheet, area, look);
  for (const cells of plan.alignRight ?? []) sheet.getRange(cells).format.horizontalAlignment = "Right";
  if (plan.frozenRows && supports("1.7")) sheet.freezePanes.freezeRows(plan.frozenRows);
  if (plan.page) setPage(sheet, plan.page, plan.pageStarts);
}
