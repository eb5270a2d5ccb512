// Returns that follow the row before are riskier over a year than their rows show. The textbook test of that flags a
// quarter of ordinary stocks, since a few wild rows decide it; these ask for a large effect, and for evidence that lasts.
import normalQuantile from "@stdlib/stats-base-dists-normal-quantile";
import { autocorrelationOf, movesOf } from "../../../src/history/smoothing";
import { NO_VOLATILITY } from "../../../src/history/statistics";
import { listAssets, short } from "../../../src/input";
import { column } from "../../../src/linalg/matrix";
import { dot, plus, sum, times, type Vector, zeros } from "../../../src/linalg/vector";
import { ranking } from "../../../src/measures/ranking";
import type { Finding, Findings } from "../findings";
import type { Table } from "../history/table";

/** The least autocorrelation that matters, in one asset and in a mix of daily returns. */
const [OF_AN_ASSET, OF_A_MIX] = [0.25, 0.15];
const LEAST_SCORE = 3;
/** The chance that any of a table's assets is doubted for nothing. */
const FALSE_ALARMS = 0.005;

/** Ties share their mean rank. */
function ranksOf(values: Vector): Vector {
  const [order, ranks] = [ranking(values), zeros(values.length)];
  for (let from = 0, to = 0; from < order.length; from = to) {
    while (to < order.length && values[order[to]] === values[order[from]]) to++;
    for (let k = from; k < to; k++) ranks[order[k]] = (from + to) / 2;
  }
  return ranks;
}

function isSmoothed(series: Vector, assets: number): boolean {
  const known = series.filter((value) => !Number.isNaN(value));
  const ofRanks = autocorrelationOf(movesOf(ranksOf(known)));
  const least = Math.max(LEAST_SCORE, normalQuantile(1 - FALSE_ALARMS / assets, 0, 1));
  return ofRanks > OF_AN_ASSET && ofRanks * Math.sqrt(known.length) > least;
}

function followsItself(moves: Vector): boolean {
  const products = times(moves.subarray(1), moves.subarray(0, -1));
  return autocorrelationOf(moves) > OF_A_MIX && sum(products) > LEAST_SCORE * Math.sqrt(dot(products, products));
}

export interface HiddenRiskRemedies {
  forAsset: string;
  /** Absent where the rows are not daily, or the remedy has been taken. */
  forDays?: string;
  /** Whether the analyst has checked a warning. */
  isAccepted?(finding: Finding): boolean;
}

/** Of the `columns` of a table of returns, in one pass. Only an asset that is already doubted is sorted. */
export function warnOfHiddenRisk(
  { values, assets, argument, findings, probabilities }: Table,
  columns: readonly number[],
  { forAsset, forDays, isAccepted }: HiddenRiskRemedies,
): void {
  if (probabilities) return;
  // A cash rate follows the row before too, and has its own warning.
  const isNoInvestment = (i: number): boolean =>
    findings.all.some(
      (one) => one.fact?.kind === "no investment" && one.fact.asset === String(assets.label(i)) && !isAccepted?.(one),
    );
  const mix = zeros(values.rows);
  const smoothed = new Map<number, number>();
  for (const i of columns) {
    const series = column(values, i);
    const moves = movesOf(series);
    const [size, echo] = [Math.sqrt(dot(moves, moves)), autocorrelationOf(moves)];
    if (size <= NO_VOLATILITY) continue;
    if (echo > OF_AN_ASSET && !isNoInvestment(i) && isSmoothed(series, values.columns)) smoothed.set(i, echo);
    plus(mix, 1 / size, moves, mix);
  }
  if (smoothed.size) {
    const most = `${smoothed.size > 1 ? "up to " : ""}${short(Math.max(...smoothed.values()), 2)}`;
    findings.warn(
      argument,
      `the returns of ${listAssets(assets.names, [...smoothed.keys()])} follow the row before (autocorrelation ${most}), as appraised or stale prices do, so their risk is understated. ${forAsset}.`,
    );
  }
  if (forDays && followsItself(mix))
    findings.warn(
      argument,
      `a mix of these daily returns follows the day before (autocorrelation ${short(autocorrelationOf(mix), 2)}), as when markets close at different hours, so its risk is understated. ${forDays}.`,
    );
}

/** The estimate falls short of the variance by about (lags + 1) / rows. */
const LEAST_ROWS_PER_LAG = 5;

export function warnOfManyLags(argument: string, lags: number, rows: number, findings: Findings): void {
  if (rows >= LEAST_ROWS_PER_LAG * (lags + 1)) return;
  findings.warn(
    argument,
    `${lags} lags are many for ${rows} rows, so newey-west understates the risk. Lower lags, or use ${LEAST_ROWS_PER_LAG * (lags + 1)} rows or more.`,
  );
}
