// Number formats for orders.
const MOST_DECIMALS = 6;
export const signed = (format: string): string => `+${format};-${format};${format}`;

/** An order is placed from these figures, so 0.004 of a coin must not read 0.00. */
export function unitsFormat(units: readonly number[]): string {
  const isExact = (decimals: number): boolean =>
    units.every((one) => Math.abs(one - Number(one.toFixed(decimals))) < 1e-9);
  let decimals = 0;
  while (decimals < MOST_DECIMALS && !isExact(decimals)) decimals++;
  return decimals ? `#,##0.${"0".repeat(decimals)}` : "#,##0";
}
