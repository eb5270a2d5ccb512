// Prices that were struck less often than the table has rows. Both checks look at the returns.
import { gapsOf, type Spacing, spacingOfGap, typicalGap } from "../../../src/history/spacing";
import { indicesWhere } from "../../../src/linalg/vector";
import { Refusal } from "../errors";
import { placeOf, type Table } from "../history/table";
import { shareOf } from "../outline/cells";
import { mention, remedy, say } from "../wording";
import { type Profile, profilesOf, seriesOf } from "./profile";

/** A monthly price in weekly rows stands still for more than this share of them, as does a quarterly one in monthly. */
const MOSTLY = 0.6;

interface Stale extends Profile {
  /** How often it moves, where that is regular. */
  every?: Spacing;
}

function staleAmong(table: Table, profiles: readonly Profile[]): Stale[] {
  const { dates, values } = table;
  return profiles.flatMap((profile): Stale[] => {
    if (shareOf(profile.sample, (value) => value === 0) < 0.5) return [];
    const series = seriesOf(table, profile.asset);
    const known = indicesWhere(values.rows, (t) => !Number.isNaN(series[t]));
    const moves = known.filter((t) => series[t] !== 0);
    if (moves.length < 2 || moves.length > (1 - MOSTLY) * known.length || known.length < 10) return [];
    if (!dates) return [profile];
    const days = moves.map((t) => dates[t]);
    const every = spacingOfGap(typicalGap(days));
    const regular = shareOf(gapsOf(days), (gap) => spacingOfGap(gap) === every) >= 0.7;
    const throughout = (moves.length + 2) * typicalGap(days) > 0.7 * (dates[known[known.length - 1]] - dates[known[0]]);
    return [{ ...profile, every: regular && throughout && every?.name !== "daily" ? every : undefined }];
  });
}

function warnOfStale(table: Table, { asset, name, every }: Stale): void {
  table.findings.warn(
    placeOf(table, asset),
    say`${name} ${every ? `moves only ${every.name}` : "stands still in most rows"}, which hides its correlations. Take returns over longer periods, with ${remedy("frequency")}.`,
  );
}

/** `table` holds the returns that were just taken from prices. */
export function checkCarriedForward(table: Table): void {
  const { rows, columns, data } = table.values;
  const zeros = new Int32Array(columns);
  for (let at = 0; at < data.length; at++) if (!data[at]) zeros[at % columns]++;
  const still = indicesWhere(columns, (i) => zeros[i] >= MOSTLY * rows);
  for (const stale of staleAmong(table, profilesOf(table, still))) {
    const frequency = ["weekly", "monthly", "quarterly"].find((name) => name === stale.every?.name);
    if (!frequency) warnOfStale(table, stale);
    else {
      throw new Refusal(
        say`${mention(table.argument)}: ${stale.name} has ${frequency} prices carried forward, so most of its returns would be false zeros. Set frequency to "${frequency}", or leave that column out.`,
        placeOf(table, stale.asset),
      );
    }
  }
}

export function warnOfStaleReturns(table: Table, profiles: readonly Profile[]): void {
  // Scenarios have no calendar, and an asset may well lose nothing in most of them.
  if (table.dates) for (const stale of staleAmong(table, profiles)) warnOfStale(table, stale);
}
