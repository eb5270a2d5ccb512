// The rows of a new model's settings. Most are blank: a stated default would be warned of once it had no effect.
import type { Setting, SettingKey } from "../../functions/model/setting";
import { blankInWords, SETTING_KEYS, SETTINGS } from "../../functions/model/settings";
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
    estimator: shrinks ? { value: "ledoit-wolf" } : {},
    window: { value: plan.window ?? "" },
    limitsOn: { value: "final" },
    // A blank can arrive as 0, which this setting refuses.
    maxTurnover: { value: "none" },
    data: { value: contents.kind },
    units: contents.unit === "percent" ? { value: "percent" } : {},
    periodsPerYear: contents.periodsPerYear ? {} : { value: periodsPerYear },
    rebalance: { value: rebalancing(plan) },
  };
}

export function settingsFor(plan: Plan): SettingRow[] {
  const { contents, extras } = plan;
  const has = {
    history: contents.kind !== "covariance",
    "a unit": contents.kind !== "prices",
    walk: extras.includes("walk"),
    bands: extras.includes("bands"),
    account: true,
    trading: true,
    outlook: true,
  };
  const presets = presetsFor(plan);
  return SETTING_KEYS.filter((key) => !SETTINGS[key].needs || has[SETTINGS[key].needs]).map((key) =>
    rowOf(key, presets[key]),
  );
}

const SECTIONS = ["Strategy", "Account", "Walk", "Advanced", "Accepted"] as const;

function sectionOf({ needs, isRare, repeats }: Setting): (typeof SECTIONS)[number] {
  if (repeats) return "Accepted";
  if (isRare) return "Advanced";
  if (needs === "account" || needs === "trading") return "Account";
  return needs === "walk" ? "Walk" : "Strategy";
}

/** Each with its title. The first row of all is the method. */
export function settingSections(plan: Plan): [string, SettingRow[]][] {
  const rows = settingsFor(plan);
  return SECTIONS.map((title): [string, SettingRow[]] => [
    title,
    rows.filter(({ key }) => sectionOf(SETTINGS[key]) === title),
  ]).filter(([, own]) => own.length);
}
