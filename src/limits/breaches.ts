// How far any weights, such as those that an account holds, are from keeping a mandate.
import type { Names } from "../input";
import { maxAbs, type Vector } from "../linalg/vector";
import { Holdings } from "../solve/holdings";
import type { BindingLimit } from "../solve/solution";
import { type Constraint, type Constraints, constraintsOf, excess, type FullMandate, holds, levelOf } from "./mandate";
import { LIMIT_TOLERANCE, limitOf, turnoverLimit } from "./settle";
import { turnoverOf } from "./turnover";

export interface Breach {
  limit: BindingLimit;
  /** What the limited figure comes to, and how far that is past its bound. */
  level: number;
  excess: number;
  /** Whether that figure is a share of the portfolio, and not an exposure such as a duration. */
  isShare: boolean;
}

/** Limits on shares of the risk are judged only where `sharesOf` is given. */
export function breachesOf(
  { all, onRisk = [], turnover, tracking }: Constraints,
  weights: Vector,
  sharesOf?: (weights: Vector) => Vector,
): Breach[] {
  const breaches: Breach[] = [];
  const judge = (constraint: Constraint, x: Vector): void => {
    if (holds(constraint, x, LIMIT_TOLERANCE)) return;
    breaches.push({
      limit: limitOf(constraint),
      level: levelOf(constraint, x),
      excess: Math.abs(excess(constraint, x)) / (maxAbs(constraint.coefficients) || 1),
      isShare: constraint.coefficients.every((value) => Math.abs(value) === 1),
    });
  };
  const cap = (limit: BindingLimit, level: number, max: number): void => {
    if (level > max + LIMIT_TOLERANCE) breaches.push({ limit, level, excess: level - max, isShare: true });
  };
  const sizes = weights.map(Math.abs);
  for (const constraint of all) judge(constraint, constraint.signed ? weights : sizes);
  const shares = onRisk.length ? sharesOf?.(weights) : undefined;
  if (shares) for (const constraint of onRisk) judge(constraint, shares);
  if (tracking) cap(tracking.limit, tracking.at(weights).error, tracking.max);
  if (turnover) cap(turnoverLimit(turnover), turnoverOf(turnover, weights), turnover.max);
  return breaches;
}

/** A cap of 0 is left out: it stands only beside a budget of 0, where it may be a blank. */
export function breachFinder(
  mandate: FullMandate,
  size: number,
  names: Names,
): (weights: Vector, sharesOf?: (weights: Vector) => Vector) => Breach[] {
  const max = typeof mandate.max === "object" ? Array.from(mandate.max, (bound) => bound || Infinity) : mandate.max;
  const stated = constraintsOf({ ...mandate, max }, new Holdings(size, { names }), names);
  // These weights have their signs, so what is held short is no sale.
  const turnover = mandate.turnover && {
    ...mandate.turnover,
    from: Float64Array.from(mandate.turnover.from),
    forced: 0,
  };
  const constraints = { ...stated, turnover };
  return (weights, sharesOf) => breachesOf(constraints, weights, sharesOf);
}
