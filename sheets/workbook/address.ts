/** A rectangle of cells. Rows and columns count from 0. */
export interface Area {
  sheet?: string;
  row: number;
  column: number;
  rows: number;
  columns: number;
}

export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;

const CELLS = /^\$?([A-Z]{1,3})\$?([1-9]\d{0,6})(?::\$?([A-Z]{1,3})\$?([1-9]\d{0,6}))?$/i;
const SHEET = /^('([^']|'')+'|[^\s'!(),;:"+\-*/^&<>={}[\]]+)$/;

function columnIndex(letters: string): number {
  return [...letters.toUpperCase()].reduce((index, letter) => 26 * index + letter.charCodeAt(0) - 64, 0) - 1;
}

export function columnLetters(index: number): string {
  return (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));
}

/** An address from the host, whose sheet name may or may not be quoted. */
export function splitAddress(address: string): { sheet?: string; cells: string } {
  const at = address.lastIndexOf("!");
  if (at < 0) return { cells: address };
  const name = address.slice(0, at);
  const sheet = (/^'.*'$/.test(name) ? name.slice(1, -1).replaceAll("''", "'") : name).replace(/^\[.*\]/, "");
  return { sheet, cells: address.slice(at + 1) };
}

/** Undefined for anything but a plain reference, as a formula would have it, to cells of this workbook. */
export function parseArea(reference: string): Area | undefined {
  const at = reference.lastIndexOf("!");
  if (at >= 0 && (!SHEET.test(reference.slice(0, at)) || reference.includes("["))) return undefined;
  const { sheet, cells } = splitAddress(reference);
  const [, from, top, to = from, bottom = top] = CELLS.exec(cells) ?? [];
  if (!from) return undefined;
  const [columns, rows] = [[from, to].map(columnIndex), [top, bottom].map((row) => Number(row) - 1)];
  if (Math.max(...columns) >= SHEET_COLUMNS || Math.max(...rows) >= SHEET_ROWS) return undefined;
  const [row, column] = [Math.min(...rows), Math.min(...columns)];
  return { sheet, row, column, rows: Math.max(...rows) - row + 1, columns: Math.max(...columns) - column + 1 };
}

export function onSheet(sheet: string | undefined, cells: string): string {
  if (sheet === undefined) return cells;
  const plain = /^[A-Za-z_]\w*$/.test(sheet) && !/^([A-Z]{1,3}\d+|R\d*C?\d*|C\d*|TRUE|FALSE)$/i.test(sheet);
  return `${plain ? sheet : `'${sheet.replaceAll("'", "''")}'`}!${cells}`;
}

export function formatArea({
  sheet,
  row,
  column,
  rows = 1,
  columns = 1,
}: Partial<Area> & Pick<Area, "row" | "column">): string {
  const first = `${columnLetters(column)}${row + 1}`;
  return onSheet(sheet, rows * columns > 1 ? `${first}:${columnLetters(column + columns - 1)}${row + rows}` : first);
}

/** One spelling for each address, so that addresses can be compared. */
export function canonical(address: string): string {
  const { sheet, cells } = splitAddress(address);
  return onSheet(sheet, cells.replaceAll("$", "").toUpperCase());
}

export function requireArea(reference: string): Area {
  const area = parseArea(reference.trim());
  if (area) return area;
  throw new Error(`"${reference}" is not a range of cells. Write it as Sheet1!A1:E5, or use the selection.`);
}

/** The smallest area that holds them all, on the sheet of the first. */
export function boundsOf(areas: readonly Area[]): Area {
  const [row, column] = [Math.min(...areas.map((one) => one.row)), Math.min(...areas.map((one) => one.column))];
  const rows = Math.max(...areas.map((one) => one.row + one.rows)) - row;
  const columns = Math.max(...areas.map((one) => one.column + one.columns)) - column;
  return { sheet: areas[0].sheet, row, column, rows, columns };
}

/** The cells in both, on the sheet of the first. */
export function overlapOf(a: Area, b: Area): Area | undefined {
  const [row, column] = [Math.max(a.row, b.row), Math.max(a.column, b.column)];
  const rows = Math.min(a.row + a.rows, b.row + b.rows) - row;
  const columns = Math.min(a.column + a.columns, b.column + b.columns) - column;
  return rows > 0 && columns > 0 ? { sheet: a.sheet, row, column, rows, columns } : undefined;
}
