import { rowStart } from "../linalg/symmetric";
import { maxAbs, sum, type Vector, vectorOf } from "../linalg/vector";
import { type LimitTerm, Stiffness } from "../solve/terms";
import { type Constraint, excess } from "./mandate";

/**
 * The augmented Lagrangian of constraints on y / total. For `closest` the total is Σy, which makes each constraint a
 * cone; for `proportional` it is fixed, at 1 / λ.
 */
export function limitTerm(
  constraints: readonly Constraint[],
  budget: Vector,
  start: Vector,
  fixedTotal?: number,
): LimitTerm {
  const size = budget.length;
  const units = constraints.map(({ coefficients }) => maxAbs(coefficients) || 1);
  const stiffness = new Stiffness(10, 8, 1e9);
  // Stiff relative to the barrier, which is itself very stiff for a weight that a limit holds near 0.
  const penaltiesAt = (y: Vector): Vector => {
    const least = size / sum(y) ** 2;
    return vectorOf(constraints.length, (r) => {
      const { assets, coefficients } = constraints[r];
      const give = assets.reduce(
        (total, i, k) => total + (coefficients[k] * y[i]) ** 2 / Math.max(budget[i], 1e-3 / size),
        0,
      );
      return stiffness.value * Math.max(least / units[r] ** 2, give ? 1 / give : 0);
    });
  };
  let penalties = penaltiesAt(start);
  let multipliers: Vector = new Float64Array(constraints.length);

  return (y) => {
    const total = fixedTotal ?? sum(y);
    const gradient = new Float64Array(size);
    let [shared, slack, movement] = [0, 0, 0];
    const next = vectorOf(constraints.length, (r) => {
      const { assets, coefficients, bound, equality } = constraints[r];
      const pulled = multipliers[r] + penalties[r] * excess(constraints[r], y, total);
      const multiplier = equality ? pulled : Math.max(0, pulled);
      assets.forEach((i, k) => (gradient[i] += multiplier * coefficients[k]));
      shared += fixedTotal ? 0 : multiplier * bound;
      slack = Math.max(
        slack,
        Math.abs(multiplier - multipliers[r]) / (penalties[r] * units[r] * Math.max(total, sum(y))),
      );
      movement += (multiplier - multipliers[r]) ** 2 / penalties[r];
      return multiplier;
    });

    return {
      gradient: gradient.map((value) => value - shared),
      slack,
      movement,
      tighten() {
        multipliers = next;
        stiffness.adapt(slack);
        penalties = penaltiesAt(y);
      },
      // Σ penalty (a − bound·1)(a − bound·1)ᵀ, with the dense parts of all rows gathered into one pass.
      addCurvature({ lower }) {
        const cross = new Float64Array(size);
        let constant = 0;
        constraints.forEach(({ assets, coefficients, bound, equality }, r) => {
          if (!equality && next[r] === 0) return;
          const offset = fixedTotal ? 0 : bound;
          constant += penalties[r] * offset * offset;
          assets.forEach((i, k) => {
            const weight = penalties[r] * coefficients[k];
            cross[i] += weight * offset;
            for (let l = 0; l <= k; l++) lower[rowStart(i) + assets[l]] += weight * coefficients[l];
          });
        });
        if (!constant) return;
        for (let i = 0, at = 0; i < size; i++)
          for (let j = 0; j <= i; j++) lower[at++] += constant - cross[i] - cross[j];
      },
    };
  };
}
