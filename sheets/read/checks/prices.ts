// Columns among prices that are not prices.
import { periodName } from "../../../src/history/history";
import { short } from "../../../src/input";
import { median } from "../../../src/linalg/vector";
import { Phrases } from "../cells/words";
import { Refusal } from "../errors";
import { placeOf, type Table } from "../history/table";
import { fieldHeadings } from "../layouts/fields";
import { mention, remedy, say, type Wording } from "../wording";
import { isUnit, type Profile, seriesOf } from "./profile";

/** With fewer rows, a jumpy column may be chance. */
const FEWEST_ROWS = 9;
const RATE = new Phrases(
  `yield, yld, ytm, rate, bill, tbill, bills, libor, euribor, sofr, sonia, estr, eonia, shibor, fed funds, fedfunds, rf,
  risk free, spread, oas, tnx, irx, fvx, tyx, rendite, zins, zinssatz, taux, tasa, taxa, tasso, 利率, 收益率, 利回り, 金利, 금리`,
);
const NOT_A_RATE = new Phrases("high yield, floating rate, fund, etf, index, nav, price, exchange, fx, dividend");
/** A tenor, as in "US 10Y" or "DGS10", or a unit. */
const RATE_SPELLING = /%|\b\d{1,2} ?(y|yr|year)\b/i;
/** The symbols under which data vendors publish yields. */
const RATE_SYMBOL = /^(dgs|gs|dtb|tb|gt|gb|usgg|gdbr|gukg)\d|\dyt=|\bgovt$/i;
const HIGHEST_RATE = 25;

/** Among prices a 0 is a gap, so a flag is a price of 1 that comes and goes. A steady 1 is cash. */
export function refusePriceFlags(table: Table, profiles: readonly Profile[]): void {
  for (const { asset, name, sample, negativeAt } of profiles) {
    if (!sample.length || !sample.every(isUnit)) continue;
    const series = seriesOf(table, asset);
    const switches = series.filter((value, t) => t > 0 && Number.isNaN(value) !== Number.isNaN(series[t - 1])).length;
    const gaps = series.filter(Number.isNaN).length;
    const comesAndGoes = switches > 2 && gaps > series.length / 5;
    if (!series.every((value) => Number.isNaN(value) || isUnit(value)) || (negativeAt < 0 && !comesAndGoes)) continue;
    throw new Refusal(
      say`${mention(table.argument)}: ${name} holds only 1, 0 and -1, so it is a flag, not a price. Leave that column ${remedy("without the asset")}.`,
      placeOf(table, asset),
    );
  }
}

export function refuseNonPrices(table: Table, profiles: readonly Profile[]): void {
  const jumpsLikeReturn = ({ size, jump }: Profile): boolean =>
    table.values.rows >= FEWEST_ROWS && size < 0.2 && jump > 0.5;
  const suspects = profiles.filter((profile) => profile.negativeAt >= 0 || jumpsLikeReturn(profile));
  if (!suspects.length) return;
  const { asset, name, negativeAt } = suspects[0];
  const place = placeOf(table, asset, negativeAt < 0 ? undefined : negativeAt);
  const sign = negativeAt < 0 ? "jumps like a return" : `is negative at ${periodName(table, negativeAt)}`;
  const restArePrices = profiles.some((other) => !suspects.includes(other) && other.size > 1 && other.jump < 0.2);
  const isSlip = seriesOf(table, asset).filter((value) => value < 0).length === 1 && suspects[0].jump < 0.2;
  let advice: Wording = remedy("returns as prices");
  if (restArePrices || suspects.every(({ jump }) => jump < 0.2))
    advice = say`Leave that column ${remedy("without the asset")}.`;
  if (isSlip) advice = say`Correct that cell, or leave the column ${remedy("without the asset")}.`;
  throw new Refusal(say`${mention(table.argument)}: ${name} ${sign}, so it is not a price. ${advice}`, place);
}

/** Volumes and counts leap from row to row, as no price does. */
export function checkErraticColumns(table: Table, profiles: readonly Profile[]): void {
  if (table.values.rows < 5) return;
  const calmest = Math.min(...profiles.map(({ jump }) => jump || Infinity));
  for (const { asset, name, jump, sample } of profiles) {
    const saysVolume = fieldHeadings(name).some(({ field }) => field === "volume");
    const counts = sample.every(Number.isInteger) && median(sample) >= 100;
    const standsOut = jump > 0.1 && jump > 4 * calmest;
    const moves = `${name} typically moves ${short(100 * Math.expm1(jump), 2)}% from row to row`;
    if (standsOut && counts && saysVolume) {
      throw new Refusal(
        say`${mention(table.argument)}: ${moves}, so it is a volume, not a price. Leave that column ${remedy("without the asset")}.`,
        placeOf(table, asset),
      );
    }
    if (table.values.rows >= FEWEST_ROWS && standsOut && (counts || jump > 0.4))
      table.findings.warn(placeOf(table, asset), `${moves}, as a volume would. If it is no price, leave it out.`);
  }
}

/** Its numbers alone cannot tell a yield of 4.2 from a share at 4.20. */
export function warnOfYields(table: Table, profiles: readonly Profile[]): void {
  for (const { asset, name, size, sample } of profiles) {
    const rebased = sample[0] === 1 || sample[0] === 10;
    if (size > HIGHEST_RATE || rebased) continue;
    const saysRate = !NOT_A_RATE.isIn(name) && (RATE.isIn(name) || RATE_SPELLING.test(name));
    if (!saysRate && !RATE_SYMBOL.test(name)) continue;
    table.findings.warn(
      placeOf(table, asset),
      `${name} looks like a yield (near ${short(size, 3)}), and a change in a yield is not a return. Leave it out, or use a total return index.`,
      { fact: { kind: "no investment", asset: name, looksLike: "yield" } },
    );
  }
}
