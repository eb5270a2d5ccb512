// Where the model's tables hold a setting, or a column of values for its assets.
import { argumentsOf } from "../../functions/arguments";
import { warnOfIdleSettings } from "../../functions/model/effects";
import { Model, type Ranges } from "../../functions/model/model";
import type { SettingName, Settings } from "../../functions/model/settings";
import { readUniverse } from "../../functions/model/universe";
import { Findings, Grid, keywordKey, NoAnswer } from "../../sheets/read";
import type { Constant } from "../../sheets/workbook/workbook";
import { InputError, listOf } from "../../src/input";
import { indicesWhere } from "../../src/linalg/vector";
import type { Change, Patch } from "../edits/plan";
import type { SheetCall } from "../subject/subject";

/** Undefined for input that the function refuses too, which its own error explains. */
export function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError || error instanceof NoAnswer) return undefined;
    throw error;
  }
}

export function modelIn(call: SheetCall): Model | undefined {
  const given = argumentsOf(call);
  return "settings" in given ? ifReadable(() => new Model(given as unknown as Ranges, new Findings())) : undefined;
}

/** Whether the model would warn that the setting has no effect. */
export function isIdle(name: SettingName, settings: Settings, { kind }: Model): boolean {
  const findings = new Findings();
  warnOfIdleSettings({ [name]: 1, ...settings }, kind, true, findings);
  return findings.all.some(({ message }) => message.startsWith(`settings: ${name} has no effect`));
}

/** Sets values of the first strategy. "" is the default. A new setting takes a free row, or else one past the end. */
export function settingsChange(call: SheetCall, values: ReadonlyMap<SettingName, Constant>): Change {
  const grid = Grid.read("settings", argumentsOf(call).settings);
  const [names = 0, column = names + 1] = indicesWhere(grid.columns, (c) => grid.columnHasValue(c));
  const used = indicesWhere(grid.rows, (r) => grid.rowHasValue(r));
  const [first = -1, last = -1] = [used[0], used.at(-1)];
  const free = [
    ...indicesWhere(grid.rows, (r) => r > last),
    // Not above the first row, which may be a header.
    ...indicesWhere(last + 1, (r) => r > first && !used.includes(r)),
    ...Array.from(values, (_, k) => grid.rows + k),
  ];
  const patches: Patch[] = [];
  const added: string[] = [];
  for (const [name, value] of values) {
    const own = used.find((r) => keywordKey(grid.label(r, names)) === keywordKey(name));
    const row = own ?? free[added.length];
    if (own === undefined) {
      added.push(name);
      patches.push({ row, column: names, value: name });
    }
    patches.push({ row, column, value });
  }
  const remedy = `The settings in ${call.sources.settings?.address} have no free row for ${listOf(added, 6)}. Extend that range over empty rows, in each formula that reads it.`;
  return { call, argument: "settings", patches, remedy };
}

const HEADINGS = { budget: "Budget", min: "Min", max: "Max" };
export type Term = keyof typeof HEADINGS;

/** New values for some assets, by their place in the model, or undefined for those that stay. */
export type NewValues = readonly (number | undefined)[];

/** Sets columns of `assets`. A new one takes a free column, or else one past the end. */
export function assetsChange(call: SheetCall, model: Model, columns: ReadonlyMap<Term, NewValues>): Change {
  const { table } = readUniverse(argumentsOf(call).assets, model.assets, new Findings());
  if (!table) {
    const rows = indicesWhere(model.assets.size, () => true).map((i) => [
      model.assets.label(i),
      ...Array.from(columns.values(), (values) => values[i] ?? ""),
    ]);
    const value = [["Asset", ...Array.from(columns.keys(), (term) => HEADINGS[term])], ...rows];
    const remedy = `${call.sources.assets?.address} is empty. Give it a header and the assets' names first.`;
    return { call, argument: "assets", value, remedy };
  }

  const { grid, header, rows } = table;
  const [first] = indicesWhere(grid.columns, (c) => grid.columnHasValue(c));
  const free = indicesWhere(
    grid.columns + columns.size,
    (c) => c >= grid.columns || (c > first && !grid.columnHasValue(c)),
  );
  const patches: Patch[] = [];
  const added: string[] = [];
  for (const [term, values] of columns) {
    const headed = indicesWhere(
      grid.columns,
      (c) => keywordKey(grid.label(header, c)).replace(/^risk(?=budget$)/, "") === term,
    );
    const column = headed.find((c) => table.columns.includes(c)) ?? headed[0] ?? free[added.length];
    if (!headed.length) {
      added.push(HEADINGS[term]);
      patches.push({ row: header, column, value: HEADINGS[term] });
    }
    values.forEach((value, i) => value !== undefined && patches.push({ row: rows[i], column, value }));
  }
  const remedy = `The assets in ${call.sources.assets?.address} have no column for ${listOf(added)}. Extend that range over an empty column, in each formula that reads it.`;
  return { call, argument: "assets", patches, remedy };
}
