// One strategy's portfolio with its risk.
import { type Estimator, type EstimatorOptions, toHistoryFor } from "../covariance/estimators";
import type { GappedLike } from "../history/gaps";
import { type SymmetricLike, toSymmetric } from "../linalg/symmetric";
import { dot, pick } from "../linalg/vector";
import type { MeasureOptions } from "../measures";
import { scenarioContributions, volatilityContributions } from "../portfolios/contributions";
import { Holdings } from "../solve/holdings";
import type { Reporting } from "../solve/solution";
import { strategyOf, type StrategyOptions, universeOf } from "./compose";
import { Market, sizeOf } from "./market";
import { inUnitSize, seenFrom, timesSigns } from "./sides";
import type { Allocation, Situation } from "./strategy";

/** Returns, oldest first, or a covariance; and the weights or amounts now held, if a limit on turnover is to bind. */
export interface Data extends Pick<Reporting, "onProgress"> {
  /** For the estimator `all-history`, NaN or null marks a gap. */
  returns?: GappedLike;
  cov?: SymmetricLike;
  held?: ArrayLike<number>;
}

/** How risk is measured in a report. The measure defaults to `volatility`. */
export type RiskOptions = MeasureOptions &
  Pick<EstimatorOptions, "estimator" | "halfLife" | "lags"> &
  Pick<Reporting, "names">;

export interface Portfolio extends Allocation {
  /** Each asset's share of the risk, in the strategy's measure. NaN for a portfolio with none, and unless converged. */
  shares: number[];
  /** Per period of the data. */
  volatility: number;
  /** Σ wᵢσᵢ over the portfolio's volatility, where a short side counts by its size. */
  diversificationRatio: number;
}

export function situationOf({ returns, cov, held, onProgress }: Data, estimator?: Estimator): Situation {
  const market = {
    returns: returns && toHistoryFor(estimator, returns),
    cov: cov && toSymmetric("cov", cov),
    onProgress,
  };
  return { ...market, held: held && inUnitSize("held", held, sizeOf(market)), actual: held };
}

/** An allocation with its risk. `assets` are those from which the covariance is estimated: by default, its holdings. */
export function assessed(
  situation: Situation,
  allocation: Allocation,
  options: RiskOptions,
  assets?: ArrayLike<number>,
): Portfolio {
  const { status, weights, solution, signs } = allocation;
  if (status !== "converged")
    return { ...allocation, shares: weights.map(() => NaN), volatility: NaN, diversificationRatio: NaN };
  const budget = Array.from(assets ?? weights.map(Math.abs), (share, i) =>
    signs?.[i] === 0 && !weights[i] ? 0 : share,
  );
  const holdings = new Holdings(weights.length, { budget, names: options.names });
  // As the strategy saw it, since a shrunk estimate depends on the signs.
  const market = new Market(seenFrom(situation, signs), holdings, options);
  const x = pick(signs ? timesSigns(weights, signs) : weights, holdings.held);
  const { risk: volatility, shares: ofVolatility } = volatilityContributions(x, market.cov, holdings.names);
  const { measure = "volatility", level, probabilities } = options;
  const sharesOf = (): number[] =>
    measure === "volatility"
      ? ofVolatility
      : scenarioContributions(x, market.returns("That measure"), { measure, level, probabilities }).shares;
  return {
    ...allocation,
    // A solve has split tied scenarios already, in the way that shows its budget. Adding 0 leaves no −0.
    shares: solution?.shares ?? holdings.expand(sharesOf().map((share) => share + 0)),
    volatility,
    diversificationRatio: dot(x, market.model.volatilities) / volatility,
  };
}

export function portfolioIn(situation: Situation, options: StrategyOptions): Portfolio {
  const allocation = strategyOf(options)(situation);
  return assessed(situation, allocation, options, universeOf(options, allocation.weights.length));
}
