// The efficient frontier: the portfolios within the limits that earn the most for their volatility.
import { crossingToward, type Guess } from "../linalg/crossing";
import { dot } from "../linalg/vector";
import { strategyBy, type StrategyOptions } from "../strategies/compose";
import { cashRateOf } from "../strategies/expected";
import { efficientCurve, type EfficientMix, frontierOf } from "../strategies/frontier";
import { type Choice, refusalOf } from "../strategies/method";
import { minimumVariance } from "../strategies/methods/minimumVariance";
import { timesSigns } from "../strategies/sides";
import type { Allocation, Situation } from "../strategies/strategy";

/** Annual. */
export interface FrontierPoint {
  expectedReturn: number;
  volatility: number;
  /** Their sizes sum to 1. */
  weights: number[];
}

/** It has points only where it has converged. */
export interface EfficientFrontier extends Pick<Allocation, "status" | "cause" | "message"> {
  points: FrontierPoint[];
}

export type AnnualOptions = StrategyOptions & { periodsPerYear: number };

const POINTS = 21;
/** As a share of the range of returns, or of the variance. */
const ON_TARGET = 1e-12;
/** Weights that meet a limit only to rounding may have this much less variance than the least. */
const ROUNDING = 1e-9;
/** A search that ends further from its target than this has met a jump, as a singular covariance can make. */
const MISSED = 1e-6;
const FIRST_STRIDE = 0.01;

type Curve = ReturnType<typeof efficientCurve>;

/** The strategy whose assets, limits and evidence the frontier has. */
export const onFrontier = <S extends StrategyOptions>(settings: S): S => ({
  ...settings,
  method: "minimum variance",
  targetVolatility: undefined,
});

/** From `start` upward, until `excessOf` comes to 0. */
function along(
  { at, end }: Curve,
  start: Omit<Guess<EfficientMix>, "excess">,
  excessOf: (mix: EfficientMix) => number,
): Guess<EfficientMix> {
  const guess = (t: number, result = at(t)): Guess<EfficientMix> => ({ at: t, result, excess: excessOf(result) });
  const stride = start.at / 4 || FIRST_STRIDE;
  return crossingToward(guess, guess(start.at, start.result), { end, stride, tolerance: ON_TARGET });
}

function pointsOn(
  situation: Situation,
  options: AnnualOptions,
  pick: (curve: Curve) => EfficientMix[] | undefined,
): EfficientFrontier {
  const cash = cashRateOf(options);
  let points: FrontierPoint[] = [];
  const allocate = (choice: Choice): Allocation => {
    const { holdings, market } = choice;
    const excess = market.excessReturns();
    const found = frontierOf(choice);
    if ("kind" in found) return refusalOf(holdings, found);
    const mixes = pick(efficientCurve(found.frontier, market.cov, excess));
    if (!mixes) return refusalOf(holdings, { kind: "broken frontier" });
    const checked = mixes.map(({ x }) => found.settle(x));
    points = mixes.map(({ x, variance }, k) => ({
      expectedReturn: cash + dot(excess, x),
      volatility: Math.sqrt(Math.max(0, variance) * options.periodsPerYear),
      weights: checked[k].weights,
    }));
    return checked.find(({ status }) => status !== "converged") ?? checked[0];
  };
  const { status, cause, message, signs } = strategyBy(
    { ...minimumVariance, allocate },
    onFrontier(options),
  )(situation);
  if (status !== "converged") return { status, cause, message, points: [] };
  const signed = (weights: number[]): number[] => (signs ? Array.from(timesSigns(weights, signs)) : weights);
  return { status, points: points.map((point) => ({ ...point, weights: signed(point.weights) })) };
}

/** At returns evenly spaced from that of the least variance to the highest. */
export function efficientFrontier(situation: Situation, options: AnnualOptions): EfficientFrontier {
  return pointsOn(situation, options, (curve) => {
    const [least, top] = [curve.at(0), curve.at(curve.end)];
    const range = top.excess - least.excess;
    if (range <= ON_TARGET) return Array.from({ length: POINTS }, () => least);
    const found = [{ at: 0, excess: 0, result: least }];
    for (let k = 1; k < POINTS - 1; k++)
      found.push(along(curve, found[k - 1], ({ excess }) => (excess - least.excess) / range - k / (POINTS - 1)));
    const areEven = found.every(({ excess }) => Math.abs(excess) * range <= MISSED);
    return areEven ? [...found.map(({ result }) => result), top] : undefined;
  });
}

/** The most that a long-only mix within the limits earns at no more than this annual volatility. NaN if there is none. */
export function frontierReturnAt(situation: Situation, options: AnnualOptions, volatility: number): number {
  const most = volatility ** 2 / options.periodsPerYear;
  const { points } = pointsOn(situation, { ...options, side: undefined }, (curve) => {
    const least = curve.at(0);
    if (least.variance >= most) return [least];
    const { at, excess, result } = along(curve, { at: 0, result: least }, ({ variance }) => variance / most - 1);
    return at === curve.end || Math.abs(excess) <= MISSED ? [result] : undefined;
  });
  const [point] = points;
  return point?.volatility <= volatility * (1 + ROUNDING) ? point.expectedReturn : NaN;
}
