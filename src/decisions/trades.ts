import { assetName, badArgument, InputError, type Names, perAsset, short } from "../input";
import { dot, indicesWhere, scaled, sum, times, type Vector, vectorOf } from "../linalg/vector";
import { exchangeLots } from "./lotExchange";
import type { Lot } from "./lots";
import { searchLots } from "./lotSearch";

/** Up to this many assets with a weight, no trades are better than those returned. */
const EXACT_ASSETS = 12;
/** Ordinary accounts need milliseconds. Only near-equal lots beside a very dear one come close to this. */
const MOST_BRANCHES = 30_000_000;
/** Beyond the exact size, the search only gives the exchanges a good start. */
const STARTING_BRANCHES = 20_000;
/** Spare cash may be below 0 by this share of the total: just inside 1e-9, so that rounding keeps it there. */
const OVERDRAFT = 0.999e-9;
/** Absolute weights that sum to more are taken for percentages. */
const MOST_LEVERAGE = 10;
/** A lot below this share of the total would be lost in the rounding of a sum. */
const LEAST_LOT = 1e-14;
/** 0.3 is three lots of 0.1, though the quotient falls short of 3 by about this share. */
const ROUNDING = 1e-15;
/** Cash below this share of the total is left by rounding, and must not show as an overdraft. */
const CASH_DUST = 1e-14;

/** Quantities trade in whole lots, by default of 1. Values trade in any amount, at a price of 1. */
export type Positions =
  | { quantities: ArrayLike<number>; prices: ArrayLike<number>; lots?: ArrayLike<number> }
  | { values: ArrayLike<number> };

export interface TradeOptions {
  /** To invest, or to withdraw if negative. Default 0. */
  cash?: number;
  names?: Names;
  /** Called often in a long search, with 0. Throw to cancel. */
  onProgress?: (fraction: number) => void;
}

export interface Trades {
  status: "found";
  /** Units to buy, or to sell if negative. */
  trades: number[];
  /** What each trade costs. */
  amounts: number[];
  /** After trading, as are the weights. */
  quantities: number[];
  weights: number[];
  cash: { change: number; left: number; weight: number };
}

export interface NoTrades {
  /** `odd lots`: what cannot be sold in whole lots is worth more than may stay invested. */
  status: "odd lots" | "search limit";
}

interface Book {
  quantities: Vector;
  prices: Vector;
  lots?: Vector;
}

function positive(argument: string, values: ArrayLike<number>, size: number, names: Names): Vector {
  const checked = perAsset(argument, values, size, names);
  const bad = checked.findIndex((value) => value <= 0);
  if (bad < 0) return checked;
  throw new InputError(`The ${argument} of ${assetName(names, bad)} is ${short(checked[bad])}. Give one above 0.`);
}

function bookOf(positions: Positions, size: number, names: Names): Book {
  const ones = vectorOf(size, () => 1);
  if ("values" in positions) return { quantities: perAsset("values", positions.values, size, names), prices: ones };
  return {
    quantities: perAsset("quantities", positions.quantities, size, names),
    prices: positive("price", positions.prices, size, names),
    lots: positive("lot", positions.lots ?? ones, size, names),
  };
}

/** The units to trade. Counts start from the nearest lot, so that the search works with small numbers. */
function wholeLots(
  { quantities, prices, lots }: Required<Book>,
  targets: Vector,
  total: number,
  { names, onProgress }: TradeOptions,
): Vector | NoTrades {
  const kept = indicesWhere(targets.length, (i) => targets[i] !== 0);
  const nearest = kept.map((i) => Math.round((targets[i] / prices[i] - quantities[i]) / lots[i]));
  const lotOf = (i: number, k: number): Lot => {
    const step = lots[i] * prices[i];
    if (step < LEAST_LOT * Math.max(total, Math.abs(quantities[i] * prices[i])))
      throw new InputError(
        `A lot of ${assetName(names, i)} is too small a part of the total to count. Use a larger lot.`,
      );
    const held = quantities[i] / lots[i];
    const least = targets[i] > 0 ? -Math.floor(held + ROUNDING * Math.abs(held)) - nearest[k] : -Infinity;
    return { step, least, miss: (quantities[i] + nearest[k] * lots[i]) * prices[i] - targets[i] };
  };
  const problem = { lots: kept.map(lotOf), allowance: OVERDRAFT * total, onProgress };
  const exact = kept.length <= EXACT_ASSETS;
  const { counts, complete } = searchLots(problem, exact ? MOST_BRANCHES : STARTING_BRANCHES);
  if (!counts) return { status: "odd lots" };
  if (exact && !complete) return { status: "search limit" };

  const units = scaled(quantities, -1);
  (complete ? counts : exchangeLots(problem, counts)).forEach((count, k) => {
    const i = kept[k];
    const traded = (nearest[k] + count) * lots[i];
    const closes = Math.abs(quantities[i] + traded) <= 2 * ROUNDING * Math.abs(traded);
    if (!closes) units[i] = traded;
  });
  return units;
}

/**
 * The trades from `positions` to `weights`. A target is its weight, unscaled, times the positions plus `cash`, and spare
 * cash is what exceeds 1 − Σw of that total. Whole lots minimise Σ(value − target)² + spare cash², with spare cash not
 * below 0 and no asset with a positive weight left short. That is exact up to 12 assets; beyond, no change of one lot in
 * one or two assets does better. A position with a weight of 0 is closed, odd lot and all.
 */
export function trades(
  weights: ArrayLike<number>,
  positions: Positions,
  options: TradeOptions = {},
): Trades | NoTrades {
  const { cash = 0, names } = options;
  const x = perAsset("weights", weights, weights.length, names);
  const { quantities, prices, lots } = bookOf(positions, x.length, names);
  const gross = sum(x.map(Math.abs));
  if (gross > MOST_LEVERAGE)
    throw badArgument(
      "weights",
      ` total ${short(gross)}, so they look like percentages or amounts. Divide percentages by 100, and amounts by the value of the portfolio.`,
    );
  if (!Number.isFinite(cash)) throw badArgument("cash", " is not a number.");
  const worth = dot(quantities, prices);
  const total = worth + cash;
  if (!(total > 0 && total < 1e100)) {
    throw new InputError(
      `The holdings are worth ${short(worth, 10)} and cash is ${short(cash, 10)}, which ${total > 0 ? "is too much to compute with. Use larger units" : "leaves nothing to invest. Give more cash, or withdraw less"}.`,
    );
  }

  const targets = scaled(x, total);
  const units = lots
    ? wholeLots({ quantities, prices, lots }, targets, total, options)
    : targets.map((target, i) => target - quantities[i]);
  if ("status" in units) return units;
  const amounts = times(units, prices);
  const after = Array.from(units, (traded, i) => quantities[i] + traded);
  const spent = sum(amounts);
  const change = 0 - (Math.abs(cash - spent) <= CASH_DUST * total ? cash : spent);
  // Adding 0 turns −0 into 0.
  return {
    status: "found",
    trades: Array.from(units, (traded) => traded + 0),
    amounts: Array.from(amounts, (amount) => amount + 0),
    quantities: after,
    weights: after.map((quantity, i) => (quantity * prices[i]) / total),
    cash: { change, left: cash + change, weight: (cash + change) / total },
  };
}
