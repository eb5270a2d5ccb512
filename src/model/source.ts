// From the data that the library is given to what a strategy decides from.
import { FREQUENCIES } from "../history/calendar";
import { toDates, toDay } from "../history/dates";
import { ratesFor } from "../history/exchange";
import { toGapped } from "../history/gaps";
import { type History, spanOf } from "../history/history";
import { datesOfReturns, GAP_RULES } from "../history/returns";
import { requirePeriodsPerYear } from "../history/spacing";
import { assetName, badArgument, InputError, requireOneOf } from "../input";
import { type Matrix, matrixOf, pickColumns } from "../linalg/matrix";
import { type Symmetric, toSymmetric } from "../linalg/symmetric";
import { indicesWhere } from "../linalg/vector";
import { measureName, traitsOfMeasure } from "../measures";
import { Guard } from "../options/guard";
import { LOG_RETURNS } from "../options/idle";
import { toProbabilities } from "../probabilities";
import { assetsNeeded, type StrategyOptions } from "../strategies/compose";
import { type Evidence, fromCovariance, fromHistory, optionsOf, refuseSmoothing } from "./evidence";
import { inspectorOf, refuseSkippedRow } from "./inspector";
import type { Described, ModelData, Options } from "./options";
import { DATA_KINDS, type DataKind, type Settings, UNITS } from "./problem";
import { regroups } from "./sample";

/** What a result rests on. */
export interface Basis {
  names: string[];
  /** The dates of the first and the last return used, as "2024-12-31". */
  span?: [first: string, last: string];
  /** As given, or as the dates show. */
  periodsPerYear?: number;
}

export type Source = { size: number } & (
  | { kind: "covariance"; cov: Symmetric }
  | {
      kind: "prices" | "returns";
      values: Matrix;
      pricesToo: boolean;
      /** For a strategy of the caller's own. */ cov?: Symmetric;
    }
);

const ON_PRICES = new Guard("A strategy on prices", {
  honours: "",
  refuses: [[LOG_RETURNS, "Take the returns with returnsFromPrices"]],
});

export function sourceOf({ prices, returns, cov }: ModelData, { data: stated }: Options): Source {
  const wants = (kind: DataKind): boolean =>
    typeof stated !== "string" || requireOneOf("data", stated, DATA_KINDS) === kind;
  const history = (kind: "prices" | "returns", values: Matrix): Source => ({
    kind,
    values,
    size: values.columns,
    cov: cov && toSymmetric("cov", cov),
    pricesToo: kind === "returns" && prices !== undefined,
  });
  if (returns && wants("returns")) return history("returns", toGapped("returns", returns));
  if (cov && wants("covariance")) {
    const matrix = toSymmetric("cov", cov);
    return { kind: "covariance", cov: matrix, size: matrix.size };
  }
  if (prices && wants("prices")) return history("prices", toGapped("prices", prices));
  throw new InputError(
    typeof stated === "string"
      ? `The option data is "${stated}", but the data has none. Correct it, or leave it out.`
      : "A strategy needs prices, returns or a covariance. Give { prices }, { returns } or { cov }.",
  );
}

/** With days for dates, and every keyword of the sample checked. */
export function settingsOf(options: Options): Settings & StrategyOptions {
  const { from, to, units = "fraction", frequency = "all", gaps = "drop" } = options;
  requireOneOf("gaps", gaps, GAP_RULES);
  return {
    ...options,
    units: requireOneOf("units", units, UNITS),
    frequency: requireOneOf("frequency", frequency, FREQUENCIES),
    from: from === undefined ? from : toDay("from", from),
    to: to === undefined ? to : toDay("to", to),
  };
}

/** The assets that any of the strategies may hold. */
export function neededIn({ size }: Source, strategies: readonly Described[]): number[] {
  return assetsNeeded(
    strategies.map(({ options, own }) => (own ? {} : options)),
    size,
  );
}

/** `mayBeOfPrices` lets the dates be those of the prices from which the returns were taken. */
export function datesOf(
  rows: number,
  { dates: given, frequency }: Options,
  mayBeOfPrices: boolean,
): number[] | undefined {
  if (!given) return undefined;
  const dates = toDates(given);
  const fitting = mayBeOfPrices ? datesOfReturns(dates, rows, frequency) : dates;
  if (fitting?.length === rows) return fitting;
  throw new InputError(`dates has ${dates.length} values for ${rows} rows. Give one per row.`);
}

function refuseProbabilities(kind: DataKind, settings: Settings, isWalk: boolean): void {
  const ordered = {
    "A walk": isWalk,
    "A history of prices": kind === "prices",
    window: settings.window !== undefined,
    frequency: regroups(settings),
  };
  const [what] = Object.entries(ordered).find(([, applies]) => applies) ?? [];
  if (what) throw new InputError(`${what} needs rows in order, so it takes no probabilities. Leave them out.`);
}

export function followsPath({ measure }: Pick<Options, "measure">): boolean {
  return typeof measure === "string" && Boolean(traitsOfMeasure(measureName(measure)).ordered);
}

export interface Purpose {
  needed: readonly number[];
  isWalk?: boolean;
  /** A function is given the rows as they came, even those in which no asset is alive. */
  isFunction?: boolean;
}

/** The table with the named series as further columns. */
export function withSeries(table: Matrix, names: readonly string[], { series = {} }: Options): Matrix {
  if (!names.length) return table;
  const { rows, columns, data } = table;
  const unfit = names.find((name) => series[name]?.length !== rows);
  if (unfit !== undefined)
    throw badArgument(
      "series",
      ` needs "${unfit}", with a value or null for each of the ${rows} rows. Add it to the data.`,
    );
  return matrixOf(rows, columns + names.length, (t, i) =>
    i < columns ? data[t * columns + i] : (series[names[i - columns]][t] ?? NaN),
  );
}

function evidenceOf(source: Source, options: Options, settings: Settings, purpose: Purpose): Evidence {
  const { size } = source;
  const all = (count: number): number[] => indicesWhere(count, () => true);
  const rates = ratesFor(options, purpose.needed);
  if (source.kind === "covariance" && rates.length)
    throw badArgument(
      "fx",
      " needs prices or returns, but the data is a covariance. Estimate it in the base currency.",
    );
  if (source.kind === "covariance") refuseSmoothing(options, purpose.needed, size, "is a covariance");
  if (source.kind === "covariance") return fromCovariance(source.cov, all(size), settings);
  const { kind, values, pricesToo } = source;
  const { needed, isWalk = false, isFunction = false } = purpose;
  const { probabilities, periodsPerYear, gaps } = options;
  const areGiven = kind === "returns";
  if (!areGiven) ON_PRICES.requireIdle(options);
  if (probabilities) refuseProbabilities(kind, settings, isWalk);
  if (probabilities) toProbabilities(probabilities, values.rows);
  const history: History = {
    values: withSeries(pickColumns(values, needed), rates, options),
    kept: all(values.rows),
    dates: datesOf(values.rows, options, areGiven && (pricesToo || !isWalk)),
    probabilities: probabilities && Float64Array.from(probabilities),
  };
  const names = [...needed.map((i) => assetName(options.names, i)), ...rates];
  const compounds = isWalk || regroups(settings);
  const keepsEnds = isFunction && !regroups(settings) && (isWalk || settings.window === undefined);
  const inspector = inspectorOf({ names, areGiven, compounds, keepsEnds, mayDrop: gaps === "drop" });
  const evidence = fromHistory({ kind, history }, { needed, size, isWalk, terms: options }, settings, inspector);
  const { sample = history } = evidence;
  if (areGiven && !compounds && followsPath(options)) refuseSkippedRow(history, sample, names, "drawdown");
  if (periodsPerYear !== undefined) requirePeriodsPerYear(sample.dates ?? [], periodsPerYear);
  return { ...evidence, cov: source.cov };
}

export interface Prepared {
  evidence: Evidence;
  /** With what the data showed filled in. */
  options: Settings & StrategyOptions;
  basis: Basis;
}

export function prepared(source: Source, given: Options, purpose: Purpose): Prepared {
  const { size } = source;
  if (given.names && given.names.length > size)
    throw new InputError(`names has ${given.names.length} values for ${size} assets. Give one per asset.`);
  if (typeof given.cashRate === "string" && given.names?.includes(given.cashRate))
    throw badArgument("cashRate", ` is "${given.cashRate}", which is an asset. Move that column to the data's series.`);
  const settings = settingsOf(given);
  const evidence = evidenceOf(source, given, settings, purpose);
  const { sample, periodsPerYear } = evidence;
  const names = Array.from({ length: size }, (_, i) => assetName(given.names, i));
  return {
    evidence,
    // On a covariance, the strategy refuses probabilities.
    options: sample ? optionsOf({ terms: {} }, settings, evidence) : { ...settings, periodsPerYear },
    basis: { names, span: sample && spanOf(sample), periodsPerYear },
  };
}
