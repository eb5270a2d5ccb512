// Every setting of the model, each under the name of the library's option that it fills. The reader, the warnings, Build,
// the pane's dials, the report and the manual's table follow from this list.
import { keywordKey } from "../../sheets/read";
import { TRADING_RULES } from "../../src/account/terms";
import {
  DEFAULT_ESTIMATOR,
  type Estimator,
  ESTIMATORS,
  takesGaps,
  takesOption,
  traitsOf,
} from "../../src/covariance/estimators";
import { FREQUENCIES, isoDate } from "../../src/history/calendar";
import { percent } from "../../src/input";
import { DEFINITIONS, LIMITS_ON } from "../../src/limits/mandate";
import { type MeasureName, traitsOfMeasure } from "../../src/measures";
import { DATA_KINDS, UNITS } from "../../src/model/problem";
import { regroups } from "../../src/model/sample";
import { OUTLOOK_DEFAULTS } from "../../src/outlook/prospect";
import { DEFAULTS } from "../../src/solve/settings";
import { METHODS } from "../../src/solve/solution";
import { BOOTSTRAP_DEFAULTS } from "../../src/strategies/bootstrap";
import { methodOf } from "../../src/strategies/compose";
import { isLevered } from "../../src/strategies/limited";
import { METHOD_NAMES, type MethodName } from "../../src/strategies/methods";
import { needsForecasts } from "../../src/walk/views";
import { SCHEDULES } from "../../src/walk/walk";
import { LEVEL } from "../formulas/parameters";
import type { ModelSettings, Setting, SettingKey, StatedSettings } from "./setting";
import {
  between,
  CONFIDENCE,
  DATE,
  fraction,
  keyword,
  MEASURE,
  MONEY,
  orNone,
  RATE,
  TEXT,
  whole,
  wordOr,
} from "./values";

type Idle = NonNullable<Setting["idle"]>;

const onCovariance: Idle = (_, { kind }) => kind === "covariance" && "on a covariance";
const onOtherMethod: Idle = ({ method }) => method !== "risk budget" && `on the method ${method}`;
const onOtherSolver: Idle = (settings, circumstances) =>
  onOtherMethod(settings, circumstances) || (settings.measure !== "volatility" && `on the measure ${settings.measure}`);

const estimatesNothing: Idle = (settings, { show = "" }) => {
  const { method, measure, estimator, targetVolatility, window } = settings;
  // An estimator that keeps gaps changes which rows a window counts, and which periods are whole.
  const picksRows = takesGaps(estimator) && (window !== undefined || regroups(settings));
  const needsNoCovariance = method === "risk budget" && measure !== "volatility" && targetVolatility === undefined;
  return needsNoCovariance && !picksRows && !needsForecasts(show) && `on weights that budget ${measure}`;
};

/** The type asks for an entry for each of the library's options, and allows no other. */
export const SETTINGS: { [Key in SettingKey]: Setting<StatedSettings[Key]> } = {
  method: {
    name: "method",
    label: "Method",
    value: keyword(METHOD_NAMES),
    default: "risk budget",
    note: "How the weights are chosen.",
    more: "See [Methods](#methods).",
    dial: { tab: "Tune", describe: (method: MethodName) => ({ words: methodOf({ method }).label }) },
  },
  measure: {
    name: "measure",
    label: "Measure",
    value: MEASURE,
    default: "volatility",
    note: "The risk that is shared out.",
    more: "See [Risk measures](measures.md).",
    needs: "history",
    dial: {
      tab: "Tune",
      argument: "measure",
      describe: (name: MeasureName) => ({ words: traitsOfMeasure(name).label, group: traitsOfMeasure(name).group }),
    },
  },
  level: {
    name: "level",
    label: "Level",
    value: CONFIDENCE,
    default: Number(LEVEL.default),
    note: "For tail measures: 95% means the worst 5%.",
    more: "A walk's `summary` counts its breaches at this level.",
    examples: [0.9, 0.975],
    needs: "history",
    isRare: true,
    idle: ({ measure }, { show }) =>
      !traitsOfMeasure(measure).usesLevel && show !== "summary" && `on the measure ${measure}`,
    dial: {
      tab: "Tune",
      argument: "level",
      typed: { kind: "percent", between: [0.5, 1], wanted: "a percentage between 50 and 100, such as 95" },
      slider: { range: [75, 99.5, 0.5] },
    },
  },
  estimator: {
    name: "estimator",
    label: "Estimator",
    value: keyword(ESTIMATORS),
    default: DEFAULT_ESTIMATOR,
    note: "How the covariance is estimated.",
    more: "As in `COV`.",
    needs: "history",
    idle: (...given) => onCovariance(...given) || estimatesNothing(...given),
    dial: { tab: "Tune", argument: "estimator", describe: (name: Estimator) => ({ words: traitsOf(name).brief }) },
  },
  halfLife: {
    name: "half-life",
    label: "Half-life",
    value: between(0),
    note: "For ewma: after this many rows, a return counts half.",
    examples: [26, 60],
    needs: "history",
    isRare: true,
    idle: (settings, circumstances) =>
      onCovariance(settings, circumstances) ||
      (!takesOption(settings.estimator, "halfLife") && 'without the estimator "ewma"'),
    dial: {
      tab: "Tune",
      argument: "halfLife",
      typed: { kind: "decimal", between: [0, Infinity], wanted: "a number of periods above 0, such as 26" },
      slider: { range: [0.5, 3, 0.05], digits: 2 },
    },
  },
  lags: {
    name: "lags",
    label: "Lags",
    value: whole(1),
    unset: "20 on daily rows, and 2 on others",
    note: "For newey-west: how many rows late a move may arrive.",
    more: "See [Returns that hide their risk](#returns-that-hide-their-risk).",
    examples: [1, 4],
    needs: "history",
    isRare: true,
    idle: (settings, circumstances) =>
      onCovariance(settings, circumstances) ||
      (!takesOption(settings.estimator, "lags") && 'without the estimator "newey-west"'),
    dial: {
      tab: "Tune",
      argument: "lags",
      none: "usual",
      typed: { kind: "whole", between: [0, Infinity], wanted: "a whole number of periods, such as 5" },
      slider: { range: [0, 1.75, 0.25], digits: 1 },
    },
  },
  frequency: {
    name: "frequency",
    label: "Frequency",
    value: keyword(FREQUENCIES),
    default: "all",
    unset: "every row",
    note: "Compounds the returns to longer periods.",
    more: "The first and the last may be partial.",
    needs: "history",
    isRare: true,
    idle: onCovariance,
  },
  from: {
    name: "from",
    label: "From",
    value: DATE,
    unset: "the earliest",
    note: "The date of the first return to use.",
    needs: "history",
    isRare: true,
    idle: onCovariance,
  },
  to: {
    name: "to",
    label: "To",
    value: DATE,
    unset: "the latest",
    note: "The date of the last return to use.",
    needs: "history",
    isRare: true,
    idle: onCovariance,
  },
  window: {
    name: "window",
    label: "Window",
    value: whole(2),
    unset: "all of them",
    note: "Use only the latest so many returns.",
    more: "It counts back from `to`, at the `frequency`. In a walk, it is the rows behind each decision.",
    examples: [60, 104],
    needs: "history",
    idle: onCovariance,
    dial: {
      tab: "Tune",
      argument: "window",
      none: "all",
      typed: { kind: "whole", between: [1, Infinity], wanted: "a whole number of periods, 2 or more" },
      slider: { range: [1, 3.2, 0.05], digits: 2 },
    },
  },
  lookback: {
    name: "lookback",
    label: "Lookback",
    value: whole(1),
    unset: "a year of rows",
    note: "For a Side of trend: the latest so many returns give its sign.",
    more: "See [Sides](#sides).",
    examples: [4, 13],
    needs: "history",
    isRare: true,
    idle: (_, { hasTrend }) => !hasTrend && "where no asset follows a trend",
    dial: {
      tab: "Tune",
      none: "a year",
      typed: { kind: "whole", between: [0, Infinity], wanted: "a whole number of periods, such as 26" },
      slider: { range: [1, 3, 0.05], digits: 2 },
    },
  },
  targetVolatility: {
    name: "target volatility",
    label: "Target volatility",
    value: orNone(fraction(between(0))),
    note: "Annual, such as 10%. It scales the weights, by borrowing or by holding cash.",
    examples: [0.1, 0.05],
    dial: {
      tab: "Tune",
      argument: "target",
      none: "none",
      typed: { kind: "percent", between: [0, 1], wanted: "an annual percentage, such as 10", mayBeFraction: true },
      slider: { range: [1, 30, 0.5] },
    },
  },
  limitsOn: {
    name: "limits on",
    label: "Limits on",
    value: keyword(LIMITS_ON),
    default: "mix",
    note: "Under a target: with final, limits hold on what is bought; with mix, before scaling.",
    more: "See [Leverage](limits.md#leverage).",
  },
  maxLeverage: {
    name: "max leverage",
    label: "Maximum leverage",
    value: orNone(between(0)),
    note: "The most that a target may scale the weights by, such as 2.",
    examples: [2, 0.5],
    isRare: true,
    idle: ({ targetVolatility }) => targetVolatility === undefined && "without a target volatility",
  },
  maxTurnover: {
    name: "max turnover",
    label: "Maximum turnover",
    value: orNone(fraction(between(0), (value) => value > 2)),
    note: "The most to buy and sell from Current, such as 20%; or none.",
    more: "It counts purchases and sales, and is a limit like any other. 0 is refused, since a blank can arrive as 0.",
    examples: [0.2, 0.05],
    isRare: true,
    idle: (_, { hasHoldings }) => !hasHoldings && "here without a column Current in assets",
  },
  definition: {
    name: "definition",
    label: "Definition",
    value: keyword(DEFINITIONS),
    default: "closest",
    note: "How risk shares give way to a limit.",
    more: "See [Limits](limits.md).",
    isRare: true,
    idle: (settings, circumstances) =>
      onOtherMethod(settings, circumstances) || (isLevered(settings) && "with limits on final and a target"),
  },
  data: {
    name: "data",
    label: "Data",
    value: keyword(DATA_KINDS),
    unset: "what the numbers show",
    note: "What the data is.",
    isRare: true,
  },
  units: {
    name: "units",
    label: "Units",
    value: keyword(UNITS),
    unset: "what the size of returns shows, and fraction for a covariance",
    note: "Whether 5% is held as 0.05 or as 5.",
    more: "State it for calm assets, whose percentages can pass for fractions.",
    needs: "a unit",
    isRare: true,
    idle: (_, { kind }) => kind === "prices" && "on prices",
  },
  periodsPerYear: {
    name: "periods per year",
    label: "Periods per year",
    value: between(0),
    unset: "what the dates show, and 1 for a covariance",
    note: "252 for daily, 52 for weekly, 12 for monthly.",
    more: "Daily rows with weekends have 365.",
    examples: [50],
    isRare: true,
  },
  solver: {
    name: "solver",
    label: "Method",
    value: keyword(METHODS),
    default: DEFAULTS.method,
    note: "With paper, only the published step is taken.",
    more: "It is the `method` of `RISKBUDGET`.",
    isRare: true,
    idle: onOtherSolver,
    dial: { tab: "Convergence", argument: "method" },
  },
  L: {
    name: "L",
    label: "L",
    value: between(0, 1),
    default: DEFAULTS.L,
    note: "Between 0 and 1: each step must cut the error to this share.",
    examples: [0.9, 0.3],
    isRare: true,
    idle: onOtherSolver,
    dial: {
      tab: "Convergence",
      argument: "L",
      typed: { kind: "decimal", between: [0, 1], wanted: "a number between 0 and 1, such as 0.5" },
      slider: { range: [1, 99, 1] },
    },
  },
  tolerance: {
    name: "tolerance",
    label: "Tolerance",
    value: { ...between(0), shown: "tiny" },
    default: DEFAULTS.tolerance,
    note: "How near each risk share must come to its budget.",
    examples: [1e-8, 1e-3],
    isRare: true,
    idle: onOtherSolver,
    dial: {
      tab: "Convergence",
      argument: "tolerance",
      typed: { kind: "decimal", between: [0, 1], wanted: "a number between 0 and 1, such as 1e-8" },
      slider: { range: [-14, -2, 1], digits: 2 },
    },
  },
  maxIterations: {
    name: "max iterations",
    label: "Iteration limit",
    value: whole(1),
    default: DEFAULTS.maxIterations,
    note: "The most steps that the solver may take.",
    examples: [500, 1],
    isRare: true,
    idle: onOtherSolver,
    dial: {
      tab: "Convergence",
      argument: "maxIterations",
      typed: { kind: "whole", between: [0, 1_000_001], wanted: "a whole number from 1 to 1,000,000" },
      slider: { range: [0, 5, 0.25], digits: 1 },
    },
  },
  draws: {
    name: "draws",
    label: "Draws",
    value: whole(2),
    default: BOOTSTRAP_DEFAULTS.draws,
    note: "For the bands: how many histories to draw.",
    examples: [20, 40],
    needs: "bands",
    isRare: true,
  },
  seed: {
    name: "seed",
    label: "Seed",
    value: whole(1),
    default: BOOTSTRAP_DEFAULTS.seed,
    note: "For the bands: the same seed gives the same draws.",
    examples: [7],
    needs: "bands",
    isRare: true,
  },
  rebalance: {
    name: "rebalance",
    label: "Rebalance",
    value: wordOr(keyword(SCHEDULES), whole(1)),
    unset: "every row",
    note: "For the walk: when to trade, or after how many rows.",
    examples: [4, 13],
    needs: "walk",
  },
  band: {
    name: "band",
    label: "Band",
    value: orNone(fraction(between(0))),
    note: "Rebalance only if a weight is this far from its target, such as 5%.",
    examples: [0.02, 0.05],
    needs: "trading",
  },
  relativeBand: {
    name: "relative band",
    label: "Relative band",
    value: orNone(fraction(between(0))),
    note: "The same as a share of each target, such as 25%. The narrower band decides.",
    examples: [0.25, 0.1],
    needs: "trading",
  },
  trading: {
    name: "trading",
    label: "Trading",
    value: keyword(TRADING_RULES),
    default: "both",
    note: "With buy only, cash is spent and nothing is sold.",
    needs: "trading",
  },
  cost: {
    name: "cost",
    label: "Cost",
    value: fraction(between(0)),
    default: 0,
    note: "For the walk: per unit traded. 0.10% is 10 basis points.",
    examples: [0.001],
    needs: "walk",
  },
  cashRate: {
    name: "cash rate",
    label: "Cash rate",
    value: RATE,
    default: 0,
    note: "Annual, on cash and borrowing. A number, or the name of a column of the data.",
    more: "See [Financing](#financing).",
    examples: [0.03],
    needs: "walk",
  },
  rateUnits: {
    name: "rate units",
    label: "Rate units",
    value: keyword(UNITS),
    unset: "percent, if some rate is above 1",
    note: "Whether the cash rate's column holds 5% as 0.05 or as 5.",
    needs: "walk",
    idle: ({ cashRate }) => typeof cashRate !== "string" && "unless cash rate names a column of data",
  },
  spread: {
    name: "spread",
    label: "Spread",
    value: fraction(between(0)),
    default: 0,
    note: "Annual, paid on top of the cash rate on what is borrowed.",
    examples: [0.005],
    needs: "walk",
  },
  horizon: {
    name: "horizon",
    label: "Horizon",
    value: between(0),
    default: OUTLOOK_DEFAULTS.horizon,
    note: "For the chance of loss: the years ahead.",
    examples: [3, 10],
    needs: "outlook",
    isRare: true,
  },
  loss: {
    name: "loss",
    label: "Loss",
    value: fraction(between(0)),
    default: OUTLOOK_DEFAULTS.loss,
    note: "For the chance of loss: how far down counts, such as 15%.",
    examples: [0.15, 0.05],
    needs: "outlook",
    isRare: true,
  },
  sharpe: {
    name: "sharpe",
    label: "Sharpe ratio",
    value: between(0),
    unset: "the portfolio's own",
    note: "For implied returns: the Sharpe ratio to assume, such as 0.3.",
    examples: [0.3, 0.5],
    needs: "outlook",
    isRare: true,
  },
  cash: {
    name: "cash",
    label: "Cash",
    value: MONEY,
    default: 0,
    note: "The cash now held; negative if borrowed.",
    examples: [5000, 250],
    needs: "account",
  },
  deposit: {
    name: "deposit",
    label: "Deposit",
    value: MONEY,
    default: 0,
    note: "Money coming in; negative if going out.",
    examples: [10_000, -200],
    needs: "account",
  },
  minTrade: {
    name: "min trade",
    label: "Smallest order",
    value: { ...between(0), shown: "money" },
    note: "Orders below this amount are dropped.",
    more: "The others are then solved again.",
    examples: [500, 5000],
    needs: "account",
  },
  accept: {
    name: "accept",
    label: "Accepted",
    value: TEXT,
    note: "A warning that you have checked, by its asset and date. It becomes a note.",
    more: "Such as `Gold 2020-03-16`. It may have many rows, and the pane writes them.",
    needs: "history",
    repeats: true,
  },
};

export const SETTING_KEYS = Object.keys(SETTINGS) as SettingKey[];
export const SETTING_NAMES = SETTING_KEYS.map((key) => SETTINGS[key].name);

export function settingNamed(text: unknown): SettingKey | undefined {
  return SETTING_KEYS.find((key) => keywordKey(SETTINGS[key].name) === keywordKey(text));
}

const DEFAULT_SETTINGS = Object.fromEntries(SETTING_KEYS.map((key) => [key, SETTINGS[key].default]));

export function withDefaults(stated: StatedSettings): ModelSettings {
  const given = Object.entries(stated).filter(([, value]) => value !== undefined);
  return { ...DEFAULT_SETTINGS, heading: undefined, ...Object.fromEntries(given) } as ModelSettings;
}

/** As the manual and a report show it. */
export function settingInWords(key: SettingKey, value: unknown): string {
  const { shown } = SETTINGS[key].value;
  if (typeof value !== "number") return String(value);
  if (shown === "percent") return percent(value);
  if (shown === "money") return value.toLocaleString("en");
  return shown === "date" ? isoDate(value) : String(value);
}

/** What a blank stands for, if anything. */
export function blankInWords(key: SettingKey): string | undefined {
  const { unset, default: value } = SETTINGS[key];
  return unset ?? (value === undefined ? undefined : settingInWords(key, value));
}

/** A sentence for each of `keys` that is not at its default. */
export function departuresOf(settings: ModelSettings, keys: readonly SettingKey[]): string[] {
  return keys
    .filter((key) => settings[key] !== SETTINGS[key].default)
    .map((key) => `${SETTINGS[key].label}: ${settingInWords(key, settings[key])}.`);
}
