import { isoDate } from "../../../src/history/calendar";
import { gapsOf } from "../../../src/history/spacing";
import type { DateReading } from "./dateReading";
import { runOneWay } from "./spacing";

export function dayOfMonth(serial: number): number {
  return Number(isoDate(serial).slice(8));
}

function yearOf(serial: number): number {
  return Number(isoDate(serial).slice(0, 4));
}

function spanOf(serials: readonly number[]): number {
  return serials.reduce((a, b) => Math.max(a, b)) - serials.reduce((a, b) => Math.min(a, b));
}

/** Whether the dates, once sorted, step through a calendar. Days read as years leave holes, as at 30 February. */
function fillCalendar(days: readonly number[]): boolean {
  const sorted = [...days].sort((a, b) => a - b);
  const gaps = gapsOf(sorted);
  const widest = Math.max(10, 1.5 * gaps.reduce((a, b) => Math.min(a, b)));
  const holes = gaps.filter((gap) => gap > widest).length;
  const couldBeDays = yearOf(sorted[0]) >= 2001 && [2030, 2031].includes(yearOf(sorted[sorted.length - 1]));
  return holes <= (couldBeDays ? 0 : 0.05 * gaps.length);
}

/**
 * Days read as years (Jan-31, 24/01/31) leap about and fill no calendar; years that cross 1950 span a century.
 * Dates may repeat and come in any order.
 */
export function yearsLookWrong(serials: readonly number[]): boolean {
  const days = [...new Set(serials.map(Math.floor))];
  if (spanOf(days) > 95 * 365) return true;
  const gaps = gapsOf(days);
  const leaps = gaps.filter((gap) => Math.abs(gap) > 360);
  return !runOneWay(gaps) && leaps.length > 0.75 * gaps.length && !fillCalendar(days);
}

/** Whether every text could open with its year, and the dates would then be as orderly and no further apart. */
export function yearMayLead(readings: readonly DateReading[], serials: readonly number[]): boolean {
  const others = readings.flatMap(({ yearFirst }) => yearFirst ?? []);
  if (others.length < readings.length) return false;
  // 31 Dec 22 and 31 Dec 23 are year ends, not two days of 2031.
  if (serials.every((serial) => dayOfMonth(serial + 1) === 1)) return false;
  const days = serials.map(Math.floor);
  if (runOneWay(gapsOf(days)) && !runOneWay(gapsOf(others))) return false;
  return others.some((other, k) => other !== days[k]) && spanOf(others) <= spanOf(days);
}

/** Where Excel knows the month, it takes Jan 24 for the 24th of this year; it leaves Mrz 24 as text. */
export function yearsBecameDays(realDates: readonly number[], months: readonly number[]): boolean {
  const years = new Set(months.map((serial) => yearOf(serial) % 100));
  const oneYear = new Set(realDates.map(yearOf)).size === 1;
  return oneYear && realDates.some((serial) => dayOfMonth(serial) > 1 && years.has(dayOfMonth(serial)));
}
