import { gapsOf, type Spacing, spacingOfGap } from "../../../src/history/spacing";
import { median } from "../../../src/linalg/vector";

export function runOneWay(gaps: readonly number[]): boolean {
  return gaps.every((gap) => gap >= 0) || gaps.every((gap) => gap <= 0);
}

/** Whether serial numbers, in any order, step through a calendar. Prices in the same range do not. */
export function followsCalendar(serials: readonly number[]): boolean {
  const gaps = gapsOf([...serials].sort((a, b) => a - b));
  const regular = gaps.filter(spacingOfGap).length;
  const repeats = gaps.filter((gap) => gap === 0).length;
  return regular >= 0.8 * gaps.length - 1 && 2 * regular >= gaps.length && repeats <= 1 + 0.02 * gaps.length;
}

export function isYear(value: number): boolean {
  return Number.isInteger(value) && value > 1800 && value < 2100;
}

/** The usual spacing of some dates in any order, and the share of their gaps that keep to it. */
function steadinessOf(serials: readonly number[]): { spacing?: Spacing; share: number } {
  const gaps = gapsOf([...new Set(serials.map(Math.floor))].sort((a, b) => a - b));
  const spacing = spacingOfGap(median(gaps));
  return { spacing, share: spacing ? gaps.filter((gap) => spacingOfGap(gap) === spacing).length / gaps.length : 0 };
}

/**
 * Whether one reading of some dates steps by months or quarters, and its rival keeps no step: the first of each month
 * would otherwise be twelve days of each January. Within one year both are steady, and nothing decides.
 */
export function onlyStepsByMonths(serials: readonly number[], rival: readonly number[]): boolean {
  const { spacing, share } = steadinessOf(serials);
  const byMonths = spacing !== undefined && spacing.perYear <= 12 && spacing.perYear > 1;
  const dates = new Set(serials).size;
  // Up to twelve dates could be days of one month, with a holiday among them.
  const isSteady = dates > 12 ? share >= 0.8 : dates >= 6 && share === 1;
  return byMonths && isSteady && steadinessOf(rival).share < 1 && steadinessOf(rival).spacing !== spacing;
}
