// A cash rate that moves. It has dates of its own, so it goes through none of the steps that the assets' rows do.
import { badArgument, InputError, requireOneOf, short } from "../input";
import { indicesWhere, type Vector, vectorOf } from "../linalg/vector";
import { isoDate } from "./calendar";
import { type History, periodName } from "./history";
import { typicalGap } from "./spacing";

export const RATE_UNITS = ["fraction", "percent"] as const;
export type RateUnit = (typeof RATE_UNITS)[number];

/** Annual rates, oldest first, with no gaps. */
export interface RateSeries {
  name: string;
  values: number[];
  /** Serial numbers or, where the history has no dates, its rows from 0. */
  times: number[];
}

/** `values` has one for each row of a history, and NaN for a gap. */
export function rateSeriesOf(name: string, values: ArrayLike<number>, dates?: readonly number[]): RateSeries {
  const rows = indicesWhere(values.length, (t) => !Number.isNaN(values[t]));
  return { name, values: rows.map((t) => values[t]), times: rows.map((t) => dates?.[t] ?? t) };
}

/** Nothing is guessed: 0.05 is as likely a rate of 0.05% as one of 5%. `setting` is what the caller calls `stated`. */
export function rateUnitOf({ name, values }: RateSeries, stated: RateUnit | undefined, setting: string): RateUnit {
  const large = values.find((value) => Math.abs(value) > 1);
  if (stated === undefined) {
    if (large !== undefined || !values.some(Boolean)) return "percent";
    const last = values[values.map(Boolean).lastIndexOf(true)];
    throw new InputError(
      `The cash rate ${name} is never above 1, so ${short(last)} could be ${short(100 * last)}% or ${short(last)}% a year. Set ${setting} to "fraction" or "percent".`,
    );
  }
  if (requireOneOf(setting, stated, RATE_UNITS) === "percent" || large === undefined) return stated;
  throw badArgument(
    setting,
    ` is "fraction", but ${name} has ${short(large)}, which would be ${short(100 * large)}% a year. Use "percent", or correct that rate.`,
  );
}

/** A period begins where the one before it ended. The first is taken to be as long as the second. */
function startsOf({ dates, kept }: History): number[] {
  const ends = dates ?? kept;
  return ends.map((_, t) => (t ? ends[t - 1] : 2 * ends[0] - ends[1]));
}

/** For each period, the place of the last rate known when it began; or -1. */
function knownAt({ times }: RateSeries, starts: readonly number[]): number[] {
  let k = -1;
  return starts.map((start) => {
    while (times[k + 1] <= start) k++;
    return k;
  });
}

const timeName = ({ dates }: History, time: number): string => (dates ? isoDate(time) : `period ${time + 1}`);

/** In fractions, for each row of `returns`. Those from `first` on must have one; an earlier one may be NaN. */
export function ratesByPeriod(series: RateSeries, unit: RateUnit, returns: History, first: number): Vector {
  const { name, values, times } = series;
  const known = knownAt(series, startsOf(returns));
  if (!values.length) throw new InputError(`The cash rate ${name} has no values. Fill it in, or give one number.`);
  if (known[first] < 0)
    throw new InputError(
      `The cash rate ${name} starts at ${timeName(returns, times[0])}, but the walk needs one before its first period, to ${periodName(returns, first)}. Add earlier rates, or start later with ${returns.dates ? "from or " : ""}a longer window.`,
    );
  const rates = vectorOf(known.length, (t) => values[known[t]] / (unit === "percent" ? 100 : 1));
  const absurd = known[rates.findIndex((rate, t) => t >= first && Math.abs(rate) >= 1)];
  if (absurd === undefined) return rates;
  throw new InputError(
    `The cash rate ${name} is ${short(values[absurd])} at ${timeName(returns, times[absurd])}, which is 100% a year or more. Give annual rates, not prices or an index.`,
  );
}

/** A rate is old once it has outlived so many of its usual gaps, and so many days or rows. */
const OLD = { gaps: 2.5, days: 45, rows: 5 };

/** The rate that served longest from row `first` on, if that was too long: its date, and its last period's. */
export function oldestRate(
  series: RateSeries,
  returns: History,
  first: number,
): { since: string; until: string } | undefined {
  const starts = startsOf(returns);
  const dated = knownAt(series, starts).map((k) => series.times[k]);
  const ageAt = (t: number): number => starts[t] - dated[t];
  const worst = indicesWhere(starts.length, (t) => t >= first).reduce((a, b) => (ageAt(b) > ageAt(a) ? b : a));
  const allowed = Math.max(OLD.gaps * (typicalGap(series.times) || 0), returns.dates ? OLD.days : OLD.rows);
  if (ageAt(worst) <= allowed) return undefined;
  return { since: timeName(returns, dated[worst]), until: periodName(returns, worst) };
}

/** A series of rates, with the unit that they are in. */
export interface QuotedRates extends RateSeries {
  unit: RateUnit;
}

/** As a fraction: the last rate, up to the day `to`. */
export function latestRate({ name, values, times, unit }: QuotedRates, to = Infinity): number {
  const last = values[times.filter((time) => Math.floor(time) <= to).length - 1];
  if (last === undefined)
    throw new InputError(`The cash rate ${name} has no value by the last date in use. Fill it in, or give one number.`);
  const rate = last / (unit === "percent" ? 100 : 1);
  if (Math.abs(rate) < 1) return rate;
  throw new InputError(
    `The cash rate ${name} ends at ${short(last)}, which is 100% a year or more. Give annual rates, not prices or an index.`,
  );
}
