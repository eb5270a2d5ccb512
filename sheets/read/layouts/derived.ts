// Columns that only say more about a price beside them: its change, market value, volume or average.
import { median } from "../../../src/linalg/vector";
import type { Label } from "../cells/grid";
import { fold, Phrases, RETURN } from "../cells/words";
import type { Content } from "../outline/content";
import { having, headingsOf, type Outline } from "../outline/outline";
import { isPriceLike, typicalDistance, typicalJump, typicalSize } from "../shape";
import { CLOSES, type Field, type FieldHeading, fieldHeadings } from "./fields";
import type { Block } from "./series";

/** This many rows are looked at, at each end of the history. */
const RUN = 30;
/** A column is compared with this many prices on each side of it. */
const REACH = 12;
/** Rounding leaves a change this far from its price's, as a share of its size. Another series is about 1 away. */
const ROUNDING = 0.15;
/** No asset's price is this many times another's that it moves with. */
const FEWEST_SHARES = 1e5;
export const AVERAGE = new Phrases(
  "average, avg, mean, mid, médio, medio, promedio, moyen, durchschnitt, средняя, 平均",
);

interface Column {
  index: number;
  heading: Label;
  /** The ways to take its heading as a field. */
  ways: FieldHeading[];
  values: number[];
  size: number;
  isPrice: boolean;
}

/** How closely a column moves with a close: 0 for a multiple of it, about 1 or more for another asset. */
export function straying(values: readonly number[], close: readonly number[]): number {
  return typicalJump(values.map((value, t) => value / close[t])) / typicalJump(close);
}

/** Which change of a price the values are, with the rows in either order of time. */
function changeIn({ values, size }: Column, { values: prices }: Column): "difference" | "ratio" | undefined {
  const missBy = (change: (now: number, before: number) => number): number => {
    const misses = [-1, 1].map((step) =>
      values.map((value, t) => Math.abs((value || NaN) - change(prices[t], prices[t + step]))).filter(Number.isFinite),
    );
    return Math.min(...misses.map((some) => (some.length < 4 ? Infinity : median(some))));
  };
  const asDifference = missBy((now, before) => now - before);
  const asRatio = Math.min(...[1, 100].map((unit) => missBy((now, before) => unit * (now / before - 1))));
  if (!(Math.min(asDifference, asRatio) < ROUNDING * size)) return undefined;
  return asDifference < asRatio ? "difference" : "ratio";
}

const isBareClose = ({ ways }: Column): boolean => ways.some(({ field, owner }) => !owner && CLOSES.includes(field));

/** Whether the heading is such a field, of no security or of the price's. */
function saysField({ ways }: Column, price: Column, fields: readonly Field[]): boolean {
  const isOwn = (owner: string): boolean => !owner || ` ${fold(price.heading)} `.includes(` ${owner} `);
  return ways.some(({ field, owner }) => fields.includes(field) && isOwn(owner));
}

/** For a column that is no change. The numbers must bear out whatever its heading says. */
function isSizeOrAverage(column: Column, price: Column): boolean {
  const { heading, values, isPrice } = column;
  const times = column.size / price.size;
  const ofDownload = isBareClose(price);
  if (values.some((value) => value < 0)) return false;
  if (!isPrice)
    return ofDownload && typicalJump(values) > 0 && (times > 100 || saysField(column, price, ["volume", "other"]));
  if (times > FEWEST_SHARES && straying(values, price.values) < 0.3) return true;
  if (ofDownload && times > 100 && saysField(column, price, ["volume"])) return true;
  // A period's average is within a move or so of its close. An index called Mid drifts away from one called Value.
  if (!saysField(column, price, ["other"]))
    return ofDownload && AVERAGE.is(heading) && typicalDistance(values, price.values) < 1.5 * typicalJump(price.values);
  return times > FEWEST_SHARES || straying(values, price.values) < 0.5 || typicalDistance(values, price.values) < 0.03;
}

function derivedAmong(columns: readonly Column[], content: Content): Set<number> {
  const derived = new Set<number>();
  columns.forEach((price, k) => {
    if (!price.isPrice || derived.has(price.index)) return;
    const near = columns.slice(Math.max(0, k - REACH), k + REACH + 1).filter((column) => column !== price);
    const changes = near.flatMap((column) => {
      const form = column.isPrice ? undefined : changeIn(column, price);
      return form ? [{ column, form }] : [];
    });
    // Named prices with only their returns beside them are two histories, of which the user may want either.
    const areFields =
      isBareClose(price) ||
      changes.some(
        ({ column, form }) =>
          !RETURN.isIn(column.heading) && (form === "difference" || saysField(column, price, ["change"])),
      );
    if (content !== "prices" && !(areFields && changes.length)) return;
    const fields = areFields ? changes.map(({ column }) => column) : [];
    const all = [price, ...fields, ...near.filter((column) => isSizeOrAverage(column, price))];
    // Where returns are wanted, the change in percent stands for the security.
    const taken = (content !== "prices" && changes.find(({ form }) => form === "ratio")?.column) || price;
    for (const { index } of all.filter((column) => column !== taken)) derived.add(index);
  });
  return derived;
}

/** The blocks without such columns, for a table that has too few fields to be known as a download. */
export function withoutDerived(outline: Outline, blocks: readonly Block[]): Block[] {
  const { grid, content } = outline;
  const periods = having(outline.rows, "values");
  const rows = periods.length > 2 * RUN ? [...periods.slice(0, RUN), ...periods.slice(-RUN)] : periods;
  const examine = (index: number): Column => {
    const values = rows.map((r) => grid.number(r, index) || NaN);
    const [heading = ""] = headingsOf(outline, index);
    const ways = fieldHeadings(heading);
    return { index, heading, ways, values, size: typicalSize(values), isPrice: isPriceLike(values) };
  };
  return blocks.map((block) => {
    const derived = derivedAmong(block.columns.map(examine), content);
    return { ...block, columns: block.columns.filter((c) => !derived.has(c)) };
  });
}
