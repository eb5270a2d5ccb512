import { type Vector, zeros } from "../linalg/vector";

/**
 * The Newton model of −Σ bᵢ ln yᵢ, added to a function with the given gradient and Hessian diagonal.
 *
 * `target` is where each weight would go if it moved alone. The curvature is the secant b / (y × target), not the
 * tangent b / y²: a weight that is wrong by a factor of 10¹² then gets there in a step or two, not forty.
 */
export function barrierModel(
  y: Vector,
  gradient: Vector,
  own: Vector,
  budget: Vector,
): { descent: Vector; curvature: Vector; target: Vector } {
  const [descent, curvature, target] = [zeros(y.length), zeros(y.length), zeros(y.length)];
  for (let i = 0; i < y.length; i++) {
    const h = Math.max(own[i], 0);
    const others = gradient[i] - h * y[i];
    const root = Math.sqrt(others * others + 4 * h * budget[i]);
    const alone = others > 0 ? (2 * budget[i]) / (others + root) : (root - others) / (2 * h);
    target[i] = alone < 1e4 * y[i] ? alone : 1e4 * y[i];
    descent[i] = budget[i] / y[i] - gradient[i];
    curvature[i] = budget[i] / y[i] / target[i];
  }
  return { descent, curvature, target };
}
