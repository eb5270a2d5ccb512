// The library's PORTFOLIO, COMPARE and BANDS.
import { holdsAnything } from "../account/positions";
import { lagsOf } from "../covariance/neweyWest";
import { hasGaps } from "../history/gaps";
import { InputError } from "../input";
import { pick } from "../linalg/vector";
import { type Bands, bands as bootstrap } from "../strategies/bootstrap";
import { strategyOf } from "../strategies/compose";
import type { MethodName } from "../strategies/methods";
import { assessed, type Portfolio, portfolioIn, type RiskOptions } from "../strategies/portfolio";
import { inUnitSize } from "../strategies/sides";
import type { Situation, Strategy } from "../strategies/strategy";
import { withCurrent } from "./account";
import { withRateForMethod } from "./cashRate";
import { type Described, described, merged, type ModelData, type Options, optionsIn } from "./options";
import { rivalsIn } from "./problem";
import { type Basis, followsPath, neededIn, type Prepared, prepared, type Source, sourceOf } from "./source";

export interface ModelPortfolio extends Portfolio, Basis {
  /** Absent for a strategy of your own. */
  method?: MethodName;
}

/** Where `held` is not given, a limit on turnover measures from `current`. */
const heldIn = ({ held, current }: Options): ArrayLike<number> | undefined => held ?? current;

export function situationIn({ size }: Source, { returns, cov }: Prepared["evidence"], options: Options): Situation {
  const held = heldIn(options);
  return { returns, cov, held: held && inUnitSize("held", held, size), actual: held, onProgress: options.onProgress };
}

export function solved(source: Source, given: Options, needed: readonly number[]): ModelPortfolio {
  const { evidence, options, basis } = prepared(source, withRateForMethod(source, given), { needed });
  const { method = "risk budget" } = options;
  return { ...portfolioIn(situationIn(source, evidence, given), options), ...basis, method };
}

/** The portfolio of one strategy, with its risk. */
export function portfolio(data: ModelData, options: Options = {}): ModelPortfolio {
  const stated = merged(optionsIn(data), options);
  const source = sourceOf(data, stated);
  const all = withCurrent(source, stated);
  return solved(source, all, neededIn(source, [{ options: all }]));
}

/** A function's portfolio, with its risk measured by `risk`. */
function measured(source: Source, strategy: Described, needed: readonly number[], risk: RiskOptions): ModelPortfolio {
  const { own } = strategy;
  const given = own ? merged(strategy.options, risk) : withRateForMethod(source, strategy.options);
  const { evidence, options, basis } = prepared(source, given, { needed });
  const { returns, sample } = evidence;
  const situation = situationIn(source, evidence, given);
  const allocation = (own ?? strategyOf(options))(situation);
  const isCut = sample && source.kind !== "covariance" && sample.kept.length < source.values.rows;
  const measure: RiskOptions = {
    ...risk,
    names: basis.names,
    lags: lagsOf({ lags: risk.lags, periodsPerYear: basis.periodsPerYear }),
    estimator: returns && hasGaps(returns) ? options.estimator : risk.estimator,
    probabilities: risk.probabilities && isCut ? pick(risk.probabilities, sample.kept) : risk.probabilities,
  };
  return { ...assessed(situation, allocation, measure), ...basis };
}

/** Options have their own measure, so one that is given beside them, with no function to measure, would be lost. */
function requireOwnRisk(rivals: readonly Described[], risk: RiskOptions): void {
  const usual: RiskOptions = { measure: "volatility", estimator: "sample", level: 0.95 };
  const lost = (Object.keys(risk) as (keyof RiskOptions)[]).find((key) =>
    rivals.some(({ options }) => risk[key] !== undefined && risk[key] !== (options[key] ?? usual[key])),
  );
  if (lost)
    throw new InputError(`Beside the strategies, ${lost} measures only functions. Put it in each strategy's options.`);
}

const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value);

/**
 * Strategies side by side, on the rows that all their assets share; or, for one set of options, every method.
 * `shared` says how the risk of a function is measured. Its other options serve every strategy.
 */
export function compare(
  data: ModelData,
  strategies: Options | readonly (Options | Strategy)[] = {},
  shared: Options = {},
): ModelPortfolio[] {
  const { measure, level, probabilities, estimator, halfLife, lags, ...others } = shared;
  const risk = { measure, level, probabilities, estimator, halfLife, lags };
  const common = merged(optionsIn(data), others);
  const everyMethod = (options: Options): Options[] => rivalsIn({ strategies: [options], terms: options });
  const valued = ({ options, own }: Described): Described => ({
    own,
    options: holdsAnything(options) ? withCurrent(sourceOf(data, options), options) : options,
  });
  const rivals: Described[] = isList(strategies)
    ? strategies.map((strategy) => valued(described(strategy, common)))
    : everyMethod(valued({ options: merged(common, risk, strategies) }).options).map((options) => ({ options }));
  const isFunction = (k: number): boolean => isList(strategies) && typeof strategies[k] === "function";
  if (!rivals.some((_, k) => isFunction(k))) requireOwnRisk(rivals, risk);
  const source = sourceOf(data, rivals[0]?.options ?? common);
  const needed = neededIn(source, rivals);
  return rivals.map((rival, k) => {
    rival.options.onProgress?.(k / rivals.length);
    return isFunction(k) ? measured(source, rival, needed, risk) : solved(source, rival.options, needed);
  });
}

/** How far chance decides the weights: their percentiles over bootstrapped histories. */
export function bands(data: ModelData, strategy: Options | Strategy = {}, shared: Options = {}): Bands & Basis {
  const { options: stated, own } = described(strategy, merged(optionsIn(data), shared));
  const source = sourceOf(data, stated);
  const given = withCurrent(source, own ? stated : withRateForMethod(source, stated));
  if (given.probabilities)
    throw new InputError("A bootstrap needs rows in order, so it takes no probabilities. Leave them out.");
  const needed = neededIn(source, [{ options: given, own }]);
  const { evidence, options, basis } = prepared(source, given, { needed, isFunction: typeof strategy === "function" });
  const { returns, cov } = evidence;
  const { method = "risk budget", measure } = options;
  if (returns && method === "risk budget" && followsPath(options) && hasGaps(returns))
    throw new InputError(
      `A draw would scatter the gaps through the path that ${measure} follows. Leave out the estimator, so that only the shared rows are drawn.`,
    );
  const drawn = { returns, cov, held: heldIn(given), onProgress: given.onProgress };
  // What is given beside a strategy decides the draws.
  return { ...bootstrap(drawn, own ?? strategyOf(options), merged(options, shared)), ...basis };
}
