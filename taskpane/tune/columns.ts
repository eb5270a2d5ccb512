// The inputs that have a value for each asset. The functions' own readers say which cell is whose.
import { argumentsOf } from "../../functions/arguments";
import {
  asRows,
  type Assets,
  Findings,
  Grid,
  isOmitted,
  type PerAsset,
  readBudget,
  readCovariance,
  readLoadings,
  readPerAsset,
  readTable,
  unwrap,
} from "../../sheets/read";
import type { Constant } from "../../sheets/workbook/workbook";
import { indicesWhere } from "../../src/linalg/vector";
import type { Change } from "../edits/plan";
import type { SheetCall } from "../subject/subject";
import { type Inputs, takes } from "./inputs";
import { assetsChange, ifReadable, type Term } from "./model";

/** What an asset has where nothing is given. */
export const ABSENT: Record<Term, number> = { budget: 1, min: 0, max: 1 };

export interface Columns {
  /** Of the assets, or of the factors where those have the budget. */
  names: string[];
  /** As the sheet has them. Absent where the function has no such input, or cannot read it. */
  values: Partial<Record<Term, number[]>>;
  changesTo(values: ReadonlyMap<Term, readonly number[]>): Change[];
}

interface Column {
  values: number[];
  changeTo(values: readonly number[]): Change;
}

const namesOf = (assets: Assets): string[] => indicesWhere(assets.size, () => true).map((i) => String(assets.label(i)));
const filled = ({ size }: Assets, value: number): number[] => new Array<number>(size).fill(value);

/** As an array constant, with names where there are any, so that it cannot follow the wrong order. */
export function namedList(assets: Assets, values: readonly number[]): Constant[][] {
  return values.map((value, i) => (assets.labels ? [assets.label(i), value] : [value]));
}

/** Those that the budget is shared among. */
function budgetedIn(call: SheetCall): Assets {
  const [given, findings] = [argumentsOf(call), new Findings()];
  if ("returns" in given) return readTable("returns", given.returns, "returns", findings).assets;
  if ("factorCov" in given) {
    const factors = readCovariance("factorCov", given.factorCov, findings).assets;
    return readLoadings(given.loadings, findings, { factors }).assets;
  }
  const { assets } = readCovariance("cov", given.cov, findings);
  return "factorBudget" in given ? readLoadings(given.loadings, findings, { assets }).factors : assets;
}

/** The assets as the arguments after the budget meet them. */
export function assetsIn(call: SheetCall): Assets | undefined {
  return ifReadable(() => readBudget(argumentsOf(call).budget, budgetedIn(call), new Findings()).assets);
}

/** A range with no numbers yet is matched as it would be with a number in each empty cell of its last line. */
function placesInEmpty(argument: string, range: unknown, assets: Assets): PerAsset["placed"] {
  const rows = asRows(range).map((row) => Array.from(row));
  const withNumbers = (isLast: (r: number, c: number) => boolean): unknown[][] =>
    rows.map((row, r) => row.map((cell, c) => (isLast(r, c) && !unwrap(cell) ? 0.5 : cell)));
  const [down, across] = [withNumbers((_, c) => c === rows[0].length - 1), withNumbers((r) => r === rows.length - 1)];
  return (rows.length < rows[0].length ? [across, down] : [down, across])
    .map((cells) => ifReadable(() => readPerAsset(argument, cells, assets, new Findings()).placed))
    .find(Boolean);
}

function inRange(call: SheetCall, argument: string, assets: Assets, blank: number): Column {
  const range = argumentsOf(call)[argument];
  const read = readPerAsset(argument, range, assets, new Findings(), { blank, keywords: new Map([["none", blank]]) });
  const was = Array.from(read.values);
  const { list, lines = [] } = read.placed ?? placesInEmpty(argument, range, assets) ?? {};
  const changeTo = (values: readonly number[]): Change => {
    const moved = indicesWhere(values.length, (i) => !read.placed || values[i] !== was[i]);
    const remedy = `${call.sources[argument]?.address} does not have a cell for each asset. Make ${argument} a range that does.`;
    if (!list || moved.some((i) => lines[i] < 0)) return { call, argument, value: namedList(assets, values), remedy };
    const patches = moved.map((i) => {
      const { row = 1, column = 1 } = list.grid.place(list.rows[lines[i]], list.valueColumn);
      return { row: row - 1, column: column - 1, value: values[i] };
    });
    return { call, argument, patches };
  };
  return { values: was, changeTo };
}

function budgetColumn(call: SheetCall, argument: string, assets: Assets): Column {
  if (!isOmitted(argumentsOf(call)[argument])) return inRange(call, argument, assets, 0);
  // Names on a budget add a column to the result, so it goes without unless the order is in doubt.
  const needsNames = !ifReadable(() => assets.locate({ argument, content: filled(assets, 1).map(() => "value") }));
  return {
    values: filled(assets, 1 / assets.size),
    changeTo: (values) => ({
      call,
      argument,
      value: needsNames ? namedList(assets, values) : values.map((value) => [value]),
      remedy: `${call.sources[argument]?.address} is one cell. Make ${argument} a range with a cell for each asset.`,
    }),
  };
}

function boundColumn(call: SheetCall, argument: "min" | "max", assets: Assets): Column {
  const grid = Grid.read(argument, argumentsOf(call)[argument]);
  if (grid.rows * grid.columns > 1) return inRange(call, argument, assets, ABSENT[argument]);
  return {
    values: filled(assets, grid.kind(0, 0) === "number" ? grid.number(0, 0) : ABSENT[argument]),
    changeTo: (values) => ({
      call,
      argument,
      value: values.every((value) => value === values[0]) ? values[0] : namedList(assets, values),
      remedy: `${call.sources[argument]?.address} is one ${argument} for all. Make it a range with a cell for each asset.`,
    }),
  };
}

function argumentColumns(call: SheetCall): Columns | undefined {
  const budgeted = ifReadable(() => budgetedIn(call));
  if (!budgeted) return undefined;
  const argument = takes(call, "budget") ? "budget" : "factorBudget";
  const range = argumentsOf(call)[argument];
  const assets = ifReadable(() => readBudget(range, budgeted, new Findings()).assets) ?? budgeted;
  const bound = (term: "min" | "max"): Column | undefined =>
    takes(call, term) ? ifReadable(() => boundColumn(call, term, assets)) : undefined;
  const columns = {
    budget: ifReadable(() => budgetColumn(call, argument, budgeted)),
    min: bound("min"),
    max: bound("max"),
  };
  const areUnnamedFactors = argument === "factorBudget" && !assets.labels;
  return {
    names: namesOf(assets).map((name, k) => (areUnnamedFactors ? `Factor ${k + 1}` : name)),
    values: { budget: columns.budget?.values, min: columns.min?.values, max: columns.max?.values },
    changesTo: (wanted) => [...wanted].flatMap(([term, values]) => columns[term]?.changeTo(values) ?? []),
  };
}

export function columnsOf({ chooser, model }: Inputs): Columns | undefined {
  if (!chooser) return undefined;
  if (!model) return takes(chooser, "settings") ? undefined : argumentColumns(chooser);
  const { assets, terms } = model;
  const valuesOf = (term: Term): number[] =>
    Array.from(terms[term] ?? filled(assets, term === "budget" ? 1 / assets.size : ABSENT[term]));
  return {
    names: namesOf(assets),
    values: { budget: valuesOf("budget"), min: valuesOf("min"), max: valuesOf("max") },
    changesTo(wanted) {
      // A new column is filled in whole, since its blanks could arrive as zeros.
      const moved = [...wanted].map(
        ([term, values]) => [term, values.map((value, i) => (value === terms[term]?.[i] ? undefined : value))] as const,
      );
      return moved.length ? [assetsChange(chooser, model, new Map(moved))] : [];
    },
  };
}
