// Whether a limit on turnover leaves any portfolio within the other limits.
import { dot, plus, scaled, sum, type Vector, zeros } from "../linalg/vector";
import { maximise } from "../lp";
import type { Cause } from "../solve/cause";
import { type Region, sumOfOne } from "../solve/region";
import type { Turnover } from "./mandate";
import { MOST_LEVERAGE } from "./region";

/** A limit on turnover may be passed by this much, as the other limits may. */
const ROUNDING = 1e-10;
/** Equalities that repeat each other can disagree by their rounding. */
const SLACK = 1e-13;

export function turnoverOf({ from, forced }: Turnover, x: Vector): number {
  return forced + sum(plus(x, -1, from).map(Math.abs));
}

/** The portfolio in the region that trades least. Its variables are each asset's purchases, then its sales. */
function leastTrading(
  { min, max, rows, isLevered }: Region,
  from: Vector,
  slack: number,
  onStep?: () => void,
): Vector | undefined {
  const size = from.length;
  const twice = (first: (i: number) => number, second: (i: number) => number): Vector =>
    Float64Array.from({ length: 2 * size }, (_, k) => (k < size ? first(k) : second(k - size)));
  const most = max.map((bound) => Math.min(bound, isLevered ? MOST_LEVERAGE : 1));
  const outcome = maximise(
    {
      objective: zeros(2 * size).fill(-1),
      lower: twice(
        (i) => Math.max(0, min[i] - from[i]),
        (i) => Math.max(0, from[i] - most[i]),
      ),
      upper: twice(
        (i) => Math.max(0, most[i] - from[i]),
        (i) => Math.max(0, from[i] - min[i]),
      ),
      rows: (isLevered ? rows : [...rows, sumOfOne(size)]).map(({ coefficients, bound, equality }) => {
        const left = bound - dot(coefficients, from);
        return {
          coefficients: twice(
            (i) => coefficients[i],
            (i) => -coefficients[i],
          ),
          lower: equality ? left - slack : -Infinity,
          upper: left + slack,
        };
      }),
    },
    onStep,
  );
  return outcome.status === "optimal"
    ? from.map((weight, i) => Math.max(0, weight + outcome.x[i] - outcome.x[size + i]))
    : undefined;
}

/** A region, with a portfolio in it. */
export interface Start {
  region: Region;
  inside: Vector;
}

/**
 * Narrows a region to the limit on turnover. The new `inside` keeps as much of the old as is safe, so that its weights
 * stay positive where there is any room.
 */
export function withinTurnover(
  { region, inside }: Start,
  turnover: Turnover | undefined,
  onStep?: () => void,
): Start | Cause {
  if (!turnover) return { region, inside };
  const { from, max, forced } = turnover;
  const narrowed = (x: Vector): Start => {
    const near = { centre: from, radius: Math.max(max, turnoverOf(turnover, x)) - forced };
    return { region: { ...region, near }, inside: x };
  };
  const toInside = turnoverOf(turnover, inside);
  if (toInside <= max) return narrowed(inside);
  const least = leastTrading(region, from, 0, onStep) ?? leastTrading(region, from, SLACK, onStep);
  if (!least) return { kind: "limit not held", label: "max turnover" };
  const needed = turnoverOf(turnover, least);
  if (needed > max + ROUNDING) return { kind: "turnover too low", max, needed };
  const share = needed < max ? (max - needed) / (toInside - needed) / 2 : 0;
  return narrowed(plus(scaled(least, 1 - share), share, inside));
}
