// Columns that are no assets to choose among: a cash rate, and a portfolio of the others.
import { gapsOf } from "../../../src/history/spacing";
import { listOf } from "../../../src/input";
import { firstBadPivot, solveAll } from "../../../src/linalg/cholesky";
import { columnMeans, matrixOf } from "../../../src/linalg/matrix";
import { diagonal, entry, gram, submatrix, type Symmetric } from "../../../src/linalg/symmetric";
import { indicesWhere, median, scaled, vectorOf, zeros } from "../../../src/linalg/vector";
import type { Fact } from "../findings";
import { placeOf, type Table } from "../history/table";
import type { Profile } from "./profile";

/** A mix leaves less than this share of its variance unexplained; rounding the cells leaves some. */
const UNEXPLAINED = 1e-3;
/** Rows beyond one per asset: an exact mix shows in any of them, and all would cost as much as the covariance. */
const SPARE_ROWS = 40;

/** The typical change from row to row. */
function restlessness({ sample }: Profile): number {
  return median(gapsOf(sample).map(Math.abs));
}

export function warnOfCash(table: Table, profiles: readonly Profile[]): void {
  const neverNegative = profiles.filter(({ negativeAt, size }) => negativeAt < 0 && size > 0);
  if (!neverNegative.length || table.values.rows < 6) return;
  const risky = median(profiles.filter(({ negativeAt }) => negativeAt >= 0).map(restlessness));
  for (const { asset, name } of neverNegative.filter((profile) => restlessness(profile) < 0.05 * risky)) {
    table.findings.warn(
      placeOf(table, asset),
      `${name} is never negative and has almost no risk, like a cash rate, so it would take nearly all the weight. If it is one, give it a budget of 0.`,
      { fact: { kind: "no investment", asset: name, looksLike: "cash" } },
    );
  }
}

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

export function warnOfMix(table: Table, held: readonly number[]): void {
  const { values, assets } = table;
  // With so few rows, some mix of the columns fits any other by chance.
  if (held.length < 2 || values.rows < Math.max(2 * held.length, held.length + 8)) return;
  const count = Math.min(values.rows, held.length + SPARE_ROWS);
  const rowAt = (k: number): number => Math.floor((k * values.rows) / count) * values.columns;
  const sample = matrixOf(count, held.length, (k, j) => values.data[rowAt(k) + held[j]]);
  const whole = gram(sample, zeros(count).fill(1), columnMeans(sample));
  const risky = indicesWhere(held.length, (j) => entry(whole, j, j) > 0);
  // The smallest eigenvalue of a sample falls short of the truth by this factor (Marchenko and Pastur).
  const shortfall = (1 - Math.sqrt(risky.length / count)) ** 2;
  const dependent = dependentColumns(submatrix(whole, risky), UNEXPLAINED * shortfall);
  if (!dependent) return;
  const [mix, ...members] = dependent.map((j) => held[risky[j]]);
  const others = listOf(members.map((i) => String(assets.label(i))));
  const isInverse = dependent.length === 2 && entry(whole, risky[dependent[0]], risky[dependent[1]]) < 0;
  const text = isInverse
    ? `moves almost exactly against ${others}, so together they have almost no risk. If it is a hedge`
    : `is ${members.length > 1 ? "a mix" : "nearly a copy"} of ${others}, so that risk counts twice. If it is a portfolio or an index`;
  const asset = String(assets.label(mix));
  const fact: Fact | undefined = members.length > 1 ? { kind: "no investment", asset, looksLike: "mix" } : undefined;
  table.findings.warn(placeOf(table, mix), `${asset} ${text}, give it a budget of 0.`, { fact });
}
