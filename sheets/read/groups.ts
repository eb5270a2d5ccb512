import { indicesWhere } from "../../src/linalg/vector";
import type { Assets, Entries } from "./assets/assets";
import { nameKey } from "./assets/names";
import { type Grid, type Label, quoted } from "./cells/grid";
import { Phrases } from "./cells/words";
import { Refusal } from "./errors";
import type { Findings } from "./findings";
import { noteLeftOut } from "./leftOut";
import { captionsOf } from "./outline/captions";
import { mention, remedy, say } from "./wording";

/** A table of labels with a line per asset, running down `grid`. */
export interface LabelTable {
  grid: Grid;
  rows: number[];
  columns: number[];
}

export function labelAt(grid: Grid, r: number, c: number): Label | undefined {
  if (r === undefined || grid.isEmpty(r, c)) return undefined;
  if (grid.kind(r, c) === "error" || grid.kind(r, c) === "boolean")
    throw grid.refusal(r, c, "not a name. Correct that cell.");
  return grid.label(r, c);
}

export function labelTable(grid: Grid): LabelTable {
  return {
    grid,
    rows: indicesWhere(grid.rows, () => true),
    columns: indicesWhere(grid.columns, (c) => grid.columnHasValue(c)),
  };
}

export function usedRows({ grid, rows }: LabelTable): number[] {
  return rows.filter((r) => grid.rowHasValue(r));
}

export function keysDown({ grid, rows }: LabelTable, c: number): string[] {
  return rows.filter((r) => !grid.isEmpty(r, c)).map((r) => nameKey(grid.label(r, c)));
}

export function below(table: LabelTable, header: number): LabelTable {
  const { grid } = table;
  return {
    grid,
    rows: table.rows.filter((r) => r > header),
    columns: table.columns.filter((c) => grid.columnHasValue(c, header + 1)),
  };
}

const CLASSIFICATION = new Phrases(
  `group, groups, class, classes, classification, classifications, sector, sectors, region, regions, country, countries,
  category, categories, type, types, industry, style, styles, sleeve, sleeves, bucket, buckets, theme, themes, currency,
  rating, ratings`,
);

/**
 * The table below its title and header. Such a line holds nothing that `isData` knows, and either reads as a heading
 * or is one of `spare` lines too many, in words that appear nowhere else.
 */
export function belowCaptions(
  table: LabelTable,
  isData: (key: string) => boolean,
  findings: Findings,
  spare = 0,
): LabelTable {
  const { grid } = table;
  const keysIn = (r: number): string[] => grid.filledIn(r).map((c) => nameKey(grid.label(r, c)));
  const recurs = (r: number): boolean =>
    grid.filledIn(r).some((c) => keysDown(below(table, r), c).includes(nameKey(grid.label(r, c))));
  const isCaption = (r: number, k: number): boolean =>
    k < 3 &&
    !keysIn(r).some(isData) &&
    (keysIn(r).some((key) => CLASSIFICATION.isIn(key)) || (k < spare && !recurs(r)));
  const first = usedRows(table).find((r, k) => !isCaption(r, k)) ?? grid.rows;
  const heads = (r: number): boolean => grid.filledIn(r).length >= Math.min(2, table.columns.length);
  const { top, titles } = captionsOf(grid, { first, heads });
  noteLeftOut(grid, "row", titles, "a title", findings);
  return below(table, top - 1);
}

/** The members of each group, in each classification. */
export type Groups = Map<string, number[]>[];

/** `mentioned` holds the groups that the limits name. `written` has the cells of the groups, in their order. */
export function readGroups(
  grid: Grid,
  assets: Assets,
  mentioned: ReadonlySet<string>,
  findings: Findings,
): { groups: Groups; assets: Assets; written: Label[] } {
  const known = new Set(assets.labels?.map((label) => nameKey(label ?? "")));
  const matches = (table: LabelTable): number =>
    table.columns.length > 1 ? keysDown(table, table.columns[0]).filter((key) => known.has(key)).length : 0;
  const distance = (table: LabelTable): number => Math.abs(usedRows(table).length - assets.size - 0.4);
  const [down, across] = [labelTable(grid), labelTable(grid.transposed())];
  let table = (
    matches(down) === matches(across)
      ? distance(down) <= distance(across) || grid.columns === 1
      : matches(down) > matches(across)
  )
    ? down
    : across;
  if (!table.columns.length) return { groups: [], assets, written: [] };

  const byName = matches(table) > 0;
  const isData = (key: string): boolean => known.has(key) || mentioned.has(key);
  if (table.rows.length > assets.size)
    table = belowCaptions(table, isData, findings, usedRows(table).length - assets.size);

  const { rows, columns } = table;
  const first = keysDown(table, columns[0]);
  const looksLikeNames =
    columns.length > 1 && new Set(first).size === first.length && !first.some((key) => mentioned.has(key));
  const named = byName || looksLikeNames;
  const entries: Entries = {
    argument: grid.argument,
    names: named ? rows.map((r) => labelAt(table.grid, r, columns[0])) : undefined,
    content: rows.map((r) => (table.grid.rowHasValue(r) ? "value" : "blank")),
  };
  const nameless = rows.find((r, k) => named && entries.names?.[k] === undefined && table.grid.rowHasValue(r));
  if (nameless !== undefined)
    throw table.grid.refusal(nameless, columns[0], "where an asset's name should be. Fill it in.");
  const { lines, assets: matched } = assets.match(entries, findings);

  const groups = columns.slice(named ? 1 : 0).map((c) => {
    const members = new Map<string, number[]>();
    lines.forEach((line, asset) => {
      const group = labelAt(table.grid, rows[line], c);
      if (group !== undefined) members.set(nameKey(group), [...(members.get(nameKey(group)) ?? []), asset]);
    });
    return members;
  });
  const written = columns.slice(named ? 1 : 0).flatMap((c) => rows.flatMap((r) => table.grid.labelIfAny(r, c) ?? []));
  return { groups, assets: matched, written };
}

/** The assets that a limit's name stands for: a group, or else a single asset. */
export function membersOf(name: Label, groups: Groups, assets: Assets): number[] {
  const key = nameKey(name);
  const [members, ...others] = groups.flatMap((classification) =>
    classification.has(key) ? [classification.get(key) ?? []] : [],
  );
  if (others.some((other) => other.join() !== members.join())) {
    throw new Refusal(
      say`${mention("limits")} names ${quoted(name)}, which is a group in two columns of groups. Rename one of them.`,
    );
  }
  const found = members ?? indicesWhere(assets.size, (i) => nameKey(assets.labels?.[i] ?? "") === key);
  if (found.length) return found;
  throw new Refusal(
    say`${mention("limits")} names ${quoted(name)}, which is ${remedy("unknown group")}. ${groups.length ? "Check the spelling." : "Give each asset's group as the groups argument."}`,
  );
}
