// An option that would change the answer is honoured or refused. Any other spare key is left alone.
import { InputError } from "../input";
import type { AnyOptions, IdleRules, Outcome } from "./idle";
import { spellingCheck } from "./spelling";

const wordsIn = (text: string): string[] => text.split(/\s+/).filter(Boolean);

export const TUNING = "L tolerance maxIterations";
export const MANDATE = "min max limits definition turnover";
export const SETTINGS = `budget current benchmark ${MANDATE} method measure level probabilities estimator halfLife lags
  ${TUNING} solver units frequency from to window gaps periodsPerYear maxTurnover targetVolatility maxLeverage limitsOn
  quantity price lot value multiplier fx series cash deposit trading minTrade relativeBand
  rebalance band cost cashRate rateUnits spread draws seed held side lookback smoothing expectedReturn loss horizon sharpe`;

/** No misspellings, though some are a slip from another. */
const REAL = new Set(
  wordsIn(`${SETTINGS} names factorNames onProgress data prices returns cov dates strategy show every type start
    stoppingRule target factorBudget groups loadings sides size lots quantities values`),
);

export interface Terms {
  /** The options that the function honours, and that change its answer. */
  honours: string;
  /** Those that it cannot honour, in groups, each with what to do instead. */
  refuses?: readonly (readonly [rules: IdleRules, remedy: string])[];
}

export class Guard {
  readonly requireSpelling: (options: object) => void;
  private readonly rules = new Map<string, [isIdle: unknown, remedy: string]>();

  constructor(
    private readonly name: string,
    { honours, refuses = [] }: Terms,
  ) {
    for (const [rules, remedy] of refuses)
      for (const [key, isIdle] of Object.entries(rules)) this.rules.set(key, [isIdle, remedy]);
    this.requireSpelling = spellingCheck([...wordsIn(honours), ...this.rules.keys()], REAL);
  }

  requireIdle(options: object, outcomeOf: () => Outcome = () => ({})): void {
    for (const key in options) {
      const [rule, value] = [this.rules.get(key), Reflect.get(options, key)];
      if (!rule || value === undefined || value === null) continue;
      const isIdle = rule[0] as (value: unknown, options: AnyOptions, outcome: Outcome) => boolean;
      if (!isIdle(value, options, outcomeOf()))
        throw new InputError(`${this.name} cannot honour ${key}, which would change its answer. ${rule[1]}.`);
    }
  }
}

/** `run`, with a guard on its argument number `at`, from 0. */
export function guarded<Args extends unknown[], Result>(
  name: string,
  run: (...args: Args) => Result,
  terms: Terms & { at: number; outcome?: (result: Result, args: Args) => Outcome },
): (...args: Args) => Result {
  const guard = new Guard(name, terms);
  const checked = (...args: Args): Result => {
    const options = args[terms.at];
    if (typeof options !== "object" || !options || Array.isArray(options)) return run(...args);
    guard.requireSpelling(options);
    const result = run(...args);
    guard.requireIdle(options, () => terms.outcome?.(result, args) ?? {});
    return result;
  };
  return Object.defineProperty(checked, "name", { value: name });
}
