import { dot, scaled, sum, type Vector } from "../linalg/vector";
import type { RiskMeasure } from "../measures/measure";
import type { Holdings } from "./holdings";

/** A measure over the held assets, with a positive number for the size of each one's own risk. */
export interface RiskProblem {
  measure: RiskMeasure;
  scale: Vector;
  holdings: Holdings;
}

/** A mix whose risk is below this part of its assets' own risks has none: its variance is then a thousand roundings. */
export const NO_RISK = 1e-6;
/** A volatility this far below the others' is what rounding leaves of constant returns. */
const NEVER_MOVES = 1e-11;
/** A start with less than this part of its assets' own risks is scaled as if it had that much. */
const LEAST_RISK_AT_START = 1e-3;

/** An asset that never moves gets a typical scale, since its mean return may still be a risk. */
export function positiveScale(sizes: Vector): Vector {
  const typical = sum(sizes) / sizes.length || 1;
  return sizes.map((size) => (size > NEVER_MOVES * typical ? size : typical));
}

export function riskOf({ measure }: Pick<RiskProblem, "measure">, x: Vector): number {
  return dot(x, measure.marginalRisk(x));
}

export function hasNoRisk(problem: RiskProblem, x: Vector, risk = riskOf(problem, x)): boolean {
  return risk <= NO_RISK * dot(problem.scale, x);
}

/** The risk of x, kept well above 0. */
export function sizeOf(problem: RiskProblem, x: Vector): number {
  return Math.max(riskOf(problem, x), LEAST_RISK_AT_START * dot(problem.scale, x));
}

/** x scaled so that its risk is 1, as it is at the solution. */
export function withUnitRisk(problem: RiskProblem, x: Vector): Vector {
  return scaled(x, 1 / sizeOf(problem, x));
}
