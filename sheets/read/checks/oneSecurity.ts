import { gapsOf } from "../../../src/history/spacing";
import { listOf } from "../../../src/input";
import { indicesWhere, median } from "../../../src/linalg/vector";
import { Refusal } from "../errors";
import { placeOf, type Table } from "../history/table";
import { bareField } from "../layouts/fields";
import { typicalDistance, typicalJump } from "../shape";
import { mention, say } from "../wording";
import type { Profile } from "./profile";

/** From a period's low to its high, as a share of the price. */
const WIDEST_RANGE = 0.12;
/** A volume or an adjusted close may stand among the four. */
const WINDOW = 6;
const MOST_ROWS = 150;
/** Over fewer rows, four assets at like prices can keep that pattern by chance. */
const FEWEST_TO_REFUSE = 8;

/** An open and a close change places all the time. Funds that track each other drift apart, and seldom cross. */
function areBars(rows: readonly number[][]): boolean {
  const holds = (test: (row: number[]) => boolean): boolean => rows.filter(test).length >= 0.95 * rows.length;
  const four = [0, 1, 2, 3];
  const high = four.find((k) => holds((row) => row[k] === Math.max(...row)));
  const low = four.find((k) => k !== high && holds((row) => row[k] === Math.min(...row)));
  if (high === undefined || low === undefined) return false;
  const [open, close] = four.filter((k) => k !== high && k !== low);
  const sides = rows.map((row) => Math.sign(row[close] - row[open])).filter(Boolean);
  const crossings = gapsOf(sides).filter(Boolean).length;
  const rebased = rows[0].every((price) => price === rows[0][0]);
  const range = median(rows.map((row) => row[high] / row[low] - 1));
  return !rebased && range < WIDEST_RANGE && crossings >= Math.max(1, 0.2 * (rows.length - 1));
}

/** Each choice of four that includes the first. */
function foursOf<T>([first, ...rest]: readonly T[]): T[][] {
  return rest.flatMap((b, j) =>
    rest.slice(j + 1).flatMap((c, k) => rest.slice(j + k + 2).map((d) => [first, b, c, d])),
  );
}

/** The open, high, low and close of one security, under headings that did not say so. */
function checkBars(table: Table, profiles: readonly Profile[]): void {
  const { rows, columns, data } = table.values;
  const periods = indicesWhere(rows, (t) => t < MOST_ROWS / 2 || t >= rows - MOST_ROWS / 2);
  profiles.forEach((first, k) => {
    const near = profiles.slice(k, k + WINDOW).filter(({ size }) => Math.abs(size / first.size - 1) < WIDEST_RANGE);
    for (const four of foursOf(near)) {
      const staysNear = ({ sample }: Profile): boolean =>
        sample.length !== first.sample.length || typicalDistance(sample, first.sample) < WIDEST_RANGE;
      if (!four.every(staysNear)) continue;
      const bars = periods
        .map((t) => four.map(({ asset }) => data[t * columns + asset]))
        .filter((row) => row.every(Boolean));
      if (bars.length < 4 || !areBars(bars)) continue;
      const text = `${listOf(four.map(({ name }) => name))} look like the open, high, low and close of one security, not four assets. If so, select only its close, with the dates.`;
      if (bars.length >= FEWEST_TO_REFUSE)
        throw new Refusal(say`${mention(table.argument)}: ${text}`, placeOf(table, first.asset));
      return table.findings.warn(placeOf(table, first.asset), text);
    }
  });
}

/** Two fields, such as Close and Adj Close, may have been picked on purpose. */
function warnOfTwoFields(table: Table, [first, second, ...others]: readonly Profile[]): void {
  if (!second || others.length || !bareField(first.name) || !bareField(second.name)) return;
  const ratios = first.sample.map((price, t) => price / second.sample[t]);
  if (!(typicalDistance(first.sample, second.sample) < 0.03 || typicalJump(ratios) < 0.2 * first.jump)) return;
  table.findings.warn(
    placeOf(table, second.asset),
    `${first.name} and ${second.name} look like two prices of one security, but were read as two assets. If they are one, select only its close.`,
  );
}

export function checkOneSecurity(table: Table, profiles: readonly Profile[]): void {
  checkBars(table, profiles);
  warnOfTwoFields(table, profiles);
}
