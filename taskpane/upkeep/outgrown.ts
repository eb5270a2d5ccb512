// What lies just outside a formula's ranges, and is not read.
import { argumentsOf, takes } from "../../functions/arguments";
import { functionNamed } from "../../functions/formulas";
import { asRows, MOST_CELLS, nameKey } from "../../sheets/read";
import { type Area, formatArea, parseArea, requireArea } from "../../sheets/workbook/address";
import { listOf } from "../../src/input";
import type { Readable } from "../edits/apply";
import { callsBehind, type SheetCall } from "../subject/subject";
import { counted } from "../ui/format";
import { areDates, withLabels } from "./labels";
import { beside, columnsOf, grown, isBlankLine, isFilled, labelOf, type Line, type Side } from "./lines";
import { isNoAsset, namesUsedBy } from "./newcomers";
import { cellsOf, isInside, type Move } from "./references";
import {
  type Finder,
  headedColumns,
  type Held,
  limitRows,
  matrixLines,
  namedRows,
  periods,
  series,
  settingRows,
  strategyColumns,
} from "./strays";

/** An argument's cells. */
export interface Input {
  argument: string;
  /** As it stands in the formula. */
  text: string;
  area: Area;
  /** That which reads it, where it is the formula's own or feeds it. */
  call?: SheetCall;
}

export interface Outgrowth {
  message: string;
  address?: string;
  /** Names and dates only confirm an order. Anything else would change the answer. */
  isWarning: boolean;
  /** Absent where the pane cannot take it in. */
  move?: Move & { spare: number };
  /** The headings of new columns of data. */
  series?: string[];
}

const DATA = ["data", "prices", "returns", "cov"];
/** Two years of days, and a few lines of a table. */
const [SPARE_PERIODS, SPARE_ROWS] = [500, 5];

export function inputsOf(root: SheetCall): Input[] {
  const inputs = callsBehind(root).flatMap((call) =>
    Object.entries(call.sources).flatMap(([argument, { text, address } = { text: "" }]) => {
      const isRange = functionNamed(call.name).parameters[argument].kind === "range";
      return isRange && address && !text.endsWith("#") ? { argument, text, area: requireArea(address), call } : [];
    }),
  );
  return [...new Map(inputs.map((input) => [formatArea(input.area), input])).values()];
}

function isSingleSeries(range: unknown): boolean {
  const rows = asRows(range).map((row) => Array.from(row));
  const columns = columnsOf(rows.filter((row) => !isBlankLine(row)).slice(-3));
  return columns.length === 1 || (columns.length === 2 && areDates([...columns[0]]));
}

function findersOf({ argument, call }: Input): Partial<Record<Side, Finder>> {
  const data = call?.outcome.problem?.data;
  const rows = namedRows(new Set(data?.labels?.map(nameKey)));
  if (argument === "assets" || argument === "holdings") return { below: rows, right: headedColumns };
  if (argument === "limits") return { above: limitRows, below: limitRows };
  if (argument === "settings") return { above: settingRows, below: settingRows, right: strategyColumns };
  if (!DATA.includes(argument)) return {};
  if (argument === "cov" || data?.kind === "covariance") return { below: matrixLines, right: matrixLines };
  if (data?.history.source.flipped) return { below: series, right: periods };
  // One series picked from a table is a choice.
  const isOneSeries = !call?.outcome.places && isSingleSeries(call && argumentsOf(call)[argument]);
  return { above: periods, below: periods, ...(!isOneSeries && { right: series }) };
}

const headingOf = (line: Line): string => String(labelOf(line.find(isFilled)));

function described({ argument, area }: Input, side: Side, lines: Line[], areSeries: boolean): string {
  const count = lines.filter((line) => !isBlankLine(line)).length;
  const what = areSeries ? listOf(lines.map(headingOf), 3) : counted(count, side === "right" ? "column" : "row");
  const where = side === "right" ? "beside" : side;
  return `${argument}: ${what} just ${where} ${cellsOf(area)} ${count > 1 ? "are" : "is"} not read.`;
}

/** `others` are the ranges of the workbook's RiskBudget formulas. */
async function straysOn(input: Input, held: Held, side: Side, find: Finder, others: Area[]): Promise<Outgrowth[]> {
  const { area, text, call } = input;
  const found = await find(held, side);
  // What another formula reads apart from this range is that formula's: a later period, or the walk's own window.
  const rivals = others.filter((other) => !isInside(area, other));
  const isClaimed = (k: number): boolean => {
    const line = beside(area, side, 1, k);
    const start = side === "right" ? { ...line, row: line.row + found[k].findIndex(isFilled) } : line;
    return rivals.some((other) => isInside({ ...start, rows: 1, columns: 1 }, other));
  };
  const used = call ? namesUsedBy(call) : new Set<string>();
  const isWanted = (line: Line): boolean =>
    find !== series || used.has(nameKey(headingOf(line))) || !isNoAsset(headingOf(line));
  const own = [...found.keys()].filter((k) => !isClaimed(k) && isWanted(found[k]) && !isBlankLine(found[k]));
  if (!own.length) return [];

  const count = own[own.length - 1] + 1;
  const lines = own.map((k) => found[k]);
  const message = described(input, side, lines, find === series);
  const stray = { isWarning: true, address: formatArea(beside(area, side, count - own[0], own[0])) };
  const to = grown(area, side, count);
  if (!parseArea(text)) return [{ ...stray, message: `${message} Make ${text} cover ${cellsOf(to)}.` }];
  if (found.slice(0, count).some((_, k) => isClaimed(k)))
    return [{ ...stray, message: `${message} Insert room inside the range, and move that there.` }];
  const spare = side !== "below" || find === matrixLines ? 0 : find === periods ? SPARE_PERIODS : SPARE_ROWS;
  return [{ ...stray, message, move: { from: area, to, spare }, series: find === series ? lines.map(headingOf) : [] }];
}

export async function outgrowthsOf(input: Input, workbook: Readable, others: Area[]): Promise<Outgrowth[]> {
  const { area, text, argument, call } = input;
  const size = area.rows * area.columns;
  if (size < 2 || size > MOST_CELLS) return [];
  const finders = Object.entries(findersOf(input)) as [Side, Finder][];
  // The call has the cells already, and the data may be large.
  const given = call && DATA.includes(argument) ? argumentsOf(call)[argument] : undefined;
  const isWhole = Array.isArray(given) && given.length === area.rows && given[0].length === area.columns;
  const cells = isWhole ? given : finders.length ? await workbook.readRange(formatArea(area)) : [];
  const held = { area, cells, workbook };
  const strays = (await Promise.all(finders.map(([side, find]) => straysOn(input, held, side, find, others)))).flat();

  // A model's tables name their own rows, so what stands over them is a caption.
  const isNamed = !call || (takes(call, "settings") && argument !== "data");
  const isPlain = !isNamed && parseArea(text) && !call.sources[argument]?.call;
  const labelled = isPlain && (await withLabels(area, workbook));
  if (!labelled) return strays;
  const message = `There are ${listOf(labelled.labels)} just outside, so the order is assumed.`;
  return [...strays, { message, isWarning: false, move: { from: area, to: labelled.to, spare: 0 } }];
}
