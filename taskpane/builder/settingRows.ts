// The rows of a new model's settings. Most are blank: a stated default would be warned of once it had no effect.
import type { SettingName } from "../../functions/model/settings";
import { ESTIMATORS } from "../../src/covariance/estimators";
import { FREQUENCIES } from "../../src/history/calendar";
import { DEFINITIONS } from "../../src/limits/mandate";
import { MEASURE_NAMES, traitsOfMeasure } from "../../src/measures";
import { DATA_KINDS } from "../../src/model/problem";
import { BOOTSTRAP_DEFAULTS } from "../../src/strategies/bootstrap";
import { METHOD_NAMES } from "../../src/strategies/methods";
import { CALENDARS } from "../../src/walk/walk";
import { isCovarianceInPercent } from "./contents";
import type { Plan } from "./plan";

export interface SettingRow {
  name: SettingName;
  value: string | number;
  note: string;
  choices?: readonly string[];
  format?: string;
}

/** What is typed shows as typed: a cap of 0.75% must not read 0.8%. */
export const TYPED_PERCENT = "0.0##%";

const [PERCENT, DATE] = [TYPED_PERCENT, "yyyy-mm-dd"];

const row = (name: SettingName, note: string, more: Partial<SettingRow> = {}): SettingRow => ({
  name,
  value: "",
  note,
  ...more,
});

/** Fewer replayed rows than this leave STATS too thin a tail. */
const ENOUGH_REPLAYED = 100;

/**
 * A year of daily rows, two of weekly or three of monthly; or as little as half of that, to replay enough. It is never
 * under two rows per asset, unless that would leave less than a third to replay.
 */
function walkWindow({ periodsPerYear = 52, held, returns }: Plan): number {
  const years = periodsPerYear > 52 ? 1 : periodsPerYear > 12 ? 2 : 3;
  const usual = Math.round(years * periodsPerYear);
  const spare = returns - ENOUGH_REPLAYED;
  const wanted = spare >= usual / 2 ? Math.min(usual, spare) : usual;
  return Math.min(Math.max(wanted, 2 * held.length, 20), Math.floor((2 * returns) / 3));
}

function rebalancing({ contents, periodsPerYear = 12 }: Plan): string | number {
  if (!contents.periodsPerYear) return Math.max(1, Math.round(periodsPerYear / 12));
  if (periodsPerYear > 12) return "monthly";
  return periodsPerYear > 1 ? "quarterly" : "yearly";
}

function estimateRows({ shrinks, extras }: Plan): SettingRow[] {
  const ofWalk = extras.includes("walk") ? " Change the walk's window to suit." : "";
  const estimator = shrinks
    ? { value: "ledoit-wolf", note: "How the covariance is estimated. It is shrunk here, as rows are few." }
    : {};
  return [
    row("measure", "The risk that is shared out. The list below says what each is.", {
      value: "volatility",
      choices: MEASURE_NAMES,
    }),
    row("level", "For tail measures: 95% means the worst 5%. Blank is 95%.", { format: PERCENT }),
    row("estimator", "How the covariance is estimated. Blank is sample.", { choices: ESTIMATORS, ...estimator }),
    row("half-life", "For ewma: after this many rows, a return counts half."),
    row("frequency", `Compounds to longer periods. Blank is every row.${ofWalk}`, { choices: FREQUENCIES }),
    row("from", "The date of the first return to use. Blank is the earliest.", { format: DATE }),
    row("to", "The date of the last. Blank is the latest.", { format: DATE }),
  ];
}

function dataRows({ contents, periodsPerYear }: Plan): SettingRow[] {
  const { kind } = contents;
  const year = kind === "covariance" ? "Blank takes the covariance as annual." : "Blank goes by the dates.";
  const unitsNote =
    kind === "covariance"
      ? "Whether a volatility of 20% is a variance of 0.04 or of 400. Blank is fraction."
      : "Whether 5% is held as 0.05 or as 5. Blank goes by the size.";
  const units = row("units", unitsNote, {
    value: isCovarianceInPercent(contents) ? "percent" : "",
    choices: ["fraction", "percent"],
  });
  return [
    row("data", "What the data is.", { value: kind, choices: DATA_KINDS }),
    ...(kind === "prices" ? [] : [units]),
    row("periods per year", `252 for daily, 52 for weekly, 12 for monthly. ${year}`, {
      value: contents.periodsPerYear ? "" : (periodsPerYear ?? ""),
    }),
  ];
}

const SCALING_AND_LIMITS = [
  row("target volatility", "Annual, such as 10%. It scales the weights after Min, Max and the limits are met.", {
    format: PERCENT,
  }),
  row("max leverage", "The most that a target may scale the weights by, such as 2."),
  // A blank can arrive as 0, which this setting refuses.
  row("max turnover", "The most to buy and sell from Current, such as 20%; or none.", {
    value: "none",
    format: PERCENT,
  }),
  row("definition", "How risk shares give way to a limit. Blank is closest.", { choices: DEFINITIONS }),
];

const SOLVER = [
  row("solver", "Blank is auto. With paper, only the published step is taken.", { choices: ["auto", "paper"] }),
  row("L", "Between 0 and 1: each step must cut the error to this share."),
  row("tolerance", "How near each risk share must come to its budget.", { format: "0E+00" }),
  row("max iterations", "The most steps that the solver may take."),
];

function walkRows(plan: Plan): SettingRow[] {
  return [
    row("rebalance", "For the walk: when to trade, or after how many rows.", {
      value: rebalancing(plan),
      choices: CALENDARS,
    }),
    row("band", "For the walk: trade only if a weight is this far from its target.", { format: PERCENT }),
    row("cost", "For the walk: per unit traded. 0.10% is 10 basis points.", { format: "0.00%" }),
    row("cash rate", "For the walk: annual, on cash and borrowing, and in the Sharpe ratio.", { format: "0.00%" }),
  ];
}

/** Those that PORTFOLIO reads. A history's start with `window`, so that the walk's range can start below it. */
export function settingsFor(plan: Plan): SettingRow[] {
  const isHistory = plan.contents.kind !== "covariance";
  const draws = row("draws", `For the bands: how many histories to draw. Blank is ${BOOTSTRAP_DEFAULTS.draws}.`);
  return [
    ...(isHistory ? [row("window", "Use only the latest so many returns. Blank is all of them.")] : []),
    row("method", "How the weights are chosen.", { value: "risk budget", choices: METHOD_NAMES }),
    ...(isHistory ? estimateRows(plan) : []),
    ...SCALING_AND_LIMITS,
    ...dataRows(plan),
    ...SOLVER,
    ...(plan.extras.includes("bands") ? [draws] : []),
    ...(plan.extras.includes("walk") ? walkRows(plan) : []),
  ];
}

/** The walk must have a window, and PORTFOLIO would take that as its own. So the walk has a row to itself. */
export function walkWindowRow(plan: Plan): SettingRow {
  const note = "For the walk alone, in place of the first row: returns per decision, at the frequency.";
  return row("window", note, { value: walkWindow(plan) });
}

export function measureGlossary(): string[][] {
  return MEASURE_NAMES.map((name) => [name, traitsOfMeasure(name).label]);
}
