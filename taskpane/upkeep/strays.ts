// Which of the lines beside a range belong to it. A note, a total or another table does not.
import { columnHeaded } from "../../functions/model/columns";
import { readSettings } from "../../functions/model/readSettings";
import { SETTING_NAMES, settingNamed } from "../../functions/model/settings";
import { editsBetween, Findings, nameKey, Phrases, TOTAL, unlessRefused } from "../../sheets/read";
import { type Area, formatArea } from "../../sheets/workbook/address";
import { type Readable, whyKept } from "../edits/apply";
import { areDates, isDate } from "./labels";
import { beside, columnsOf, isBlankLine, isFigure, isFilled, labelOf, type Line, linesWhile, type Side } from "./lines";

/** A range as it stands. */
export interface Held {
  area: Area;
  cells: Line[];
  workbook: Readable;
}

/** The lines on one side that belong, nearest first. */
export type Finder = (held: Held, side: Side) => Promise<Line[]>;

const REMARKS = new Phrases("note, notes, comment, comments, remark, remarks, description, source");
const MOST_SLIPS = 2;

const isWord = (cell: unknown): boolean => isFilled(cell) && !/\d/.test(String(cell));
const isSentence = (cell: unknown): boolean => String(cell).trim().split(/\s+/).length > 4;
const isMostly = <T>(items: readonly T[], holds: (item: T) => boolean): boolean =>
  items.length > 0 && 2 * items.filter(holds).length >= items.length;
const firstFilledColumn = (cells: Line[]): number =>
  Math.max(
    0,
    columnsOf(cells).findIndex((line) => !isBlankLine(line)),
  );

async function isTyped({ workbook, area }: Held, r: number, c: number): Promise<boolean> {
  return !whyKept(
    await workbook.readCell(formatArea({ sheet: area.sheet, row: area.row + r, column: area.column + c })),
  );
}

const each =
  (passes: (line: Line, held: Held, distance: number) => boolean | Promise<boolean>): Finder =>
  (held, side) =>
    linesWhile(held.workbook, held.area, side, (line, distance) => passes(line, held, distance));

const isOlder = (a: unknown, b: unknown): boolean =>
  typeof a === "number" ? a < Number(b) : Date.parse(String(a)) < Date.parse(String(b));

/** More dates, and their values. Where the dates run across, they are columns. */
export const periods: Finder = async (held, side) => {
  const { workbook, area, cells } = held;
  const own = side === "right" ? columnsOf(cells) : cells;
  const filled = own.filter((line) => !isBlankLine(line));
  const edge = side === "above" ? filled[0] : filled.at(-1);
  if (!edge?.some(isFigure) || (side === "above" && isWord(edge[0]))) return [];
  const stamps = filled.slice(1).map(([stamp]) => stamp);
  const isDated = areDates(stamps.slice(-3));
  const continues = (line: Line): boolean => {
    if (isDated) return isDate(line[0]);
    const isLike = isWord(line[0]) === isWord(edge[0]) && !TOTAL.is(labelOf(line[0]));
    return (
      isLike &&
      isMostly(
        [...edge.keys()].filter((k) => isFigure(edge[k])),
        (k) => isFigure(line[k]),
      )
    );
  };
  const hasValues = (line: Line): boolean => line.slice(Number(isDated)).some(isFigure);
  // Rows are often pasted under one that is left empty.
  const lines = await linesWhile(workbook, area, side, (line, distance) =>
    isBlankLine(line) ? isDated && !distance : continues(line) && hasValues(line),
  );
  if (lines.every(isBlankLine)) return [];
  // Older rows above the first are a choice of where to start.
  if (isDated) return side === "above" && isOlder(lines[lines.length - 1][0], edge[0]) ? [] : lines;
  return side === "below" && (await isSummary(held, own.lastIndexOf(edge))) ? [] : lines;
};

/** Under rows with no dates: formulas where the rows are typed, or a caption where the rows have none. */
async function isSummary(held: Held, edge: number): Promise<boolean> {
  const { workbook, area } = held;
  const last = area.columns - 1;
  if ((await isTyped(held, edge, last)) && !(await isTyped(held, area.rows, last))) return true;
  if (!area.column) return false;
  const captions = { ...beside(area, "below", 2, -1), column: area.column - 1, columns: 1 };
  const [[own], [next]] = await workbook.readRange(formatArea(captions));
  return isWord(next) && !isWord(own);
}

/** Another asset's history: headed where the others are, and not worked out from them. */
export const series: Finder = (held, side) => {
  const { workbook, area, cells } = held;
  const own = side === "right" ? columnsOf(cells) : cells;
  const edge = own.filter((line) => !isBlankLine(line)).at(-1) ?? [];
  const body = [...edge.keys()].filter((k) => isFigure(edge[k])).slice(-10);
  const heading = edge.findIndex(isFilled);
  const at = (line: number): [number, number] => (side === "right" ? [body[0], line] : [line, body[0]]);
  return linesWhile(workbook, area, side, async (line, distance) => {
    const isHeadedAlike = isFilled(line[heading]) && isFigure(line[heading]) === isFigure(edge[heading]);
    if (!isHeadedAlike || !isMostly(body, (k) => isFigure(line[k])) || areDates(body.map((k) => line[k]))) return false;
    return (await isTyped(held, ...at(own.length + distance))) || !(await isTyped(held, ...at(own.indexOf(edge))));
  });
};

/** A matrix gains an asset as a row and a column of one name. */
export const matrixLines: Finder = async ({ workbook, area }, side) => {
  const below = await linesWhile(workbook, area, "below", (line) => isFilled(line[0]) && line.slice(1).some(isFigure));
  const right = await linesWhile(workbook, area, "right", ([name], k) => isFilled(name) && name === below[k]?.[0]);
  return side === "right" ? right : below.slice(0, right.length);
};

/** A name with a number, or the name alone of one of the data's assets. */
export const namedRows = (known: ReadonlySet<string>): Finder =>
  each((line, { cells }) => {
    const [name, ...rest] = line.slice(firstFilledColumn(cells));
    if (known.has(nameKey(labelOf(name)))) return true;
    return isFilled(name) && !TOTAL.is(labelOf(name)) && !settingNamed(labelOf(name)) && rest.some(isFigure);
  });

export const headedColumns: Finder = each(async (line, held, distance) => {
  const header = held.cells.findIndex((row) => row.filter(isFilled).length > Number(row.length > 1));
  const [heading, values] = [labelOf(line[header]), line.slice(header + 1).filter(isFilled)];
  if (heading === "" || !values.length || !(await isTyped(held, header, held.area.columns + distance))) return false;
  if (columnHeaded(heading)) return true;
  const isRemark = REMARKS.isIn(heading) || isSentence(heading) || isMostly(values, isSentence);
  const isRepeated = held.cells[header].includes(heading);
  const first = line.findIndex((cell, r) => r > header && isFilled(cell));
  return !isRemark && !isRepeated && isTyped(held, first, held.area.columns + distance);
});

export const limitRows: Finder = each((line) => {
  const filled = line.filter(isFilled);
  const hasRelation = filled.some((cell) => /[<>=≤≥]/.test(String(cell)) && !isSentence(cell));
  return hasRelation && filled.some((cell) => /\d/.test(String(cell)));
});

const reads = (name: unknown, value: unknown): boolean =>
  unlessRefused(() => readSettings([[name, value]], new Findings())) !== undefined;

export const settingRows: Finder = each((line, { cells }) => {
  const names = firstFilledColumn(cells);
  const [name, value] = [labelOf(line[names]), line[names + 1]];
  if (!isFilled(value)) return false;
  const key = settingNamed(name);
  // A glossary may be headed by a setting's name.
  if (key) return reads(name, value) || !cells.some((row) => settingNamed(labelOf(row[names])) === key);
  const typed = nameKey(name);
  return typed.length > 2 * MOST_SLIPS && SETTING_NAMES.some((known) => editsBetween(typed, known) <= MOST_SLIPS);
});

/** Another strategy, and not the notes on each setting. */
export const strategyColumns: Finder = each((line, { cells }) => {
  const names = columnsOf(cells)[firstFilledColumn(cells)];
  const stated = [...line.keys()].filter((r) => isFilled(line[r]) && settingNamed(labelOf(names[r])));
  return isMostly(stated, (r) => !isSentence(line[r]) && reads(names[r], line[r]));
});
