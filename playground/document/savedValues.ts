// Opened formulas are calculated again. No value that the file held may be lost to that without a word.
import type { DocumentCell, DocumentSheet, WorkbookDocument } from "../../sheets/files/document";
import { formatArea } from "../../sheets/workbook/address";
import type { Constant } from "../../sheets/workbook/workbook";
import { mentionsIn } from "../formula/text";

const MOST_LISTED = 5;
/** Wider than the solvers' tolerance, and than the digits that other programs save. */
const SAME_NUMBER = 1e-6;
const NEGLIGIBLE = 1e-9;

function listed(items: readonly string[]): string {
  const more = items.length - MOST_LISTED;
  return items.slice(0, MOST_LISTED).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

/** Gives what a formula needs that the playground lacks, itself or through a name. */
function lackingIn(
  { names = [] }: WorkbookDocument,
  hasFunction: (name: string) => boolean,
): (formula: string) => string[] {
  const definitions = new Map(names.map(({ name, formula }) => [name.toUpperCase(), formula]));
  const lacking = (formula: string, seen: Set<string>): string[] => {
    const { functions, words, hasBrackets } = mentionsIn(formula);
    const used = [...functions, ...words].filter((word) => definitions.has(word) && !seen.has(word));
    for (const name of used) seen.add(name);
    return [
      ...functions.filter((name) => !hasFunction(name) && !definitions.has(name)),
      ...(hasBrackets ? ["references to tables or other workbooks"] : []),
      ...used.flatMap((name) => lacking(definitions.get(name) ?? "", seen)),
    ];
  };
  return (formula) => lacking(formula, new Set());
}

const hasAnswer = ({ value, isError }: DocumentCell): boolean => value !== undefined && !isError;

/** Puts its saved value in the place of each formula that cannot be calculated here. */
export function keepSavedValues(
  document: WorkbookDocument,
  hasFunction: (name: string) => boolean,
): { document: WorkbookDocument; warnings: string[] } {
  const lacking = lackingIn(document, hasFunction);
  const [lacked, addresses] = [new Set<string>(), [] as string[]];
  const kept = (sheet: DocumentSheet): DocumentCell[][] =>
    sheet.cells.map((line, row) =>
      line.map((cell, column) => {
        const needs = cell.formula && hasAnswer(cell) ? lacking(cell.formula) : [];
        if (!needs.length) return cell;
        for (const need of needs) lacked.add(need);
        addresses.push(formatArea({ sheet: sheet.name, row, column }));
        return { value: cell.value, style: cell.style };
      }),
    );
  const sheets = document.sheets.map((sheet) => ({ ...sheet, cells: kept(sheet) }));
  const warning =
    `The playground lacks ${listed([...lacked])}. The saved value stands in place of the formula, ` +
    `and does not update, in ${listed(addresses)}.`;
  return { document: { ...document, sheets }, warnings: addresses.length ? [warning] : [] };
}

function isSame(saved: Constant | undefined, now: Constant): boolean {
  if (typeof saved !== "number" || typeof now !== "number") return saved === now;
  return Math.abs(saved - now) <= SAME_NUMBER * Math.abs(saved) + NEGLIGIBLE;
}

/** A warning on the formulas whose result is not the one that was saved, in their own cell or in their spill. */
export function changedValues(
  { sheets }: WorkbookDocument,
  valuesOn: (sheet: string) => (row: number, column: number) => Constant,
): string[] {
  const changes: string[] = [];
  for (const { name, cells } of sheets) {
    const valueAt = valuesOn(name);
    cells.forEach((line, row) =>
      line.forEach((cell, column) => {
        if (hasAnswer(cell) && !isSame(cell.value, valueAt(row, column)))
          changes.push(`${formatArea({ sheet: name, row, column })} (was ${cell.value})`);
      }),
    );
  }
  return changes.length ? [`Calculated again, these cells differ from the file: ${listed(changes)}.`] : [];
}
