// How a series of numbers behaves. Gaps (NaN) and zeros are passed over.
import { median } from "../../src/linalg/vector";

/** Prices move by less than this from row to row, as a log ratio. Returns and volumes move by far more. */
export const SLOW = 0.15;

/** The median distance between `a[t + lag]` and `b[t]`, as a log ratio. */
function typicalLogRatio(a: readonly number[], b: readonly number[], lag: number): number {
  const ratios: number[] = [];
  for (let t = 0; t + lag < a.length; t++) {
    const ratio = a[t + lag] / b[t];
    if (ratio > 0 && ratio < Infinity) ratios.push(Math.max(ratio, 1 / ratio));
  }
  return Math.log(median(ratios));
}

export function typicalSize(values: readonly number[]): number {
  const sizes: number[] = [];
  for (const value of values) if (value) sizes.push(Math.abs(value));
  return median(sizes) || 0;
}

/** The typical change from one row to the next, as a log ratio. */
export function typicalJump(values: readonly number[]): number {
  return typicalLogRatio(values, values, 1);
}

/** How far apart two series typically are, as a log ratio. */
export function typicalDistance(a: readonly number[], b: readonly number[]): number {
  return typicalLogRatio(a, b, 0);
}

/** Whether values lie much further apart after a dozen rows than after one, as prices do and returns do not. */
export function wanders(values: readonly number[]): boolean {
  const isLong = values.filter((value) => value > 0).length >= 36;
  return (
    isLong && !values.some((value) => value < 0) && typicalLogRatio(values, values, 12) > 1.8 * typicalJump(values)
  );
}

export function isPriceLike(values: readonly number[]): boolean {
  return !values.some((value) => value < 0) && typicalJump(values) < SLOW;
}
