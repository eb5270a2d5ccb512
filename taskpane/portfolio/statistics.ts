// The statistics of any replay.
import type { Course, Replay } from "../../functions/result";
import { unlessRefused } from "../../sheets/read";
import { drawdowns, statistics } from "../../src/history/statistics";
import { percent, roughPercent } from "../../src/input";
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
  return strategies.map(({ name, returns, values, turnovers, cashRates }) => {
    const table = { rows: returns.length, columns: 1, data: Float64Array.from(returns) };
    const [found] = unlessRefused(() => statistics(table, periodsPerYear ?? 1, periodsPerYear && cashRates)) ?? [];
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

/** Completes "cash earns ". */
export function financingInWords({ cashRates = [0], rateName, spread }: Course): string {
  const earned = rateName
    ? `the rates in ${rateName}, ${roughPercent(sum(cashRates) / cashRates.length)} on average`
    : percent(cashRates[0]);
  return spread ? `${earned}; borrowing costs ${percent(spread)} more` : earned;
}

/** What the Sharpe ratios assume: once, or for each strategy where they differ. */
export function financingOf({ strategies }: Replay): string {
  const each = strategies.map(financingInWords);
  if (new Set(each).size === 1) return `Sharpe ratios are over cash, which earns ${each[0]}.`;
  const own = each.map((words, k) => `For ${strategies[k].name}, it earns ${words}.`);
  return `Sharpe ratios are over cash. ${own.join(" ")}`;
}
