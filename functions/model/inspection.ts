// The reader's checks, at each step from the model's history to the returns that a strategy sees.
import {
  checkCarriedForward,
  checkUnit,
  completePrices,
  completeReturns,
  Findings,
  refuseGapsInside,
  refuseProbabilities,
  reportGuessedPercent,
  type ReturnRules,
  rulesForEstimator,
  rulesForMeasure,
  type Table,
  unitOfHistory,
  USE_ALL_HISTORY,
  warnOfJumps,
  warnOfSkippedPeriod,
} from "../../sheets/read";
import { completeRows } from "../../src/history/gaps";
import { withRows } from "../../src/history/history";
import { periodEnds } from "../../src/history/returns";
import { listAssets } from "../../src/input";
import { column } from "../../src/linalg/matrix";
import { indicesWhere, type Vector, vectorOf } from "../../src/linalg/vector";
import type { Unit } from "../../src/model/problem";
import { type Inspector, type Keep, regroups } from "../../src/model/sample";
import type { ModelSettings } from "./setting";

export interface Purpose {
  /** For a walk, in which values compound and assets may enter late or end early. */
  isWalk?: boolean;
  /** Where a volatility is shown, or aimed at. */
  unitMatters?: boolean;
  /** Where some asset's returns are to be unsmoothed. */
  isSmoothed?: boolean;
}

/** What the settings ask of the rows. Those that need an order refuse probabilities. */
function rulesFor(table: Table, settings: ModelSettings, { isWalk = false, isSmoothed }: Purpose): ReturnRules {
  const { estimator, measure, window } = settings;
  if (window !== undefined) refuseProbabilities(table, "window needs rows in order", "remove that setting");
  if (regroups(settings)) refuseProbabilities(table, "frequency needs rows in order", "remove that setting");
  const [ofEstimator, ofMeasure] = [rulesForEstimator(table, estimator), rulesForMeasure(table, measure)];
  return {
    inOrder: isWalk || isSmoothed || window !== undefined || ofEstimator.inOrder || ofMeasure.inOrder,
    window: isWalk || regroups(settings) ? undefined : window,
    path: ofMeasure.path,
    compounding: isWalk || regroups(settings),
  };
}

/** The complete rows of `table`, from the first complete row of `periods` to the last, whatever their frequency. */
function rowsBehind(table: Table, periods: Table): Table {
  const used = completeRows(periods.values).map((t) => periods.kept[t]);
  return withRows(
    table,
    completeRows(table.values).filter((t) => table.kept[t] >= used[0] && table.kept[t] <= used[used.length - 1]),
  );
}

/** The rows of `prices` that `returns` were taken between. */
function pricesBehind(prices: Table, { kept }: Table, { frequency }: ModelSettings): number[] {
  const ends = periodEnds(prices.values.rows, { frequency, dates: prices.dates });
  const used = new Set(kept);
  return ends.filter((t, k) => used.has(prices.kept[t]) || used.has(prices.kept[ends[k + 1]]));
}

export class Inspection implements Inspector<Table> {
  private readonly rules: ReturnRules;
  private prices?: Table;
  private seen?: { given: Table; usable: Table & { held: number[] } };

  constructor(
    table: Table,
    private readonly settings: ModelSettings,
    private readonly purpose: Purpose,
  ) {
    this.rules = rulesFor(table, settings, purpose);
  }

  usablePrices(prices: Table, keep: Keep): Table {
    this.prices = completePrices(this.withRemedy(prices, keep), keep === "gaps" ? "ends" : keep);
    return this.prices;
  }

  onReturnsTaken(returns: Table): void {
    checkCarriedForward(returns);
  }

  unitOf(returns: Table): Unit {
    const unit = unitOfHistory(returns);
    if (unit === "percent") reportGuessedPercent(returns, this.unitMatters, this.settings.periodsPerYear);
    return unit;
  }

  usableReturns(given: Table, keep: Keep): Table {
    if (this.prices) warnOfJumps(this.prices, pricesBehind(this.prices, given, this.settings));
    if (given.source.kind === "prices") return this.takenFromPrices(given, keep);
    const { settings, rules } = this;
    // A gap before the window is not on the path.
    const usable = completeReturns(this.withRemedy(given, keep), {
      ...rules,
      keep,
      path: false,
      weights: this.presentIn(given),
    });
    if (!settings.units && this.unitMatters) checkUnit(usable, settings.periodsPerYear);
    this.seen = { given, usable };
    return usable;
  }

  /** Once the rows in use are known. */
  onSample(sample: Table): void {
    if (!this.rules.path || !this.seen) return;
    const { given, usable } = this.seen;
    const path = rowsBehind(usable, sample);
    if (!this.purpose.isWalk) refuseGapsInside(given, path, usable.held, "drawdown");
    warnOfSkippedPeriod(path);
  }

  /** 0 for an asset whose history lies outside a walk's `from` and `to`. It is never held, and is no fault. */
  private presentIn({ values, assets, argument, findings }: Table): Vector | undefined {
    if (!this.purpose.isWalk || (this.settings.from ?? this.settings.to) === undefined) return undefined;
    const absent = indicesWhere(values.columns, (i) => column(values, i).every(Number.isNaN));
    if (!absent.length || absent.length === values.columns) return undefined;
    findings.note(
      argument,
      `the walk never holds ${listAssets(assets.names, absent)}, with no return between from and to.`,
    );
    return vectorOf(values.columns, (i) => Number(!absent.includes(i)));
  }

  private get unitMatters(): boolean {
    return Boolean(this.purpose.unitMatters || this.rules.compounding);
  }

  private withRemedy(table: Table, keep: Keep): Table {
    return !keep && this.settings.measure === "volatility" ? { ...table, gapRemedy: USE_ALL_HISTORY } : table;
  }

  /** Their notes would only repeat those on the prices. */
  private takenFromPrices(returns: Table, keep: Keep): Table {
    const findings = new Findings();
    const checked = completeReturns({ ...returns, findings }, { keep, weights: this.presentIn(returns) });
    returns.findings.all.push(...findings.all.filter(({ level }) => level === "warning"));
    return { ...checked, findings: returns.findings };
  }
}
