// The inputs that are one number or one keyword. Each is an argument of some functions, and a setting of the model.
import { argumentsOf } from "../../functions/arguments";
import { functionNamed } from "../../functions/formulas";
import { compare } from "../../functions/formulas/model";
import type { DialDeclaration, ModelSettings, SettingKey } from "../../functions/model/setting";
import { SETTING_KEYS, SETTINGS, withDefaults } from "../../functions/model/settings";
import { unlessRefused } from "../../sheets/read";
import { sideFor } from "../../src/strategies/compose";
import { followsTrend } from "../../src/strategies/sides";
import type { Change } from "../edits/plan";
import { holdersOf, type Inputs } from "./inputs";
import { settingsChange } from "./model";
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

type Position = number | string | undefined;

export interface Dial {
  key: SettingKey;
  /** The setting's name. */
  setting: string;
  argument?: string;
  label: string;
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
const logScale = (range: Scale["range"], digits: number): Scale => ({
  range,
  toSlider: Math.log10,
  fromSlider: (position) => Number((10 ** position).toPrecision(digits)),
});

const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

function optionOf(value: string, { words, group }: { words?: string; group?: string } = {}): Option {
  if (!words) return { value, label: value };
  const saysIt = words.toLowerCase() === value || words.toLowerCase().includes(`(${value})`);
  return { value, label: capitalised(saysIt ? words : `${words} (${value})`), group: group && capitalised(group) };
}

function dialOf(key: SettingKey, { argument, none, typed, slider, describe }: DialDeclaration): Dial {
  const { name, label, value, examples } = SETTINGS[key];
  return {
    key,
    setting: name,
    argument,
    label,
    none,
    suggestion: none || !typed ? undefined : Number(examples?.[0]),
    options: value.choices?.map((keyword) => optionOf(keyword, describe?.(keyword))),
    rule: typed && { ...typed, allows: (number) => number > typed.between[0] && number < typed.between[1] },
    scale: slider && (slider.digits ? logScale(slider.range, slider.digits) : percentScale(...slider.range)),
  };
}

const dialsOn = (tab: DialDeclaration["tab"]): Dial[] =>
  SETTING_KEYS.flatMap((key) => (SETTINGS[key].dial?.tab === tab ? dialOf(key, SETTINGS[key].dial) : []));

export const STRATEGY_DIALS = dialsOn("Tune");
export const SOLVER_DIALS = dialsOn("Convergence");

/** A dial that can act, as the analyst has it. */
export interface Turned extends Dial {
  was: Position;
  value: Position;
  text: string;
  problem?: string;
}

function sheetValueOf(inputs: Inputs, { key, argument = "" }: Dial): Position {
  if (inputs.model) return inputs.model.problem.strategies[0][key] as Position;
  const [call] = holdersOf(inputs, argument);
  const parameter = functionNamed(call.name).parameters[argument];
  return unlessRefused(() => parameter.read(argument, argumentsOf(call)[argument]) as Position);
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

export function settingsOf(dials: readonly Turned[], model?: Inputs["model"]): ModelSettings {
  return withDefaults({
    ...model?.problem.strategies[0],
    ...Object.fromEntries(dials.map(({ key, value }) => [key, value])),
  });
}

/** With one strategy, COMPARE tries every method, whatever the setting says. */
export function triesEveryMethod({ chooser, model }: Inputs): boolean {
  return chooser?.name === compare.name && model?.problem.strategies.length === 1;
}

/** Left in the settings once their measure or estimator has gone, these would be warned of. */
const DEPENDENT: SettingKey[] = ["level", "halfLife", "lags"];

function canAct(inputs: Inputs, key: SettingKey, settings: ModelSettings): boolean {
  const { model } = inputs;
  const kind = model?.problem.data.kind ?? "returns";
  const hasTrend = followsTrend({ side: sideFor({ ...model?.problem.terms, ...settings }) });
  const isIdle = (given = settings): boolean =>
    Boolean(SETTINGS[key].idle?.(given, { kind, hasHoldings: true, hasTrend }));
  if (!model) return !DEPENDENT.includes(key) || !isIdle();
  if (key === "method") return !triesEveryMethod(inputs);
  if (key === "measure") return kind !== "covariance" || model.places.settings.stated[0].includes(key);
  if (key === "halfLife" || key === "lags") return !isIdle() && canAct(inputs, "estimator", settings);
  return !isIdle(triesEveryMethod(inputs) && key === "estimator" ? { ...settings, measure: "volatility" } : settings);
}

/** The methods that hold a column of `assets` need that column. */
function offered(dial: Turned, model: Inputs["model"]): Turned {
  const lacks = (name: string): boolean => (name === "current" || name === "benchmark") && !model?.problem.terms[name];
  return { ...dial, options: dial.options?.filter(({ value }) => value === dial.was || !lacks(value)) };
}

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
  const dials = all.filter(({ key }) => canAct(inputs, key, settings)).map((dial) => offered(dial, model));
  const moved = dials.filter(({ value, was }) => value !== was);
  if (!model || !chooser) {
    const changes = moved.flatMap(({ argument = "", value = null }) =>
      holdersOf(inputs, argument).map((call) => ({ call, argument, value })),
    );
    return { dials, changes };
  }

  const [own] = model.problem.strategies;
  const orphans = model.places.settings.stated[0].filter(
    (key) => DEPENDENT.includes(key) && canAct(inputs, key, own) && !canAct(inputs, key, settings),
  );
  const values = new Map<SettingKey, string | number>([
    ...moved.map(({ key, value = "" }) => [key, value] as const),
    ...orphans.map((key) => [key, ""] as const),
  ]);
  return { dials, changes: values.size ? [settingsChange(chooser, model.places, values)] : [] };
}
