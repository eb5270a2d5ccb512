import { indicesWhere, toArray, type Vector, vectorOf } from "../../../src/linalg/vector";
import { asRows, Grid, unwrap } from "../cells/grid";
import { isOmitted } from "../cells/scalars";
import { warnOfBudgetTotal, warnOfUnlabelledTotal } from "../checks/budgets";
import { Refusal, unlessRefused } from "../errors";
import type { AssetInput, Findings } from "../findings";
import { mention, say } from "../wording";
import type { Assets } from "./assets";
import { findList, type List, type ListOptions, noteLeftOutOfList, valueAt } from "./list";
import { weightsInTable } from "./weightsTable";

/** The arguments that take weights, and so also a portfolio's whole table. As a budget, that would be ambiguous. */
const TAKES_WEIGHTS = new Set(["weights", "start", "benchmark"]);

export interface PerAsset {
  /** With this argument's names, if they had none. */
  assets: Assets;
  /** In the model's order. */
  values: Vector;
  /** Absent where the range holds only blanks and zeros. */
  placed?: { list: List; lines: number[] };
}

function emptyValues(grid: Grid, size: number, blank = 0): Vector {
  const kinds = indicesWhere(grid.numbers.length, () => true).map((at) =>
    grid.kind(Math.floor(at / grid.columns), at % grid.columns),
  );
  if (kinds.length && kinds.every((kind) => kind === "word"))
    throw grid.refusal(grid.rows - 1, grid.columns - 1, "not a number. Select the numbers too.");
  return new Float64Array(size).fill(kinds.includes("number") ? 0 : blank);
}

export function listIn(grid: Grid, assets?: Assets, options?: ListOptions): List | undefined {
  return (TAKES_WEIGHTS.has(grid.argument) && weightsInTable(grid)) || findList(grid, assets, options);
}

function cellsOf({ grid, rows, valueColumn }: List, lines: readonly number[]): AssetInput["cells"] {
  return lines.map((line) => (line < 0 ? undefined : grid.place(rows[line], valueColumn)));
}

/** A range with no numbers yet is matched as it would be with a number in each empty cell of its last line. */
function cellsToFill(argument: string, range: unknown, assets: Assets): AssetInput["cells"] {
  const rows = asRows(range).map((row) => Array.from(row));
  const withNumbers = (isLast: (r: number, c: number) => boolean): unknown[][] =>
    rows.map((row, r) => row.map((cell, c) => (isLast(r, c) && !unwrap(cell) ? 0.5 : cell)));
  const [down, across] = [withNumbers((_, c) => c === rows[0].length - 1), withNumbers((r) => r === rows.length - 1)];
  const cellsIn = (cells: unknown[][]): AssetInput["cells"] => {
    const list = listIn(Grid.read(argument, cells), assets);
    return list && cellsOf(list, assets.locate(list));
  };
  const trials = rows.length < rows[0]?.length ? [across, down] : [down, across];
  return trials.map((cells) => unlessRefused(() => cellsIn(cells))).find(Boolean);
}

export function readPerAsset(
  argument: string,
  range: unknown,
  given: Assets,
  findings: Findings,
  options: ListOptions = {},
): PerAsset {
  const grid = Grid.read(argument, range, findings);
  const list = listIn(grid, given, options);
  if (!list) {
    const values = emptyValues(grid, given.size, options.blank);
    const cells = cellsToFill(argument, range, given);
    findings.inputs[argument] = { ...given.asInput, values: toArray(values), cells, isEmpty: true };
    return { assets: given, values };
  }
  options.checkCaptions?.(list);
  const { lines, assets } = given.match(list, findings);
  noteLeftOutOfList(list, findings, lines);
  const values = vectorOf(assets.size, (i) => valueAt(list, lines[i], options, () => String(assets.label(i))));
  findings.inputs[argument] = { ...assets.asInput, values: toArray(values), cells: cellsOf(list, lines) };
  return { assets, values, placed: { list, lines } };
}

/** A budget, or weights: the argument whose names, order and direction the result follows. */
export function readLeading(argument: string, range: unknown, model: Assets, findings: Findings): PerAsset {
  const { assets, values, placed } = readPerAsset(argument, range, model, findings);
  if (!placed) return { assets, values };
  warnOfUnlabelledTotal(placed.list, placed.lines, values, findings);
  return { assets: assets.following(placed.list, placed.lines, placed.list.grid.flipped), values, placed };
}

export function readBudget(range: unknown, model: Assets, findings: Findings): { assets: Assets; budget?: Vector } {
  findings.inputs.budget = isOmitted(range) ? model.asInput : undefined;
  const { assets = model, values: budget } = isOmitted(range) ? {} : readLeading("budget", range, model, findings);
  assets.requireNoBudgetOnZeros(budget);
  if (budget) warnOfBudgetTotal("budget", budget, findings);
  return { assets, budget };
}

/** A per-asset argument in which a blank is no substitute for 0, unless the asset has no budget. */
export function readRequired(
  argument: string,
  range: unknown,
  given: Assets,
  findings: Findings,
  { budget, ...options }: ListOptions & { budget?: Vector } = {},
): PerAsset {
  if (isOmitted(range)) throw new Refusal(say`${mention(argument)} is required. Give one value per asset.`);
  const { assets, values } = readPerAsset(argument, range, given, findings, { ...options, blank: NaN });
  const blank = values.findIndex((value, i) => Number.isNaN(value) && budget?.[i] !== 0);
  if (blank >= 0) throw new Refusal(say`${mention(argument)} for ${assets.label(blank)} is blank. Fill it in.`);
  return { assets, values: values.map((value) => value || 0) };
}
