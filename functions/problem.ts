// What a formula asks, as plain data: the library's problem, with what a sheet knows beyond it.
import {
  Assets,
  type AssumedReturns,
  type Label,
  nameKey,
  type RateColumn,
  type ReadHistory,
  type Square,
  type Table,
  type WrittenLimit,
} from "../sheets/read";
import { indicesWhere } from "../src/linalg/vector";
import type { MarketData, Problem, Terms } from "../src/model/problem";
import type { Accepted } from "./model/accept";
import type { ModelSettings, StatedSettings } from "./model/setting";
import { withDefaults } from "./model/settings";

/** The data as it was read, with every column, whether or not it takes part. */
export type ReadData = MarketData<ReadHistory> & {
  argument: string;
  /** Absent where the columns have no names. */
  labels?: Label[];
  /** Columns that may be only blank cells that arrived as zeros. */
  unnamedZeros: number[];
  /** Those named as a cash rate, which are not among the others. */
  cashRates?: RateColumn[];
  /** The columns of a block of assumptions that could be its expected returns. */
  returns?: AssumedReturns[];
};

/** One way to sort the assets into groups. */
export interface Classification {
  heading: string;
  /** Each asset's group; "" for none. */
  groups: string[];
}

export type SheetTerms = Omit<Terms, "limits"> & { limits?: readonly WrittenLimit[] };

export interface SheetProblem extends Problem<ReadData, ModelSettings> {
  terms: SheetTerms;
  /** The assets' names as their cells have them: a ticker may be a number. */
  labels?: Label[];
  classifications?: Classification[];
  accepted?: Accepted[];
}

/** Why a chain of formulas comes to no problem that could be solved again. */
export type Obstacle = "log returns" | "other covariance";

const described = (argument: string, { allLabels, unnamedZeros }: Assets): Omit<ReadData, "kind"> => ({
  argument,
  labels: allLabels,
  unnamedZeros,
});

export function dataOfMatrix(argument: string, { matrix, assets, returns }: Square): ReadData {
  return { kind: "covariance", cov: matrix, ...(returns && { returns }), ...described(argument, assets) };
}

export function dataOfTable(table: Table): ReadData {
  const { argument, values, stamps, dates, kept, probabilities, corner, source } = table;
  const history = { argument, values, stamps, dates, kept, probabilities, corner, source };
  return { kind: source.kind, history, cashRates: table.cashRates, ...described(argument, table.assets) };
}

export function assetsOfData(data: ReadData): Assets {
  const size = data.kind === "covariance" ? data.cov.size : data.history.values.columns;
  return Assets.of(data.argument, size, { names: data.labels, unnamedZeros: data.unnamedZeros });
}

/** The data's column of that name, or -1. */
export function columnNamed({ labels = [] }: ReadData, name: string): number {
  return labels.findIndex((label) => nameKey(label) === nameKey(name));
}

const numbersOf = (data: MarketData): Float64Array =>
  data.kind === "covariance" ? data.cov.lower : data.history.values.data;

export function isSameData(a: MarketData, b: MarketData): boolean {
  const [ours, theirs] = [numbersOf(a), numbersOf(b)];
  return (
    a.kind === b.kind && ours.length === theirs.length && ours.every((value, k) => Object.is(value + 0, theirs[k] + 0))
  );
}

/** That of a function which takes its terms and settings as arguments. Every column of its data is an asset. */
export function problemOfArguments(
  data: ReadData,
  assets: Assets,
  terms: SheetTerms,
  settings: StatedSettings,
): SheetProblem {
  return {
    data,
    columns: indicesWhere(assets.size, () => true),
    labels: assets.allLabels,
    terms: { ...terms, names: assets.names },
    strategies: [withDefaults(settings)],
  };
}

/** With only its first strategy, changed so. */
export function withSettings(problem: SheetProblem, changes: StatedSettings): SheetProblem {
  return { ...problem, strategies: [withDefaults({ ...problem.strategies[0], ...changes })] };
}
