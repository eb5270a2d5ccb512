// The model's `settings`: a name in each row, and a column of values for each strategy.
import {
  type Findings,
  Grid,
  isOmitted,
  keywordKey,
  type Label,
  nearestWord,
  quoted,
  readDates,
} from "../../sheets/read";
import { ESTIMATORS } from "../../src/covariance/estimators";
import { FREQUENCIES } from "../../src/history/calendar";
import { InputError, notAFraction, requireBetween, requireOneOf, requireWhole } from "../../src/input";
import { DEFINITIONS } from "../../src/limits/mandate";
import { indicesWhere } from "../../src/linalg/vector";
import { MEASURE_NAMES, measureName } from "../../src/measures";
import { METHOD_NAMES } from "../../src/strategies/methods";
import { CALENDARS } from "../../src/walk/walk";
import { LEVEL } from "../formulas/parameters";

/** A setting's cell, which is not blank. */
interface Given {
  name: string;
  grid: Grid;
  r: number;
  c: number;
}

type Reader<T> = (given: Given) => T;

const numberIn = ({ name, grid, r, c }: Given): number => grid.requireNumber(r, c, () => name);
const isWord = ({ grid, r, c }: Given): boolean => grid.kind(r, c) === "word";

function spelt({ grid, r, c }: Given, spellings: readonly string[]): string {
  const text = String(grid.label(r, c));
  return spellings.find((spelling) => keywordKey(spelling) === keywordKey(text)) ?? text.slice(0, 30);
}

function keyword<const T extends string>(valid: readonly T[]): Reader<T> {
  return (given) => requireOneOf(given.name, spelt(given, valid), valid);
}

function whole(least: number): Reader<number> {
  return (given) => requireWhole(given.name, numberIn(given), least);
}

function orNone<T>(read: Reader<T>): Reader<T | undefined> {
  return (given) => (spelt(given, ["none"]) === "none" ? undefined : read(given));
}

const positive: Reader<number> = (given) => requireBetween(given.name, numberIn(given), 0, Infinity);

/** A value that `isPercent` was typed without its percent sign. */
function fraction(read: Reader<number>, isPercent = (value: number): boolean => Math.abs(value) >= 1): Reader<number> {
  return (given) => {
    const value = read(given);
    if (isPercent(value)) throw notAFraction(given.name, value);
    return value;
  };
}

/** 1950 to 2200, as serial numbers. A year typed alone would otherwise be a day in 1905. */
const [FIRST_DAY, LAST_DAY] = [18_264, 109_575];

const date: Reader<number> = (given) => {
  const { name, grid, r, c } = given;
  const value = grid.number(r, c);
  if (value >= FIRST_DAY && value <= LAST_DAY) return Math.floor(value);
  // One date alone cannot show whether its day or its month comes first.
  if (/^\d{4}([-/.])\d\d?\1\d\d?$/.test(String(grid.label(r, c))))
    return Math.floor(readDates(grid, c, [r]).serials[0]);
  throw grid.refusal(r, c, "not a whole date. Type one as 2024-12-31.", name);
};

/** Every setting. Their names are permanent. */
export const SETTINGS = {
  method: keyword(METHOD_NAMES),
  measure: (given) => measureName(spelt(given, [...MEASURE_NAMES, "es", "var"])),
  level: (given) => LEVEL.read(given.name, numberIn(given)),
  estimator: keyword(ESTIMATORS),
  "half-life": positive,
  definition: keyword(DEFINITIONS),
  L: (given) => requireBetween(given.name, numberIn(given), 0, 1),
  tolerance: positive,
  "max iterations": whole(1),
  solver: keyword(["auto", "paper"]),
  data: keyword(["prices", "returns", "covariance"]),
  units: keyword(["fraction", "percent"]),
  frequency: keyword(FREQUENCIES),
  from: date,
  to: date,
  window: whole(2),
  "periods per year": positive,
  "max turnover": orNone(fraction(positive, (value) => value > 2)),
  "target volatility": orNone(fraction(positive)),
  "max leverage": orNone(positive),
  rebalance: (given) => (isWord(given) ? keyword(CALENDARS) : whole(1))(given),
  band: orNone(fraction(positive)),
  cost: fraction(positive),
  "cash rate": fraction(numberIn),
  draws: whole(2),
  seed: whole(1),
} satisfies Record<string, Reader<unknown>>;

export type SettingName = keyof typeof SETTINGS;
export const SETTING_NAMES = Object.keys(SETTINGS) as SettingName[];

/** One strategy's. A setting that is absent has its default. */
export type Settings = { [Name in SettingName]?: ReturnType<(typeof SETTINGS)[Name]> } & { heading?: Label };

function settingAt(grid: Grid, r: number, c: number): SettingName {
  if (grid.isEmpty(r, c)) throw grid.refusal(r, c, "but its row has a value. Name the setting, or clear the row.");
  const key = keywordKey(grid.label(r, c));
  const name = SETTING_NAMES.find((known) => keywordKey(known) === key);
  if (name) return name;
  throw grid.refusal(r, c, `which is no setting. The nearest is "${nearestWord(key, SETTING_NAMES)}".`);
}

function strategyIn(grid: Grid, rows: ReadonlyMap<SettingName, number>, c: number): Settings {
  const values = [...rows].flatMap(([name, r]) => {
    if (!grid.isEmpty(r, c)) return [[name, SETTINGS[name]({ name, grid, r, c })]];
    if (name !== "max turnover" || grid.kind(r, c) === "blank") return [];
    throw grid.refusal(
      r,
      c,
      'and a blank can arrive as 0. For no limit, type none; for no trading, use the method "current".',
      name,
    );
  });
  return Object.fromEntries(values);
}

/** At least one strategy. */
export function readSettings(range: unknown, findings: Findings): Settings[] {
  if (isOmitted(range)) return [{}];
  const grid = Grid.read("settings", range, findings);
  const [names, ...filled] = indicesWhere(grid.columns, (c) => grid.columnHasValue(c));
  if (names === undefined) return [{}];
  if (names + 1 === grid.columns)
    throw new InputError("settings has one column. Select each name with its value beside it.");
  const used = indicesWhere(grid.rows, (r) => grid.rowHasValue(r));
  const header = /^settings?$/.test(keywordKey(grid.label(used[0], names))) ? used.shift() : undefined;

  const rows = new Map<SettingName, number>();
  for (const r of used) {
    const name = settingAt(grid, r, names);
    if (rows.has(name))
      throw new InputError(`settings has ${quoted(name)} twice. Remove one; a second strategy takes a second column.`);
    rows.set(name, r);
  }
  return (filled.length ? filled : [names + 1]).map((c) => ({
    ...strategyIn(grid, rows, c),
    heading: header === undefined ? undefined : grid.labelIfAny(header, c),
  }));
}
