import { formatArea, SHEET_COLUMNS } from "../../../workbook/address";
import { PRINT_SCALE } from "../../../workbook/look";
import type { DocumentSheet } from "../../document";
import { listTag, tag } from "../xml";
import type { CellWriter } from "./cells";
import { drawingOf } from "./charts";
import type { ChoiceWriter } from "./choices";
import { linkId, NAMESPACES, type Part } from "./package";

/** In inches. */
const MARGINS = { left: 0.4, right: 0.4, top: 0.4, bottom: 0.4, header: 0.2, footer: 0.2 };
/** Excel's own, for 11-point Calibri. */
const USUAL = { width: 9.140625, height: 15 };

function scrollingPane(rows: number, columns: number): string | undefined {
  if (rows) return columns ? "bottomRight" : "bottomLeft";
  return columns ? "topRight" : undefined;
}

function viewXml({ frozen, focus, hidesGridlines }: DocumentSheet, tabSelected: boolean): string {
  const { rows = 0, columns = 0 } = frozen ?? {};
  const pane = scrollingPane(rows, columns);
  const split = { xSplit: columns || undefined, ySplit: rows || undefined };
  const topLeftCell = formatArea({ row: rows, column: columns });
  const view = tag(
    "sheetView",
    { showGridLines: hidesGridlines ? 0 : undefined, tabSelected, workbookViewId: 0 },
    pane ? tag("pane", { ...split, topLeftCell, activePane: pane, state: "frozen" }) : "",
    focus ? tag("selection", { pane, activeCell: focus.split(":")[0], sqref: focus }) : "",
  );
  return tag("sheetViews", {}, view);
}

function columnsXml({ widths = {}, hiddenColumns = [], defaultWidth = USUAL.width }: DocumentSheet): string {
  const hidden = new Set(hiddenColumns);
  const columns = [...new Set([...Object.keys(widths).map(Number), ...hidden])].sort((a, b) => a - b);
  const items = columns.map((column) =>
    tag("col", {
      min: column + 1,
      max: column + 1,
      width: widths[column] ?? defaultWidth,
      hidden: hidden.has(column),
      customWidth: widths[column] !== undefined,
    }),
  );
  return items.length ? tag("cols", {}, items) : "";
}

function pageXml({ pageStarts }: DocumentSheet): string[] {
  const breaks = pageStarts?.filter(Boolean).map((id) => tag("brk", { id, max: SHEET_COLUMNS - 1, man: true })) ?? [];
  return [
    tag("pageMargins", MARGINS),
    tag("pageSetup", { scale: pageStarts && PRINT_SCALE, orientation: "portrait" }),
    breaks.length ? tag("rowBreaks", { count: breaks.length, manualBreakCount: breaks.length }, breaks) : "",
  ];
}

export function sheetPart(
  sheet: DocumentSheet,
  { number, isActive }: { number: number; isActive: boolean },
  { cells, choices }: { cells: CellWriter; choices: ChoiceWriter },
): Part {
  const { page, pageStarts, defaultWidth, merges = [] } = sheet;
  const drawing = drawingOf(sheet, number);
  // The schema fixes this order.
  const xml = tag(
    "worksheet",
    { xmlns: NAMESPACES.main, "xmlns:r": NAMESPACES.links },
    page && !pageStarts ? tag("sheetPr", {}, tag("pageSetUpPr", { fitToPage: true })) : "",
    viewXml(sheet, isActive),
    tag("sheetFormatPr", { defaultColWidth: defaultWidth, defaultRowHeight: USUAL.height }),
    columnsXml(sheet),
    tag("sheetData", {}, cells.rowsXml(sheet)),
    listTag(
      "mergeCells",
      merges.map((ref) => tag("mergeCell", { ref })),
    ),
    choices.xml(sheet),
    page ? pageXml(sheet) : "",
    drawing ? tag("drawing", { "r:id": linkId(0) }) : "",
  );
  return { kind: "worksheet", path: `xl/worksheets/sheet${number}.xml`, xml, linked: drawing && [drawing] };
}
