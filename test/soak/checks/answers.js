// Whether weights are the answer. With slopes g of the risk ρ at x, and multipliers μ ≥ 0 on the rows a that bind,
//
//   closest        xᵢ gᵢ / ρ + Σ μ xᵢ (aᵢ − a · x) = bᵢ
//   proportional   θ xᵢ gᵢ / ρ + Σ μ xᵢ aᵢ = bᵢ, with θ = ρ / λ
//
// At a kink, g may be any average of slopes that together attain the risk. Either way the budget must lie in a cone.
import { total } from "../../support/random.js";
import { dot, fitCone, largest, length, steepest, unit } from "./cone.js";
import { breach, FEASIBLE, roomAt } from "./limits.js";
import { canHold, findRiskless, isLimited, isPinned } from "./search.js";

/** Twice the documented |share / budget − 1|. */
const SMOOTH_MISS = 2e-10;
/** At kinks and under limits only 1e-9 of the risk and of the limits is promised, and shares are more sensitive. */
const FITTED_MISS = 1e-6;
/** How far the slopes may fall short of the risk: ten times the documented 1e-9. It bounds the duality gap. */
const SHORTFALL = 1e-8;
/** A row with less room may carry a multiplier. */
export const BINDING = 10 * FEASIBLE;
/** The rounding of a sum of some dozens of terms, here and in the solver. */
const ROUNDING = 64 * Number.EPSILON;
/** Weights that a single portfolio gives need sum to 1 only as well as its limits hold. */
const SUM = FEASIBLE;
/** With a mix this riskless there must be no answer. */
export const SURELY_RISKLESS = 1e-7;
/** An asset that cannot have this much is shut out. */
const SURELY_SHUT = 1e-10;
/** Limits under which no weight can rise by this leave one portfolio. */
const PINNED = 1e-7;
/** Far more than the error of two solves at one λ. */
export const SAME_BARRIER = 1e-4;
/** Relative steps from x at which other slopes are sought, nearest first. */
const PROBES = [1e-7, 1e-5, 1e-3, 1e-1];
/** Limits hold only to 1e-9, and beside a hedge so small a move turns even smooth slopes by more than is allowed. */
const SMOOTH_PROBES = [10 * FEASIBLE];
/** The cosine below which a column does not help. */
const USEFUL = 1e-11;

/** The worst miss of the conditions, in units of its tolerance. With `ignoresRisk`, θ is 0. */
export function optimality(problem, x, { risk, slopes }) {
  const { model, budget, held, rows, curved, definition, ignoresRisk, leastShare = 0 } = problem;
  const binding = rows.filter((row) => roomAt(row, x) <= BINDING);
  const touched = curved.filter((limit) => limit.room(x) <= BINDING);
  const binds = binding.length + touched.length > 0;
  const kinked = model.kinked(x);
  const tolerance = kinked || isLimited(problem) ? FITTED_MISS : SMOOTH_MISS;
  // Hedges cancel, which magnifies rounding by the ratio of gross to net risk, in the slopes and again in the shares.
  const lever = dot(model.sizes, x) / risk;
  const allowed = held.map((i) => {
    const wanted = Math.max(budget[i], leastShare) + (binds ? Math.abs((x[i] * slopes[i]) / risk) : 0);
    return tolerance * wanted + ROUNDING * lever * ((x[i] * model.sizes[i]) / risk + lever * wanted);
  });
  const scaled = (values, divisor) => held.map((i, k) => (x[i] * values[i]) / divisor / allowed[k]);
  const target = [...held.map((i, k) => budget[i] / allowed[k]), 0];
  // Slopes within the shortfall count as attaining the risk, however large θ is.
  const beyond = (g) => Math.max((1 - dot(g, x) / risk) / (SHORTFALL + ROUNDING * lever) - 1, 0);
  const shares = (g) => [...scaled(g, risk), beyond(g)];
  const plain = shares(slopes);
  const plainMiss = largest(plain.map((value, k) => value - target[k]));
  if (!ignoresRisk && (plainMiss <= 1 || !(kinked || binds))) return plainMiss;

  const columnOf = ({ coefficients }) => {
    const level = definition === "proportional" ? 0 : dot(coefficients, x);
    const normal = coefficients.map((value) => value - level);
    // A row that only restates the sum of the weights leaves rounding, which is no direction.
    return largest(held.map((i) => normal[i])) < BINDING ? target.map(() => 0) : unit([...scaled(normal, 1), 0]);
  };
  const columns = [...binding.map(columnOf), ...(ignoresRisk ? [] : [unit(plain)])];
  const { miss } = fitCone(target, (rest) => {
    if (largest(rest) < 0.5) return undefined;
    const least = USEFUL * length(rest);
    const pull = allowed.map((value, k) => rest[k] / value);
    const mean = definition === "proportional" ? 0 : total(held.map((i, k) => x[i] * pull[k]));
    const tangentOf = (limit) =>
      limit.tangent(
        x,
        x.map((_, i) => (pull[held.indexOf(i)] ?? 0) - mean),
      );
    let column = steepest([...columns, ...touched.map(tangentOf).map(columnOf)], rest, least);
    for (const step of kinked ? PROBES : SMOOTH_PROBES) {
      if (column || ignoresRisk) break;
      const [probe, scale] = [x.slice(), step / largest(pull)];
      held.forEach((i, k) => (probe[i] *= 1 + scale * pull[k]));
      column = steepest([unit(shares(model.at(probe).slopes))], rest, least);
    }
    return column;
  });
  return largest(miss);
}

export function faultOfLimits({ budget, rows, curved, size }, x) {
  if (x.length !== size || !x.every((weight) => weight >= 0)) return "a weight is negative or not a number";
  if (x.some((weight, i) => weight && !budget[i])) return "an asset with no budget has a weight";
  if (breach(rows, x) > FEASIBLE) return `a limit is broken by ${breach(rows, x).toExponential(1)}`;
  if (curved.some((limit) => limit.room(x) < -FEASIBLE)) return "the turnover or the tracking error is too high";
}

/** What is wrong with the weights, if anything. */
export function faultOfAnswer(problem, { weights: x, risk }) {
  const { model, budget, held, rows } = problem;
  const fault = faultOfLimits(problem, x);
  if (fault) return fault;
  if (Math.abs(total(x) - 1) > (isLimited(problem) ? SUM : ROUNDING)) return `the weights sum to ${total(x)}`;

  const isOnlyPortfolio = () => isPinned(problem, x, PINNED);
  const shut = held.find((i) => !x[i] || (rows.length && x[i] < BINDING && !canHold(problem, i, SURELY_SHUT)));
  if (shut !== undefined) return isOnlyPortfolio() ? undefined : `asset ${shut} is shut out`;

  const point = model.at(x);
  // Risk lies above its tangent, so slopes that are all steep enough spare the search.
  const steep = !problem.leastRisky && held.every((i) => point.slopes[i] > 2 * SURELY_RISKLESS * model.sizes[i]);
  if (!(point.risk > 0) || (!steep && findRiskless(problem, SURELY_RISKLESS).weights)) {
    return isOnlyPortfolio() ? undefined : "weights, though a mix is riskless";
  }
  const rounding = ROUNDING * (dot(model.sizes, x) / point.risk) ** 2;
  if (!(Math.abs(risk / point.risk - 1) <= FITTED_MISS + rounding)) return `risk is ${point.risk}, not ${risk}`;
  const miss = optimality(problem, x, point);
  if (!(miss <= 1)) return isOnlyPortfolio() ? undefined : `not optimal, by ${miss.toPrecision(2)} times the tolerance`;
  // Σ bᵢ ln xᵢ rises with λ, so it tells which of two proportional portfolios has the smaller.
  const barrier = (weights) => dot(budget, weights.map(Math.log));
  // The portfolio with no limits is the answer wherever it meets them, whatever smaller λ there may be.
  const isUnlimited = rows.every((row) => roomAt(row, x) > BINDING);
  if (problem.planted && !isUnlimited && barrier(x) > barrier(problem.planted) + SAME_BARRIER)
    return "a smaller λ was planted";
}
