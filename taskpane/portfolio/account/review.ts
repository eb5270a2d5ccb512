// The account of a model, whichever of its formulas is selected.
import { jobOn } from "../../../functions/arguments";
import type { Outcome } from "../../../functions/call";
import { rebalance } from "../../../functions/formulas/rebalance";
import { hasAccount } from "../../../functions/model/holdings";
import type { SheetProblem } from "../../../functions/problem";
import type { AccountReview, ResultOf } from "../../../functions/result";
import type { Finding } from "../../../sheets/read";
import type { Holding } from "../../../src/account/review";
import { sum } from "../../../src/linalg/vector";
import { type Located, located } from "../../findings/located";
import type { Reader } from "../../subject/calls";
import type { SheetCall } from "../../subject/subject";
import { counted } from "../../ui/format";
import { amount } from "../figures";
import { newWarnings } from "../studies/study";

/** It has an `account` or an `error`. */
export interface Reviewed {
  account?: ResultOf<"account">;
  error?: Located;
  /** Those of the orders, which the formula itself does not give. */
  warnings: Finding[];
}

/** The problem of a formula that has an answer, if it holds an account. */
export function accountProblemOf({ outcome: { problem, result } }: SheetCall): SheetProblem | undefined {
  const isAnswered = result && !(result.kind === "check" && result.error);
  return problem && isAnswered && hasAccount(problem) ? problem : undefined;
}

export function reviewedIn(call: SheetCall, outcome: Outcome): Reviewed {
  const { result, error } = outcome;
  return {
    account: result?.kind === "account" ? result : undefined,
    error: error && located(call, error.parts ?? error.message, error.place),
    warnings: newWarnings(outcome, { call }),
  };
}

/** Undefined where the formula's model has no account. */
export async function reviewFor(call: SheetCall, { run }: Pick<Reader, "run">): Promise<Reviewed | undefined> {
  const problem = accountProblemOf(call);
  if (!problem) return undefined;
  return reviewedIn(call, call.name === rebalance.name ? call.outcome : await run(jobOn(rebalance, problem)));
}

export const driftOf = ({ weight, target }: Holding): number => weight - target;

export const isOutside = (holding: Holding): boolean => Math.abs(driftOf(holding)) > (holding.band ?? Infinity);

/** Purchases and sales, as a share of the account with its deposit. */
export function turnoverOf({ holdings, total, deposit }: AccountReview): number {
  return sum(holdings.map((holding) => Math.abs(holding.amount))) / (total + deposit);
}

/** To the cent, so that rounding gives nothing a sign. */
export function cashLeftOf({ cash, deposit }: AccountReview): string {
  return amount(Number((cash.value + deposit + cash.amount).toFixed(2)) + 0);
}

function bandText({ holdings, labels }: AccountReview): string {
  if (!holdings.some(({ value }) => value)) return "Nothing is held yet";
  if (holdings.every(({ band }) => band === undefined)) return "No band is set";
  const outside = labels.filter((_, i) => isOutside(holdings[i]));
  if (!outside.length) return "Every asset is in its band";
  if (outside.length === 1) return `${outside[0]} is outside its band`;
  return `${outside.length === 2 ? outside.join(" and ") : counted(outside.length, "asset")} are outside their bands`;
}

function ordersText({ holdings, isDue, deposit }: AccountReview): string {
  const count = holdings.filter(({ units }) => units).length;
  if (!count) return isDue ? "no order can bring it nearer" : "there is nothing to trade";
  const purpose = deposit > 0 ? "invest the deposit" : "meet the withdrawal";
  return `${counted(count, "order")} to ${isDue ? "place" : purpose}`;
}

/** In band or not, and what follows. */
export const standingOf = (account: AccountReview): string => `${bandText(account)}: ${ordersText(account)}.`;

export function worthOf({ total, pricedAt, deposit, holdings }: AccountReview): string {
  const isPriced = pricedAt && holdings.some(({ inMoney }) => !inMoney);
  const flow = deposit ? `, before a ${deposit > 0 ? "deposit" : "withdrawal"} of ${amount(Math.abs(deposit))}` : "";
  return `Worth ${amount(total)} ${isPriced ? `at the prices of ${pricedAt}` : "as typed"}${flow}.`;
}
