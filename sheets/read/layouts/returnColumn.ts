// Which of the columns beside a block of correlations holds the expected returns, and in what unit.
import { maxAbs, type Vector } from "../../../src/linalg/vector";
import { Phrases, RETURN } from "../cells/words";
import type { Place } from "../findings";
import type { Outline } from "../outline/outline";
import type { Wording } from "../wording";
import { columnName } from "./series";
import { headingOver, OTHER_FACT } from "./volatilityColumn";

const NO_FORECAST = new Phrases("excess, yield, historic, historical, past, trailing, realised, realized, ytd");
const ARITHMETIC = new Phrases("arithmetic, arith");
const COMPOUND = new Phrases("compound, compounded, geometric, geo, geom, cagr");
/** Beside volatilities in percent, a return above this is in percent too. */
const MOST_AS_FRACTION = 0.25;

export interface AssumedReturns {
  /** As fractions; NaN where a cell has no number. */
  values: Vector;
  column: number;
  name: Wording;
  place: Place;
  isCompound: boolean;
}

/** The columns that could be meant. Of several, an arithmetic one is preferred. */
export function returnsAmong(
  outline: Outline,
  rows: readonly number[],
  extras: readonly number[],
  besidePercent: boolean,
): AssumedReturns[] {
  const { grid } = outline;
  const says = (words: Phrases, c: number): boolean => words.isIn(headingOver(outline, c));
  const all = extras.filter(
    (c) =>
      [RETURN, ARITHMETIC, COMPOUND].some((words) => says(words, c)) && !says(OTHER_FACT, c) && !says(NO_FORECAST, c),
  );
  const ranked = [all.filter((c) => says(ARITHMETIC, c)), all.filter((c) => !says(COMPOUND, c))];
  return (ranked.find((columns) => columns.length) ?? all).map((column) => {
    const given = Float64Array.from(rows, (r) => (grid.kind(r, column) === "blank" ? NaN : grid.number(r, column)));
    const largest = maxAbs(given.filter(Number.isFinite));
    const typedAsPercent = rows.some((r) => String(grid.cell(r, column)).includes("%"));
    const inPercent = !typedAsPercent && largest >= (besidePercent ? MOST_AS_FRACTION : 1);
    return {
      values: given.map((value) => (inPercent ? value / 100 : value)),
      column,
      name: columnName(outline, column),
      place: grid.place(undefined, column),
      isCompound: says(COMPOUND, column) && !says(ARITHMETIC, column),
    };
  });
}
