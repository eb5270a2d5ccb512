import {
  assetName,
  badArgument,
  InputError,
  type Names,
  notAFraction,
  perAsset,
  percent,
  requireBetween,
  requireOneOf,
} from "../input";
import { indicesWhere, pick, sum, type Vector } from "../linalg/vector";
import type { MandateCause } from "../solve/cause";
import type { Holdings } from "../solve/holdings";
import type { BindingLimit } from "../solve/solution";
import { type Benchmarked, TrackingError } from "./tracking";

export const RELATIONS = ["<=", ">=", "="] as const;
export type Relation = (typeof RELATIONS)[number];
export const DEFINITIONS = ["closest", "proportional"] as const;
export type Definition = (typeof DEFINITIONS)[number];

/** coefficients · weights, related to a bound. For a group, the coefficients are 1 for its members. */
export interface Limit {
  coefficients: ArrayLike<number>;
  relation: Relation;
  bound: number;
  /** Whether a short weight counts as negative, as in an exposure. Otherwise it counts by its size, as in a group. */
  signed?: boolean;
  /**
   * What is limited, if not the weights. With `risk`, the coefficients multiply the shares of the risk. With
   * `tracking error`, they are the benchmark's weights, and the bound is annual.
   */
  of?: "risk" | "tracking error";
  /** For messages. */
  label?: string;
}

export interface Mandate {
  /** One number for all assets, or one each. */
  min?: number | ArrayLike<number>;
  max?: number | ArrayLike<number>;
  limits?: readonly Limit[];
  /** Default `closest`. */
  definition?: Definition;
  /** Σ |weights − from| may be at most `max`. */
  turnover?: { from: ArrayLike<number>; max: number };
}

export const LIMITS_ON = ["mix", "final"] as const;

/** A mandate, with what only a strategy can add to it. */
export interface FullMandate extends Mandate {
  /** Whether bounds above 100% are meant. */
  limitsOn?: (typeof LIMITS_ON)[number];
  /** Whether the weights may have any sum. */
  isLevered?: boolean;
  /** For its limit on tracking error. */
  benchmarked?: Benchmarked;
}

/** A weight or a bound beyond this is taken for a percentage, or an amount, that was meant as a fraction. */
export const MOST_WEIGHT = 10;

/** A limit on turnover, over the held assets. */
export interface Turnover {
  from: Vector;
  max: number;
  /** What it takes to sell the other assets. */
  forced: number;
}

/** A limit or a bound over the held assets, sparse, as coefficients · x ≤ bound or = bound. */
export interface Constraint extends BindingLimit {
  assets: number[];
  coefficients: Vector;
  bound: number;
  equality: boolean;
  /** Whether it was written as a floor, with both sides' signs the other way. */
  isFloor?: boolean;
  signed?: boolean;
}

/** A mandate over the held assets. */
export interface Constraints {
  min: Vector;
  /** Infinite where there is no cap. */
  max: Vector;
  /** The bounds, and the linear limits on weights. */
  all: Constraint[];
  /** The linear limits on shares of the risk. */
  onRisk?: Constraint[];
  definition: Definition;
  turnover?: Turnover;
  tracking?: TrackingError;
  isLevered?: boolean;
  /** Set where the mandate asks for an asset that the budget leaves out. */
  conflict?: MandateCause;
}

function boundsOf(argument: "min" | "max", mandate: FullMandate, size: number, names: Names): Vector {
  const [given, absent] = [mandate[argument], argument === "min" ? 0 : Infinity];
  const values = typeof given === "object" ? Array.from(given) : new Array<number>(size).fill(given ?? absent);
  const finite = values.map((bound) => (bound === absent ? 0 : bound));
  const most = mandate.limitsOn === "final" ? MOST_WEIGHT : 1;
  return perAsset(argument, finite, size, names).map((bound, i) => {
    const whose = (): string => (typeof given === "object" ? ` for ${assetName(names, i)}` : "");
    if (bound > most) throw notAFraction(argument, bound, whose());
    if (bound < 0)
      throw badArgument(argument, `${whose()} is negative. Weights are long-only: use a bound from 0% to 100%.`);
    // Weights that sum to 1 need no cap of 100%.
    const isNone = values[i] === absent || (argument === "max" && bound >= 1 && !mandate.isLevered);
    return isNone ? absent : bound;
  });
}

function constraintOf(limit: Limit, index: number, holdings: Holdings): Constraint {
  const label = limit.label ?? `limit ${index + 1}`;
  const sign = requireOneOf(`${label}: the relation`, limit.relation, RELATIONS) === ">=" ? -1 : 1;
  if (!Number.isFinite(limit.bound)) throw new InputError(`${label}: the bound is not a number.`);
  const dense = pick(perAsset(label, limit.coefficients, holdings.size), holdings.held);
  const assets = indicesWhere(dense.length, (i) => dense[i] !== 0);
  const coefficients = pick(dense, assets).map((value) => sign * value);
  return {
    kind: "limit",
    index,
    label,
    assets,
    coefficients,
    bound: sign * limit.bound,
    equality: limit.relation === "=",
    signed: limit.signed,
    isFloor: sign < 0,
  };
}

function turnoverOver(
  { from, max }: NonNullable<Mandate["turnover"]>,
  { size, held }: Holdings,
  names: Names,
): Turnover {
  // What is held on the other side must be closed first.
  const before = perAsset("turnover.from", from, size, names);
  const kept = pick(before, held).map((weight) => Math.max(0, weight));
  return {
    from: kept,
    max: requireBetween("turnover.max", max, 0, Infinity),
    forced: Math.max(0, sum(before.map(Math.abs)) - sum(kept)),
  };
}

/** Whether it says nothing, so that there is nothing to check. */
export function isEmpty({ min, max, limits, definition, turnover }: Mandate): boolean {
  const isPlain = !limits?.length && (definition ?? "closest") === "closest";
  return isPlain && [min, max, turnover].every((part) => part === undefined);
}

export function constraintsOf(mandate: FullMandate, holdings: Holdings, names: Names): Constraints {
  const { size, held } = holdings;
  const [min, max] = [boundsOf("min", mandate, size, names), boundsOf("max", mandate, size, names)];
  const shut = held.find((i) => max[i] === 0);
  if (shut !== undefined) {
    const asset = assetName(names, shut);
    const rest = ` for ${asset} is 0, yet it has a budget. For no cap, give 1. To leave it out, set its budget to 0.`;
    throw badArgument("max", rest, { kind: "zero max", asset });
  }

  const limitsOf = (of: Limit["of"]): Constraint[] =>
    (mandate.limits ?? []).flatMap((limit, index) => (limit.of === of ? constraintOf(limit, index, holdings) : []));
  const all = limitsOf(undefined);
  held.forEach((index, i) => {
    const bound = (kind: "min" | "max", sign: number, value: number): void => {
      const label = `${kind} ${percent(value)} for ${assetName(names, index)}`;
      all.push({
        kind,
        index,
        label,
        assets: [i],
        coefficients: Float64Array.of(sign),
        bound: sign * value,
        equality: false,
        isFloor: sign < 0,
      });
    };
    if (min[index] > 0) bound("min", -1, min[index]);
    if (max[index] < Infinity) bound("max", 1, max[index]);
  });

  const isHeld = new Set(held);
  const [wanted] = indicesWhere(size, (i) => min[i] > 0 && !isHeld.has(i));
  return {
    min: pick(min, held),
    max: pick(max, held),
    all,
    onRisk: limitsOf("risk"),
    tracking: mandate.benchmarked && new TrackingError(mandate.benchmarked, held),
    isLevered: mandate.isLevered,
    definition: requireOneOf("definition", mandate.definition ?? "closest", DEFINITIONS),
    turnover: mandate.turnover && turnoverOver(mandate.turnover, holdings, names),
    conflict: wanted === undefined ? undefined : { kind: "min without budget", asset: wanted, min: min[wanted] },
  };
}

/** The left side less the bound: positive where an inequality is broken. `total` is what the weights x sum to. */
export function excess({ assets, coefficients, bound }: Constraint, x: Vector, total = 1): number {
  let value = -bound * total;
  for (let k = 0; k < assets.length; k++) value += coefficients[k] * x[assets[k]];
  return value;
}

/** What the limited figure comes to, as its limit was written. */
export const levelOf = (constraint: Constraint, x: Vector): number =>
  (constraint.isFloor ? -1 : 1) * excess(constraint, x, 0);

export function holds(constraint: Constraint, x: Vector, tolerance: number): boolean {
  const over = excess(constraint, x);
  return (constraint.equality ? Math.abs(over) : over) <= tolerance;
}
