import { periodName } from "../../../src/history/history";
import { listOf, short } from "../../../src/input";
import { indicesWhere, median } from "../../../src/linalg/vector";
import { placeOf, type Table } from "../history/table";
import { sampleOf } from "../outline/cells";
import { type Profile, seriesOf } from "./profile";

/** Smaller moves are never remarked on. */
const LEAST_JUMP = 1.15;
/** The smallest common split is 3 for 2, less a day's move. A smaller jump is more often news. */
const LEAST_SPLIT = 1.4;
/** Further assets are only named. */
const MOST_WARNINGS = 5;

interface Jump {
  /** The period that it leads into. */
  t: number;
  move: number;
  comesBack: boolean;
}

/** Real shares do move 25% on their results, so a move must also dwarf the asset's others: the larger, the less so. */
function isOutlandish({ move, comesBack }: Jump, deviation: number): boolean {
  const [size, deviations] = [Math.abs(move), Math.abs(move) / deviation];
  return (
    (size > 0.6 && deviations > 5) ||
    (size > 0.28 && deviations > 10) ||
    (comesBack && deviations > 10) ||
    (comesBack && size > 0.28 && deviations > 6)
  );
}

function jumpsOf(prices: readonly number[]): Jump[] {
  const moveAt = (t: number): number => Math.log(prices[t] / prices[t - 1]);
  const sizes = sampleOf(
    indicesWhere(prices.length, (t) => Math.abs(prices[t] - prices[t - 1]) > 0),
    100,
  ).map((t) => Math.abs(moveAt(t)));
  // For normal moves, the deviation is 1.48 times the median size.
  const deviation = 1.48 * median(sizes);
  return indicesWhere(
    prices.length,
    (t) => t > 0 && (prices[t] > LEAST_JUMP * prices[t - 1] || prices[t - 1] > LEAST_JUMP * prices[t]),
  )
    .map((t) => ({ t, move: moveAt(t), comesBack: Math.abs(moveAt(t) + moveAt(t + 1)) < 0.25 * Math.abs(moveAt(t)) }))
    .filter((jump) => isOutlandish(jump, deviation));
}

/** A quick look, which spares most assets the full one. */
function hasLargeMove({ values: { rows, columns, data } }: Table, { asset, jump }: Profile): boolean {
  const large = Math.max(LEAST_JUMP, Math.exp(Math.min(0.6, 7 * jump)) || 0);
  for (let at = columns + asset; at < rows * columns; at += columns)
    if (data[at] > large * data[at - columns] || data[at - columns] > large * data[at]) return true;
  return false;
}

function adviceOn({ move, comesBack }: Jump): string {
  if (comesBack) return " and comes straight back. Check that price.";
  if (Math.abs(move) < Math.log(LEAST_SPLIT)) return ", far beyond its usual moves. Check that it really did.";
  return ". If that is a split or a change of unit, use adjusted prices.";
}

/** A price that spikes and comes back, or jumps by a split or a change of unit. */
export function warnOfJumps(table: Table, profiles: readonly Profile[]): void {
  const found = profiles
    .filter((profile) => hasLargeMove(table, profile))
    .map(({ asset, name }) => ({ asset, name, jumps: jumpsOf(seriesOf(table, asset)) }))
    .filter(({ jumps }) => jumps.length);
  for (const { asset, name, jumps } of found.slice(0, MOST_WARNINGS)) {
    const [{ t, move, comesBack }] = jumps;
    const what = `${name} ${move > 0 ? "rises" : "falls"} ${short(100 * Math.abs(Math.expm1(move)), 2)}% at ${periodName(table, t)}`;
    const later = jumps.filter((jump) => jump.t > t + Number(comesBack)).length;
    table.findings.warn(
      placeOf(table, asset, t),
      `${what}${adviceOn(jumps[0])}${later ? ` It has ${later} more such move${later > 1 ? "s" : ""}.` : ""}`,
    );
  }
  const rest = found.slice(MOST_WARNINGS);
  if (!rest.length) return;
  const named = rest.map(({ name, jumps }) => `${name} (${periodName(table, jumps[0].t)})`);
  table.findings.warn(placeOf(table, rest[0].asset, rest[0].jumps[0].t), `prices also jump in ${listOf(named, 8)}.`);
}
