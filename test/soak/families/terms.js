// `portfolio` under limits on levered weights, on shares of the risk and on tracking error, and on either side.
import { sampleCovariance } from "../../support/markets.js";
import { inner, list, normalise, total } from "../../support/random.js";
import { trackingWithin } from "../checks/curved.js";
import { volatilityWithin } from "../checks/levered.js";
import { mandateVerdict } from "../checks/mandate.js";
import { LEVELS, MEASURES } from "../checks/measures.js";
import { covarianceModel, scenarioModel } from "../checks/models.js";
import {
  anyCovariance,
  budgetOf,
  chance,
  hedgedCovariance,
  magnitude,
  market,
  pick,
  round,
  subset,
  withZero,
} from "./draws.js";
import { MANDATES, portfolio } from "./mandates.js";

const WEEKS = 52;
/** A bound of 100% or more on a volatility is taken for a typing error. */
const MOST_VOLATILITY = 0.99;

/** A history costs ten times as much, so only a share `ofTables` are. */
function anyMarket(draw, ofTables) {
  if (!chance(draw, ofTables)) {
    const n = draw.whole(2, pick(draw, [4, 4, 7, 7, 12, 20]));
    const { cov, hedge } = chance(draw, 0.05) ? hedgedCovariance(draw, n) : { cov: anyCovariance(draw, n) };
    return { data: { cov }, cov, hedge, model: covarianceModel(cov) };
  }
  const n = draw.whole(2, pick(draw, [3, 5, 8]));
  const returns = market(draw, draw.whole(3 * n + 6, 40), n);
  const settings = { measure: pick(draw, Object.keys(MEASURES)), level: pick(draw, LEVELS), periodsPerYear: WEEKS };
  const cov = sampleCovariance(returns).map((row) => row.map((value) => value * WEEKS));
  return { data: { returns }, cov, settings, model: scenarioModel(returns, settings) };
}

const volatilityOf = ({ cov }, w) => volatilityWithin({ cov, size: w.length }, 1).errorAt(w);
const scaledBy = (factor, values) => values?.map?.((value) => value * factor) ?? (values && values * factor);
const withLimits = (options, limits) => ({ ...options, limits: [...(options.limits ?? []), ...limits] });

// Each term adds to the options, mostly so that weights w come near to meeting it.

function bounds(draw, _, w, options) {
  const { caps, groups } = MANDATES;
  const kind = pick(draw, chance(draw, 0.7) ? [caps, groups] : Object.values(MANDATES));
  const { min, max, limits = [] } = kind(draw, normalise(w));
  const factor = options.targetVolatility ? total(w) : 1;
  const scaled = limits.map((limit) => ({ ...limit, bound: limit.bound * factor }));
  return withLimits({ ...options, min: scaledBy(factor, min), max: scaledBy(factor, max) }, scaled);
}

function target(draw, market, w, options) {
  const targetVolatility = Math.min(MOST_VOLATILITY, volatilityOf(market, w) * magnitude(draw, -0.3, 0.3));
  const maxLeverage = chance(draw, 0.4) ? total(w) * draw.between(0.7, 1.5) : undefined;
  return { ...options, limitsOn: "final", targetVolatility, maxLeverage };
}

function tracking(draw, { cov }, w, options) {
  const mix = normalise(withZero(draw, portfolio(draw, w.length)));
  const coefficients = scaledBy(options.targetVolatility && chance(draw, 0.5) ? total(w) : 1, mix);
  const distance = trackingWithin(cov, coefficients, 1).errorAt(w);
  const bound = Math.min(MOST_VOLATILITY, distance * magnitude(draw, pick(draw, [-2, -0.5, 0]), 0.2));
  return withLimits(options, [{ of: "tracking error", coefficients, relation: "<=", bound }]);
}

function turnover(draw, _, w, options) {
  const current = scaledBy(total(w), normalise(withZero(draw, portfolio(draw, w.length))));
  if (options.side && chance(draw, 0.3)) current[0] *= -1;
  const distance = total(w.map((weight, i) => Math.abs(weight - current[i])));
  return { ...options, current, maxTurnover: distance * magnitude(draw, -0.5, 0.3) };
}

/** Groups that overlap, or a whole classification, whose last class says nothing new. */
function classesOf(draw, n) {
  const count = draw.whole(2, Math.min(n, 4));
  const classes = draw.shuffle(list(n, (i) => i % count));
  const whole = chance(draw, 0.4) ? list(count, (k) => classes.map((value) => Number(value === k))) : [];
  return [...whole, ...list(draw.whole(whole.length ? 0 : 1, 2), () => subset(draw, n, draw.whole(1, n - 1)))];
}

const onRisk = (coefficients, relation, bound) => ({ of: "risk", coefficients, relation, bound });

/** Every family's problem is long-only. With `side`, the library is given it as it looks from the other side. */
function solveOnSides(solve, { data, settings }, options) {
  if (!options.side) return solve("portfolio", data, { ...settings, ...options });
  const turn = (values) => values?.map((value, i) => (options.side[i] === "short" ? 0 - value : value));
  const returns = data.returns?.map(turn);
  const given = returns ? { returns } : { cov: data.cov.map((_, i) => turn(data.cov.map((row) => turn(row)[i]))) };
  const limits = options.limits?.map((limit, k) =>
    limit.of === "tracking error" || (!limit.of && k % 2)
      ? { ...limit, coefficients: turn(limit.coefficients), signed: !limit.of }
      : limit,
  );
  const trendOf = (i) => (returns.reduce((growth, row) => growth * (1 + row[i]), 1) > 1 ? "long" : "short");
  const side = options.side.map((word, i) => (returns && trendOf(i) === word ? "trend" : word));
  const lookback = side.includes("trend") ? returns.length : undefined;
  const result = solve("portfolio", given, {
    ...settings,
    ...options,
    limits,
    side,
    lookback,
    current: turn(options.current),
  });
  return { ...result, weights: turn(result.weights) };
}

/** Limits on risk that a tilt of the budget is known to meet, since they are read off its solution. */
function plantedShares(draw, judge, options) {
  const groups = classesOf(draw, options.budget.length);
  const thetas = groups.map(() => (chance(draw, 0.25) ? 0 : draw.between(-1.5, 1.5)));
  const powerOf = (i) => total(groups.map((members, k) => thetas[k] * members[i]));
  const first = judge({ ...options, budget: options.budget.map((share, i) => share * Math.exp(-powerOf(i))) });
  if (first.outcome !== "answered") return first;
  const limits = groups.map((members, k) => {
    const share = inner(members, first.result.shares);
    if (!thetas[k]) return onRisk(members, "<=", share + 0.05);
    return onRisk(members, chance(draw, 0.4) ? "=" : thetas[k] > 0 ? "<=" : ">=", share);
  });
  return judge(withLimits(options, limits), { hasTilt: true });
}

/** Round bounds, so that some conflict. */
function blindShares(draw, judge, options) {
  const [shares, decimals] = [portfolio(draw, options.budget.length), pick(draw, [1, 2, 15])];
  const limits = classesOf(draw, shares.length).map((members) =>
    onRisk(members, pick(draw, ["<=", ">=", "="]), round(inner(members, shares), decimals)),
  );
  return judge(withLimits(options, limits));
}

const riskShares = (draw, judge, options) => (chance(draw, 0.5) ? plantedShares : blindShares)(draw, judge, options);

/** An answer is w(λ) for some λ. Under any target and leverage that allow it, the next answer's λ is no smaller. */
function twoTargets(draw, judge, options, market) {
  const first = judge(options);
  if (first.outcome !== "answered" || !options.targetVolatility || chance(draw, 0.5)) return first;
  const planted = first.result.weights;
  const [near, far] = draw.shuffle([1 + magnitude(draw, -3, -1), 1 + magnitude(draw, -2, 0.5)]);
  const targetVolatility = Math.min(MOST_VOLATILITY, volatilityOf(market, planted) * near);
  return judge({ ...options, targetVolatility, maxLeverage: total(planted) * far }, { planted });
}

const sides = (draw, _, w, options) => ({ ...options, side: w.map(() => pick(draw, ["long", "short"])) });
const onFrontier = (draw, _, __, options) => ({
  ...options,
  method: pick(draw, ["minimum variance", "most diversified"]),
});

/** `terms` pairs each term with its chance. `finish` makes the calls. */
const family = (ofTables, terms, finish) => (draw, solve) => {
  const market = anyMarket(draw, ofTables);
  const drawn = terms.filter(([, odds]) => chance(draw, odds)).map(([term]) => term);
  const n = market.cov.length;
  const w = scaledBy(drawn.includes(target) ? draw.between(0.5, 3) : 1, portfolio(draw, n));
  const budget = withZero(draw, budgetOf(draw, n));
  const options = drawn.reduce((sofar, term) => term(draw, market, w, sofar), { budget });
  const judge = (own, known) => {
    const result = solveOnSides(solve, market, own);
    return { ...mandateVerdict(market, { ...market.settings, ...own }, result, known), result };
  };
  const { outcome, reason } = finish(draw, judge, options, market);
  return { outcome, reason };
};

/** Shares, λ and tracking error are three searches, one inside another, so that only small problems have the first. */
function either(draw, judge, options, market) {
  const hasShares = options.budget.length <= 8 && chance(draw, 0.3);
  return (hasShares ? riskShares : twoTargets)(draw, judge, options, market);
}

// prettier-ignore
export const TERMS = {
  "mandate/levered": family(0.15, [[target, 1], [bounds, 1]], twoTargets),
  "mandate/risk-shares": family(0.15, [[bounds, 0.6]], riskShares),
  "mandate/tracking": family(0.15, [[tracking, 1], [bounds, 0.5]], twoTargets),
  "mandate/tracking-frontier": family(0, [[onFrontier, 1], [tracking, 1], [bounds, 0.5], [turnover, 0.2]], twoTargets),
  "mandate/sides": family(0.3, [[sides, 1], [bounds, 0.6], [turnover, 0.3], [tracking, 0.2]], twoTargets),
  "mandate/combined": family(0.05, [[sides, 0.3], [target, 0.6], [bounds, 0.7], [turnover, 0.5], [tracking, 0.5]], either),
};
