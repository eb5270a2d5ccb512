// How far apart the rows of a history are.
import { median } from "../linalg/vector";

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

export function spacingOfGap(gap: number): Spacing | undefined {
  return SPACINGS.find(({ days: [least, most] }) => gap >= least && gap <= most);
}

/** The usual number of days between ascending dates. */
export function typicalGap(dates: readonly number[]): number {
  return median(gapsOf(dates));
}

/** Markets that trade every day have two rows in seven at weekends; others have none, or a stray one. */
const WEEKEND_SHARE = 0.2;

/** Undefined unless the dates are regular. */
export function calendarOf(dates: readonly number[] = []): Pick<Spacing, "name" | "perYear"> | undefined {
  const spacing = spacingOfGap(typicalGap(dates));
  if (!spacing) return undefined;
  // Serial 0 is a Saturday.
  const weekends = dates.filter((date) => Math.floor(date) % 7 < 2).length;
  const tradesEveryDay = spacing.name === "daily" && weekends > WEEKEND_SHARE * dates.length;
  return { name: spacing.name, perYear: tradesEveryDay ? 365 : spacing.perYear };
}
