import { toReturns } from "../covariance/estimators";
import { badArgument, notAFraction, requireBetween } from "../input";
import { centred, column, columnMeans, type MatrixLike } from "../linalg/matrix";
import { dot, scaled, sum, type Vector } from "../linalg/vector";
import { cvarEnvelope } from "../measures/cvar";
import { massesOf } from "../measures/measure";
import { requireFractions } from "./returns";

/** Returns that are constant but for rounding leave a volatility below this, which would give a huge Sharpe ratio. */
export const NO_VOLATILITY = 1e-13;

export interface Statistics {
  /** Compound. */
  annualReturn: number;
  volatility: number;
  /** Undefined for a series with no volatility. */
  sharpeRatio: number | undefined;
  /** Of the value from 1; positive. */
  maxDrawdown: number;
  /** Per period. */
  cvar95: number;
}

/** The fall from the highest value so far, starting from 1. */
export function drawdowns(returns: ArrayLike<number>): number[] {
  let belowPeak = 1;
  return Array.from(returns, (value) => 1 - (belowPeak = Math.min(1, belowPeak * (1 + value))));
}

/** For each column of returns. `riskFree` is annual: one rate, or one for each row. */
export function statistics(
  returns: MatrixLike,
  periodsPerYear: number,
  riskFree: number | ArrayLike<number> = 0,
): Statistics[] {
  const table = toReturns(returns);
  requireBetween("periodsPerYear", periodsPerYear, 0, Infinity);
  const rates = typeof riskFree === "object" ? Array.from(riskFree) : [riskFree];
  if (typeof riskFree === "object" && rates.length !== table.rows)
    throw badArgument(
      "riskFree",
      ` has ${rates.length} rates for ${table.rows} rows. Give one per row, or one number.`,
    );
  for (const rate of rates) if (!(Math.abs(rate) < 1)) throw notAFraction("riskFree", rate);
  const meanRate = sum(rates) / rates.length;
  const annualised = (moves: Vector): number => Math.sqrt((dot(moves, moves) / (table.rows - 1)) * periodsPerYear);
  requireFractions(table);
  const [deviations, means] = [centred(table), columnMeans(table)];
  return Array.from(means, (mean, i) => {
    const [series, spread] = [column(table, i), column(deviations, i)];
    const volatility = annualised(spread);
    const ofExcess = annualised(spread.map((move, t) => move - ((rates[t] ?? meanRate) - meanRate) / periodsPerYear));
    const losses = scaled(series, -1);
    return {
      annualReturn: Math.expm1((sum(series.map(Math.log1p)) * periodsPerYear) / table.rows),
      volatility,
      sharpeRatio: ofExcess > NO_VOLATILITY ? (mean * periodsPerYear - meanRate) / ofExcess : undefined,
      maxDrawdown: drawdowns(series).reduce((a, b) => Math.max(a, b)),
      cvar95: dot(cvarEnvelope(massesOf(table.rows), 0.95).worstCase(losses), losses),
    };
  });
}
