// A strategy whose assets may be held short.
//
// Give each asset a sign s, and write its weight as w = s x, with a size x ≥ 0. The portfolio returns Σ xᵢ (sᵢ rᵢ), so
// choosing w in the orthant of s is the long-only problem for x on the returns s r, whose covariance is S V S:
// - the sizes sum to 1, and bounds and groups limit them;
// - an exposure a · w is (s a) · x;
// - the turnover Σ |w − held| is Σ |x − s held|, in which a holding on the other side is negative.
// The conditions are those of that problem. Since wᵢ ∂ρ/∂wᵢ = xᵢ ∂ρ/∂xᵢ, the shares of risk are the same in both, and
// a risk budget has at most one solution in each orthant.
import { signedColumns } from "../covariance/excerpt";
import { assetName, badArgument, InputError, type Names, perAsset, requireOneOf, requireWhole } from "../input";
import type { Mandate } from "../limits/mandate";
import type { Matrix } from "../linalg/matrix";
import { scaledBy } from "../linalg/symmetric";
import { maxAbs, scaled, sum, toArray, type Vector, vectorOf } from "../linalg/vector";
import { Holdings, toBudget } from "../solve/holdings";
import { sizeOf } from "./market";
import { type AllocationMethod, type MethodOptions, refusalOf } from "./method";
import type { Allocation, Situation, Strategy } from "./strategy";

export const SIDES = ["long", "short", "trend"] as const;
/** `flat` is what a trend of 0 comes to. */
export type Side = (typeof SIDES)[number] | "flat";

export interface SideOptions {
  /** For each asset; null is `long`. A `trend` is the sign of its compound return, and 0 leaves it out. */
  side?: readonly (Side | null | undefined)[];
  /** The rows over which a trend is taken. Default: those of a year. */
  lookback?: number;
}

type Sided = SideOptions & MethodOptions & Mandate & { periodsPerYear?: number };

/** A price that is back where it began leaves this much, once its returns are compounded. */
const NO_TREND = 1e-12;

export const followsTrend = ({ side }: SideOptions): boolean => Array.isArray(side) && side.includes("trend");

/** 0 where no asset follows a trend. */
export function lookbackOf(options: SideOptions & { periodsPerYear?: number }): number {
  const { lookback, periodsPerYear } = options;
  if (!followsTrend(options)) return 0;
  if (lookback !== undefined) return requireWhole("lookback", lookback, 1);
  if (periodsPerYear !== undefined) return Math.max(1, Math.round(periodsPerYear));
  throw new InputError(
    "A trend is taken over a year, but no dates show how many rows that is. Give lookback, such as 52 for weekly returns.",
  );
}

function trendOf({ rows, columns, data }: Matrix, asset: number, lookback: number, names: Names): Side {
  let [growth, count] = [1, 0];
  for (let t = rows - 1; count < lookback && t >= 0 && !Number.isNaN(data[t * columns + asset]); t--, count++)
    growth *= 1 + data[t * columns + asset];
  if (count < lookback)
    throw badArgument(
      "lookback",
      ` is ${lookback}, but the trend of ${assetName(names, asset)} has only the latest ${count} returns. Shorten lookback, or add history.`,
    );
  if (Math.abs(growth - 1) <= NO_TREND) return "flat";
  return growth > 1 ? "long" : "short";
}

/** The sides, with each trend as it stands at the end of `past`. An asset that cannot be held is long. */
export function sidesAfter(past: Matrix | undefined, options: Sided, canBeHeld: readonly boolean[]): Side[] {
  const { side = [], names, probabilities } = options;
  if (!Array.isArray(side) || side.length !== canBeHeld.length)
    throw badArgument("side", ` needs long, short or trend for each of the ${canBeHeld.length} assets. Give a list.`);
  return canBeHeld.map((isWanted, i) => {
    const word =
      side[i] === "flat" ? "flat" : requireOneOf(`side for ${assetName(names, i)}`, side[i] ?? "long", SIDES);
    if (!isWanted) return "long";
    if (word !== "trend") return word;
    if (past && !probabilities) return trendOf(past, i, lookbackOf(options), names);
    throw new InputError(
      `The trend of ${assetName(names, i)} needs a history in order, but the data ${past ? "has probabilities" : "is a covariance"}. Give prices or plain returns, or make its side long or short.`,
    );
  });
}

/** Weights or amounts, scaled so that their sizes sum to 1. */
export function inUnitSize(argument: string, given: ArrayLike<number>, size: number, names?: Names): Vector {
  const values = perAsset(argument, given, size, names);
  if (values.every((value) => value >= 0)) return toBudget(values, size, names);
  const modest = scaled(values, 1 / maxAbs(values));
  return scaled(modest, 1 / sum(modest.map(Math.abs)));
}

/** Only a sign of −1 changes anything, and it leaves no −0. */
export function timesSigns(values: ArrayLike<number>, signs: ArrayLike<number>): Vector {
  return Float64Array.from(values, (value, i) => (signs[i] < 0 ? 0 - value : value));
}

/** The situation as it looks from those sides. */
export function seenFrom(situation: Situation, signs: ArrayLike<number> | undefined): Situation {
  if (!signs) return situation;
  const { returns, cov, held, actual } = situation;
  const turns = vectorOf(signs.length, (i) => signs[i] || 1);
  return {
    ...situation,
    signs: turns,
    returns: returns && signedColumns(returns, turns),
    cov: cov && scaledBy(cov, turns),
    held: held && timesSigns(held, signs),
    actual: actual && timesSigns(actual, signs),
  };
}

/** From sizes to weights, or back. */
function turned(allocation: Allocation, signs: ArrayLike<number>): Allocation {
  const { solution } = allocation;
  const weightsOf = ({ weights }: { weights: number[] }): number[] => toArray(timesSigns(weights, signs));
  return {
    ...allocation,
    weights: weightsOf(allocation),
    ...(solution && { solution: { ...solution, weights: weightsOf(solution) } }),
  };
}

/** The long-only problem for the sizes. An asset that is left out has no minimum to meet. */
export function forSizes<O extends Sided>(options: O, signs: readonly number[]): O {
  const { budget, min, limits, turnover, names } = options;
  const keptOf = (values: ArrayLike<number>): Vector =>
    Float64Array.from(values, (value, i) => (signs[i] === 0 ? 0 : value));
  const leftOut = signs.includes(0) && {
    budget: keptOf(toBudget(budget, signs.length, names)),
    min: min && keptOf(typeof min === "object" ? min : signs.map(() => min)),
  };
  return {
    ...options,
    ...leftOut,
    limits: limits?.map((limit) =>
      limit.signed || limit.of === "tracking error"
        ? { ...limit, coefficients: timesSigns(limit.coefficients, signs) }
        : limit,
    ),
    turnover: turnover?.from ? { ...turnover, from: timesSigns(turnover.from, signs) } : turnover,
  };
}

/** A mix with no risk is one that is held on these sides. */
function explained(allocation: Allocation, names: Names): Allocation {
  const { cause, weights, solution } = allocation;
  if (cause?.kind !== "riskless") return allocation;
  const failure = new Holdings(weights.length, { names }).failure({ ...cause, onSides: true });
  const why = { cause: failure.cause, message: failure.message };
  return { ...allocation, ...why, ...(solution && { solution: { ...solution, ...why } }) };
}

export const SIGNS = { long: 1, short: -1, flat: 0 } as Record<Side, number>;

/** A method that is given its weights keeps their signs. */
export function onSides<O extends Sided>(
  options: O,
  method: AllocationMethod,
  longOnly: (options: O) => Strategy,
): Strategy {
  const allLong = longOnly(options);
  if (!method.universe && !options.side) return allLong;
  return (asked) => {
    const { names } = options;
    const { like } = asked;
    const situation = like?.signs ? { ...asked, like: turned(like, like.signs) } : asked;
    const size = sizeOf(situation);
    const given = method.universe?.(options);
    const canBeHeld = given
      ? []
      : Array.from(toBudget(options.budget, size, names), (share, i) => share > 0 && situation.eligible?.[i] !== false);
    const signs = given
      ? Array.from(given, (weight) => (weight < 0 ? -1 : 1))
      : sidesAfter(situation.past ?? situation.returns, options, canBeHeld).map((side) => SIGNS[side]);
    if (signs.length !== size || signs.every((sign) => sign === 1)) return allLong(situation);
    if (!given && !signs.some((sign, i) => sign && canBeHeld[i]))
      return refusalOf(new Holdings(size, { names }), { kind: "no trend" });
    const sized = longOnly(forSizes(options, signs))(seenFrom(situation, signs));
    return { ...turned(signs.includes(-1) ? explained(sized, names) : sized, signs), signs };
  };
}
