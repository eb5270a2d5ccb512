// How we talk to Excel: what it supports, how much a request may hold, and what its refusals mean.
import { type Area, canonical, formatArea, splitAddress } from "../../sheets/workbook/address";
import { parseLines } from "../../sheets/workbook/reference";
import type { Constant } from "../../sheets/workbook/workbook";

/** Excel on the web allows 5 MB per request, and a number takes up to 25 characters. */
export const CHUNK_CELLS = 100_000;

const ADVICE: Record<string, string> = {
  InvalidOperationInCellEditMode: "Excel is editing a cell. Press Enter or Esc there, then try again.",
  ItemNotFound: "That sheet no longer exists. Choose the range again.",
  AccessDenied: "The sheet or workbook is protected. Unprotect it, then try again.",
  InvalidSelection: "Select one block of cells, then try again.",
};

export const supports = (version: string): boolean => Office.context.requirements.isSetSupported("ExcelApi", version);

export async function run<T>(batch: (context: Excel.RequestContext) => Promise<T>): Promise<T> {
  try {
    return await Excel.run(batch);
  } catch (error) {
    const { code, message } = error as { code?: string; message: string };
    if (!code) throw error;
    // Safari before 15 drops a cause that is given to the constructor, and `codeOf` reads it.
    throw Object.assign(new Error(ADVICE[code] ?? `Excel refused: ${message}`), { cause: error });
  }
}

/** Excel's code for what `run` threw. */
export const codeOf = (error: unknown): string => (error as { cause?: { code?: string } }).cause?.code ?? "";

export function sheetNamed({ workbook }: Excel.RequestContext, name: string | undefined): Excel.Worksheet {
  return name === undefined ? workbook.worksheets.getActiveWorksheet() : workbook.worksheets.getItem(name);
}

export function rangeAt(context: Excel.RequestContext, place: string | Area): Excel.Range {
  const { sheet, cells } = splitAddress(typeof place === "string" ? place : formatArea(place));
  return sheetNamed(context, sheet).getRange(cells);
}

/** Of a range whose address is loaded. */
export function areaOfRange({ address }: Excel.Range): Area {
  const area = parseLines(canonical(address));
  if (!area) throw new Error(`${address} is not one block of cells.`);
  return area;
}

/** Without the apostrophe, Excel would take "=1+1" for a formula and "1-2" for a date. */
export function asTyped(constant: Constant): Constant {
  return typeof constant === "string" && constant ? `'${constant}` : constant;
}

/** Whole rows of an area, about `cells` at a time. */
export function stripsOf(area: Area, cells: number): Area[] {
  const step = Math.max(1, Math.floor(cells / area.columns));
  return Array.from({ length: Math.ceil(area.rows / step) }, (_, k) => ({
    ...area,
    row: area.row + k * step,
    rows: Math.min(step, area.rows - k * step),
  }));
}
