// A table's references as plain ranges.
import { parseStructRef } from "@borgar/fx/xlsx";
import { type Area, formatArea, onSheet } from "../../../workbook/address";

export interface ExcelTable {
  name: string;
  area: Area;
  headerRows: number;
  totalRows: number;
  columns: string[];
}

/** The cell of a formula. A defined name has none. */
export type Home = Pick<Area, "sheet" | "row" | "column"> | undefined;

export const absolute = (area: Area): string =>
  onSheet(area.sheet, formatArea({ ...area, sheet: undefined }).replace(/[A-Z]+|\d+/g, "$$$&"));

const isSame = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

const holds = ({ sheet, row, column, rows, columns }: Area, home: Home): boolean =>
  home !== undefined &&
  home.sheet === sheet &&
  home.row >= row &&
  home.row < row + rows &&
  home.column >= column &&
  home.column < column + columns;

/** The first row, and the one after the last. */
function rowsOf({ area, headerRows, totalRows }: ExcelTable, section: string, home: Home): [number, number] {
  const [top, end] = [area.row, area.row + area.rows];
  if (section === "all") return [top, end];
  if (section === "headers") return [top, top + headerRows];
  if (section === "totals") return [end - totalRows, end];
  if (section === "data") return [top + headerRows, end - totalRows];
  return home && home.row >= top + headerRows && home.row < end ? [home.row, home.row + 1] : [top, top];
}

/** Undefined where there is no such table, column or row. */
export function plainRange(reference: string, tables: readonly ExcelTable[], home: Home): string | undefined {
  const parsed = parseStructRef(reference);
  if (!parsed) return undefined;
  const { table: name, columns = [], sections = [] } = parsed;
  const table = tables.find((one) => (name ? isSame(one.name, name) : holds(one.area, home)));
  if (!table) return undefined;
  const named = columns.map((column) => table.columns.findIndex((one) => isSame(one, column)));
  const [left, right] = named.length ? [Math.min(...named), Math.max(...named)] : [0, table.area.columns - 1];
  const bounds = (sections.length ? sections : ["data"]).flatMap((section) => rowsOf(table, section, home));
  const [row, end] = [Math.min(...bounds), Math.max(...bounds)];
  if (left < 0 || row === end) return undefined;
  const cells = absolute({ row, column: table.area.column + left, rows: end - row, columns: right - left + 1 });
  const sheet = table.area.sheet === home?.sheet ? undefined : table.area.sheet;
  return onSheet(sheet, sections.includes("this row") ? cells.replace(/\$(?=\d)/g, "") : cells);
}
