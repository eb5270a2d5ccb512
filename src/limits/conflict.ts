/** Why a mandate cannot be met. */
import { sum, type Vector } from "../linalg/vector";
import type { MandateCause, MandatePart } from "../solve/cause";
import type { Constraint, Constraints } from "./mandate";
import { ALLOWED_VIOLATION, leastViolation, regionOf, type Solver } from "./region";

/** The conflicts that need no linear program. */
export function boundsConflict({ min, max, conflict, isLevered }: Constraints): MandateCause | undefined {
  if (conflict) return conflict;
  const asset = min.findIndex((bound, i) => bound > max[i] + ALLOWED_VIOLATION);
  if (asset >= 0) return { kind: "crossed bounds", asset, min: min[asset], max: max[asset] };
  if (isLevered) return undefined;
  if (sum(max) < 1 - ALLOWED_VIOLATION) return { kind: "maxima too low", total: sum(max) };
  if (sum(min) > 1 + ALLOWED_VIOLATION) return { kind: "minima too high", total: sum(min) };
  return undefined;
}

/**
 * The deletion filter (Chinneck and Dravnieks 1991): drops in turn every part without which the conflict remains.
 * `multipliers` prove the whole mandate infeasible. Undefined if a step could not be verified.
 */
export function irreducibleConflict(
  { min, max, isLevered }: Constraints,
  limits: readonly Constraint[],
  multipliers: Vector,
  solve: Solver,
): MandateCause | undefined {
  const [minima, maxima] = (["min", "max"] as const).map((kind): MandatePart => ({ kind, label: kind }));
  const parts: MandatePart[] = [minima, maxima, ...limits];
  // The first multiplier is that of the sum.
  const unusedBy = (proof: Vector, rows: readonly Constraint[]): Set<MandatePart> =>
    new Set(rows.filter((_, r) => proof[r + 1] === 0));

  const needed = new Set(parts);
  let unused = unusedBy(multipliers, limits);
  for (const part of parts) {
    needed.delete(part);
    // The latest proof stands without this part.
    if (unused.has(part)) continue;
    const rows = limits.filter((limit) => needed.has(limit));
    const lower = needed.has(minima) ? min : min.map(() => 0);
    const upper = needed.has(maxima) ? max : max.map(() => Infinity);
    const outcome = leastViolation(regionOf(lower, upper, rows, isLevered), solve);
    if (outcome.status === "unknown") return undefined;
    if (outcome.status === "infeasible") unused = unusedBy(outcome.multipliers, rows);
    else needed.add(part);
  }
  const named = ({ kind, index, label }: MandatePart): MandatePart =>
    kind === "limit" ? { kind, index, label } : { kind, label };
  return {
    kind: "conflict",
    limits: parts.filter((part) => needed.has(part)).map(named),
    ...(isLevered && { isLevered }),
  };
}
