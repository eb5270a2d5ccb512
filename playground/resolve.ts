import { type Area, formatArea } from "../sheets/workbook/address";
import { cutTo, isLines, parseReference } from "../sheets/workbook/reference";
import type { Grid } from "./grid";

function definitionOf(grid: Grid, name: string, sheet: string | undefined): string | undefined {
  const named = grid.book.getDefinedNames().filter((one) => one.getName().toLowerCase() === name.toLowerCase());
  const id = grid.sheetNamed(sheet)?.getSheetId();
  if (!id) return undefined;
  const found = named.find((one) => one.getLocalSheetId() === id) ?? named.find((one) => one.isWorkbookScope());
  return found?.getFormulaOrRefString();
}

/** `seen` holds the definitions followed so far, since names may refer to each other. The playground has no tables. */
function areaBehind(grid: Grid, text: string, home: string, seen: string[]): Area | undefined {
  const reference = parseReference(text, home);
  if (!reference || reference.kind === "table") return undefined;
  if (reference.kind === "name") {
    // Univer's names stay put even where they lack the dollar signs.
    const target = definitionOf(grid, reference.name, reference.sheet)?.replace(/^=/, "");
    return target && !seen.includes(target) ? areaBehind(grid, target, home, [...seen, target]) : undefined;
  }
  const sheet = grid.sheetNamed(reference.area.sheet);
  if (!sheet) return undefined;
  const area = { ...reference.area, sheet: sheet.getSheetName() };
  if (reference.kind === "cells") return isLines(area) ? cutTo(area, grid.extentOf(sheet, area)) : area;
  return grid.spillsOn(sheet).find(({ row, column }) => row === area.row && column === area.column);
}

export function resolve(grid: Grid, reference: string, home: string): string | undefined {
  const area = areaBehind(grid, reference, home, []);
  return area && formatArea(area);
}
