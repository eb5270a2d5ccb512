import type { Shock } from "../../../src/decisions";
import { type InputError, percent, short } from "../../../src/input";
import type { Assets } from "../assets/assets";
import { findList, type List, noteLeftOutOfList, valueAt } from "../assets/list";
import { nameKey } from "../assets/names";
import { Grid, type Label, quoted } from "../cells/grid";
import { Phrases } from "../cells/words";
import { Refusal } from "../errors";
import type { Findings } from "../findings";
import { captionCells } from "../outline/captions";
import { mention, say } from "../wording";
import { linesOfSome } from "./someWeights";

const FLAT = { keywords: new Map([["flat", 0]]) };
const PERCENT = new Phrases("percent, per cent, percentage, pct");

/** A cell that shows -50% and one that shows -0.5 arrive alike, so the heading alone cannot say which is meant. */
function warnOfPercentHeading({ grid, captions, rows, valueColumn }: List, findings: Findings): void {
  const heading = captionCells(grid, captions)
    .filter(([r, c]) => c === valueColumn && captions.headers.includes(r))
    .map(([r, c]) => grid.label(r, c))
    .find((label) => /[%％]/.test(String(label)) || PERCENT.isIn(label));
  const isInDoubt = (r: number): boolean => {
    const size = Math.abs(grid.number(r, valueColumn));
    return size > 0 && size <= 1 && !/[%％]/.test(String(grid.label(r, valueColumn)));
  };
  const row = rows.find(isInDoubt);
  if (heading === undefined || row === undefined) return;
  const move = grid.number(row, valueColumn);
  findings.warn(
    grid.place(row, valueColumn),
    `${short(move)} under ${quoted(heading)} was read as ${percent(move)}. If ${short(move)}% was meant, type the % sign in each cell; if not, head them Shock.`,
  );
}

function blankShock(name: Label): InputError {
  return new Refusal(
    say`${mention("shocks")} for ${quoted(name)} is blank or 0. Delete its row to let it move with the others, or type "flat" to hold it still.`,
  );
}

/** For a range with no number but 0. */
function refuseNamesAlone(grid: Grid, assets: Assets): void {
  const known = new Set(assets.labels?.map((label) => nameKey(label ?? "")));
  for (let r = 0; r < grid.rows; r++) {
    const [name, value] = grid.filledIn(r);
    if (name === undefined || !known.has(nameKey(grid.label(r, name)))) continue;
    if (value === undefined || known.has(nameKey(grid.label(r, value)))) throw blankShock(grid.label(r, name));
    throw grid.refusal(r, value, 'not a return. Type a number, or "flat".', String(grid.label(r, name)));
  }
}

/** A name and a return in each row. */
export function readShocks(range: unknown, assets: Assets, findings: Findings): Shock[] {
  if (!assets.labels)
    throw new Refusal(
      say`${mention("shocks")} go by name, but cov and weights have none. Select the names of cov too.`,
    );
  const grid = Grid.read("shocks", range, findings);
  const list = findList(grid, assets, FLAT);
  if (!list) refuseNamesAlone(grid, assets);
  if (!list?.names)
    throw new Refusal(
      say`${mention("shocks")} needs a row per shocked asset: its name, then its return, such as -20%.`,
    );
  const lines = linesOfSome(list, assets, "cov", () => true);
  noteLeftOutOfList(list, findings, lines);
  warnOfPercentHeading(list, findings);
  return lines.flatMap((line, asset) => {
    if (line < 0) return [];
    const name = assets.label(asset);
    if (list.content[line] !== "value") throw blankShock(name);
    const move = valueAt(list, line, FLAT, () => String(name));
    if (move >= 1) findings.warn("shocks", `${name} gains ${percent(move)}. If ${move}% was meant, type the % sign.`);
    return [{ asset, move }];
  });
}
