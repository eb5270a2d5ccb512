export const FREQUENCIES = ["all", "weekly", "monthly", "quarterly"] as const;
export type Frequency = (typeof FREQUENCIES)[number];

export const DAY_MS = 86_400_000;
/** The serial number of 1 January 1970. */
const UNIX_EPOCH = 25_569;

/** Days since 30 December 1899, as spreadsheets count; undefined for a day that does not exist. */
export function serialOf(year: number, month: number, day: number): number | undefined {
  const [time, nextMonth] = [Date.UTC(year, month - 1, day), Date.UTC(year, month, 1)];
  const exists = year >= 100 && month >= 1 && month <= 12 && day >= 1 && time < nextMonth;
  return exists ? time / DAY_MS + UNIX_EPOCH : undefined;
}

export function dateOf(serial: number): Date {
  return new Date((Math.floor(serial) - UNIX_EPOCH) * DAY_MS);
}

export function isoDate(serial: number): string {
  return dateOf(serial).toISOString().slice(0, 10);
}

/** The same number for days of one period. Weeks run from Monday to Sunday; serial 2 was a Monday. */
export function periodOf(serial: number, frequency: Exclude<Frequency, "all"> | "yearly"): number {
  if (frequency === "weekly") return Math.floor((serial - 2) / 7);
  const date = dateOf(serial);
  const month = 12 * date.getUTCFullYear() + date.getUTCMonth();
  return Math.floor(month / { monthly: 1, quarterly: 3, yearly: 12 }[frequency]);
}
