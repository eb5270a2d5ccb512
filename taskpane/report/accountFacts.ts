// What a model says of its currencies, its futures and its account, for "What was asked".
import { hasAccount } from "../../functions/model/holdings";
import { departuresOf, SETTING_KEYS, SETTINGS } from "../../functions/model/settings";
import type { SheetProblem } from "../../functions/problem";
import { assetName, listOf } from "../../src/input";

export const OF_THE_ACCOUNT = SETTING_KEYS.filter((key) => ["account", "trading"].includes(SETTINGS[key].needs ?? ""));

const MOST_NAMED = 8;

function currenciesText({ terms: { fx = [], names } }: SheetProblem): string | undefined {
  const rates = [...new Set(fx)].filter(Boolean);
  const convertedBy = (rate: unknown): string[] => fx.flatMap((own, i) => (own === rate ? assetName(names, i) : []));
  const each = rates.map((rate) => `${listOf(convertedBy(rate), MOST_NAMED)} by ${rate}`);
  return rates.length ? `Converted to the base currency, unhedged: ${each.join("; ")}.` : undefined;
}

function futuresText({ terms: { multiplier = [], names } }: SheetProblem): string | undefined {
  const each = Array.from(multiplier).flatMap((size, i) => (size ? `${assetName(names, i)} (multiplier ${size})` : []));
  return each.length ? `${listOf(each, MOST_NAMED)}. Futures take no cash, and earn excess returns.` : undefined;
}

export function accountFactsOf(problem: SheetProblem): Record<string, string | undefined> {
  const { strategies, accepted = [] } = problem;
  return {
    Currencies: currenciesText(problem),
    Futures: futuresText(problem),
    Account: hasAccount(problem) ? departuresOf(strategies[0], OF_THE_ACCOUNT).join(" ") : undefined,
    "Warnings accepted": accepted.length ? `${accepted.map(({ text }) => text).join("; ")}.` : undefined,
  };
}
