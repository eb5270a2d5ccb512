import { InsertSheetCommand } from "@univerjs/preset-sheets-core";
import { type FUniver, generateRandomId, type Injector, IUndoRedoService } from "@univerjs/presets";
import type { DocumentSheet } from "../sheets/files/document";
import { plannedSheet } from "../sheets/files/planned";
import { type Area, formatArea, onSheet, SHEET_COLUMNS, SHEET_ROWS } from "../sheets/workbook/address";
import { cutTo, isLines } from "../sheets/workbook/reference";
import { regionOf } from "../sheets/workbook/region";
import { type Cell, unusedName, type Workbook } from "../sheets/workbook/workbook";
import { furnish } from "./document/furnish";
import { constantCell, sheetData } from "./document/toUniver";
import { type Book, Grid, type Sheet } from "./grid";
import { resolve } from "./resolve";

/** The mutations that change what a cell holds or where it is. Undo replays them, and reading causes none. */
const CHANGES = new RegExp(
  "^sheet\\.mutation\\.(set-range-values|(insert|remove|move|reorder)-(rows?|col|columns|range|sheet)|set-worksheet-name)$" +
    "|^formula\\.mutation\\.(set-array-formula-data|(set|remove)-defined-name)$",
);
const SELECTIONS = /set-selections|set-worksheet-active/;
/** Rows and columns left in sight before a range that is scrolled to, for its labels. */
const CONTEXT = 2;
/** What a sheet that is not yet drawn will show, at the least. */
const FIRST_SCREEN = { rows: 15, columns: 4 };

function scrollTo(sheet: Sheet, { row, column, rows, columns }: Area): void {
  const { startRow = 0, endRow = 0, startColumn = 0, endColumn = 0 } = sheet.getVisibleRange() ?? {};
  const isDrawn = endRow > startRow;
  if (!isDrawn && row < FIRST_SCREEN.rows && column < FIRST_SCREEN.columns) return;
  // The last row and column in sight may be cut off.
  const startOf = (at: number, length: number, first: number, last: number): number => {
    if (at >= first && at + length <= last) return first;
    return at + length <= last - first ? 0 : Math.max(0, at - CONTEXT);
  };
  const [top, left] = [startOf(row, rows, startRow, endRow), startOf(column, columns, startColumn, endColumn)];
  if (top !== startRow || left !== startColumn) sheet.scrollToCell(top, left);
}

export interface UniverWorkbook extends Workbook {
  /** As `addSheet`, for a sheet from a file. */
  addDocumentSheet(sheet: DocumentSheet): Promise<string>;
}

export function univerWorkbook(api: FUniver, book: Book, injector: Injector): UniverWorkbook {
  const grid = new Grid(book, injector);

  const select = async (address: string): Promise<void> => {
    const { on, ...area } = grid.locate(address);
    book.setActiveSheet(on).getRange(area.row, area.column, area.rows, area.columns).activate();
    scrollTo(on, area);
  };
  const writeCells: Workbook["writeCells"] = async (cells) => {
    for (const { address, content } of cells) {
      const { on, row, column } = grid.locate(address);
      on.getRange(row, column).setValue(
        "formula" in content
          ? { f: content.formula, v: null, si: null, p: null }
          : { ...constantCell(content.constant), f: null, si: null, p: null },
      );
    }
  };
  const sheetNames = (): string[] => book.getSheets().map((sheet) => sheet.getSheetName());
  const insert = (sheet: DocumentSheet): Sheet => {
    const others = book.getSheets();
    const data = sheetData(sheet, book.getWorkbook().getStyles(), {
      rows: Math.max(...others.map((other) => other.getLastRow())),
      columns: Math.max(...others.map((other) => other.getLastColumn())),
    });
    // The facade's insertSheet would first copy every cell.
    api.syncExecuteCommand(InsertSheetCommand.id, { unitId: book.getId(), index: others.length, sheet: data });
    return book.getSheetBySheetId(data.id as string) as Sheet;
  };
  /** As one step for Undo. */
  const addDocumentSheets = async (sheets: readonly DocumentSheet[]): Promise<void> => {
    const step = injector.get(IUndoRedoService).beginUndoRedoGroup(book.getId(), generateRandomId(), "append");
    try {
      const added = sheets.map(insert);
      book.setActiveSheet(added[0]);
      for (const [k, sheet] of sheets.entries()) {
        // Formulas that come with a new sheet are not calculated until they are entered again.
        sheet.cells.forEach((line, row) =>
          line.forEach(({ formula }, column) => formula && added[k].getRange(row, column).setValue({ f: formula })),
        );
        await furnish(api, added[k], sheet);
      }
    } finally {
      step.dispose();
    }
    await select(onSheet(sheets[0].name, sheets[0].focus ?? "A1"));
  };
  const addDocumentSheet = async (sheet: DocumentSheet): Promise<string> => {
    const name = unusedName(sheet.name, sheetNames());
    await addDocumentSheets([{ ...sheet, name }]);
    return name;
  };
  const onCommand = (ids: RegExp, listener: () => void): (() => void) => {
    const subscription = api.addEvent(api.Event.CommandExecuted, ({ id }) => ids.test(id) && listener());
    return () => subscription.dispose();
  };

  return {
    async activeCell() {
      const sheet = book.getActiveSheet();
      const { actualRow = 0, actualColumn = 0 } = sheet.getSelection()?.getCurrentCell() ?? {};
      const { row = actualRow, column = actualColumn } = grid.spillOver(sheet, actualRow, actualColumn) ?? {};
      return grid.cellAt(sheet, row, column);
    },

    async selectedAddress() {
      const sheet = book.getActiveSheet();
      const range = sheet.getActiveRange();
      if (!range) throw new Error("Select some cells, then try again.");
      const area = {
        sheet: sheet.getSheetName(),
        row: range.getRow(),
        column: range.getColumn(),
        rows: range.getHeight() === sheet.getMaxRows() ? SHEET_ROWS : range.getHeight(),
        columns: range.getWidth() === sheet.getMaxColumns() ? SHEET_COLUMNS : range.getWidth(),
      };
      return formatArea(isLines(area) ? cutTo(area, grid.extentOf(sheet, area)) : area);
    },

    async regionAround(address) {
      const { on, ...area } = grid.locate(address);
      return formatArea(regionOf(area, grid.filledOn(on)));
    },

    async findFormulas() {
      const cells: Cell[] = [];
      for (const sheet of book.getSheets())
        sheet
          .getSheet()
          .getCellMatrix()
          .forValue((row, column, cell) => void ((cell?.f || cell?.si) && cells.push(grid.cellAt(sheet, row, column))));
      return cells;
    },

    resolve: async (reference, home) => resolve(grid, reference, home),

    async readCell(address) {
      const { on, row, column } = grid.locate(address);
      return grid.cellAt(on, row, column);
    },

    async readRange(address) {
      const { on, row, column, rows, columns } = grid.locate(address);
      const valueAt = grid.valuesOf(on);
      return Array.from({ length: rows }, (_, r) =>
        Array.from({ length: columns }, (_, c) => valueAt(row + r, column + c)),
      );
    },

    writeCell: (address, content) => writeCells([{ address, content }]),
    writeCells,

    addSheet: (sheet) => addDocumentSheet(plannedSheet(sheet)),
    async addSheets(plan) {
      // As Excel does. The sheets were planned from what the cell held before.
      if (book.isCellEditing()) throw new Error("A cell is being edited. Press Enter or Esc there, then try again.");
      await addDocumentSheets(plan(sheetNames()).map(plannedSheet));
    },
    addDocumentSheet,
    select,
    onSelectionChanged: (listener) => onCommand(SELECTIONS, listener),
    onChanged: (listener) => onCommand(CHANGES, listener),
  };
}
