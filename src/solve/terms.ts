import { addOuter, gram, type Symmetric, symmetricOf } from "../linalg/symmetric";
import { dot, plus, sum, type Vector } from "../linalg/vector";
import type { RiskMeasure } from "../measures/measure";

/** One part of the objective at a point: smooth for now, and exact once its multipliers have settled. */
export interface Local {
  gradient: Vector;
  /** How far the multipliers are from settled, as a relative error in the data. */
  slack: number;
  /** The same in units of the objective. */
  movement: number;
  /** Takes the multipliers seen here as the new estimate. */
  tighten(): void;
}

export type RiskTerm = (y: Vector) => Local & { curvature(): Symmetric };
export type LimitTerm = (y: Vector) => Local & { addCurvature(hessian: Symmetric): void };

export const SETTLED = 1e-12;

/** Grows only while the slack falls slowly: stiffness speeds the multipliers up, but costs digits. */
export class Stiffness {
  private lastSlack = 0;

  constructor(
    public value: number,
    private readonly growth: number,
    private readonly most: number,
  ) {}

  adapt(slack: number): void {
    if (slack > SETTLED && slack > this.lastSlack / 30) this.value = Math.min(this.value * this.growth, this.most);
    this.lastSlack = slack;
  }
}

function differencedCurvature(measure: RiskMeasure, y: Vector, gradient: Vector): Symmetric {
  const typical = sum(y) / y.length;
  const columns = Array.from(y, (value, i) => {
    const step = 1e-7 * Math.max(value, 1e-3 * typical);
    const moved = y.slice();
    moved[i] += step;
    return plus(measure.marginalRisk(moved), -1, gradient).map((change) => change / step);
  });
  return symmetricOf(y.length, (i, j) => (columns[i][j] + columns[j][i]) / 2);
}

export function riskTerm(measure: RiskMeasure): RiskTerm {
  if (!measure.kinked) {
    return (y) => {
      const gradient = measure.marginalRisk(y);
      const curvature = (): Symmetric => measure.curvature?.(y) ?? differencedCurvature(measure, y, gradient);
      return { gradient, slack: 0, movement: 0, tighten: () => undefined, curvature };
    };
  }
  const { returns, envelope, losses, weighted } = measure.kinked;
  const stiffness = new Stiffness(2 * envelope.unit, 4, 1e7);
  let { anchor } = envelope;
  return (y) => {
    const softened = envelope.soften(losses(y), anchor, stiffness.value);
    const gradient = weighted(softened.q);
    const slack = softened.slack / Math.max(1, Math.abs(dot(gradient, y)));
    return {
      gradient,
      slack,
      movement: softened.movement,
      tighten() {
        anchor = softened.anchor;
        stiffness.adapt(slack);
      },
      curvature() {
        const { diagonal, outer } = softened.sensitivity();
        const hessian = gram(returns, diagonal);
        for (const [weight, vector] of outer) if (weight) addOuter(hessian, weight, weighted(vector));
        return hessian;
      },
    };
  };
}
