// The inputs that are one number or one keyword. Each is an argument of some functions, and a setting of the model.
import { functionNamed } from "../../functions/formulas";
import { compare } from "../../functions/formulas/model";
import { LEVEL } from "../../functions/formulas/parameters";
import type { Model } from "../../functions/model/model";
import type { SettingName, Settings } from "../../functions/model/settings";
import { DEFAULT_ESTIMATOR, type Estimator, ESTIMATORS, takesOption } from "../../src/covariance/estimators";
import { MEASURE_GROUPS, type MeasureName, traitsOfMeasure } from "../../src/measures";
import { DEFAULTS } from "../../src/solve/settings";
import { METHODS } from "../../src/solve/solution";
import { ALLOCATION_METHODS, METHOD_NAMES } from "../../src/strategies/methods";
import { argumentsOf } from "../../functions/arguments";
import { holdersOf, type Inputs } from "./inputs";
import { ifReadable, isIdle, settingsChange } from "./model";
import type { Change } from "../edits/plan";
import { asTyped, type NumberRule, readTyped } from "./typed";

export interface Option {
  value: string;
  label: string;
  group?: string;
}

export interface Scale {
  /** In the units of `toSlider`. */
  range: [min: number, max: number, step: number];
  toSlider(value: number): number;
  fromSlider(position: number): number;
}

type Setting = number | string | undefined;

export interface Dial {
  setting: SettingName;
  argument?: string;
  label: string;
  /** What the model takes when the setting is absent. */
  fallback?: Setting;
  /** What to begin with when it is needed and has no value. */
  suggestion?: number;
  /** What an empty field says in the model, if it may be empty there. */
  none?: string;
  options?: Option[];
  rule?: NumberRule;
  scale?: Scale;
}

export const percentScale = (min: number, max: number, step: number): Scale => ({
  range: [min, max, step],
  toSlider: (value) => 100 * value,
  fromSlider: (position) => position / 100,
});
const logScale = (min: number, max: number, step: number, digits = 2): Scale => ({
  range: [min, max, step],
  toSlider: Math.log10,
  fromSlider: (position) => Number((10 ** position).toPrecision(digits)),
});
const between = (low: number, high: number) => (value: number) => value > low && value < high;
const plain = (value: string): Option => ({ value, label: value });
const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

const ESTIMATOR_WORDS: Partial<Record<Estimator, string>> = {
  sample: "All periods alike",
  population: "All alike, divided by T",
  ewma: "Recent periods count more",
  "ledoit-wolf": "Shrunk to no correlation",
  "constant-correlation": "Shrunk to one correlation",
  "all-history": "Each asset's whole history",
};

function worded(value: string, words = value): Option {
  const saysIt = words.toLowerCase() === value || words.toLowerCase().includes(`(${value})`);
  return { value, label: saysIt ? words : `${words} (${value})` };
}

export const STRATEGY_DIALS: Dial[] = [
  {
    setting: "method",
    label: "Method",
    fallback: "risk budget",
    options: METHOD_NAMES.map((name) => worded(name, ALLOCATION_METHODS[name].label)),
  },
  {
    setting: "measure",
    argument: "measure",
    label: "Measure",
    fallback: "volatility",
    options: Object.entries(MEASURE_GROUPS).flatMap(([group, names]) =>
      names.map((name) => ({ ...worded(name, capitalised(traitsOfMeasure(name).label)), group: capitalised(group) })),
    ),
  },
  {
    setting: "level",
    argument: "level",
    label: "Level",
    fallback: LEVEL.default,
    rule: { kind: "percent", allows: between(0.5, 1), wanted: "a percentage between 50 and 100, such as 95" },
    scale: percentScale(75, 99.5, 0.5),
  },
  {
    setting: "estimator",
    argument: "estimator",
    label: "Estimator",
    fallback: DEFAULT_ESTIMATOR,
    options: ESTIMATORS.map((name) => worded(name, ESTIMATOR_WORDS[name])),
  },
  {
    setting: "half-life",
    argument: "halfLife",
    label: "Half-life",
    suggestion: 26,
    rule: { kind: "decimal", allows: between(0, Infinity), wanted: "a number of periods above 0, such as 26" },
    scale: logScale(0.5, 3, 0.05),
  },
  {
    setting: "window",
    argument: "window",
    label: "Window",
    none: "all",
    rule: { kind: "whole", allows: between(1, Infinity), wanted: "a whole number of periods, 2 or more" },
    scale: logScale(1, 3.2, 0.05),
  },
  {
    setting: "target volatility",
    argument: "target",
    label: "Target volatility",
    none: "none",
    rule: { kind: "percent", allows: between(0, 1), wanted: "an annual percentage, such as 10", mayBeFraction: true },
    scale: percentScale(1, 30, 0.5),
  },
];

export const SOLVER_DIALS: Dial[] = [
  { setting: "solver", argument: "method", label: "Method", fallback: DEFAULTS.method, options: METHODS.map(plain) },
  {
    setting: "L",
    argument: "L",
    label: "L",
    fallback: DEFAULTS.L,
    rule: { kind: "decimal", allows: between(0, 1), wanted: "a number between 0 and 1, such as 0.5" },
    scale: percentScale(1, 99, 1),
  },
  {
    setting: "tolerance",
    argument: "tolerance",
    label: "Tolerance",
    fallback: DEFAULTS.tolerance,
    rule: { kind: "decimal", allows: between(0, 1), wanted: "a number between 0 and 1, such as 1e-8" },
    scale: logScale(-14, -2, 1),
  },
  {
    setting: "max iterations",
    argument: "maxIterations",
    label: "Iteration limit",
    fallback: DEFAULTS.maxIterations,
    rule: { kind: "whole", allows: between(0, 1_000_001), wanted: "a whole number from 1 to 1,000,000" },
    scale: logScale(0, 5, 0.25, 1),
  },
];

/** A dial that can act, as the analyst has it. */
export interface Turned extends Dial {
  was: Setting;
  value: Setting;
  text: string;
  problem?: string;
}

function sheetValueOf(inputs: Inputs, { setting, argument = "", fallback }: Dial): Setting {
  if (inputs.model) return inputs.model.strategies[0][setting] ?? fallback;
  const [call] = holdersOf(inputs, argument);
  const parameter = functionNamed(call.name).parameters[argument];
  return ifReadable(() => parameter.read(argument, argumentsOf(call)[argument]) as Setting);
}

function turned(inputs: Inputs, dial: Dial, typed: string | undefined): Turned {
  const was = sheetValueOf(inputs, dial);
  const { rule, suggestion } = dial;
  const own = { ...dial, was, none: inputs.model && dial.none };
  if (typed === undefined) {
    const value = was ?? suggestion;
    return { ...own, value, text: rule && typeof value === "number" ? asTyped(value, rule) : String(value ?? "") };
  }
  if (!rule) return { ...own, text: typed, value: typed };
  if (own.none && ["", own.none].includes(typed.trim().toLowerCase())) return { ...own, text: typed, value: undefined };
  return { ...own, text: typed, value: was, ...readTyped(typed, rule) };
}

export function settingsOf(dials: readonly Turned[], model?: Model): Settings {
  const all = { ...model?.strategies[0], ...Object.fromEntries(dials.map(({ setting, value }) => [setting, value])) };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
}

/** With one strategy, COMPARE tries every method, whatever the setting says. */
export function triesEveryMethod({ chooser, model }: Inputs): boolean {
  return chooser?.name === compare.name && model?.strategies.length === 1;
}

function canAct(inputs: Inputs, name: SettingName, settings: Settings): boolean {
  const { measure = "volatility" as MeasureName, estimator = DEFAULT_ESTIMATOR } = settings;
  const { model } = inputs;
  if (name === "level") return Boolean(traitsOfMeasure(measure).usesLevel);
  if (name === "half-life" && !takesOption(estimator, "halfLife")) return false;
  if (!model) return true;
  if (name === "method") return !triesEveryMethod(inputs);
  if (name === "measure") return model.kind !== "covariance" || model.strategies[0].measure !== undefined;
  const others = triesEveryMethod(inputs) && name === "estimator" ? { ...settings, measure: undefined } : settings;
  return name === "half-life" ? canAct(inputs, "estimator", settings) : !isIdle(name, others, model);
}

/** The methods that hold a column of `assets` need that column. */
function offered(dial: Turned, model: Model | undefined): Turned {
  const lacks = (name: string): boolean => (name === "current" || name === "benchmark") && !model?.terms[name];
  return { ...dial, options: dial.options?.filter(({ value }) => value === dial.was || !lacks(value)) };
}

/** Left in the settings once their measure or estimator has gone, these would be warned of. */
const DEPENDENT: SettingName[] = ["level", "half-life"];

/** The dials that can act, given what is typed into them, and the changes that they ask for. */
export function turnDials(
  inputs: Inputs,
  offer: readonly Dial[],
  typed: ReadonlyMap<string, string>,
): { dials: Turned[]; changes: Change[] } {
  const { chooser, model } = inputs;
  const present = offer.filter(({ argument }) => model ?? (argument && holdersOf(inputs, argument).length));
  const all = present.map((dial) => turned(inputs, dial, typed.get(dial.setting)));
  const settings = settingsOf(all, model);
  const dials = all.filter(({ setting }) => canAct(inputs, setting, settings)).map((dial) => offered(dial, model));
  const moved = dials.filter(({ value, was }) => value !== was);
  if (!model || !chooser) {
    const changes = moved.flatMap(({ argument = "", value = null }) =>
      holdersOf(inputs, argument).map((call) => ({ call, argument, value })),
    );
    return { dials, changes };
  }

  const [own] = model.strategies;
  const orphans = DEPENDENT.filter(
    (name) => own[name] !== undefined && canAct(inputs, name, own) && !canAct(inputs, name, settings),
  );
  const values = new Map<SettingName, string | number>([
    ...moved.map(({ setting, value = "" }) => [setting, value] as const),
    ...orphans.map((name) => [name, ""] as const),
  ]);
  return { dials, changes: values.size ? [settingsChange(chooser, values)] : [] };
}
