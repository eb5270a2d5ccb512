// Where a costly function crosses 0 from below. Each value is a whole solve, so it comes with that solve's result.

export interface Guess<T> {
  at: number;
  excess: number;
  result: T;
}

/** An `excess` of NaN is a solve that failed. It ends the search, and is given back. */
export type Look<T> = (at: number) => Guess<T>;

const MOST_STEPS = 200;

/** Secant steps inside the bracket, which is halved whenever two of them have not halved the excess. */
export function crossingBetween<T>(look: Look<T>, below: Guess<T>, above: Guess<T>, tolerance: number): Guess<T> {
  let [previous, last] = Math.abs(below.excess) < above.excess ? [above, below] : [below, above];
  const sizes = [Infinity, Infinity];
  for (let step = 0; step < MOST_STEPS && Math.abs(last.excess) > tolerance; step++) {
    const middle = (below.at + above.at) / 2;
    if (middle === below.at || middle === above.at) return below;
    const secant = last.at - (last.excess * (last.at - previous.at)) / (last.excess - previous.excess);
    const isInside = (secant - below.at) * (secant - above.at) < 0;
    const gains = Math.abs(last.excess) < sizes[step] / 2;
    sizes.push(Math.abs(last.excess));
    [previous, last] = [last, look(isInside && gains ? secant : middle)];
    if (last.excess < 0) below = last;
    else above = last;
  }
  return last;
}

/**
 * From `start`, toward `end`, in strides that double. Where the excess keeps its sign all the way, it gives the trial
 * at `end`. A solve that fails may have gone too far, so up to `retreats` of them are followed by a shorter stride.
 */
export function crossingToward<T>(
  look: Look<T>,
  start: Guess<T>,
  { end, stride, tolerance, retreats = 0 }: { end: number; stride: number; tolerance: number; retreats?: number },
): Guess<T> {
  for (let from = start; ; stride *= 2) {
    if (!(Math.abs(from.excess) > tolerance) || from.at === end) return from;
    const to = look(Math.abs(end - from.at) <= stride ? end : from.at + Math.sign(end - from.at) * stride);
    if (from.excess * to.excess < 0)
      return from.excess < 0 ? crossingBetween(look, from, to, tolerance) : crossingBetween(look, to, from, tolerance);
    if (Number.isNaN(to.excess) && retreats-- > 0) stride /= 8;
    else from = to;
  }
}
