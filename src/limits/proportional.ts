// Richard and Roncalli's (2019) constrained risk budget.
//
// For a number λ > 0, let x(λ) minimise ρ(x) − λ Σ bᵢ ln xᵢ under the limits, with no condition on Σx. Every asset that
// no limit touches then carries λ bᵢ of the risk. The portfolio is x(λ) for the smallest λ at which Σx is 1.
//
// Σx usually grows with λ, but limits can make it fall, or stay at 1 from some λ on. So:
// 1. λ falls until the sum no longer moves toward 1.
// 2. From there it climbs a grid until the sum reaches 1, from whichever side it started on, and crosses the last
//    interval again in shorter strides.
// 3. Where the sum nears 1 and turns away, the turning point is sought, in case it reached 1 in between.
// 4. Secant steps close in, aiming just short of 1: past it, a flat sum would give them nothing to go by.

/** A solve for one λ. */
export interface Trial<T> {
  /** Σx − 1. */
  excess: number;
  /** The solve stopped at a mix with no risk. Its sum shows the side of 1 that x(λ) is on, and no more. */
  riskless?: boolean;
  result: T;
}

/** `none`: the sum reached 1 nowhere in what was searched. `unknown`: a solve failed where it was needed. */
export type Search<T> = { found: T } | "none" | "unknown";

/** Powers of 2 times the typical λ: close together where the answer usually is, and far up for tiny budgets. */
const GRID = [-14, -10, -7, -5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5, 6, 8, 11, 14, 18, 24, 32, 42, 54];
/** Below the last of these, the logarithms are lost in the rounding of the risk. */
const BELOW_GRID = [-18, -24, -30];
/** A sum that changes by less than this share of its distance from 1, as λ falls, has found its floor. */
const STEADY = 0.05;
/** The solves are good to about this, so a sum this near 1 has arrived. */
const ARRIVED = 1e-10;
/** What the secant aims at, and the most that is accepted. The last rounding is settled afterwards. */
const [AIM, NEAR] = [3 * ARRIVED, 6 * ARRIVED];
/** Where the bracket closes on a steep sum before it is `NEAR`, this is still close enough to settle. */
const FAR = 100 * ARRIVED;
/** A bracket this narrow, relative to λ, is closed. */
const CLOSED = 1e-13;
/** A sum this far above 1 grows in proportion to λ, so a solve that fails beyond it hides nothing. */
const GONE = 1e5;
const MOST_STEPS = 200;
/** Every so many steps the bracket is halved, in case the secants only creep. */
const HALVE_EVERY = 4;
/** Cuts a doubling of λ into steps of 12%. */
const STRIDES = 6;
const GOLDEN = (3 - Math.sqrt(5)) / 2;
/** A dip is given up once its bottom is this many times further from 1 than from its sides. A V would need only 2. */
const STEEPEST_DIP = 10;
/** Near its bottom a dip is flat, so narrowing it beyond this share of λ shows nothing. */
const NARROWEST_DIP = 1e-10;

interface Seen<T> extends Trial<T> {
  lambda: number;
  /** How far the sum still is from 1: positive until it arrives. */
  shortfall: number;
}

type Probe<T> = (lambda: number) => Seen<T> | undefined;

function closeIn<T>(look: Probe<T>, before: Seen<T> | undefined, from: Seen<T>, to: Seen<T>): Search<T> {
  let [low, high] = [from, to];
  // The secant runs through the last two trials that had not arrived, or that plainly overshot.
  let [previous, last] = [high.shortfall < -ARRIVED ? high : before, low];
  for (let step = 1; step < MOST_STEPS && low.shortfall > NEAR && high.lambda > low.lambda * (1 + CLOSED); step++) {
    const slope = previous ? (last.shortfall - previous.shortfall) / (last.lambda - previous.lambda) : NaN;
    const secant = last.lambda - (last.shortfall - AIM) / slope;
    const useSecant = secant > low.lambda && secant < high.lambda && step % HALVE_EVERY !== 0;
    const seen = look(useSecant ? secant : Math.sqrt(low.lambda * high.lambda));
    if (!seen) return "unknown";
    if (seen.shortfall > ARRIVED) low = seen;
    else high = seen;
    if (Math.abs(seen.shortfall) > ARRIVED) [previous, last] = [last, seen];
  }
  return low.shortfall < FAR ? { found: low.result } : "unknown";
}

/** The sum can reach 1 more than once between two trials, so the interval is first crossed in shorter strides. */
function firstArrival<T>(look: Probe<T>, before: Seen<T> | undefined, from: Seen<T>, to: Seen<T>): Search<T> {
  let [previous, low] = [before, from];
  for (let stride = 1; stride < STRIDES; stride++) {
    const seen = look(from.lambda * (to.lambda / from.lambda) ** (stride / STRIDES));
    if (!seen) return "unknown";
    if (seen.shortfall <= ARRIVED) return closeIn(look, previous, low, seen);
    const inDip = searchDip(look, previous, low, seen);
    if (inDip !== "none" && inDip !== "unknown") return inDip;
    [previous, low] = [low, seen];
  }
  return closeIn(look, previous, low, to);
}

/** Golden-section search where the middle one of three trials is the nearest to 1. */
function searchDip<T>(
  look: Probe<T>,
  first: Seen<T> | undefined,
  middle: Seen<T> | undefined,
  last: Seen<T>,
): Search<T> {
  if (!first || !middle || [first, middle, last].some((seen) => seen.riskless)) return "none";
  if (middle.shortfall >= Math.min(first.shortfall, last.shortfall)) return "none";
  let [low, best, high] = [first, middle, last];
  const mayArrive = (): boolean =>
    best.shortfall < STEEPEST_DIP * (Math.max(low.shortfall, high.shortfall) - best.shortfall);
  while (mayArrive() && high.lambda > low.lambda * (1 + NARROWEST_DIP)) {
    const upper = high.lambda / best.lambda > best.lambda / low.lambda;
    const seen = look(best.lambda * ((upper ? high : low).lambda / best.lambda) ** GOLDEN);
    if (!seen) return "unknown";
    if (seen.shortfall <= ARRIVED) return closeIn(look, undefined, upper ? best : low, seen);
    if (seen.shortfall < best.shortfall) [low, best, high] = upper ? [best, seen, high] : [low, seen, best];
    else [low, high] = upper ? [low, seen] : [seen, high];
  }
  return "none";
}

/** The powers below the grid that are needed to reach a λ under which the sum no longer moves toward 1. */
function lowerPowers<T>(at: (power: number) => Trial<T> | undefined): number[] {
  const powers: number[] = [];
  let above = at(GRID[0]);
  for (const power of BELOW_GRID) {
    // Neither changes as λ falls.
    if (above?.riskless || above?.excess === Infinity) break;
    const seen = at(power);
    const beyondTheSolver = above && !seen;
    if (beyondTheSolver) break;
    powers.unshift(power);
    const steady = seen && above && Math.abs(seen.excess - above.excess) < STEADY * Math.abs(seen.excess) - ARRIVED;
    if (steady) break;
    above = seen;
  }
  return powers;
}

/** `trial` is undefined where its solve failed, and has an infinite excess where the weights ran away. */
export function smallestLambda<T>(typical: number, trial: (lambda: number) => Trial<T> | undefined): Search<T> {
  const trials = new Map<number, Trial<T> | undefined>();
  const once = (lambda: number): Trial<T> | undefined => {
    if (!trials.has(lambda)) trials.set(lambda, trial(lambda));
    return trials.get(lambda);
  };
  const at = (power: number): Trial<T> | undefined => once(typical * 2 ** power);
  const powers = [...lowerPowers(at), ...GRID];

  // While the limits hold the sum at 1 from the start, no λ is the smallest: the search begins once it has left.
  const first = powers.findIndex((power) => Math.abs(at(power)?.excess ?? 0) > ARRIVED);
  const side = first < 0 ? 0 : Math.sign(at(powers[first])?.excess ?? 0);
  const look: Probe<T> = (lambda) => {
    const seen = once(lambda);
    return seen && { ...seen, lambda, shortfall: side * seen.excess };
  };

  const passed: Seen<T>[] = [];
  let failed = false;
  for (const [k, power] of powers.entries()) {
    const seen = look(typical * 2 ** power);
    const hasLeft = (passed.at(-1)?.shortfall ?? 0) > GONE;
    failed ||= !seen && power >= GRID[0] && !hasLeft;
    if (!seen || !side || k < first) continue;
    // Weights that run away do so at every λ.
    if (seen.excess === Infinity) return "none";
    const [before, low] = [passed.at(-2), passed.at(-1)];
    if (seen.shortfall <= ARRIVED && low) return firstArrival(look, before, low, seen);
    const inDip = searchDip(look, before, low, seen);
    if (inDip === "unknown") failed = true;
    else if (inDip !== "none") return inDip;
    passed.push(seen);
  }
  return failed ? "unknown" : "none";
}
