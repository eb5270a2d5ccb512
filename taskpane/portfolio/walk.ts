// A strategy replayed beside equal weight, and the statistics of any replay.
import { jobOf } from "../../functions/arguments";
import type { Replay, Weighting } from "../../functions/call";
import { walkForward } from "../../functions/formulas/walkForward";
import type { Settings } from "../../functions/model/settings";
import { unlessRefused } from "../../sheets/read";
import { drawdowns, statistics } from "../../src/history/statistics";
import { sum } from "../../src/linalg/vector";
import { counted } from "../ui/format";
import { withStrategies } from "./ranges";
import { answerOf, remarksOn, type Run, type Study } from "./study";

export type Schedule = Required<Pick<Settings, "window" | "rebalance">>;

export interface Walk {
  replay: Replay;
  schedule: Schedule;
  isDated: boolean;
  remarks: string[];
}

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

const FEWEST_ROWS = 36;
/** More than this would make a first look slow. */
const MOST_REBALANCES = 150;

/** A year of rows, and two for each asset, but no more than half the history; then monthly trades, or fewer. */
function sensibleSchedule({ weights, basis = {} }: Weighting): Schedule {
  const { periodsPerYear, span: { rows, isDated } = { rows: 0, isDated: false } } = basis;
  const wanted = Math.max(FEWEST_ROWS, Math.round(periodsPerYear ?? 0), 2 * weights.filter(Boolean).length);
  const window = Math.max(2, Math.min(wanted, Math.floor(rows / 2)));
  if (!isDated || !periodsPerYear)
    return { window, rebalance: Math.max(1, Math.ceil((rows - window) / MOST_REBALANCES)) };
  const years = (rows - window) / periodsPerYear;
  if (12 * years <= MOST_REBALANCES) return { window, rebalance: "monthly" };
  return { window, rebalance: 4 * years <= MOST_REBALANCES ? "quarterly" : "yearly" };
}

/** A model with a window is walked as WALKFORWARD would walk it. */
export function scheduleOf({ settings: { window, rebalance }, own }: Study): Schedule {
  if (window !== undefined) return { window, rebalance: rebalance ?? 1 };
  const sensible = sensibleSchedule(own);
  return { window: sensible.window, rebalance: rebalance ?? sensible.rebalance };
}

export async function walkOf(study: Study, run: Run, chosen: Partial<Schedule> = {}): Promise<Walk> {
  const given = scheduleOf(study);
  const schedule = { window: chosen.window ?? given.window, rebalance: chosen.rebalance ?? given.rebalance };
  const own = { ...study.settings, ...schedule };
  const yardstick: Settings[] =
    own.method === "equal weight" ? [] : [{ ...own, method: "equal weight", heading: undefined }];
  const answer = await answerOf(jobOf(walkForward, withStrategies(study.model, [own, ...yardstick])), run);
  if (!answer.replay) throw new Error("The walk gave no history.");
  const isDated = study.own.basis?.span?.isDated ?? false;
  return { replay: answer.replay, schedule, isDated, remarks: remarksOn(answer, study) };
}

/** A typed window, with or without marks between its thousands. */
export function windowIn(text: string): number | undefined {
  const isWhole = /^(\d+|\d{1,3}([,. ']\d{3})+)$/.test(text.trim());
  const window = Number(text.replace(/\D/g, ""));
  return isWhole && window >= 2 ? window : undefined;
}

export function rebalanceInWords(rebalance: Schedule["rebalance"]): string {
  if (typeof rebalance === "string") return rebalance;
  return rebalance === 1 ? "every row" : `every ${rebalance} rows`;
}

export function scheduleInWords({ window, rebalance }: Schedule): string {
  return `Rebalanced ${rebalanceInWords(rebalance)}, each time from the ${counted(window, "row")} before.`;
}

export function statisticsOf({ strategies, periodsPerYear }: Replay): WalkStatistics[] {
  return strategies.map(({ name, returns, values, turnovers, cashRate }) => {
    const table = { rows: returns.length, columns: 1, data: Float64Array.from(returns) };
    const [found] = unlessRefused(() => statistics(table, periodsPerYear ?? 1, periodsPerYear && cashRate)) ?? [];
    const later = turnovers.slice(1);
    return {
      name,
      finalValue: values[values.length - 1],
      annualReturn: periodsPerYear ? found?.annualReturn : undefined,
      volatility: found?.volatility,
      sharpeRatio: periodsPerYear ? found?.sharpeRatio : undefined,
      maxDrawdown: drawdowns(returns).reduce((a, b) => Math.max(a, b)),
      turnover: later.length ? (sum(later) / later.length) * (periodsPerYear ?? 1) : undefined,
    };
  });
}
