// The model's `settings`: a name in each row, and a column of values for each strategy.
import {
  type Findings,
  Grid,
  keywordKey,
  type Label,
  mention,
  nearestWord,
  quoted,
  Refusal,
  say,
} from "../../sheets/read";
import { indicesWhere } from "../../src/linalg/vector";
import type { Accepted } from "./accept";
import type { ModelSettings, SettingKey, StatedSettings } from "./setting";
import { SETTING_KEYS, SETTING_NAMES, settingNamed, SETTINGS, withDefaults } from "./settings";

/** Where the range has its settings, and room for more. Rows and columns count from 0. */
export interface SettingsPlaces {
  /** For each strategy, those that are not blank. */
  stated: SettingKey[][];
  rows: Partial<Record<SettingKey, number>>;
  /** The columns of the names, and of the first strategy. */
  names: number;
  values: number;
  /** The rows that a new setting can take, the best first. */
  free: number[];
  height: number;
}

function settingAt(grid: Grid, r: number, c: number): SettingKey {
  if (grid.isEmpty(r, c)) throw grid.refusal(r, c, "but its row has a value. Name the setting, or clear the row.");
  const key = settingNamed(grid.label(r, c));
  if (key) return key;
  const nearest = nearestWord(String(grid.label(r, c)), SETTING_NAMES);
  throw grid.refusal(r, c, `which is no setting. The nearest is "${nearest}".`);
}

function strategyIn(grid: Grid, rows: ReadonlyMap<SettingKey, number>, c: number): StatedSettings {
  const values = [...rows].flatMap(([key, r]) => {
    const { name, value } = SETTINGS[key];
    if (!grid.isEmpty(r, c)) return [[key, value.read({ name, grid, r, c })]];
    if (key !== "maxTurnover" || grid.kind(r, c) === "blank") return [];
    throw grid.refusal(
      r,
      c,
      'and a blank can arrive as 0. For no limit, type none; for no trading, use the method "current".',
      name,
    );
  });
  return Object.fromEntries(values);
}

/** Below the last, and then between the others; never above the first, which may be a header. */
function freeRows(height: number, used: readonly number[]): number[] {
  const [first = -1, last = -1] = [used[0], used.at(-1)];
  return [...indicesWhere(height, (r) => r > last), ...indicesWhere(last + 1, (r) => r > first && !used.includes(r))];
}

/** At least one strategy. */
export function readSettings(
  range: unknown,
  findings: Findings,
): { strategies: ModelSettings[]; accepted: Accepted[]; places: SettingsPlaces } {
  const grid = Grid.read("settings", range, findings);
  const [names = 0, ...filled] = indicesWhere(grid.columns, (c) => grid.columnHasValue(c));
  const used = indicesWhere(grid.rows, (r) => grid.rowHasValue(r));
  if (used.length && names + 1 === grid.columns)
    throw new Refusal(say`${mention("settings")} has one column. Select each name with its value beside it.`);
  const header = used.length && /^settings?$/.test(keywordKey(grid.label(used[0], names))) ? used[0] : undefined;
  const rows = new Map<SettingKey, number>();
  const accepted: Accepted[] = [];
  for (const r of used.filter((r) => r !== header)) {
    const key = settingAt(grid, r, names);
    if (key === "accept") {
      const texts = grid
        .filledIn(r, names + 1)
        .map((c) => ({ text: String(grid.label(r, c)), place: grid.place(r, c) }));
      accepted.push(...texts);
      // The pane writes in the first that is empty.
      if (!texts.length && !rows.has(key)) rows.set(key, r);
      continue;
    }
    if (rows.has(key))
      throw new Refusal(
        say`${mention("settings")} has ${quoted(SETTINGS[key].name)} twice. Remove one; a second strategy takes a second column.`,
      );
    rows.set(key, r);
  }
  const columns = filled.length ? filled : [names + 1];
  const stated = columns.map((c) => strategyIn(grid, rows, c));
  const headingOver = (c: number): Label | undefined => (header === undefined ? undefined : grid.labelIfAny(header, c));
  return {
    accepted,
    strategies: stated.map((settings, k) => withDefaults({ ...settings, heading: headingOver(columns[k]) })),
    places: {
      stated: stated.map((settings) => SETTING_KEYS.filter((key) => settings[key] !== undefined)),
      rows: Object.fromEntries(rows),
      names,
      values: columns[0],
      free: freeRows(grid.rows, used),
      height: grid.rows,
    },
  };
}
