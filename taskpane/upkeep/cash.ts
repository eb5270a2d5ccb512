// A statement's cash in the model's base currency, and the cell that takes it.
import { columnNamed } from "../../functions/problem";
import { SETTINGS } from "../../functions/model/settings";
import type { CashLine } from "../../sheets/read";
import { type Area, formatArea } from "../../sheets/workbook/address";
import { areasIn } from "../../sheets/workbook/reference";
import { formulaOf } from "../../sheets/workbook/workbook";
import { quoteOf } from "../../src/history/exchange";
import { lastPrice } from "../../src/history/history";
import { listOf } from "../../src/input";
import type { SheetCall } from "../subject/subject";
import type { Ledger } from "./ledger";
import type { Offer } from "./models";
import type { Rework } from "./rework";
import { areaOf } from "./upkeep";

/** What the model's rows say of the statement's currencies. */
export interface Currencies {
  /** Those of assets with no FX. More than one is a fault. */
  unconverted: string[];
  /** The FX of each of the others. */
  fx: Map<string, string>;
}

export const amount = (value: number): string => value.toLocaleString("en", { maximumFractionDigits: 6 });

function lastRate(model: SheetCall, fx: string): number | undefined {
  const { problem } = model.outcome;
  if (problem?.data.kind !== "prices") return undefined;
  const { series, isInverse } = quoteOf(fx);
  const column = columnNamed(problem.data, series);
  const rate = column < 0 ? undefined : lastPrice(problem.data.history, column, problem.strategies[0].to);
  return rate && isInverse ? 1 / rate : rate;
}

/** Undefined where some of it cannot be converted: a part would pass for the whole. */
function totalOf(
  lines: readonly CashLine[],
  { unconverted, fx }: Currencies,
  model: SheetCall,
  offer: Offer,
): number | undefined {
  const held = lines.filter((line) => line.amount);
  const unrated = [...new Set(held.flatMap(({ currency }) => (currency && !fx.has(currency) ? currency : [])))];
  const bases = unconverted.length ? unconverted : unrated;
  const rateOf = (currency?: string): number | undefined => {
    if (!currency || (bases.length === 1 && currency === bases[0])) return 1;
    const quote = fx.get(currency);
    return quote ? lastRate(model, quote) : undefined;
  };
  const unknown = held.filter(({ currency }) => !rateOf(currency));
  if (!unknown.length) {
    const foreign = held
      .filter(({ currency }) => rateOf(currency) !== 1)
      .map((line) => `${amount(line.amount)} ${line.currency}`);
    if (foreign.length) offer.changes.push(`The cash counts ${listOf(foreign)} at the data's last rate.`);
    return Math.round(100 * held.reduce((total, line) => total + line.amount * (rateOf(line.currency) ?? 0), 0)) / 100;
  }
  const amounts = listOf(unknown.map((line) => `${amount(line.amount)} ${line.currency}`));
  offer.doubts.push({
    message: `No FX gives the rate for ${amounts}, so cash stays as it is. Type its total yourself.`,
  });
  return undefined;
}

/** A TRADES may read its cash through a formula, which passes on the one cell that is typed. */
async function ledgerCell({ reader }: Rework, cash: Area): Promise<Area | undefined> {
  const cell = await reader.workbook.readCell(formatArea(cash));
  const formula = formulaOf(cell);
  if (!formula) return cash;
  const cells = areasIn(formula, cell.address).filter(({ rows, columns }) => rows * columns === 1);
  const passesOn = /^=IF\(.*, ?\$?[A-Z]+\$?\d+\)$/.test(formula);
  return passesOn && new Set(cells.map(formatArea)).size === 1 ? cells[0] : cash;
}

async function putSetting(rework: Rework, model: SheetCall, total: number): Promise<unknown> {
  const [area, places] = [areaOf(model, "settings"), model.outcome.places?.settings];
  if (!area || !places) throw new Error("The model has no range of settings, to take the cash. Give its formula one.");
  const row = places.rows.cash ?? places.free[0] ?? places.height;
  if (row === places.height) await rework.addLine(area, "below", "the cash");
  if (places.rows.cash === undefined) rework.put(area, row, places.names, SETTINGS.cash.name);
  rework.put(area, row, places.values, total);
  return model.outcome.problem?.strategies[0].cash;
}

export async function fillCash(
  { rework, model, ledger }: { rework: Rework; model: SheetCall; ledger?: Ledger },
  lines: readonly CashLine[],
  currencies: Currencies,
  offer: Offer,
): Promise<void> {
  if (!lines.length) return void offer.changes.push("The statement shows no cash, so that stays as it is.");
  const total = totalOf(lines, currencies, model, offer);
  if (total === undefined) return;
  const cell = ledger?.cash && (await ledgerCell(rework, ledger.cash));
  if (ledger && !cell) return void offer.doubts.push({ message: `Give TRADES the cash yourself: ${amount(total)}.` });
  if (cell) rework.put(cell, 0, 0, total);
  const before = cell
    ? (await rework.reader.workbook.readCell(formatArea(cell))).value
    : await putSetting(rework, model, total);
  if (Number(before ?? 0) !== total) offer.changes.push(`Cash: ${amount(Number(before) || 0)} → ${amount(total)}`);
  const deposit = model.outcome.problem?.strategies[0].deposit;
  if (deposit)
    offer.doubts.push({ message: `deposit is still ${amount(deposit)}. Clear it, if the statement's cash has it.` });
}
