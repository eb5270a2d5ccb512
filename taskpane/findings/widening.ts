// Finds names and dates that lie just outside a formula's ranges. Without them a range is matched by position, and its
// first row is taken as the oldest.
import { functionNamed } from "../../functions/formulas";
import { Grid, MOST_CELLS } from "../../sheets/read";
import { type Area, formatArea, parseArea, requireArea } from "../../sheets/workbook/address";
import { callsIn } from "../../sheets/workbook/formula";
import type { Workbook } from "../../sheets/workbook/workbook";
import { callsBehind, type SheetCall } from "../subject/subject";

export interface Widening {
  /** The reference as it stands in the formula, and as it would. */
  from: string;
  to: string;
  takesIn: ("names" | "dates")[];
}

/** As serial numbers: 1927 to 2118. */
const [EARLIEST, LATEST] = [10_000, 80_000];

const lineOf = (cells: unknown[]): Grid => Grid.read("", [cells]);
const every = (line: Grid, holds: (c: number) => boolean): boolean => line.numbers.every((_, c) => holds(c));
const areWords = (line: Grid): boolean => every(line, (c) => line.isText(0, c));
const hasNoWords = (line: Grid): boolean => every(line, (c) => !line.isText(0, c));
const areDifferent = (cells: unknown[]): boolean => new Set(cells).size === cells.length;

function areDates(cells: unknown[]): boolean {
  if (cells.length < 3 || !areDifferent(cells)) return false;
  if (cells.every((cell) => typeof cell === "string" && /\d{4}|\d[-/.]\d+[-/.]\d/.test(cell))) return true;
  const days = cells.filter((cell): cell is number => Number.isInteger(cell));
  const way = Math.sign(days[1] - days[0]);
  return (
    days.length === cells.length &&
    days.every((day, t) => day > EARLIEST && day < LATEST && (!t || Math.sign(day - days[t - 1]) === way))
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

/** With the sheet and the dollar signs of the reference that it replaces. */
function referenceLike(text: string, area: Area): string {
  const sheet = text.slice(0, text.lastIndexOf("!") + 1);
  const anchors = [...text.slice(sheet.length).matchAll(/(\$?)[A-Z]+(\$?)\d+/gi)];
  const corners = formatArea({ ...area, sheet: undefined })
    .split(":")
    .map((corner, k) =>
      corner.replace(/([A-Z]+)(\d+)/, (_, column, row) => anchors[k][1] + column + anchors[k][2] + row),
    );
  return sheet + corners.join(":");
}

async function wideningOf(text: string, address: string, workbook: Workbook): Promise<Widening | undefined> {
  const area = requireArea(address);
  const { row, column, rows, columns } = area;
  if (!parseArea(text) || rows * columns < 2 || rows * columns > MOST_CELLS) return undefined;
  const [across, down] = await Promise.all([
    row && workbook.readRange(formatArea({ ...area, row: row - 1, rows: 2 })),
    column && workbook.readRange(formatArea({ ...area, column: column - 1, columns: 2 })),
  ]);
  const above = across && labelsPastCorner(across[0], across[1]);
  const left = down && labelsPastCorner(...([0, 1].map((c) => down.map((line) => line[c])) as Lines));
  const takesIn = [...new Set([above, left])].filter((labels) => typeof labels === "string");
  if (!takesIn.length) return undefined;
  const [up, out] = [Number(Boolean(above)), Number(Boolean(left))];
  const widened = { row: row - up, column: column - out, rows: rows + up, columns: columns + out };
  return { from: text, to: referenceLike(text, widened), takesIn };
}

/** For the ranges in the formula of a call's own cell. */
export async function wideningsOf(call: SheetCall, workbook: Workbook): Promise<Widening[]> {
  const ranges = new Map<string, string>();
  for (const { name, address: home, sources } of callsBehind(call))
    for (const [argument, { text, address, call: feeder } = { text: "" }] of Object.entries(sources)) {
      const isRange = functionNamed(name).parameters[argument].kind === "range";
      if (home === call.address && isRange && address && !feeder) ranges.set(text, address);
    }
  const found = await Promise.all([...ranges].map(([text, address]) => wideningOf(text, address, workbook)));
  return found.filter((widening) => widening !== undefined);
}

export function widened(formula: string, widenings: readonly Widening[]): string {
  return callsIn(formula)
    .flatMap(({ args }) => args)
    .sort((a, b) => b.start - a.start)
    .reduce((text, { start, end, text: argument }) => {
      const to = widenings.find(({ from }) => from === argument)?.to;
      return to ? text.slice(0, start) + to + text.slice(end) : text;
    }, formula);
}
