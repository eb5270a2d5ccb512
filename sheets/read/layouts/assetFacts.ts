import { nameKey } from "../assets/names";
import { PROBABILITY, saysVariance } from "../cells/words";
import { monthsNamedInEnglish } from "../dates/dateText";
import { Refusal } from "../errors";
import { shareOf } from "../outline/cells";
import { having, type Outline } from "../outline/outline";
import { namePeriods } from "../outline/timeColumn";
import { typicalJump } from "../shape";
import { mention, say } from "../wording";
import type { Recogniser } from "./arbiter";
import { columnSample } from "./sample";
import { columnHeading, cornerOf, type Series } from "./series";
import { headingOver, namesAFact, saysVolatility } from "./volatilityColumn";

const MOST_ASSETS = 1000;
const MOST_FACTS = 12;
/** Fewer rows of gains could well be scenarios. */
const FEWEST_BY_NUMBERS = 6;

/** Expected returns and volatilities are above 0 and below 100%, and follow no path from row to row. */
function behaveAsFacts(columns: readonly number[][], names: readonly string[]): boolean {
  const areWords = shareOf(names, (name) => !/\d/.test(name) && !monthsNamedInEnglish(name).length) > 0.7;
  const isFact = (values: number[]): boolean =>
    shareOf(values, (value) => value >= 0 && value < 100) > 0.9 && typicalJump(values) > 0.08;
  return names.length >= FEWEST_BY_NUMBERS && areWords && columns.every(isFact);
}

/** The labels of the rows, unless they are those of periods. */
function namesOfRows(outline: Outline): string[] | undefined {
  const { grid, times, rows } = outline;
  if (!times.length) return [];
  if (times[0].kind !== "labelled") return undefined;
  const names = having(rows, "values").map((r) => String(grid.label(r, times[0].column)));
  return namePeriods(cornerOf(outline), names) ? undefined : names;
}

/** A row per asset, with its expected return and volatility. That is no history, and too little for a covariance. */
export const assetFacts: Recogniser<Series> = (outline) => {
  const { grid } = outline;
  const columns = having(outline.columns, "values");
  if (columns.length < 2 || columns.length > MOST_FACTS || grid.rows > MOST_ASSETS) return undefined;
  const names = namesOfRows(outline);
  if (!names) return undefined;
  const keys = new Set(names.map(nameKey));
  const own = columns.map((c) => columnHeading(outline, c) ?? "");
  if (own.some((heading) => PROBABILITY.isIn(heading) || keys.has(nameKey(heading)))) return undefined;

  const headings = columns.map((c) => headingOver(outline, c));
  const values = columns.map((c) => columnSample(outline, c));
  const hasRisk = headings.some(
    (heading, k) => (saysVolatility(heading) || saysVariance(heading)) && !values[k].some((value) => value < 0),
  );
  const byNumbers = behaveAsFacts(values, names);
  const isPlain = hasRisk && (byNumbers || shareOf(headings, namesAFact) > 0.5);
  if (!isPlain && !byNumbers) return undefined;
  return {
    as: "returns and volatilities, a row per asset",
    strength: isPlain ? "certain" : "conceivable",
    remedy: "add the assets' correlations beside them",
    read() {
      throw new Refusal(
        say`${mention(grid.argument)} has a row per asset with its volatility, so it is no history. A covariance needs the assets' correlations too: put them beside it, or select prices or returns with a row per period.`,
      );
    },
  };
};
