/** A solve for one λ, and by how much its weights sum to more than 1. */
export interface Trial<T> {
  excess: number;
  result: T;
}

/** Powers of 2 around the typical λ: close together where the answer usually is. */
const GRID = [-14, -10, -7, -5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5, 6, 8, 11, 14, 18];
/** The solves are good to about this. */
const REACHED = 1e-10;

/**
 * The result for the smallest λ whose weights sum to 1. The sum may stay at 1 from there on, so the search closes in
 * from the side where it has not yet arrived. `trial` is undefined where its solve failed.
 */
export function smallestLambda<T>(typical: number, trial: (lambda: number) => Trial<T> | undefined): T | undefined {
  type Seen = Trial<T> & { lambda: number; shortfall: number };
  let side = 0;
  const look = (lambda: number): Seen | undefined => {
    const seen = trial(lambda);
    if (!seen) return undefined;
    side ||= Math.sign(seen.excess);
    return { ...seen, lambda, shortfall: side * seen.excess };
  };

  let low: Seen | undefined;
  let high: Seen | undefined;
  let previous: Seen | undefined;
  for (const power of GRID) {
    const seen = look(typical * 2 ** power);
    if (!seen) continue;
    if (seen.shortfall <= REACHED) {
      high = seen;
      break;
    }
    [previous, low] = [low, seen];
  }
  if (!low || !high) return undefined;

  let last = low;
  if (high.shortfall < -REACHED) previous = high;
  for (let step = 0; step < 100 && low.shortfall > 6 * REACHED && high.lambda > low.lambda * (1 + 1e-13); step++) {
    const slope = previous ? (last.shortfall - previous.shortfall) / (last.lambda - previous.lambda) : NaN;
    const secant = last.lambda - (last.shortfall - 3 * REACHED) / slope;
    const inside = secant > low.lambda && secant < high.lambda && step % 6 < 5;
    const seen = look(inside ? secant : low.lambda + (step % 2 ? 0.5 : 0.9) * (high.lambda - low.lambda));
    if (!seen) return undefined;
    if (seen.shortfall > REACHED) low = seen;
    else high = seen;
    if (Math.abs(seen.shortfall) > REACHED) [previous, last] = [last, seen];
  }
  return low.shortfall < 100 * REACHED ? low.result : undefined;
}
