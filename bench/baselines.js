// The paper's three rivals. Each gets exact derivatives, the same start, and tolerances tight enough that its error is
// its own. The paper's printed objectives for OP1 and OP2 are not least at the budget portfolio; these are.
import { levenbergMarquardt } from "ml-levenberg-marquardt";
import nlopt from "nlopt-js";
import { inner, list, normalise } from "../test/support/random.js";

export const ready = nlopt.ready;

/** Vx and xᵀVx, in loops as tight as a careful user would write. */
function measured(cov, x) {
  const vx = new Float64Array(x.length);
  let variance = 0;
  for (let i = 0; i < x.length; i++) {
    const row = cov[i];
    let total = 0;
    for (let j = 0; j < x.length; j++) total += row[j] * x[j];
    vx[i] = total;
    variance += total * x[i];
  }
  return { vx, variance };
}

function minimise(algorithm, objective, start, constrain = () => {}) {
  const optimiser = new nlopt.Optimize(nlopt.Algorithm[algorithm], start.length);
  let last = start;
  optimiser.setMinObjective((x, gradient) => objective((last = Array.from(x)), gradient), 1e-8);
  optimiser.setMaxeval(1000);
  constrain(optimiser);
  try {
    return Array.from(optimiser.optimize(start).x);
  } catch {
    // NLopt throws when rounding stops its progress; its last point is then its answer.
    return last;
  } finally {
    nlopt.GC.flush();
  }
}

/** Minimises Σ (shareᵢ − bᵢ)² over the simplex. */
export function op1(cov, budget, start) {
  const squaredErrors = (x, gradient) => {
    const { vx, variance } = measured(cov, x);
    const errors = budget.map((b, i) => (x[i] * vx[i]) / variance - b);
    if (gradient) {
      const spread = measured(
        cov,
        errors.map((error, i) => error * x[i]),
      ).vx;
      const common = errors.reduce((total, error, i) => total + error * (error + budget[i]), 0);
      errors.forEach((error, i) => (gradient[i] = (2 * (error * vx[i] + spread[i] - 2 * common * vx[i])) / variance));
    }
    return errors.reduce((total, error) => total + error * error, 0);
  };
  const sumsToOne = (x, gradient) => {
    gradient?.fill(1);
    return x.reduce((a, b) => a + b) - 1;
  };
  const simplex = (optimiser) => {
    optimiser.addEqualityConstraint(sumsToOne, 1e-10);
    optimiser.setLowerBounds(start.map(() => 0));
  };
  return normalise(minimise("LD_SLSQP", squaredErrors, start, simplex));
}

/**
 * Minimises volatility subject to Σ bᵢ ln yᵢ = c (Maillard, Roncalli and Teiletche). In z = ln y the constraint's
 * multiplier is known, which leaves ln σ − b · z for L-BFGS. SLSQP on the constrained form is far slower.
 */
export function op2(cov, budget, start) {
  const lagrangian = (z, gradient) => {
    const y = z.map(Math.exp);
    const { vx, variance } = measured(cov, y);
    if (gradient) vx.forEach((value, i) => (gradient[i] = (y[i] * value) / variance - budget[i]));
    return Math.log(variance) / 2 - inner(budget, z);
  };
  return normalise(minimise("LD_LBFGS", lagrangian, start.map(Math.log)).map(Math.exp));
}

/** Levenberg-Marquardt on the equations shareᵢ = bᵢ and Σx = 1, with x ≥ 0. */
export function nls(cov, budget, start) {
  const n = budget.length;
  const model = (x) => {
    const { vx, variance } = measured(cov, x);
    return (i) => (i < n ? (x[i] * vx[i]) / variance : x.reduce((a, b) => a + b));
  };
  const jacobianFunction = (x) => {
    const { vx, variance } = measured(cov, x);
    return (i) =>
      list(n, (j) =>
        i < n ? ((i === j ? vx[i] : 0) + x[i] * (cov[i][j] - (2 * vx[i] * vx[j]) / variance)) / variance : 1,
      );
  };
  const options = {
    initialValues: [...start],
    minValues: list(n, () => 1e-12),
    jacobianFunction,
    errorTolerance: 1e-14,
    maxIterations: 100,
  };
  return normalise(levenbergMarquardt({ x: list(n + 1, (i) => i), y: [...budget, 1] }, model, options).parameterValues);
}
