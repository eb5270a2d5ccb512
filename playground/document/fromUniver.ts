// The workbook on the screen, as a document. What a document has no place for is named.
import { deserializeListOptions } from "@univerjs/preset-sheets-core";
import { type ISheetDrawingPosition, type ISheetImage, ISheetDrawingService } from "@univerjs/preset-sheets-drawing";
import { BooleanNumber, DataValidationErrorStyle, DataValidationType, type Injector } from "@univerjs/presets";
import type { DefinedName, DocumentSheet, WorkbookDocument } from "../../sheets/files/document";
import { formatArea } from "../../sheets/workbook/address";
import type { SheetChart } from "../../sheets/workbook/workbook";
import { type Book, Grid, type Sheet } from "../grid";
import { documentCells, type Lose } from "./cells";
import { extrasOf } from "./extras";
import { cellsOf, PIXELS_PER_CHARACTER, PIXELS_PER_POINT } from "./ranges";

export interface Captured {
  document: WorkbookDocument;
  /** Such as "pictures, on Report". */
  lost: string[];
}

const inCharacters = (pixels: number): number => Number((pixels / PIXELS_PER_CHARACTER).toFixed(2));

function layoutOf(sheet: Sheet, lose: Lose): Partial<DocumentSheet> {
  const config = sheet.getSheet().getConfig();
  const [rows, columns] = [Object.entries(config.rowData), Object.entries(config.columnData)];
  const hiddenIn = (lines: typeof rows): number[] => lines.filter(([, line]) => line?.hd).map(([at]) => Number(at));
  const { xSplit, ySplit } = config.freeze;
  if ([...rows, ...columns].some(([, line]) => line?.s)) lose("the format of empty cells in whole rows or columns");
  const widths = columns.filter(([, line]) => line?.w).map(([at, { w }]) => [at, inCharacters(w)]);
  const heights = rows
    .filter(([, line]) => line?.h && line.ia === BooleanNumber.FALSE)
    .map(([at, { h }]) => [at, Number((h / PIXELS_PER_POINT).toFixed(2))]);
  return {
    widths: Object.fromEntries(widths),
    defaultWidth: inCharacters(config.defaultColumnWidth),
    heights: Object.fromEntries(heights),
    hiddenRows: hiddenIn(rows),
    hiddenColumns: hiddenIn(columns),
    merges: config.mergeData.map(cellsOf),
    frozen: xSplit > 0 || ySplit > 0 ? { rows: Math.max(0, ySplit), columns: Math.max(0, xSplit) } : undefined,
    hidesGridlines: sheet.hasHiddenGridLines(),
    isHidden: sheet.isSheetHidden(),
  };
}

function choicesOf(sheet: Sheet, lose: Lose): DocumentSheet["choices"] {
  const choices: Record<string, string[]> = {};
  for (const { rule } of sheet.getDataValidations()) {
    const { type, formula1 = "", errorStyle, ranges } = rule;
    if (type !== DataValidationType.LIST || formula1.startsWith("=")) {
      lose("validation other than a typed list");
      continue;
    }
    if (errorStyle === DataValidationErrorStyle.STOP) lose("a list's refusal of other values");
    for (const range of ranges) choices[cellsOf(range)] = deserializeListOptions(formula1);
  }
  return choices;
}

/** The cells whose edges are nearest to the picture's. */
function cellsUnder(sheet: Sheet, { from, to }: ISheetDrawingPosition): string {
  const [start, end] = [from, to].map(({ row, rowOffset, column, columnOffset }) => ({
    row: row + Math.round(rowOffset / (sheet.getRowHeight(row) || 1)),
    column: column + Math.round(columnOffset / (sheet.getColumnWidth(column) || 1)),
  }));
  const [rows, columns] = [end.row - start.row, end.column - start.column].map((length) => Math.max(1, length));
  return formatArea({ ...start, rows, columns });
}

function chartsOf(sheet: Sheet, injector: Injector, lose: Lose): SheetChart[] {
  const own = sheet.getSheet();
  const { charts = [] } = extrasOf(own);
  const pictures = injector.get(ISheetDrawingService).getDrawingData(own.getUnitId(), own.getSheetId());
  return (Object.values(pictures) as ISheetImage[]).flatMap((picture) => {
    const chart =
      charts.find(({ drawingId }) => drawingId === picture.drawingId) ??
      charts.find(({ source }) => source === picture.source);
    const position = picture.axisAlignSheetTransform ?? picture.sheetTransform;
    if (!chart || !position) {
      lose("pictures");
      return [];
    }
    const { kind, title, data, format, range, months } = chart;
    return [
      {
        kind,
        title,
        data,
        over: cellsUnder(sheet, position),
        format,
        ...(range && { range }),
        ...(months && { months }),
      },
    ];
  });
}

function namesOf(book: Book): DefinedName[] {
  return book.getDefinedNames().map((name) => ({
    name: name.getName(),
    formula: name.getFormulaOrRefString().replace(/^=?/, "="),
    sheet: book.getSheetBySheetId(name.getLocalSheetId() ?? "")?.getSheetName(),
  }));
}

export function capture(book: Book, injector: Injector): Captured {
  const grid = new Grid(book, injector);
  const lost = new Map<string, Set<string>>();
  const sheets = book.getSheets().map((sheet): DocumentSheet => {
    const name = sheet.getSheetName();
    const lose: Lose = (what) => void lost.set(what, (lost.get(what) ?? new Set<string>()).add(name));
    return {
      name,
      cells: documentCells(grid, sheet, lose),
      ...layoutOf(sheet, lose),
      choices: choicesOf(sheet, lose),
      charts: chartsOf(sheet, injector, lose),
      page: extrasOf(sheet.getSheet()).page,
      pageStarts: extrasOf(sheet.getSheet()).pageStarts,
      focus: formatArea(grid.focusOn(sheet)),
    };
  });
  return {
    document: { sheets, names: namesOf(book), active: book.getActiveSheet().getSheetName() },
    lost: [...lost].map(([what, names]) => `${what}, on ${[...names].join(", ")}`),
  };
}
