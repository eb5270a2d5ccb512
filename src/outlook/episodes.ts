// What weights would have returned, bought at the close of one date and held to the close of another.
import { type AccountTerms, isFuture } from "../account/terms";
import { dateOf } from "../history/calendar";
import { type QuotedRates, ratesByPeriod } from "../history/cashRate";
import { toDay } from "../history/dates";
import type { History } from "../history/history";
import { typicalGap } from "../history/spacing";
import { type Matrix, row } from "../linalg/matrix";
import { indicesWhere, sum, times, vectorOf } from "../linalg/vector";
import { Account } from "../walk/account";

/** The dates are serial numbers. */
export interface Episode {
  name: string | number;
  from: number;
  to: number;
}

/** Each runs from a closing high of the S&P 500 to the low that followed. */
const FALLS = [
  ["Crash of 1987", "1987-08-25", "1987-12-04"],
  ["Russia and LTCM, 1998", "1998-07-17", "1998-08-31"],
  ["Dot-com bust, 2000", "2000-03-24", "2002-10-09"],
  ["Financial crisis, 2008", "2007-10-09", "2009-03-09"],
  ["Euro crisis, 2011", "2011-04-29", "2011-10-03"],
  ["Taper tantrum, 2013", "2013-05-21", "2013-06-24"],
  ["Late 2018", "2018-09-20", "2018-12-24"],
  ["Covid, 2020", "2020-02-19", "2020-03-23"],
  ["Inflation, 2022", "2022-01-03", "2022-10-12"],
  ["Tariffs, 2025", "2025-02-19", "2025-04-08"],
];

/** In days. Rows this close are those of trading days; and months differ in length by this much. */
const [DAILY, UNEVEN] = [4, 3];

function hasWeekday(first: number, last: number): boolean {
  for (let day = first; day <= last; day++) if (dateOf(day).getUTCDay() % 6) return true;
  return false;
}

/** The rows dated after its first day and up to its last; none, unless the history would have no others there. */
export function rowsOf({ from, to }: Episode, dates: readonly number[]): number[] {
  const days = dates.map(Math.floor);
  const [first, last, gap] = [days[0], days[days.length - 1], typicalGap(days)];
  const slack = gap > 7 ? UNEVEN : 0;
  const isCutShort =
    gap <= DAILY
      ? hasWeekday(from + 1, first - 1) || hasWeekday(last + 1, to)
      : first - from > gap + slack || to - last >= gap - slack;
  return isCutShort ? [] : indicesWhere(days.length, (t) => days[t] > from && days[t] <= to);
}

/** Those that returns with these dates cover. */
export function wellKnownFalls(dates: readonly number[]): Episode[] {
  return FALLS.map(([name, from, to]) => ({ name, from: toDay("from", from), to: toDay("to", to) })).filter(
    (episode) => rowsOf(episode, dates).length,
  );
}

/** An episode is measured on every row of the data, whichever rows the weights rest on. */
export function onEveryRow<S extends { frequency?: string; periodsPerYear?: number }>(settings: S): S {
  const { frequency = "all", periodsPerYear } = settings;
  const rows = { from: undefined, to: undefined, window: undefined, frequency: "all" };
  return { ...settings, ...rows, periodsPerYear: frequency === "all" ? periodsPerYear : undefined };
}

export interface Past {
  /** A column for each asset, with NaN outside its history. */
  returns: Matrix;
  sample: History;
  periodsPerYear?: number;
}

export interface Funding extends Pick<AccountTerms, "multiplier"> {
  cashRate?: number | QuotedRates;
  spread?: number;
}

/** Weights that sum to 1 leave no more cash than this. */
const NO_CASH = 1e-9;

/** The assets that the weights hold, and that lack a return in some of these rows. */
export function absentIn({ returns }: Past, weights: readonly number[], rows: readonly number[]): number[] {
  return indicesWhere(weights.length, (i) => weights[i] !== 0 && rows.some((t) => Number.isNaN(row(returns, t)[i])));
}

/** As a walk with no rebalance and no cost. NaN where a holding or the cash has no history in those rows. */
export function heldThrough(past: Past, weights: readonly number[], rows: readonly number[], funding: Funding): number {
  if (!rows.length || absentIn(past, weights, rows).length) return NaN;
  const { returns, sample, periodsPerYear = 1 } = past;
  const { cashRate = 0, spread = 0 } = funding;
  const takesCash = vectorOf(weights.length, (i) => Number(!isFuture(funding, i)));
  const bought = Float64Array.from(weights);
  const hasCash =
    weights.some((weight, i) => weight && !takesCash[i]) || Math.abs(1 - sum(times(bought, takesCash))) > NO_CASH;
  const isSeries = typeof cashRate === "object";
  const rates = isSeries && hasCash ? ratesByPeriod(cashRate, cashRate.unit, sample, returns.rows - 1) : undefined;
  const rateAt = (t: number): number => rates?.[t] ?? (isSeries ? 0 : cashRate);
  if (Number.isNaN(rateAt(rows[0]))) return NaN;
  const account = new Account(takesCash, { cost: 0, spread, periodsPerYear });
  const values = rows.map((t, k) => account.live(row(returns, t), rateAt(t), k ? undefined : bought).value);
  return values[values.length - 1] - 1;
}
