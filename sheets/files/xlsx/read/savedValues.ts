// How far the values that a file gives for its formulas can be trusted.
import { requireArea } from "../../../workbook/address";
import type { DocumentCell, DocumentSheet, Opened } from "../../document";
import { counted } from "../refusals";
import { childOf, isOn, type XmlElement } from "../xml";

interface Calculated {
  cell: DocumentCell;
  sheet: DocumentSheet;
}

function forget({ cell, sheet }: Calculated): void {
  delete cell.value;
  if (!cell.spill) return;
  const { row, column, rows, columns } = requireArea(cell.spill);
  for (const line of sheet.cells.slice(row, row + rows))
    line?.slice(column, column + columns).forEach((spilled) => delete spilled.value);
}

/** Takes away values that were never calculated, and warns of those in doubt. */
export function vetSavedValues(workbook: XmlElement, sheets: readonly DocumentSheet[]): Omit<Opened, "document"> {
  const formulas: Calculated[] = [];
  for (const sheet of sheets)
    sheet.cells.forEach((line) => line.forEach((cell) => cell.formula && formulas.push({ cell, sheet })));
  const { fullCalcOnLoad, calcMode, iterate } = childOf(workbook, "calcPr").attributes;
  // XlsxWriter, and so pandas, saves 0 for every formula.
  if (isOn(fullCalcOnLoad) && formulas.every(({ cell }) => cell.value === 0)) formulas.forEach(forget);
  const unsaved = formulas.filter(({ cell }) => cell.value === undefined).length;
  const warnings = [];
  if (formulas.length && calcMode === "manual")
    warnings.push("The workbook was saved with manual calculation, so its formulas' saved values may be out of date.");
  if (formulas.length && isOn(iterate))
    warnings.push("The workbook uses iterative calculation, which is not carried over.");
  return { warnings, notes: unsaved ? [`Formulas saved without a value: ${counted(unsaved)}.`] : [] };
}
