// The orders of a model's account, as REBALANCE gives them.
import type { AccountReview } from "../../functions/result";
import { located } from "../findings/located";
import { cashLeftOf, driftOf, type Reviewed, standingOf, worthOf } from "../portfolio/account/review";
import { type Absent, COUNT, PERCENT, percentFor } from "../print/exhibit";
import type { Headline } from "../print/write";
import type { SheetCall } from "../subject/subject";
import type { Trades } from "./contents";
import { amountFormat, signed, unitsFormat } from "./formats";
import { largestFirst } from "./holdings";

function headlinesOf({ holdings, total }: AccountReview): Headline[] {
  const drift = holdings.map(driftOf).reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
  return [
    { label: "Account value", entry: Math.round(total), format: COUNT },
    { label: "Largest drift", entry: drift, format: signed(PERCENT) },
    { label: "Orders", entry: holdings.filter(({ units }) => units).length, format: COUNT },
  ];
}

export function ofAccount(call: SheetCall, { account, error, warnings }: Reviewed): Trades | Absent {
  if (!account) return { absent: `There are no orders. ${error?.message}`, failed: true };
  const { holdings, labels, cash } = account;
  const rows = holdings.flatMap((holding, i) => {
    const { value, target, inMoney, units, amount, newWeight } = holding;
    return value || target
      ? [[String(labels[i]), value, driftOf(holding), inMoney ? "" : units, amount, newWeight]]
      : [];
  });
  const share = percentFor(rows.length);
  const units = unitsFormat(holdings.flatMap((holding) => (holding.inMoney ? [] : holding.units)));
  const futures = holdings.some(({ isFuture }) => isFuture) ? " Futures take no cash." : "";
  return {
    title: "The account and its orders",
    noun: "position",
    table: {
      headings: ["Asset", "Value", "Drift", "Units", "Amount", "New weight"],
      rows: largestFirst(largestFirst(rows, 2), 4),
      formats: [COUNT, signed(share), signed(units), signed(amountFormat(holdings.map(({ amount }) => amount))), share],
      total: ["Cash", cash.value, cash.weight - cash.target, "", cash.amount, cash.newWeight],
    },
    // Units of different assets do not add up.
    summed: [1, 2, 4, 5],
    caption: `${standingOf(account)} ${worthOf(account)} Cash left: ${cashLeftOf(account)}. Drift is the weight held less its target. Plus is a purchase, and minus a sale, before costs.${futures}`,
    warnings: warnings.map((one) => located(call, one.parts ?? one.message, one).message),
    headlines: headlinesOf(account),
  };
}
