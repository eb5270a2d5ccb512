// The rows of a new model's settings. Most are blank: a stated default would be warned of once it had no effect.
import type { SettingKey } from "../../functions/model/setting";
import { blankInWords, SETTING_KEYS, SETTINGS } from "../../functions/model/settings";
import { MEASURE_NAMES, traitsOfMeasure } from "../../src/measures";
import type { Plan } from "./plan";

export interface SettingRow {
  key: SettingKey;
  name: string;
  value: string | number;
  note: string;
  choices?: readonly string[];
  format?: string;
}

/** What is typed shows as typed: a cap of 0.75% must not read 0.8%. */
export const TYPED_PERCENT = "0.0##%";

const FORMATS = { percent: TYPED_PERCENT, date: "yyyy-mm-dd", tiny: "0E+00", money: "#,##0.00" };

function rowOf(key: SettingKey, preset: Partial<SettingRow> = {}): SettingRow {
  const { name, note, value } = SETTINGS[key];
  const blank = blankInWords(key);
  const format = value.shown && FORMATS[value.shown];
  return {
    key,
    name,
    value: "",
    note: blank ? `${note} Blank is ${blank}.` : note,
    choices: value.choices,
    format,
    ...preset,
  };
}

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

/** What Build fills in. */
function presetsFor(plan: Plan): Partial<Record<SettingKey, Partial<SettingRow>>> {
  const { contents, shrinks, periodsPerYear = "" } = plan;
  return {
    method: { value: "risk budget" },
    measure: { value: "volatility" },
    estimator: shrinks
      ? { value: "ledoit-wolf", note: `${SETTINGS.estimator.note} It is shrunk here, as rows are few.` }
      : {},
    // A blank can arrive as 0, which this setting refuses.
    maxTurnover: { value: "none" },
    data: { value: contents.kind },
    units: contents.unit === "percent" ? { value: "percent" } : {},
    periodsPerYear: contents.periodsPerYear ? {} : { value: periodsPerYear },
    rebalance: { value: rebalancing(plan) },
  };
}

/** Those that PORTFOLIO reads. A history's start with `window`, so that the walk's range can start below it. */
export function settingsFor(plan: Plan): SettingRow[] {
  const { contents, extras } = plan;
  const has = {
    history: contents.kind !== "covariance",
    "a unit": contents.kind !== "prices",
    walk: extras.includes("walk"),
    bands: extras.includes("bands"),
    account: false,
    trading: extras.includes("walk"),
  };
  const presets = presetsFor(plan);
  return [...new Set<SettingKey>(["window", ...SETTING_KEYS])]
    .filter((key) => !SETTINGS[key].isRare && (!SETTINGS[key].needs || has[SETTINGS[key].needs]))
    .map((key) => rowOf(key, presets[key]));
}

/** The walk must have a window, and PORTFOLIO would take that as its own. So the walk has a row to itself. */
export function walkWindowRow(plan: Plan): SettingRow {
  const note = "For the walk alone, in place of the first row: returns per decision, at the frequency.";
  return rowOf("window", { note, value: walkWindow(plan) });
}

export function measureGlossary(): string[][] {
  return MEASURE_NAMES.map((name) => [name, traitsOfMeasure(name).label]);
}
