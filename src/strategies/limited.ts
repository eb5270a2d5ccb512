// A strategy's limits in one situation: as its method takes them, and as a check on any weights.
import { withHeld } from "../account/review";
import { assetName, badArgument, InputError, notAFraction, perAsset, requireBetween, short } from "../input";
import { type Breach, breachesOf, breachFinder } from "../limits/breaches";
import { constraintsOf, type FullMandate, type Limit, type Mandate, MOST_WEIGHT } from "../limits/mandate";
import { type Benchmarked, TrackingError } from "../limits/tracking";
import { indicesWhere, pick, scaled, spread, sum, toArray, type Vector } from "../linalg/vector";
import { Holdings } from "../solve/holdings";
import type { BindingLimit } from "../solve/solution";
import type { StrategyOptions } from "./compose";
import { Market, sizeOf } from "./market";
import type { Choice } from "./method";
import type { Situation } from "./strategy";

/** Whether the limits hold on the weights that reach a target. With no target, those are the ones that sum to 1. */
export const isLevered = ({
  limitsOn,
  targetVolatility,
  isUnscaled = false,
}: Pick<StrategyOptions, "limitsOn" | "targetVolatility" | "isUnscaled">): boolean =>
  limitsOn === "final" && (targetVolatility !== undefined || isUnscaled);

export const grossOf = (weights: ArrayLike<number>): number => sum(Array.from(weights, Math.abs));
export const areShares = (weights: ArrayLike<number>): boolean => grossOf(weights) <= MOST_WEIGHT;

export function asShares(argument: string, weights: ArrayLike<number>): Vector {
  if (areShares(weights)) return Float64Array.from(weights);
  throw new InputError(
    `${argument} sums to ${short(grossOf(weights), 6)}, but with limits on "final" it is taken as it is. Give each weight as a share of the account, such as 0.35 or 35%.`,
  );
}

export function requireYearFor(purpose: string, situation: Situation, options: StrategyOptions): number {
  const periodsPerYear = options.periodsPerYear ?? (situation.returns ? undefined : 1);
  if (periodsPerYear !== undefined) return requireBetween("periodsPerYear", periodsPerYear, 0, Infinity);
  throw new InputError(`${purpose} needs periodsPerYear: 12 for monthly returns, 52 for weekly, 252 for daily.`);
}

/** The limit on tracking error, checked, with its row. */
export function trackingLimitOf({ limits = [], definition }: StrategyOptions): (Limit & BindingLimit) | undefined {
  const [index, again] = indicesWhere(limits.length, (k) => limits[k].of === "tracking error");
  if (index === undefined) return undefined;
  const { relation, bound, label = "the limit on tracking error" } = limits[index];
  if (again !== undefined) throw badArgument("limits", " has two limits on tracking error. Keep the tighter.");
  if (relation !== "<=")
    throw badArgument("limits", `: ${label} is no cap. A tracking error can only be capped: use <=.`);
  if (bound >= 1) throw notAFraction(label, bound);
  if (!(bound > 0))
    throw badArgument("limits", `: ${label} leaves no room. To hold the benchmark, use the method benchmark.`);
  if (definition === "proportional")
    throw badArgument("definition", ' "proportional" takes no limit on tracking error. Use "closest".');
  return { ...limits[index], kind: "limit", index, label };
}

/** In a walk, the benchmark's other assets share the weight of one that has no history yet. */
function benchmarkedIn(
  situation: Situation,
  options: StrategyOptions,
  held: readonly number[],
): Benchmarked | undefined {
  const limit = trackingLimitOf(options);
  if (!limit) return undefined;
  const { kind, index, label, bound, coefficients } = limit;
  const { names } = options;
  const size = sizeOf(situation);
  const given = perAsset("benchmark", coefficients, size, names);
  const present = given.map((weight, i) => (situation.eligible?.[i] === false ? 0 : weight));
  if (!present.some(Boolean))
    throw badArgument("benchmark", " holds no asset that has a history here. Fill it in, or start later.");
  const gross = isLevered(options) ? grossOf(asShares("benchmark", given)) : 1;
  const assets = withHeld(held, toArray(present));
  const market = new Market(situation, Holdings.of(assets, size, names), options);
  const periodsPerYear = requireYearFor("A limit on tracking error", situation, options);
  return {
    limit: { kind, index, label },
    max: bound,
    assets,
    cov: { size: assets.length, lower: scaled(market.cov.lower, periodsPerYear) },
    benchmark: scaled(pick(present, assets), gross / grossOf(present)),
  };
}

/** As its limit measures it. Undefined where there is no such limit. */
export function trackingErrorOf(
  situation: Situation,
  options: StrategyOptions,
  weights: readonly number[],
): number | undefined {
  const held = indicesWhere(weights.length, (i) => weights[i] !== 0);
  const benchmarked = benchmarkedIn(situation, options, held);
  const limited = scaled(pick(weights, held), isLevered(options) ? 1 : 1 / grossOf(weights));
  return benchmarked && new TrackingError(benchmarked, held).at(limited).error;
}

function turnoverIn(situation: Situation, options: StrategyOptions & Mandate): Mandate["turnover"] {
  const { held, actual = held } = situation;
  const { maxTurnover: max } = options;
  const fixed = options.turnover?.from ? options.turnover : undefined;
  if (fixed && max !== undefined)
    throw new InputError("turnover and maxTurnover both limit the turnover. Leave one out.");
  if (!held || !actual || max === undefined) return fixed;
  return { from: isLevered(options) ? asShares("current", actual) : held, max };
}

/** `held` are the assets that may have a weight. One that cannot be held yet has no minimum to meet. */
export function mandateIn(situation: Situation, options: StrategyOptions, held: readonly number[]): FullMandate {
  const { min, max, limits, definition, limitsOn } = options;
  const { eligible } = situation;
  const minOf = (i: number): number => (typeof min === "object" ? min[i] : (min ?? 0));
  return {
    min: eligible && min ? eligible.map((isEligible, i) => (isEligible ? minOf(i) : 0)) : min,
    max,
    limits,
    definition,
    limitsOn,
    turnover: turnoverIn(situation, options),
    isLevered: isLevered(options),
    benchmarked: benchmarkedIn(situation, options, held),
  };
}

/** The first limit that a method's weights break, where it did not choose within them. */
export function brokenBy({ holdings, market, options }: Choice, weights: number[]): BindingLimit | undefined {
  const { names, budget, max } = options;
  // A max of 0 is refused for an asset with a budget. One without may still be among the weights now held.
  const isShut = (i: number): boolean => typeof max === "object" && max[i] === 0 && budget?.[i] === 0;
  const index = weights.findIndex((weight, i) => weight > 0 && isShut(i));
  const caps = typeof max === "object" ? Array.from(max, (bound, i) => (isShut(i) ? Infinity : bound)) : max;
  const constraints = constraintsOf({ ...options, max: caps }, new Holdings(holdings.size, { names }), names);
  if (index >= 0) return { kind: "max", index, label: `max 0% for ${assetName(names, index)}` };
  const sharesOf = (x: Vector): Vector => spread(market.sharesOf(pick(x, holdings.held)), holdings.held, x.length);
  return breachesOf(constraints, Float64Array.from(weights), sharesOf)[0]?.limit;
}

/** The limits that hold on the weights that sum to 1, but not on those scaled by `factor`. */
export function passedBy(
  { actual }: Situation,
  options: Choice["options"],
  weights: number[],
  factor: number,
): Breach[] {
  const { turnover, names } = options;
  // Amounts do not say how levered they are.
  const from =
    turnover && (actual && areShares(actual) ? actual : Array.from(turnover.from, (weight) => weight * factor));
  const scaledMandate = { ...options, turnover: from && { from, max: turnover.max } };
  return breachFinder(scaledMandate, weights.length, names)(Float64Array.from(weights));
}
