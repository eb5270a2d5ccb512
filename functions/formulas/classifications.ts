// The assets' groups, for the pane. They are read whether or not a limit names them.
import { type Assets, Findings, Grid, isOmitted, nameKey, readGroups, unlessRefused } from "../../sheets/read";
import type { Classification } from "../problem";

/** From the argument `groups`. */
export function classificationsIn(range: unknown, assets: Assets): Classification[] | undefined {
  if (isOmitted(range)) return undefined;
  const read = unlessRefused(() => readGroups(Grid.read("groups", range), assets, new Set(), new Findings()));
  const spellings = new Map(read?.written.map((label) => [nameKey(label), String(label)]));
  return read?.groups.map((members, k) => {
    const groups = new Array<string>(assets.size).fill("");
    for (const [key, group] of members) for (const i of group) groups[i] = spellings.get(key) ?? key;
    return { heading: read.groups.length > 1 ? `Grouping ${k + 1}` : "Group", groups };
  });
}
