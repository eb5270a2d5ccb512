// The kinds of value that a setting can have.
import { type Grid, keywordKey, readDates } from "../../sheets/read";
import { notAFraction, requireBetween, requireOneOf, requireWhole } from "../../src/input";
import { MEASURE_NAMES, type MeasureName, measureName } from "../../src/measures";
import { LEVEL } from "../formulas/parameters";

/** A setting's cell, which is not blank. */
export interface SettingCell {
  name: string;
  grid: Grid;
  r: number;
  c: number;
}

export interface ValueKind<T> {
  read(cell: SettingCell): T | undefined;
  /** The words that it takes. */
  choices?: readonly string[];
  /** How a number is shown. */
  shown?: "percent" | "date" | "tiny" | "money";
}

const numberIn = ({ name, grid, r, c }: SettingCell): number => grid.requireNumber(r, c, () => name);

function spelt({ grid, r, c }: SettingCell, spellings: readonly string[]): string {
  const text = String(grid.label(r, c));
  return spellings.find((spelling) => keywordKey(spelling) === keywordKey(text)) ?? text.slice(0, 30);
}

export function keyword<const T extends string>(choices: readonly T[]): ValueKind<T> {
  return { choices, read: (cell) => requireOneOf(cell.name, spelt(cell, choices), choices) };
}

export function whole(least: number): ValueKind<number> {
  return { read: (cell) => requireWhole(cell.name, numberIn(cell), least) };
}

export function between(low: number, high = Infinity): ValueKind<number> {
  return { read: (cell) => requireBetween(cell.name, numberIn(cell), low, high) };
}

const ANY_NUMBER: ValueKind<number> = { read: numberIn };

export function orNone<T>(kind: ValueKind<T>): ValueKind<T> {
  return { ...kind, read: (cell) => (spelt(cell, ["none"]) === "none" ? undefined : kind.read(cell)) };
}

export function wordOr<W, N>(words: ValueKind<W>, numbers: ValueKind<N>): ValueKind<W | N> {
  const read = (cell: SettingCell): W | N | undefined =>
    (cell.grid.kind(cell.r, cell.c) === "word" ? words : numbers).read(cell);
  return { ...numbers, choices: words.choices, read };
}

/** A value that `isPercent` was typed without its percent sign. */
export function fraction(
  kind: ValueKind<number>,
  isPercent = (value: number): boolean => Math.abs(value) >= 1,
): ValueKind<number> {
  return {
    shown: "percent",
    read(cell) {
      const value = kind.read(cell);
      if (value !== undefined && isPercent(value)) throw notAFraction(cell.name, value);
      return value;
    },
  };
}

export const MEASURE: ValueKind<MeasureName> = {
  choices: MEASURE_NAMES,
  read: (cell) => measureName(spelt(cell, [...MEASURE_NAMES, "es", "var"])),
};

export const CONFIDENCE: ValueKind<number> = {
  shown: "percent",
  read: (cell) => LEVEL.read(cell.name, numberIn(cell)),
};

/** 1950 to 2200, as serial numbers. A year typed alone would otherwise be a day in 1905. */
const [FIRST_DAY, LAST_DAY] = [18_264, 109_575];

export const DATE: ValueKind<number> = {
  shown: "date",
  read({ name, grid, r, c }) {
    const value = grid.number(r, c);
    if (value >= FIRST_DAY && value <= LAST_DAY) return Math.floor(value);
    // One date alone cannot show whether its day or its month comes first.
    if (/^\d{4}([-/.])\d\d?\1\d\d?$/.test(String(grid.label(r, c))))
      return Math.floor(readDates(grid, c, [r]).serials[0]);
    throw grid.refusal(r, c, "not a whole date. Type one as 2024-12-31.", name);
  },
};

export const TEXT: ValueKind<string> = { read: ({ grid, r, c }) => String(grid.label(r, c)) };

/** A number, or the name of a column of the data. */
export const RATE = wordOr(TEXT, fraction(ANY_NUMBER));

export const MONEY: ValueKind<number> = { shown: "money", read: numberIn };
