// Cells copied in the grid keep their numbers: those of a spill, and the digits that a format hides.
import { ISheetClipboardService, PREDEFINED_HOOK_NAME_PASTE } from "@univerjs/preset-sheets-core";
import type { IRange } from "@univerjs/presets";
import type { Area } from "../../sheets/workbook/address";
import { Grid, type Sheet } from "../grid";
import type { Univer } from "../univer";

type Copied = NonNullable<Exclude<ReturnType<ISheetClipboardService["generateCopyContent"]>, void>>;

const linesOf = (text: string): string => text.replaceAll("\r\n", "\n").trimEnd();

/** A spill whose formula is copied too is left out, since its values would block that formula. */
function addSpilledValues({ matrixFragment }: Copied, range: IRange, grid: Grid, sheet: Sheet): void {
  const { startRow, startColumn, endRow, endColumn } = range;
  const spilled = grid.spilledOn(sheet);
  const isLeftBehind = ({ row, column }: Area): boolean => row < startRow || column < startColumn;
  for (const { row, column, rows, columns } of grid.spillsOn(sheet).filter(isLeftBehind))
    for (let r = Math.max(row, startRow); r < Math.min(row + rows, endRow + 1); r++)
      for (let c = Math.max(column, startColumn); c < Math.min(column + columns, endColumn + 1); c++) {
        const { v, t } = spilled?.[r]?.[c] ?? {};
        const at = [r - startRow, c - startColumn] as const;
        matrixFragment.setValue(...at, { ...matrixFragment.getValue(...at), v, t });
      }
}

/** As a spreadsheet writes cells for other programs. */
function shownText(sheet: Sheet, range: IRange): string {
  const field = (text: string): string => (/[\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const lines = sheet.getRange(range).getDisplayValues();
  return lines.map((line) => line.map(field).join("\t")).join("\n");
}

export function keepCopiedNumbers({ api, injector }: Univer): void {
  const clipboard = injector.get(ISheetClipboardService);
  const [generate, byKeys] = [clipboard.generateCopyContent.bind(clipboard), clipboard.legacyPaste.bind(clipboard)];
  let last: Copied | undefined;

  // Univer copies a sheet's own cells, among which those of a spill are empty.
  clipboard.generateCopyContent = (unitId, sheetId, range, options) => {
    last = generate(unitId, sheetId, range, options) || undefined;
    const book = api.getWorkbook(unitId);
    const sheet = book?.getSheetBySheetId(sheetId);
    if (!last || !book || !sheet || options?.copyHookType?.includes("formula")) return last;
    const grid = new Grid(book, injector);
    if (grid.spillsOn(sheet).length) last.plain = shownText(sheet, range);
    if (options?.copyType !== "CUT") addSpilledValues(last, range, grid, sheet);
    return last;
  };

  // For Ctrl+Shift+V the browser gives only the text, in which the numbers are rounded.
  clipboard.legacyPaste = (html, text, files, formulas, target) => {
    const isOwnText = !html && text && linesOf(text) === linesOf(last?.plain ?? "");
    return last && isOwnText && clipboard.copyContentCache().get(last.copyId)
      ? clipboard.pasteByCopyId(last.copyId, PREDEFINED_HOOK_NAME_PASTE.SPECIAL_PASTE_VALUE, target)
      : byKeys(html, text, files, formulas, target);
  };
}
