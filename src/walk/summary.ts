// What a walk earned, and whether its forecasts of risk held.
import normalQuantile from "@stdlib/stats-base-dists-normal-quantile";
import { drawdowns, NO_VOLATILITY } from "../history/statistics";
import { dot, plus, sum, type Vector } from "../linalg/vector";
import { normalBelow } from "../normal";

/** A figure that cannot be known is undefined. Returns, volatilities and their ratios are annual. */
export interface WalkSummary {
  /** Compound. */
  annualReturn?: number;
  volatility?: number;
  sharpeRatio?: number;
  sortinoRatio?: number;
  maxDrawdown?: number;
  /** A year, after the first purchase. */
  turnover?: number;
  /** The mean of Σ |w|. */
  leverage?: number;
  /** The deviation of each period's gain over its forecast volatility. Above 1, risk was underestimated. */
  bias?: number;
  /** The periods that lost more than their forecast value at risk, and how many should have. */
  breaches?: number;
  expectedBreaches?: number;
  /** The chance of a count so far from the expected, if the forecasts were right. */
  kupiec?: number;
  trackingError?: number;
  informationRatio?: number;
  beta?: number;
}

/** Each series has an entry for each period. */
export interface TrackRecord {
  returns: Vector;
  /** Per period. */
  cashRates: Vector;
  turnovers: Vector;
  leverages: Vector;
  /** w · r over its forecast volatility, for the periods that have one. */
  surprises: Vector;
  /** The benchmark's returns. */
  benchmark?: Vector;
}

const meanOf = (values: Vector): number => sum(values) / values.length;

function covarianceOf(a: Vector, b: Vector): number {
  const [x, y] = [a, b].map((values) => {
    const mean = meanOf(values);
    return values.map((value) => value - mean);
  });
  return a.length > 1 ? dot(x, y) / (a.length - 1) : NaN;
}

const deviationOf = (values: Vector): number => Math.sqrt(covarianceOf(values, values));
const perUnitOf = (amount: number, risk: number): number => (risk > NO_VOLATILITY ? amount / risk : NaN);
const annualReturnOf = (returns: Vector, year: number): number => Math.expm1(meanOf(returns.map(Math.log1p)) * year);

/** Kupiec (1995): twice the log likelihood ratio of the count is χ² with one degree, the square of a normal. */
function kupiecOf(breaches: number, periods: number, expected: number): number {
  const term = (seen: number, due: number): number => (seen ? seen * Math.log(seen / due) : 0);
  const ratio = 2 * (term(breaches, expected) + term(periods - breaches, periods - expected));
  return 2 * normalBelow(-Math.sqrt(Math.max(0, ratio)));
}

function forecastFigures(surprises: Vector, level: number): WalkSummary {
  const { length } = surprises;
  if (!length) return {};
  const limit = -normalQuantile(level, 0, 1);
  const [breaches, expectedBreaches] = [surprises.filter((one) => one < limit).length, length - level * length];
  const kupiec = kupiecOf(breaches, length, expectedBreaches);
  return { bias: deviationOf(surprises), breaches, expectedBreaches, kupiec };
}

function benchmarkFigures({ returns, cashRates, benchmark }: TrackRecord, year: number): WalkSummary {
  if (!benchmark) return {};
  const [own, its] = [returns, benchmark].map((series) => plus(series, -1, cashRates));
  const trackingError = deviationOf(plus(returns, -1, benchmark)) * Math.sqrt(year);
  return {
    trackingError,
    informationRatio: perUnitOf(annualReturnOf(returns, year) - annualReturnOf(benchmark, year), trackingError),
    beta: perUnitOf(covarianceOf(own, its), deviationOf(its)) / deviationOf(its),
  };
}

export function summaryOf(record: TrackRecord, level = 0.95, year = NaN): WalkSummary {
  const { returns, cashRates, turnovers, leverages, surprises } = record;
  const excess = plus(returns, -1, cashRates);
  const downside = Math.sqrt(meanOf(excess.map((one) => Math.min(one, 0) ** 2)));
  const figures: WalkSummary = {
    annualReturn: annualReturnOf(returns, year),
    volatility: deviationOf(returns) * Math.sqrt(year),
    sharpeRatio: perUnitOf(meanOf(excess), deviationOf(excess)) * Math.sqrt(year),
    sortinoRatio: perUnitOf(meanOf(excess), downside) * Math.sqrt(year),
    maxDrawdown: drawdowns(returns).reduce((a, b) => Math.max(a, b), 0),
    turnover: meanOf(turnovers.subarray(1)) * year,
    leverage: meanOf(leverages),
    ...forecastFigures(surprises, level),
    ...benchmarkFigures(record, year),
  };
  return Object.fromEntries(Object.entries(figures).filter(([, figure]) => Number.isFinite(figure)));
}
