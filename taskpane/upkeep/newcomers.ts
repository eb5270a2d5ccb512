// Columns of the data that have no row in `assets`.
import { argumentsOf, takes } from "../../functions/arguments";
import { asRows, MOST_ASSETS, nameKey, unwrap } from "../../sheets/read";
import { type Area, formatArea, requireArea } from "../../sheets/workbook/address";
import { quoteOf } from "../../src/history/exchange";
import { listOf, percent, short } from "../../src/input";
import type { DataKind } from "../../src/model/problem";
import { bystandersAmong } from "../builder/bystanders";
import { type Data, survey } from "../builder/survey";
import { locatedError } from "../findings/located";
import type { Reader } from "../subject/calls";
import { callsBehind, type SheetCall } from "../subject/subject";
import { areasIn } from "../../sheets/workbook/reference";
import { type Cell, formulaOf } from "../../sheets/workbook/workbook";
import type { Searcher } from "../subject/search";
import { isSameArea } from "./references";
import type { AssetRows } from "./table";

export const modelIn = (root: SheetCall): SheetCall | undefined =>
  callsBehind(root).find((call) => takes(call, "assets") && takes(call, "settings"));

/** By its name alone: an exchange rate, an index or a cash rate. */
export function isNoAsset(name: string): boolean {
  return bystandersAmong([{ name }, { name: "a" }, { name: "b" }], []).size > 0;
}

/** By `nameKey`, whatever a model's `assets` and `settings` say: its assets, and the series that convert them. */
export function namesUsedBy(call: SheetCall): Set<string> {
  const { assets, settings } = argumentsOf(call);
  const cells = [assets, settings].flatMap((range) => (range ? asRows(range).flatMap((row) => Array.from(row)) : []));
  return new Set(cells.map((cell) => nameKey(quoteOf(String(unwrap(cell) ?? "")).series)));
}

/** The search is slow, and a call is new whenever its ranges move. */
const watchers = new WeakMap<SheetCall, Promise<Cell[]>>();

/**
 * By `nameKey`, those left out on purpose. A plain formula that compares the data with `assets` lists them in a third
 * range, of one column.
 */
export async function excusedBy(model: SheetCall, { workbook }: Searcher): Promise<Set<string>> {
  const own = [model.sources.data?.address, model.sources.assets?.address].flatMap((one) =>
    one ? requireArea(one) : [],
  );
  if (own.length < 2) return new Set();
  if (!watchers.has(model)) watchers.set(model, workbook.findFormulas("MATCH("));
  const lists = ((await watchers.get(model)) ?? []).flatMap((cell) => {
    const formula = formulaOf(cell) ?? "";
    const areas = formula.includes("MATCH(") ? areasIn(formula, cell.address) : [];
    const compares = own.every((one) => areas.some((area) => isSameArea(area, one)));
    return compares ? areas.filter((area) => area.columns === 1 && area.rows <= MOST_ASSETS) : [];
  });
  const cells = await Promise.all(lists.map((area) => workbook.readRange(formatArea(area))));
  return new Set(cells.flat(2).map((cell) => nameKey(String(cell))));
}

export async function dataIn(area: Area, { workbook, run }: Reader, kind?: DataKind): Promise<Data> {
  const data = await survey(formatArea(area), { readRange: (address) => workbook.readRange(address), run }, kind);
  if ("contents" in data) return data;
  throw new Error(`Nothing was changed, since the data cannot be read. ${locatedError(data.call)?.message}`);
}

/** Those that the model never mentions, and that are something to hold. */
export function newcomersIn({ contents, bystanders }: Data, model: SheetCall): string[] {
  const used = namesUsedBy(model);
  const names = contents.named ? contents.assets.map(({ name }) => name) : [];
  return names.filter((name) => !used.has(nameKey(name)) && !bystanders.has(name));
}

/** Gives each a row, and says so. With `isLeftOut` the row only records that it is not wanted. */
export async function addNewcomers(table: AssetRows, all: readonly string[], isLeftOut = false): Promise<string[]> {
  const names = all.filter((name) => table.rowOf(name) === undefined);
  if (!names.length) return [];
  const budget = table.averageBudget;
  for (const name of names) {
    const r = await table.add(name);
    if (isLeftOut) await table.dropBudget(r);
    else if (budget) await table.set(r, "budget", budget);
  }
  const isParity = !isLeftOut && (await table.keepParity());
  const average =
    budget &&
    !isParity &&
    `a Budget of ${budget < 1 ? percent(Number(budget.toPrecision(3))) : short(budget, 3)}, the average`;
  const share = isLeftOut ? "a Budget of 0" : average || "an equal share of the risk";
  return [`${listOf(names, 8)} ${names.length > 1 ? "each get" : "gets"} a row, with ${share}.`];
}
