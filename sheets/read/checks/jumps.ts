import { periodName } from "../../../src/history/history";
import { listOf, short } from "../../../src/input";
import { eventAt, placeOf, type Table } from "../history/table";
import { type Jump, Moves } from "../judge/moves";
import { profilesOf } from "./profile";

/** Further jumps are only named. */
const MOST_WARNINGS = 5;

const ADVICE: Record<Jump["looksLike"], string> = {
  spike: " and comes straight back. Check that price.",
  split: ". If that is a split or a change of unit, use adjusted prices.",
  step: ", far beyond its usual moves. Check that it really did.",
};

/**
 * A price that spikes and comes back, or jumps by a split or a change of unit. `used` are the rows that returns are
 * taken between: a spike matters only on one of them, and a lasting jump anywhere from the first to the last.
 */
export function warnOfJumps(table: Table, used: readonly number[]): void {
  const moves = new Moves(table.values);
  const matters = ({ t, looksLike }: Jump): boolean =>
    looksLike === "spike" ? used.includes(t) : t > used[0] && t <= used[used.length - 1];
  const found = profilesOf(table)
    .filter(({ asset, jump }) => moves.hasLargeMove(asset, jump))
    .flatMap(({ asset, name }) =>
      moves
        .jumpsOf(asset)
        .filter(matters)
        .map((jump, rank) => ({ ...jump, asset, name, rank })),
    )
    // Each asset's first comes before any asset's second.
    .sort((a, b) => a.rank - b.rank);
  for (const { asset, name, t, move, looksLike } of found.slice(0, MOST_WARNINGS)) {
    const size = short(100 * Math.abs(Math.expm1(move)), 2);
    table.findings.warn(
      placeOf(table, asset, t),
      `${name} ${move > 0 ? "rises" : "falls"} ${size}% at ${periodName(table, t)}${ADVICE[looksLike]}`,
      eventAt(table, t, asset),
    );
  }
  const rest = found.slice(MOST_WARNINGS);
  if (!rest.length) return;
  const named = rest.map(({ name, t }) => `${name} (${periodName(table, t)})`);
  table.findings.warn(placeOf(table, rest[0].asset, rest[0].t), `prices also jump in ${listOf(named, 8)}.`);
}
