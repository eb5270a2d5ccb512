// What has gone out of date around a formula, and bringing it all up to date at once.
import { nameKey } from "../../sheets/read";
import { type Area, requireArea } from "../../sheets/workbook/address";
import { listOf, short } from "../../src/input";
import { contentsOf } from "../builder/contents";
import type { Located } from "../findings/located";
import type { Searcher } from "../subject/search";
import { failureIn, type SheetCall } from "../subject/subject";
import { counted } from "../ui/format";
import { ledgerOf, rowsOfLedger, stalePrices, updateLedger } from "./ledger";
import { addNewcomers, dataIn, excusedBy, isNoAsset, modelIn, namesUsedBy, newcomersIn } from "./newcomers";
import { type Input, inputsOf, type Outgrowth, outgrowthsOf } from "./outgrown";
import { argumentAreas, cellsOf, isSameArea } from "./references";
import { Rework, type Reworked } from "./rework";
import { AssetRows } from "./table";

export interface Upkeep {
  outgrowths: Outgrowth[];
  /** Columns of the data, or beside it, that have no row in `assets`. */
  newcomers: string[];
  hasStalePrices: boolean;
  /** Each takes away the green tick. */
  warnings: Located[];
}

export function areaOf(call: SheetCall | undefined, argument: string): Area | undefined {
  const address = call?.sources[argument]?.address;
  return address ? requireArea(address) : undefined;
}

async function unlistedIn(model: SheetCall, reader: Searcher): Promise<string[]> {
  const { problem, places } = model.outcome;
  const [area, used] = [areaOf(model, "data"), namesUsedBy(model)];
  if (!problem || !places?.assets || !area) return [];
  const others = (problem.data.labels ?? []).filter((name) => !used.has(nameKey(name)) && !isNoAsset(String(name)));
  // A table that lists no more than half of the data is a choice among it.
  if (!others.length || others.length >= problem.columns.length) return [];
  const excused = await excusedBy(model, reader);
  if (others.every((name) => excused.has(nameKey(name)))) return [];
  return newcomersIn(await dataIn(area, reader, problem.data.kind), model).filter(
    (name) => !excused.has(nameKey(name)),
  );
}

async function priceWarning(model: SheetCall, rework: Rework): Promise<Located | undefined> {
  const [ledger, data] = [ledgerOf(model, rework.formulas), model.outcome.problem?.data];
  const table = ledger && data?.kind === "prices" && (await rowsOfLedger(rework, ledger));
  if (!table) return undefined;
  const stale = await stalePrices(rework, table, contentsOf(data));
  if (!stale.length) return undefined;
  const { row, typed, last } = stale.reduce((a, b) =>
    Math.abs(b.typed / b.last - 1) > Math.abs(a.typed / a.last - 1) ? b : a,
  );
  return {
    message: `holdings: the trades use ${counted(stale.length, "price")} other than the data's last. ${table.nameIn(row)} is ${short(typed, 6)}, not ${short(last, 6)}.`,
    address: table.addressOf(row, "price"),
  };
}

export async function upkeepOf(root: SheetCall, reader: Searcher): Promise<Upkeep> {
  const formulas = await reader.workbook.findFormulas();
  const model = modelIn(root);
  const inputs: Input[] = inputsOf(root);
  const holdings = model && ledgerOf(model, formulas)?.area;
  if (holdings && !inputs.some(({ area }) => isSameArea(area, holdings)))
    inputs.push({ argument: "holdings", text: cellsOf(holdings), area: holdings });
  const others = argumentAreas(formulas);
  const outgrowths = (await Promise.all(inputs.map((input) => outgrowthsOf(input, reader.workbook, others)))).flat();
  const unlisted = model ? await unlistedIn(model, reader) : [];
  const ofPrices = model && (await priceWarning(model, new Rework(reader, formulas)));

  const warnings: Located[] = outgrowths.flatMap(({ message, address, isWarning }) =>
    isWarning ? { message, address } : [],
  );
  if (unlisted.length)
    warnings.push({
      message: `data: ${listOf(unlisted, 3)} ${unlisted.length > 1 ? "have" : "has"} no row in assets, and so no weight.`,
      address: model?.sources.assets?.address,
    });
  if (ofPrices) warnings.push(ofPrices);
  const used = model?.sources.assets && namesUsedBy(model);
  const beside = outgrowths.flatMap(({ series = [] }) => series.filter((name) => used && !used.has(nameKey(name))));
  return { outgrowths, newcomers: [...unlisted, ...beside], hasStalePrices: Boolean(ofPrices), warnings };
}

/** New prices leave the holdings' own behind, and a new asset needs its rows, so those follow in the same step. */
async function followData(rework: Rework, model: SheetCall, upkeep: Upkeep, isLeftOut: boolean): Promise<string[]> {
  const [area, assets] = [areaOf(model, "data"), areaOf(model, "assets")];
  const hasLedger = ledgerOf(model, rework.formulas);
  if (!area || !(hasLedger || upkeep.newcomers.length)) return [];
  const data = await dataIn(rework.now(area), rework.reader, model.outcome.problem?.data.kind);
  const names = data.contents.assets.map(({ name }) => name);
  const table = assets && (await AssetRows.read(rework, assets, names));
  const offered = new Set(upkeep.newcomers.map(nameKey));
  const newcomers = newcomersIn(data, model).filter((name) => offered.has(nameKey(name)));
  const added = table ? await addNewcomers(table, newcomers, isLeftOut) : [];
  const listed = table ? names.filter((name) => table.rowOf(name) !== undefined) : names;
  return [...added, ...(await updateLedger(rework, model, data.contents, listed))];
}

/** `isLeftOut` gives new assets no budget. */
export async function planUpkeep(
  root: SheetCall,
  upkeep: Upkeep,
  reader: Searcher,
  isLeftOut = false,
): Promise<Reworked & { done: string }> {
  const rework = new Rework(reader, await reader.workbook.findFormulas());
  const moves = upkeep.outgrowths.flatMap(({ move }) => move ?? []);
  for (const { from, to } of moves) rework.cover(from, to);
  const model = modelIn(root);
  const followed = model ? await followData(rework, model, upkeep, isLeftOut) : [];
  for (const { from, spare } of moves) if (spare) await rework.addSpareRows(from, spare);
  const ranges = [...new Set(moves.map(({ from }) => cellsOf(rework.now(from))))];
  const read = ranges.length ? [`The formulas now read ${listOf(ranges)}.`] : [];
  return { ...(await rework.tried(root, Boolean(failureIn(root)))), done: [...read, ...followed].join(" ") };
}
