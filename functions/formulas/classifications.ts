// The assets' groups, for the pane. They are read whether or not a limit names them.
import {
  type Assets,
  Findings,
  Grid,
  isOmitted,
  nameKey,
  NoAnswer,
  readGroups,
  unlessRefused,
} from "../../sheets/read";
import type { Classification } from "../call";
import type { Model } from "../model/model";
import { readUniverse } from "../model/universe";

/** From the argument `groups`. */
export function classificationsIn(range: unknown, assets: Assets): Classification[] | undefined {
  if (isOmitted(range)) return undefined;
  try {
    const read = unlessRefused(() => readGroups(Grid.read("groups", range), assets, new Set(), new Findings()));
    const spellings = new Map(read?.written.map((label) => [nameKey(label), String(label)]));
    return read?.groups.map((members, k) => {
      const groups = new Array<string>(assets.size).fill("");
      for (const [key, group] of members) for (const i of group) groups[i] = spellings.get(key) ?? key;
      return { heading: read.groups.length > 1 ? `Grouping ${k + 1}` : "Group", groups };
    });
  } catch (error) {
    if (error instanceof NoAnswer) return undefined;
    throw error;
  }
}

/** From the columns of text in the model's `assets`. */
export function classificationsOf(range: unknown, { assets }: Model): Classification[] | undefined {
  const { table } = unlessRefused(() => readUniverse(range, assets, new Findings())) ?? {};
  if (!table) return undefined;
  const { grid, header, rows, columns } = table;
  // A bound may say "none".
  const isGroup = (r: number, c: number): boolean => grid.isText(r, c) && nameKey(grid.label(r, c)) !== "none";
  return columns
    .filter((c) => rows.some((r) => isGroup(r, c) && !grid.isFigure(r, c)))
    .map((c) => ({
      heading: String(grid.labelIfAny(header, c) ?? "Group"),
      groups: rows.map((r) => String(grid.labelIfAny(r, c) ?? "")),
    }));
}
