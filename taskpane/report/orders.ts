// The orders of a model's account, as REBALANCE gives them.
import { located } from "../findings/located";
import { cashLeftOf, driftOf, type Reviewed, standingOf, worthOf } from "../portfolio/account/review";
import { AMOUNT, percentFor, stacked } from "../print/layout";
import type { Absent } from "../print/page";
import type { SheetCall } from "../subject/subject";
import type { Trades } from "./contents";
import { signed, unitsFormat } from "./formats";
import { largestFirst, othersName, totalOf } from "./holdings";

export function ofAccount(call: SheetCall, { account, error, warnings }: Reviewed): Trades | Absent {
  if (!account) return { absent: `There are no orders. ${error?.message}`, failed: true };
  const { holdings, labels, cash } = account;
  const rows = holdings.flatMap((holding, i) => {
    const { value, target, inMoney, units, amount, newWeight } = holding;
    return value || target ? [[labels[i], value, driftOf(holding), inMoney ? "" : units, amount, newWeight]] : [];
  });
  const share = percentFor(rows.length);
  const units = unitsFormat(holdings.flatMap((holding) => (holding.inMoney ? [] : holding.units)));
  const futures = holdings.some(({ isFuture }) => isFuture) ? " Futures take no cash." : "";
  return {
    table: {
      headings: ["Asset", "Value", "Drift", "Units", "Amount", "New weight"].map(stacked),
      rows: largestFirst(rows, 4),
      formats: [AMOUNT, signed(share), signed(units), signed(AMOUNT), share],
      total: ["Cash", cash.value, cash.weight - cash.target, "", cash.amount, cash.newWeight],
    },
    // Units of different assets do not add up.
    others: (rest) => [othersName(rest), totalOf(rest, 1), totalOf(rest, 2), "", totalOf(rest, 4), totalOf(rest, 5)],
    caption: `${standingOf(account)} ${worthOf(account)} Cash left: ${cashLeftOf(account)}. Plus is a purchase, and minus a sale.${futures}`,
    warnings: warnings.map((one) => located(call, one.parts ?? one.message, one).message),
  };
}
