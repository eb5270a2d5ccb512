// The largest λ at which w(λ) is within a target volatility and the most leverage (levered.ts).
//
// The risk grows with λ. Σw need not, as when a hedge grows beside a floor, and nor need σ under another measure. So:
// 1. λ moves until σ is the target. Caps may stop it short: λ is then as good as infinite.
// 2. Unless σ is the risk, λ goes on until σ is far above the target.
// 3. λ falls until the weights are within both.
// 4. Above the best λ so far, each interval is halved in which the weights move enough to dip within both.
import { crossingBetween, crossingToward, type Guess } from "../linalg/crossing";
import { plus, sum, type Vector } from "../linalg/vector";

export interface Target {
  /** Annual, as `volatilityOf` gives it. */
  volatility: number;
  volatilityOf(weights: Vector): number;
  maxLeverage?: number;
  /** Whether the volatility is the risk that is budgeted. */
  isTheRisk?: boolean;
}

export interface OnPath {
  weights: Vector;
  isSolved: boolean;
}

/** The logarithms of how far λ may be from that with no limits. Beyond them, it moves no weight that could be seen. */
const [LEAST, MOST] = [-16, 23];
/** Below this, the logarithms may be lost in the rounding of the risk, and a solve that fails ends the fall. */
const FAINT = -7;
/** A small λ can press the weights against a mix with no risk, which caps keep them from at a larger. */
const OFF_A_HEDGE = [2, 4, 8, 16];
/** As logarithms of a share of the target. */
const [ON_TARGET, FAR_ABOVE] = [1e-11, 0.3];
/** A limit on the sum that equals the most leverage holds the weights there to about this. */
export const ROUNDING = 1e-9;
const [LEAST_STRIDE, NARROWEST_DIP] = [0.01, 0.02];
const [MOST_HALVINGS, RETREATS] = [200, 2];

const strideFor = (excess: number): number => Math.min(1, Math.max(LEAST_STRIDE, 2 * Math.abs(excess)));

/** `solveAt` takes the logarithm, and the solve nearest to it. With no such λ, it gives the weights that came nearest. */
export function largestWithin<T extends OnPath>(target: Target, solveAt: (power: number, near?: T) => T): T {
  const { volatility, volatilityOf, maxLeverage = Infinity, isTheRisk } = target;
  const overTarget = (w: Vector): number => Math.log(volatilityOf(w) / volatility);
  const overEither = (w: Vector): number => Math.max(overTarget(w), Math.log(sum(w) / maxLeverage));
  /** Those that were solved, from the largest λ down. */
  let seen: Guess<T>[] = [];
  const look = (at: number, excessOf = overEither): Guess<T> => {
    const [near] = [...seen].sort((a, b) => Math.abs(a.at - at) - Math.abs(b.at - at));
    const result = solveAt(at, near?.result);
    if (!result.isSolved) return { at, result, excess: NaN };
    seen = [...seen, { at, result, excess: overEither(result.weights) }].sort((a, b) => b.at - a.at);
    return { at, result, excess: excessOf(result.weights) };
  };
  const toward = (start: Guess<T>, excessOf: (w: Vector) => number): Guess<T> => {
    const search = { end: start.excess > 0 ? LEAST : MOST, stride: strideFor(start.excess), tolerance: ON_TARGET };
    return crossingToward((at) => look(at, excessOf), start, { ...search, retreats: RETREATS });
  };
  const isLost = ({ at, result }: Guess<T>): boolean => !result.isSolved && at > FAINT;
  const isWithin = ({ excess }: Guess<T>): boolean => excess <= ROUNDING;
  // True where each weight moves one way, and in nearly a straight line.
  const mayDip = ({ result: { weights: a } }: Guess<T>, { result: { weights: b } }: Guess<T>): boolean => {
    const leastSum = sum(a.map((weight, i) => Math.min(weight, b[i])));
    const leastVolatility = (volatilityOf(a) + volatilityOf(b) - volatilityOf(plus(a, -1, b))) / 2;
    return leastSum < maxLeverage * (1 - ROUNDING) && leastVolatility < volatility * (1 - ROUNDING);
  };

  const first = look(0, overTarget);
  const start = OFF_A_HEDGE.reduce((last, at) => (last.result.isSolved ? last : look(at, overTarget)), first);
  if (!start.result.isSolved) return first.result;
  const onTarget = toward(start, overTarget);
  if (isLost(onTarget)) return onTarget.result;
  if (isTheRisk && onTarget.excess <= ROUNDING) seen = seen.filter(({ at }) => at <= onTarget.at);
  for (let stride = FAR_ABOVE; !isTheRisk && seen[0].at < MOST && seen[0].excess < FAR_ABOVE; stride *= 2)
    if (!look(Math.min(MOST, seen[0].at + stride)).result.isSolved) break;

  const fallen =
    seen.some(isWithin) || !onTarget.result.isSolved ? undefined : toward(seen[seen.length - 1], overEither);
  if (fallen && isLost(fallen)) return fallen.result;

  for (let halvings = 0; ; halvings++) {
    const best = seen.find(isWithin);
    const above = seen.filter(({ at }) => !best || at > best.at);
    const next = above.at(-1);
    const crossing = best && next && best.excess < -ROUNDING ? crossingBetween(look, best, next, ON_TARGET) : best;
    if (crossing && !crossing.result.isSolved) return crossing.result;
    const path = seen.filter(({ at }) => !crossing || at >= crossing.at);
    const dip = path.findIndex((low, k) => k && path[k - 1].at - low.at > NARROWEST_DIP && mayDip(path[k - 1], low));
    const goesOn = dip > 0 && halvings < MOST_HALVINGS && look((path[dip - 1].at + path[dip].at) / 2).result.isSolved;
    if (!goesOn) return (crossing ?? path.reduce((a, b) => (b.excess < a.excess ? b : a))).result;
  }
}
