import { InputError } from "../../../src/input";
import { indicesWhere, type Vector, vectorOf } from "../../../src/linalg/vector";
import type { Findings } from "../findings";
import { Grid } from "../cells/grid";
import { isOmitted } from "../cells/scalars";
import { warnOfBudgetTotal, warnOfUnlabelledTotal } from "../checks/budgets";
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

export function readPerAsset(
  argument: string,
  range: unknown,
  given: Assets,
  findings: Findings,
  options: ListOptions = {},
): PerAsset {
  const grid = Grid.read(argument, range, findings);
  const list = listIn(grid, given, options);
  if (!list) return { assets: given, values: emptyValues(grid, given.size, options.blank) };
  options.checkCaptions?.(list);
  const { lines, assets } = given.match(list, findings);
  noteLeftOutOfList(list, findings, lines);
  const values = vectorOf(assets.size, (i) => valueAt(list, lines[i], options, () => String(assets.label(i))));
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
  if (isOmitted(range)) throw new InputError(`${argument} is required. Give one value per asset.`);
  const { assets, values } = readPerAsset(argument, range, given, findings, { ...options, blank: NaN });
  const blank = values.findIndex((value, i) => Number.isNaN(value) && budget?.[i] !== 0);
  if (blank >= 0) throw new InputError(`${argument} for ${assets.label(blank)} is blank. Fill it in.`);
  return { assets, values: values.map((value) => value || 0) };
}
