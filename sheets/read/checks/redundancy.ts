// A column that is no asset to choose among, but a portfolio of the others.
import { listOf } from "../../../src/input";
import { firstBadPivot, solveAll } from "../../../src/linalg/cholesky";
import { columnMeans, type Matrix, matrixOf } from "../../../src/linalg/matrix";
import { diagonal, entry, gram, submatrix, type Symmetric } from "../../../src/linalg/symmetric";
import { dot, indicesWhere, scaled, sum, vectorOf, zeros } from "../../../src/linalg/vector";
import { Phrases, TOTAL } from "../cells/words";
import type { Fact } from "../findings";
import { placeOf, type Table } from "../history/table";
import { unitOfHistory } from "../judge/unit";

/** A mix leaves less than this share of its variance unexplained; rounding the cells leaves some. */
const UNEXPLAINED = 1e-3;
/** Rows beyond one per asset: an exact mix shows in any of them, and all would cost as much as the covariance. */
const SPARE_ROWS = 40;

/** Rebalancing now and then leaves up to this share. Like funds leave as little, so the heading must speak too. */
const DRIFT = 0.05;
const PORTFOLIO = new Phrases(
  "portfolio, portfolios, port, basket, strategy, composite, portefeuille, depot, cartera, carteira, portafoglio, 组合, ポートフォリオ",
);

const scatterOf = (sample: Matrix): Symmetric => gram(sample, zeros(sample.rows).fill(1), columnMeans(sample));

/** The smallest eigenvalue of a sample falls short of the truth by this factor (Marchenko and Pastur). */
const toleranceFor = (columns: number, rows: number): number => UNEXPLAINED * (1 - Math.sqrt(columns / rows)) ** 2;

/** The first columns that depend on each other, with the likeliest mix of the rest first. */
function dependentColumns(cov: Symmetric, unexplained: number): number[] | undefined {
  const variances = diagonal(cov);
  const last = firstBadPivot(cov, scaled(variances, -unexplained));
  if (last < 1) return undefined;
  const earlier = indicesWhere(last, () => true);
  const [loadings] = solveAll(submatrix(cov, earlier), zeros(last), [vectorOf(last, (j) => entry(cov, last, j))]) ?? [];
  if (!loadings) return undefined;
  const parts = [...loadings, -1].map((loading, j) => loading * Math.sqrt(variances[j]));
  const largest = Math.max(...parts.map(Math.abs));
  const members = indicesWhere(parts.length, (j) => Math.abs(parts[j]) > 0.01 * largest);
  // A long-only mix stands alone on its side of the equation.
  const sides = [members.filter((j) => parts[j] < 0), members.filter((j) => parts[j] > 0)];
  const mix = sides.find((side) => side.length === 1)?.[0] ?? last;
  return [mix, ...members.filter((j) => j !== mix)];
}

/** What 1 put into each column gains in each of the first rows. A basket that is left alone gains an exact mix of these. */
function gainsOf(table: Table, columns: readonly number[], rows: number): Matrix {
  const { values } = table;
  const one = unitOfHistory(table) === "percent" ? 100 : 1;
  const gains = matrixOf(rows, columns.length, (t, j) => values.data[t * values.columns + columns[j]] / one);
  const worth = zeros(columns.length).fill(1);
  gains.data.forEach((_, at) => {
    gains.data[at] *= worth[at % columns.length];
    worth[at % columns.length] += gains.data[at];
  });
  return gains;
}

/** Column `mix` and its members, if the others explain nearly all of it, with weights that total about 1. */
function looseMix(cov: Symmetric, mix: number, unexplained: number): number[] | undefined {
  const others = indicesWhere(cov.size, (j) => j !== mix);
  const shared = vectorOf(others.length, (k) => entry(cov, mix, others[k]));
  const [weights] = solveAll(submatrix(cov, others), zeros(others.length), [shared]) ?? [];
  if (!weights || Math.abs(sum(weights) - 1) > 0.2) return undefined;
  const isExplained = dot(weights, shared) > (1 - unexplained) * entry(cov, mix, mix);
  return isExplained ? [mix, ...others.filter((_, k) => Math.abs(weights[k]) > 0.02)] : undefined;
}

/** A portfolio whose weights drift, and its members. `cov` is that of `columns`, from `rows` rows. */
function driftingMix(table: Table, columns: readonly number[], cov: Symmetric, rows: number): number[] | undefined {
  const spare = 1 - columns.length / rows;
  const ofSeveral = (found?: number[]): number[] | undefined => (found && found.length > 2 ? found : undefined);
  const headed = columns.findIndex((i) => PORTFOLIO.isIn(table.assets.label(i)) || TOTAL.is(table.assets.label(i)));
  return (
    ofSeveral(dependentColumns(scatterOf(gainsOf(table, columns, rows)), toleranceFor(columns.length, rows))) ??
    ofSeveral(headed < 0 ? undefined : looseMix(cov, headed, DRIFT * spare))
  );
}

export function warnOfMix(table: Table, held: readonly number[]): void {
  const { values, assets } = table;
  // With so few rows, some mix of the columns fits any other by chance.
  if (held.length < 2 || values.rows < Math.max(2 * held.length, held.length + 8)) return;
  const count = Math.min(values.rows, held.length + SPARE_ROWS);
  const rowAt = (k: number): number => Math.floor((k * values.rows) / count) * values.columns;
  const sample = matrixOf(count, held.length, (k, j) => values.data[rowAt(k) + held[j]]);
  const whole = scatterOf(sample);
  const risky = indicesWhere(held.length, (j) => entry(whole, j, j) > 0);
  const [cov, columns] = [submatrix(whole, risky), risky.map((j) => held[j])];
  const dependent = dependentColumns(cov, toleranceFor(risky.length, count)) ?? driftingMix(table, columns, cov, count);
  if (!dependent) return;
  const [mix, ...members] = dependent.map((j) => columns[j]);
  const others = listOf(members.map((i) => String(assets.label(i))));
  const isInverse = dependent.length === 2 && entry(cov, dependent[0], dependent[1]) < 0;
  const text = isInverse
    ? `moves almost exactly against ${others}, so together they have almost no risk. If it is a hedge`
    : `is ${members.length > 1 ? "a mix" : "nearly a copy"} of ${others}, so that risk counts twice. If it is a portfolio or an index`;
  const asset = String(assets.label(mix));
  const fact: Fact | undefined = members.length > 1 ? { kind: "no investment", asset, looksLike: "mix" } : undefined;
  table.findings.warn(placeOf(table, mix), `${asset} ${text}, give it a budget of 0.`, { fact });
}
