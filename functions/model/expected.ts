// The model's expected returns: the column Return of `assets`, or else that of a block of assumptions.
import { listed, mention, type Place, Refusal, say } from "../../sheets/read";
import { listAssets, short } from "../../src/input";
import { indicesWhere, vectorOf } from "../../src/linalg/vector";
import type { Call } from "../call";
import type { SheetProblem } from "../problem";
import { cellOf } from "./holdings";

export function withAssumedReturns(problem: SheetProblem): SheetProblem {
  const { data, columns, terms } = problem;
  // The block's column stays with the data only where it is the one in use.
  if (terms.expectedReturn && data.returns) return { ...problem, data: { ...data, returns: undefined } };
  if (data.returns?.length !== 1) return problem;
  const [{ values }] = data.returns;
  const expectedReturn = vectorOf(columns.length, (i) => values[columns[i]] ?? NaN);
  return { ...problem, terms: { ...terms, expectedReturn } };
}

/** The assets that an optimiser chooses among. */
export const budgetedIn = ({ columns, terms }: SheetProblem): number[] =>
  indicesWhere(columns.length, (i) => terms.budget?.[i] !== 0);

function refusalOfNone({ data }: SheetProblem, purpose: string): Refusal {
  if (data.returns)
    return new Refusal(
      say`${mention("data")} has more than one return for each asset: ${listed(data.returns.map(({ name }) => name))}. Keep one in the range, or add a column Return to assets.`,
    );
  return new Refusal(
    say`${purpose} needs expected returns, which are never estimated from history. Add a column Return to ${mention("assets")}: annual, such as 6%.`,
  );
}

/** Each of the `required` assets must have one. `purpose` completes "… needs expected returns". */
export function checkExpectedReturns(
  { findings, places }: Pick<Call, "findings" | "places">,
  problem: SheetProblem,
  required: readonly number[],
  purpose: string,
): void {
  const { expectedReturn, names, current, benchmark } = problem.terms;
  if (!expectedReturn && required.length) throw refusalOfNone(problem, purpose);
  if (!expectedReturn) return;
  const values = Array.from(expectedReturn, (value) => value ?? NaN);
  const block = problem.data.returns?.[0];
  const placeOf = (asset: number): Place => block?.place ?? cellOf(places?.assets, "expectedReturn", asset);
  const refusal = (asset: number, text: string): Refusal =>
    new Refusal(
      say`${mention(placeOf(asset).argument)}: the Return of ${listAssets(names, [asset])} ${text}`,
      placeOf(asset),
    );

  const missing = required.find((i) => Number.isNaN(values[i]));
  if (missing !== undefined) throw refusal(missing, "is not a number. Fill it in: annual, such as 6%.");
  const large = values.findIndex((value) => Math.abs(value) >= 1);
  if (large >= 0)
    throw refusal(
      large,
      `would be ${short(100 * values[large])}% a year. Give each as a fraction, such as 0.06 or 6%.`,
    );
  const zeros = indicesWhere(
    values.length,
    (i) => values[i] === 0 && Boolean(required.includes(i) || current?.[i] || benchmark?.[i]),
  );
  if (zeros.length)
    findings.warn(
      placeOf(zeros[0]),
      `the Return of ${listAssets(names, zeros)} is 0, as a blank can be. Fill it in; for a return that is truly 0, type 1E-9.`,
    );
  if (!block) return;
  const percents = values.filter(Number.isFinite).map((value) => 100 * value);
  findings.note(
    block.place,
    say`the expected returns are from ${block.name}, and run from ${short(Math.min(...percents))}% to ${short(Math.max(...percents))}%.`,
  );
  if (block.isCompound)
    findings.warn(
      block.place,
      say`${block.name} has compound returns, but they were taken as arithmetic, which understates volatile assets. Give the arithmetic ones: each is about the compound return plus half its variance.`,
    );
}
