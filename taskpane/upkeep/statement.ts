// Fills a model's holdings and cash from a broker's statement.
import {
  addUpAccounts,
  Findings,
  messagesOf,
  nameKey,
  type Position,
  readStatement,
  unlessRefused,
} from "../../sheets/read";
import { formatArea, requireArea } from "../../sheets/workbook/address";
import { listOf } from "../../src/input";
import { sum } from "../../src/linalg/vector";
import { type Contents, contentsOf } from "../builder/contents";
import type { Searcher } from "../subject/search";
import type { SheetCall } from "../subject/subject";
import { amount, type Currencies, fillCash } from "./cash";
import { ledgerOf, rowsOfLedger } from "./ledger";
import { newWarnings, type Offer, offerOf } from "./models";
import { modelIn } from "./newcomers";
import { argumentAreas, meets } from "./references";
import { Rework } from "./rework";
import { AssetRows } from "./table";
import { areaOf } from "./upkeep";

type Measure = "quantity" | "value";

/** Further than this from the data's last, a price is another security's, or in another unit. */
const OTHER_PRICE = 0.2;

const sizeOf = ({ quantity = 0, price = 0, value }: Position, measure: Measure): number =>
  measure === "quantity" ? quantity : (value ?? quantity * price);
const priceOf = ({ price, quantity, value = 0 }: Position): number => price || (quantity ? value / quantity : 0);
const namesOf = (positions: readonly Position[]): string =>
  listOf(
    positions.map(({ name }) => String(name)),
    5,
  );

function rowFor(table: AssetRows, { name, identifiers }: Position): number | undefined {
  return [name, ...identifiers].map((one) => table.rowOf(one)).find((r) => r !== undefined);
}

function currenciesOf(table: AssetRows, positions: readonly Position[], measure: Measure, offer: Offer): Currencies {
  const fx = new Map<string, string>();
  const unconverted = new Map<string, Position[]>();
  for (const position of positions) {
    const [r, { currency }] = [rowFor(table, position), position];
    if (r === undefined || !currency) continue;
    const quote = String(table.cell(r, "fx"));
    if (quote && quote !== "1") fx.set(currency, quote);
    else unconverted.set(currency, [...(unconverted.get(currency) ?? []), position]);
  }
  if (measure === "value" && (fx.size || unconverted.size > 1))
    throw new Error(
      "Value is in the base currency, but the statement has others. Keep the holdings as a Quantity, with an FX.",
    );
  const each = [...unconverted].map(([currency, priced]) => `${currency} (${namesOf(priced)})`);
  if (each.length > 1)
    offer.doubts.push({
      message: `Prices are in ${listOf(each)}. Give an FX to those that are not in your own currency.`,
    });
  return { fx, unconverted: [...unconverted.keys()] };
}

function comparePrices(
  table: AssetRows,
  positions: readonly Position[],
  contents: Contents | undefined,
  offer: Offer,
): void {
  for (const position of positions) {
    const [r, price] = [rowFor(table, position), position.price];
    const last =
      r !== undefined && contents?.assets.find(({ name }) => nameKey(name) === nameKey(table.nameIn(r)))?.lastPrice;
    if (last && price && Math.abs(price / last - 1) > OTHER_PRICE)
      offer.doubts.push({
        message: `${position.name} is priced at ${amount(price)} here, but at ${amount(last)} in the data, which is used.`,
      });
  }
}

async function fillRows(
  table: AssetRows,
  positions: readonly Position[],
  measure: Measure,
  offer: Offer,
): Promise<void> {
  const other = measure === "quantity" ? "value" : "quantity";
  const absent: string[] = [];
  const byRow = positions.map((position) => ({ position, row: rowFor(table, position) }));
  for (const r of table.rows) {
    const own = byRow.filter(({ row }) => row === r).map(({ position }) => sizeOf(position, measure));
    const [before, after, inOther] = [table.number(r, measure), sum(own), table.number(r, other)];
    if (before === after && !inOther) continue;
    // A row has one or the other.
    if (inOther) await table.set(r, other, "");
    await table.set(r, measure, after);
    if (own.length)
      offer.changes.push(
        `${table.nameIn(r)}: ${inOther ? `a ${other} of ` : ""}${amount(inOther || before)} → ${amount(after)}`,
      );
    else absent.push(table.nameIn(r));
  }
  if (absent.length) offer.doubts.push({ message: `Not in the statement, and so set to 0: ${listOf(absent, 8)}.` });
}

/** Each gets a row with no budget, and so is sold. */
async function addToSell(
  table: AssetRows,
  positions: readonly Position[],
  measure: Measure,
  { fx, unconverted }: Currencies,
  hasBudgets: boolean,
): Promise<void> {
  for (const position of positions) {
    const { name, currency, multiplier = 1 } = position;
    const quote = currency && fx.get(currency);
    if ((currency && !quote && !unconverted.includes(currency)) || (multiplier && multiplier !== 1))
      throw new Error(`${name} needs an FX or a Multiplier. Give it a row yourself.`);
    const r = await table.add(String(name));
    if (hasBudgets) await table.dropBudget(r);
    await table.set(r, measure, sizeOf(position, measure));
    if (measure === "quantity") await table.set(r, "price", priceOf(position));
    if (quote) await table.set(r, "fx", quote);
  }
}

/** Undefined where the cells are no statement of this model's assets. `strangers` are the holdings that it lacks. */
export async function offerStatement(
  root: SheetCall,
  address: string,
  reader: Searcher,
  sellsStrangers = false,
): Promise<(Offer & { strangers: number }) | undefined> {
  const [model, area] = [modelIn(root), requireArea(address)];
  if (!model) return undefined;
  const rework = new Rework(reader, await reader.workbook.findFormulas());
  if (argumentAreas(rework.formulas).some((read) => meets(read, area))) return undefined;
  const { problem } = model.outcome;
  const assets = areaOf(model, "assets");
  const own = assets && (await AssetRows.read(rework, assets, problem?.labels ?? []));
  const ledger = own?.has("quantity") || own?.has("value") ? undefined : ledgerOf(model, rework.formulas);
  const table = ledger ? await rowsOfLedger(rework, ledger) : own;
  if (!table) return undefined;

  const cells = await reader.workbook.readRange(formatArea(area));
  const findings = new Findings();
  const statement = unlessRefused(() =>
    readStatement(
      cells,
      table.rows.map((r) => table.nameIn(r)),
      findings,
    ),
  );
  const lines = statement?.positions.filter(({ quantity, value }) => (quantity ?? value) !== undefined) ?? [];
  if (!statement || !lines.some((position) => rowFor(table, position) !== undefined)) return undefined;

  let strangers: Position[] = [];
  const offer = await offerOf(async (offer) => {
    const positions = addUpAccounts(lines);
    const isByValue =
      table.has("value") && (!table.has("quantity") || (table.uses("value") && !table.uses("quantity")));
    const measure = isByValue || positions.some(({ quantity }) => quantity === undefined) ? "value" : "quantity";
    if (ledger && !table.has(measure))
      throw new Error("The holdings are quantities, and the statement has none. Select its column of quantities too.");
    offer.doubts.push(...messagesOf(findings.all, "warning").map((message) => ({ message })));
    strangers = positions.filter((position) => rowFor(table, position) === undefined && sizeOf(position, measure));
    const currencies = currenciesOf(table, positions, measure, offer);
    comparePrices(table, positions, problem && contentsOf(problem.data), offer);
    await fillRows(table, positions, measure, offer);
    if (sellsStrangers) await addToSell(table, strangers, measure, currencies, !ledger);
    if (strangers.length)
      offer.doubts.push({
        message: `Not in the model, and so ${sellsStrangers ? "to be sold" : "not counted"}: ${namesOf(strangers)}.`,
      });
    await fillCash({ rework, model, ledger }, statement.cash, currencies, offer);
    const plan = await rework.tried(root);
    offer.doubts.push(...newWarnings(root, plan.trial));
    return plan;
  });
  return { ...offer, strangers: strangers.length };
}
