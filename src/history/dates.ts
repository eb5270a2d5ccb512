// Dates as programs have them, turned into the serial numbers that spreadsheets have.
import { InputError } from "../input";
import { DAY_MS, isoDate, serialOf } from "./calendar";

/** A `Date`, ISO text such as "2024-12-31", or a spreadsheet's serial number. */
export type DateLike = Date | string | number;

const ISO = /^(\d{4})-(\d\d)-(\d\d)(?:[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?(Z|[+-]\d\d:?\d\d)?)?$/;
/** 31 December 9999. Milliseconds, seconds and 20241231 are all beyond it. */
const LAST_SERIAL = 2_958_465;

/** A `Date` may come from another frame, where `instanceof` fails. */
const isDate = (value: unknown): value is Date => Object.prototype.toString.call(value) === "[object Date]";
const isYear = (value: unknown): boolean => Number.isInteger(value) && Number(value) >= 1800 && Number(value) <= 2200;
const isUtcMidnight = (date: Date): boolean => date.getTime() % DAY_MS === 0;
const isLocalMidnight = (date: Date): boolean => new Date(date).setHours(0, 0, 0, 0) === date.getTime();

function serialAt([year, month, day, hours = 0, minutes = 0, seconds = 0]: readonly number[]): number {
  return (serialOf(year, month, day) ?? NaN) + (3600 * hours + 60 * minutes + seconds) / 86_400;
}

/**
 * `new Date("2024-12-31")` is midnight in UTC, and `new Date(2024, 11, 31)` midnight here: both mean that day.
 * Among times of day, one that falls on midnight in UTC is a local time like the others.
 */
function serialOfDate(date: Date, amongDays: boolean): number {
  if (amongDays && isUtcMidnight(date))
    return serialAt([date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()]);
  const time = amongDays ? [] : [date.getHours(), date.getMinutes(), date.getSeconds() + date.getMilliseconds() / 1000];
  return serialAt([date.getFullYear(), date.getMonth() + 1, date.getDate(), ...time]);
}

/** Text means the day that it shows. But text in Z is a `Date` that has been through JSON. */
function parsed(text: string): Date | number {
  const [, ...parts] = ISO.exec(text) ?? [];
  const serial = serialAt(parts.slice(0, 6).map((part) => Number(part ?? 0)));
  return parts[6] === "Z" && !Number.isNaN(serial) ? new Date(text) : serial;
}

function serialsOf(given: readonly DateLike[], placeOf: (t: number) => string): number[] {
  const values = given.map((value) => (typeof value === "string" ? parsed(value) : value));
  const amongDays = values.filter(isDate).every((date) => isUtcMidnight(date) || isLocalMidnight(date));
  const areYears = given.every(isYear);
  return values.map((value, t) => {
    const serial = isDate(value) ? serialOfDate(value, amongDays) : value;
    if (Number.isFinite(serial) && Math.abs(serial) <= LAST_SERIAL && !areYears) return serial;
    const ifTime = Math.abs(serial) > LAST_SERIAL ? " If it is in milliseconds, wrap it in new Date()." : "";
    throw new InputError(
      `${placeOf(t)} is ${String(given[t])}, which is no date. Give a Date, text such as "2024-12-31", or a spreadsheet's serial number.${ifTime}`,
    );
  });
}

/** The day of one date. */
export function toDay(argument: string, date: DateLike): number {
  return Math.floor(serialsOf([date], () => argument)[0]);
}

/** They must ascend. */
export function toDates(given: ArrayLike<DateLike>): number[] {
  const dates = serialsOf(Array.from(given), (t) => `dates row ${t + 1}`);
  const t = dates.findIndex((date, k) => k > 0 && date <= dates[k - 1]);
  if (t < 0) return dates;
  const fault =
    dates[t] === dates[t - 1]
      ? `as is row ${t}. Correct that date, or remove the row if it is a copy`
      : `but row ${t} is ${isoDate(dates[t - 1])}. Put the rows oldest first`;
  throw new InputError(`dates row ${t + 1} is ${isoDate(dates[t])}, ${fault}.`);
}
