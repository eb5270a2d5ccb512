// New values for the model's tables, as changes to their cells.
import type { ModelPlaces } from "../../functions/call";
import { type ColumnKey, COLUMNS } from "../../functions/model/columns";
import type { SettingKey } from "../../functions/model/setting";
import { SETTINGS } from "../../functions/model/settings";
import type { Label } from "../../sheets/read";
import type { Constant } from "../../sheets/workbook/workbook";
import { listOf } from "../../src/input";
import type { Change, Patch } from "../edits/plan";
import type { SheetCall } from "../subject/subject";

/** The free lines, and then those past the end. */
const withRoom = (free: readonly number[], end: number, count: number): number[] => [
  ...free,
  ...Array.from({ length: count }, (_, k) => end + k),
];

/** Sets values of the first strategy. "" is the default. */
export function settingsChange(
  call: SheetCall,
  { settings }: ModelPlaces,
  values: ReadonlyMap<SettingKey, Constant>,
): Change {
  const free = withRoom(settings.free, settings.height, values.size);
  const patches: Patch[] = [];
  const added: string[] = [];
  for (const [key, value] of values) {
    const row = settings.rows[key] ?? free[added.length];
    if (settings.rows[key] === undefined) {
      added.push(SETTINGS[key].name);
      patches.push({ row, column: settings.names, value: SETTINGS[key].name });
    }
    patches.push({ row, column: settings.values, value });
  }
  const remedy = `The settings in ${call.sources.settings?.address} have no free row for ${listOf(added, 6)}. Extend that range over empty rows, in each formula that reads it.`;
  return { call, argument: "settings", patches, remedy };
}

export type Term = Extract<ColumnKey, "budget" | "min" | "max">;
/** New values for some assets, by their place in the model, or undefined for those that stay. */
type NewValues = readonly (number | undefined)[];

const asCell = (value: Constant): Constant => (value === Infinity ? "none" : value);

/** Sets columns of `assets`. */
export function assetsChange(
  call: SheetCall,
  labels: readonly Label[],
  { assets }: ModelPlaces,
  columns: ReadonlyMap<Term, NewValues>,
): Change {
  if (!assets) {
    const rows = labels.map((label, i) => [
      label,
      ...Array.from(columns.values(), (values) => asCell(values[i] ?? "")),
    ]);
    const value = [["Asset", ...Array.from(columns.keys(), (term) => COLUMNS[term].heading)], ...rows];
    const remedy = `${call.sources.assets?.address} is empty. Give it a header and the assets' names first.`;
    return { call, argument: "assets", value, remedy };
  }
  const free = withRoom(assets.free, assets.width, columns.size);
  const patches: Patch[] = [];
  const added: string[] = [];
  for (const [term, values] of columns) {
    const column = assets.columns[term] ?? free[added.length];
    if (assets.columns[term] === undefined) {
      added.push(COLUMNS[term].heading);
      patches.push({ row: assets.header, column, value: COLUMNS[term].heading });
    }
    values.forEach(
      (value, i) => value !== undefined && patches.push({ row: assets.rows[i], column, value: asCell(value) }),
    );
  }
  const remedy = `The assets in ${call.sources.assets?.address} have no column for ${listOf(added)}. Extend that range over an empty column, in each formula that reads it.`;
  return { call, argument: "assets", patches, remedy };
}
