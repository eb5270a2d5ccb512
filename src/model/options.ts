// What the library's callers give: data, and options or a strategy.
import type { AccountTerms } from "../account/terms";
import type { DateLike } from "../history/dates";
import type { GappedLike } from "../history/gaps";
import type { ReturnOptions } from "../history/returns";
import type { SmoothingTerms } from "../history/smoothing";
import type { Names } from "../input";
import { Guard, SETTINGS } from "../options/guard";
import { LIMITS, ON_MIX, OWN_SIDE, ROWS, TARGET, UNITS } from "../options/idle";
import { strategyOf as composed, type StrategyOptions } from "../strategies/compose";
import type { Data } from "../strategies/portfolio";
import type { Strategy } from "../strategies/strategy";
import type { DataKind, Settings } from "./problem";

/** One of `prices`, `returns` and `cov`. Rows are oldest first, with a column per asset. */
export interface ModelData extends Data {
  /** NaN or null marks a gap. */
  prices?: GappedLike;
  /** One for each row. */
  dates?: ArrayLike<DateLike>;
  names?: Names;
  /** By name: further columns that are no assets, with an entry for each row. Exchange rates are prices or returns, as the data is; a cash rate is annual. */
  series?: Readonly<Record<string, ArrayLike<number | null>>>;
}

/** The model's settings and terms. */
export interface Options
  extends
    Omit<Settings, "from" | "to">,
    StrategyOptions,
    AccountTerms,
    SmoothingTerms,
    Pick<ModelData, "series" | "dates" | "held" | "onProgress"> {
  /** The dates of the first and the last return to use. */
  from?: DateLike;
  to?: DateLike;
  /** Which to use, where the data has several. */
  data?: DataKind;
  /** `drop` lets a row with a missing return be left out, where the estimator cannot use it. */
  gaps?: ReturnOptions["gaps"];
}

const OPTIONS = new Guard("A strategy", { honours: SETTINGS });
const OWN_FUNCTION = new Guard("Your own strategy", {
  honours: "",
  refuses: [[{ ...LIMITS, ...TARGET, ...ON_MIX, ...OWN_SIDE }, "Apply it in your function, or leave it out"]],
});
const CALLED_DIRECTLY = new Guard("A strategy that is called directly", {
  honours: "",
  refuses: [
    [
      {
        ...ROWS,
        units: (units, options, outcome) => !options.targetVolatility || !!UNITS.units?.(units, options, outcome),
      },
      "Give the options to portfolio, compare, bands or walkForward",
    ],
  ],
});

/** Later ones win. Null and undefined say nothing. */
export function merged(...layers: readonly (object | undefined)[]): Options {
  const options: Record<string, unknown> = {};
  for (const layer of layers)
    for (const key in layer) {
      const value = Reflect.get(layer, key);
      if (value !== undefined && value !== null) options[key] = value;
    }
  OPTIONS.requireSpelling(options);
  return options;
}

const DESCRIPTIONS = new WeakMap<Strategy, Options>();

/** A strategy as a function, which one of your own may call. */
export function strategyOf(options: Options = {}): Strategy {
  const own = merged(options);
  const allocate = composed(own);
  const strategy: Strategy = (situation) => {
    const { returns } = situation;
    CALLED_DIRECTLY.requireIdle(returns ? own : { units: own.units, targetVolatility: own.targetVolatility }, () => ({
      rows: returns?.rows,
    }));
    return allocate(situation);
  };
  DESCRIPTIONS.set(strategy, own);
  return strategy;
}

/** A strategy in whichever form it came. */
export interface Described {
  options: Options;
  /** The caller's own function, which takes the place of a method. */
  own?: Strategy;
}

/** The caller's function may have been built from the options beside it, so only its answers can show that it was not. */
function heldTo(options: Options, strategy: Strategy): Strategy {
  return (situation) => {
    const allocation = strategy(situation);
    const { status, weights, broken, leverage } = allocation;
    const isFree = status === "converged" && !broken && !situation.eligible?.includes(false);
    const asked = { ...options, current: situation.held };
    if (isFree) OWN_FUNCTION.requireIdle(asked, () => ({ portfolios: [weights], scaled: leverage !== undefined }));
    return allocation;
  };
}

/** `shared` options serve where the strategy has none of its own. What `strategyOf` made is its options again. */
export function described(strategy: Options | Strategy | undefined, shared: Options): Described {
  if (typeof strategy !== "function") return { options: merged(shared, strategy) };
  const options = DESCRIPTIONS.get(strategy);
  return options ? { options: merged(shared, options) } : { options: shared, own: heldTo(shared, strategy) };
}

/** Whatever else the data holds serves as options, below all others. */
export function optionsIn(data: ModelData): Options {
  // That of returns without dates can only describe them.
  const frequency = data.dates || data.prices ? {} : { frequency: undefined };
  return merged({ ...data, ...frequency, prices: undefined, returns: undefined, cov: undefined });
}
