import { serialOf } from "../../../src/history/calendar";
import { monthEnd } from "./dateReading";

export type NumberForm = "serial" | "YYYYMM" | "YYYYMMDD" | "Unix seconds" | "Unix milliseconds";

/** The serial number of 1 January 1970. */
const UNIX_EPOCH = 25_569;
/** Unix times count from 1990 to 2100. */
const [FIRST_MS, END_MS] = [Date.UTC(1990, 0, 1), Date.UTC(2101, 0, 1)];

function unixTime(value: number): { form: NumberForm; serial: number } | undefined {
  const form = value < FIRST_MS ? "Unix seconds" : "Unix milliseconds";
  const ms = form === "Unix seconds" ? 1000 * value : value;
  return ms >= FIRST_MS && ms < END_MS ? { form, serial: UNIX_EPOCH + ms / 86_400_000 } : undefined;
}

/** Serial numbers count from 1919 to 2119: smaller ones are more likely years, prices or row numbers. */
export function numberAsDate(value: number): { form: NumberForm; serial: number } | undefined {
  if (value >= 7000 && value < 80_000) return { form: "serial", serial: value };
  if (!Number.isInteger(value)) return undefined;
  if (value >= 1e8) return unixTime(value);
  const form = value > 1e7 ? "YYYYMMDD" : "YYYYMM";
  const year = Math.floor(value / (form === "YYYYMM" ? 100 : 10_000));
  if (year < 1800 || year > 2200) return undefined;
  const serial =
    form === "YYYYMM" ? monthEnd(year, value % 100) : serialOf(year, Math.floor(value / 100) % 100, value % 100);
  return serial === undefined ? undefined : { form, serial };
}
