// How far any weights, such as those that an account holds, are from keeping a mandate.
import type { Names } from "../input";
import { maxAbs, type Vector } from "../linalg/vector";
import { Holdings } from "../solve/holdings";
import type { BindingLimit } from "../solve/solution";
import { constraintsOf, excess, holds, type Mandate } from "./mandate";
import { LIMIT_TOLERANCE, turnoverLimit } from "./settle";
import { turnoverOf } from "./turnover";

export interface Breach {
  limit: BindingLimit;
  /** What the limited figure comes to, and how far that is past its bound. */
  level: number;
  excess: number;
  /** Whether that figure is a share of the portfolio, and not an exposure such as a duration. */
  isShare: boolean;
}

/** A cap of 0 is left out: it stands only beside a budget of 0, where it may be a blank. */
export function breachFinder(mandate: Mandate, size: number, names: Names): (weights: Vector) => Breach[] {
  const max = typeof mandate.max === "object" ? Array.from(mandate.max, (bound) => bound || 1) : mandate.max;
  const { all, turnover } = constraintsOf({ ...mandate, max }, new Holdings(size, { names }), names);
  return (weights) => {
    const breaches: Breach[] = [];
    const sizes = weights.map(Math.abs);
    for (const constraint of all) {
      const { kind, index, label, coefficients, bound } = constraint;
      const stated = kind === "limit" ? mandate.limits?.[index] : undefined;
      const limited = stated?.signed ? weights : sizes;
      if (holds(constraint, limited, LIMIT_TOLERANCE)) continue;
      const over = excess(constraint, limited);
      const isFloor = kind === "min" || stated?.relation === ">=";
      breaches.push({
        limit: { kind, index, label },
        level: (isFloor ? -1 : 1) * (over + bound),
        excess: Math.abs(over) / (maxAbs(coefficients) || 1),
        isShare: coefficients.every((value) => Math.abs(value) === 1),
      });
    }
    const traded = turnover && turnoverOf(turnover, weights);
    if (turnover && traded && traded > turnover.max + LIMIT_TOLERANCE)
      breaches.push({ limit: turnoverLimit(turnover), level: traded, excess: traded - turnover.max, isShare: true });
    return breaches;
  };
}
