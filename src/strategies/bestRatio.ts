// The portfolio with the highest ratio of a reward to its volatility, rᵀx / σ(x).
//
// It is the minimiser x(t) of ½ xᵀVx − t rᵀx for the t at which t rᵀx = xᵀVx. While the same limits bind, the gap
// between those two is linear in t, so secant steps end on it exactly.
import { product } from "../linalg/symmetric";
import { dot, scaled, type Vector } from "../linalg/vector";
import { deviationMeasure } from "../measures/deviation";
import { risklessMixOf } from "../solve/existence";
import { NO_RISK } from "../solve/problem";
import type { Frontier } from "./frontier";
import type { Choice } from "./method";

/** The gap is closed once it is this share of the variance. */
const CLOSED = 1e-12;
/** Every third step halves the bracket, so this many close it to rounding whatever the secants do. */
const MOST_STEPS = 200;

/** The answer lies at a t of no more than `most`. */
export function bestRatio(
  { holdings, market }: Choice,
  frontier: Frontier,
  reward: Vector,
  most: number,
): Vector | ReturnType<typeof risklessMixOf> {
  const { volatilities } = market.model;
  const at = (t: number): { t: number; x: Vector; variance: number; gap: number } => {
    const x = frontier(scaled(reward, t));
    const variance = dot(x, product(market.cov, x));
    return { t, x, variance, gap: t * dot(reward, x) - variance };
  };
  let low = at(0);
  if (low.variance <= (NO_RISK * dot(volatilities, low.x)) ** 2)
    return risklessMixOf({ holdings, measure: deviationMeasure(market.cov), scale: volatilities }, low.x);
  let high = at(most);
  let [previous, last] = [low, high];
  for (
    let step = 1;
    step < MOST_STEPS && Math.abs(last.gap) > CLOSED * last.variance && high.t > low.t * (1 + CLOSED);
    step++
  ) {
    const secant = last.t - (last.gap * (last.t - previous.t)) / (last.gap - previous.gap);
    const inside = secant > low.t && secant < high.t && step % 3 !== 0;
    [previous, last] = [last, at(inside ? secant : (low.t + high.t) / 2)];
    if (last.gap < 0) low = last;
    else high = last;
  }
  return last.x;
}
