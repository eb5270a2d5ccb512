// Whether "no solution" is true, and true for the cause that it gives.
import { total } from "../../support/random.js";
import { atLeast, breach, FEASIBLE } from "./limits.js";
import { hasProportional } from "./proportional.js";
import { findPortfolio, findRiskless, isPinned, isRiskless } from "./search.js";

/** The documented millionth, and the rounding of a variance that small. */
const RISKLESS = 1.01e-6;
/** With no mix this riskless there must be an answer. */
export const MAYBE_RISKLESS = 1e-5;
/** An asset that can have this much is not shut out. */
const MAYBE_SHUT = 10 * FEASIBLE;
/** Limits under which no weight can rise by this leave exactly one portfolio. */
const SURELY_PINNED = FEASIBLE / 10;

/** A refusal that the checks can neither prove nor disprove. */
export const UNPROVEN = "unproven";

export const disproof = ({ weights, none }, fault) => (none ? undefined : weights ? fault : UNPROVEN);
const proof = ({ weights, none }, fault) => (weights ? undefined : none ? fault : UNPROVEN);

function conflict(problem, parts) {
  const rows = problem.rows.filter((row) =>
    parts.some(({ kind, index }) => kind === row.kind && (index ?? row.index) === row.index),
  );
  if (problem.inside && breach(rows, problem.inside) <= Number.EPSILON) return "the planted portfolio meets the limits";
  return disproof(findPortfolio({ ...problem, curved: [] }, rows), "the limits said to conflict can hold");
}

export const shutOut = (problem, asset) =>
  disproof(
    findPortfolio(problem, [...problem.rows, atLeast(problem.size, asset, MAYBE_SHUT)]),
    `asset ${asset} is not shut out`,
  );

/** A limit that is met with no room to spare may leave some asset no weight. */
function outOfReach(problem) {
  const curved = problem.curved.map((limit) => limit.narrowed(MAYBE_SHUT));
  return disproof(findPortfolio({ ...problem, curved }, problem.rows), "some portfolio meets every limit");
}

const CAUSES = {
  "out of reach": outOfReach,
  "turnover too low": outOfReach,
  riskless({ model, budget, rows, curved = [], size }, { weights }) {
    if (weights?.length !== size || !weights.every((weight) => weight >= 0)) return "the mix is not long-only";
    if (Math.abs(total(weights) - 1) > FEASIBLE) return `the mix sums to ${total(weights)}`;
    if (weights.some((weight, i) => weight && !budget[i])) return "the mix holds an asset with no budget";
    if (breach(rows, weights) > FEASIBLE) return `the mix breaks a limit by ${breach(rows, weights).toExponential(1)}`;
    if (curved.some((limit) => limit.room(weights) < -FEASIBLE)) return "the mix breaks a curved limit";
    if (!isRiskless(model, weights, RISKLESS)) return `the mix has a risk of ${model.at(weights).risk}`;
  },
  "sharpe ratio": (problem) => proof(findRiskless(problem, MAYBE_RISKLESS), "the multiple is high enough"),
  conflict: (problem, { limits }) => conflict(problem, limits),
  "crossed bounds": (problem, { asset }) =>
    conflict(problem, [
      { kind: "min", index: asset },
      { kind: "max", index: asset },
    ]),
  "maxima too low": (problem) => conflict(problem, [{ kind: "max" }]),
  "minima too high": (problem) => conflict(problem, [{ kind: "min" }]),
  "min without budget": (problem, { asset }) => conflict(problem, [{ kind: "min", index: asset }]),
  "shut out"(problem, { assets }) {
    if (!assets.length) return "no asset is named";
    const { weights } = findPortfolio(problem, problem.rows);
    if (weights && isPinned(problem, weights, SURELY_PINNED))
      return "the limits leave one portfolio, which is the answer";
    return assets.map((asset) => shutOut(problem, asset)).find(Boolean);
  },
  "no proportional"(problem) {
    if (problem.definition !== "proportional") return "the definition is not proportional";
    if (problem.planted) return "a proportional portfolio was planted";
    const exists = hasProportional(problem);
    if (exists !== false) return exists ? "some λ makes the weights sum to 1" : UNPROVEN;
  },
};

/** What is false in the refusal, if anything. */
export function faultOfRefusal(problem, { cause }) {
  if (!cause) return "no cause is given";
  return cause.kind in CAUSES ? CAUSES[cause.kind](problem, cause) : `"${cause.kind}" is no cause here`;
}
