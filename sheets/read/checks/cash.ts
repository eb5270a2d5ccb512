// A cash rate among returns, which would take most of the weight.
import { calendarOf, gapsOf } from "../../../src/history/spacing";
import { median, sum } from "../../../src/linalg/vector";
import { Phrases } from "../cells/words";
import { placeOf, type Table } from "../history/table";
import { unitOfColumns } from "../judge/unit";
import { shareOf } from "../outline/cells";
import { type Profile, seriesOf } from "./profile";

const CASH = new Phrases(
  `cash, bill, bills, tbill, tbills, rf, rfr, risk free, riskfree, money market, deposit, deposits, libor, euribor, sofr,
  sonia, estr, eonia, fed funds, cdi, selic, geldmarkt, tagesgeld, monétaire, 无风险, 现金, 現金`,
);
/** As a share of a risky asset's restlessness: where the numbers alone speak, and where the heading does too. */
const CALM = { unnamed: 0.05, named: 0.25 };
/** A year's volatility. Bills stay below it, and funds of one to three years' bonds above. */
const NO_RISK = 0.006;

/** The typical change from row to row. */
const restlessnessOf = (values: readonly number[]): number => median(gapsOf(values).map(Math.abs));

const hasSteadySign = (values: readonly number[]): boolean => shareOf(values, (value) => value < 0) <= 0.1;

function deviationOf(values: readonly number[]): number {
  const mean = sum(values) / values.length;
  return Math.sqrt(sum(values.map((value) => (value - mean) ** 2)) / values.length);
}

/** `annual` turns a row's deviation into a fraction a year. */
function behavesAsRate(series: readonly number[], annual: number): boolean {
  const deviation = deviationOf(series);
  // A rate stays near its last value, even below 0. A return does not.
  const persists = restlessnessOf(series) < 0.3 * deviation && shareOf(series, (value) => value === 0) < 0.5;
  return hasSteadySign(series) || persists || deviation * annual < NO_RISK;
}

export function warnOfCash(table: Table, profiles: readonly Profile[]): void {
  if (table.values.rows < 6) return;
  const restlessness = profiles.map(({ sample }) => restlessnessOf(sample));
  const risky = restlessness.filter((_, k) => profiles[k].negativeAt >= 0).sort((a, b) => a - b);
  // The upper of two middle ones, as the lower may be the cash.
  const typical = risky[Math.floor(risky.length / 2)];
  const annual = Math.sqrt(calendarOf(table.dates)?.perYear ?? NaN) / (unitOfColumns(profiles) === "percent" ? 100 : 1);
  profiles.forEach(({ asset, name, size, negativeAt }, k) => {
    const calm = restlessness[k] / typical;
    if (!size || !(calm < CALM.named)) return;
    const series = seriesOf(table, asset).filter((value) => !Number.isNaN(value));
    if (!CASH.isIn(name) && !(calm < CALM.unnamed && behavesAsRate(series, annual))) return;
    table.findings.warn(
      placeOf(table, asset),
      `${name} ${negativeAt < 0 ? "is never negative and " : ""}has almost no risk, like a cash rate, so it would take nearly all the weight. If it is one, give it a budget of 0.`,
      { fact: { kind: "no investment", asset: name, looksLike: "cash" } },
    );
  });
}
