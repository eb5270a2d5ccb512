import { centred, multiply, multiplyTransposed } from "../linalg/matrix";
import { addOuter, gram } from "../linalg/symmetric";
import { dot, scaled, type Vector } from "../linalg/vector";
import type { Measure } from "./measure";

/** √(Σ min(r − m, 0)² / (T − 1)). */
export const semideviation: Measure = (returns) => {
  const deviations = centred(returns);
  const divisor = returns.rows - 1;
  const measured = (x: Vector): { shortfalls: Vector; inverse: number; gradient: Vector } => {
    const shortfalls = multiply(deviations, x).map((deviation) => Math.min(deviation, 0));
    const risk = Math.sqrt(dot(shortfalls, shortfalls) / divisor);
    const inverse = risk > 0 ? 1 / risk : 0;
    return { shortfalls, inverse, gradient: scaled(multiplyTransposed(deviations, shortfalls), inverse / divisor) };
  };
  return {
    marginalRisk: (x) => measured(x).gradient,
    curvature(x) {
      const { shortfalls, inverse, gradient } = measured(x);
      const hessian = gram(
        deviations,
        shortfalls.map((shortfall) => (shortfall < 0 ? inverse / divisor : 0)),
      );
      addOuter(hessian, -inverse, gradient);
      return hessian;
    },
  };
};
