import { badArgument, requireOneOf } from "../input";
import { type Matrix, type MatrixLike, matrixOf, toMatrix } from "../linalg/matrix";
import { indicesWhere } from "../linalg/vector";
import { FREQUENCIES, type Frequency, periodOf } from "./calendar";
import { completeRows, type GappedLike, rowsWithinHistories, toGapped } from "./gaps";

export const RETURN_TYPES = ["simple", "log"] as const;
export const GAP_RULES = ["drop", "keep"] as const;

export interface ReturnOptions {
  /** Other than `all` (the default), it needs `dates`, and takes the last row of each period. */
  frequency?: Frequency;
  type?: (typeof RETURN_TYPES)[number];
  /** Ascending spreadsheet serial numbers, one per row. */
  dates?: ArrayLike<number>;
  /**
   * Lets NaN or null stand for a missing price. `drop` leaves out its row. `keep` does so only inside a history, and
   * gives NaN before an asset's first price and after its last.
   */
  gaps?: (typeof GAP_RULES)[number];
}

/** The last row of each period. */
export function periodEnds(
  rows: number,
  { frequency = "all", dates }: Pick<ReturnOptions, "frequency" | "dates">,
): number[] {
  if (frequency === "all") return indicesWhere(rows, () => true);
  if (dates?.length !== rows)
    throw badArgument(
      "frequency",
      ` "${frequency}" needs dates, one for each row of prices. Give them, or use "all".`,
      {
        kind: "needs dates",
        frequency,
      },
    );
  return indicesWhere(
    rows,
    (t) => t === rows - 1 || periodOf(dates[t], frequency) !== periodOf(dates[t + 1], frequency),
  );
}

/** One for each of `rows` returns, from their own dates or from those of the prices behind them. */
export function datesOfReturns(dates: number[], rows: number, frequency?: Frequency): number[] | undefined {
  if (dates.length === rows) return dates;
  const ends = periodEnds(dates.length, { frequency, dates }).slice(1);
  return ends.length === rows ? ends.map((t) => dates[t]) : undefined;
}

function pricedRows(prices: Matrix, { gaps }: ReturnOptions): number[] {
  if (gaps === undefined) return indicesWhere(prices.rows, () => true);
  return requireOneOf("gaps", gaps, GAP_RULES) === "keep" ? rowsWithinHistories(prices) : completeRows(prices);
}

/** Returns from positive prices given oldest first, and the row of prices at which each period ends. */
export function periodReturns(prices: GappedLike, options: ReturnOptions = {}): { returns: Matrix; ends: number[] } {
  const table = options.gaps ? toGapped("prices", prices) : toMatrix("prices", prices as MatrixLike);
  const { rows, columns, data } = table;
  const frequency = requireOneOf("frequency", options.frequency ?? "all", FREQUENCIES);
  const log = requireOneOf("type", options.type ?? "simple", RETURN_TYPES) === "log";
  const bad = data.findIndex((price) => price <= 0);
  if (bad >= 0)
    throw badArgument(
      "prices",
      ` row ${Math.floor(bad / columns) + 1}, column ${(bad % columns) + 1} is not positive.`,
    );

  const [priced, given] = [pricedRows(table, options), options.dates];
  const dates = given?.length === rows ? priced.map((t) => given[t]) : undefined;
  const kept = periodEnds(priced.length, { frequency, dates }).map((k) => priced[k]);
  if (kept.length < 2)
    throw badArgument(
      "prices",
      ` needs at least 2 complete ${frequency === "all" ? "rows" : `${frequency} periods`}, but has ${kept.length}.`,
    );
  const returns = matrixOf(kept.length - 1, columns, (t, i) => {
    const growth = data[kept[t + 1] * columns + i] / data[kept[t] * columns + i];
    return log ? Math.log(growth) : growth - 1;
  });
  return { returns, ends: kept.slice(1) };
}

/** Compounding needs fractions: a return below −100% means percentages. */
export function requireFractions({ columns, data }: Matrix): void {
  const bad = data.findIndex((value) => value < -1);
  if (bad < 0) return;
  throw badArgument(
    "returns",
    ` row ${Math.floor(bad / columns) + 1} has ${data[bad]}, a loss of more than 100%. If these are percent returns, divide them by 100.`,
  );
}
