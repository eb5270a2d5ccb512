// Reads formulas in bulk. Excel's own search is of no use: it skips hidden sheets, and need not look into formulas.
import { misspeltIn } from "../../sheets/workbook/formula";
import type { Area } from "../../sheets/workbook/address";
import type { Constant } from "../../sheets/workbook/workbook";
import { areaOfRange, codeOf, rangeAt, run, sheetNamed, stripsOf, supports } from "./requests";

/** Formulas of 200 characters fill 4 MB. Longer ones are met by halving. */
export const SCAN_CELLS = 20_000;
/** In one request. Formulas in more pieces than this are read with all that lies between them. */
const MOST_RANGES = 500;
const TOO_LARGE = ["ResponsePayloadSizeLimitExceeded", "RequestPayloadSizeLimitExceeded"];

export interface Sighting {
  /** Of one cell. */
  area: Area;
  held: string;
  /** Where it was asked for. */
  value: Constant;
}

export const sizeOf = ({ rows, columns }: Area): number => rows * columns;

export function mayBeOurs(held: unknown): held is string {
  if (typeof held !== "string" || !held.startsWith("=")) return false;
  return /RISKBUDGET/i.test(held) || misspeltIn(held) !== undefined;
}

function requestsOf(areas: Area[]): Area[][] {
  const requests: Area[][] = [];
  let cells = Infinity;
  for (const strip of areas.flatMap((area) => stripsOf(area, SCAN_CELLS))) {
    if (cells + sizeOf(strip) > SCAN_CELLS || requests[requests.length - 1].length === MOST_RANGES) {
      requests.push([]);
      cells = 0;
    }
    requests[requests.length - 1].push(strip);
    cells += sizeOf(strip);
  }
  return requests;
}

function halvesOf(areas: Area[]): Area[][] {
  const half = (count: number): number => Math.ceil(count / 2);
  if (areas.length > 1) return [areas.slice(0, half(areas.length)), areas.slice(half(areas.length))];
  const [area] = areas;
  if (area.rows > 1) return stripsOf(area, half(area.rows) * area.columns).map((strip) => [strip]);
  const columns = half(area.columns);
  return [[{ ...area, columns }], [{ ...area, column: area.column + columns, columns: area.columns - columns }]];
}

interface Search {
  withValues?: boolean;
  /** Other formulas are wanted too, if they hold this text. */
  containing?: string;
}

function isWanted(held: unknown, { containing }: Search): held is string {
  if (typeof held !== "string" || !held.startsWith("=")) return false;
  return (containing !== undefined && held.toLowerCase().includes(containing.toLowerCase())) || mayBeOurs(held);
}

function request(areas: Area[], search: Search): Promise<Sighting[]> {
  const { withValues } = search;
  return run(async (context) => {
    const ranges = areas.map((area) => rangeAt(context, area).load(withValues ? "formulas,values" : "formulas"));
    await context.sync();
    const sightings: Sighting[] = [];
    for (const [k, { sheet, row, column }] of areas.entries())
      ranges[k].formulas.forEach((line, r) =>
        line.forEach((held, c) => {
          if (!isWanted(held, search)) return;
          const area = { sheet, row: row + r, column: column + c, rows: 1, columns: 1 };
          sightings.push({ area, held, value: withValues ? (ranges[k].values[r][c] as Constant) : "" });
        }),
      );
    return sightings;
  });
}

/** The cells in the areas that may call RiskBudget. */
export async function sightingsIn(areas: Area[], search: Search = {}): Promise<Sighting[]> {
  const found: Sighting[][] = [];
  const due = requestsOf(areas);
  for (let next = due.shift(); next; next = due.shift()) {
    try {
      found.push(await request(next, search));
    } catch (error) {
      if (!TOO_LARGE.includes(codeOf(error)) || (next.length === 1 && sizeOf(next[0]) === 1)) throw error;
      due.unshift(...halvesOf(next));
    }
  }
  return found.flat();
}

/** Areas that hold every formula of the sheets, and where Excel can tell, none of their data. */
export async function formulaAreasOf(sheets: string[]): Promise<Area[]> {
  if (!sheets.length) return [];
  return run(async (context) => {
    const used = sheets.map((name) =>
      sheetNamed(context, name)
        .getUsedRange(supports("1.2") || undefined)
        .load("address"),
    );
    await context.sync();
    const whole = used.map(areaOfRange);
    if (!supports("1.9")) return whole;
    try {
      const special = used.map((range) => range.getSpecialCellsOrNullObject("Formulas").load("areaCount"));
      await context.sync();
      const pieces = special.map((cells) =>
        cells.isNullObject || cells.areaCount > MOST_RANGES ? undefined : cells.areas.load("items/address"),
      );
      await context.sync();
      return whole.flatMap((area, k) => (special[k].isNullObject ? [] : (pieces[k]?.items.map(areaOfRange) ?? area)));
    } catch {
      // A protected sheet may refuse to list its formulas, and still let them be read.
      return whole;
    }
  });
}
