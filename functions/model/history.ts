// From the table in the model's `data` to the returns that a strategy sees:
// 1. Keep the columns that are needed, so that no other is checked or costs a row.
// 2. Take returns from prices, or turn percentages into fractions; at the `frequency` asked for.
// 3. Keep the rows from `from` to `to`.
import {
  Assets,
  checkCarriedForward,
  checkUnit,
  completePrices,
  completeReturns,
  Findings,
  orKeepGaps,
  refuseGapsInside,
  refuseProbabilities,
  requirePeriodsPerYear,
  type ReturnRules,
  rulesForEstimator,
  rulesForMeasure,
  type Table,
  unitOfHistory,
  USE_ALL_HISTORY,
  warnOfSkippedPeriod,
  withAssets,
} from "../../sheets/read";
import { DEFAULT_ESTIMATOR } from "../../src/covariance/estimators";
import { completeRows } from "../../src/history/gaps";
import { periodName, withRows } from "../../src/history/history";
import { periodEnds } from "../../src/history/returns";
import { calendarOf } from "../../src/history/spacing";
import { InputError } from "../../src/input";
import { matrixOf } from "../../src/linalg/matrix";
import { indicesWhere } from "../../src/linalg/vector";
import type { Settings } from "./settings";
import type { Universe } from "./universe";

export interface Purpose {
  /** For a walk, in which values compound and assets may enter late or end early. */
  walk?: boolean;
  /** Where a volatility is shown, or aimed at. */
  unitMatters?: boolean;
}

/** `needed` counts among the universe's assets. */
export function ofAssets(table: Table, { assets, places }: Universe, needed: readonly number[]): Table {
  const columns = needed.map((i) => places[i]);
  return {
    ...withAssets(table, columns),
    assets: Assets.of(table.argument, needed.length, { names: needed.map((i) => assets.label(i)) }),
  };
}

function endsOf({ values, dates }: Table, { frequency = "all" }: Settings): number[] {
  if (frequency !== "all" && !dates)
    throw new InputError(`frequency "${frequency}" needs dates. Include the column of dates in data.`);
  return periodEnds(values.rows, { frequency, dates });
}

function fromPrices(given: Table, settings: Settings, { keep }: ReturnRules): Table {
  const prices = completePrices(given, keep === "gaps" ? "ends" : keep);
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
  const returns = { ...withRows(prices, ends.slice(1)), values };
  checkCarriedForward(returns);
  return returns;
}

function compounded(table: Table, settings: Settings, { keep }: ReturnRules): Table {
  const { rows, columns, data } = table.values;
  const ends = endsOf(table, settings);
  if (ends.length === rows) return table;
  const values = matrixOf(ends.length, columns, (k, i) => {
    const first = k ? ends[k - 1] + 1 : 0;
    let growth = 1 + data[first * columns + i];
    // After its history ends, a holding is cash. To an estimate, a period with a gap is a gap.
    for (let t = first + 1; t <= ends[k]; t++)
      growth *= 1 + (keep === "walk" ? data[t * columns + i] || 0 : data[t * columns + i]);
    return growth - 1;
  });
  return { ...withRows(table, ends), values };
}

function extentOf(table: Table): string {
  const { rows } = table.values;
  return `${rows} returns${table.stamps && rows ? `, from ${periodName(table, 0)} to ${periodName(table, rows - 1)}` : ""}`;
}

function between(table: Table, { from = -Infinity, to = Infinity }: Settings): Table {
  const { dates } = table;
  if (from === -Infinity && to === Infinity) return table;
  if (!dates)
    throw new InputError("The settings from and to need dates. Include the column of dates in data, or use window.");
  const rows = indicesWhere(dates.length, (t) => Math.floor(dates[t]) >= from && Math.floor(dates[t]) <= to);
  if (rows.length < 2)
    throw new InputError(
      `from and to leave ${rows.length} of the rows that the assets share: ${extentOf(table)}. Widen them, or leave out an asset with a short history.`,
    );
  return withRows(table, rows);
}

function latest(table: Table, window: number | undefined): Table {
  const { rows } = table.values;
  if (window === undefined) return table;
  const otherwise = table.source.unusual.size ? orKeepGaps(table, rows, table.values.columns) : "";
  if (window > rows)
    throw new InputError(
      `window is ${window}, but the assets share only ${extentOf(table)}. Shorten the window, or leave out an asset with a short history${otherwise}.`,
    );
  return withRows(
    table,
    indicesWhere(rows, (t) => t >= rows - window),
  );
}

/** The checks on returns, for those taken from prices. Their notes would only repeat those on the prices. */
function warnOfReturns(returns: Table, { keep }: ReturnRules): Table {
  const findings = new Findings();
  const checked = completeReturns({ ...returns, findings }, { keep });
  returns.findings.all.push(...findings.all.filter(({ level }) => level === "warning"));
  return { ...checked, findings: returns.findings };
}

/** What the settings ask of the rows. Those that need an order refuse probabilities. */
function rulesFor(table: Table, settings: Settings, { walk = false }: Purpose): ReturnRules {
  const { estimator = DEFAULT_ESTIMATOR, measure = "volatility", frequency = "all", window } = settings;
  if (window !== undefined) refuseProbabilities(table, "window needs rows in order", "remove that setting");
  if (frequency !== "all") refuseProbabilities(table, "frequency needs rows in order", "remove that setting");
  const [ofEstimator, ofMeasure] = [rulesForEstimator(table, estimator), rulesForMeasure(table, measure)];
  return {
    inOrder: walk || window !== undefined || ofEstimator.inOrder || ofMeasure.inOrder,
    path: ofMeasure.path,
    keep: walk ? "walk" : ofEstimator.keep,
    compounding: walk || frequency !== "all",
  };
}

/** The complete rows of `table`, from the first complete row of `periods` to the last, whatever their frequency. */
function rowsBehind(table: Table, periods: Table): Table {
  const used = completeRows(periods.values).map((t) => periods.kept[t]);
  return withRows(
    table,
    completeRows(table.values).filter((t) => table.kept[t] >= used[0] && table.kept[t] <= used[used.length - 1]),
  );
}

function inFractions(table: Table, { units }: Settings): Table {
  const { values, findings } = table;
  if ((units ?? unitOfHistory(table)) === "fraction") return table;
  if (!units)
    findings.note("data", "read as returns in percent, from their size. The setting units can say otherwise.");
  return { ...table, values: { ...values, data: values.data.map((value) => value / 100) } };
}

function fromReturns(table: Table, settings: Settings, rules: ReturnRules, { walk, unitMatters }: Purpose): Table {
  const regroups = (settings.frequency ?? "all") !== "all";
  const given = inFractions(regroups ? table : between(table, settings), settings);
  // A gap before the window is not on the path.
  const complete = completeReturns(given, { ...rules, path: false });
  if (!settings.units && (unitMatters || rules.compounding)) checkUnit(complete, settings["periods per year"]);
  const periods = regroups ? between(compounded(complete, settings, rules), settings) : complete;
  const returns = latest(periods, walk ? undefined : settings.window);
  if (rules.path) {
    const path = rowsBehind(complete, returns);
    if (!walk) refuseGapsInside(given, path, complete.held, "drawdown");
    warnOfSkippedPeriod(path);
  }
  return returns;
}

/** A walk takes its own windows. */
export function returnsOf(given: Table, kind: "prices" | "returns", settings: Settings, purpose: Purpose): Table {
  const rules = rulesFor(given, settings, purpose);
  const window = purpose.walk ? undefined : settings.window;
  const estimates = !rules.keep && (settings.measure ?? "volatility") === "volatility";
  const table = estimates ? { ...given, gapRemedy: USE_ALL_HISTORY } : given;
  const returns =
    kind === "prices"
      ? warnOfReturns(latest(between(fromPrices(table, settings, rules), settings), window), rules)
      : fromReturns(table, settings, rules, purpose);
  table.findings.note("data", `the result rests on ${extentOf(returns)}.`);
  return returns;
}

/** Undefined where neither the setting nor the dates tell. */
export function periodsPerYearOf(table: Table, settings: Settings): number | undefined {
  const [given, dates] = [settings["periods per year"], table.dates ?? []];
  if (given !== undefined) {
    requirePeriodsPerYear(table, given, "periods per year");
    return given;
  }
  const calendar = calendarOf(dates);
  if (calendar)
    table.findings.note("data", `the returns are ${calendar.name}, so a year has ${calendar.perYear} periods.`);
  return calendar?.perYear;
}
