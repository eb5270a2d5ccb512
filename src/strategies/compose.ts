// A strategy from its description: a method, within limits or checked against them, then scaled to a volatility.
import { assetName, badArgument, InputError, perAsset, requireBetween, requireOneOf } from "../input";
import { amongAll, anyPortfolioUnder } from "../limits/feasibility";
import { constraintsOf, isEmpty, type Mandate } from "../limits/mandate";
import { brokenLimit } from "../limits/settle";
import { pick, type Vector } from "../linalg/vector";
import { targetVolatility } from "../portfolios/contributions";
import type { Cause } from "../solve/cause";
import { explainAbsence } from "../solve/explain";
import { Holdings, toBudget } from "../solve/holdings";
import { Market, sizeOf } from "./market";
import { type AllocationMethod, type Choice, type MethodOptions, refusalOf } from "./method";
import { ALLOCATION_METHODS, METHOD_NAMES, type MethodName } from "./methods";
import { onSides, type SideOptions } from "./sides";
import type { Allocation, Situation, Strategy } from "./strategy";

export interface StrategyOptions extends Omit<MethodOptions, "onProgress">, SideOptions {
  /** Default `risk budget`. */
  method?: MethodName;
  /** The most that Σ |new − held| may be. */
  maxTurnover?: number;
  /** Annual. It is applied last: limits hold on the weights that sum to 1. */
  targetVolatility?: number;
  maxLeverage?: number;
  /** That of the returns, which a target needs; or of the covariance, by default 1. */
  periodsPerYear?: number;
}

const OF_LIMITS: readonly Cause["kind"][] = ["maxima too low", "conflict", "shut out", "turnover too low"];

export function methodOf({ method = "risk budget" }: Pick<StrategyOptions, "method">): AllocationMethod {
  return ALLOCATION_METHODS[requireOneOf("method", method, METHOD_NAMES)];
}

/** The values whose zeros leave an asset out of a strategy: its budget, as a rule. */
export function universeOf(options: StrategyOptions, size: number): Vector {
  const own = methodOf(options).universe?.(options);
  return toBudget(
    own ? perAsset(options.method ?? "", own, size, options.names).map(Math.abs) : options.budget,
    size,
    options.names,
  );
}

/** The sides that a strategy takes: none, where its method is given weights. */
export function sideFor(options: StrategyOptions): StrategyOptions["side"] {
  return methodOf(options).universe ? undefined : options.side;
}

/** An asset that cannot be held yet has no minimum to meet. */
function mandateIn({ held, eligible }: Situation, options: StrategyOptions & Mandate, universe: Vector): Mandate {
  const { min, max, limits, definition, maxTurnover } = options;
  const minOf = (i: number): number => (typeof min === "object" ? min[i] : (min ?? 0));
  const fixed = options.turnover?.from ? options.turnover : undefined;
  if (fixed && maxTurnover !== undefined)
    throw new InputError("turnover and maxTurnover both limit the turnover. Leave one out.");
  const turnover = held && maxTurnover !== undefined ? { from: held, max: maxTurnover } : fixed;
  return {
    min: eligible && min ? universe.map((_, i) => (eligible[i] ? minOf(i) : 0)) : min,
    max,
    limits,
    definition,
    turnover,
  };
}

function checkedAgainst({ holdings, options }: Choice, allocation: Allocation): Allocation {
  const { names, budget, max } = options;
  const { weights } = allocation;
  // A max of 0 is refused for an asset with a budget. One without may still be among the weights now held.
  const isShut = (i: number): boolean => typeof max === "object" && max[i] === 0 && budget?.[i] === 0;
  const caps = typeof max === "object" ? Array.from(max, (bound, i) => (isShut(i) ? 1 : bound)) : max;
  const constraints = constraintsOf({ ...options, max: caps }, new Holdings(holdings.size, { names }), names);
  const index = weights.findIndex((weight, i) => weight > 0 && isShut(i));
  const broken =
    index < 0
      ? brokenLimit(constraints, Float64Array.from(weights))
      : { kind: "max" as const, index, label: `max 0% for ${assetName(names, index)}` };
  return broken ? { ...allocation, broken } : allocation;
}

function scaledToTarget(
  { holdings, market }: Choice,
  allocation: Allocation,
  options: StrategyOptions,
  periodsPerYear?: number,
): Allocation {
  const { targetVolatility: target, maxLeverage } = options;
  if (target === undefined) return allocation;
  if (periodsPerYear === undefined)
    throw new InputError(
      "A target volatility needs periodsPerYear: 12 for monthly returns, 52 for weekly, 252 for daily.",
    );
  const scaled = targetVolatility(pick(allocation.weights, holdings.held), market.cov, {
    target,
    periodsPerYear,
    maxLeverage,
  });
  if (!scaled) return refusalOf(holdings, { kind: "no volatility" });
  return {
    ...allocation,
    weights: holdings.expand(scaled.weights),
    leverage: { factor: scaled.factor, capped: scaled.capped },
  };
}

/** Limits that all the assets could meet are not at fault where some cannot be held. Those assets are named. */
function withAbsentAssets(failed: Allocation, { eligible }: Situation, options: StrategyOptions): Allocation {
  if (!eligible || !failed.cause || !OF_LIMITS.includes(failed.cause.kind)) return failed;
  const whole = new Holdings(eligible.length, { budget: universeOf(options, eligible.length), names: options.names });
  const absent = whole.held.filter((i) => !eligible[i]);
  if (!absent.length) return failed;
  const found = anyPortfolioUnder(constraintsOf(options, whole, options.names));
  if (found.kind === "conflict") return refusalOf(whole, amongAll(found.cause, whole.held));
  return { ...failed, absent, message: `${explainAbsence(absent, options.names)} ${failed.message}` };
}

function longOnly(options: StrategyOptions): Strategy {
  const method = methodOf(options);
  if (options.maxTurnover !== undefined) requireBetween("maxTurnover", options.maxTurnover, 0, Infinity);
  return (situation) => {
    const { eligible, like, onProgress, returns } = situation;
    const size = sizeOf(situation);
    if (options.probabilities && situation.redrawn)
      throw new InputError("A walk or a bootstrap needs rows in order, so it takes no probabilities. Leave them out.");
    if (options.probabilities && !returns)
      throw badArgument("probabilities", " weight rows of returns, but the data is a covariance. Leave them out.");
    const universe = universeOf(options, size).map((share, i) => (eligible?.[i] === false ? 0 : share));
    if (!universe.some(Boolean)) return refusalOf(new Holdings(size, options), { kind: "nothing to hold" });
    const holdings = new Holdings(size, { budget: universe, names: options.names });
    const market = new Market(situation, holdings, options);
    const choice = {
      holdings,
      market,
      like,
      options: { ...options, ...mandateIn(situation, options, universe), onProgress },
    };
    const chosen = method.allocate(choice);
    if (chosen.status !== "converged") return withAbsentAssets(chosen, situation, options);
    const checked = method.obeysLimits || isEmpty(choice.options) ? chosen : checkedAgainst(choice, chosen);
    const scaled = scaledToTarget(choice, checked, options, options.periodsPerYear ?? (returns ? undefined : 1));
    return scaled.weights.every(Number.isFinite) ? scaled : refusalOf(holdings, { kind: "not a number" });
  };
}

/** A strategy that the other functions of the library can take. */
export function strategyOf(options: StrategyOptions = {}): Strategy {
  return onSides(options, methodOf(options), longOnly);
}
