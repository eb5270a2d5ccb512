// Percentages where fractions belong.
import { periodName } from "../../../src/history/history";
import { spacingOfGap, typicalGap } from "../../../src/history/spacing";
import { short } from "../../../src/input";
import { diagonal, type Symmetric } from "../../../src/linalg/symmetric";
import { indicesWhere, median } from "../../../src/linalg/vector";
import { isScaledCode } from "../cells/missingCodes";
import { Refusal } from "../errors";
import type { Findings } from "../findings";
import { eventAt, placeOf, type Table } from "../history/table";
import { areCorrelations, mayBeWildFractions, unitOfColumns, unitOfReturns, unitOfVolatility } from "../judge/unit";
import { mention, remedy, say, type Wording } from "../wording";
import { type Profile, profilesOf, seriesOf } from "./profile";

/** Few portfolios are levered further. */
const USUAL_LEVERAGE = 3;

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
  if (most && unitOfReturns(most.size) === "percent" && least.size < 0.04 && most.size > 50 * least.size) {
    findings.warn(
      placeOf(table, most.asset),
      `${most.name} is typically ${short(most.size, 2)} in size, but ${least.name} only ${short(least.size, 2)}. If one is in percent and the other in fractions, give them one unit.`,
    );
  }
  const size = median(profiles.map((profile) => profile.size));
  const unit = unitOfReturns(size);
  if (unit === "percent" && compounding)
    throw new Refusal(say`${mention(argument)} looks like percent returns (5 for 5%). ${howToDivide(table)}`);
  if (unit === "percent")
    findings.note(
      argument,
      "these look like percent returns. Weights do not depend on the unit, but risk is in percent.",
    );
  else if (unit === "doubtful" && compounding)
    findings.warn(
      argument,
      `a typical return of ${short(size, 2)} was read as ${short(100 * size, 2)}%. If these are in percent, they must be fractions. ${howToDivide(table)}`,
    );
}

/** Among fractions, a loss of everything or more is seldom what it says. Exactly −100% is a bankruptcy. */
export function checkImpossibleLosses(
  table: Table,
  profiles: readonly Profile[],
  compounding: boolean,
  window = Infinity,
): void {
  const { argument, values, findings } = table;
  const { columns, data } = values;
  const byAsset = new Map(
    profiles.filter(({ asset }) => table.source.unusual.has(asset)).map((profile) => [profile.asset, profile]),
  );
  const inFractions = unitOfColumns(profiles) === "fraction";
  for (let at = 0; byAsset.size && at < data.length; at++) {
    if (!(data[at] < -0.999) || data[at] === -1) continue;
    const [value, t, profile] = [data[at], Math.floor(at / columns), byAsset.get(at % columns)];
    if (!profile || (value > -1 && !isScaledCode(value))) continue;
    const place = placeOf(table, profile.asset, t);
    const text = `${profile.name} is ${short(value, 6)} at ${periodName(table, t)}, a loss of ${value < -1 ? "more than" : "nearly"} 100%.`;
    const isOutlier = inFractions && Math.abs(value) > 30 * profile.size;
    const advice = isOutlier
      ? "If it marks a gap, replace it with #N/A; otherwise check that cell."
      : `These may be percent returns. ${howToDivide(table)}`;
    if (compounding && value < -1) throw new Refusal(say`${mention(argument)}: ${text} ${advice}`, place);
    if (!isOutlier || t < values.rows - window) continue;
    findings.warn(place, `${text} ${advice}`, eventAt(table, t, profile.asset));
    byAsset.delete(profile.asset);
  }
}

/** For where only the weights are wanted. */
export function noteCorrelations(argument: string, cov: Symmetric, findings: Findings): void {
  if (areCorrelations(diagonal(cov)))
    findings.note(
      argument,
      say`this is a correlation matrix, so volatilities are taken as equal. ${remedy("volatilities may be added")}`,
    );
}

/** A volatility target is a fraction a year, so its covariance must be in fractions too. */
export function requireAnnualFractions(
  argument: string,
  cov: Symmetric,
  periodsPerYear: number,
  findings: Findings,
  [ifPercent, ifAnnual]: [Wording, Wording] = ["divide it by 10,000", "set periodsPerYear to 1"],
): void {
  const variances = Array.from(diagonal(cov)).filter((variance) => variance > 0);
  const annual = variances.map((variance) => Math.sqrt(variance * periodsPerYear));
  const wild = annual.filter((volatility) => unitOfVolatility(volatility) === "percent").length;
  const isCorrelation = areCorrelations(variances);
  const mayBeAnnual = periodsPerYear > 1 && unitOfVolatility(Math.sqrt(Math.max(...variances))) !== "percent";
  const advice = isCorrelation
    ? say`It is a correlation matrix: add the volatilities ${remedy("with volatilities")}.`
    : say`If ${argument} is in percent, ${ifPercent}${mayBeAnnual ? say`; if it is already annual, ${ifAnnual}` : ""}.`;
  const areWild = `${wild} of ${annual.length} assets have a volatility above 300% a year.`;
  if (wild && wild === annual.length)
    throw new Refusal(
      say`${mention(argument)} gives every asset a volatility above 300% a year (${short(100 * Math.min(...annual), 3)}% or more). ${advice}`,
    );
  if (2 * wild > annual.length) throw new Refusal(say`${mention(argument)}: ${areWild} ${advice}`);
  if (2 * wild === annual.length && wild) findings.warn(argument, say`${areWild} ${advice}`);
  else if (isCorrelation)
    findings.warn(
      argument,
      say`this is a correlation matrix, so every volatility is taken as 100%. Add the true ones ${remedy("with volatilities")}.`,
      { fact: { kind: "correlations" } },
    );
}

/** No asset earns ten times its volatility, so raising `multiple` would be the wrong remedy. */
export function refusePercentReturns(means: ArrayLike<number>, cov: Symmetric, multiple: number): void {
  const ratios = Array.from(diagonal(cov), (variance, i) => means[i] / Math.sqrt(variance)).filter(Number.isFinite);
  if (!(median(ratios) > Math.max(10, multiple))) return;
  throw new Refusal(
    say`${mention("expectedReturns")} are typically ${short(median(ratios), 2)} times the volatilities in cov. If they are in percent, divide them by 100; both must cover the same period.`,
  );
}

function rootMeanSquare(series: readonly number[]): number {
  const known = series.filter((value) => !Number.isNaN(value));
  return Math.sqrt(known.reduce((total, value) => total + value * value, 0) / known.length);
}

/** Each asset's, as the numbers stand. With no dates, yearly rows are the assumption that doubts least. */
function annualVolatilities(table: Table, periodsPerYear = 1): number[] {
  const perYear = spacingOfGap(typicalGap(table.dates ?? []))?.perYear ?? periodsPerYear;
  return indicesWhere(table.values.columns, () => true)
    .map((i) => rootMeanSquare(seriesOf(table, i)) * Math.sqrt(perYear))
    .filter(Number.isFinite);
}

/** For returns taken as percentages from their size. A loss of more than everything would settle it. */
export function reportGuessedPercent(table: Table, unitMatters: boolean, periodsPerYear?: number): void {
  const { argument, values, findings } = table;
  const mayBeFractions =
    unitMatters &&
    !values.data.some((value) => value < -1) &&
    mayBeWildFractions(median(annualVolatilities(table, periodsPerYear)));
  const text = "read as returns in percent, from their size";
  if (!mayBeFractions) return findings.note(argument, `${text}. The setting units can say otherwise.`);
  findings.warn(
    argument,
    say`${text}, but they could be fractions, with 100 times the risk. Add ${remedy("setting percent")} or "fraction".`,
  );
}

/** For a function with no setting for the unit, whose columns stand alone. `checkPercent` has the larger returns. */
export function warnOfCalmPercent(table: Table, periodsPerYear: number): void {
  if (unitOfColumns(profilesOf(table)) !== "fraction") return;
  const typical = median(annualVolatilities(table, periodsPerYear));
  if (unitOfVolatility(typical) === "fraction") return;
  table.findings.warn(
    table.argument,
    `read as fractions, the columns typically have a volatility of ${short(100 * typical, 3)}% a year. If these are in percent, they must be fractions. ${howToDivide(table)}`,
  );
}

/** A covariance shows no period. One that is monthly, taken as annual, gives 3.5 times the leverage. */
export function warnOfAssumedYear(argument: string, leverage: number, findings: Findings): void {
  if (!(leverage > USUAL_LEVERAGE)) return;
  findings.warn(
    argument,
    say`the covariance was taken as annual, and the target needs a leverage of ${short(leverage, 3)}. Add ${remedy("setting periods per year")}: 12 if it is monthly, 52 if weekly, 252 if daily, 1 if annual.`,
  );
}

/** For where the unit matters. Calm assets' percentages are small enough to pass for fractions, until annualised. */
export function checkUnit(table: Table, periodsPerYear?: number): void {
  const annual = annualVolatilities(table, periodsPerYear);
  const text = say`read as fractions, the assets typically have a volatility of ${short(100 * median(annual), 3)}% a year. Add ${remedy("setting percent")} or "fraction".`;
  if (unitOfVolatility(Math.min(...annual)) === "percent") throw new Refusal(say`${mention(table.argument)}: ${text}`);
  if (unitOfVolatility(median(annual)) !== "fraction") table.findings.warn(table.argument, text);
}
