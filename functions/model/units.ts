// Whether the model's returns are fractions or percentages.
import { PERCENT, profilesOf, seriesOf, spacingOfGap, type Table, typicalGap, WILDEST } from "../../sheets/read";
import { InputError, short } from "../../src/input";
import { indicesWhere, median } from "../../src/linalg/vector";
import type { Settings } from "./settings";

/** Few portfolios are of assets with a volatility above 100% a year, but bonds' returns in percent look so. */
const DOUBTFUL = 1;

export function inFractions(table: Table, { units }: Settings): Table {
  const { values, findings } = table;
  const typical = median(
    profilesOf(
      table,
      indicesWhere(values.columns, () => true),
    ).map(({ size }) => size),
  );
  // Prices given as returns must reach the check that says so, at their own size.
  const looksLikePercent = typical > PERCENT && values.data.some((value) => value < 0);
  if (units ? units === "fraction" : !looksLikePercent) return table;
  if (!units)
    findings.note("data", "read as returns in percent, from their size. The setting units can say otherwise.");
  return { ...table, values: { ...values, data: values.data.map((value) => value / 100) } };
}

function rootMeanSquare(series: readonly number[]): number {
  const known = series.filter((value) => !Number.isNaN(value));
  return Math.sqrt(known.reduce((total, value) => total + value * value, 0) / known.length);
}

/** For where the unit matters. Calm assets' percentages are small enough to pass for fractions, until annualised. */
export function checkUnit(table: Table, settings: Settings): void {
  if (settings.units) return;
  // With no dates, yearly rows are the assumption that doubts least.
  const perYear = spacingOfGap(typicalGap(table.dates ?? []))?.perYear ?? settings["periods per year"] ?? 1;
  const annual = indicesWhere(table.values.columns, () => true).map(
    (i) => rootMeanSquare(seriesOf(table, i)) * Math.sqrt(perYear),
  );
  const text = `read as fractions, the assets typically have a volatility of ${short(100 * median(annual), 3)}% a year. Add the setting units: "percent" or "fraction".`;
  if (Math.min(...annual) > WILDEST) throw new InputError(`data: ${text}`);
  if (median(annual) > DOUBTFUL) table.findings.warn("data", text);
}
