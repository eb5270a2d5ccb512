// Limits on shares of the risk, such as "equities carry 40% of it". They move the budget, and not the weights.
//
// The budget b′ that minimises Σ b′ ln(b′ / b) under rows aₖ · b′ ≤ cₖ (or = cₖ) is b′ ∝ b exp(−Σ θₖ aₖ), where each row
// either holds with equality, or is an inequality with θₖ = 0; and θₖ ≥ 0 for every inequality (Csiszár 1975). So the
// members of a group keep their proportions.
//
// While no limit on weights binds, the shares are the budget. Where one does, they are not, and θ moves on until the same
// conditions hold of the true shares. Both searches are in tilt.ts.
import { pick, type Vector, zeros } from "../linalg/vector";
import type { Cause } from "../solve/cause";
import type { Holdings } from "../solve/holdings";
import type { Solution } from "../solve/solution";
import { amongAll, roomUnder } from "./feasibility";
import { type Constraint, holds, levelOf } from "./mandate";
import { LIMIT_TOLERANCE, limitOf } from "./settle";
import { Tilt, type Tilted } from "./tilt";

/** A share this near its bound is on it. The solves are good to a tenth of that. */
const [EXACT, SOLVED] = [1e-14, 5e-10];

/** Every asset with a budget must keep some of the risk. */
function conflictAmong(rows: Constraint[], { held }: Holdings): Cause | undefined {
  const none = zeros(held.length);
  const room = roomUnder({ min: none, max: none.map(() => Infinity), all: rows, definition: "closest" });
  if (room.kind === "conflict")
    return room.cause.kind === "conflict" ? { ...room.cause, ofRisk: true } : amongAll(room.cause, held);
  const assets = room.kind === "one portfolio" ? held.filter((_, i) => room.weights[i] < LIMIT_TOLERANCE) : [];
  return assets.length ? { kind: "shut out", assets } : undefined;
}

/** Where the conditions hold, or else where the first search ended. */
function onTrueShares<T>(tilt: Tilt<T>, first: Tilted<T>): Tilted<T> {
  const ended = tilt.search(first);
  if (!tilt.unmet(ended).length) return ended;
  // Beside hedges, a share may not follow its budget all the way, and the answer may lie nearer the budget as given.
  const asGiven = tilt.at(zeros(first.theta.length));
  const again = first.theta.some(Boolean) ? tilt.search(asGiven) : ended;
  return tilt.unmet(again).length ? (tilt.descend([ended, first, asGiven]) ?? ended) : again;
}

/** `solveFor` solves the strategy, with its other limits, for the same assets with another budget. */
export function withinRiskShares<T extends { solution: Solution }>(
  rows: Constraint[],
  holdings: Holdings,
  solveFor: (holdings: Holdings) => T,
): T | Cause {
  const conflict = conflictAmong(rows, holdings);
  if (conflict) return conflict;
  const solvedFor = (budget: Vector): { found: T; shares?: Vector } => {
    const found = solveFor(holdings.withBudget(budget));
    const { status, shares } = found.solution;
    return { found, shares: status === "converged" ? pick(shares, holdings.held) : undefined };
  };
  const ofBudget = new Tilt(rows, holdings.budget, (shares) => ({ shares }), EXACT);
  const ofRisk = new Tilt(rows, holdings.budget, solvedFor, SOLVED);
  const first = ofRisk.at(ofBudget.search(ofBudget.at(zeros(rows.length))).theta);
  const isBound = first.outcome.shares && first.outcome.found.solution.binding?.length;
  const last = isBound ? onTrueShares(ofRisk, first) : first;
  const { found, shares } = last.outcome;
  if (!shares) return found;
  const { binding = [] } = found.solution;
  const broken = rows.find((row) => !holds(row, shares, LIMIT_TOLERANCE));
  if (broken && !binding.length) return { kind: "limit not held", label: broken.label };
  if (broken)
    return { kind: "out of reach", limit: limitOf(broken), nearest: levelOf(broken, shares), binding, ofRisk: true };
  const [unmet] = isBound ? ofRisk.unmet(last) : [];
  if (unmet !== undefined) return { kind: "limit not held", label: rows[unmet].label };
  const met = rows.filter((row, k) => row.equality || last.theta[k] > 0).map(limitOf);
  return { ...found, solution: { ...found.solution, binding: [...binding, ...met] } };
}
