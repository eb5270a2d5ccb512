// Number formats for orders.
import { AMOUNT, COUNT } from "../print/exhibit";

const MOST_DECIMALS = 6;
export const signed = (format: string): string => `+${format};-${format};${format}`;

/** Cents are dropped from millions, where they would only crowd out the names. */
export const amountFormat = (amounts: readonly number[]): string =>
  amounts.some((one) => Math.abs(one) >= 1e6) ? COUNT : AMOUNT;

/** An order is placed from these figures, so 0.004 of a coin must not read 0.00. */
export function unitsFormat(units: readonly number[]): string {
  const isExact = (decimals: number): boolean =>
    units.every((one) => Math.abs(one - Number(one.toFixed(decimals))) < 1e-9);
  let decimals = 0;
  while (decimals < MOST_DECIMALS && !isExact(decimals)) decimals++;
  return decimals ? `#,##0.${"0".repeat(decimals)}` : "#,##0";
}
