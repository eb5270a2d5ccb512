// Answers that are right for their inputs, but rest on little or say less than was asked.
import { type Estimator, takesGaps, traitsOf } from "../../../src/covariance/estimators";
import { completeRows } from "../../../src/history/gaps";
import { listOf, short } from "../../../src/input";
import type { Matrix } from "../../../src/linalg/matrix";
import { dot, indicesWhere, normalised, type Vector, vectorOf } from "../../../src/linalg/vector";
import { type MeasureName, traitsOfMeasure } from "../../../src/measures";
import type { BindingLimit, Solution } from "../../../src/solve/solution";
import type { Assets } from "../assets/assets";
import type { Findings } from "../findings";
import type { Table } from "../history/table";
import { say, type Wording } from "../wording";

const FEWEST_IN_TAIL = 5;

export function warnOfFewRows(
  argument: string,
  rows: number,
  assets: number,
  findings: Findings,
  estimator?: Estimator,
): void {
  if (rows >= 2 * assets) return;
  const text = `${rows} rows for ${assets} assets is fewer than two per asset`;
  if (estimator && traitsOf(estimator).shrinks)
    findings.note(argument, `${text}, so the estimate leans on its shrinkage.`);
  else
    findings.warn(
      argument,
      `${text}, so much of the result is chance. Add history, or use the estimator "ledoit-wolf" where there is one.`,
    );
}

export function warnOfThinTail(argument: string, rows: number, level: number, findings: Findings): void {
  const tail = rows * (1 - level);
  if (tail >= FEWEST_IN_TAIL - 1e-9) return;
  findings.warn(
    argument,
    `the worst ${short(100 * (1 - level))}% of ${rows} rows is a tail of only ${short(tail, 2)}, so a few periods decide the tail risk. It needs ${Math.ceil(FEWEST_IN_TAIL / (1 - level) - 1e-9)} rows at this level.`,
  );
}

/** The rows behind a result. */
export interface Sample {
  rows: number;
  /** Where the rows may have gaps or probabilities. */
  values?: Matrix;
  probabilities?: Vector;
}

export function sampleIn({ values, probabilities }: Table): Sample {
  return { rows: values.rows, values, probabilities };
}

/** Unequal probabilities say as much as 1 / Σp² equal ones (Kish). With gaps, the shortest overlap sets the error. */
export function warnOfThinEstimate(
  argument: string,
  { rows, values, probabilities }: Sample,
  assets: number,
  findings: Findings,
  estimator?: Estimator,
): void {
  const shares = probabilities && normalised(probabilities);
  const worth = shares ? 1 / dot(shares, shares) : values && takesGaps(estimator) ? completeRows(values).length : rows;
  if (!shares && worth === rows) return warnOfFewRows(argument, rows, assets, findings, estimator);
  if (worth >= 2 * assets - 1e-9) return;
  const text = shares
    ? `with their probabilities, the ${rows} rows count as ${short(worth, 3)} equal ones for ${assets} assets`
    : `only ${worth} of ${rows} rows have all ${assets} assets`;
  findings.warn(
    argument,
    `${text}, fewer than two per asset, so much of the result is chance. Add ${shares ? "scenarios" : "history, or leave out the shortest"}.`,
  );
}

/** With probabilities, how many rows the tail holds depends on which rows are the portfolio's worst. */
function rowsInTail(
  { rows, columns, data }: Matrix,
  shares: Vector,
  weights: readonly number[],
  level: number,
): number {
  const gains = vectorOf(rows, (t) =>
    weights.reduce((total, weight, i) => (weight ? total + weight * data[t * columns + i] : total), 0),
  );
  let [count, left] = [0, 1 - level];
  for (const t of indicesWhere(rows, (k) => shares[k] > 0).sort((a, b) => gains[a] - gains[b])) {
    count += Math.min(1, Math.max(0, left / shares[t]));
    left -= shares[t];
  }
  return count;
}

function warnOfThinMeasure(
  argument: string,
  { rows, values, probabilities }: Sample,
  { measure, level = 0.95, weights }: { measure: MeasureName; level?: number; weights?: readonly number[] },
  findings: Findings,
): void {
  if (!traitsOfMeasure(measure).usesTail) return;
  if (!probabilities) return warnOfThinTail(argument, rows, level, findings);
  if (!values || !weights?.every(Number.isFinite) || !weights.some(Boolean)) return;
  const tail = rowsInTail(values, normalised(probabilities), weights, level);
  if (tail >= FEWEST_IN_TAIL - 1e-9) return;
  findings.warn(
    argument,
    `the worst ${short(100 * (1 - level))}% of the probability is a tail of only ${short(tail, 2)} of the ${rows} rows, so a few scenarios decide the tail risk. Add bad scenarios, or lower the level.`,
  );
}

/** `weights` are the portfolio's, where it is known. */
export function warnOfThinSample(
  argument: string,
  sample: Sample,
  assets: number,
  options: { measure: MeasureName; level?: number; weights?: readonly number[] },
  findings: Findings,
): void {
  warnOfThinEstimate(argument, sample, assets, findings);
  warnOfThinMeasure(argument, sample, options, findings);
}

/** Under limits the shares give way. Below half its budget, or above twice, a share no longer reflects it. */
export function warnOfDisplacedShares(
  { status, binding, shares, budget }: Solution,
  assets: Assets,
  findings: Findings,
  linkTo: (limit: BindingLimit) => Wording,
): void {
  if (status !== "converged" || !binding?.length) return;
  const distance = (i: number): number => (shares[i] > 0 ? Math.abs(Math.log(shares[i] / budget[i])) : Infinity);
  const far = indicesWhere(budget.length, (i) => budget[i] > 0 && distance(i) > Math.LN2).sort(
    (a, b) => distance(b) - distance(a) || 0,
  );
  if (!far.length) return;
  const each = far.map(
    (i) =>
      `${assets.label(i)} with ${short(100 * shares[i], 2)}% of the risk for a budget of ${short(100 * budget[i], 2)}%`,
  );
  const culprit = binding.find(({ kind, index }) => kind !== "limit" && index === far[0]) ?? binding[0];
  findings.warn(
    "limits",
    say`they leave ${listOf(each, 2)}. The limits, more than the budget, decide these weights.${linkTo(culprit)}`,
    { fact: { kind: "displaced", asset: String(assets.label(far[0])) } },
  );
}
