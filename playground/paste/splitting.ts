// Pasted text from elsewhere is read as a file is.
import {
  ISheetClipboardService,
  SetRangeValuesCommand,
  SetWorksheetColumnCountMutation,
  SetWorksheetRowCountMutation,
} from "@univerjs/preset-sheets-core";
import type { FUniver, ICellData } from "@univerjs/presets";
import type { DocumentCell } from "../../sheets/files/document";
import type { Desk } from "../bar/desk";
import { constantCell } from "../document/toUniver";
import type { Univer } from "../univer";
import { pastedTable } from "./table";

type Target = NonNullable<ReturnType<ISheetClipboardService["capturePasteTarget"]>>;

function contentOf({ value = "", isError, style }: DocumentCell = {}): ICellData {
  const format = style?.format && { s: { n: { pattern: style.format } } };
  return { ...constantCell(value, isError), f: null, si: null, p: null, ...format };
}

/** In one command, which is one step of Undo. Gives false where merged cells are in the way. */
function put(
  api: FUniver,
  { unitId, subUnitId, range: { startRow, startColumn } }: Target,
  cells: DocumentCell[][],
): boolean {
  const sheet = api.getWorkbook(unitId)?.getSheetBySheetId(subUnitId);
  const [rows, columns] = [cells.length, cells.reduce((most, line) => Math.max(most, line.length), 0)];
  const range = { startRow, startColumn, endRow: startRow + rows - 1, endColumn: startColumn + columns - 1 };
  if (!sheet || sheet.getSheet().getMergedCellRange(startRow, startColumn, range.endRow, range.endColumn).length)
    return false;

  const place = { unitId, subUnitId };
  if (range.endRow >= sheet.getMaxRows())
    api.syncExecuteCommand(SetWorksheetRowCountMutation.id, { ...place, rowCount: range.endRow + 1 });
  if (range.endColumn >= sheet.getMaxColumns())
    api.syncExecuteCommand(SetWorksheetColumnCountMutation.id, { ...place, columnCount: range.endColumn + 1 });
  const value: Record<number, Record<number, ICellData>> = {};
  for (let r = 0; r < rows; r++)
    for (let c = 0; c < columns; c++) (value[startRow + r] ??= {})[startColumn + c] = contentOf(cells[r]?.[c]);
  api.syncExecuteCommand(SetRangeValuesCommand.id, { ...place, range, value });
  sheet.getRange(range).activate();
  return true;
}

async function textOf(item: ClipboardItem, type: string): Promise<string> {
  return item.types.includes(type) ? (await item.getType(type)).text() : "";
}

export function splitPastedText({ api, injector }: Univer, desk: Desk): void {
  const clipboard = injector.get(ISheetClipboardService);

  /** Gives whether it has dealt with the paste. The grid marks its own copies. An editor's HTML is no table. */
  const split = async (html: string, text: string, target: Target | null): Promise<boolean> => {
    if (!target || html.includes("data-copy-id")) return false;
    const table = await desk.settled((options) => pastedTable(text, options, /<table/i.test(html)));
    if (!table) return true;
    if (table === "plain" || !put(api, target, table.document.sheets[0].cells)) return false;
    desk.warn("Pasted the text", table.warnings);
    return true;
  };

  // Univer's paste hooks see the text only once it is one column of cells. The keys use one method, the menu the other.
  const [byKeys, byMenu] = [clipboard.legacyPaste.bind(clipboard), clipboard.paste.bind(clipboard)];
  clipboard.legacyPaste = async (html, text, files, formulas, target = clipboard.capturePasteTarget()) =>
    (await split(html ?? "", text ?? "", target)) || byKeys(html, text, files, formulas, target);
  clipboard.paste = async (item, kind, target = clipboard.capturePasteTarget()) => {
    const [html, text] = await Promise.all([textOf(item, "text/html"), textOf(item, "text/plain")]);
    const isOrdinary = !kind || kind === "default-paste";
    return (isOrdinary && (await split(html, text, target))) || byMenu(item, kind, target);
  };
}
