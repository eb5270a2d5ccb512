// Whether a budget portfolio exists. It does exactly when every long-only mix has some risk, whatever the budget.
// Each verdict has a certificate, and running out of steps is neither:
// - No: a mix with no risk.
// - Yes: marginal risks g, at any point, that are all positive. Convexity gives ρ(x) ≥ g · x for every x.
import { dot, indicesWhere, normalised, pick, spread, times, type Vector } from "../linalg/vector";
import type { RisklessMix } from "./cause";
import { hasNoRisk, NO_RISK, type RiskProblem, riskOf } from "./problem";

/** Up to this many of the largest holdings are tried one by one; beyond, the count grows by a fifth each time. */
const ONE_BY_ONE = 40;
/** Dropping the smallest holdings can unbalance a hedge a little, without their being part of it. */
const NEARLY_NONE = 10;

/** A tiny budget makes a tiny marginal risk, which proves nothing: existence must then be decided at parity. */
export function provesExistence(marginal: Vector, scale: Vector): boolean {
  return marginal.every((value, i) => value > NO_RISK * scale[i]);
}

/**
 * The certificate for a y that has no risk: the fewest of its largest holdings that have none between them.
 * `allows` says whether weights meet the limits.
 */
export function risklessMixOf(
  problem: RiskProblem,
  y: Vector,
  allows: (x: Vector) => boolean = () => true,
): RisklessMix {
  const { scale, holdings } = problem;
  const units = times(y, scale);
  const ranked = indicesWhere(y.length, (i) => y[i] > 0).sort((a, b) => units[b] - units[a]);
  const candidates = ranked.slice(0, ONE_BY_ONE).map((i) => [i]);
  for (let count = 2; count < ranked.length; count = count < ONE_BY_ONE ? count + 1 : Math.ceil(count * 1.2))
    candidates.push(ranked.slice(0, count));
  const weightsOf = (members: number[]): Vector => normalised(spread(pick(y, members), members, y.length));
  const isNearlyRiskless = (x: Vector): boolean => allows(x) && hasNoRisk(problem, x, riskOf(problem, x) / NEARLY_NONE);

  const members = candidates.find((some) => isNearlyRiskless(weightsOf(some))) ?? ranked;
  const weights = hasNoRisk(problem, weightsOf(members)) ? weightsOf(members) : normalised(y);
  return {
    kind: "riskless",
    assets: members.map((i) => holdings.held[i]),
    weights: holdings.expand(weights),
    negative: riskOf(problem, weights) < -NO_RISK * dot(scale, weights),
  };
}
