// The table of holdings that a TRADES reads beside a model. Its prices are typed, so they do not follow the data.
import { positionOf } from "../../functions/arguments";
import { trades } from "../../functions/formulas/decisions";
import { columnHeaded } from "../../functions/model/columns";
import { type Area, formatArea, requireArea } from "../../sheets/workbook/address";
import { callsIn } from "../../sheets/workbook/formula";
import { areasIn } from "../../sheets/workbook/reference";
import { type Cell, formulaOf } from "../../sheets/workbook/workbook";
import type { Contents } from "../builder/contents";
import { inBatches, whyKept } from "../edits/apply";
import type { SheetCall } from "../subject/subject";
import { areaAt, isSameArea } from "./references";
import type { Rework } from "./rework";
import { AssetRows } from "./table";

export interface Ledger {
  area: Area;
  /** The cell of TRADES's `cash`. */
  cash?: Area;
}

/** That of a TRADES whose weights are this model's. */
export function ledgerOf(model: SheetCall, formulas: readonly Cell[]): Ledger | undefined {
  const own = model.sources.assets?.address ?? model.sources.data?.address;
  const isOwn = (area: Area): boolean =>
    (own !== undefined && isSameArea(area, requireArea(own))) ||
    isSameArea({ ...area, rows: 1, columns: 1 }, requireArea(model.address));
  for (const cell of formulas)
    for (const { name, args } of callsIn(formulaOf(cell) ?? "")) {
      if (name !== trades.name) continue;
      const textOf = (argument: string): string => args[positionOf(name, argument)]?.text ?? "";
      const area = areaAt(textOf("holdings"), cell.address);
      if (area && areasIn(textOf("weights").replace(/#$/, ""), cell.address).some(isOwn))
        return { area, cash: areaAt(textOf("cash"), cell.address) };
    }
  return undefined;
}

/** Undefined for a broker's own statement, which has more in it, and is not the pane's to change. */
export async function rowsOfLedger(rework: Rework, { area }: Ledger): Promise<AssetRows | undefined> {
  const [[, ...headings]] = await rework.reader.workbook.readRange(formatArea({ ...area, rows: 1 }));
  return headings.every((heading) => columnHeaded(heading)) ? AssetRows.read(rework, area, []) : undefined;
}

export interface StalePrice {
  row: number;
  typed: number;
  last: number;
}

/** A file keeps 15 digits. */
const SAME_PRICE = 1e-9;

/** A price that is a formula is the analyst's own source. */
export async function stalePrices(rework: Rework, table: AssetRows, { assets }: Contents): Promise<StalePrice[]> {
  if (!table.has("price")) return [];
  const differing = assets.flatMap(({ name, lastPrice: last }) => {
    const row = table.rowOf(name);
    if (row === undefined || !last) return [];
    const typed = table.number(row, "price");
    return Math.abs(typed / last - 1) > SAME_PRICE ? [{ row, typed, last }] : [];
  });
  const cells = await inBatches(differing, ({ row }) => rework.reader.workbook.readCell(table.addressOf(row, "price")));
  return differing.filter((_, k) => !whyKept(cells[k]));
}

/** Gives `wanted` assets a row, and all the data's last price. It says what it did. */
export async function updateLedger(
  rework: Rework,
  model: SheetCall,
  contents: Contents,
  wanted: readonly string[],
): Promise<string[]> {
  const ledger = ledgerOf(model, rework.formulas);
  const table = ledger && (await rowsOfLedger(rework, ledger));
  if (!table) return [];
  for (const name of wanted.filter((one) => table.rowOf(one) === undefined))
    await table.set(await table.add(name), table.has("quantity") ? "quantity" : "value", 0);
  const stale = await stalePrices(rework, table, contents);
  for (const { row, last } of stale) await table.set(row, "price", last);
  return stale.length ? ["The holdings take the data's last prices."] : [];
}
