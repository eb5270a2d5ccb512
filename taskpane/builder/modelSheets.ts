// The sheets that Build writes. This is the second layout; the first was a single sheet, and must keep working.
import { callText } from "../../functions/arguments";
import { portfolio } from "../../functions/formulas/model";
import type { NewSheet } from "../../sheets/workbook/workbook";
import { checksSheet } from "./checksSheet";
import { referenceTo, STATUS_ROW } from "./draft";
import { guideSheet } from "./guideSheet";
import { frontSheet, limitsSheet } from "./inputSheets";
import { EXTRAS, type Plan } from "./plan";
import { bandsSheet, compareSheet, ordersSheet, walkSheet } from "./resultSheets";
import type { Room } from "./room";
import { settingsSheet } from "./settingsSheet";
import { rangeWatches } from "./watches";

const NAMES = {
  front: "Risk model",
  limits: "Limits",
  settings: "Settings",
  orders: "Orders",
  compare: "Comparison",
  walk: "Walk",
  bands: "Bands",
  checks: "Checks",
  guide: "Guide",
};
const EXTRA_SHEETS = { compare: compareSheet, walk: walkSheet, bands: bandsSheet };

/** Where any name is taken, all get the same number, so that a second model's sheets are known as one set. */
function suffixFor(taken: readonly string[]): string {
  const isTaken = (name: string): boolean => taken.some((other) => other.toLowerCase() === name.toLowerCase());
  let suffix = "";
  for (let count = 2; Object.values(NAMES).some((name) => isTaken(name + suffix)); count++) suffix = ` ${count}`;
  return suffix;
}

/** `taken` are the names of the workbook's sheets. */
export function modelSheets(plan: Plan, room: Room, namespace: string, taken: readonly string[] = []): NewSheet[] {
  const suffix = suffixFor(taken);
  const nameOf = (sheet: keyof typeof NAMES): string => NAMES[sheet] + suffix;
  const front = frontSheet(nameOf("front"), plan);
  const limits = limitsSheet(nameOf("limits"), plan);
  const settings = settingsSheet(nameOf("settings"), plan, room);
  const model = {
    data: referenceTo(room.area),
    assets: referenceTo(front.assets),
    settings: referenceTo(settings.settings),
    limits: referenceTo(limits.limits),
  };
  front.draft.enter(front.portfolio.row, front.portfolio.column, callText(portfolio, model));

  const extras = EXTRAS.filter((extra) => plan.extras.includes(extra));
  const answers = [
    ordersSheet(nameOf("orders"), plan, model, front),
    ...extras.map((extra) => EXTRA_SHEETS[extra](nameOf(extra), plan, model, room)),
  ];
  const parts = Object.assign({ "The portfolio": front.portfolio }, ...answers.map((answer) => answer.parts));
  const checks = checksSheet(nameOf("checks"), model, rangeWatches(model, room, settings), parts);

  const drafts = [limits, settings, ...answers, checks].map(({ draft }) => draft);
  const [state, trouble] = [0, 1].map((column) => referenceTo(front.draft.area(STATUS_ROW, column)));
  return [
    front.draft.finish(checks.status, namespace),
    ...[...drafts, guideSheet(nameOf("guide"), plan)].map((draft) => draft.finish({ state, trouble }, namespace)),
  ];
}
