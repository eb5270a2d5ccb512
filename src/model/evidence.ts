// What a strategy of a problem decides from.
import { inBaseCurrency } from "../history/exchange";
import { type History, withRows } from "../history/history";
import { type Smoothing, smoothingOf, unsmoothed } from "../history/smoothing";
import { calendarOf } from "../history/spacing";
import { badArgument, InputError } from "../input";
import { emptyMatrix, type Matrix, matrixOf } from "../linalg/matrix";
import { entry, type Symmetric, symmetricOf } from "../linalg/symmetric";
import { indicesWhere, picksAll } from "../linalg/vector";
import { sideFor, type StrategyOptions, universeOf } from "../strategies/compose";
import { followsTrend, type Side, sidesAfter } from "../strategies/sides";
import type { Problem, Settings, Terms, Unit } from "./problem";
import { type Inspector, sampleOf, trusting } from "./sample";

/** With a column for every asset of the problem. It has `returns` or `cov`, in fractions; and but for a walk, unsmoothed. */
export interface Evidence<H extends History = History> {
  returns?: Matrix;
  cov?: Symmetric;
  /** The same returns, of the assets that were needed, with their dates. */
  sample?: H;
  /** Undefined where neither the settings nor the dates tell. */
  periodsPerYear?: number;
  /** Where some follow a trend: the sides as they now stand. A walk finds its own. */
  side?: Side[];
  /** Where it is needed, and the settings name a series: its last rate. A walk has its own. */
  cashRate?: number;
  /** That of the data. */
  unit: Unit;
}

/** Only rows in order can be unsmoothed. */
export function refuseSmoothing(terms: Terms, needed: readonly number[], size: number, data: string): void {
  if (!smoothingOf(terms, needed, size)) return;
  throw new InputError(
    `Smoothing needs a history in order, but the data ${data}. Give prices or plain returns, or leave it out.`,
  );
}

export function fromCovariance(whole: Symmetric, columns: readonly number[], settings: Settings): Evidence<never> {
  const { units: unit = "fraction", periodsPerYear = 1 } = settings;
  const divisor = unit === "percent" ? 1e4 : 1;
  const isReady = divisor === 1 && picksAll(columns, whole.size);
  const cov = isReady
    ? whole
    : symmetricOf(columns.length, (i, j) =>
        Math.min(columns[i], columns[j]) < 0 ? 0 : entry(whole, columns[i], columns[j]) / divisor,
      );
  return { cov, periodsPerYear, unit };
}

function widened(table: Matrix, places: readonly number[], size: number, elsewhere: number): Matrix {
  if (picksAll(places, size)) return table;
  const { rows, columns, data } = table;
  const wide = emptyMatrix(rows, size);
  wide.data.fill(elsewhere);
  for (let t = 0; t < rows; t++)
    for (let k = 0; k < columns; k++) wide.data[t * size + places[k]] = data[t * columns + k];
  return wide;
}

function withoutSmoothing<H extends History>(sample: H, smoothing: readonly Smoothing[]): H {
  const later = indicesWhere(sample.values.rows, (t) => t > 0);
  return { ...withRows(sample, later), values: unsmoothed(sample.values, smoothing) };
}

/**
 * `data` has a column for each `needed` asset, among `size`, so that no other is checked or costs a row; and then one for
 * each of their exchange rates.
 */
export function fromHistory<H extends History>(
  data: { kind: "prices" | "returns"; history: H },
  { needed, size, terms, isWalk = false }: { needed: readonly number[]; size: number; terms: Terms; isWalk?: boolean },
  settings: Settings,
  inspector: Inspector<H> = trusting(),
): Evidence<H> {
  const { returns: quoted, past, unit } = sampleOf(data, settings, isWalk, inspector);
  const earned = { ...quoted, values: inBaseCurrency(quoted.values, terms, needed) };
  if (earned.probabilities) refuseSmoothing(terms, needed, size, "has probabilities");
  // A walk earns the returns as they are, and unsmooths each window.
  const smoothing = !isWalk && smoothingOf(terms, needed, size);
  const sample = smoothing ? withoutSmoothing(earned, smoothing) : earned;
  const { rows } = sample.values;
  if (rows < 2) throw badArgument("data", ` needs at least 2 complete returns, but has ${rows}. Add history.`);
  // To a walk, NaN is an asset with no history.
  const returns = widened(sample.values, needed, size, isWalk ? NaN : 0);
  const periodsPerYear = settings.periodsPerYear ?? calendarOf(sample.dates)?.perYear;
  const evidence = { returns, sample, unit, periodsPerYear };
  const options = optionsOf({ terms }, settings, evidence);
  if (isWalk || !followsTrend({ side: sideFor(options) })) return evidence;
  const history = settings.window === undefined ? earned.values : inBaseCurrency(past.values, terms, needed);
  const all = widened(history, needed, size, 0);
  return { ...evidence, side: sidesAfter(all, options, Array.from(universeOf(options, size), Boolean)) };
}

/** One strategy in the library's terms. Nothing is picked out, so that no setting can be lost on the way. */
export function optionsOf<S extends Settings>(
  { terms }: Pick<Problem, "terms">,
  settings: S,
  evidence?: Evidence,
): S & StrategyOptions {
  const periodsPerYear = evidence?.periodsPerYear ?? settings.periodsPerYear;
  const sides = evidence?.side && { side: evidence.side };
  const rate = evidence?.cashRate !== undefined && { cashRate: evidence.cashRate };
  return { ...terms, ...settings, ...sides, ...rate, periodsPerYear, probabilities: evidence?.sample?.probabilities };
}

/** These decide the rows, which the strategies of a walk share. */
const OF_THE_ROWS = ["units", "frequency", "from", "to", "periodsPerYear"] as const;

export function differingRows([first, ...others]: readonly Settings[]): (typeof OF_THE_ROWS)[number] | undefined {
  return OF_THE_ROWS.find((key) => others.some((settings) => settings[key] !== first[key]));
}

/**
 * A walk's returns, with those of the benchmark's other assets. They are sampled apart, by `evidenceFor`, so that their
 * gaps cannot change the walk; and a period that the two samples do not share has none.
 */
export function withBenchmark(
  { returns, sample }: { returns: Matrix; sample: History },
  needed: readonly number[],
  benchmark: ArrayLike<number> | undefined,
  evidenceFor: (assets: number[]) => Evidence | undefined,
): Matrix {
  const { rows, columns, data } = returns;
  const isWalked = new Set(needed);
  const assets = indicesWhere(columns, (i) => isWalked.has(i) || Boolean(benchmark?.[i]));
  const wider = assets.length > needed.length ? evidenceFor(assets) : undefined;
  if (!wider?.returns || !wider.sample) return returns;
  const [others, { kept }] = [wider.returns.data, wider.sample];
  const places = new Map(kept.map((row, t) => [row, t]));
  const shared = sample.kept.map((row, t) => {
    const place = places.get(row);
    return place !== undefined && (t === 0 || kept[place - 1] === sample.kept[t - 1]) ? place : undefined;
  });
  return matrixOf(rows, columns, (t, i) => {
    const place = shared[t];
    return isWalked.has(i) || place === undefined ? data[t * columns + i] : others[place * columns + i];
  });
}
