// Finds names and dates that lie just outside a formula's ranges. Without them a range is matched by position, and its
// first row is taken as the oldest.
import { Grid } from "../../sheets/read";
import { type Area, formatArea } from "../../sheets/workbook/address";
import type { Readable } from "../edits/apply";

/** As serial numbers: 1927 to 2118. */
const [EARLIEST, LATEST] = [10_000, 80_000];

const lineOf = (cells: unknown[]): Grid => Grid.read("", [cells]);
const every = (line: Grid, holds: (c: number) => boolean): boolean => line.numbers.every((_, c) => holds(c));
const areWords = (line: Grid): boolean => every(line, (c) => line.isText(0, c));
const hasNoWords = (line: Grid): boolean => every(line, (c) => !line.isText(0, c));
const areDifferent = (cells: unknown[]): boolean => new Set(cells).size === cells.length;

const isDateText = (cell: unknown): boolean => typeof cell === "string" && /\d{4}|\d[-/.]\d+[-/.]\d/.test(cell);

export const isDate = (cell: unknown): boolean =>
  typeof cell === "number" ? cell > EARLIEST && cell < LATEST : isDateText(cell);

export function areDates(cells: unknown[]): boolean {
  if (cells.length < 3 || !areDifferent(cells)) return false;
  if (cells.every(isDateText)) return true;
  const days = cells.filter((cell): cell is number => Number.isInteger(cell));
  const way = Math.sign(days[1] - days[0]);
  return (
    days.length === cells.length && days.every((day, t) => isDate(day) && (!t || Math.sign(day - days[t - 1]) === way))
  );
}

/** What the line `outside` would add to a range whose own first line is `edge`. */
function labelsIn(outside: unknown[], edge: unknown[]): "names" | "dates" | undefined {
  if (outside.length < 2 || !hasNoWords(lineOf(edge)) || areDates(edge)) return undefined;
  if (areDates(outside)) return "dates";
  return areWords(lineOf(outside)) && areDifferent(outside) ? "names" : undefined;
}

type Lines = [outside: unknown[], edge: unknown[]];

/** A range that has its names on one side has a heading, a name or a date in the corner. */
function labelsPastCorner(...[outside, edge]: Lines): ReturnType<typeof labelsIn> {
  const hasCorner = typeof edge[0] === "string" || outside[0] === "";
  return labelsIn(outside, edge) ?? (hasCorner ? labelsIn(outside.slice(1), edge.slice(1)) : undefined);
}

/** The range with the names or dates that lie above it or to its left, if any do. */
export async function withLabels(area: Area, workbook: Readable): Promise<{ to: Area; labels: string[] } | undefined> {
  const { row, column, rows, columns } = area;
  const [across, down] = await Promise.all([
    row && workbook.readRange(formatArea({ ...area, row: row - 1, rows: 2 })),
    column && workbook.readRange(formatArea({ ...area, column: column - 1, columns: 2 })),
  ]);
  const above = across && labelsPastCorner(across[0], across[1]);
  const left = down && labelsPastCorner(...([0, 1].map((c) => down.map((line) => line[c])) as Lines));
  const labels = [...new Set([above, left])].filter((found) => typeof found === "string");
  if (!labels.length) return undefined;
  const [up, out] = [Number(Boolean(above)), Number(Boolean(left))];
  return { to: { ...area, row: row - up, column: column - out, rows: rows + up, columns: columns + out }, labels };
}
