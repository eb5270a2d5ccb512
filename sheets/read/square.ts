import { emptySymmetric, rowStart, type Symmetric } from "../../src/linalg/symmetric";
import { Assets } from "./assets/assets";
import { asRows, Grid, type Row } from "./cells/grid";
import { isOmitted } from "./cells/scalars";
import { Refusal } from "./errors";
import type { Findings } from "./findings";
import { arbitrate, type Recogniser } from "./layouts/arbiter";
import { assumptions } from "./layouts/assumptions";
import { matrix as wholeMatrix, type Square } from "./layouts/matrix";
import { noDiagonal } from "./layouts/noDiagonal";
import { outlineOf } from "./outline/outline";
import { MOST_ASSETS, requireFullMatrixSize } from "./size";
import { mention, say, type Wording } from "./wording";

/** Rows copied together, so that their mirrors lie side by side in each earlier row. */
const TILE = 64;

function copyBelowDiagonal(row: Row, i: number, lower: Float64Array): boolean {
  for (let j = 0, at = rowStart(i); j <= i; j++) {
    const cell = row[j];
    if (typeof cell !== "number" || cell - cell !== 0) return false;
    lower[at++] = cell;
  }
  return true;
}

/** Whether row j, from column `from` up to `to`, repeats column j of the triangle. */
function mirrors(row: Row, j: number, from: number, to: number, lower: Float64Array): boolean {
  for (let i = from, at = rowStart(from) + j; i < to; at += ++i) {
    const cell = row[i];
    if (cell === lower[at]) continue;
    if (typeof cell !== "number" || !(Math.abs(cell - lower[at]) <= 1e-13 * Math.abs(lower[at]))) return false;
  }
  return true;
}

/** The common case, quickly: nothing but numbers, symmetric to the last digits, with a positive diagonal. */
function plainSquare(rows: Row[]): Symmetric | undefined {
  const size = rows.length;
  if (rows.some((row, i) => row.length !== size || typeof row[i] !== "number" || !((row[i] as number) > 0)))
    return undefined;
  const matrix = emptySymmetric(size);
  for (let from = 0; from < size; from += TILE) {
    const to = Math.min(from + TILE, size);
    for (let i = from; i < to; i++) if (!copyBelowDiagonal(rows[i], i, matrix.lower)) return undefined;
    for (let j = 0; j < to; j++) if (!mirrors(rows[j], j, Math.max(from, j), to, matrix.lower)) return undefined;
  }
  return matrix;
}

function readSquare(argument: string, range: unknown, layouts: Recogniser<Square>[], findings: Findings): Square {
  if (isOmitted(range))
    throw new Refusal(say`${mention(argument)} is empty. Select the matrix, with or without its names.`);
  const rows = asRows(range);
  // Names, titles and spacers add a few lines; far past the limit there is no need to look.
  const side = Math.min(rows.length, rows[0].length);
  if (side > MOST_ASSETS + 200) requireFullMatrixSize(argument, side);
  const plain = plainSquare(rows);
  if (plain) requireFullMatrixSize(argument, plain.size);
  const square = plain
    ? { matrix: plain, assets: Assets.of(argument, plain.size) }
    : arbitrate(outlineOf(Grid.read(argument, rows, findings), "square"), layouts, findings);
  findings.note(
    argument,
    `a ${square.assets.size} × ${square.assets.size} matrix${square.assets.labels ? " with names" : ""}.`,
  );
  return square;
}

/** `ifReturns` is the advice for a table of returns given in its place. */
export function readCovariance(
  argument: string,
  range: unknown,
  findings: Findings,
  ifReturns: Wording = "If these are returns, wrap them in RISKBUDGET.COV.",
  { withReturns = false } = {},
): Square {
  return readSquare(
    argument,
    range,
    [wholeMatrix(ifReturns), noDiagonal("covariance"), assumptions(withReturns)],
    findings,
  );
}

export function readCorrelations(range: unknown, findings: Findings): Square {
  const layouts = [wholeMatrix("Give the volatilities first, then only the correlations."), noDiagonal("correlations")];
  return readSquare("correlations", range, layouts, findings);
}
