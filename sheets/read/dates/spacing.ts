import { gapsOf, spacingOfGap } from "../../../src/history/spacing";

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
