// All of a sheet but its drop-down lists, which may draw on other sheets.
import { formatArea, parseArea, SHEET_COLUMNS, SHEET_ROWS } from "../../../workbook/address";
import { PRINT_SCALE } from "../../../workbook/look";
import type { DocumentSheet } from "../../document";
import type { ExcelTable } from "../formula/tables";
import { damaged } from "../refusals";
import { childOf, childrenOf, decodeText, findAll, isOff, isOn, NOTHING, type XmlElement } from "../xml";
import { type Book, CellReader } from "./cells";
import { readCharts } from "./charts";
import { Losses } from "./losses";
import { type Link, pathOf, readPart } from "./parts";
import { positive, tidy } from "./tidy";
import type { Zip } from "./zip";

export interface SheetEntry {
  name: string;
  path: string;
  links: Link[];
  isHidden: boolean;
  printArea?: string;
}

export interface ReadSheet {
  sheet: DocumentSheet;
  validations: XmlElement[];
  losses: Losses;
}

const LOST_ELEMENTS = Object.entries({
  conditionalFormatting: "conditional formats",
  autoFilter: "filters",
  hyperlink: "hyperlinks",
  sparklineGroup: "sparklines",
  scenario: "scenarios",
  control: "controls",
  oleObject: "embedded objects",
  picture: "pictures",
});
const LOST_PARTS = Object.entries({
  comments: "comments",
  threadedComment: "comments",
  pivotTable: "pivot tables (their values stay)",
  table: "tables (their cells stay, and formulas refer to them as ranges)",
  slicer: "slicers",
});

export function readTables(zip: Zip, { name: sheet, links }: SheetEntry): ExcelTable[] {
  return links
    .filter(({ kind }) => kind === "table")
    .flatMap(({ path }) => {
      const table = readPart(zip, path);
      const { name = "", displayName = name, ref = "", headerRowCount = 1, totalsRowCount = 0 } = table.attributes;
      const area = parseArea(ref);
      if (!area) return [];
      return {
        name: displayName,
        area: { ...area, sheet },
        headerRows: Number(headerRowCount),
        totalRows: Number(totalsRowCount),
        columns: findAll(table, "tableColumn").map(({ attributes }) => decodeText(attributes.name ?? "")),
      };
    });
}

function rangeOf(text = ""): string | undefined {
  const area = parseArea(text);
  return area && formatArea({ ...area, sheet: undefined });
}

function columnsOf(root: XmlElement): Partial<DocumentSheet> {
  let defaultWidth = positive(childOf(root, "sheetFormatPr").attributes.defaultColWidth);
  const widths: Record<number, number> = {};
  const hiddenColumns: number[] = [];
  let next = 0;
  for (const { attributes } of childrenOf(root, "cols").flatMap(({ children }) => children)) {
    const [first, end] = [Math.max(next, Number(attributes.min) - 1), Math.min(Number(attributes.max), SHEET_COLUMNS)];
    const [width, isHidden] = [positive(attributes.width), isOn(attributes.hidden)];
    const isAllTheRest = end === SHEET_COLUMNS && end - first > 1;
    if (isAllTheRest) defaultWidth = width ?? defaultWidth;
    const isOwn = !isAllTheRest && (isOn(attributes.customWidth) || (!isHidden && width !== defaultWidth));
    for (let column = first; column < end; next = ++column) {
      if (width && isOwn) widths[column] = width;
      if (isHidden) hiddenColumns.push(column);
    }
  }
  return { widths, defaultWidth, hiddenColumns };
}

function viewOf(root: XmlElement): Partial<DocumentSheet> {
  const view = childOf(root, "sheetViews", "sheetView");
  const { state, xSplit, ySplit, activePane = "topLeft" } = childOf(view, "pane").attributes;
  const rows = Math.min(Math.floor(positive(ySplit) ?? 0), SHEET_ROWS - 1);
  const columns = Math.min(Math.floor(positive(xSplit) ?? 0), SHEET_COLUMNS - 1);
  const selection = childrenOf(view, "selection").find(({ attributes: { pane = "topLeft" } }) => pane === activePane);
  return {
    frozen: state?.startsWith("frozen") && rows + columns ? { rows, columns } : undefined,
    hidesGridlines: isOff(view.attributes.showGridLines),
    focus: rangeOf(selection?.attributes.activeCell),
  };
}

function pageOf(root: XmlElement, printArea: string | undefined, losses: Losses): Partial<DocumentSheet> {
  const { orientation, scale, fitToWidth = "1", fitToHeight = "1" } = childOf(root, "pageSetup").attributes;
  const isFitted = isOn(childOf(root, "sheetPr", "pageSetUpPr").attributes.fitToPage);
  const isOurs = isFitted ? fitToWidth === "1" && fitToHeight === "1" : Number(scale) === PRINT_SCALE;
  const page = isOurs && orientation !== "landscape" ? rangeOf(printArea) : undefined;
  if (!page && (printArea || isFitted || orientation === "landscape")) losses.add("page set-up");
  if (!page || isFitted) return { page };
  const breaks = childOf(root, "rowBreaks").children.map(({ attributes }) => Number(attributes.id));
  return { page, pageStarts: [0, ...breaks.filter((row) => Number.isInteger(row) && row > 0 && row < SHEET_ROWS)] };
}

export function readSheet(zip: Zip, { name, path, links, isHidden, printArea }: SheetEntry, book: Book): ReadSheet {
  const losses = new Losses();
  const reader = new CellReader(name, book, losses);
  const root = readPart(zip, path, {
    "row/c": (cell, row) => reader.readCell(cell, row),
    "sheetData/row": (row) => reader.endRow(row),
  });
  if (root.name !== "worksheet" || childOf(root, "sheetData") === NOTHING)
    throw damaged(`its sheet "${name}" has no cells`);

  const drawing = pathOf(links, "drawing");
  const layout = tidy({
    ...columnsOf(root),
    ...viewOf(root),
    heights: reader.heights,
    hiddenRows: reader.hiddenRows,
    merges: childOf(root, "mergeCells").children.flatMap(({ attributes }) => rangeOf(attributes.ref) ?? []),
    charts: drawing ? readCharts(zip, drawing, name, losses) : undefined,
    ...pageOf(root, printArea, losses),
    isHidden,
  });
  for (const [element, thing] of LOST_ELEMENTS) if (findAll(root, element).length) losses.add(thing);
  for (const [kind, thing] of LOST_PARTS) if (pathOf(links, kind)) losses.add(thing);
  if (isOn(childOf(root, "sheetProtection").attributes.sheet)) losses.add("protection");
  return { sheet: { ...layout, name, cells: reader.cells }, validations: findAll(root, "dataValidation"), losses };
}
