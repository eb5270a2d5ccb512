// What the dates and labels of a history say about its order and its spacing.
import { isoDate } from "../../../src/history/calendar";
import { periodName } from "../../../src/history/history";
import { contradictionOf, gapsOf, isUsualYear, spacingOfGap, typicalGap } from "../../../src/history/spacing";
import { indicesWhere } from "../../../src/linalg/vector";
import { quoted } from "../cells/grid";
import { placeIn, sideIn } from "../cells/orientation";
import { isTimeHeading } from "../cells/words";
import { isYear } from "../dates/spacing";
import { Refusal } from "../errors";
import { eventAt, placeOfPeriod, type ReadHistory, type Table } from "../history/table";
import { shareOf, stemOf } from "../outline/cells";
import { mention, remedy, say } from "../wording";

/** A holiday makes one odd gap; this many alike are a change of spacing. */
const SUSTAINED = 3;
const YEAR = /(?:^|\D)((?:19|20)\d\d)(?!\d)|\b[fc]y ?'?(\d\d)\b/i;

function direction(values: readonly number[]): "up" | "down" | undefined {
  const steps = gapsOf(values).filter(Boolean);
  if (!steps.length || values.some(Number.isNaN)) return undefined;
  if (shareOf(steps, (step) => step > 0) >= 0.9) return "up";
  return shareOf(steps, (step) => step < 0) >= 0.9 ? "down" : undefined;
}

/** Which way labels run: by their years, else by the count in labels such as T1, T2. */
function orderOfLabels(labels: readonly string[]): { runs?: "up" | "down"; byYears: boolean } {
  const years = labels.map((label) => Number(YEAR.exec(label)?.slice(1).find(Boolean)));
  const counts = labels.map((label) => Number(/^\D*(\d+)\D*$/.exec(label)?.[1]));
  const counted = new Set(labels.map(stemOf)).size === 1 ? direction(counts) : undefined;
  // T1 to T2325 passes through 1990, but holds no years.
  const known = years.filter(Boolean);
  const byYears = known.length >= 0.9 * labels.length && new Set(known).size > 1;
  return { runs: byYears ? direction(known) : counted, byYears };
}

/** Where the result depends on which row is the latest. */
export function checkOrder({ argument, stamps = [], source, corner, findings }: Table): void {
  const { time } = source;
  const isPeriodNumber = time === "numbered" && (isYear(Math.floor(Number(stamps[0]))) || isTimeHeading(corner));
  if (time === "dated" || isPeriodNumber) return;
  const { runs, byYears } =
    time === "labelled" ? orderOfLabels(stamps.map(String)) : { runs: undefined, byYears: false };
  if (runs === "up") return;
  if (byYears) {
    throw new Refusal(
      say`${mention(argument)} runs ${runs ? "backwards" : "out of order"}, from ${quoted(stamps[0])} to ${quoted(stamps.at(-1))}, but those labels cannot be read as dates. Convert them to dates, such as 2024-12-31.`,
      placeIn(source, source.rows[0][0], undefined),
    );
  }
  const first = time === "numbered" ? "the lowest number" : `the first ${sideIn(source, "row")}`;
  findings.warn(
    argument,
    `it has no dates, so ${first} was taken as the oldest. If the newest comes first, add a column of dates.`,
  );
}

const isHole = (gap: number, typical: number): boolean => gap >= 30 && gap >= 5 * typical;

function warnOfHole(table: Table, dates: readonly number[], gaps: readonly number[]): void {
  const longest = gaps.reduce((a, b) => Math.max(a, b), 0);
  if (!isHole(longest, typicalGap(dates))) return;
  const t = gaps.indexOf(longest) + 1;
  table.findings.warn(
    placeOfPeriod(table, t),
    `${Math.round(longest)} days pass between ${periodName(table, t - 1)} and ${periodName(table, t)}, far more than between other rows. Check for missing history.`,
    eventAt(table, t),
  );
}

/** A drawdown sums every return, so one absent row changes it. Among days, that cannot be told from a holiday. */
export function warnOfSkippedPeriod(table: Table): void {
  const { dates = [], findings } = table;
  const typical = typicalGap(dates);
  const spacing = spacingOfGap(typical);
  if (!spacing || spacing.name === "daily") return;
  // A hole has its own warning.
  const t = gapsOf(dates).findIndex((gap) => gap > 1.75 * typical && !isHole(gap, typical)) + 1;
  if (!t) return;
  findings.warn(
    placeOfPeriod(table, t),
    `the rows are ${spacing.name}, but there is none between ${periodName(table, t - 1)} and ${periodName(table, t)}. If a return is missing there, the drawdown is wrong: add its row.`,
    eventAt(table, t),
  );
}

export function warnOfSpacing(table: Table): void {
  const { dates, findings } = table;
  if (!dates) return;
  const gaps = gapsOf(dates);
  const spacings = gaps.map(spacingOfGap);
  const sustained = (k: number): boolean =>
    spacings[k] !== undefined &&
    spacings.slice(k, k + SUSTAINED).filter((one) => one === spacings[k]).length === SUSTAINED;
  const first = spacings.find((_, k) => sustained(k));
  const change = spacings.findIndex((spacing, k) => spacing !== first && sustained(k));
  const later = spacings[change];
  if (!first || !later) return warnOfHole(table, dates, gaps);
  findings.warn(
    placeOfPeriod(table, change),
    say`the rows are ${first.name} at first, but ${later.name} from ${isoDate(dates[change])}, so their returns are not alike. Use one spacing, as with ${remedy("frequency")}.`,
    eventAt(table, change),
  );
}

export function contradiction({ dates, stamps = [], source }: ReadHistory, periodsPerYear: number): string | undefined {
  const years = source.time === "numbered" && stamps.every((stamp) => isYear(Number(stamp)));
  const gap = years ? 365.25 * typicalGap(stamps.map(Number)) : typicalGap(dates ?? []);
  return stamps.length < 3 ? undefined : contradictionOf(gap, periodsPerYear);
}

export function warnOfPeriodsPerYear(table: Table, periodsPerYear: number, name = "periodsPerYear"): void {
  const found = contradiction(table, periodsPerYear) ?? otherWeek(table, periodsPerYear);
  if (found) table.findings.warn(name, `it is ${periodsPerYear}, but ${found}`);
}

/** A usual value that the dates contradict is a slip. An unusual one may be a horizon, so it only gets a warning. */
export function requirePeriodsPerYear(table: Table, periodsPerYear: number, name = "periodsPerYear"): void {
  const found = isUsualYear(periodsPerYear) && contradiction(table, periodsPerYear);
  if (found) throw new Refusal(say`${mention(name)} is ${periodsPerYear}, but ${found}`);
  warnOfPeriodsPerYear(table, periodsPerYear, name);
}

/** By the days of the week that a market trades on: the year to use, and those that belong to the other week. */
const WEEKS = new Map([
  [5, { dates: "five days a week", perYear: 252, excludes: (periods: number) => periods >= 360 && periods <= 366 }],
  [7, { dates: "seven days a week", perYear: 365, excludes: (periods: number) => periods >= 250 && periods <= 262 }],
]);

/** Over two weeks or more, daily dates show whether a year has 252 rows or 365. A stray weekend counts for nothing. */
function otherWeek({ dates = [] }: Table, periodsPerYear: number): string | undefined {
  if (dates.length < 10 || spacingOfGap(typicalGap(dates))?.name !== "daily") return undefined;
  const tradesOn = (day: number): boolean => shareOf(dates, (date) => Math.floor(date) % 7 === day) > 0.05;
  const week = WEEKS.get(indicesWhere(7, tradesOn).length);
  return week?.excludes(periodsPerYear) ? `the dates are ${week.dates}. Use ${week.perYear}.` : undefined;
}

export function requireDaysPerYear(table: Table, periodsPerYear: number): void {
  const found = otherWeek(table, periodsPerYear);
  if (found) throw new Refusal(say`${mention("periodsPerYear")} is ${periodsPerYear}, but ${found}`);
}
