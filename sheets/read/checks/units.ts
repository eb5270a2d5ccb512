// Percentages where fractions belong.
import { InputError, short } from "../../../src/input";
import { diagonal, type Symmetric } from "../../../src/linalg/symmetric";
import { median, toArray } from "../../../src/linalg/vector";
import { Refusal } from "../errors";
import type { Findings } from "../findings";
import { periodName, placeOf, type Table } from "../history/table";
import { isScaledCode } from "../cells/missingCodes";
import { FRACTION } from "../history/values";
import type { Profile } from "./profile";

/** Returns that are typically larger than this are percentages. */
export const PERCENT = 0.4;
/** An annual volatility above 300%. */
export const WILDEST = 3;

/** Dividing a missing code would turn it into a loss. */
function howToDivide({ source: { missingCodes } }: Table): string {
  return missingCodes.length
    ? `Replace ${missingCodes.join(" and ")} with #N/A, since that marks a gap, and then divide by 100.`
    : "Divide them by 100: values compound from fractions.";
}

export function checkPercent(table: Table, profiles: readonly Profile[], compounding: boolean): void {
  const { argument, findings } = table;
  const signed = profiles.filter(({ negativeAt }) => negativeAt >= 0).sort((a, b) => a.size - b.size);
  const [least, most] = [signed[0], signed.at(-1)];
  // Weights do not depend on the unit, so long as it is the same for every asset.
  if (most && most.size > PERCENT && least.size < 0.04 && most.size > 50 * least.size) {
    findings.warn(
      placeOf(table, most.asset),
      `${most.name} is typically ${short(most.size, 2)} in size, but ${least.name} only ${short(least.size, 2)}. If one is in percent and the other in fractions, give them one unit.`,
    );
  }
  const size = median(profiles.map((profile) => profile.size));
  if (size > PERCENT && compounding)
    throw new InputError(`${argument} looks like percent returns (5 for 5%). ${howToDivide(table)}`);
  if (size > PERCENT)
    findings.note(
      argument,
      "these look like percent returns. Weights do not depend on the unit, but risk is in percent.",
    );
  else if (size > FRACTION && compounding)
    findings.warn(
      argument,
      `a typical return of ${short(size, 2)} was read as ${short(100 * size, 2)}%. If these are in percent, they must be fractions. ${howToDivide(table)}`,
    );
}

/** Among fractions, a loss of everything or more is seldom what it says. Exactly −100% is a bankruptcy. */
export function checkImpossibleLosses(table: Table, profiles: readonly Profile[], compounding: boolean): void {
  const { argument, values, findings } = table;
  const { columns, data } = values;
  const byAsset = new Map(
    profiles.filter(({ asset }) => table.source.unusual.has(asset)).map((profile) => [profile.asset, profile]),
  );
  const inFractions = median(profiles.map(({ size }) => size)) <= FRACTION;
  for (let at = 0; byAsset.size && at < data.length; at++) {
    if (!(data[at] < -0.999) || data[at] === -1) continue;
    const [value, t, profile] = [data[at], Math.floor(at / columns), byAsset.get(at % columns)];
    if (!profile || (value > -1 && !isScaledCode(value))) continue;
    const place = placeOf(table, profile.asset, t);
    const text = `${profile.name} is ${short(value, 6)} at ${periodName(table, t)}, a loss of ${value < -1 ? "more than" : "nearly"} 100%.`;
    const isOutlier = inFractions && Math.abs(value) > 30 * profile.size;
    const remedy = isOutlier
      ? "If it marks a gap, replace it with #N/A; otherwise check that cell."
      : `These may be percent returns. ${howToDivide(table)}`;
    if (compounding && value < -1) throw new Refusal(`${argument}: ${text} ${remedy}`, place);
    if (!isOutlier) continue;
    findings.warn(place, `${text} ${remedy}`);
    byAsset.delete(profile.asset);
  }
}

const areAllOne = (variances: readonly number[]): boolean =>
  variances.length > 1 && variances.every((variance) => Math.abs(variance - 1) < 1e-9);

/** For where only the weights are wanted. */
export function noteCorrelations(argument: string, cov: Symmetric, findings: Findings): void {
  if (areAllOne(toArray(diagonal(cov))))
    findings.note(
      argument,
      "this is a correlation matrix, so volatilities are taken as equal. RISKBUDGET.COVFROMCORR adds them.",
    );
}

/** A volatility target is a fraction a year, so its covariance must be in fractions too. */
export function requireAnnualFractions(
  argument: string,
  cov: Symmetric,
  periodsPerYear: number,
  findings: Findings,
  [ifPercent, ifAnnual] = ["divide it by 10,000", "set periodsPerYear to 1"],
): void {
  const variances = Array.from(diagonal(cov)).filter((variance) => variance > 0);
  const annual = variances.map((variance) => Math.sqrt(variance * periodsPerYear));
  const wild = annual.filter((volatility) => volatility > WILDEST).length;
  const areCorrelations = areAllOne(variances);
  const mayBeAnnual = periodsPerYear > 1 && Math.sqrt(Math.max(...variances)) < WILDEST;
  const remedy = areCorrelations
    ? "It is a correlation matrix: add the volatilities with RISKBUDGET.COVFROMCORR."
    : `If ${argument} is in percent, ${ifPercent}${mayBeAnnual ? `; if it is already annual, ${ifAnnual}` : ""}.`;
  if (wild && wild === annual.length)
    throw new InputError(
      `${argument} gives every asset a volatility above 300% a year (${short(100 * Math.min(...annual), 3)}% or more). ${remedy}`,
    );
  if (2 * wild >= annual.length && wild)
    findings.warn(argument, `${wild} of ${annual.length} assets have a volatility above 300% a year. ${remedy}`);
  else if (areCorrelations)
    findings.warn(
      argument,
      "this is a correlation matrix, so every volatility is taken as 100%. Add the true ones with RISKBUDGET.COVFROMCORR.",
    );
}

/** No asset earns ten times its volatility, so raising `multiple` would be the wrong remedy. */
export function refusePercentReturns(means: ArrayLike<number>, cov: Symmetric, multiple: number): void {
  const ratios = Array.from(diagonal(cov), (variance, i) => means[i] / Math.sqrt(variance)).filter(Number.isFinite);
  if (!(median(ratios) > Math.max(10, multiple))) return;
  throw new InputError(
    `expectedReturns are typically ${short(median(ratios), 2)} times the volatilities in cov. If they are in percent, divide them by 100; both must cover the same period.`,
  );
}
