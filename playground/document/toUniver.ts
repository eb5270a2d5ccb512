// A document as Univer's data. Lists and charts follow in `furnish`.
import {
  BooleanNumber,
  CellValueType,
  generateRandomId,
  type ICellData,
  type IWorkbookData,
  type IWorksheetData,
  Styles,
  LocaleType,
} from "@univerjs/presets";
import type { CellStyle, DefinedName, DocumentSheet, WorkbookDocument } from "../../sheets/files/document";
import { parseArea, requireArea, SHEET_COLUMNS, SHEET_ROWS } from "../../sheets/workbook/address";
import { fixedTarget } from "../../sheets/workbook/reference";
import type { Constant } from "../../sheets/workbook/workbook";
import type { SheetExtras } from "./extras";
import { PIXELS_PER_CHARACTER, PIXELS_PER_POINT, rangeOf } from "./ranges";
import { univerStyle } from "./styles";

export interface Size {
  rows: number;
  columns: number;
}

/** Excel's, in characters. */
const DEFAULT_WIDTH = 8.43;
const ROW_PIXELS = 24;
const LEAST: Size = { rows: 3000, columns: 600 };
/** For the headings and summaries of a result. */
const MARGIN = 100;
const WHOLE_WORKBOOK = "AllDefaultWorkbook";

/** The stated type keeps text from being read as a formula, a number or an error. */
export function constantCell(value: Constant, isError = false): ICellData {
  if (value === "") return { v: null };
  if (typeof value === "number") return { v: value, t: CellValueType.NUMBER };
  if (typeof value === "boolean") return { v: Number(value), t: CellValueType.BOOLEAN };
  const looksLikeError = !isError && /^#[A-Z/0]+[!?A]$/.test(value);
  return { v: value, t: looksLikeError ? CellValueType.FORCE_STRING : CellValueType.STRING };
}

/** Formulas come without their results, so that they are calculated and have room to spill. */
function cellDataOf({ cells }: DocumentSheet, styles: Styles): IWorksheetData["cellData"] {
  const ids = new Map<CellStyle, ICellData["s"]>();
  const idOf = (style: CellStyle): ICellData["s"] =>
    ids.get(style) ?? ids.set(style, styles.setValue(univerStyle(style))).get(style);
  const data: Record<number, Record<number, ICellData>> = {};
  const spills: string[] = [];
  cells.forEach((line, row) =>
    line.forEach(({ value, isError, formula, spill, style }, column) => {
      const cell = formula ? { f: formula } : constantCell(value ?? "", isError);
      (data[row] ??= {})[column] = style ? { ...cell, s: idOf(style) } : cell;
      if (formula && spill) spills.push(spill);
    }),
  );
  for (const { startRow, endRow, startColumn, endColumn } of spills.map(rangeOf))
    for (let row = startRow; row <= endRow; row++)
      for (let column = startColumn; data[row] && column <= endColumn; column++) {
        const cell = data[row][column];
        if (cell && !cell.f) data[row][column] = { s: cell.s };
      }
  return data;
}

function extentOf({ cells }: DocumentSheet): Size {
  return { rows: cells.length, columns: cells.reduce((most, line) => Math.max(most, line.length), 0) };
}

/** Univer does not grow a sheet for a spill, and a result can be as large as the data that it comes from. */
function sizeOf(sheet: DocumentSheet, elsewhere: Size): Size {
  const { choices = {}, charts = [], merges = [], page = "A1", focus = "A1" } = sheet;
  const areas = [...charts.map(({ over }) => over), ...merges, page, focus].map(requireArea);
  // A list may run down a whole column.
  const lists = Object.keys(choices).map((cells) => ({ ...requireArea(cells), rows: 1, columns: 1 }));
  const extent = extentOf(sheet);
  const along = (start: "row" | "column", length: keyof Size, most: number): number => {
    const own = [...areas, ...lists].reduce((end, area) => Math.max(end, area[start] + area[length]), extent[length]);
    return Math.min(most, Math.max(LEAST[length], own + Math.max(own, elsewhere[length]) + MARGIN));
  };
  return { rows: along("row", "rows", SHEET_ROWS), columns: along("column", "columns", SHEET_COLUMNS) };
}

function linesOf<T>(
  sizes: Record<number, number> = {},
  hidden: number[] = [],
  sized: (size: number) => T,
): Record<number, T> {
  const lines = Object.fromEntries(Object.entries(sizes).map(([at, size]) => [at, sized(size)]));
  for (const at of hidden) lines[at] = { ...lines[at], hd: BooleanNumber.TRUE };
  return lines;
}

/** `elsewhere` is the size of the largest data on other sheets. Its styles are added to `styles`. */
export function sheetData(sheet: DocumentSheet, styles: Styles, elsewhere: Size): Partial<IWorksheetData> {
  const { rows, columns } = sizeOf(sheet, elsewhere);
  const { rows: ySplit = 0, columns: xSplit = 0 } = sheet.frozen ?? {};
  const pixelsOf = (characters: number): number => Math.round(characters * PIXELS_PER_CHARACTER);
  return {
    id: generateRandomId(),
    name: sheet.name,
    cellData: cellDataOf(sheet, styles),
    rowCount: rows,
    columnCount: columns,
    defaultRowHeight: ROW_PIXELS,
    defaultColumnWidth: pixelsOf(sheet.defaultWidth ?? DEFAULT_WIDTH),
    rowData: linesOf(sheet.heights, sheet.hiddenRows, (points) => ({
      h: Math.round(points * PIXELS_PER_POINT),
      ia: BooleanNumber.FALSE,
    })),
    columnData: linesOf(sheet.widths, sheet.hiddenColumns, (width) => ({ w: pixelsOf(width) })),
    mergeData: (sheet.merges ?? []).map(rangeOf),
    freeze: { xSplit, ySplit, startRow: ySplit || -1, startColumn: xSplit || -1 },
    showGridlines: Number(!sheet.hidesGridlines),
    hidden: Number(Boolean(sheet.isHidden)),
    custom: { page: sheet.page, pageStarts: sheet.pageStarts } satisfies SheetExtras,
  };
}

function namesOf(names: DefinedName[], sheets: Partial<IWorksheetData>[]): string {
  const entries = names.map(({ name, formula, sheet }) => {
    const [id, target] = [generateRandomId(), fixedTarget(formula)];
    const localSheetId = sheets.find((one) => one.name === sheet)?.id ?? WHOLE_WORKBOOK;
    // Univer takes a name for a range, to which it can go, only without the "=".
    return [id, { id, name, localSheetId, formulaOrRefString: target && parseArea(target) ? target : formula }];
  });
  return JSON.stringify(Object.fromEntries(entries));
}

export function workbookData(document: WorkbookDocument): Partial<IWorkbookData> {
  const styles = new Styles();
  const extents = document.sheets.map(extentOf);
  const [rows, columns] = [extents.map((one) => one.rows), extents.map((one) => one.columns)];
  const largest = { rows: Math.max(...rows), columns: Math.max(...columns) };
  const sheets = document.sheets.map((sheet) => sheetData(sheet, styles, largest));
  return {
    id: generateRandomId(),
    name: "RiskBudget",
    // It decides how dates are typed and months are named. Univer's default is Chinese.
    locale: LocaleType.EN_US,
    styles: styles.toJSON(),
    sheetOrder: sheets.map(({ id }) => id as string),
    sheets: Object.fromEntries(sheets.map((sheet) => [sheet.id, sheet])),
    resources: [{ name: "SHEET_DEFINED_NAME_PLUGIN", data: namesOf(document.names ?? [], sheets) }],
  };
}
