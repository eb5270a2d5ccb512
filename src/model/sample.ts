// From a history to the returns that a strategy sees:
// 1. Take returns from prices, or turn percentages into fractions; at the `frequency` asked for.
// 2. Keep the rows from `from` to `to`, and then the latest `window`.
import { takesGaps } from "../covariance/estimators";
import { completeRows, hasGaps, rowsWithinHistories } from "../history/gaps";
import { type History, spanOf, withRows } from "../history/history";
import { periodEnds } from "../history/returns";
import { badArgument, InputError, requireWhole } from "../input";
import { matrixOf, row } from "../linalg/matrix";
import { indicesWhere } from "../linalg/vector";
import type { Settings, Unit } from "./problem";

/** Which rows with a gap stay: for a `walk`, those outside an asset's own history; for `gaps`, all. Otherwise none. */
export type Keep = "walk" | "gaps" | undefined;

/** The steps at which a caller may look at the numbers, to refuse them or to remark on them. */
export interface Inspector<H extends History> {
  /** Gives the rows that can be used. */
  usablePrices(prices: H, keep: Keep): H;
  usableReturns(returns: H, keep: Keep): H;
  /** Where the settings do not say. */
  unitOf(returns: H): Unit;
  /** Sees all the returns that were taken from prices. */
  onReturnsTaken?(returns: H): void;
}

function usableReturns<H extends History>(returns: H, keep: Keep): H {
  const { values } = returns;
  if (!hasGaps(values)) return returns;
  if (keep !== "gaps") return withRows(returns, keep ? rowsWithinHistories(values) : completeRows(values));
  const live = indicesWhere(values.rows, (t) => !row(values, t).every(Number.isNaN));
  return withRows(
    returns,
    indicesWhere(values.rows, (t) => t >= live[0] && t <= live[live.length - 1]),
  );
}

/** Takes the numbers as they are. */
export const trusting = <H extends History>(): Inspector<H> => ({
  usablePrices: (prices, keep) => usableReturns(prices, keep && "walk"),
  usableReturns,
  unitOf: () => "fraction",
});

function endsOf({ values, dates }: History, { frequency = "all" }: Settings): number[] {
  if (frequency !== "all" && !dates)
    throw badArgument("frequency", ` "${frequency}" needs dates. Include the column of dates in data.`);
  return periodEnds(values.rows, { frequency, dates });
}

function fromPrices<H extends History>(prices: H, settings: Settings, keep: Keep): H {
  const { columns, data } = prices.values;
  const ends = endsOf(prices, settings);
  // In a walk, a history that ends inside a period closes it at its last price: the fall before a delisting counts.
  // To an estimate, that part of a period is a gap.
  const closeOf = (t: number, i: number): number => {
    let last = ends[t + 1];
    while (keep === "walk" && last > ends[t] + 1 && Number.isNaN(data[last * columns + i])) last--;
    return data[last * columns + i];
  };
  const growth = (t: number, i: number): number => closeOf(t, i) / data[ends[t] * columns + i];
  const values = matrixOf(Math.max(0, ends.length - 1), columns, (t, i) => growth(t, i) - 1);
  return { ...withRows(prices, ends.slice(1)), values };
}

function compounded<H extends History>(returns: H, settings: Settings, keep: Keep): H {
  const { rows, columns, data } = returns.values;
  const ends = endsOf(returns, settings);
  if (ends.length === rows) return returns;
  const values = matrixOf(ends.length, columns, (k, i) => {
    const first = k ? ends[k - 1] + 1 : 0;
    let growth = 1 + data[first * columns + i];
    // After its history ends, a holding is cash. To an estimate, a period with a gap is a gap.
    for (let t = first + 1; t <= ends[k]; t++)
      growth *= 1 + (keep === "walk" ? data[t * columns + i] || 0 : data[t * columns + i]);
    return growth - 1;
  });
  return { ...withRows(returns, ends), values };
}

/** "52 returns, from 2024-01-05 to 2024-12-27". */
export function extentOf(returns: History): string {
  const span = spanOf(returns);
  return `${returns.values.rows} returns${span ? `, from ${span.join(" to ")}` : ""}`;
}

function between<H extends History>(returns: H, { from = -Infinity, to = Infinity }: Settings): H {
  const { dates } = returns;
  if (from === -Infinity && to === Infinity) return returns;
  if (!dates)
    throw new InputError("The settings from and to need dates. Include the column of dates in data, or use window.");
  const rows = indicesWhere(dates.length, (t) => Math.floor(dates[t]) >= from && Math.floor(dates[t]) <= to);
  if (rows.length < 2)
    throw new InputError(
      `from and to leave ${rows.length} of the rows that the assets share: ${extentOf(returns)}. Widen them, or leave out an asset with a short history.`,
    );
  return withRows(returns, rows);
}

/** `gapsCostRows` says that an estimator which takes gaps would have had more. */
function latest<H extends History>(returns: H, window: number | undefined, gapsCostRows: boolean): H {
  const { rows, columns } = returns.values;
  if (window === undefined) return returns;
  if (requireWhole("window", window, 2) <= rows)
    return withRows(
      returns,
      indicesWhere(rows, (t) => t >= rows - window),
    );
  const otherwise = gapsCostRows && rows > columns ? ', or use the estimator "all-history"' : "";
  throw badArgument(
    "window",
    ` is ${window}, but the assets share only ${extentOf(returns)}. Shorten the window, or leave out an asset with a short history${otherwise}.`,
  );
}

function inFractions<H extends History>(returns: H, unit: Unit): H {
  const { values } = returns;
  return unit === "percent"
    ? { ...returns, values: { ...values, data: values.data.map((value) => value / 100) } }
    : returns;
}

export const regroups = ({ frequency = "all" }: Settings): boolean => frequency !== "all";

/** In fractions. A walk takes its own windows. `unit` is that of the history, and `past` is not cut to the window. */
export function sampleOf<H extends History>(
  { kind, history }: { kind: "prices" | "returns"; history: H },
  settings: Settings,
  isWalk: boolean,
  inspector: Inspector<H>,
): { returns: H; past: H; unit: Unit } {
  const { estimator, measure = "volatility" } = settings;
  const keep: Keep = isWalk ? "walk" : takesGaps(estimator) ? "gaps" : undefined;
  const gapsCostRows = !keep && measure === "volatility" && hasGaps(history.values);
  const windowed = (returns: H): H => (isWalk ? returns : latest(returns, settings.window, gapsCostRows));

  if (kind === "prices") {
    const all = fromPrices(inspector.usablePrices(history, keep), settings, keep);
    inspector.onReturnsTaken?.(all);
    const past = between(all, settings);
    return { returns: inspector.usableReturns(windowed(past), keep), past, unit: "fraction" };
  }
  // A longer period is dated by its last row, so `from` can cut only once the rows are compounded.
  const given = regroups(settings) ? history : between(history, settings);
  const unit = settings.units ?? inspector.unitOf(given);
  const usable = inspector.usableReturns(inFractions(given, unit), keep);
  const past = regroups(settings) ? between(compounded(usable, settings, keep), settings) : usable;
  return { returns: windowed(past), past, unit };
}
