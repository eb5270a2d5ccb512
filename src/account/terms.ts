// What is said of an account: its holdings, its cash, and how it may trade.
import { assetName, badArgument, type Names, notAFraction, requireOneOf } from "../input";

/** One entry for each asset. 0 says nothing, except as a quantity. */
export interface AccountTerms {
  /** Negative if short. */
  quantity?: ArrayLike<number>;
  /** In the asset's own currency. Default: its last price in the data. */
  price?: ArrayLike<number>;
  /** Orders are whole multiples of it. Default 1. */
  lot?: ArrayLike<number>;
  /** In place of a quantity, in the base currency. It trades in any amount. */
  value?: ArrayLike<number>;
  /** It makes the asset a future, which takes no cash and earns an excess return. */
  multiplier?: ArrayLike<number>;
  /** The series that gives the base currency per unit of the asset's own, or "1/NAME" for the inverse quote. */
  fx?: readonly (string | null | undefined)[];
}

export const TRADING_RULES = ["both", "buy only"] as const;

/** When to trade, and which way. A walk obeys these too. */
export interface TradingRules {
  /** Nothing is traded unless some weight is further than this from its target. */
  band?: number;
  /** The same, as a share of each target. With `band`, the narrower decides. */
  relativeBand?: number;
  trading?: (typeof TRADING_RULES)[number];
}

export interface AccountSettings extends TradingRules {
  /** Negative if borrowed. */
  cash?: number;
  /** Negative if going out. */
  deposit?: number;
  /** An amount. Smaller orders are dropped. */
  minTrade?: number;
}

export const isFuture = ({ multiplier }: Pick<AccountTerms, "multiplier">, asset: number): boolean =>
  (multiplier?.[asset] ?? 0) > 0;

/** As a share of the account. A future borrows nothing. */
export function borrowedBy(weights: readonly number[], terms: Pick<AccountTerms, "multiplier">): number {
  return Math.max(0, weights.reduce((funded, weight, i) => (isFuture(terms, i) ? funded : funded + weight), 0) - 1);
}

export function requireTradingRules({ band = 0, relativeBand = 0, trading = "both" }: TradingRules): void {
  for (const [name, value] of Object.entries({ band, relativeBand })) {
    if (value < 0) throw badArgument(name, " is negative. Use 0 or more.");
    if (!(value < 1)) throw notAFraction(name, value);
  }
  requireOneOf("trading", trading, TRADING_RULES);
}

/** For the rule `buy only`, since a short position is opened by a sale. */
export function requireBuyable(targets: readonly number[], names: Names): void {
  const shorted = targets.findIndex((weight) => weight < 0);
  if (shorted >= 0)
    throw badArgument(
      "trading",
      ` is "buy only", but ${assetName(names, shorted)} is to be held short. Set it to "both".`,
    );
}

/** How far a weight may drift from this target. Undefined where there is no band. */
export function bandAround(target: number, { band, relativeBand }: TradingRules): number | undefined {
  if (!relativeBand) return band || undefined;
  return Math.min(band || Infinity, relativeBand * Math.abs(target));
}

/** With no band, any drift is too much. */
export function isBeyondBand(weights: ArrayLike<number>, targets: ArrayLike<number>, rules: TradingRules): boolean {
  for (let i = 0; i < targets.length; i++)
    if (!(Math.abs(weights[i] - targets[i]) <= (bandAround(targets[i], rules) ?? NaN))) return true;
  return false;
}
