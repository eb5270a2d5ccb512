// From one cell to the table that it belongs to. A spreadsheet's own region stops at the first empty row or column,
// but downloads have those inside them: under a header, or between each security's dates and prices.
import { type Area, formatArea, requireArea } from "../../sheets/workbook/address";
import type { Workbook } from "../../sheets/workbook/workbook";

type Reader = Pick<Workbook, "regionAround" | "readRange">;
type Side = "up" | "down" | "left" | "right";

/** Filled cells with empty rows and columns all round. Its first rows stand for the rest. */
interface Patch extends Area {
  head: unknown[][];
}

const MOST_SPACERS = 2;
const HEAD_ROWS = 12;
/** Titles, each with empty rows under it, that may stand over a table. */
const MOST_TITLES = 4;

const isFilled = (cell: unknown): boolean => cell !== "" && cell !== null && cell !== undefined;
const isFigure = (cell: unknown): boolean =>
  typeof cell === "number" || (typeof cell === "string" && /\d/.test(cell) && !/\p{L}/u.test(cell));
const bottomOf = ({ row, rows }: Area): number => row + rows;
const rightOf = ({ column, columns }: Area): number => column + columns;

const hasFigures = ({ head }: Patch): boolean => head.flat().filter(isFigure).length > 1;
const hasHeader = ({ head }: Patch): boolean => !head[0].slice(-Math.max(1, head[0].length - 1)).some(isFigure);
const hasLosses = ({ head }: Patch): boolean => head.flat().some((cell) => typeof cell === "number" && cell < 0);
const hasSameColumns = (a: Area, b: Area): boolean => a.column === b.column && a.columns === b.columns;

function union(a: Area, b: Area): Area {
  const [row, column] = [Math.min(a.row, b.row), Math.min(a.column, b.column)];
  const [bottom, right] = [Math.max(bottomOf(a), bottomOf(b)), Math.max(rightOf(a), rightOf(b))];
  return { sheet: a.sheet, row, column, rows: bottom - row, columns: right - column };
}

async function patchAt(reader: Reader, cell: Area): Promise<Patch> {
  const area = requireArea(await reader.regionAround(formatArea(cell)));
  return { ...area, head: await reader.readRange(formatArea({ ...area, rows: Math.min(area.rows, HEAD_ROWS) })) };
}

/** The line of cells at a distance from one side. */
function lineBeside(area: Area, side: Side, distance: number): Area {
  if (side === "up") return { ...area, row: area.row - distance, rows: 1 };
  if (side === "down") return { ...area, row: bottomOf(area) - 1 + distance, rows: 1 };
  const column = side === "left" ? area.column - distance : rightOf(area) - 1 + distance;
  return { ...area, column, columns: 1, rows: Math.min(area.rows, HEAD_ROWS) };
}

async function patchOn(reader: Reader, line: Area): Promise<Patch | undefined> {
  if (line.row < 0 || line.column < 0) return undefined;
  // A line beyond the sheet's last is refused, and holds nothing.
  const cells = await reader.readRange(formatArea(line)).catch(() => []);
  const r = cells.findIndex((row) => row.some(isFilled));
  if (r < 0) return undefined;
  const column = line.column + cells[r].findIndex(isFilled);
  return patchAt(reader, { sheet: line.sheet, row: line.row + r, column, rows: 1, columns: 1 });
}

async function patchBeside(reader: Reader, area: Area, side: Side): Promise<Patch | undefined> {
  for (let distance = 2; distance <= MOST_SPACERS + 1; distance++) {
    const patch = await patchOn(reader, lineBeside(area, side, distance));
    if (patch) return patch;
  }
  return undefined;
}

/** The patch at a cell; for an empty cell, one that touches it. */
async function patchNear(reader: Reader, cell: Area): Promise<Patch | undefined> {
  const corners = [-1, 1].map((right) => ({ ...cell, column: cell.column + right }));
  const lines = [
    cell,
    ...(["down", "right", "left", "up"] as const).map((side) => lineBeside(cell, side, 1)),
    ...corners.flatMap((corner) => [lineBeside(corner, "down", 1), lineBeside(corner, "up", 1)]),
  ];
  for (const line of lines) {
    const patch = await patchOn(reader, line);
    if (patch) return patch;
  }
  return undefined;
}

/** Another security's columns, or the dates; but not the returns that were worked out beside the prices. */
function continuesAcross(one: Patch, other: Patch): boolean {
  if (other.row !== one.row || other.rows < 3 || !hasFigures(other)) return false;
  if (Math.min(one.columns, other.columns) === 1) return other.rows === one.rows;
  // A short series of returns may show no loss in its first rows.
  return other.columns === one.columns && (one.columns === 2 || hasLosses(one) === hasLosses(other));
}

async function widened(reader: Reader, start: Patch): Promise<Area> {
  let table: Area = start;
  for (const side of ["left", "right"] as const) {
    let edge = start;
    for (let next; (next = await patchBeside(reader, edge, side)) && continuesAcross(edge, next); edge = next)
      table = union(table, next);
  }
  return table;
}

/** Over empty rows: up to the header, and down through rows that have no header of their own. */
async function lengthened(reader: Reader, wide: Area, start: Patch): Promise<Area> {
  let table = wide;
  for (let top = start, above; (above = await patchBeside(reader, top, "up")); top = above) {
    const isBody = hasFigures(above) && !hasHeader(top) && hasSameColumns(above, top);
    // Over a header that every security repeats, such as Date and Close, stand their names.
    const isHeader = !hasFigures(above) && (!hasHeader(top) || wide.columns > start.columns);
    if ((!isBody && !isHeader) || above.column < wide.column || rightOf(above) > rightOf(wide)) break;
    table = union(table, above);
    if (isHeader) break;
  }
  for (let last = start, below; (below = await patchBeside(reader, last, "down")); last = below) {
    if (hasHeader(below) || !hasSameColumns(below, last)) break;
    table = union(table, below);
  }
  return table;
}

/** A selection of several cells is taken as it is. Undefined where there are no numbers at or beside one cell. */
export async function findTable(reader: Reader, selection: string): Promise<string | undefined> {
  const selected = requireArea(selection);
  if (selected.rows * selected.columns > 1) return formatArea(selected);
  let start = await patchNear(reader, selected);
  for (let titles = 0; start && !hasFigures(start); titles++)
    start = titles < MOST_TITLES ? await patchBeside(reader, start, "down") : undefined;
  return start && formatArea(await lengthened(reader, await widened(reader, start), start));
}
