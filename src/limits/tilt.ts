// A budget b′ ∝ b exp(−Σ θₖ aₖ), and the search for the θ at which some shares meet the rows aₖ · shares ≤ cₖ (or = cₖ):
// each row holds with equality, or is an inequality with θₖ = 0; and θₖ ≥ 0 for every inequality.
//
// True shares are the gradient of nothing, and stand still while caps hold the weights, so there is no function to
// minimise. Instead θ follows dθ/dt = the rows' excesses, by implicit steps (Kelley and Keyes 1998): (J + δI) d = excesses,
// where J is how fast those fall. With δ = ‖excesses‖ / reach, a step is about `reach` long where J says nothing, and is
// Newton's near the answer. The reach grows while J foretells the excesses, and shrinks when it does not.
import {
  dot,
  firstNonFinite,
  indicesWhere,
  maxAbs,
  normalised,
  pick,
  plus,
  scaled,
  spread,
  type Vector,
  zeros,
} from "../linalg/vector";
import { type Constraint, excess } from "./mandate";

/** What a budget leads to. It has no `shares` if its solve failed. */
export type Outcome<T> = (budget: Vector) => T & { shares?: Vector };

export interface Tilted<T> {
  theta: Vector;
  excesses: Vector;
  outcome: ReturnType<Outcome<T>>;
}

/** J is measured over less as the excesses fall, since the answer may lie where a limit on weights just binds. */
const [LEAST_NUDGE, MOST_NUDGE] = [3e-8, 1e-5];
/** The least δ, beside J. Rows may repeat each other, as classes that sum to 100% do. */
const RIDGE = 1e-7;
const [SHORTEST, FIRST_REACH, LONGEST] = [1e-7, 2, 8];
/** A step stands if J foretold the excesses to this share of them, or if no more than that is left. */
const UNFORESEEN = 0.6;
const MOST_STEPS = 150;
/** A budget that has shrunk by this factor has gone as far as it can. */
const VANISHED = 1e-8;

/** The other starts lie within this of 0, in each θ. */
const [OTHER_STARTS, SPREAD, FURTHEST] = [6, 2, 18];
const GOLDEN = (Math.sqrt(5) - 1) / 2;
const [FIRST_DAMPING, IDLE_STEPS] = [0.25, 4];

const lengthOf = (values: Vector): number => Math.sqrt(dot(values, values));

/** Gaussian elimination with row exchanges. Each row ends with its right side. */
function solveRows(rows: number[][]): number[] {
  for (let k = 0; k < rows.length; k++) {
    const best = rows.reduce((top, row, r) => (r > k && Math.abs(row[k]) > Math.abs(rows[top][k]) ? r : top), k);
    [rows[k], rows[best]] = [rows[best], rows[k]];
    for (const [r, row] of rows.entries())
      if (r !== k && row[k]) rows[r] = row.map((value, c) => value - (row[k] / rows[k][k]) * rows[k][c]);
  }
  return rows.map((row, k) => row[rows.length] / row[k]);
}

const fallOver = (columns: readonly Vector[], step: Vector): Vector =>
  columns.reduce((fall, column, k) => plus(fall, step[k], column), zeros(step.length));

/** The implicit step, with no entry below its `least`, by Murty's (1974) exchanges. `falls` are the columns of J. */
function implicitStep(falls: readonly Vector[], delta: number, excesses: Vector, least: Vector): Vector {
  const size = excesses.length;
  const columns = falls.map((column, k) => column.map((value, r) => value + (r === k ? delta : 0)));
  const isHeld = Array.from(excesses, () => false);
  for (let exchanges = 0; ; exchanges++) {
    const system = Array.from(excesses, (value, r) =>
      isHeld[r] ? [...spread([1], [r], size), least[r]] : [...columns.map((column) => column[r]), value],
    );
    const step = Float64Array.from(solveRows(system), (value, k) => (isHeld[k] ? least[k] : value));
    const left = plus(excesses, -1, fallOver(columns, step));
    const wrong = isHeld.findIndex((held, k) => (held ? left[k] > 0 : step[k] < least[k]));
    if (wrong < 0 || exchanges > size * size) return step.map((value, k) => Math.max(value, least[k]));
    isHeld[wrong] = !isHeld[wrong];
  }
}

export class Tilt<T> {
  constructor(
    private readonly rows: readonly Constraint[],
    private readonly original: Vector,
    private readonly outcomeOf: Outcome<T>,
    private readonly tolerance: number,
  ) {}

  at(theta: Vector): Tilted<T> {
    const outcome = this.outcomeOf(this.budgetAt(theta));
    const { shares } = outcome;
    return { theta, outcome, excesses: Float64Array.from(this.rows, (row) => (shares ? excess(row, shares) : NaN)) };
  }

  /** The rows whose conditions do not hold. */
  unmet(point: Tilted<T>): number[] {
    return indicesWhere(this.rows.length, (k) => !(Math.abs(this.missesOf(point)[k]) <= this.tolerance));
  }

  /** Where the conditions hold, or else where the search ends. */
  search(start: Tilted<T>): Tilted<T> {
    let [point, reach] = [start, FIRST_REACH];
    const known = new Map<number, Vector>();
    for (let steps = 0; steps < MOST_STEPS && reach > SHORTEST && this.unmet(point).length; steps++) {
      const { next, surprise } = this.step(point, reach, known);
      if (!(surprise <= UNFORESEEN)) {
        reach /= 4;
        continue;
      }
      point = next;
      if (this.budgetAt(point.theta).some((share, i) => share < VANISHED * this.original[i])) break;
      if (surprise < UNFORESEEN / 2) reach = Math.min(LONGEST, 2 * reach);
      known.clear();
    }
    return point;
  }

  /**
   * Beside hedges a share can rise as its budget falls, and the flow then leads away from the answer. This minimises the
   * squared misses instead (Levenberg and Marquardt), from these points and then from others spread around θ = 0.
   */
  descend(starts: readonly Tilted<T>[]): Tilted<T> | undefined {
    const spreadOut = (count: number): Vector =>
      Float64Array.from(this.rows, ({ equality }, k) => {
        const share = (count * GOLDEN * Math.sqrt(k + 1)) % 1;
        return SPREAD * (equality ? 2 * share - 1 : Math.max(0, 1.5 * share - 0.5));
      });
    for (let count = 0; count < starts.length + OTHER_STARTS; count++) {
      const end = this.leastMisses(starts[count] ?? this.at(spreadOut(count)));
      if (!this.unmet(end).length) return end;
    }
    return undefined;
  }

  private leastMisses(start: Tilted<T>): Tilted<T> {
    const { rows } = this;
    // An inequality is met when either its excess or its θ is 0.
    const missesOf = ({ theta, excesses }: Tilted<T>): Vector =>
      excesses.map((value, k) => (rows[k].equality ? value : Math.max(value, -theta[k])));
    let [point, damping] = [start, FIRST_DAMPING];
    for (let idle = 0; idle < IDLE_STEPS && point.outcome.shares && this.unmet(point).length;) {
      const [from, misses] = [point, missesOf(point)];
      const nudge = Math.min(MOST_NUDGE, Math.max(LEAST_NUDGE, lengthOf(misses)));
      const slopes = rows.map((_, k) => {
        const nudged = this.at(plus(from.theta, nudge, spread([1], [k], rows.length)));
        return scaled(plus(missesOf(nudged), -1, misses), 1 / nudge);
      });
      for (let tries = 0; point === from && tries < IDLE_STEPS; tries++) {
        const ridge = damping * dot(misses, misses);
        const step = solveRows(
          slopes.map((a, r) => [...slopes.map((b, k) => dot(a, b) + (k === r ? ridge : 0)), -dot(a, misses)]),
        );
        const theta = from.theta.map((value, k) => Math.max(value + step[k], rows[k].equality ? -Infinity : 0));
        const next = firstNonFinite(theta) < 0 && maxAbs(theta) < FURTHEST ? this.at(theta) : from;
        const isBetter = lengthOf(missesOf(next)) < lengthOf(misses);
        [point, damping] = isBetter ? [next, damping / 4] : [from, damping * 8];
      }
      if (point === from) break;
      if (!(lengthOf(missesOf(point)) < UNFORESEEN * lengthOf(misses))) idle++;
    }
    return point;
  }

  private budgetAt(theta: Vector): Vector {
    const powers = zeros(this.original.length);
    this.rows.forEach(({ assets, coefficients }, k) =>
      assets.forEach((asset, m) => (powers[asset] -= theta[k] * coefficients[m])),
    );
    const top = powers.reduce((most, power) => Math.max(most, power));
    return normalised(this.original.map((share, i) => share * Math.exp(powers[i] - top)));
  }

  private missesOf({ theta, excesses }: Tilted<T>): Vector {
    return excesses.map((value, k) => (this.rows[k].equality || theta[k] > 0 ? value : Math.max(0, value)));
  }

  /** `known` keeps the columns of J at this point. */
  private step(point: Tilted<T>, reach: number, known: Map<number, Vector>): { next: Tilted<T>; surprise: number } {
    const { rows } = this;
    const { theta, excesses } = point;
    const misses = this.missesOf(point);
    const moving = indicesWhere(rows.length, (k) => rows[k].equality || theta[k] > 0 || misses[k] > 0);
    const size = lengthOf(misses);
    const nudge = Math.min(MOST_NUDGE, Math.max(LEAST_NUDGE, size));
    const falls = moving.map((k) => {
      const nudged = (): Vector => this.at(plus(theta, nudge, spread([1], [k], rows.length))).excesses;
      const column = known.get(k) ?? scaled(plus(excesses, -1, nudged()), 1 / nudge);
      known.set(k, column);
      return pick(column, moving);
    });
    const delta = Math.max(size / reach, RIDGE * Math.max(...falls.map(maxAbs)));
    const least = Float64Array.from(moving, (k) => (rows[k].equality ? -Infinity : -theta[k]));
    const step = implicitStep(falls, delta, pick(excesses, moving), least);
    // Only a share that rises as its budget falls makes so long a step.
    if (!(lengthOf(step) <= 2 * reach)) return { next: point, surprise: Infinity };
    const next = this.at(plus(theta, 1, spread(step, moving, rows.length)));
    const left = lengthOf(this.missesOf(next)) / size;
    const unforeseen = plus(pick(plus(next.excesses, -1, excesses), moving), 1, fallOver(falls, step));
    const isWithFlow = dot(step, pick(excesses, moving)) > 0;
    return { next, surprise: Math.min(left, isWithFlow ? lengthOf(unforeseen) / size : Infinity) };
  }
}
