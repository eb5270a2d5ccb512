// Columns among returns that are not returns.
import { periodName } from "../../../src/history/history";
import { short } from "../../../src/input";
import { median } from "../../../src/linalg/vector";
import { Refusal } from "../errors";
import { eventAt, placeOf, type Table } from "../history/table";
import { unitOfColumns } from "../judge/unit";
import { SLOW } from "../shape";
import { mention, remedy, say, type Wording } from "../wording";
import { isUnit, type Profile, seriesOf } from "./profile";

/** This many exact zeros in a row are more likely blanks than returns. */
const ZERO_RUN = 12;

export function refuseFlags(table: Table, profiles: readonly Profile[]): void {
  for (const { asset, name, sample } of profiles) {
    if (!sample.every(isUnit)) continue;
    const series = seriesOf(table, asset).filter((value) => !Number.isNaN(value));
    if (!series.every(isUnit) || !series.some(Boolean)) continue;
    throw new Refusal(
      say`${mention(table.argument)}: ${name} holds only 1, 0 and -1, so it is a flag, not returns. Leave that column ${remedy("without the asset")}.`,
      placeOf(table, asset),
    );
  }
}

/** Prices wander, while 1 + r scatters about 1, so that a step is as large as the distance from 1. */
export function areGrowthFactors(table: Table, asset: number): boolean {
  const series = seriesOf(table, asset).filter(Boolean);
  // Returns in percent may lie about 1 too, but 1 + r is never negative.
  if (series.some((value) => value < 0)) return false;
  if (!(series.length > 8 && Math.abs(median(series) - 1) < 0.1)) return false;
  const step = median(series.slice(1).map((value, t) => Math.abs(value - series[t])));
  const distance = median(series.map((value) => Math.abs(value - 1)));
  // Returns in percent may average 1 too, but they stray far from it, and below 0.
  const arePercentages = distance > 0.1 && series.some((value) => value < 0);
  return !arePercentages && step > 0.9 * distance;
}

export function refusePrices(table: Table, profiles: readonly Profile[]): void {
  const signed = profiles.filter(({ negativeAt }) => negativeAt >= 0);
  // Beside percent returns, a bill that always pays 0.6 is a return; beside fractions, it is a price.
  const threshold = unitOfColumns(signed) === "fraction" ? 0.5 : 20;
  const wanders = ({ size, jump }: Profile): boolean =>
    !signed.length && table.values.rows > 8 && size > 0.1 && jump > 0 && jump < 0.1;
  const price = profiles.find((profile) => profile.negativeAt < 0 && (profile.size > threshold || wanders(profile)));
  if (!price) return;
  let advice: Wording = remedy("prices as returns");
  if (signed.length) advice = say`The other columns hold returns: ${remedy("one price among returns")}.`;
  if (areGrowthFactors(table, price.asset)) advice = remedy("growth factors");
  throw new Refusal(
    say`${mention(table.argument)}: ${price.name} looks like prices, not returns (always positive, near ${short(price.size, 3)}). ${advice}`,
    placeOf(table, price.asset),
  );
}

/** Prices can be as small as returns. So can the yields of two bills, whose statistics are a fair thing to ask. */
export function checkSlowReturns(table: Table, profiles: readonly Profile[], onlyWarn: boolean): void {
  const isSlow = ({ negativeAt, jump }: Profile): boolean => negativeAt < 0 && jump < SLOW;
  if (profiles.length < 2 || table.values.rows < 5 || !profiles.every(isSlow) || profiles.every(({ jump }) => !jump))
    return;
  const text = say`every column is positive and moves slowly, as prices do. ${remedy("perhaps prices")}`;
  if (!onlyWarn) throw new Refusal(say`${mention(table.argument)}: ${text}`);
  table.findings.warn(table.argument, text);
}

/** Among returns that were taken from prices, the zeros are in no cell: the price stood still. */
function zerosAtEnd(table: Table, asset: number, from: number, count: number, opens: boolean): Refusal {
  const cause =
    table.source.kind === "prices"
      ? `is carried flat from ${periodName(table, from)} to ${periodName(table, from + count - 1)}, which hides its risk. If it was priced less often then, set a longer frequency; otherwise shorten the range`
      : `${opens ? "opens" : "closes"} with ${count} exact zeros, which looks like missing history. Shorten the range, put #N/A in those cells`;
  return new Refusal(
    say`${mention(table.argument)}: ${table.assets.label(asset)} ${cause}, or leave the asset out.`,
    placeOf(table, asset, from),
  );
}

export function checkZeroRuns(table: Table, held: readonly number[]): void {
  const { values, assets } = table;
  const { rows, columns, data } = values;
  for (const i of held) {
    let inside: number | undefined;
    // A run of 12 always covers a multiple of 12, so most rows need no look.
    for (let t = 0; t < rows; t += ZERO_RUN) {
      if (data[t * columns + i] !== 0) continue;
      let [from, to] = [t, t];
      while (from > 0 && data[(from - 1) * columns + i] === 0) from--;
      while (to < rows && data[to * columns + i] === 0) to++;
      t = to - (to % ZERO_RUN);
      if (to - from < ZERO_RUN) continue;
      // Where gaps are kept, a history may open and close inside the table.
      const series = seriesOf(table, i);
      const [opens, closes] = [series.slice(0, from).every(Number.isNaN), series.slice(to).every(Number.isNaN)];
      if (opens && closes) continue;
      if (opens || closes) throw zerosAtEnd(table, i, from, to - from, opens);
      inside ??= from;
    }
    if (inside !== undefined)
      table.findings.note(
        placeOf(table, i, inside),
        `${assets.label(i)} has a long run of exact zeros, read as returns of 0.`,
      );
  }
}

/** Where gaps are expected, a few blanks that arrived as 0 would pass for calm returns. One alone cannot be told. */
export function warnOfZerosAtEnds(table: Table, held: readonly number[]): void {
  for (const i of held) {
    const series = seriesOf(table, i).filter((value) => !Number.isNaN(value));
    const [opening, closing] = [series, [...series].reverse()].map((values) => values.findIndex(Boolean));
    if (Math.max(opening, closing) < 2) continue;
    table.findings.warn(
      placeOf(table, i),
      `${table.assets.label(i)} ${opening < closing ? "closes" : "opens"} with ${Math.max(opening, closing)} exact zeros, read as returns of 0. A blank can arrive as 0: if it has no history there, put #N/A in those cells.`,
    );
  }
}

export function warnOfOpeningZeros(table: Table, held: readonly number[]): void {
  const { rows, data } = table.values;
  if (rows < 3 || !held.length || held.some((i) => data[i] !== 0)) return;
  table.findings.warn(
    placeOf(table, held[0], 0),
    `every return at ${periodName(table, 0)} is 0. If that row only holds the place of the first price, leave it out of the range.`,
    eventAt(table, 0),
  );
}
