import { median } from "../../../src/linalg/vector";

export interface Spacing {
  name: string;
  perYear: number;
  /** The least and the most days between two rows, with holidays. */
  days: [number, number];
}

export const SPACINGS: readonly Spacing[] = [
  { name: "daily", perYear: 252, days: [0.9, 4.5] },
  { name: "weekly", perYear: 52, days: [4.5, 8] },
  { name: "fortnightly", perYear: 26, days: [13, 15] },
  { name: "monthly", perYear: 12, days: [26, 35] },
  { name: "quarterly", perYear: 4, days: [87, 95] },
  { name: "half-yearly", perYear: 2, days: [179, 187] },
  { name: "yearly", perYear: 1, days: [360, 370] },
];

export function gapsOf(values: readonly number[]): number[] {
  return values.slice(1).map((value, k) => value - values[k]);
}

export function runOneWay(gaps: readonly number[]): boolean {
  return gaps.every((gap) => gap >= 0) || gaps.every((gap) => gap <= 0);
}

export function spacingOfGap(gap: number): Spacing | undefined {
  return SPACINGS.find(({ days: [least, most] }) => gap >= least && gap <= most);
}

/** The usual number of days between ascending dates. */
export function typicalGap(dates: readonly number[]): number {
  return median(gapsOf(dates));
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
