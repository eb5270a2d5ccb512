// The orders that take an account to its targets, or put a deposit to work.
import { type NoTrades, trades } from "../decisions/trades";
import { assetName, badArgument, InputError, short } from "../input";
import { indicesWhere, scaled, spread, sum, toArray, type Vector } from "../linalg/vector";
import type { Reporting } from "../solve/solution";
import { type LotChoice, lotsWithinLimits } from "./nearbyLots";
import { oneWayUnits } from "./oneWay";
import { type Position, totalOf, valueOf } from "./positions";
import { type AccountSettings, isBeyondBand, requireBuyable, requireTradingRules } from "./terms";

export interface OrderRequest extends AccountSettings, Reporting {
  positions: readonly Position[];
  /** The targets, as shares of the account. */
  weights: readonly number[];
  /** How far any shares of the account pass the limits, in all. */
  breachOf(weights: Vector): number;
}

export interface Decided {
  status: "found";
  /** To buy, or to sell if negative. */
  units: number[];
  /** Whether the account is rebalanced, and not only topped up or drawn on. */
  isDue: boolean;
}

/** `min trade`: the sales that a withdrawal needs are all too small. */
export interface NoOrders {
  status: NoTrades["status"] | "min trade";
}

/** Among whole lots, a holding by value trades in hundredths. */
const CENT = 0.01;

type Solver = (free: readonly number[]) => number[] | NoOrders;

/** As TRADES. What the other assets miss their targets by is shared among the `free` ones, in proportion. */
function bothWays({ positions, names, onProgress }: OrderRequest, targets: readonly number[], budget: number): Solver {
  return (free) => {
    const own = free.map((i) => positions[i]);
    const [wanted, worth] = [free.map((i) => targets[i]), sum(own.map(valueOf))];
    const gross = sum(wanted.map(Math.abs));
    if (!gross) return own.map(({ quantity }) => -quantity);
    const scale = Math.max(-1, (worth + budget - sum(wanted)) / gross);
    const shifted = wanted.map((target) => target + scale * Math.abs(target));
    const total = sum(shifted.map(Math.abs));
    if (!total) return own.map(({ quantity }) => -quantity);
    const book = own.some(({ lot }) => lot)
      ? {
          quantities: own.map(({ quantity }) => quantity),
          prices: own.map(({ unitValue }) => unitValue),
          lots: own.map(({ lot }) => lot || CENT),
        }
      : { values: own.map(valueOf) };
    const found = trades(
      shifted.map((target) => target / total),
      book,
      {
        cash: total - worth,
        names: free.map((i) => assetName(names, i)),
        onProgress,
      },
    );
    return found.status === "found" ? found.trades : found;
  };
}

function oneWay({ positions }: OrderRequest, targets: readonly number[], amount: number): Solver {
  return (free) =>
    oneWayUnits(
      free.map((i) => positions[i]),
      free.map((i) => targets[i]),
      amount,
    );
}

/** The smaller half of the orders that are too small go first, since the others may then grow large enough. */
function withoutSmallOrders({ positions, minTrade = 0 }: OrderRequest, solve: Solver): number[] | NoOrders {
  let free = indicesWhere(positions.length, (i) => !positions[i].isFuture);
  for (;;) {
    const found = solve(free);
    if ("status" in found) return found;
    const units = toArray(spread(found, free, positions.length));
    const sizeOf = (i: number): number => Math.abs(units[i] * positions[i].unitValue);
    const small = free.filter((i) => units[i] && sizeOf(i) < minTrade).sort((a, b) => sizeOf(a) - sizeOf(b));
    if (!small.length) return units;
    const dropped = new Set(small.slice(0, Math.ceil(small.length / 2)));
    free = free.filter((i) => !dropped.has(i));
  }
}

/** To the nearest whole contract. One with no target is closed. */
function contractsFor(
  { quantity, unitValue, lot }: Position,
  target: number,
  { trading, minTrade = 0 }: OrderRequest,
): number {
  const wanted = target / unitValue - quantity;
  const units = lot && target ? lot * Math.round(wanted / lot) : wanted;
  const isBarred = trading === "buy only" && units < 0;
  return isBarred || Math.abs(units * unitValue) < minTrade ? 0 : units;
}

function requireTradable(request: OrderRequest, total: number): void {
  const { cash = 0, deposit = 0, minTrade = 0, trading, weights, names } = request;
  requireTradingRules(request);
  for (const [name, value] of Object.entries({ cash, deposit, minTrade }))
    if (!Number.isFinite(value)) throw badArgument(name, " is not a number.");
  if (total < 0 || !(total + deposit > 0))
    throw new InputError(
      `The account is worth ${short(total, 10)}${deposit ? ` and deposit is ${short(deposit, 10)}` : ""}, which leaves nothing to invest. Give the holdings or the cash${deposit < 0 ? ", or withdraw less" : ""}.`,
    );
  if (trading !== "buy only") return;
  if (deposit < 0 && cash + deposit < 0)
    throw badArgument(
      "deposit",
      ` takes out ${short(-deposit, 10)}, but cash is ${short(cash, 10)}, and "buy only" never sells. Withdraw less, or set trading to "both".`,
    );
  requireBuyable(weights, names);
}

export function ordersFor(request: OrderRequest): Decided | NoOrders {
  const { positions, weights, cash = 0, deposit = 0, minTrade = 0, trading, breachOf, onProgress } = request;
  const total = totalOf(positions, cash);
  requireTradable(request, total);
  const after = total + deposit;
  const targets = weights.map((weight) => weight * after);
  const funded = sum(weights.filter((_, i) => !positions[i].isFuture));
  /** All the cash above its target. */
  const budget = cash + deposit - (1 - funded) * after;

  // Money spent one way would leave shorts and futures at the size that suited the old total.
  const takesNoMoney = (position: Position, i: number): boolean =>
    position.quantity < 0 || weights[i] < 0 || (position.isFuture && Boolean(weights[i] || position.quantity));
  const held = positions.map((position) => valueOf(position) / total);
  const isDue = isBeyondBand(held, weights, request) || (deposit !== 0 && positions.some(takesNoMoney));
  const tradesBothWays = isDue && trading !== "buy only";
  const amount = isDue ? budget : deposit * funded;
  const solve = tradesBothWays
    ? bothWays(request, targets, budget)
    : oneWay(request, targets, trading === "buy only" ? Math.max(0, amount) : amount);
  const found = withoutSmallOrders(request, solve);
  if ("status" in found) return found;

  const spent = sum(found.map((units, i) => units * positions[i].unitValue));
  const overdraws = cash + deposit - spent < Math.min(0, cash, (1 - funded) * after) - 1e-9 * after;
  if (minTrade && overdraws && spent > amount + 1e-9 * after) return { status: "min trade" };
  const units = found.map((own, i) =>
    isDue && positions[i].isFuture ? contractsFor(positions[i], targets[i], request) : own,
  );
  if (!tradesBothWays) return { status: "found", units, isDue };

  const inLots = positions.some(({ lot }) => lot) || minTrade > 0;
  const choice: LotChoice = {
    positions: positions.map((position) => ({ ...position, lot: position.lot || CENT })),
    targets,
    free: indicesWhere(positions.length, (i) => inLots && targets[i] !== 0),
    budget: Math.max(budget, spent),
    least: minTrade,
    breachOf: (values) => breachOf(scaled(values, 1 / after)),
    onProgress,
  };
  return { status: "found", units: lotsWithinLimits(choice, units), isDue };
}
