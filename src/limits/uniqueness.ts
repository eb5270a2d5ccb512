/**
 * Whether a region holds one portfolio only.
 *
 * Each way in which a weight could leave a known vertex needs a dual bound. A weight on a bound can move only inwards,
 * so a bound on the sum of all those moves bounds each, and one program serves. The other weights are no more than the
 * rows, and take a program for each direction.
 */
import type { Vector } from "../linalg/vector";
import type { Polytope } from "../lp";
import { accurateDot } from "../lp/sums";
import type { Solver } from "./region";

/** Portfolios this close in every weight are the same one, since limits are held no more exactly. */
const SAME_PORTFOLIO = 1e-9;

interface Shift {
  asset: number;
  direction: 1 | -1;
}

export type Uniqueness = "unique" | "not unique" | "unknown";

export function areDistinct(a: Vector, b: Vector, tolerance = SAME_PORTFOLIO): boolean {
  return a.some((weight, i) => Math.abs(weight - b[i]) > tolerance);
}

export function uniquenessOf(region: Polytope, vertex: Vector, solve: Solver): Uniqueness {
  const checkEach = (batches: readonly Shift[][]): Uniqueness => {
    for (const moves of batches) {
      const verdict = moves.length ? check(moves) : "unique";
      if (verdict !== "unique") return verdict;
    }
    return "unique";
  };

  const check = (moves: readonly Shift[]): Uniqueness => {
    const objective = new Float64Array(vertex.length);
    for (const { asset, direction } of moves) objective[asset] = direction;
    const furthest = solve({ ...region, objective });
    if (furthest.status !== "optimal") return "unknown";
    if (furthest.bound - accurateDot(objective, vertex).value <= SAME_PORTFOLIO) return "unique";

    if (areDistinct(furthest.x, vertex)) return "not unique";
    // On the very edge the bound and the point straddle the tolerance, and a second portfolio is there to be seen.
    if (moves.length === 1) return areDistinct(furthest.x, vertex, SAME_PORTFOLIO / 2) ? "not unique" : "unknown";
    // Small moves added up to more than the tolerance, so fewer are bounded at once.
    const half = moves.length >> 1;
    return checkEach([moves.slice(0, half), moves.slice(half)]);
  };

  const offBounds: Shift[] = [];
  const others: Shift[][] = [];
  vertex.forEach((weight, asset) => {
    const [canFall, canRise] = [weight > region.lower[asset], weight < region.upper[asset]];
    if (canFall && canRise) others.push([{ asset, direction: 1 }], [{ asset, direction: -1 }]);
    else if (canFall || canRise) offBounds.push({ asset, direction: canRise ? 1 : -1 });
  });
  return checkEach([offBounds, ...others]);
}
