// What a portfolio is expected to do, given the analyst's returns; and the returns that would make it the best.
import { borrowedBy, isFuture } from "../account/terms";
import { InputError, notAFraction, requireBetween } from "../input";
import { product } from "../linalg/symmetric";
import { dot, indicesWhere, pick, sum } from "../linalg/vector";
import { normalBelow } from "../normal";
import { Holdings } from "../solve/holdings";
import { universeOf } from "../strategies/compose";
import { cashRateOf, excessReturnsOf } from "../strategies/expected";
import { Market } from "../strategies/market";
import type { Portfolio } from "../strategies/portfolio";
import { seenFrom, timesSigns } from "../strategies/sides";
import type { Situation } from "../strategies/strategy";
import { type AnnualOptions, frontierReturnAt } from "./efficient";

export interface OutlookOptions {
  /** The chance of loss is that of being down by more than this share. Default 0. */
  loss?: number;
  /** In years. Default 1. */
  horizon?: number;
  /** For implied returns. Default: the portfolio's own. */
  sharpe?: number;
}

export const OUTLOOK_DEFAULTS = { loss: 0, horizon: 1 };

type Options = AnnualOptions & OutlookOptions & { spread?: number };

/** Annual. What cannot be known is NaN. */
export interface Prospect {
  expectedReturn: number;
  volatility: number;
  sharpeRatio: number;
  /** The most that a long-only mix within the limits earns at no more than this volatility. */
  frontierReturn: number;
  /** Of being down by more than `loss` at the end of `horizon` years, if the value is lognormal. */
  chanceOfLoss: number;
  loss: number;
  horizon: number;
  cashRate: number;
}

export interface ImpliedReturns {
  /** Annual; a future's is above cash. NaN for an asset that the strategy leaves out. */
  implied: number[];
  sharpeRatio: number;
  cashRate: number;
}

/** Weights that sum to 1 may miss it by this much. */
const ROUNDING = 1e-9;

/** Above cash, and after the spread on what is borrowed. */
function excessOf(weights: readonly number[], options: Options): number {
  const { spread = 0 } = options;
  if (spread) requireBetween("spread", spread, 0, 1);
  const excess = excessReturnsOf(options, cashRateOf(options), { size: weights.length, required: [] });
  return sum(weights.map((weight, i) => weight && weight * excess[i])) - borrowedBy(weights, options) * spread;
}

function chanceOfLoss(mean: number, volatility: number, loss: number, horizon: number): number {
  const variance = Math.log1p((volatility / (1 + mean)) ** 2);
  const shortfall = Math.log1p(-loss) - (Math.log1p(mean) - variance / 2) * horizon;
  return variance === 0 ? Number(shortfall > 0) : normalBelow(shortfall / Math.sqrt(variance * horizon));
}

export function prospectOf(situation: Situation, portfolio: Portfolio, options: Options): Prospect {
  const { loss = OUTLOOK_DEFAULTS.loss, horizon = OUTLOOK_DEFAULTS.horizon } = options;
  if (loss >= 1) throw notAFraction("loss", loss);
  if (loss !== 0) requireBetween("loss", loss, 0, 1);
  requireBetween("horizon", horizon, 0, Infinity);
  const { weights, status } = portfolio;
  const cashRate = cashRateOf(options);
  const excess = status === "converged" ? excessOf(weights, options) : NaN;
  const volatility = portfolio.volatility * Math.sqrt(options.periodsPerYear);
  const isMix =
    status === "converged" && weights.every((weight) => weight >= 0) && Math.abs(sum(weights) - 1) <= ROUNDING;
  return {
    expectedReturn: cashRate + excess,
    volatility,
    sharpeRatio: volatility ? excess / volatility : NaN,
    frontierReturn: isMix ? frontierReturnAt(situation, options, volatility) : NaN,
    chanceOfLoss: chanceOfLoss(cashRate + excess, volatility, loss, horizon),
    loss,
    horizon,
    cashRate,
  };
}

/** Cash + S × Vw / σ: with these returns and no limits, no weights would have a higher Sharpe ratio than S. */
export function impliedBy(situation: Situation, { weights, signs }: Portfolio, options: Options): ImpliedReturns {
  const { sharpe, names, periodsPerYear } = options;
  const size = weights.length;
  const cashRate = cashRateOf(options);
  if (sharpe === undefined)
    excessReturnsOf(options, cashRate, { size, required: indicesWhere(size, (i) => weights[i] !== 0) });
  else requireBetween("sharpe", sharpe, 0, Infinity);
  // As the strategy saw it, since a shrunk estimate depends on the assets and their signs.
  const budget = universeOf(options, size).map((share, i) => (signs?.[i] === 0 ? 0 : share));
  const holdings = new Holdings(size, { budget, names });
  const { cov } = new Market(seenFrom(situation, signs), holdings, options);
  const x = pick(signs ? timesSigns(weights, signs) : weights, holdings.held);
  const slopes = product(cov, x).map((slope) => slope * periodsPerYear);
  const volatility = Math.sqrt(dot(x, slopes));
  if (!(volatility > 0))
    throw new InputError("The portfolio has no volatility, so it implies no returns. Hold a risky asset.");
  const sharpeRatio = sharpe ?? excessOf(weights, options) / volatility;
  const implied = weights.map(() => NaN);
  holdings.held.forEach((i, k) => {
    implied[i] = (isFuture(options, i) ? 0 : cashRate) + ((signs?.[i] ?? 1) * sharpeRatio * slopes[k]) / volatility;
  });
  return { implied, sharpeRatio, cashRate };
}
