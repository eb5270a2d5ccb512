// The statistics of any replay.
import type { Replay } from "../../functions/result";
import { unlessRefused } from "../../sheets/read";
import { drawdowns, statistics } from "../../src/history/statistics";
import { sum } from "../../src/linalg/vector";

/** Without a year, the return is unknown, and volatility and turnover are per period. */
export interface WalkStatistics {
  name: string;
  finalValue: number;
  annualReturn?: number;
  volatility?: number;
  sharpeRatio?: number;
  maxDrawdown: number;
  /** After the first purchase. */
  turnover?: number;
}

export function statisticsOf({ strategies, periodsPerYear }: Replay): WalkStatistics[] {
  return strategies.map(({ name, returns, values, turnovers, cashRate }) => {
    const table = { rows: returns.length, columns: 1, data: Float64Array.from(returns) };
    const [found] = unlessRefused(() => statistics(table, periodsPerYear ?? 1, periodsPerYear && cashRate)) ?? [];
    const later = turnovers.slice(1);
    return {
      name: String(name),
      finalValue: values[values.length - 1],
      annualReturn: periodsPerYear ? found?.annualReturn : undefined,
      volatility: found?.volatility,
      sharpeRatio: periodsPerYear ? found?.sharpeRatio : undefined,
      maxDrawdown: drawdowns(returns).reduce((a, b) => Math.max(a, b)),
      turnover: later.length ? (sum(later) / later.length) * (periodsPerYear ?? 1) : undefined,
    };
  });
}
