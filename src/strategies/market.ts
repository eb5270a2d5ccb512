import { requireCovariance } from "../covariance/check";
import { covarianceOf, type EstimatorOptions, takesGaps } from "../covariance/estimators";
import { columnsOf } from "../covariance/excerpt";
import { type Covariance, fullCovariance } from "../covariance/model";
import { type LagOptions, lagsOf } from "../covariance/neweyWest";
import { completeRows } from "../history/gaps";
import { badArgument, InputError, type Names } from "../input";
import { type Matrix, pickRows } from "../linalg/matrix";
import { diagonal, submatrix, type Symmetric } from "../linalg/symmetric";
import { firstNonFinite, maxAbs, normalised, spread, times, type Vector, vectorOf } from "../linalg/vector";
import { measureName, measureOf, type MeasureOptions, traitsOfMeasure } from "../measures";
import { deviationMeasure } from "../measures/deviation";
import type { RiskMeasure } from "../measures/measure";
import type { RisklessMix } from "../solve/cause";
import type { Holdings } from "../solve/holdings";
import { DUST } from "../solve/volatility";
import { cashRateOf, excessReturnsOf, type ExpectedOptions } from "./expected";
import type { Situation } from "./strategy";

export function sizeOf({ returns, cov }: Situation): number {
  const size = returns?.columns ?? cov?.size;
  if (size === undefined) throw new InputError("A strategy needs returns or a covariance. Give one of them.");
  return size;
}

/** Every comparison with NaN is false, so a method that was given one could end on weights that look like an answer. */
function requireNumbers<T extends { data: Vector }>(values: T): T {
  if (firstNonFinite(values.data) < 0) return values;
  throw new InputError("The returns have a gap, or are too large to compute with. Fill it, or rescale them.");
}

/** The held assets' part of a situation. The covariance is estimated only if it is asked for, and then once. */
export class Market {
  private estimate?: { cov: Symmetric; model: Covariance };
  private measure?: RiskMeasure;

  constructor(
    private readonly situation: Situation,
    private readonly holdings: Holdings,
    private readonly options: Pick<EstimatorOptions, "estimator" | "halfLife" | "probabilities"> &
      LagOptions &
      MeasureOptions &
      ExpectedOptions & { names?: Names },
  ) {}

  /** For a measure: the rows that the assets share. `purpose` completes "… needs returns". */
  returns(purpose: string): Matrix {
    const { estimator, measure } = this.options;
    const history = this.history(purpose);
    if (!takesGaps(estimator)) return requireNumbers(history);
    const shared = completeRows(history);
    if (shared.length < 2)
      throw new InputError(`${purpose} needs at least 2 complete rows, but has ${shared.length}. Add history.`, {
        kind: "short overlap",
      });
    const skips = shared[shared.length - 1] - shared[0] >= shared.length;
    if (skips && typeof measure === "string" && traitsOfMeasure(measureName(measure)).ordered)
      throw new InputError(`The measure ${measure} needs rows in order with no gap. Fill the gaps, or use another.`);
    return pickRows(history, shared);
  }

  private history(purpose: string): Matrix {
    const { returns } = this.situation;
    if (!returns)
      throw new InputError(`${purpose} needs returns or prices, but the data is a covariance. Give a history.`);
    if (returns.rows < 2) throw badArgument("returns", ` needs at least 2 complete rows, but has ${returns.rows}.`);
    return columnsOf(returns, this.holdings.held);
  }

  get argument(): string {
    return this.situation.argument ?? "cov";
  }

  get cov(): Symmetric {
    return this.estimated().cov;
  }

  /** The same, as the volatility solver takes it. */
  get model(): Covariance {
    return this.estimated().model;
  }

  /** Each asset's share of the risk, in the strategy's measure. It checks nothing, since searches call it often. */
  sharesOf(x: Vector): Vector {
    const { measure = "volatility" } = this.options;
    this.measure ??=
      measure === "volatility" ? deviationMeasure(this.cov) : measureOf(this.returns("That measure"), this.options);
    return normalised(times(x, this.measure.marginalRisk(x)));
  }

  /** Annual and above cash, on the side on which each asset is held. */
  excessReturns(): Vector {
    const { cashRate, signs } = this.situation;
    const { size, held } = this.holdings;
    const all = excessReturnsOf(this.options, cashRateOf(this.options, cashRate), { size, required: held });
    return vectorOf(held.length, (k) => all[held[k]] * (signs?.[held[k]] ?? 1));
  }

  /** An asset with no variance, for the methods that divide by one. */
  cash(): RisklessMix | undefined {
    const { variances } = this.model;
    const dust = DUST * maxAbs(variances);
    const asset = this.holdings.held[variances.findIndex((variance) => variance <= dust)];
    if (asset === undefined) return undefined;
    return {
      kind: "riskless",
      assets: [asset],
      weights: Array.from(spread([1], [asset], this.holdings.size)),
      negative: false,
    };
  }

  private estimated(): { cov: Symmetric; model: Covariance } {
    const { situation, holdings, options } = this;
    if (this.estimate) return this.estimate;
    const { returns, onProgress } = situation;
    const { held, names } = holdings;
    if (situation.cov && !returns) {
      const cov = submatrix(situation.cov, held);
      return (this.estimate = { cov, model: requireCovariance(this.argument, cov, names) });
    }
    const { estimator, halfLife, probabilities } = options;
    const estimating = { estimator, halfLife, lags: lagsOf(options), probabilities, names, onProgress };
    const cov = covarianceOf(this.history("An estimate"), estimating);
    requireNumbers({ data: diagonal(cov) });
    return (this.estimate = { cov, model: fullCovariance(cov) });
  }
}
