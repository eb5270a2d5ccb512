// Finds a portfolio that meets linear conditions, or proves that there is none.
//
// The conditions are c · y ≤ 0 and Σy ≥ 1. Fitting (0, …, 0, 1) by the columns (−c, 0) and (1, …, 1, 1) leaves a rest
// that is a multiple of the shortest such y (least-distance programming, Lawson and Hanson 1974). A long-only y that
// sums to 1 is no longer than 1, and would keep the miss above 1/√2. So a smaller miss is a Farkas certificate.
import { list, normalise, total } from "../../support/random.js";
import { dot, fitCone, length, steepest, unit } from "./cone.js";
import { atLeast, breach, only } from "./limits.js";

/** Below 1/√2 by more than rounding can explain. */
const DISPROVED = 0.5;
/** Rows are eased by this, so that bounds which meet exactly on paper also meet in binary. */
const EASED = 1e-12;
/** A condition broken by less is met. */
const MET = 1e-14;
/** As a share of a curved limit. */
const WITHIN = 1e-3;

/** Gives `{ weights }`, `{ none: true }`, or `{}` if undecided. `cut(x)` may object to x with a further condition. */
function searchBy({ held, size, curved = [] }, rows, scales, cut, margin) {
  const column = (condition) => unit([...held.map((i) => -condition[i] / scales[i]), 0]);
  const columnOf = ({ coefficients, bound }) => column(coefficients.map((value) => value - bound - EASED));
  const columns = [
    unit(list(held.length + 1, () => 1)),
    ...held.map((_, k) => only(held.length + 1, k)),
    ...rows.map(columnOf),
  ];
  let weights;
  const { miss, amounts } = fitCone(only(held.length + 1, held.length), (rest) => {
    if (length(rest) < DISPROVED / 2) return undefined;
    const broken = steepest(columns, rest, MET);
    if (broken) return broken;
    const x = list(size, () => 0);
    // Beside an asset with no volatility, even a weight that is only rounding would be all of the risk.
    held.forEach((i, k) => (x[i] = -rest[k] > MET ? -rest[k] / scales[i] : 0));
    const passed = curved.filter((limit) => limit.room(normalise(x)) < -EASED);
    const tangents = passed.map((limit) => columnOf(limit.narrowed(margin).tangent(normalise(x))));
    if (passed.length) return steepest(tangents, rest, -Infinity);
    const objection = cut?.(normalise(x));
    if (objection) return column(objection);
    weights = normalise(x);
  });
  if (weights && breach(rows, weights) <= 10 * EASED) return { weights };
  return length(miss) + Number.EPSILON * total(amounts) < DISPROVED ? { none: true } : {};
}

/** Tangents near a curved limit only from outside, so they are first drawn a little within it. That proves no `none`. */
function search(problem, rows, scales, cut) {
  const within = problem.curved?.length ? searchBy(problem, rows, scales, cut, WITHIN) : {};
  return within.weights ? within : searchBy(problem, rows, scales, cut, 0);
}

export function findPortfolio(problem, rows) {
  const ones = list(problem.size, () => 1);
  return search(problem, rows, ones);
}

/** False only if the limits provably keep the asset below `weight`. */
export const canHold = (problem, asset, weight) =>
  !findPortfolio(problem, [...problem.rows, atLeast(problem.size, asset, weight)]).none;

export const isLimited = ({ rows, curved = [] }) => rows.length + curved.length > 0;

/** Whether the limits provably let no weight of x rise by `room`. */
export const isPinned = (problem, x, room) =>
  isLimited(problem) && problem.held.every((i) => !canHold(problem, i, x[i] + room));

/** Whether a mix's risk is at most `ratio` of its assets' own volatilities, give or take the rounding of a mean. */
export const isRiskless = (model, x, ratio) =>
  model.at(x).risk <= ratio * dot(model.own, x) + 8 * Number.EPSILON * dot(model.sizes, x);

/**
 * Finds a mix within the limits that is riskless at `ratio`, or proves that none is at half of it. Convex risk lies
 * above each of its tangents, so every mix that fails gives a linear condition.
 */
export function findRiskless(problem, ratio) {
  const { model, rows, leastRisky } = problem;
  if (leastRisky) return isRiskless(model, leastRisky, ratio) ? { weights: leastRisky } : { none: true };
  if (
    problem.hedge &&
    !problem.curved?.length &&
    breach(rows, problem.hedge) <= EASED &&
    isRiskless(model, problem.hedge, ratio)
  ) {
    if (problem.hedge.every((weight, i) => !weight || problem.budget[i])) return { weights: problem.hedge };
  }
  const scales = model.sizes.map((size) => size || Math.max(...model.sizes) || 1);
  return search(problem, rows, scales, (x) =>
    isRiskless(model, x, ratio) ? undefined : model.at(x).slopes.map((slope, i) => slope - (ratio / 2) * model.own[i]),
  );
}
