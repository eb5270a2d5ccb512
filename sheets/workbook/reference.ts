// The references that only a workbook can turn into cells.
import { addA1RangeBounds, isRange, parseA1Ref, parseStructRef, tokenTypes } from "@borgar/fx/xlsx";
import { type Area, onSheet, parseArea, SHEET_COLUMNS, SHEET_ROWS, splitAddress } from "./address";
import { tokensOf } from "./tokens";

export interface TableReference {
  kind: "table";
  table: string;
  /** Such as "#headers", in lower case. */
  parts: string[];
  /** None, one, or the first and last. */
  columns: string[];
}

export type Reference =
  | { kind: "cells" | "spill"; area: Area }
  | { kind: "name"; name: string; sheet?: string; isQualified: boolean }
  | TableReference;

type Edge = "top" | "left" | "bottom" | "right";

const NAME = /^[\p{L}_\\][\p{L}\p{N}_.\\?]*$/u;

/** As `parseArea`, and also whole columns or rows. */
export function parseLines(reference: string): Area | undefined {
  return parseArea(
    reference
      .replace(/(^|!)\$?([A-Z]{1,3}):\$?([A-Z]{1,3})$/i, (_, mark, from, to) => `${mark}${from}1:${to}${SHEET_ROWS}`)
      .replace(/(^|!)\$?(\d+):\$?(\d+)$/, (_, mark, from, to) => `${mark}A${from}:XFD${to}`),
  );
}

export const isLines = ({ rows, columns }: Area): boolean => rows === SHEET_ROWS || columns === SHEET_COLUMNS;

/** Whole columns or rows end where `filled` does. They start as before, so that a position in them is still true. */
export function cutTo(area: Area, filled: Area | undefined): Area {
  return {
    ...area,
    rows: area.rows === SHEET_ROWS ? (filled ? filled.row + filled.rows : 1) : area.rows,
    columns: area.columns === SHEET_COLUMNS ? (filled ? filled.column + filled.columns : 1) : area.columns,
  };
}

function tableReference(text: string): TableReference | undefined {
  const { table = "", sheetName, workbookName, sections = [], columns = [] } = parseStructRef(text) ?? {};
  if (!NAME.test(table) || sheetName || workbookName) return undefined;
  return { kind: "table", table, parts: sections.map((section) => `#${section}`), columns };
}

/** As the formula in the cell `home` means it. Undefined for an expression, or another workbook's cells. */
export function parseReference(reference: string, home: string): Reference | undefined {
  const text = reference.trim();
  const homeSheet = splitAddress(home).sheet;
  const isSpill = text.endsWith("#");
  const area = isSpill ? parseArea(text.slice(0, -1)) : parseLines(text);
  if (area) return { kind: isSpill ? "spill" : "cells", area: { ...area, sheet: area.sheet ?? homeSheet } };
  if (text.includes("[")) return tableReference(text);
  const { sheet, cells: name } = splitAddress(text);
  const isWellFormed = NAME.test(name) && parseArea(`${text.slice(0, -name.length)}A1`);
  return isWellFormed ? { kind: "name", name, sheet: sheet ?? homeSheet, isQualified: sheet !== undefined } : undefined;
}

function areasOf(range: string, homeSheet: string | undefined): Area[] {
  const parsed = parseA1Ref(range);
  if (!parsed || !("range" in parsed) || parsed.workbookName) return [];
  const { top, left, bottom, right } = addA1RangeBounds(parsed.range) as Record<Edge, number>;
  const sheets = parsed.sheetName ? parsed.sheetName.split(":") : [homeSheet];
  return sheets.map((sheet) => ({ sheet, row: top, column: left, rows: bottom - top + 1, columns: right - left + 1 }));
}

/** The ranges of this workbook that an expression in the cell `home` spells out, even in text as for INDIRECT. */
export function areasIn(expression: string, home: string): Area[] {
  return tokensOf(expression).flatMap((token, k, tokens) => {
    if (token.type === tokenTypes.STRING) return areasIn(token.value.slice(1, -1), home);
    const isAfterPath = tokens[k - 1]?.value === "!";
    return isRange(token) && !isAfterPath ? areasOf(token.value, splitAddress(home).sheet) : [];
  });
}

export interface TableShape {
  area: Area;
  headings: string[];
  hasHeaders: boolean;
  hasTotals: boolean;
}

export function areaInTable({ parts, columns }: TableReference, table: TableShape, homeRow: number): Area | undefined {
  const { area } = table;
  const end = area.row + area.rows;
  const [first, last] = [area.row + Number(table.hasHeaders), end - Number(table.hasTotals)];
  const rowsOf: Record<string, number[] | undefined> = {
    "#all": [area.row, end],
    "#data": [first, last],
    "#headers": [area.row, first],
    "#totals": [last, end],
    "#this row": homeRow >= first && homeRow < last ? [homeRow, homeRow + 1] : undefined,
  };
  const edges = (parts.length ? parts : ["#data"]).flatMap((part) => rowsOf[part] ?? NaN);
  const headings = table.headings.map((heading) => heading.toLowerCase());
  const places = columns.length ? columns.map((name) => headings.indexOf(name.toLowerCase())) : [0, area.columns - 1];
  const [row, left] = [Math.min(...edges), Math.min(...places)];
  const rows = Math.max(...edges) - row;
  if (!(rows > 0) || left < 0) return undefined;
  return { sheet: area.sheet, row, rows, column: area.column + left, columns: Math.max(...places) - left + 1 };
}

/** What a defined name stands for, unless that moves with the cell that uses it. */
export function fixedTarget(formula: string): string | undefined {
  const text = formula.replace(/^=/, "");
  const { sheet, cells } = splitAddress(text);
  const isRelative = parseLines(onSheet(sheet, cells.replace(/#$/, ""))) && /(^|:)[^$]|[A-Z]\d/i.test(cells);
  return isRelative ? undefined : text;
}
