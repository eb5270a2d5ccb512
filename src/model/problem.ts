// What is asked, as plain data. A sheet's four ranges, a function's arguments and the library's options all come to this.
import type { AccountSettings, AccountTerms } from "../account/terms";
import type { Frequency } from "../history/calendar";
import type { History } from "../history/history";
import type { SmoothingTerms } from "../history/smoothing";
import type { Symmetric } from "../linalg/symmetric";
import type { OutlookOptions } from "../outlook/prospect";
import type { BootstrapOptions } from "../strategies/bootstrap";
import { assetsNeeded, methodOf, type StrategyOptions } from "../strategies/compose";
import { areShares, isLevered } from "../strategies/limited";
import { METHOD_NAMES } from "../strategies/methods";
import type { Plan } from "../walk/walk";

export const DATA_KINDS = ["prices", "returns", "covariance"] as const;
export type DataKind = (typeof DATA_KINDS)[number];
export const UNITS = ["fraction", "percent"] as const;
export type Unit = (typeof UNITS)[number];

export type MarketData<H extends History = History> =
  { kind: "covariance"; cov: Symmetric } | { kind: "prices" | "returns"; history: H };

/** What is asked of each asset and each group. All the strategies of a problem share it. */
export type Terms = Pick<
  StrategyOptions,
  "names" | "budget" | "min" | "max" | "current" | "benchmark" | "limits" | "side" | "expectedReturn"
> &
  AccountTerms &
  SmoothingTerms;

/** Which rows a strategy sees, and how they are read. */
export interface SampleSettings {
  /** Of returns or a covariance. In the library, the default is `fraction`. */
  units?: Unit;
  /** Returns are compounded to it. It needs dates. */
  frequency?: Frequency;
  /** The dates of the first and the last return to use. */
  from?: number;
  to?: number;
  /** The latest so many returns; in a walk, those behind each decision. */
  window?: number;
}

/** One strategy, with how it is walked and bootstrapped. */
export interface Settings
  extends
    Omit<StrategyOptions, keyof Terms | "probabilities" | "isUnscaled">,
    SampleSettings,
    Omit<Plan<number | string>, "strategy" | "universe" | "window" | keyof Terms>,
    AccountSettings,
    OutlookOptions,
    BootstrapOptions {
  /** Of the series that `cashRate` names. It is needed unless some rate is above 1, which shows them to be in percent. */
  rateUnits?: Unit;
}

export interface Problem<D extends MarketData = MarketData, S extends Settings = Settings> {
  data: D;
  /** Each asset's column in the data, or -1 for a holding that is only to be sold. */
  columns: number[];
  terms: Terms;
  /** At least one. */
  strategies: S[];
}

/** The assets that any of the strategies may hold. */
export function neededBy({ terms, columns }: Problem, strategies: readonly Settings[]): number[] {
  return assetsNeeded(
    strategies.map((settings) => ({ ...terms, ...settings })),
    columns.length,
  );
}

/** What a comparison sets side by side: the strategies or, of one alone, every method that has what it needs. */
export function rivalsIn<S extends StrategyOptions>({ strategies, terms }: { strategies: S[]; terms: Terms }): S[] {
  if (strategies.length > 1) return strategies;
  return METHOD_NAMES.flatMap((method): S[] => {
    if (methodOf({ method }).usesExpectedReturns && method !== strategies[0].method) return [];
    if (method !== "current" && method !== "benchmark") return [{ ...strategies[0], method }];
    // What is held is shown as it is held.
    const given = terms[method];
    const isUnscaled = given && isLevered(strategies[0]) && areShares(given);
    return given ? [{ ...strategies[0], method, targetVolatility: undefined, isUnscaled }] : [];
  });
}

/** The same for an outlook, where every method ends with the one that takes the expected returns at their word. */
export function withMaximumSharpe<S extends StrategyOptions>(everyMethod: S[]): S[] {
  const method = "maximum sharpe";
  return everyMethod.some((one) => one.method === method)
    ? everyMethod
    : [...everyMethod, { ...everyMethod[0], method }];
}
