// The trades that reach a portfolio: its account's orders, those of a TRADES formula, or else the changes in weight.
import { trades as TRADES } from "../../functions/formulas/decisions";
import type { Weighting } from "../../functions/result";
import { nameKey } from "../../sheets/read";
import { formatArea, requireArea } from "../../sheets/workbook/address";
import { listOf } from "../../src/input";
import { sum } from "../../src/linalg/vector";
import { locatedError, locatedFindings } from "../findings/located";
import { reviewFor } from "../portfolio/account/review";
import { placesOf, weightingIn } from "../portfolio/feeds";
import { movesOf, type WeightChange } from "../portfolio/holdings";
import type { PortfolioView } from "../portfolio/view";
import { type Absent, AMOUNT, numbersIn, percentFor } from "../print/exhibit";
import type { Reader } from "../subject/calls";
import { callsOf, type Searcher } from "../subject/search";
import type { SheetCall } from "../subject/subject";
import { percent } from "../ui/format";
import type { Trades } from "./contents";
import { amountFormat, signed, unitsFormat } from "./formats";
import { largestFirst } from "./holdings";
import { ofAccount } from "./orders";

const SAME_WEIGHT = 1e-9;

function isSameTarget(target: Weighting, portfolio: Weighting): boolean {
  const places = placesOf(portfolio.names, target.names);
  // Position tells only where the portfolio's assets have no names of their own.
  const isByName = portfolio.names.some((name, i) => nameKey(target.names[places[i]] ?? "") === nameKey(name));
  if (!isByName && portfolio.names.some((name, i) => name !== `Asset ${i + 1}`)) return false;
  const isClose = (a: number, b = 0): boolean => Math.abs(a - b) <= SAME_WEIGHT;
  const matched = new Set(places);
  return (
    portfolio.weights.every((weight, i) => isClose(weight, target.weights[places[i]])) &&
    target.weights.every((weight, k) => matched.has(k) || isClose(weight))
  );
}

/** A formula with no answer has no target on record, but the call that feeds it has. */
function reaches(call: SheetCall, portfolio: PortfolioView): boolean {
  const target = weightingIn(call) ?? call.sources.weights?.call?.outcome.result?.weighting;
  return target !== undefined && isSameTarget(target, portfolio);
}

/** In Build's first layout, it stands to the left of the cash for as long as that is not the analyst's own. */
const TRIAL_SUM = "Trial sum";

/** Whether it invests the sum with which Build started such a sheet, which is nobody's money. */
async function isTrial({ sources }: SheetCall, { workbook }: Reader): Promise<boolean> {
  const cash = sources.cash?.address && requireArea(sources.cash.address);
  if (!cash || cash.column === 0) return false;
  const [[label]] = await workbook.readRange(formatArea({ ...cash, column: cash.column - 1, rows: 1, columns: 1 }));
  return label === TRIAL_SUM;
}

function ofFormula(trades: SheetCall, remarks: string): Trades | Absent {
  const { address, outcome } = trades;
  if (outcome.result?.kind !== "trades")
    return { absent: `The TRADES formula in ${address} has no answer. ${locatedError(trades)?.message}`, failed: true };
  const { orders, cash, inMoney } = outcome.result;
  const formatOf = (key: "units" | "quantity"): string =>
    inMoney ? AMOUNT : unitsFormat(orders.map((order) => order[key]));
  const rows = orders.map(({ name, units, amount, quantity, weight }) => [
    String(name),
    units,
    amount,
    quantity,
    weight,
  ]);
  return {
    title: "Trades",
    noun: "trade",
    table: {
      headings: ["Asset", "Units", "Amount", "New quantity", "New weight"],
      rows: largestFirst(rows, 2),
      formats: [
        signed(formatOf("units")),
        signed(amountFormat(orders.map(({ amount }) => amount))),
        formatOf("quantity"),
        percentFor(orders.length),
      ],
      total: ["Cash", "", cash.change, cash.left, cash.weight],
    },
    // Units of different assets do not add up.
    summed: [2, 4],
    caption: `From the formula in ${address}. Plus is a purchase, and minus a sale.${remarks}`,
    warnings: locatedFindings(trades, "warning").map(({ message }) => message),
  };
}

function ofCurrent({ moves, turnover }: { moves: WeightChange[]; turnover: number }, remarks: string): Trades {
  const rows = moves.map(({ name, current, target }) => [name, current, target, target - current]);
  const format = percentFor(rows.length);
  const summed = [1, 2, 3];
  return {
    title: "Changes in weight",
    noun: "change",
    table: {
      headings: ["Asset", "Current", "Target", "Change"],
      rows: largestFirst(rows, 3),
      formats: [format, format, signed(format)],
      // Rounding would give the total change a sign.
      total: ["Total", ...summed.map((column) => Number(sum(numbersIn(rows, column)).toFixed(12)) + 0)],
      bars: [3],
    },
    summed,
    caption: `Current against target weights. Purchases and sales add up to ${percent(turnover)} of the portfolio.${remarks}`,
    warnings: [],
  };
}

/** `source` says where they come from, in a few words. */
export type FoundTrades = (Trades & { source: string }) | Absent;

export async function tradesFor(call: SheetCall, portfolio: PortfolioView, reader: Searcher): Promise<FoundTrades> {
  if (portfolio.asOf) return { absent: "These are a simulation's last weights, and no target to trade to." };
  const reviewed = await reviewFor(call, reader);
  if (reviewed) return { ...ofAccount(call, reviewed), source: "The account's value, drift and orders." };
  const isOwn = call.name === TRADES.name;
  const { calls, unread } = isOwn ? { calls: [call], unread: [] } : await callsOf(TRADES.name, reader);
  const found = calls.filter((one) => isOwn || reaches(one, portfolio));
  const areTrials = await Promise.all(found.map((one) => isTrial(one, reader)));
  const real = found.filter((_, k) => !areTrials[k]);
  const [first, ...rest] = real.sort((a, b) => Number(!a.outcome.value) - Number(!b.outcome.value));
  const others = [...new Set(rest.map(({ address }) => address))].filter((address) => address !== first.address);
  const remarks = [
    others.length ? ` Other trades to the same weights are in ${listOf(others)}.` : "",
    unread.length ? ` TRADES in ${listOf(unread)} shows no result that could be confirmed, and is left out.` : "",
  ].join("");
  if (first) return { ...ofFormula(first, remarks), source: `From the formula in ${first.address}.` };
  const moves = movesOf(portfolio);
  if (moves) return { ...ofCurrent(moves, remarks), source: "Current against target weights." };
  const remedy = found.length
    ? `The trades in ${found[0].address} invest a trial sum: type your holdings or cash beside them.`
    : "Add a RISKBUDGET.TRADES formula on these weights, or a column Current to a model's assets.";
  return { absent: `No holdings are given. ${remedy}${remarks}` };
}
