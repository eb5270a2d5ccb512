/** Kenneth French's marks for a missing value. */
export const MISSING_CODES = [-99.99, -999];
/** The same, after percent returns were divided by 100. */
export const SCALED_CODES = MISSING_CODES.map((code) => code / 100);

export function isScaledCode(value: number): boolean {
  return SCALED_CODES.some((code) => Math.abs(value - code) < 1e-9);
}

export function mayBeMissingCode(value: number): boolean {
  return value < -0.99 && (MISSING_CODES.includes(value) || isScaledCode(value));
}
