// What cash earns and borrowing costs, as the model's settings and data have it.
import { type Findings, mention, nameKey, quoted, type RateColumn, Refusal, say } from "../../sheets/read";
import {
  latestRate,
  oldestRate,
  type QuotedRates,
  ratesByPeriod,
  type RateSeries,
  rateUnitOf,
} from "../../src/history/cashRate";
import type { History } from "../../src/history/history";
import { roughPercent } from "../../src/input";
import { indicesWhere, type Vector } from "../../src/linalg/vector";
import type { ReadData } from "../problem";
import type { ModelSettings } from "./setting";
import { SETTINGS } from "./settings";

/** The columns of the data that any strategy takes for its cash rate. */
export function cashRateNames(strategies: readonly ModelSettings[]): string[] {
  return strategies.flatMap(({ cashRate }) => (typeof cashRate === "string" ? cashRate : []));
}

export function cashRateNamed(data: ReadData, name: string): RateColumn {
  const column = data.cashRates?.find((one) => nameKey(one.name) === nameKey(name));
  if (column) return column;
  const lack = data.kind === "covariance" ? "is a covariance, which has no rates" : "has no column of that name";
  throw new Refusal(
    say`${mention("settings")}: the cash rate is ${quoted(name)}, but data ${lack}. Give a number such as 3%, or the heading of a column of annual rates.`,
  );
}

/** A rate comes to 0, or leaves it, from no further than this. */
const STEP_TO_ZERO = 0.005;

/** A blank can arrive as 0. Zeros are blanks where they part most of the rates, or where no rate beside them is near 0. */
function blankZerosIn({ values, hasBlanks }: RateColumn, step: number): number[] {
  const figures = indicesWhere(values.length, (k) => values[k] !== 0);
  if (hasBlanks || !figures.length) return [];
  const isSparse = 2 * figures.filter((k) => values[k + 1] === 0).length > figures.length;
  return [-1, ...figures].flatMap((before, n) => {
    const after = figures[n] ?? values.length;
    const isNearZero = [before, after].some((k) => Math.abs(values[k]) <= step);
    return isNearZero && !isSparse ? [] : Array.from({ length: after - before - 1 }, (_, k) => before + 1 + k);
  });
}

function withoutBlankZeros(column: RateColumn, step: number, findings: Findings): RateSeries {
  const { name, values, times, place } = column;
  const blanks = new Set(blankZerosIn(column, step));
  if (blanks.size)
    findings.note(
      place,
      `${name} is 0 in ${blanks.size} of its rows, which were taken for blanks. For a rate that is truly 0, type 1E-9.`,
    );
  const isRate = (_: number, k: number): boolean => !blanks.has(k);
  return { name, values: values.filter(isRate), times: times.filter(isRate) };
}

export function cashRatesFor(
  { cashRate, rateUnits }: ModelSettings,
  data: ReadData,
  findings: Findings,
): number | (QuotedRates & { place: RateColumn["place"] }) | undefined {
  if (typeof cashRate !== "string") return cashRate;
  const column = cashRateNamed(data, cashRate);
  const { place, unreadable } = column;
  if (unreadable) throw new Refusal(unreadable.parts, unreadable.place);
  const unit = rateUnitOf(column, rateUnits, SETTINGS.rateUnits.name);
  const series = withoutBlankZeros(column, STEP_TO_ZERO * (unit === "percent" ? 100 : 1), findings);
  return { ...series, unit, place };
}

/** The one number, or the column's last. */
export function latestCashRate(settings: ModelSettings, data: ReadData, findings: Findings): number {
  const series = cashRatesFor(settings, data, findings) ?? 0;
  if (typeof series === "number") return series;
  const rate = latestRate(series, settings.to);
  findings.note(series.place, `${series.name} is the cash rate, and its last is read as ${roughPercent(rate)} a year.`);
  return rate;
}

/** One number, or one for each row of `returns`, of which a walk lives those from `first` on. */
export function cashRateFor(
  settings: ModelSettings,
  data: ReadData,
  { returns, first }: { returns: History; first: number },
  findings: Findings,
): number | Vector | undefined {
  const series = cashRatesFor(settings, data, findings);
  if (typeof series !== "object") return series;
  const { name, place, unit } = series;
  const rates = ratesByPeriod(series, unit, returns, first);
  const [opening, closing] = [rates[first], rates[rates.length - 1]].map((rate) => roughPercent(rate));
  findings.note(place, `${name} is the cash rate, read as ${opening} a year at first and ${closing} at last.`);
  const old = oldestRate(series, returns, first);
  if (old)
    findings.warn(
      place,
      `${name} has no new rate after ${old.since}, so that one serves until ${old.until}. Add the later rates.`,
      { fact: { kind: "event", asset: name, date: old.since } },
    );
  return rates;
}

/** Weights that sum to 1 may pass it by this much. */
const ROUNDING = 1e-6;

export function warnOfFreeBorrowing(
  heading: string,
  { spread }: ModelSettings,
  periods: readonly { borrowed: number; cashRate?: unknown }[],
  findings: Findings,
): void {
  const most = periods.reduce((largest, { borrowed }) => Math.max(largest, borrowed), 0);
  if (spread || periods.some(({ cashRate }) => cashRate) || most < ROUNDING) return;
  findings.warn(
    "settings",
    `${heading} borrows up to ${roughPercent(most)} of its value at no cost, which flatters its returns. Set cash rate or spread; or, for futures, give each its Multiplier.`,
  );
}
