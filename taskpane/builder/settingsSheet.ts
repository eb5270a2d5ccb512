// A row for each setting and a column for each strategy. Under them is the list of what the data has and no asset is.
import type { SettingKey } from "../../functions/model/setting";
import { SETTINGS } from "../../functions/model/settings";
import type { Label } from "../../sheets/read";
import { type Area, columnLetters } from "../../sheets/workbook/address";
import { literal } from "../../sheets/workbook/formula";
import { Draft, HEADER_ROW, repeated } from "./draft";
import type { Plan } from "./plan";
import type { Room } from "./room";
import { type SettingRow, settingSections } from "./settingRows";

const STRATEGIES = ["The one held", "A second", "A third"];
/** The sections' titles stand to the left of the range, where the functions do not take them for settings. */
const [NAMES, FIRST] = [1, 2];
const NOTES = FIRST + STRATEGIES.length + 1;
const SPARE = { repeats: 8, settings: 6, leftOut: 10 };
/** The empty rows under the settings. */
const MARGIN = 2;

export interface SettingsSheet {
  draft: Draft;
  settings: Area;
  leftOut: Area;
  /** The first row below the settings, and the first column beside them, that hold the sheet's own words. */
  fence: { below: Area; beside: Area };
}

/** A setting of the first strategy, wherever its row has moved to. A blank, or a deleted row, is 0. */
export function settingIn(settings: string, key: SettingKey): string {
  return `IFERROR(VLOOKUP(${literal(SETTINGS[key].name)}, ${settings}, 2, FALSE), 0)`;
}

/** Once a column has a name, it follows the first strategy. Any other cell could be sorted into a circular reference. */
function copyOfFirst(row: number, column: number): string {
  const [name, own] = [`${columnLetters(column)}$${HEADER_ROW + 1}`, `$${columnLetters(FIRST)}${row + 1}`];
  return `IF(OR(${name}="", ${own}=""), "", ${own})`;
}

/** Gives the number of rows that it took. */
function putSetting(draft: Draft, row: number, { key, name, value, note, format, choices }: SettingRow): number {
  const { needs, repeats } = SETTINGS[key];
  const rows = repeats ? SPARE.repeats : 1;
  const columns = repeats || needs === "account" ? 1 : STRATEGIES.length;
  draft.put(row, NAMES, repeated([name, value], rows));
  draft.put(row, NOTES, [[note]], { style: "note" });
  draft.dress(draft.area(row, FIRST, rows, columns), { style: "input", alignRight: !repeats, format, choices });
  for (let c = FIRST + 1; c < FIRST + columns; c++) draft.enter(row, c, copyOfFirst(row, c));
  return rows;
}

function putLeftOut(draft: Draft, top: number, plan: Plan, room: Room): Area {
  const held = new Set(plan.held.map(({ name }) => name));
  const others: Label[] = room.names?.labels.filter((label) => !held.has(String(label).trim())) ?? [];
  const names = plan.contents.named ? [...new Set([...plan.leftOut.keys(), ...others.map(String)])] : [];
  const reasonFor = (name: string): string =>
    plan.leftOut.has(name) ? `Its name or its numbers suggested ${plan.leftOut.get(name)}.` : "";
  const hint = "Names in the data that need no row in Assets. A row there brings one in all the same.";
  draft.put(top, 0, [["Left out"]], { style: "section" });
  draft.put(top, NAMES, [[hint]], { style: "note" });
  draft.put(top + 1, NAMES, [["Name in the data"]], { style: "heading" });
  names.forEach((name, k) => {
    draft.put(top + 2 + k, NAMES, [[name]]);
    draft.put(top + 2 + k, FIRST, [[reasonFor(name)]], { style: "note" });
  });
  const rows = names.length + SPARE.leftOut;
  draft.dress(draft.area(top + 2, NAMES, rows), { style: "input" });
  return draft.area(top + 1, NAMES, rows + 1);
}

export function settingsSheet(name: string, plan: Plan, room: Room): SettingsSheet {
  const hint =
    "A blank is the default. For another strategy, give the next column a name: it copies the first, until you type over a cell.";
  const widths = [11, 16, 17, ...repeated(14, STRATEGIES.length - 1), 1, 33];
  const draft = new Draft(name, widths).open("Settings", hint);
  draft.put(HEADER_ROW - 1, FIRST, [STRATEGIES], { style: "note" });
  draft.put(HEADER_ROW, 0, [["", "Setting"]], { style: "heading" });
  draft.put(HEADER_ROW, NOTES, [["A name, which a second strategy needs."]], { style: "note" });
  draft.dress(draft.area(HEADER_ROW, FIRST, 1, STRATEGIES.length), { style: "input" });
  draft.dress(draft.area(HEADER_ROW - 1, FIRST, 2, STRATEGIES.length), { alignRight: true });

  let row = HEADER_ROW + 1;
  for (const [title, rows] of settingSections(plan)) {
    draft.put(row, 0, [[title]], { style: "section" });
    for (const one of rows) row += putSetting(draft, row, one);
    row++;
  }
  draft.put(row, 0, [["Spare"]], { style: "section" });
  draft.dress(draft.area(row, NAMES, SPARE.settings, 1 + STRATEGIES.length), { style: "input" });
  row += SPARE.settings;
  const settings = draft.area(HEADER_ROW, NAMES, row - HEADER_ROW, 1 + STRATEGIES.length);
  const fence = { below: draft.area(row + MARGIN, 0), beside: draft.area(HEADER_ROW, NOTES) };
  return { draft, settings, fence, leftOut: putLeftOut(draft, row + MARGIN, plan, room) };
}
