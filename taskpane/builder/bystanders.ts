// Columns that come with a download but are nothing to hold: a cash rate, a yield, an exchange rate, the index of the others.
import { type Finding, Phrases } from "../../sheets/read";
import { median } from "../../src/linalg/vector";
import type { Asset } from "./contents";

const RISK_FREE = new Phrases(
  "risk free, riskfree, riskless, cash rate, money market, t bill, t bills, tbill, tbills, libor, euribor, sofr, sonia, fed funds",
);
/** These are also the tickers of banks. */
const CASH = new Phrases("cash, rf, rfr");
/** Only as the whole name: vendors call anything an index, as in "SPX Index". */
const INDEX = new Phrases("index, market, market index, mkt, bench, bmk, portfolio");
const BENCHMARK = new Phrases("benchmark");

const CURRENCY =
  "(USD|EUR|GBP|JPY|CHF|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|RON|TRY|ILS|ZAR|AED|SAR|CNY|CNH|HKD|SGD|TWD|KRW|INR|IDR|THB|MYR|PHP|BRL|MXN|CLP|COP)";
/** EURUSD or EUR/USD, with or without a vendor's ending; or one currency with such an ending, as in JPY=X. */
const ENDING = "(=X?| Curncy)";
const PAIR = new RegExp(`^${CURRENCY}([ /._-]?${CURRENCY}${ENDING}?|${ENDING})$`, "i");

export const isExchangeRate = (name: string): boolean => PAIR.test(name);

const [AS_CASH, AS_INDEX] = ["cash or a risk-free rate", "a benchmark or an index"];
const REASONS = { cash: AS_CASH, yield: "a yield", mix: AS_INDEX };

/** A share's volatility is within this factor of the others'. Cash is calmer, and a rate taken for a price wilder. */
const ORDINARY = 4;

function reasonFor(
  { name, volatility = NaN }: Asset,
  typical: number,
  findings: readonly Finding[],
): string | undefined {
  const isOrdinary = volatility > typical / ORDINARY && volatility < typical * ORDINARY;
  if (RISK_FREE.isIn(name) || (CASH.is(name) && !isOrdinary)) return AS_CASH;
  if (isExchangeRate(name)) return "an exchange rate";
  if (INDEX.is(name) || BENCHMARK.isIn(name)) return AS_INDEX;
  const [looksLike] = findings.flatMap(({ fact }) =>
    fact?.kind === "no investment" && fact.asset === name ? [fact.looksLike] : [],
  );
  return looksLike && REASONS[looksLike];
}

/** By name: what each looks like. None, where they would leave no portfolio to build. */
export function bystandersAmong(assets: readonly Asset[], findings: readonly Finding[]): Map<string, string> {
  const typical = median(assets.flatMap(({ volatility }) => volatility || []));
  const found = assets.flatMap((asset): [string, string][] => {
    const reason = reasonFor(asset, typical, findings);
    return reason ? [[asset.name, reason]] : [];
  });
  // Among currencies alone, the rates are the assets.
  return new Map(assets.length - found.length < 2 ? [] : found);
}
