// The range that a new model reads: the data, and the free cells into which it will grow.
import type { Label } from "../../sheets/read";
import { type Area, formatArea, requireArea } from "../../sheets/workbook/address";
import type { Workbook } from "../../sheets/workbook/workbook";
import { type Data, MOST_PASSED } from "./survey";

/** The row or column with the assets' names. It starts at the first name, counted from the data's corner. */
export interface NameLine {
  row: number;
  column: number;
  runsDown: boolean;
  /** Its filled cells, each once. */
  labels: Label[];
}

export interface Room {
  area: Area;
  /** Whether the next row, and the next column, are empty. If not, the analyst chose to stop short of them. */
  isClearBelow: boolean;
  isClearBeside: boolean;
  names?: NameLine;
}

const SPARE_YEARS = 5;
const SPARE_ASSETS = 10;
const SPARE_ROWS = { least: 60, most: 1300 };
const MOST_DATES_ACROSS = 250;

const isFilled = (cell: unknown): boolean => (cell ?? "") !== "";

function nameLineOf({ cells, contents }: Data): NameLine | undefined {
  if (!contents.named) return undefined;
  const names = new Set(contents.assets.map(({ name }) => name));
  const isName = (cell: unknown): boolean => names.has(String(cell).trim());
  const row = cells.findIndex((line) => line.some(isName));
  if (row < 0) return undefined;
  const column = cells[row].findIndex(isName);
  const [across, down] = [cells[row].slice(column), cells.slice(row).map((line) => line[column])];
  const countIn = (line: unknown[]): number => new Set(line.filter(isName)).size;
  const runsDown = countIn(down) > countIn(across);
  return { row, column, runsDown, labels: [...new Set((runsDown ? down : across).filter(isFilled))] as Label[] };
}

function wantedFor({ contents }: Data, area: Area, names?: NameLine): { rows: number; columns: number } {
  // Among assets with no names, a blank that arrives as 0 would be one more.
  const assets = contents.named ? SPARE_ASSETS : 0;
  if (contents.kind === "covariance") return { rows: assets, columns: assets };
  const periods = SPARE_YEARS * (contents.periodsPerYear ?? 52);
  const isLong = names?.runsDown && area.rows >= 2 * contents.assets.length && area.columns < (contents.rows ?? 0);
  if (isLong) return { rows: Math.max(SPARE_ROWS.most, area.rows), columns: 0 };
  if (names?.runsDown) return { rows: assets, columns: Math.min(periods, MOST_DATES_ACROSS) };
  return { rows: Math.max(SPARE_ROWS.least, Math.min(periods, SPARE_ROWS.most)), columns: assets };
}

/** How many of the area's first rows, or columns, are empty. */
async function freeLines(reader: Pick<Workbook, "readRange">, area: Area, along: "rows" | "columns"): Promise<number> {
  const cells = await reader.readRange(formatArea(area)).catch(() => undefined);
  // Cells beyond the sheet's last row or column are refused.
  if (!cells) return area[along] > 1 ? freeLines(reader, { ...area, [along]: area[along] >> 1 }, along) : 0;
  return cells.reduce((free: number, line, r) => {
    const c = line.findIndex(isFilled);
    return c < 0 ? free : Math.min(free, along === "rows" ? r : c);
  }, area[along]);
}

/** It leaves an empty line before any neighbour, and never grows past what Excel passes to a function. */
export async function roomFor(data: Data, reader: Pick<Workbook, "readRange">): Promise<Room> {
  const area = requireArea(data.address);
  const names = nameLineOf(data);
  const wanted = wantedFor(data, area, names);
  const within = (...limits: number[]): number => Math.max(0, Math.floor(Math.min(...limits)));

  // New dates matter more than new assets, so columns take at most half of the cells that are left.
  const moreColumns = within(wanted.columns, (MOST_PASSED / area.rows - area.columns) / 2);
  const right = { ...area, column: area.column + area.columns, columns: moreColumns + 1 };
  const beside = await freeLines(reader, right, "columns");
  const columns = area.columns + within(beside - 1);

  const moreRows = within(wanted.rows, MOST_PASSED / columns - area.rows);
  const under = { ...area, row: area.row + area.rows, rows: moreRows + 1, columns: columns + Math.sign(beside) };
  const below = await freeLines(reader, under, "rows");
  return {
    area: { ...area, rows: area.rows + within(below - 1), columns },
    isClearBelow: below > 0,
    isClearBeside: beside > 0,
    names,
  };
}
