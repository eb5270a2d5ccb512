// The model: four ranges that describe strategies, read into the library's terms.
import {
  type Assets,
  type Findings,
  isOmitted,
  kindOf,
  noteCorrelations,
  readCovariance,
  readTable,
  refuseProbabilities,
  remedy,
  requireAnnualFractions,
  requireFullMatrixSize,
  type Sample,
  say,
  type Table,
  warnOfThinEstimate,
  warnOfThinSample,
  type Wording,
} from "../../sheets/read";
import { completeRows } from "../../src/history/gaps";
import { InputError } from "../../src/input";
import { type Matrix, matrixOf } from "../../src/linalg/matrix";
import { entry, submatrix, type Symmetric, symmetricOf } from "../../src/linalg/symmetric";
import { indicesWhere } from "../../src/linalg/vector";
import type { DataKind } from "../../src/model/problem";
import { type StrategyOptions, universeOf } from "../../src/strategies/compose";
import { ofAssets, periodsPerYearOf, type Purpose, returnsOf } from "./history";
import { readSettings, type Settings } from "./settings";
import { readTerms, type Terms } from "./terms";
import { readUniverse, type Universe } from "./universe";

export interface Ranges {
  data: unknown;
  assets: unknown;
  settings: unknown;
  limits: unknown;
}

/** What a strategy decides from, with a column for every asset of the universe. */
export interface Evidence {
  returns?: Matrix;
  cov?: Symmetric;
  /** Of the assets that were needed, for its dates. */
  table?: Table;
  periodsPerYear?: number;
}

const UNIT_REMEDIES: [Wording, Wording] = [
  say`add ${remedy("setting percent")}`,
  say`remove ${remedy("setting periods per year")}`,
];

type Source =
  | { kind: "covariance"; matrix: Symmetric; assets: Assets }
  | { kind: "prices" | "returns"; table: Table; assets: Assets };

function readSource(range: unknown, strategies: readonly Settings[], findings: Findings): Source {
  if (isOmitted(range))
    throw new InputError("data is empty. Select prices, returns or a covariance, with their names.");
  const [stated, rival] = new Set(strategies.flatMap(({ data }) => data ?? []));
  if (rival) throw new InputError(`settings says that data is ${stated}, and also ${rival}. Make the columns agree.`);
  const kind: DataKind = stated ?? kindOf(range);
  if (!stated)
    findings.note(
      "data",
      `read as ${kind === "covariance" ? "a covariance" : kind}. The setting data can say otherwise.`,
    );
  if (kind === "covariance")
    return { kind, ...readCovariance("data", range, findings, "If these are returns, correct the setting data.") };
  const table = readTable("data", range, kind, findings);
  return { kind, table, assets: table.assets };
}

export class Model {
  /** One for each strategy. */
  readonly strategies: Settings[];
  readonly terms: Terms;
  private readonly source: Source;
  private readonly universe: Universe;

  constructor(
    ranges: Ranges,
    private readonly findings: Findings,
  ) {
    this.strategies = readSettings(ranges.settings, findings);
    this.source = readSource(ranges.data, this.strategies, findings);
    this.universe = readUniverse(ranges.assets, this.source.assets, findings);
    requireFullMatrixSize("data", this.assets.size);
    this.terms = readTerms(this.universe, ranges.limits, findings);
  }

  get assets(): Assets {
    return this.universe.assets;
  }

  get kind(): DataKind {
    return this.source.kind;
  }

  optionsOf(settings: Settings, periodsPerYear?: number): StrategyOptions {
    const { method, measure, level, estimator, definition, L, tolerance, solver } = settings;
    return {
      ...this.terms,
      ...{ method, measure, level, estimator, definition, L, tolerance, solver, periodsPerYear },
      names: this.assets.names,
      halfLife: settings["half-life"],
      maxIterations: settings["max iterations"],
      maxTurnover: settings["max turnover"],
      targetVolatility: settings["target volatility"],
      maxLeverage: settings["max leverage"],
    };
  }

  /** The assets that any of the strategies may hold. */
  neededBy(strategies: readonly Settings[]): number[] {
    const universes = strategies.map((settings) => universeOf(this.optionsOf(settings), this.assets.size));
    return indicesWhere(this.assets.size, (i) => universes.some((shares) => shares[i] > 0));
  }

  /** Only the `needed` assets are checked. */
  evidenceFor(settings: Settings, needed: readonly number[], purpose: Purpose = {}): Evidence {
    const { source, universe, findings } = this;
    const { size } = this.assets;
    const wanted = new Set(needed.map((i) => universe.places[i]));
    source.assets.requireNoBudgetOnZeros(Array.from({ length: source.assets.size }, (_, i) => Number(wanted.has(i))));
    const unitMatters = purpose.unitMatters || settings["target volatility"] !== undefined;

    if (source.kind === "covariance") {
      const { places } = universe;
      const unit = settings.units === "percent" ? 1e4 : 1;
      const cov = symmetricOf(size, (i, j) => entry(source.matrix, places[i], places[j]) / unit);
      const periodsPerYear = settings["periods per year"] ?? 1;
      if (unitMatters) requireAnnualFractions("data", submatrix(cov, needed), periodsPerYear, findings, UNIT_REMEDIES);
      else noteCorrelations("data", cov, findings);
      return { cov, periodsPerYear };
    }

    const table = returnsOf(ofAssets(source.table, universe, needed), source.kind, settings, {
      ...purpose,
      unitMatters,
    });
    const { rows, columns, data } = table.values;
    if (rows < 2) throw new InputError(`data needs at least 2 complete returns, but has ${rows}. Add history.`);
    const periodsPerYear = periodsPerYearOf(table, settings);
    const columnOf = new Map(needed.map((asset, k) => [asset, k]));
    // To a walk, NaN is an asset with no history.
    const unneeded = purpose.walk ? NaN : 0;
    const returns = matrixOf(rows, size, (t, i) =>
      columnOf.has(i) ? data[t * columns + (columnOf.get(i) ?? 0)] : unneeded,
    );
    return { returns, table, periodsPerYear };
  }

  /** `reason` completes "… has probabilities, but ". */
  refuseProbabilities(reason: string): void {
    if (this.source.kind !== "covariance") refuseProbabilities(this.source.table, reason);
  }

  /** `sample` is what lies behind one decision. */
  warnOfThinEvidence(settings: Settings, sample: Sample, argument: string, weights?: readonly number[]): void {
    const { measure = "volatility", level, estimator } = settings;
    const assets = this.neededBy([settings]).length;
    if (measure === "volatility") return warnOfThinEstimate(argument, sample, assets, this.findings, estimator);
    const rows = sample.values ? completeRows(sample.values).length : sample.rows;
    if (rows < sample.rows)
      this.findings.warn(
        argument,
        `the measure ${measure} uses only the ${rows} of ${sample.rows} rows that all assets share. To keep the others, leave out an asset with a short history.`,
      );
    warnOfThinSample(argument, { ...sample, rows }, assets, { measure, level, weights }, this.findings);
  }
}

export function requireYear({ periodsPerYear }: Evidence, purpose: string): void {
  if (periodsPerYear !== undefined) return;
  throw new InputError(
    `${purpose} is annual, but data has no regular dates. Add the setting periods per year: 12 for monthly returns, 52 for weekly, 252 for daily.`,
  );
}
