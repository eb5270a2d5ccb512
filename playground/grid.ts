// Univer's cells, seen as Excel's are.
import { FormulaDataModel, getPrimaryForRange, SheetsSelectionsService } from "@univerjs/preset-sheets-core";
import {
  CellValueType,
  type FUniver,
  type ICellData,
  type Injector,
  type IRange,
  type Nullable,
} from "@univerjs/presets";
import { type Area, formatArea, requireArea } from "../sheets/workbook/address";
import type { Cell, Constant } from "../sheets/workbook/workbook";

export type Book = NonNullable<ReturnType<FUniver["getActiveWorkbook"]>>;
export type Sheet = ReturnType<Book["getActiveSheet"]>;

/** Univer holds TRUE as 1, and text with a line break or mixed fonts as a document. */
export function constantOf(cell: Nullable<ICellData>): Constant | undefined {
  const value = cell?.v ?? cell?.p?.body?.dataStream.replace(/\r\n$/, "").replaceAll("\r", "\n");
  return cell?.t === CellValueType.BOOLEAN && typeof value === "number" ? Boolean(value) : value;
}

const holds = ({ row, column, rows, columns }: Area, r: number, c: number): boolean =>
  r >= row && r < row + rows && c >= column && c < column + columns;

export class Grid {
  private readonly formulas: FormulaDataModel;
  private readonly selections: SheetsSelectionsService;

  constructor(
    readonly book: Book,
    injector: Injector,
  ) {
    this.formulas = injector.get(FormulaDataModel);
    this.selections = injector.get(SheetsSelectionsService);
  }

  sheetNamed(name: string | undefined): Sheet | undefined {
    if (name === undefined) return this.book.getActiveSheet();
    return this.book.getSheets().find((sheet) => sheet.getSheetName().toLowerCase() === name.toLowerCase());
  }

  locate(address: string): Area & { on: Sheet } {
    const area = requireArea(address);
    const on = this.sheetNamed(area.sheet);
    if (!on) throw new Error(`There is no sheet named ${area.sheet}. Choose the range again.`);
    if (area.row + area.rows > on.getMaxRows() || area.column + area.columns > on.getMaxColumns())
      throw new Error(`${address} lies beyond the sheet's last row or column.`);
    return { ...area, sheet: on.getSheetName(), on };
  }

  /** The selected cell, also of a sheet that is out of sight. */
  focusOn(sheet: Sheet): { row: number; column: number } {
    const selections = this.selections.getWorkbookSelections(this.book.getId());
    const { actualRow = 0, actualColumn = 0 } =
      selections.getSelectionsOfWorksheet(sheet.getSheetId()).at(-1)?.primary ?? {};
    return { row: actualRow, column: actualColumn };
  }

  setFocus(address: string): void {
    const { on, row, column } = this.locate(address);
    const range = { startRow: row, endRow: row, startColumn: column, endColumn: column };
    const primary = getPrimaryForRange(range, on.getSheet());
    this.selections.setSelections(this.book.getId(), on.getSheetId(), [{ range, primary, style: null }]);
  }

  spilledOn(sheet: Sheet): Record<number, Record<number, Nullable<ICellData>>> | undefined {
    return this.formulas.getArrayFormulaCellData()[this.book.getId()]?.[sheet.getSheetId()];
  }

  /** Univer keeps spilled values apart from the sheet's own, and rounds both when asked for them together. */
  valuesOf(sheet: Sheet): (row: number, column: number) => Constant {
    const spilled = this.spilledOn(sheet);
    const own = sheet.getSheet();
    return (row, column) => constantOf(spilled?.[row]?.[column]) ?? constantOf(own.getCellRaw(row, column)) ?? "";
  }

  /** Univer keeps the range of a spill that is blocked, or whose formula is gone. */
  spillsOn(sheet: Sheet): Area[] {
    const ranges = this.formulas.getArrayFormulaRange()[this.book.getId()]?.[sheet.getSheetId()] ?? {};
    const valueAt = this.valuesOf(sheet);
    const isLive = ({ startRow, startColumn }: IRange): boolean => {
      const cell = sheet.getSheet().getCellRaw(startRow, startColumn);
      return Boolean(cell?.f || cell?.si) && valueAt(startRow, startColumn) !== "#SPILL!";
    };
    return Object.values(ranges)
      .flatMap((line) => Object.values(line) as Nullable<IRange>[])
      .filter((range): range is IRange => Boolean(range && isLive(range)))
      .map(({ startRow, startColumn, endRow, endColumn }) => ({
        sheet: sheet.getSheetName(),
        row: startRow,
        column: startColumn,
        rows: endRow - startRow + 1,
        columns: endColumn - startColumn + 1,
      }));
  }

  spillOver(sheet: Sheet, row: number, column: number): Area | undefined {
    return this.spillsOn(sheet).find((spill) => holds(spill, row, column));
  }

  /** A formula or a spill fills a cell even where it shows nothing. */
  filledOn(sheet: Sheet): (row: number, column: number) => boolean {
    const [valueAt, spills, own] = [this.valuesOf(sheet), this.spillsOn(sheet), sheet.getSheet()];
    return (row, column) => {
      const cell = own.getCellRaw(row, column);
      return (
        valueAt(row, column) !== "" || Boolean(cell?.f || cell?.si) || spills.some((spill) => holds(spill, row, column))
      );
    };
  }

  /** From A1 to the last filled cell, of the sheet or of a part of it. Univer's own count leaves out spills. */
  extentOf(sheet: Sheet, within?: Area): Area {
    const extent = { row: 0, column: 0, rows: 1, columns: 1 };
    const isFilled = this.filledOn(sheet);
    const reach = (row: number, column: number): undefined => {
      if ((within && !holds(within, row, column)) || !isFilled(row, column)) return;
      extent.rows = Math.max(extent.rows, row + 1);
      extent.columns = Math.max(extent.columns, column + 1);
    };
    sheet.getSheet().getCellMatrix().forValue(reach);
    for (const { row, column, rows, columns } of this.spillsOn(sheet))
      for (let k = 0; k < rows * columns; k++) reach(row + Math.floor(k / columns), column + (k % columns));
    return extent;
  }

  cellAt(sheet: Sheet, row: number, column: number): Cell {
    const address = formatArea({ sheet: sheet.getSheetName(), row, column });
    const [formula, value] = [sheet.getRange(row, column).getFormula(), this.valuesOf(sheet)(row, column)];
    if (formula) return { address, content: { formula }, value };
    const spill = this.spillOver(sheet, row, column);
    if (!spill) return { address, content: { constant: value }, value };
    return { address, content: { constant: "" }, value, spillParent: formatArea({ ...spill, rows: 1, columns: 1 }) };
  }
}
