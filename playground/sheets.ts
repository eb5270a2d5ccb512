import { CellValueType, type ICellData, type IStyleData, type IWorksheetData } from "@univerjs/presets";
import { requireArea } from "../taskpane/workbook/address";
import { COLUMN_WIDTH, type Constant, type NewSheet } from "../taskpane/workbook/workbook";

const PIXELS_PER_CHARACTER = 8;
const STYLES: Record<string, IStyleData> = { title: { bl: 1, fs: 14 }, heading: { bl: 1 }, note: { it: 1 } };

/** The stated type keeps text from being read as a formula or a number. */
export function constantCell(value: Constant): ICellData {
  if (value === "") return { v: null };
  return {
    v: value,
    t: { string: CellValueType.STRING, number: CellValueType.NUMBER }[typeof value as string] ?? CellValueType.BOOLEAN,
  };
}

export function sheetData({ name, blocks, formats = {} }: NewSheet): Partial<IWorksheetData> {
  const cellData: Record<number, Record<number, ICellData>> = {};
  let rowCount = 3000;
  const put = (row: number, column: number, cell: ICellData, style?: IStyleData): void => {
    const before = (cellData[row] ??= {})[column];
    cellData[row][column] = { ...before, ...cell, s: { ...(before?.s as IStyleData), ...style } };
    rowCount = Math.max(rowCount, row + 100);
  };
  for (const block of blocks) {
    const { row, column } = requireArea(block.at);
    const style = { ...STYLES[block.style ?? ""], ...(block.format && { n: { pattern: block.format } }) };
    if ("formula" in block) put(row, column, { f: block.formula });
    else
      block.cells.forEach((line, r) =>
        line.forEach((value, c) => put(row + r, column + c, constantCell(value), style)),
      );
  }
  for (const [cells, pattern] of Object.entries(formats)) {
    const { row, column, rows, columns } = requireArea(cells);
    for (let k = 0; k < rows * columns; k++)
      put(row + Math.floor(k / columns), column + (k % columns), {}, { n: { pattern } });
  }
  return { name, cellData, rowCount, columnCount: 600, defaultColumnWidth: COLUMN_WIDTH * PIXELS_PER_CHARACTER };
}
