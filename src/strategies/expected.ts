// Expected returns. They are the analyst's own, and never estimated from history.
import { type AccountTerms, isFuture } from "../account/terms";
import { assetName, badArgument, InputError, type Names, notAFraction } from "../input";
import { type Vector, vectorOf } from "../linalg/vector";

export interface ExpectedOptions extends Pick<AccountTerms, "multiplier"> {
  /** Annual and arithmetic, in the base currency; a future's is above cash. NaN or null where there is none. */
  expectedReturn?: ArrayLike<number | null>;
  /** Annual; or the name of one of the data's series. */
  cashRate?: number | string;
}

/** `known` is what a series had come to when the decision was taken. */
export function cashRateOf({ cashRate }: ExpectedOptions, known?: number): number {
  const rate = typeof cashRate === "number" ? cashRate : (known ?? cashRate ?? 0);
  if (typeof rate !== "number")
    throw badArgument("cashRate", " names a series, but a strategy that is called directly has none. Give a number.");
  if (!(Math.abs(rate) < 1)) throw notAFraction("cashRate", rate);
  return rate;
}

/** What each asset is expected to earn above cash, or NaN. Only the `required` ones must have a return. */
export function excessReturnsOf(
  options: ExpectedOptions & { names?: Names },
  cash: number,
  { size, required }: { size: number; required: readonly number[] },
): Vector {
  const { expectedReturn, names } = options;
  if (!expectedReturn && required.length)
    throw new InputError("Expected returns are never estimated from history. Give expectedReturn, one for each asset.");
  if (expectedReturn && expectedReturn.length !== size)
    throw badArgument("expectedReturn", ` has ${expectedReturn.length} values for ${size} assets. Give one per asset.`);
  return vectorOf(size, (i) => {
    const [value, whose] = [expectedReturn?.[i] ?? NaN, ` for ${assetName(names, i)}`];
    if (!Number.isFinite(value) && required.includes(i))
      throw badArgument("expectedReturn", `${whose} is not a number.`);
    if (Math.abs(value) >= 1) throw notAFraction("expectedReturn", value, whose);
    return isFuture(options, i) ? value : value - cash;
  });
}
