// Limits on shares of the risk, such as "equities carry 40% of it". They move the budget, and not the weights.
//
// The budget b′ that minimises Σ b′ ln(b′ / b) under rows aₖ · b′ ≤ cₖ (or = cₖ) is b′ ∝ b exp(−Σ θₖ aₖ), where each row
// either holds with equality, or is an inequality with θₖ = 0; and θₖ ≥ 0 for every inequality (Csiszár 1975). So the
// members of a group keep their proportions.
//
// While no limit on weights binds, the shares are the budget. Where one does, they are not, and θ moves on until the same
// conditions hold of the true shares. Both searches are Newton's method on θ. The first minimises a convex function.
import {
  dot,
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
import type { Cause } from "../solve/cause";
import type { Holdings } from "../solve/holdings";
import { type Probe, searchLine } from "../solve/lineSearch";
import type { Solution } from "../solve/solution";
import { amongAll, roomUnder } from "./feasibility";
import { type Constraint, excess, holds, levelOf } from "./mandate";
import { LIMIT_TOLERANCE, limitOf } from "./settle";

/** The shares that a budget leads to, or undefined if its solve failed. */
export type SharesOf = (budget: Vector) => Vector | undefined;

/** A share this near its bound is on it. The solves are good to a tenth of that. */
const [EXACT, SOLVED] = [1e-14, 5e-10];
const DIFFERENCE = 1e-5;
/** Rows may repeat each other, as classes that sum to 100% do, and a share that caps hold still has no slope. */
const RIDGE = 1e-5;
const LONGEST_STEP = 2;
const MOST_STEPS = 100;
/** A budget that has shrunk by this factor has gone as far as it can. */
const VANISHED = 1e-10;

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

class Tilt {
  theta: Vector;

  constructor(
    private readonly rows: readonly Constraint[],
    private readonly original: Vector,
  ) {
    this.theta = zeros(rows.length);
  }

  budgetAt(theta = this.theta): Vector {
    const powers = zeros(this.original.length);
    this.rows.forEach(({ assets, coefficients }, k) =>
      assets.forEach((asset, m) => (powers[asset] -= theta[k] * coefficients[m])),
    );
    return normalised(this.original.map((share, i) => share * Math.exp(powers[i])));
  }

  /** Moves θ until the conditions hold of `sharesOf`, if they can. Gives the rows that are still not met. */
  meet(sharesOf: SharesOf, tolerance: number): number[] {
    const excessesAt = (theta: Vector): Vector => {
      const shares = sharesOf(this.budgetAt(theta));
      return Float64Array.from(this.rows, (row) => (shares ? excess(row, shares) : NaN));
    };
    let excesses = excessesAt(this.theta);
    for (let step = 0; ; step++) {
      const inPlay = indicesWhere(
        this.rows.length,
        (k) => this.rows[k].equality || this.theta[k] > 0 || excesses[k] > 0,
      );
      const unmet = inPlay.filter((k) => !(Math.abs(excesses[k]) <= tolerance));
      const hasVanished = this.budgetAt().some((share, i) => share < VANISHED * this.original[i]);
      if (!unmet.length || hasVanished || step === MOST_STEPS || excesses.some(Number.isNaN)) return unmet;
      excesses = this.advance(this.newtonStep(inPlay, excesses, excessesAt), excesses, excessesAt);
    }
  }

  private newtonStep(inPlay: readonly number[], excesses: Vector, excessesAt: (theta: Vector) => Vector): Vector {
    const { rows, theta } = this;
    const falls = new Map(
      inPlay.map((k) => {
        const nudged = excessesAt(plus(theta, DIFFERENCE, spread([1], [k], rows.length)));
        return [k, scaled(plus(excesses, -1, nudged), 1 / DIFFERENCE)];
      }),
    );
    const ridge = RIDGE * (Math.max(...inPlay.map((k) => falls.get(k)?.[k] ?? 0)) || 1);
    for (let moving = inPlay; ;) {
      const system = moving.map((r) => [
        ...moving.map((k) => (falls.get(k)?.[r] ?? 0) + (k === r ? ridge : 0)),
        excesses[r],
      ]);
      const direction = spread(solveRows(system), moving, rows.length);
      const free = moving.filter((k) => rows[k].equality || theta[k] > 0 || direction[k] >= 0);
      if (free.length < moving.length) moving = free;
      // True shares need not fall as their budgets do. Each row then pushes for itself.
      else
        return dot(direction, excesses) > 0
          ? direction
          : spread(pick(excesses, inPlay), inPlay, rows.length).map((value) => value / ridge);
    }
  }

  private advance(direction: Vector, excesses: Vector, excessesAt: (theta: Vector) => Vector): Vector {
    const { rows, theta } = this;
    const untilZero = rows.map(({ equality }, k) =>
      !equality && direction[k] < 0 ? -theta[k] / direction[k] : Infinity,
    );
    const longest = Math.min(1, LONGEST_STEP / maxAbs(direction), ...untilZero);
    const probe = (t: number): Probe<[Vector, Vector]> => {
      const next = plus(theta, t, direction).map((value, k) => (t >= untilZero[k] ? 0 : value));
      const there = excessesAt(next);
      // A solve that failed counts as a step too far.
      return { slope: there.some(Number.isNaN) ? Infinity : -dot(there, direction), at: [next, there] };
    };
    const [next, there] = searchLine(probe, dot(excesses, direction), longest, EXACT / maxAbs(direction)).at;
    this.theta = next;
    return there;
  }
}

/** Every asset with a budget must keep some of the risk. */
function conflictAmong(rows: Constraint[], { held }: Holdings): Cause | undefined {
  const none = zeros(held.length);
  const room = roomUnder({ min: none, max: none.map(() => Infinity), all: rows, definition: "closest" });
  if (room.kind === "conflict")
    return room.cause.kind === "conflict" ? { ...room.cause, ofRisk: true } : amongAll(room.cause, held);
  const assets = room.kind === "one portfolio" ? held.filter((_, i) => room.weights[i] < LIMIT_TOLERANCE) : [];
  return assets.length ? { kind: "shut out", assets } : undefined;
}

/** `solveFor` solves the strategy, with its other limits, for the same assets with another budget. */
export function withinRiskShares<T extends { solution: Solution }>(
  rows: Constraint[],
  holdings: Holdings,
  solveFor: (holdings: Holdings) => T,
): T | Cause {
  const conflict = conflictAmong(rows, holdings);
  if (conflict) return conflict;
  const tilt = new Tilt(rows, holdings.budget);
  tilt.meet((budget) => budget, EXACT);
  const solveNow = (): T => solveFor(holdings.withBudget(tilt.budgetAt()));
  let found = solveNow();
  const sharesIn = ({ solution }: T): Vector | undefined =>
    solution.status === "converged" ? pick(solution.shares, holdings.held) : undefined;
  if (!sharesIn(found)) return found;
  let unmet: number[] = [];
  if (found.solution.binding?.length) {
    unmet = tilt.meet((budget) => sharesIn(solveFor(holdings.withBudget(budget))), SOLVED);
    found = solveNow();
  }
  const shares = sharesIn(found);
  if (!shares) return found;
  const { binding = [] } = found.solution;
  const broken = rows.find((row) => !holds(row, shares, LIMIT_TOLERANCE));
  if (broken && !binding.length) return { kind: "limit not held", label: broken.label };
  if (broken) return { kind: "out of reach", limit: limitOf(broken), nearest: levelOf(broken, shares), binding };
  if (unmet.length) return { kind: "limit not held", label: rows[unmet[0]].label };
  const met = rows.filter((row, k) => row.equality || tilt.theta[k] > 0).map(limitOf);
  return { ...found, solution: { ...found.solution, binding: [...binding, ...met] } };
}
