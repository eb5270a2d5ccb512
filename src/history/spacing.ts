// How far apart the rows of a history are.
import { InputError, short } from "../input";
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

export const isDaily = (periodsPerYear = 0): boolean => periodsPerYear >= 200;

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

/** Where rows that are `gap` days apart contradict `periodsPerYear`, completes "it is 12, but ". */
export function contradictionOf(gap: number, periodsPerYear: number): string | undefined {
  if (!(gap > 0)) return undefined;
  const found = spacingOfGap(gap);
  const agrees =
    found?.name === "daily"
      ? isDaily(periodsPerYear) && periodsPerYear <= 366
      : Math.abs(Math.log(periodsPerYear / (found?.perYear ?? 365.25 / gap))) < (found ? 0.15 : 0.5);
  if (agrees) return undefined;
  return found
    ? `the dates are ${found.name}. Use ${found.perYear}.`
    : `the dates are ${short(gap, 2)} days apart. Use the number of rows in a year.`;
}

/** A usual value that the dates contradict is a slip. An unusual one may be a horizon. */
export function isUsualYear(periodsPerYear: number): boolean {
  return [4, 12, 52].includes(periodsPerYear) || (periodsPerYear >= 250 && periodsPerYear <= 366);
}

export function requirePeriodsPerYear(dates: readonly number[], periodsPerYear: number): void {
  const found = dates.length > 2 && isUsualYear(periodsPerYear) && contradictionOf(typicalGap(dates), periodsPerYear);
  if (found) throw new InputError(`periodsPerYear is ${periodsPerYear}, but ${found}`);
}
