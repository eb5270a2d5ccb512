// An account against its targets: how far it has drifted, the orders, and the limits that it then breaks.
import { type Breach, breachFinder } from "../limits/breaches";
import type { Limit } from "../limits/mandate";
import { LIMIT_TOLERANCE } from "../limits/settle";
import { indicesWhere, pick, scaled, spread, sum, type Vector } from "../linalg/vector";
import { Holdings } from "../solve/holdings";
import type { Reporting } from "../solve/solution";
import { type StrategyOptions, universeOf } from "../strategies/compose";
import { mandateIn } from "../strategies/limited";
import { Market } from "../strategies/market";
import { assessed, type RiskOptions } from "../strategies/portfolio";
import { forSizes, inUnitSize, seenFrom, timesSigns } from "../strategies/sides";
import type { Allocation, Situation } from "../strategies/strategy";
import { DUST } from "./oneWay";
import { type NoOrders, ordersFor } from "./orders";
import { type Position, totalOf, valueOf } from "./positions";
import { type AccountSettings, bandAround } from "./terms";

export interface Holding {
  price: number;
  value: number;
  /** Of the account before any deposit. */
  weight: number;
  target: number;
  /** How far the weight may be from the target, where there is a band. */
  band?: number;
  /** The order, in units and in money. A future's amount takes no cash. */
  units: number;
  amount: number;
  newWeight: number;
  isFuture: boolean;
  /** Whether it is held, and trades, by its value. */
  inMoney: boolean;
}

export interface Review {
  status: "found";
  holdings: Holding[];
  /** Its `amount` is what the orders add to it, without the deposit. */
  cash: Pick<Holding, "value" | "weight" | "target" | "amount" | "newWeight">;
  /** Before the deposit. */
  total: number;
  deposit: number;
  /** Whether the account is rebalanced, and not only topped up or drawn on. */
  isDue: boolean;
  /** The limits that the new weights break. */
  breaches: Breach[];
}

/**
 * Finds the limits that shares of an account break. Unless they are on the `final` weights, they hold before any scaling
 * to a target. A share of the risk that must equal its bound is a budget, which any account drifts from.
 */
export function accountLimits(
  situation: Situation,
  options: StrategyOptions,
  target: Allocation,
  countsTurnover: boolean,
): (weights: Vector) => Breach[] {
  const { signs } = target;
  if (!signs) return limitsAsSeen(situation, options, target, countsTurnover);
  // From the target's sides, so that the estimate and the minima are those of its solve.
  const sized = { ...forSizes(options, signs), current: options.current && timesSigns(options.current, signs) };
  const aim = { ...target, weights: target.weights.map(Math.abs) };
  const breachesOf = limitsAsSeen(seenFrom(situation, signs), sized, aim, countsTurnover);
  return (weights) => breachesOf(timesSigns(weights, signs));
}

function limitsAsSeen(
  { returns, cov }: Situation,
  options: StrategyOptions,
  target: Allocation,
  countsTurnover: boolean,
): (weights: Vector) => Breach[] {
  const { current, names } = options;
  const size = target.weights.length;
  const holdings = new Holdings(size, { budget: universeOf(options, size), names });
  const from = countsTurnover && current ? { held: inUnitSize("current", current, size, names), actual: current } : {};
  const mandate = mandateIn({ returns, cov, ...from }, options, holdings.held);
  const breachesOf = breachFinder(mandate, size, names);
  const market = new Market({ returns, cov }, holdings, options);
  const limitOf = ({ limit: { kind, index } }: Breach): Limit | undefined =>
    kind === "limit" ? options.limits?.[index] : undefined;
  const others = indicesWhere(size, (i) => !holdings.held.includes(i));
  const factor = mandate.isLevered ? 1 : (target.leverage?.factor ?? 1);
  return (weights) => {
    // On a tie among scenarios only the solve knows the shares; and of other assets there is no estimate.
    const isTarget = weights.every((weight, i) => Math.abs(weight - target.weights[i]) < LIMIT_TOLERANCE);
    const judgesRisk = !isTarget && others.every((i) => !weights[i]);
    const sharesOf = (x: Vector): Vector => spread(market.sharesOf(pick(x, holdings.held)), holdings.held, size);
    return breachesOf(scaled(weights, 1 / factor), judgesRisk ? sharesOf : undefined).filter((breach) => {
      const { of, relation } = limitOf(breach) ?? {};
      return !of || (judgesRisk && relation !== "=");
    });
  };
}

export function reviewOf(
  situation: Situation,
  positions: readonly Position[],
  target: Allocation,
  options: StrategyOptions & AccountSettings & Reporting,
): Review | NoOrders {
  const { cash = 0, deposit = 0 } = options;
  const { weights } = target;
  const breachesOf = accountLimits(situation, options, target, true);
  const breachOf = (shares: Vector): number => sum(breachesOf(shares).map(({ excess }) => excess));
  const decided = ordersFor({ ...options, positions, weights, breachOf });
  if (decided.status !== "found") return decided;

  const total = totalOf(positions, cash);
  const after = total + deposit;
  const shareOf = (value: number): number => (total ? value / total : 0);
  const holdings = positions.map((position, i): Holding => {
    // Adding 0 turns −0 into 0, and a count of lots such as 0.1 keeps no rounding.
    const units = (position.lot ? Number(decided.units[i].toPrecision(14)) : decided.units[i]) + 0;
    const [value, amount] = [valueOf(position), units * position.unitValue];
    return {
      price: position.price,
      value,
      weight: shareOf(value),
      target: weights[i],
      band: bandAround(weights[i], options),
      units,
      amount,
      newWeight: (value + amount) / after,
      isFuture: position.isFuture,
      inMoney: !position.lot,
    };
  });
  const funded = holdings.filter(({ isFuture }) => !isFuture);
  const spent = sum(funded.map(({ amount }) => amount));
  const trades = holdings.some(({ units }) => units);
  const finalBreachesOf = trades ? breachesOf : accountLimits(situation, options, target, false);
  const tidy = (value: number, scale: number): number => (Math.abs(value) <= DUST * scale ? 0 : value);
  return {
    status: "found",
    holdings,
    cash: {
      value: cash,
      weight: shareOf(cash),
      target: tidy(1 - sum(funded.map((holding) => holding.target)), 1),
      amount: tidy(-spent, after),
      newWeight: tidy(cash + deposit - spent, after) / after,
    },
    total,
    deposit,
    isDue: decided.isDue,
    breaches: finalBreachesOf(Float64Array.from(holdings, ({ newWeight }) => newWeight)),
  };
}

/** The assets that a strategy needs, and those that are held besides. */
export function withHeld(needed: readonly number[], weights: readonly number[]): number[] {
  const isNeeded = new Set(needed);
  return indicesWhere(weights.length, (i) => isNeeded.has(i) || weights[i] !== 0);
}

/** In the strategy's own measure, estimated from `assets` on the target's sides. Undefined where the weights have no risk. */
export function sharesHeld(
  situation: Situation,
  weights: number[],
  assets: readonly number[],
  options: RiskOptions,
  { signs }: Allocation,
): number[] | undefined {
  if (!weights.some(Boolean)) return undefined;
  const universe = spread(
    assets.map(() => 1),
    assets,
    weights.length,
  );
  const { shares } = assessed(situation, { status: "converged", weights, signs }, options, universe);
  return shares.every(Number.isFinite) ? shares : undefined;
}
