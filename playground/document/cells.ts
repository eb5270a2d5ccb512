// A sheet's cells, as a document has them.
import { ERROR_TYPE_SET, type ErrorType } from "@univerjs/preset-sheets-core";
import { CellValueType, type ICellData, type IDocumentData, type Nullable } from "@univerjs/presets";
import type { CellStyle, DocumentCell } from "../../sheets/files/document";
import { formatArea } from "../../sheets/workbook/address";
import { constantOf, type Grid, type Sheet } from "../grid";
import { documentStyle, lostFrom } from "./styles";

/** Notes a kind of thing that is not kept. */
export type Lose = (what: string) => void;

function valueOf(cell: Nullable<ICellData>): Pick<DocumentCell, "value" | "isError"> {
  const value = constantOf(cell);
  if (value === undefined || value === null) return {};
  const isError = cell?.t !== CellValueType.FORCE_STRING && ERROR_TYPE_SET.has(value as ErrorType);
  return isError ? { value, isError } : { value };
}

function noteRichText({ body, drawings = {} }: IDocumentData, lose: Lose): void {
  if (Object.keys(drawings).length) lose("pictures");
  if (body?.customRanges?.length) lose("links");
  if (body?.textRuns?.some(({ ts = {} }) => documentStyle(ts))) lose("fonts within a cell's text");
}

/** Cells of one style share one object. */
function stylesOn(sheet: Sheet, lose: Lose): (row: number, column: number, cell: ICellData) => CellStyle | undefined {
  const own = sheet.getSheet();
  const known = new Map<string, CellStyle | undefined>();
  return (row, column, cell) => {
    const style = own.getComposedCellStyleByCellData(row, column, cell);
    const key = JSON.stringify(style);
    if (!known.has(key)) {
      known.set(key, documentStyle(style));
      lostFrom(style).forEach(lose);
    }
    return known.get(key);
  };
}

export function documentCells(grid: Grid, sheet: Sheet, lose: Lose): DocumentCell[][] {
  const cells: DocumentCell[][] = [];
  const styleAt = stylesOn(sheet, lose);
  const put = (row: number, column: number, cell: DocumentCell): void => {
    if (Object.keys(cell).length) (cells[row] ??= [])[column] = cell;
  };
  sheet
    .getSheet()
    .getCellMatrix()
    .forValue((row, column, cell) => {
      if (!cell) return;
      const formula = (cell.f || cell.si) && sheet.getRange(row, column).getFormula();
      const style = styleAt(row, column, cell);
      const content = valueOf(cell);
      if (cell.p && !formula) noteRichText(cell.p, lose);
      put(row, column, {
        ...((formula || content.value !== "") && content),
        ...(formula && { formula }),
        ...(style && { style }),
      });
    });

  const spilled = grid.spilledOn(sheet);
  for (const { row, column, rows, columns } of grid.spillsOn(sheet)) {
    for (let r = row; r < row + rows; r++)
      for (let c = column; c < column + columns; c++) {
        const result = spilled?.[r]?.[c] ?? {};
        // A result may bring a number format, such as that of the dates it came from.
        const [brought, own] = [styleAt(r, c, result), cells[r]?.[c]];
        const style = brought?.format && !own?.style?.format ? { ...brought, ...own?.style } : (own?.style ?? brought);
        put(r, c, { ...(own?.formula && { formula: own.formula }), ...valueOf(result), ...(style && { style }) });
      }
    cells[row][column].spill = formatArea({ row, column, rows, columns });
  }
  return cells;
}
