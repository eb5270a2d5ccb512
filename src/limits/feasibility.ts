/**
 * What a mandate leaves of the long-only portfolios: the x with Σx = 1 and min ≤ x ≤ max that meet every limit.
 * A risk budget needs one with every weight positive, unless there is only one to choose from.
 *
 * 1. Look for a conflict in the bounds alone (conflict.ts).
 * 2. Find the portfolio that misses the limits least (region.ts). If every portfolio misses one by more than about
 *    1e-10, reduce the limits to an irreducible set in conflict (conflict.ts).
 * 3. Widen the limits by what that portfolio misses them, which is nothing or rounding in most mandates.
 * 4. Find a portfolio with every weight positive, or the assets that can have none (interior.ts).
 * 5. Unless that gave a second portfolio, see whether the first is the only one (uniqueness.ts).
 *
 * The questions are linear programs (src/lp), and each verdict rests on a certificate that is checked apart from the
 * search: a portfolio, Farkas multipliers or a dual bound. Without one the answer is "unknown". Source: Chinneck,
 * "Feasibility and Infeasibility in Optimization" (2008), for elastic programs and irreducible sets.
 */
import type { Vector } from "../linalg/vector";
import { maximise, type Polytope } from "../lp";
import type { MandateCause } from "../solve/cause";
import { boundsConflict, irreducibleConflict } from "./conflict";
import { interiorOf } from "./interior";
import type { Constraints } from "./mandate";
import { leastViolation, regionOf, type Solver, widenedToHold } from "./region";
import { areDistinct, uniquenessOf } from "./uniqueness";

export type Room =
  /** `inside` meets every limit, and has every weight positive. */
  | { kind: "open"; inside: Vector }
  /** Every feasible portfolio is within 1e-9 of `weights`, in each weight. Some may be 0. */
  | { kind: "one portfolio"; weights: Vector }
  | { kind: "conflict"; cause: MandateCause }
  /** Nothing could be verified. The mandate may well be feasible. */
  | { kind: "unknown" };

type Found = { kind: "found"; weights: Vector; stated: Polytope };

const refusal = (cause: MandateCause): Room & { kind: "conflict" } => ({ kind: "conflict", cause });

function solverWith(onProgress?: (done: number) => void): Solver {
  return (program) => maximise(program, () => onProgress?.(0));
}

/** Steps 1 and 2, which are all that a method needs if it can give an asset no weight. */
export function anyPortfolioUnder(
  constraints: Constraints,
  onProgress?: (done: number) => void,
): Found | (Room & { kind: "conflict" | "unknown" }) {
  const solve = solverWith(onProgress);
  const inBounds = boundsConflict(constraints);
  if (inBounds) return refusal(inBounds);

  const { min, max, all, isLevered } = constraints;
  const limits = all.filter(({ kind }) => kind === "limit");
  const stated = regionOf(min, max, limits, isLevered);
  const nearest = leastViolation(stated, solve);
  if (nearest.status === "unknown") return { kind: "unknown" };
  if (nearest.status === "infeasible") {
    const cause = irreducibleConflict(constraints, limits, nearest.multipliers, solve);
    return cause ? refusal(cause) : { kind: "unknown" };
  }

  return { kind: "found", weights: nearest.x.slice(0, min.length), stated };
}

/**
 * A conflict counts assets among the held ones. `onProgress` is called often, with 0 since the work left is not known.
 * It may throw, to stop the search.
 */
export function roomUnder(constraints: Constraints, onProgress?: (done: number) => void): Room {
  const found = anyPortfolioUnder(constraints, onProgress);
  if (found.kind !== "found") return found;
  const { weights, stated } = found;
  const solve = solverWith(onProgress);
  const region = widenedToHold(stated, weights);
  const interior = interiorOf(region, weights, solve);
  if (interior.kind === "open" && areDistinct(interior.inside, weights)) return interior;

  const uniqueness = uniquenessOf(region, weights, solve);
  if (uniqueness === "unique") return { kind: "one portfolio", weights };
  if (interior.kind !== "shut out") return interior;
  // A weight of 0 is no conflict in the only portfolio, so a refusal needs proof of a second one.
  return uniqueness === "not unique" ? refusal(interior) : { kind: "unknown" };
}

/** A conflict with its assets counted among all of them. */
export function amongAll(cause: MandateCause, held: readonly number[]): MandateCause {
  if (cause.kind === "shut out") return { ...cause, assets: cause.assets.map((i) => held[i]) };
  return cause.kind === "crossed bounds" ? { ...cause, asset: held[cause.asset] } : cause;
}
