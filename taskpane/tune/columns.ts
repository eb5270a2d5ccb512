// The inputs that have a value for each asset. Each function records which cell is whose.
import { takes } from "../../functions/arguments";
import { COLUMNS } from "../../functions/model/columns";
import type { AssetInput } from "../../sheets/read";
import type { Constant } from "../../sheets/workbook/workbook";
import { assetName } from "../../src/input";
import { MOST_WEIGHT } from "../../src/limits/mandate";
import { indicesWhere } from "../../src/linalg/vector";
import type { Change } from "../edits/plan";
import type { SheetCall } from "../subject/subject";
import type { Inputs } from "./inputs";
import { assetsChange, type Term } from "./model";

export type Bound = Exclude<Term, "budget">;

/** Outside the model, weights sum to 1. */
const NO_BOUND: Record<Bound, number> = { min: 0, max: 1 };

export interface Columns {
  /** Of the assets, or of the factors where those have the budget. */
  names: string[];
  /** As the sheet has them. Absent where the function has no such input, or cannot read it. */
  values: Partial<Record<Term, number[]>>;
  /** What an asset has where it has no bound, and the most that a bound can be. */
  none: Record<Bound, number>;
  mostWeight: number;
  changesTo(values: ReadonlyMap<Term, readonly number[]>): Change[];
}

interface Column {
  values: number[];
  changeTo(values: readonly number[]): Change;
}

const filled = (size: number, value: number): number[] => new Array<number>(size).fill(value);

/** As an array constant, with names where there are any, so that it cannot follow the wrong order. */
export function namedList({ labels }: AssetInput, values: readonly number[]): Constant[][] {
  return values.map((value, i) => (labels ? [labels[i], value] : [value]));
}

function inRange(call: SheetCall, argument: string, input: AssetInput, was: number[]): Column {
  const { cells = [], isEmpty } = input;
  const changeTo = (values: readonly number[]): Change => {
    const moved = indicesWhere(values.length, (i) => isEmpty || values[i] !== was[i]);
    const remedy = `${call.sources[argument]?.address} does not have a cell for each asset. Make ${argument} a range that does.`;
    if (moved.some((i) => !cells[i])) return { call, argument, value: namedList(input, values), remedy };
    const patches = moved.map((i) => ({
      row: (cells[i]?.row ?? 1) - 1,
      column: (cells[i]?.column ?? 1) - 1,
      value: values[i],
    }));
    return { call, argument, patches };
  };
  return { values: was, changeTo };
}

function budgetColumn(call: SheetCall, argument: string, input: AssetInput): Column {
  if (Array.isArray(input.values)) return inRange(call, argument, input, input.values);
  return {
    values: filled(input.size, 1 / input.size),
    changeTo: (values) => ({
      call,
      argument,
      // Names on a budget add a column to the result, so it goes without unless the order is in doubt.
      value: input.needsNames ? namedList(input, values) : values.map((value) => [value]),
      remedy: `${call.sources[argument]?.address} is one cell. Make ${argument} a range with a cell for each asset.`,
    }),
  };
}

function boundColumn(call: SheetCall, argument: Bound, input: AssetInput): Column {
  if (Array.isArray(input.values)) return inRange(call, argument, input, input.values);
  return {
    values: filled(input.size, input.values ?? NO_BOUND[argument]),
    changeTo: (values) => ({
      call,
      argument,
      value: values.every((value) => value === values[0]) ? values[0] : namedList(input, values),
      remedy: `${call.sources[argument]?.address} is one ${argument} for all. Make it a range with a cell for each asset.`,
    }),
  };
}

function argumentColumns(call: SheetCall): Columns | undefined {
  const argument = takes(call, "budget") ? "budget" : "factorBudget";
  const { [argument]: budget, min, max } = call.outcome.inputs ?? {};
  if (!budget) return undefined;
  const columns = {
    budget: budgetColumn(call, argument, budget),
    min: min && boundColumn(call, "min", min),
    max: max && boundColumn(call, "max", max),
  };
  const noun = argument === "budget" ? "Asset" : "Factor";
  return {
    names: columns.budget.values.map((_, k) => String(budget.labels?.[k] ?? `${noun} ${k + 1}`)),
    values: { budget: columns.budget.values, min: columns.min?.values, max: columns.max?.values },
    none: NO_BOUND,
    mostWeight: 1,
    changesTo: (wanted) => [...wanted].flatMap(([term, values]) => columns[term]?.changeTo(values) ?? []),
  };
}

export function columnsOf({ chooser, model }: Inputs): Columns | undefined {
  if (!chooser) return undefined;
  if (!model) return takes(chooser, "settings") ? undefined : argumentColumns(chooser);
  const { columns, terms, strategies } = model.problem;
  const labels = columns.map((_, i) => model.problem.labels?.[i] ?? assetName(undefined, i));
  const given = (term: Term): ArrayLike<number> | undefined =>
    typeof terms[term] === "object" ? terms[term] : undefined;
  const valuesOf = (term: Term): number[] =>
    Array.from(given(term) ?? filled(labels.length, term === "budget" ? 1 / labels.length : COLUMNS[term].blank));
  return {
    names: labels.map(String),
    values: { budget: valuesOf("budget"), min: valuesOf("min"), max: valuesOf("max") },
    none: { min: COLUMNS.min.blank, max: COLUMNS.max.blank },
    mostWeight: strategies.every(({ limitsOn }) => limitsOn === "final") ? MOST_WEIGHT : 1,
    changesTo(wanted) {
      // A new column is filled in whole, since its blanks could arrive as zeros.
      const moved = [...wanted].map(
        ([term, values]) => [term, values.map((value, i) => (value === given(term)?.[i] ? undefined : value))] as const,
      );
      return moved.length ? [assetsChange(chooser, labels, model.places, new Map(moved))] : [];
    },
  };
}
