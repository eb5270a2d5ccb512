// For each option that some function cannot honour: whether the answer would be the same if it did.
import { toDates, toDay } from "../history/dates";
import { datesOfReturns, periodEnds } from "../history/returns";
import type { Mandate } from "../limits/mandate";
import { dot, maxAbs, sum, type Vector, vectorOf } from "../linalg/vector";
import type { Options } from "../model/options";
import { followsTrend, inUnitSize } from "../strategies/sides";

/** Any function's options. */
export type AnyOptions = Omit<Options, "method"> &
  Pick<Mandate, "turnover"> & {
    method?: string;
    every?: number;
    type?: string;
    factorBudget?: unknown;
    lots?: unknown;
  };

/** What a call came to. */
export interface Outcome {
  /** Those of the history that it was given. */
  rows?: number;
  /** The weights that it chose, if they are an answer. */
  portfolios?: readonly ArrayLike<number>[];
  /** Whether they were scaled to a volatility. */
  scaled?: boolean;
  /** The turnover of each rebalance but the first. */
  turnovers?: readonly number[];
}

export type IdleRules = {
  [Key in keyof AnyOptions]?: (value: NonNullable<AnyOptions[Key]>, options: AnyOptions, outcome: Outcome) => boolean;
};

/** A limit that the weights pass by less than this does not bind. */
const ROUNDING = 1e-9;

const largest = (values: Vector): number => values.reduce((a, b) => Math.max(a, b));
const never = (): boolean => false;
const boundOf = (bound: number | ArrayLike<number>, i: number): number =>
  typeof bound === "object" ? bound[i] : bound;
const turnoverOf = (x: Vector, from: ArrayLike<number>): number =>
  sum(x.map((weight, i) => Math.abs(weight - from[i])));

/** Limits hold on the weights before any scaling. */
function allMeet({ portfolios = [], scaled }: Outcome, excessOf: (x: Vector) => number): boolean {
  const vectors = portfolios.map((weights) => Float64Array.from(weights));
  return vectors.every((x) => excessOf(scaled ? inUnitSize("weights", x, x.length) : x) <= ROUNDING);
}

export const TURNOVER: IdleRules = {
  maxTurnover(max, { current }, outcome) {
    if (outcome.turnovers) return maxAbs(Float64Array.from(outcome.turnovers)) <= max + ROUNDING;
    return !current || allMeet(outcome, (x) => turnoverOf(x, inUnitSize("current", current, x.length)) - max);
  },
};

/** Beside sides, bounds and groups limit sizes. */
const sizesOf = (x: Vector, { side }: AnyOptions): Vector => (side ? x.map(Math.abs) : x);

export const LIMITS: IdleRules = {
  min: (min, options, outcome) =>
    allMeet(outcome, (x) => largest(sizesOf(x, options).map((size, i) => boundOf(min, i) - size))),
  max: (max, _, outcome) => allMeet(outcome, (x) => largest(x.map((weight, i) => Math.abs(weight) - boundOf(max, i)))),
  limits: (limits, options, outcome) =>
    Array.from(limits).every(
      ({ coefficients = [], relation, bound, signed, of }) =>
        !of &&
        allMeet(outcome, (x) => {
          const over =
            dot(
              signed ? x : sizesOf(x, options),
              vectorOf(x.length, (i) => coefficients[i]),
            ) - bound;
          return { "<=": over, ">=": -over, "=": Math.abs(over) }[relation];
        }),
    ),
  turnover: ({ from, max }, _, outcome) => !from || allMeet(outcome, (x) => turnoverOf(x, from) - max),
  ...TURNOVER,
};

/** For a function that honours linear limits on weights that sum to 1, and no others. */
export const LINEAR_ONLY: IdleRules = { limits: (limits) => !Array.from(limits).some(({ of }) => of) };
export const ON_MIX: IdleRules = { limitsOn: (on, { targetVolatility }) => on === "mix" || !targetVolatility };

export const TARGET: IdleRules = { targetVolatility: (_, __, { scaled = false }) => scaled };

function areOnSides(side: NonNullable<AnyOptions["side"]>, { portfolios = [] }: Outcome): boolean {
  const fits = (weight: number, i: number): boolean =>
    !weight || side[i] === "trend" || (side[i] ?? "long") === (weight < 0 ? "short" : "long");
  return portfolios.every((weights) => Array.from(weights).every(fits));
}

/** `lookback` bears only on a trend. */
export const SIDE: IdleRules = { side: (side, _, outcome) => !followsTrend({ side }) && areOnSides(side, outcome) };
/** A function of the caller's may have followed the trend, and its weights cannot show that it did not. */
export const OWN_SIDE: IdleRules = { side: (side, _, outcome) => areOnSides(side, outcome) };

/** `auto` and `paper` are ways to the same risk budget. */
export const METHOD: IdleRules = { method: (method) => ["risk budget", "auto", "paper"].includes(method) };

export const MEASURE: IdleRules = { measure: (measure) => measure === "volatility" };

/** Only volatility is estimated, and a divisor moves no weight. */
export const ESTIMATOR: IdleRules = {
  estimator: (estimator, { measure }) =>
    measure !== "volatility" || ["sample", "population", "all-history"].includes(estimator),
};

export const UNITS: IdleRules = { units: (units) => units === "fraction" };

function datesOf({ dates, frequency }: AnyOptions, { rows = 0 }: Outcome): number[] | undefined {
  return dates && datesOfReturns(toDates(dates), rows, frequency);
}

export const SPAN: IdleRules = {
  from: (from, options, outcome) => toDay("from", from) <= (datesOf(options, outcome)?.[0] ?? NaN),
  to: (to, options, outcome) => toDay("to", to) >= Math.floor(datesOf(options, outcome)?.at(-1) ?? NaN),
};

export const FREQUENCY: IdleRules = {
  frequency(frequency, options, outcome) {
    if (frequency === "all") return true;
    const dates = datesOf(options, outcome);
    return dates !== undefined && periodEnds(dates.length, { frequency, dates }).length === dates.length;
  },
};

export const CURRENCIES: IdleRules = { fx: (quotes) => !Array.from(quotes).some(Boolean) };
export const SMOOTHING: IdleRules = { smoothing: (shares) => !Array.from(shares).some(Boolean) };
export const ROWS: IdleRules = {
  ...SMOOTHING,
  ...CURRENCIES,
  ...SPAN,
  ...FREQUENCY,
  window: (window, _, { rows = 0 }) => rows <= window,
};

/** `backtest` and a walk each have their own word for it. */
const agreeOnRebalance = (_: unknown, { every = 1, rebalance = 1 }: AnyOptions): boolean => every === rebalance;
export const EVERY: IdleRules = { every: agreeOnRebalance };
export const TRADING: IdleRules = {
  rebalance: agreeOnRebalance,
  band: (band) => band === 0,
  relativeBand: (band) => band === 0,
  trading: (rule) => rule === "both",
};

/** Weights that sum to 1 leave no cash and borrow none, unless some are futures. */
export const FINANCING: IdleRules = {
  cashRate: (rate, { multiplier = [] }) => !rate || !Array.from(multiplier).some(Boolean),
};

export const LOG_RETURNS: IdleRules = { type: (type) => type !== "log" };
export const ASSET_BUDGET: IdleRules = { budget: (_, { factorBudget }) => factorBudget !== undefined };
export const LOTS: IdleRules = { lots: never };
export const LOT: IdleRules = { lot: never };
export const ACCOUNT: IdleRules = {
  ...CURRENCIES,
  multiplier: (multipliers) => !Array.from(multipliers).some(Boolean),
  deposit: (amount) => amount === 0,
  minTrade: (amount) => amount === 0,
  relativeBand: (band) => band === 0,
  trading: (rule) => rule === "both",
};
