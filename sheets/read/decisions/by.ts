import type { Matrix } from "../../../src/linalg/matrix";
import { indicesWhere } from "../../../src/linalg/vector";
import { Assets } from "../assets/assets";
import { nameKey } from "../assets/names";
import { Grid, type Label } from "../cells/grid";
import { Phrases } from "../cells/words";
import { Refusal } from "../errors";
import type { Findings } from "../findings";
import { keysDown, labelTable, readGroups } from "../groups";
import { readLoadings } from "../loadings";
import { mention, say } from "../wording";

const CLASSIFICATION = new Phrases("group, class, asset class, sector, industry, country, region, category, gics");

export interface Group {
  label: Label;
  /** Positions among the assets that are covered. */
  members: number[];
}

/** `covered` holds the assets that the groups or the loadings describe, in the model's order. */
export type By = { covered: number[] } & ({ groups: Group[] } | { loadings: Matrix; factors: Assets });

/** The keys of the labels in each column, and then in each row. */
function keysByLine(grid: Grid): Set<string>[] {
  return [grid, grid.transposed()]
    .map(labelTable)
    .flatMap((table) => table.columns.map((c) => new Set(keysDown(table, c))));
}

/** Groups have no numbers but tickers, and those come before a group. */
function holdsGroups(grid: Grid): boolean {
  if (!grid.numbers.some((value) => Math.abs(value) > 0)) return true;
  const last = indicesWhere(grid.rows, (r) => grid.rowHasValue(r)).at(-1) ?? 0;
  const right = indicesWhere(grid.columns, (c) => grid.columnHasValue(c)).at(-1) ?? 0;
  return grid.isText(last, right) && !grid.numbers.some((value) => Math.abs(value % 1) > 0);
}

/** The assets in use, and any others of the model that the range names. */
function coverage(grid: Grid, model: Assets, used: readonly number[]): { covered: number[]; assets: Assets } {
  const all = indicesWhere(model.size, () => true);
  if (used.length === model.size) return { covered: all, assets: model };
  const keys = all.map((i) => nameKey(model.label(i)));
  const names = keysByLine(grid).find((line) => used.every((i) => line.has(keys[i])));
  if (!names) {
    throw new Refusal(
      say`${mention("by")} must name every asset of weights and benchmark, since they list only some assets of cov. Select the names too, and check them.`,
    );
  }
  const covered = all.filter((i) => names.has(keys[i]));
  return { covered, assets: Assets.of("cov", covered.length, { names: covered.map((i) => model.label(i)) }) };
}

/** In order of first appearance, as they are written there. */
function groupsIn(grid: Grid, assets: Assets, findings: Findings): Group[] {
  const { groups, written } = readGroups(grid, assets, new Set(), findings);
  if (groups.length !== 1)
    throw new Refusal(
      say`${mention("by")} must be one column of groups, alone or after a column of asset names; or loadings.`,
    );
  const keys = written.map(nameKey);
  return [...new Set(keys)].flatMap((key) => {
    const members = groups[0].get(key);
    return members ? [{ label: written[keys.indexOf(key)], members }] : [];
  });
}

/** `used` holds the assets that the weights, or their benchmark, list. */
export function readBy(range: unknown, model: Assets, used: readonly number[], findings: Findings): By {
  const grid = Grid.read("by", range);
  if (grid.numbers.every((value) => value === 0))
    throw new Refusal(say`${mention("by")} is all zero or blank. Select groups or loadings, or leave it out.`);
  const { covered, assets } = coverage(grid, model, used);
  if (holdsGroups(grid)) return { covered, groups: groupsIn(grid, assets, findings) };
  const { matrix, factors } = readLoadings(range, findings, { assets, argument: "by" });
  const coded = factors.labels?.find((label) => CLASSIFICATION.is(label));
  if (coded !== undefined && !grid.numbers.some((value) => Math.abs(value % 1) > 0))
    findings.warn(
      "by",
      `the numbers under ${coded} were read as loadings. If they stand for groups, give names instead.`,
    );
  return { covered, loadings: matrix, factors };
}
