// Points a model at other data. Its budgets, limits and holdings stay with their names.
import { nameKey } from "../../sheets/read";
import { formatArea, requireArea, splitAddress } from "../../sheets/workbook/address";
import type { Cell } from "../../sheets/workbook/workbook";
import { listOf, short } from "../../src/input";
import { type Contents, contentsOf } from "../builder/contents";
import { roomFor } from "../builder/room";
import type { Data } from "../builder/survey";
import { withNamesAt } from "../builder/watches";
import { located } from "../findings/located";
import type { Searcher } from "../subject/search";
import type { SheetCall } from "../subject/subject";
import { updateLedger } from "./ledger";
import { modelKeyOf, newWarnings, type Offer, offerOf } from "./models";
import { addNewcomers, modelIn, newcomersIn } from "./newcomers";
import { areaAt, isInside, meets } from "./references";
import { Rework } from "./rework";
import { AssetRows } from "./table";
import { areaOf } from "./upkeep";

const namesIn = (contents?: Contents): string[] => (contents?.named ? contents.assets.map(({ name }) => name) : []);
const without = (names: readonly string[], others: readonly string[]): string[] => {
  const keys = new Set(others.map(nameKey));
  return names.filter((name) => !keys.has(nameKey(name)));
};

/** Another model may read the same data, and so may the plain formulas on its sheets. They stay as they are. */
function sparing(model: SheetCall, formulas: readonly Cell[]): (cell: Cell) => boolean {
  const own = modelKeyOf(formulas.find(({ address }) => address === model.address) ?? formulas[0]);
  const sheetOf = ({ address }: Cell): string | undefined => splitAddress(address).sheet;
  const keysOn = (cell: Cell): string[] =>
    formulas.flatMap((other) => (sheetOf(other) === sheetOf(cell) && modelKeyOf(other)) || []);
  return (cell) => {
    const key = modelKeyOf(cell);
    const keys = key ? [key] : keysOn(cell);
    return keys.length > 0 && !keys.includes(own ?? "");
  };
}

/** Says which limits name these assets, or a group of them alone, and gives the assets that such limits need. */
function pointOutLimits(model: SheetCall, gone: readonly string[], offer: Offer): Set<string> {
  const { names = [], limits = [] } = model.outcome.problem?.terms ?? {};
  const keys = new Set(gone.map(nameKey));
  const needed = limits.flatMap(({ coefficients, label, place }) => {
    const members = Array.from(names, String).filter((_, i) => coefficients[i]);
    if (!members.length || !members.every((name) => keys.has(nameKey(name)))) return [];
    offer.doubts.push(located(model, `The limit ${label} is on nothing that the new data has.`, place));
    return members.map(nameKey);
  });
  return new Set(needed);
}

/** One that is held, or that a limit needs, keeps a row with no budget. With no history, that row needs its price. */
async function retire(
  table: AssetRows,
  gone: readonly string[],
  model: SheetCall,
  old: Contents | undefined,
  offer: Offer,
): Promise<void> {
  const limited = pointOutLimits(model, gone, offer);
  const cleared: string[] = [];
  for (const name of gone) {
    const r = table.rowOf(name) ?? -1;
    const isHeld = (["quantity", "value", "current"] as const).some((key) => table.number(r, key));
    if (!isHeld && !limited.has(nameKey(name))) {
      table.clear(r);
      cleared.push(name);
      continue;
    }
    const last = old?.assets.find((asset) => nameKey(asset.name) === nameKey(name))?.lastPrice;
    const price = table.number(r, "price") || last;
    if (!price && !table.number(r, "value"))
      throw new Error(
        `${name} is not in the new data, and has no last price. Type its Price, or clear its row${isHeld ? "" : " and its limit"}.`,
      );
    await table.dropBudget(r);
    if (price && !table.number(r, "value")) await table.set(r, "price", price);
    const kept = isHeld
      ? `is still held, so its row stays${price ? ` at ${short(price, 6)}` : ""}, to be sold`
      : "keeps its row";
    offer.changes.push(`${name} has gone. It loses its budget, and ${kept}.`);
  }
  if (cleared.length)
    offer.changes.push(
      `${listOf(cleared, 8)} ${cleared.length > 1 ? "have gone, and lose their rows" : "has gone, and loses its row"}.`,
    );
}

function followKind(rework: Rework, model: SheetCall, { kind }: Contents, offer: Offer): void {
  const { problem, places } = model.outcome;
  if (!problem || problem.data.kind === kind) return;
  offer.doubts.push({ message: `The model's data is ${problem.data.kind}, and this is read as ${kind}.` });
  const [settings, row] = [areaOf(model, "settings"), places?.settings.rows.data];
  if (settings && places && row !== undefined && problem.strategies[0].data)
    rework.put(settings, row, places.settings.values, kind);
}

/** Undefined where the table is the model's own, or has none of its assets. */
export async function offerDownload(root: SheetCall, data: Data, reader: Searcher): Promise<Offer | undefined> {
  const model = modelIn(root);
  const from = areaOf(model, "data");
  if (!model || !from) return undefined;
  const formulas = await reader.workbook.findFormulas();
  const rework = new Rework(reader, formulas, sparing(model, formulas));
  const { problem } = model.outcome;
  const [to, assets, old] = [requireArea(data.address), areaOf(model, "assets"), problem && contentsOf(problem.data)];
  const names = namesIn(data.contents);
  const table = assets && (await AssetRows.read(rework, assets, [...names, ...namesIn(old)]));
  const listed = table ? table.rows.map((r) => table.nameIn(r)) : namesIn(old);
  const missing = without(listed, names);
  // A holding that was retired a month ago has not gone again.
  const gone = table ? missing.filter((name) => !table.isRetired(table.rowOf(name) ?? -1)) : missing;
  const isOwn = meets(to, from);
  if (missing.length === listed.length || (isOwn && !gone.length)) return undefined;

  return offerOf(async (offer) => {
    if (!isInside(to, from)) {
      const text = model.sources.data?.text;
      if (!areaAt(text, model.address)) throw new Error(`The model reads ${text}. Point that at ${formatArea(to)}.`);
      const { area, names: line } = await roomFor(data, reader.workbook);
      rework.point(from, (await rework.mayHaveSpare(from)) ? area : to);
      if (line) rework.rewrite((formula) => withNamesAt(formula, line));
    }
    const [before, after] = [old?.span?.[1], data.contents.span?.[1]];
    if (before && after && after < before)
      offer.doubts.push({ message: `It ends on ${after}, before the model's data does, on ${before}.` });
    followKind(rework, model, data.contents, offer);
    const came = without(table ? newcomersIn(data, model) : names, namesIn(old));
    if (table) {
      await retire(table, gone, model, old, offer);
      offer.changes.push(...(await addNewcomers(table, came)));
      if (gone.length) await table.keepParity();
    } else {
      if (gone.length) offer.changes.push(`Gone: ${listOf(gone, 8)}.`);
      if (came.length) offer.changes.push(`New, with an equal share of the risk: ${listOf(came, 8)}.`);
    }
    const back = old ? without(without(listed, missing), namesIn(old)) : [];
    for (const name of back)
      offer.doubts.push({ message: `${name} is back in the data. To hold it, give it a Budget and clear its Price.` });
    if (!gone.length && !came.length && !back.length) offer.changes.push("The assets are the same.");
    const wanted = table ? names.filter((name) => table.rowOf(name) !== undefined) : names;
    offer.changes.push(...(await updateLedger(rework, model, data.contents, wanted)));
    const plan = await rework.tried(root);
    offer.doubts.push(...newWarnings(root, plan.trial));
    return plan;
  });
}
