import { indicesWhere } from "../../../src/linalg/vector";
import type { Grid, Label } from "../cells/grid";
import { monthsNamed, monthsNamedInEnglish } from "../dates/dateText";
import { isYear } from "../dates/spacing";
import { Refusal } from "../errors";
import { sampleOf, shareOf } from "../outline/cells";
import { having, type Outline } from "../outline/outline";
import { mention, say } from "../wording";
import type { Reading, Recogniser } from "./arbiter";
import type { Series } from "./series";

/** Fewer could be tickers that happen to spell months. */
const FEWEST_MONTHS = 6;
const MOST_YEARS = 300;

/** The longest run of labels that each come one after the last, around a year of `length` parts. */
function longestRun(parts: readonly (readonly number[])[], length: number): number {
  let [run, longest] = [0, 0];
  parts.forEach((options, k) => {
    const follows = options.some((part) => parts[k - 1]?.includes(((part + length - 2) % length) + 1));
    run = follows ? run + 1 : Math.min(options.length, 1);
    longest = Math.max(longest, run);
  });
  return longest;
}

export function partsOfYear(
  labels: readonly Label[],
  besideYears: boolean,
): "months" | "quarters" | "numbers" | undefined {
  if (labels.length < 4 || labels.length > 20) return undefined;
  const quarters = labels.map((label) =>
    [...(/^(?:q|qtr ?)([1-4])$/i.exec(String(label))?.slice(1) ?? [])].map(Number),
  );
  // Q1 to Q5 are quintiles.
  if (longestRun(quarters, 4) === 4 && !labels.some((label) => /^q5$/i.test(String(label)))) return "quarters";
  const numbers = labels.filter((label) => typeof label === "number");
  if (numbers.length === 12 && numbers.every((month, k) => month === k + 1)) return "numbers";
  const monthsOf = besideYears && labels.length >= 12 ? monthsNamed : monthsNamedInEnglish;
  return longestRun(
    labels.map((label) => monthsOf(String(label))),
    12,
  ) >= FEWEST_MONTHS
    ? "months"
    : undefined;
}

function areYears(labels: readonly Label[]): boolean {
  return (
    shareOf(sampleOf(labels, 20), (label) => isYear(Number(/^\D{0,4}(\d{4})\D{0,2}$/.exec(String(label))?.[1]))) > 0.5
  );
}

/** 1 to 31, or as many of them as a month has, after any heading. */
function areDays(labels: readonly Label[]): boolean {
  const days = labels.map(Number).filter((day) => !Number.isNaN(day));
  return days.length >= 28 && days.length <= 31 && days.every((day, k) => day === k + 1);
}

/** Whether a line has the days of a month, and another the names of months, in any language. */
function crossesDays(days: readonly Label[][], months: readonly Label[][]): boolean {
  const areMonths = (labels: Label[]): boolean =>
    labels.length >= FEWEST_MONTHS &&
    labels.length <= 20 &&
    longestRun(
      labels.map((label) => monthsNamed(String(label))),
      12,
    ) >= FEWEST_MONTHS;
  return days.some(areDays) && months.some(areMonths);
}

function oneSeries(grid: Grid, unit: string, period: string, inColumns: boolean): Reading<Series> {
  const remedy = `list it in one column, a dated row per ${period}`;
  return {
    as: `${unit}s of one series`,
    strength: "certain",
    remedy,
    read() {
      throw new Refusal(
        say`${mention(grid.argument)}: its ${inColumns ? "columns" : "rows"} are ${unit}s of one series, not ${inColumns ? "assets" : "periods of several assets"}. To use it, ${remedy}.`,
      );
    },
  };
}

/** A record with years or days down and months across, or the other way. It is one series, so it is refused. */
export const monthGrid: Recogniser<Series> = (outline: Outline) => {
  const { grid, top, corner, times } = outline;
  if (times[0]?.kind === "dated" || !grid.columns || Math.max(grid.rows, grid.columns) > MOST_YEARS) return undefined;
  const side = having(outline.rows, "values").flatMap((r) => grid.labelIfAny(r, corner) ?? []);
  const across = indicesWhere(Math.min(grid.rows, top + 1), () => true).map((r) =>
    grid.filledIn(r).map((c) => grid.label(r, c)),
  );
  if (crossesDays([side], across)) return oneSeries(grid, "month", "day", true);
  if (crossesDays(across, [side])) return oneSeries(grid, "month", "day", false);
  const yearsDown = areYears(side);
  const inColumns =
    yearsDown || !times.length ? across.map((labels) => partsOfYear(labels, yearsDown)).find(Boolean) : undefined;
  const parts = inColumns ?? (across.some(areYears) ? partsOfYear(side, true) : undefined);
  if (!parts || (parts !== "months" && inColumns && !yearsDown)) return undefined;
  const unit = parts === "quarters" ? "quarter" : "month";
  const reading = oneSeries(grid, unit, unit, Boolean(inColumns));
  return parts === "numbers" ? { ...reading, strength: "possible" } : reading;
};
