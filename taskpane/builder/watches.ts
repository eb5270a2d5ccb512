// What no function of the model can see: the cells just outside its ranges. Each formula is written in terms of the
// range's own reference, so that whatever moves or rewrites the range moves the watch with it.
import { COLUMNS } from "../../functions/model/columns";
import type { Area } from "../../sheets/workbook/address";
import { literal } from "../../sheets/workbook/formula";
import { referenceTo } from "./draft";
import type { ModelRanges } from "./resultSheets";
import type { NameLine, Room } from "./room";
import type { SettingsSheet } from "./settingsSheet";

/** Formulas, each without its "=". */
export interface Watch {
  isWrong: string;
  /** What is said if it is, and if not. */
  trouble: string;
  fine: string;
}

/** The rows that are watched under a table. */
const MARGIN = 100;

const below = (range: string, rows: number): string =>
  `OFFSET(${range}, ROWS(${range}), 0, ${rows}, COLUMNS(${range}))`;
const beside = (range: string): string => `OFFSET(${range}, 0, COLUMNS(${range}), ROWS(${range}), 1)`;
const filled = (cells: string): string => `COUNTA(${cells})`;
const filledBefore = (cells: string, place: "ROW" | "COLUMN", fence: Area): string =>
  `SUMPRODUCT((1-ISBLANK(${cells}))*(${place}(${cells})<MIN(${place}(${referenceTo(fence)}))))`;

function outside(what: string, counts: readonly string[], remedy: string): Watch {
  return {
    isWrong: `${counts.join("+")}>0`,
    trouble: literal(`Cells just outside ${what} are filled, and are not read. ${remedy}`),
    fine: literal(`Nothing lies just outside ${what}.`),
  };
}

function namesIn(data: string, { row, column, runsDown }: NameLine): string {
  const size = runsDown ? `ROWS(${data})-${row}, 1` : `1, COLUMNS(${data})-${column}`;
  return `OFFSET(${data}, ${row}, ${column}, ${size})`;
}

const NAMES_IN =
  /OFFSET\(((?:'(?:[^']|'')+'|[^,()']+)![$\w:]+), \d+, \d+, (?:ROWS\(\1\)-\d+, 1|1, COLUMNS\(\1\)-\d+)\)/g;

/** Turns the watch on names to where other data has them. Any other formula stays as it is. */
export const withNamesAt = (formula: string, names: NameLine): string =>
  formula.replace(NAMES_IN, (_, data: string) => namesIn(data, names));

function unlisted({ data, assets, settings }: ModelRanges, names: NameLine, leftOut: string): Watch {
  const line = namesIn(data, names);
  const isName = names.labels.every((label) => typeof label === "string") ? `ISTEXT(${line})` : "1";
  const rates = `INDEX(${assets}, 0, MATCH(${literal(COLUMNS.fx.heading)}, INDEX(${assets}, 1, 0), 0))`;
  const lists = [`INDEX(${assets}, 0, 1)`, leftOut, `SUBSTITUTE(${rates}, "1/", "")`, `INDEX(${settings}, 0, 2)`];
  const absences = lists.map((list) => `ISERROR(MATCH(TRIM(${line}), TRIM(${list}), 0))`);
  return {
    isWrong: `SUMPRODUCT(${isName}*(LEN(${line})>0)*${absences.join("*")})>0`,
    trouble: literal(
      "The data has a name that Assets does not list. Give it a row there, or put it under Left out, at the foot of Settings.",
    ),
    fine: literal("Every name in the data is an asset, or is left out on purpose."),
  };
}

/** Without its name a column copies nothing, and would differ from the first strategy in more than was typed. */
function unnamed(settings: string): Watch {
  const isLater = `COLUMN(${settings})>MIN(COLUMN(${settings}))+1`;
  return {
    isWrong: `SUMPRODUCT((${isLater})*(LEN(INDEX(${settings}, 1, 0))=0)*(LEN(${settings})>0))>0`,
    trouble: literal(
      "A strategy in Settings has no name. Type one at the head of its column, and it copies the first.",
    ),
    fine: literal("Every further strategy has a name."),
  };
}

export function rangeWatches(model: ModelRanges, room: Room, { leftOut, fence }: SettingsSheet): Watch[] {
  const { data, assets, limits, settings } = model;
  const pastData = [...(room.isClearBelow ? [below(data, 1)] : []), ...(room.isClearBeside ? [beside(data)] : [])];
  const table = (what: string, ...counts: string[]): Watch =>
    outside(what, counts, "Move them into the shaded cells; insert rows for more room.");
  return [
    ...(pastData.length ? [outside("the data's range", pastData.map(filled), "Open the pane to take them in.")] : []),
    table("Assets", filled(below(assets, MARGIN)), filled(beside(assets))),
    table("Limits", filled(below(limits, MARGIN)), filled(beside(limits))),
    table(
      "Settings",
      filledBefore(below(settings, MARGIN), "ROW", fence.below),
      filledBefore(beside(settings), "COLUMN", fence.beside),
    ),
    unnamed(settings),
    ...(room.names ? [unlisted(model, room.names, referenceTo(leftOut))] : []),
  ];
}
