import { type Area, boundsOf, canonical, formatArea, overlapOf, requireArea } from "../../sheets/workbook/address";
import { cutTo, isLines } from "../../sheets/workbook/reference";
import { regionOf } from "../../sheets/workbook/region";
import type { Cell, Constant, Content } from "../../sheets/workbook/workbook";
import { areaOfRange, CHUNK_CELLS, rangeAt, run, sheetNamed, stripsOf, supports } from "./requests";

const CELL_PROPERTIES = "address,formulas,values";
/** Rows and columns around a range that are read first, where Excel cannot find its region. */
const FIRST_MARGIN = 32;

/** `formulas` gives the value of a cell that has no formula, so text such as "=1+1" is the same in both. */
export function contentOf(held: Constant, value: Constant): Content {
  return typeof held === "string" && held.startsWith("=") && held !== value ? { formula: held } : { constant: held };
}

function cellOf({ address, formulas, values }: Excel.Range): Cell {
  const value = values[0][0] as Constant;
  return { address: canonical(address), content: contentOf(formulas[0][0] as Constant, value), value };
}

/** A cell, and the other cell whose formula spills into it. */
async function withParent(context: Excel.RequestContext, range: Excel.Range): Promise<[Cell, Cell?]> {
  range.load(CELL_PROPERTIES);
  const parent = supports("1.12") ? range.getSpillParentOrNullObject().load(CELL_PROPERTIES) : undefined;
  await context.sync();
  if (!parent || parent.isNullObject || parent.address === range.address) return [cellOf(range)];
  return [cellOf(range), cellOf(parent)];
}

export const activeCell = (): Promise<Cell> =>
  run(async (context) => {
    const { workbook } = context;
    const range = supports("1.7") ? workbook.getActiveCell() : workbook.getSelectedRange().getCell(0, 0);
    const [cell, parent] = await withParent(context, range);
    return parent ?? cell;
  });

export const readCell = (address: string): Promise<Cell> =>
  run(async (context) => {
    const [cell, parent] = await withParent(context, rangeAt(context, address));
    return parent ? { ...cell, content: { constant: "" }, spillParent: parent.address } : cell;
  });

export async function readArea(
  area: Area,
  property: "values" | "formulas",
  onProgress?: (fraction: number) => void,
): Promise<unknown[][]> {
  let rows: unknown[][] = [];
  for (const strip of stripsOf(area, CHUNK_CELLS)) {
    onProgress?.(rows.length / area.rows);
    const chunk = await run(async (context) => {
      const range = rangeAt(context, strip).load(property);
      await context.sync();
      return range[property];
    });
    rows = rows.concat(chunk);
  }
  return rows;
}

/** Whole columns or rows, as far as they are filled. Old hosts tell only how far the sheet is used. */
export function filledPart(area: Area): Promise<Area> {
  return run(async (context) => {
    const used = supports("1.4")
      ? rangeAt(context, area).getUsedRangeOrNullObject(true)
      : sheetNamed(context, area.sheet).getUsedRange();
    used.load("address");
    await context.sync();
    return cutTo(area, used.isNullObject ? undefined : areaOfRange(used));
  });
}

export async function selectedAddress(): Promise<string> {
  const area = await run(async (context) => {
    const selection = context.workbook.getSelectedRange().load("address");
    await context.sync();
    return areaOfRange(selection);
  });
  return formatArea(isLines(area) ? await filledPart(area) : area);
}

/** Excel gives the region of one cell, so each corner is asked. */
function regionByExcel(area: Area): Promise<Area> {
  return run(async (context) => {
    const corners = [0, area.rows - 1].flatMap((r) => [0, area.columns - 1].map((c) => [r, c]));
    const range = rangeAt(context, area);
    const regions = corners.map(([r, c]) => range.getCell(r, c).getSurroundingRegion().load("address"));
    await context.sync();
    return boundsOf(regions.map(areaOfRange));
  });
}

function grown(area: Area, by: number): Area {
  const { row, column, rows, columns } = area;
  return { ...area, row: row - by, column: column - by, rows: rows + 2 * by, columns: columns + 2 * by };
}

/** Reads ever more of the sheet, until the region ends within what was read. */
async function regionByReading(area: Area): Promise<Area> {
  const used = await run(async (context) => {
    const range = sheetNamed(context, area.sheet).getUsedRange().load("address");
    await context.sync();
    return areaOfRange(range);
  });
  let region = { ...area, sheet: used.sheet };
  for (let margin = FIRST_MARGIN; ; margin *= 4) {
    const window = overlapOf(used, grown(region, margin));
    if (!window) return region;
    const held = await readArea(window, "formulas");
    const isFilled = (row: number, column: number): boolean =>
      (held[row - window.row]?.[column - window.column] ?? "") !== "";
    region = { ...regionOf(region, isFilled), sheet: used.sheet };
    const rim = overlapOf(used, grown(region, 1));
    if (!rim || formatArea(boundsOf([window, rim])) === formatArea(window)) return region;
  }
}

export async function regionAround(address: string): Promise<string> {
  return formatArea(await (supports("1.7") ? regionByExcel : regionByReading)(requireArea(address)));
}
