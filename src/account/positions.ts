// An account's holdings, valued in the base currency.
import { quoteOf } from "../history/exchange";
import { assetName, InputError, type Names, nonNegative, perAsset } from "../input";
import { sum, type Vector, zeros } from "../linalg/vector";
import type { AccountTerms } from "./terms";

export interface Position {
  quantity: number;
  /** Of one unit, in the base currency: 1 for a holding that is given by its value. */
  price: number;
  /** The exposure that one unit gives: its price, times any multiplier. */
  unitValue: number;
  /** 0 where it trades in any amount. */
  lot: number;
  isFuture: boolean;
}

/** What the data last showed, where it holds prices. */
export interface Quotes {
  price(asset: number): number | undefined;
  /** Of a series, as it is quoted. */
  rate(name: string): number | undefined;
}

export const valueOf = ({ quantity, unitValue }: Position): number => quantity * unitValue;

/** The holdings that took cash, and the cash. */
export function totalOf(positions: readonly Position[], cash = 0): number {
  return sum(positions.map((position) => (position.isFuture ? 0 : valueOf(position)))) + cash;
}

export const holdsAnything = ({ quantity, value }: AccountTerms): boolean =>
  [quantity, value].some((column) => column && Array.from(column).some(Boolean));

function rateOf(fx: string, name: string, quotes: Quotes): number {
  const { series, isInverse } = quoteOf(fx);
  const rate = quotes.rate(series);
  if (rate) return isInverse ? 1 / rate : rate;
  throw new InputError(
    `The price of ${name} needs the last level of ${series}, which the data does not have. Give prices as data, or give the holding as a Value in the base currency.`,
  );
}

/** An asset that is not held, and has no price, is bought by value. */
export function positionsOf(terms: AccountTerms & { names?: Names }, size: number, quotes: Quotes): Position[] {
  const { names } = terms;
  const signed = (key: "quantity" | "value"): Vector =>
    terms[key] ? perAsset(key, terms[key], size, names) : zeros(size);
  const sized = (key: "price" | "lot" | "multiplier"): Vector =>
    terms[key] ? nonNegative(key, terms[key], size, names) : zeros(size);
  const [quantities, values, prices, lots, multipliers] = [
    signed("quantity"),
    signed("value"),
    sized("price"),
    sized("lot"),
    sized("multiplier"),
  ];
  const isByValue = terms.value && !terms.quantity;

  return Array.from(quantities, (quantity, i): Position => {
    const [name, fx, multiplier] = [assetName(names, i), terms.fx?.[i], multipliers[i]];
    const own = prices[i] || quotes.price(i);
    const inMoney = !quantity && (multiplier ? values[i] || !own : isByValue || values[i] || !own);
    if (inMoney) return { quantity: values[i], price: 1, unitValue: 1, lot: 0, isFuture: multiplier > 0 };
    if (!own)
      throw new InputError(
        `${name} has a Quantity, but the data has no price for it. Give it a Price, or a Value in place of the Quantity.`,
      );
    const price = own * (fx ? rateOf(fx, name, quotes) : 1);
    return { quantity, price, unitValue: price * (multiplier || 1), lot: lots[i] || 1, isFuture: multiplier > 0 };
  });
}

/** Each holding's share of the account. Undefined where nothing is held. */
export function weightsHeld(positions: readonly Position[], cash = 0): Vector | undefined {
  const total = totalOf(positions, cash);
  return total > 0 && positions.some(valueOf) ? Float64Array.from(positions, (one) => valueOf(one) / total) : undefined;
}

/** The holdings as the weights `current`. A short one is negative. With no total to share, they are amounts. */
export function currentOf(positions: readonly Position[], cash?: number): Vector {
  return weightsHeld(positions, cash) ?? Float64Array.from(positions, valueOf);
}
