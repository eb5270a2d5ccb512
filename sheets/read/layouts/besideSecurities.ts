// The other columns of a download: more facts about its security, or assets in their own right.
import { nameKey } from "../assets/names";
import type { Label } from "../cells/grid";
import { fold, Phrases } from "../cells/words";
import { Refusal } from "../errors";
import type { Findings } from "../findings";
import { shareOf } from "../outline/cells";
import { having, type Outline } from "../outline/outline";
import { isPriceLike, typicalDistance, typicalJump } from "../shape";
import { mention, say } from "../wording";
import { AVERAGE, straying } from "./derived";
import { bareField, fieldHeadings, isFieldName } from "./fields";
import { columnSample } from "./sample";
import { type Grouping, type Security, spreadLabels } from "./securities";
import { blocksOf, columnName } from "./series";

const INDICATOR = new Phrases(
  "ma, sma, ema, wma, typical, band, upper, lower, prev, previous, cap, capitalisation, capitalization",
);

export interface Taken {
  column: number;
  name?: Label;
}

/** Whether a column is a price that goes its own way, unlike a turnover, a market value or a moving average. */
function isOtherPrice(values: number[], heading: Label, closes: readonly number[][]): boolean {
  const words = fold(heading).replace(/\d+/g, " ");
  const saysDerived = fieldHeadings(heading).length > 0 || AVERAGE.isIn(words) || INDICATOR.isIn(words);
  const follows = (close: number[]): boolean =>
    straying(values, close) < 0.1 || (saysDerived && typicalDistance(values, close) < 0.3);
  return isPriceLike(values) && typicalJump(values) > 0 && !closes.some(follows);
}

/** An adjusted close is the close times a factor that changes only now and then. */
function mayBeAdjusted(values: number[], close: number[]): boolean {
  const ratios = values.map((value, t) => value / close[t]).filter((ratio) => ratio > 0 && ratio < Infinity);
  const changes = Math.max(...ratios) > 1.002 * Math.min(...ratios);
  return straying(values, close) < 0.05 && typicalDistance(values, close) < 3 && changes;
}

/** A price that keeps within each day's range is that security's, whatever its heading. */
function liesInRange(outline: Outline, values: readonly number[], { columns }: Security): boolean {
  const [low, high] = ["low", "high"].map((side) => columns.find(({ field }) => field === side));
  if (!low || !high) return false;
  const [lows, highs] = [columnSample(outline, low.column), columnSample(outline, high.column)];
  const days = [...values.keys()].filter((t) => values[t] > 0 && lows[t] > 0 && highs[t] > 0);
  return shareOf(days, (t) => values[t] >= lows[t] && values[t] <= highs[t]) >= 0.95;
}

/** The columns, apart from those `used` by the securities, that are assets. */
export function otherAssets(
  outline: Outline,
  { rows, proven }: Grouping,
  used: ReadonlySet<number>,
  closeColumns: readonly number[],
  findings: Findings,
): Taken[] {
  const { grid } = outline;
  const tickers = rows.tickers === undefined ? [] : spreadLabels(outline, rows.tickers);
  const provenTickers = new Set(proven.map(({ ticker }) => nameKey(ticker ?? "")));
  const headingsNameThem = proven.every(({ owner }) => owner);
  const blocks = blocksOf(outline);
  const closes = closeColumns.map((c) => columnSample(outline, c));

  const isAsset = (column: number, heading: Label, ownTicker: boolean): boolean => {
    const values = columnSample(outline, column);
    const ownDates = !blocks.some(({ columns }) => columns.includes(column) && columns.some((c) => used.has(c)));
    const inRange = proven.some((security) => liesInRange(outline, values, security));
    if (ownDates || (ownTicker && !inRange && isPriceLike(values))) return true;
    const namesSecurity = proven.some(({ owner }) => owner && ` ${fold(heading)} `.includes(` ${owner} `));
    const isItsField = fieldHeadings(heading).some(({ owner }) => proven.some((security) => security.owner === owner));
    if (isItsField || bareField(heading)) return false;
    if (!inRange && headingsNameThem && !namesSecurity && !fieldHeadings(heading).length) return true;
    const [name, place] = [columnName(outline, column), grid.place(undefined, column)];
    if (closes.some((close) => mayBeAdjusted(values, close)))
      findings.warn(
        place,
        say`${name} was left out, but moves like an adjusted close. If it is one, head it "Adj Close".`,
      );
    if (inRange || !isOtherPrice(values, heading, closes)) return false;
    if (headingsNameThem) return true;
    throw new Refusal(
      say`${mention(grid.argument)}: ${name} could be another asset, or one more field of the security beside it. Select only the dates and each asset's close.`,
      place,
    );
  };

  return having(outline.columns, "values").flatMap((column): Taken[] => {
    const [heading, ticker] = [grid.labelIfAny(rows.fields, column), tickers[column]];
    const ownTicker = ticker !== undefined && !provenTickers.has(nameKey(ticker));
    if (used.has(column) || !isAsset(column, heading ?? "", ownTicker)) return [];
    return [{ column, name: ownTicker && (heading === undefined || isFieldName(heading)) ? ticker : heading }];
  });
}
