import { serialOf } from "../../../src/history/calendar";

/** What a text means in one language, under each order of day and month; undefined where no such date exists. */
export interface DateReading {
  dayFirst: number | undefined;
  monthFirst: number | undefined;
  /** What 24. 10. 15. would be if it opened with its year. */
  yearFirst?: number;
  /** Written as 03/04/2020, where the order is a matter of custom. */
  customary?: boolean;
  shortYear?: boolean;
  /** A month with no day, which stands for its last. */
  monthOnly?: boolean;
  /** Has words, which another language may take differently. */
  worded?: boolean;
  /** Why a date that looks sound is not one. */
  fault?: "weekday" | "calendar";
}

export function fixed(serial: number | undefined): DateReading {
  return { dayFirst: serial, monthFirst: serial };
}

export function exists(reading: DateReading): boolean {
  return (reading.dayFirst ?? reading.monthFirst) !== undefined;
}

export function sameDate(a: DateReading, b: DateReading): boolean {
  return a.dayFirst === b.dayFirst && a.monthFirst === b.monthFirst;
}

export function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length > 2 ? year : year + (year < 50 ? 2000 : 1900);
}

export function monthEnd(year: number, month: number): number | undefined {
  return (
    serialOf(year, month, 31) ?? serialOf(year, month, 30) ?? serialOf(year, month, 29) ?? serialOf(year, month, 28)
  );
}

export function dayReading(year: string, month: number, day: number): DateReading {
  const serial = serialOf(fullYear(year), month, day);
  return { dayFirst: serial, monthFirst: serial, shortYear: year.length === 2 };
}

export function monthReading(year: string, month: number): DateReading {
  return { ...fixed(monthEnd(fullYear(year), month)), shortYear: year.length === 2, monthOnly: true };
}

export function customaryReading(first: number, second: number, year: string): DateReading {
  const [dayFirst, monthFirst] = [serialOf(fullYear(year), second, first), serialOf(fullYear(year), first, second)];
  return { dayFirst, monthFirst, shortYear: year.length === 2, customary: true };
}

/** The reading with both of its serial numbers changed. */
export function adjusted(reading: DateReading, change: (serial: number) => number | undefined): DateReading {
  const { dayFirst, monthFirst } = reading;
  return { ...reading, dayFirst: dayFirst && change(dayFirst), monthFirst: monthFirst && change(monthFirst) };
}

/** 0 for Sunday; serial 1 was one. */
export function weekdayOf(serial: number): number {
  return (((Math.floor(serial) - 1) % 7) + 7) % 7;
}

export type Half = "am" | "pm";

/** A time of day. Its zone is dropped: a close belongs to the day that is written. */
export interface Clock {
  hours: number;
  seconds: number;
  half?: Half;
}

export function atTime(reading: DateReading, { hours, seconds, half }: Clock): DateReading {
  const hour = half ? (hours % 12) + (half === "pm" ? 12 : 0) : hours;
  return adjusted(reading, (day) => day + (hour * 3600 + seconds) / 86_400);
}
