// When a study's walk trades, and from how many rows.
import type { DataFacts } from "../../../functions/facts";
import { walkForward } from "../../../functions/formulas/walkForward";
import type { Replay } from "../../../functions/result";
import type { Finding } from "../../../sheets/read";
import type { Settings } from "../../../src/model/problem";
import { callsOf, type Searcher } from "../../subject/search";
import type { SheetCall } from "../../subject/subject";
import { counted } from "../../ui/format";
import { preparationOf } from "../feeds";
import type { Inquiry } from "./study";

export type Schedule = Required<Pick<Settings, "window" | "rebalance">>;

const FEWEST_ROWS = 36;
/** More than this would make a first look slow. */
const MOST_REBALANCES = 150;

/** Those of the history behind a formula's weights. */
export const historyOf = ({ call }: Inquiry): DataFacts | undefined =>
  preparationOf(call).find(({ outcome }) => outcome.data?.returns)?.outcome.data;

/** A year of rows, and two for each asset, but no more than half the history; then monthly trades, or fewer. */
function sensibleSchedule(inquiry: Inquiry): Schedule {
  const { weights } = inquiry.view;
  const { periodsPerYear, returns: { rows, isDated } = { rows: 0, isDated: false } } = historyOf(inquiry) ?? {};
  const wanted = Math.max(FEWEST_ROWS, Math.round(periodsPerYear ?? 0), 2 * weights.filter(Boolean).length);
  const window = Math.max(2, Math.min(wanted, Math.floor(rows / 2)));
  if (!isDated || !periodsPerYear)
    return { window, rebalance: Math.max(1, Math.ceil((rows - window) / MOST_REBALANCES)) };
  const years = (rows - window) / periodsPerYear;
  if (12 * years <= MOST_REBALANCES) return { window, rebalance: "monthly" };
  return { window, rebalance: 4 * years <= MOST_REBALANCES ? "quarterly" : "yearly" };
}

/** A model with a window is walked as WALKFORWARD would walk it. */
export function scheduleFor(inquiry: Inquiry): Schedule {
  const { window, rebalance } = inquiry.settings;
  if (window !== undefined) return { window, rebalance: rebalance ?? 1 };
  const sensible = sensibleSchedule(inquiry);
  return { window: sensible.window, rebalance: rebalance ?? sensible.rebalance };
}

/** All that a model's call is given, but for its window. */
export function requestOf({ sources: { data, assets, limits }, outcome }: SheetCall): string {
  const ranges = [data, assets, limits].map((source) => source?.address ?? source?.text);
  return JSON.stringify([ranges, { ...outcome.problem?.strategies[0], window: undefined }]);
}

/** The schedule on which a formula walks this model already, so that the report and the cells tell one story. */
export async function scheduleInCells(call: SheetCall, reader: Searcher): Promise<Partial<Schedule>> {
  if (!call.sources.data || call.name === walkForward.name) return {};
  const { calls } = await callsOf(walkForward.name, reader);
  const walk = calls.find((one) => one.outcome.value && requestOf(one) === requestOf(call));
  const [settings] = walk?.outcome.problem?.strategies ?? [];
  return settings ? { window: settings.window, rebalance: settings.rebalance ?? 1 } : {};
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
  if (rebalance === "never") return `Bought once, from the ${counted(window, "row")} before, and held.`;
  return `Rebalanced ${rebalanceInWords(rebalance)}, each time from the ${counted(window, "row")} before.`;
}

export interface Walked extends Replay {
  schedule: Schedule;
  warnings: Finding[];
}
