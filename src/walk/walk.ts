// Replays strategies through a history. Each rebalance sees the `window` rows before it, with those of any trend, and never a later one.
import {
  type AccountTerms,
  isBeyondBand,
  isFuture,
  requireBuyable,
  requireTradingRules,
  type TradingRules,
} from "../account/terms";
import { windowsOf } from "../covariance/rolling";
import { periodOf } from "../history/calendar";
import { requireFractions } from "../history/returns";
import { smoothingOf, type SmoothingTerms, unsmoothed } from "../history/smoothing";
import { badArgument, InputError, notAFraction, requireBetween, requireOneOf, requireWhole } from "../input";
import type { Breach } from "../limits/breaches";
import { type Matrix, row, rowRange } from "../linalg/matrix";
import { indicesWhere, toArray, type Vector, vectorOf } from "../linalg/vector";
import type { BindingLimit, Reporting } from "../solve/solution";
import { inUnitSize, lookbackOf, type SideOptions } from "../strategies/sides";
import type { Allocation, Situation, Strategy } from "../strategies/strategy";
import { Account, type Financing, type Performance } from "./account";

export const CALENDARS = ["monthly", "quarterly", "yearly"] as const;
export const SCHEDULES = [...CALENDARS, "never"] as const;

export interface Plan<Rate = number>
  extends SideOptions, SmoothingTerms, Pick<Reporting, "names">, TradingRules, Pick<AccountTerms, "multiplier"> {
  strategy: Strategy;
  /** 0 for each asset that the strategy never holds, whose history cannot start the walk. */
  universe?: ArrayLike<number>;
  /** The number of rows behind each decision; or 0, for a strategy that estimates nothing. */
  window: number;
  /** Every so many rows (default 1), or at the first row dated in a new month, quarter or year. `never` buys and holds. */
  rebalance?: number | (typeof SCHEDULES)[number];
  /** Per unit of turnover: 0.001 is 10 basis points. */
  cost?: number;
  /** Annual, on what the weights leave of 1. It needs `periodsPerYear`. */
  cashRate?: Rate;
  /** Annual, paid on top of `cashRate` on what is borrowed. */
  spread?: number;
  periodsPerYear?: number;
}

/** Its cash rate may be one for each row. */
export type RatedPlan = Plan<number | Vector>;

export interface WalkOptions extends Pick<Reporting, "onProgress"> {
  /** Ascending spreadsheet serial numbers, one per row, for a rebalance by the calendar. */
  dates?: ArrayLike<number>;
}

export interface WalkPeriod extends Performance {
  /** The row of returns, from 0. */
  row: number;
  /** At the period's start. */
  weights: number[];
}

export interface Walk {
  periods: WalkPeriod[];
  /** Where a rebalance had no answer, the periods stop before its row. */
  failure?: { row: number; allocation: Allocation };
  /** The first time that a fixed recipe broke a limit. */
  broken?: { row: number; limit: BindingLimit };
  /** The first trade at which weights that were scaled to a target passed a limit, and how many trades did. */
  passed?: { row: number; breaches: Breach[]; count: number };
  /** How many targets the limits left short of their volatility. */
  heldBack?: number;
  /** How many `maxLeverage` left short of it. */
  capped?: number;
}

export interface FinancedWalk extends Walk {
  periods: (WalkPeriod & Financing)[];
}

/** For each asset, the rows from its first return up to, not including, its first gap after that. */
function historiesOf({ rows, columns, data }: Matrix): { from: number; to: number }[] {
  return Array.from({ length: columns }, (_, i) => {
    let from = 0;
    while (from < rows && Number.isNaN(data[from * columns + i])) from++;
    let to = from;
    while (to < rows && !Number.isNaN(data[to * columns + i])) to++;
    return { from, to };
  });
}

type Reach = Pick<Plan, "window" | "universe" | "side" | "lookback" | "periodsPerYear">;

/** For each asset, whether it has row `t` and the whole window before it, with the rows of any trend. */
function eligibleAt(histories: ReturnType<typeof historiesOf>, t: number, plan: Reach): boolean[] {
  const { window, side } = plan;
  const forTrend = Math.max(window, lookbackOf(plan));
  return histories.map(({ from, to }, i) => from <= t - (side?.[i] === "trend" ? forTrend : window) && t < to);
}

/** What a plan knows at the start of each row. The rows are quickest in order. */
export function hindsightOf(
  table: Matrix,
  plan: Reach & SmoothingTerms,
): (t: number) => Situation & { eligible: boolean[] } {
  const [histories, windowFrom, lookback] = [historiesOf(table), windowsOf(table, plan.window), lookbackOf(plan)];
  const smoothing = smoothingOf(
    plan,
    indicesWhere(table.columns, () => true),
    table.columns,
  );
  return (t) => {
    const [window, eligible] = [windowFrom(t - plan.window), eligibleAt(histories, t, plan)];
    return {
      returns: smoothing?.some((share, i) => share && eligible[i]) ? unsmoothed(window, smoothing) : window,
      ...(lookback > 0 && { past: rowRange(table, t - lookback, t) }),
      eligible,
      redrawn: true,
    };
  };
}

/** Whether a rebalance is due at a row, for a walk that began at row `first`. */
export function scheduleOf(
  { rebalance = 1 }: Pick<Plan, "rebalance">,
  first: number,
  dates?: ArrayLike<number>,
): (t: number) => boolean {
  if (typeof rebalance === "number") {
    requireWhole("rebalance", rebalance, 1);
    return (t) => (t - first) % rebalance === 0;
  }
  requireOneOf("rebalance", rebalance, SCHEDULES);
  if (rebalance === "never") return (t) => t === first;
  if (!dates) throw new InputError(`A ${rebalance} rebalance needs dates. Give them, or rebalance every so many rows.`);
  return (t) => t === first || periodOf(dates[t], rebalance) !== periodOf(dates[t - 1], rebalance);
}

function accountFor(plan: RatedPlan, size: number): Account {
  const { cost = 0, cashRate = 0, spread = 0, periodsPerYear } = plan;
  requireTradingRules(plan);
  for (const [name, value] of Object.entries({ cost, spread })) {
    if (!(value < 1)) throw notAFraction(name, value);
    if (value < 0) throw badArgument(name, " is negative. Use 0 or more.");
  }
  if (typeof cashRate === "number" && !(cashRate < 1)) throw notAFraction("cashRate", cashRate);
  if ((cashRate || spread) && periodsPerYear === undefined)
    throw new InputError(
      `A ${cashRate ? "cash rate" : "spread"} is annual, so it needs periodsPerYear. Give that too.`,
    );
  const takesCash = vectorOf(size, (i) => Number(!isFuture(plan, i)));
  return new Account(takesCash, {
    cost,
    spread,
    periodsPerYear: requireBetween("periodsPerYear", periodsPerYear ?? 1, 0, Infinity),
  });
}

function walkOne(table: Matrix, plan: RatedPlan, first: number, { dates, onProgress }: WalkOptions): FinancedWalk {
  const { strategy } = plan;
  const [account, isDue, situationAt] = [
    accountFor(plan, table.columns),
    scheduleOf(plan, first, dates),
    hindsightOf(table, plan),
  ];
  const walk: FinancedWalk = { periods: [] };
  let like: Allocation | undefined;
  for (let t = first; t < table.rows; t++) {
    const report = (): void => onProgress?.((t - first) / (table.rows - first));
    report();
    account.closeEnded(row(table, t));
    let target: Vector | undefined;
    const cashRate = typeof plan.cashRate === "object" ? plan.cashRate[t] : (plan.cashRate ?? 0);
    if (isDue(t) && !account.ruined) {
      const invested = account.weights.some(Boolean);
      const held = invested ? inUnitSize("held", account.weights, table.columns) : undefined;
      like = strategy({
        ...situationAt(t),
        held,
        cashRate,
        actual: held && account.weights,
        like,
        onProgress: report,
      });
      if (like.status !== "converged") return { ...walk, failure: { row: t, allocation: like } };
      if (like.broken) walk.broken ??= { row: t, limit: like.broken };
      if (plan.trading === "buy only") requireBuyable(like.weights, plan.names);
      target = new Float64Array(like.weights);
      if (invested && !isBeyondBand(account.weights, target, plan)) target = undefined;
      else if (plan.trading === "buy only") target = account.boughtToward(target);
      if (target && like.passed) (walk.passed ??= { row: t, breaches: like.passed, count: 0 }).count++;
      if (target && like.leverage?.reached) walk.heldBack = (walk.heldBack ?? 0) + 1;
      if (target && like.leverage?.capped) walk.capped = (walk.capped ?? 0) + 1;
    }
    const { held, ...performance } = account.live(row(table, t), cashRate, target);
    walk.periods.push({ row: t, ...performance, weights: toArray(held) });
  }
  return walk;
}

/** The first row at which every plan has a window and any lookback behind it, for one of its own assets. */
export function firstTradingRow(table: Matrix, plans: readonly Reach[]): number {
  const window = Math.max(...plans.map((plan) => plan.window));
  const longest = Math.max(window, ...plans.map(lookbackOf));
  const histories = historiesOf(table);
  for (let t = longest; t < table.rows; t++) {
    const canTrade = (plan: Reach): boolean =>
      eligibleAt(histories, t, plan).some((isEligible, i) => isEligible && plan.universe?.[i] !== 0);
    if (plans.every(canTrade)) return t;
  }
  const lack =
    longest < table.rows
      ? "no row has so long a history behind it for an asset of every strategy"
      : `returns has only ${table.rows} rows`;
  const argument = longest > window ? "lookback" : "window";
  throw badArgument(argument, ` is ${longest}, but ${lack}. Shorten the ${argument}, or add history.`);
}

/** A walk for each plan, over the same rows. All start in cash, and first buy on the same row. */
export function walkForward(table: Matrix, plans: readonly RatedPlan[], options: WalkOptions = {}): FinancedWalk[] {
  requireFractions(table);
  const first = firstTradingRow(table, plans);
  return plans.map((plan, k) =>
    walkOne(table, plan, first, { ...options, onProgress: (done) => options.onProgress?.((k + done) / plans.length) }),
  );
}
