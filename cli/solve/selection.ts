// The cells of a file that one of the model's ranges stands for.
import type { DefinedName, DocumentSheet } from "../../sheets/files/document";
import { MOST_CELLS, quoted } from "../../sheets/read";
import { type Area, formatArea, onSheet, overlapOf, parseArea, splitAddress } from "../../sheets/workbook/address";
import { parseLines } from "../../sheets/workbook/reference";
import type { Constant } from "../../sheets/workbook/workbook";
import { listOf } from "../../src/input";
import type { FileRange } from "./flags";
import type { InputFile } from "./input";

export interface Selection {
  file: InputFile;
  area: Area;
  /** A blank is null. */
  values: (Constant | null)[][];
}

interface Target {
  sheet: DocumentSheet;
  /** Undefined for all that the sheet holds. */
  area?: Area;
}

const same = (a: string | undefined, b: string | undefined): boolean => a?.toLowerCase() === b?.toLowerCase();
const namesOf = (things: readonly { name: string }[]): string =>
  listOf(
    things.map(({ name }) => quoted(name)),
    12,
  );

/** The smallest area that holds every value and formula. */
function usedArea({ cells }: DocumentSheet): Area | undefined {
  let [top, left, bottom, right] = [Infinity, Infinity, -1, -1];
  cells.forEach((row, r) =>
    row?.forEach((cell, c) => {
      if ((cell?.value ?? "") === "" && !cell?.formula) return;
      [top, left, bottom, right] = [Math.min(top, r), Math.min(left, c), r, Math.max(right, c)];
    }),
  );
  return bottom < 0 ? undefined : { row: top, column: left, rows: bottom - top + 1, columns: right - left + 1 };
}

function soleSheet({ name, document }: InputFile, { rangeFlag, range }: FileRange): DocumentSheet {
  const filled = document.sheets.filter(usedArea);
  if (filled.length === 1) return filled[0];
  if (!filled.length) throw new Error(`${name} has no values. Choose a file with a table in it.`);
  const sizeOf = ({ cells }: DocumentSheet): number => cells.flat().length;
  const largest = filled.reduce((most, sheet) => (sizeOf(sheet) > sizeOf(most) ? sheet : most));
  const about = filled.find((sheet) => rangeFlag.startsWith(`--${sheet.name.toLowerCase()}-`)) ?? largest;
  const example = range ? onSheet(about.name, range) : about.name;
  throw new Error(`${name} has the sheets ${namesOf(filled)}. Say which to read, as in: ${rangeFlag} "${example}"`);
}

/** The range that the formula in a cell filled, for A1#. */
function spillOf(sheet: DocumentSheet, anchor: Area): Area | undefined {
  const spill = sheet.cells[anchor.row]?.[anchor.column]?.spill;
  return spill ? parseArea(spill) : undefined;
}

function cellsNamed(reference: string, file: InputFile, source: FileRange): Target | undefined {
  const { sheet: sheetName, cells } = splitAddress(reference);
  const area = parseLines(cells.replace(/#$/, ""));
  if (!area || reference.includes("[") || reference.split("!").length > 2) return undefined;
  const { sheets } = file.document;
  const sheet = sheetName === undefined ? soleSheet(file, source) : sheets.find(({ name }) => same(name, sheetName));
  if (!sheet) throw new Error(`${file.name} has no sheet ${quoted(sheetName)}. It has ${namesOf(sheets)}.`);
  const whole = cells.endsWith("#") ? spillOf(sheet, area) : area;
  if (whole) return { sheet, area: whole };
  throw new Error(`${file.name} has no saved spill at ${reference}. Give the range in full, as in A1:F99.`);
}

/** Sheet!Name is that sheet's own; a bare name is the workbook's, or else any sheet's. */
function definitionsOf(names: readonly DefinedName[], range: string): string[] {
  const { sheet, cells: wanted } = splitAddress(range);
  const named = names.filter(({ name }) => same(name, wanted));
  const scoped = named.filter((name) => same(name.sheet, sheet));
  return (scoped.length || sheet ? scoped : named).map(({ formula }) => formula.slice(1));
}

function isAllOf(sheet: DocumentSheet, reference: string): boolean {
  const { sheet: name, cells } = splitAddress(reference);
  const [area, used] = [parseLines(cells), usedArea(sheet)];
  return same(name, sheet.name) && !!area && !!used && formatArea(area) === formatArea(used);
}

function targetOf(file: InputFile, source: FileRange): Target {
  const { range, rangeFlag } = source;
  if (range === undefined) return { sheet: soleSheet(file, source) };
  const { sheets } = file.document;
  const names = [...(file.document.names ?? []), ...(file.tables ?? [])];
  const sheet = sheets.find(({ name }) => [name, `'${name}'`, `${name}!`].some((form) => same(form, range)));
  const definitions = definitionsOf(names, range);
  const meanings = [...(sheet ? [`the sheet ${onSheet(sheet.name, "")}`] : []), ...definitions];
  // A query loads a table onto a sheet of the same name.
  if (sheet && definitions.every((cells) => isAllOf(sheet, cells))) return { sheet };
  if (meanings.length > 1)
    throw new Error(
      `${rangeFlag} ${quoted(range)} could mean ${meanings.join(" or ")} in ${file.name}. Give one of those.`,
    );
  const target = cellsNamed(definitions[0] ?? range.trim(), file, source);
  if (target) return target;
  if (definitions.length)
    throw new Error(
      `${quoted(range)} in ${file.name} is =${definitions[0]}, not one range of cells. Give the range, as in Sheet1!A1:F99.`,
    );
  const defined = names.length ? `, and the names ${namesOf(names)}` : "";
  throw new Error(
    `${rangeFlag} ${quoted(range)} is no range, sheet or defined name of ${file.name}. Write a range as Sheet1!A1:F99. The sheets are ${namesOf(sheets)}${defined}.`,
  );
}

function valuesOf({ name }: InputFile, { cells }: DocumentSheet, area: Area): Selection["values"] {
  if (area.rows * area.columns > MOST_CELLS)
    throw new Error(
      `${name} ${formatArea(area)} has more than ${MOST_CELLS.toLocaleString("en")} cells. Give a smaller range.`,
    );
  return Array.from({ length: area.rows }, (_, r) =>
    Array.from({ length: area.columns }, (_, c) => {
      const [row, column] = [area.row + r, area.column + c];
      const { value, formula } = cells[row]?.[column] ?? {};
      if (value !== undefined || !formula) return value ?? null;
      throw new Error(
        `${name} ${formatArea({ sheet: area.sheet, row, column })} has a formula with no saved value. Open the file in a spreadsheet, let it calculate, and save it.`,
      );
    }),
  );
}

export function select(file: InputFile, source: FileRange): Selection {
  const { sheet, area: asked } = targetOf(file, source);
  const used = usedArea(sheet);
  const filled = used && overlapOf(asked ?? used, used);
  if (!filled) {
    const rest = used ? ` Its values are in ${formatArea(used)}.` : "";
    throw new Error(`${file.name} has nothing in ${source.range}.${rest}`);
  }
  // Blank columns on the left stay, since a limit's coefficients go by position.
  const column = asked?.column ?? (file.lines ? 0 : filled.column);
  const area = { ...filled, sheet: sheet.name, column, columns: filled.column + filled.columns - column };
  return { file, area, values: valuesOf(file, sheet, area) };
}
