// A strategy from its description: a method, within limits or checked against them, then scaled to a volatility.
import { badArgument, InputError, perAsset, requireBetween, requireOneOf } from "../input";
import { amongAll, anyPortfolioUnder } from "../limits/feasibility";
import type { Target } from "../limits/largest";
import { constraintsOf, type FullMandate, isEmpty, LIMITS_ON } from "../limits/mandate";
import { product } from "../linalg/symmetric";
import { dot, indicesWhere, pick, toArray, type Vector } from "../linalg/vector";
import { requireTarget, type TargetOptions, targetVolatility } from "../portfolios/contributions";
import type { Cause } from "../solve/cause";
import { explainAbsence } from "../solve/explain";
import { Holdings, toBudget } from "../solve/holdings";
import { asShares, brokenBy, isLevered, mandateIn, passedBy, requireYearFor, trackingLimitOf } from "./limited";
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
  /** Annual. */
  targetVolatility?: number;
  /** Under a target, limits hold on the `mix` that sums to 1 (the default), or on the `final` weights that are bought. */
  limitsOn?: FullMandate["limitsOn"];
  maxLeverage?: number;
  /** In place of a target: `current` and `benchmark` keep their sum, as they do beside levered rivals. */
  isUnscaled?: boolean;
  /** That of the returns, which a target needs; or of the covariance, by default 1. */
  periodsPerYear?: number;
}

const NO_LIMITS: FullMandate = {
  min: undefined,
  max: undefined,
  limits: undefined,
  turnover: undefined,
  benchmarked: undefined,
  isLevered: false,
};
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

/** Whether a strategy has anything to estimate. One that has not can be walked with no window. */
export function needsEstimate(options: StrategyOptions): boolean {
  const { targetVolatility, limits = [] } = options;
  return methodOf(options).usesCovariance || targetVolatility !== undefined || limits.some(({ of }) => of);
}

function targetOf(situation: Situation, market: Market, options: StrategyOptions): Target | undefined {
  const { targetVolatility: volatility, maxLeverage } = options;
  if (volatility === undefined) return undefined;
  const periodsPerYear = requireYearFor("A target volatility", situation, options);
  requireTarget({ target: volatility, periodsPerYear, maxLeverage });
  const volatilityOf = (x: Vector): number => Math.sqrt(Math.max(0, dot(x, product(market.cov, x))) * periodsPerYear);
  return { volatility, maxLeverage, volatilityOf };
}

function scaledToTarget({ holdings, market }: Choice, allocation: Allocation, options: TargetOptions): Allocation {
  const scaled = targetVolatility(pick(allocation.weights, holdings.held), market.cov, options);
  if (!scaled) return refusalOf(holdings, { kind: "no volatility" });
  return {
    ...allocation,
    weights: holdings.expand(scaled.weights),
    leverage: { factor: scaled.factor, capped: scaled.capped },
  };
}

/** The method's weights, scaled to any target, with any limit that they were not chosen within and break. */
function allocated(
  method: AllocationMethod,
  choice: Choice,
  situation: Situation,
  options: StrategyOptions,
): Allocation {
  const { targetVolatility: target, maxLeverage } = options;
  const mandate = choice.options;
  const scale = (mix: Allocation): Allocation => {
    if (mix.status !== "converged") return mix;
    const given = options.isUnscaled && method.universe?.(options);
    if (given) return { ...mix, weights: toArray(asShares(options.method ?? "", given).map(Math.abs)) };
    if (target === undefined) return mix;
    const periodsPerYear = requireYearFor("A target volatility", situation, options);
    return scaledToTarget(choice, mix, { target, periodsPerYear, maxLeverage });
  };
  const check = (allocation: Allocation): Allocation => {
    const broken = allocation.status === "converged" && !isEmpty(mandate) && brokenBy(choice, allocation.weights);
    return broken ? { ...allocation, broken } : allocation;
  };
  if (mandate.isLevered && !isEmpty(mandate)) {
    if (method.obeysAllLimits)
      return method.allocate({ ...choice, target: targetOf(situation, choice.market, options) });
    return check(scale(method.allocate({ ...choice, options: { ...mandate, ...NO_LIMITS } })));
  }
  const obeysAll = method.obeysAllLimits || (method.obeysLimits && !mandate.limits?.some(({ of }) => of === "risk"));
  const mix = obeysAll ? method.allocate(choice) : check(method.allocate(choice));
  const bought = scale(mix);
  if (!bought.leverage || bought.broken || isEmpty(mandate)) return bought;
  const passed = passedBy(situation, mandate, bought.weights, bought.leverage.factor);
  return passed.length ? { ...bought, passed } : bought;
}

/** Limits that all the assets could meet are not at fault where some cannot be held. Those assets are named. */
function withAbsentAssets(failed: Allocation, { eligible }: Situation, options: StrategyOptions): Allocation {
  if (!eligible || !failed.cause || !OF_LIMITS.includes(failed.cause.kind)) return failed;
  const whole = new Holdings(eligible.length, { budget: universeOf(options, eligible.length), names: options.names });
  const absent = whole.held.filter((i) => !eligible[i]);
  if (!absent.length) return failed;
  const found = anyPortfolioUnder(constraintsOf({ ...options, isLevered: isLevered(options) }, whole, options.names));
  if (found.kind === "conflict") return refusalOf(whole, amongAll(found.cause, whole.held));
  return { ...failed, absent, message: `${explainAbsence(absent, options.names)} ${failed.message}` };
}

function longOnly(options: StrategyOptions, method: AllocationMethod): Strategy {
  requireOneOf("limitsOn", options.limitsOn ?? "mix", LIMITS_ON);
  for (const { of } of options.limits ?? []) if (of) requireOneOf("A limit's of", of, ["risk", "tracking error"]);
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
      options: { ...options, ...mandateIn(situation, options, holdings.held), onProgress },
    };
    const chosen = allocated(method, choice, situation, options);
    if (chosen.status !== "converged") return withAbsentAssets(chosen, situation, options);
    return chosen.weights.every(Number.isFinite) ? chosen : refusalOf(holdings, { kind: "not a number" });
  };
}

/** A strategy that the other functions of the library can take. */
export function strategyOf(options: StrategyOptions = {}): Strategy {
  return strategyBy(methodOf(options), options);
}

/** With a method of one's own, which chooses among the assets that the method in `options` would. */
export function strategyBy(method: AllocationMethod, options: StrategyOptions): Strategy {
  return onSides(options, method, (sized) => longOnly(sized, method));
}

/** The assets that a strategy needs the history of: its own, and those of a benchmark that it tracks. */
export function assetsNeeded(strategies: readonly StrategyOptions[], size: number): number[] {
  const lists = strategies.flatMap((options) => [
    universeOf(options, size),
    trackingLimitOf(options)?.coefficients ?? [],
  ]);
  return indicesWhere(size, (i) => lists.some((weights) => weights[i]));
}
