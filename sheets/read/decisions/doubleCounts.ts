// A row of holdings that the weights do not list is sold whole. If it only repeats other money, that is spent twice.
import type { Positions } from "../../../src/decisions";
import { indicesWhere } from "../../../src/linalg/vector";
import { quoted } from "../cells/grid";
import { Phrases, TOTAL } from "../cells/words";
import { Refusal } from "../errors";
import type { Findings } from "../findings";
import { mention, say } from "../wording";
import type { SomeWeights } from "./someWeights";
import { CASH } from "./statement/lines";

const ACCOUNT = new Phrases("portfolio, account, balance, nav, net assets, net asset value");
/** Rows that were rounded one by one may miss their total by this share. */
const ROUNDED = 1e-4;
/** With no word to support it, only an exact sum is a sign. */
const EXACT = 1e-12;

/** Whether `least` or more rows, straight above row i or straight below it, add up to it. */
function sumsNeighbours(values: readonly number[], i: number, least: number, tolerance: number): boolean {
  return [values.slice(0, i).reverse(), values.slice(i + 1)].some((run) => {
    let total = 0;
    return run.some((value, k) => {
      total += value;
      return k + 1 >= least && Math.abs(total - values[i]) <= tolerance * Math.abs(values[i]);
    });
  });
}

export function checkDoubleCounts(
  positions: Positions,
  { assets, listed }: SomeWeights,
  cash: number,
  findings: Findings,
): void {
  const values =
    "values" in positions
      ? Array.from(positions.values)
      : Array.from(positions.quantities, (quantity, i) => quantity * positions.prices[i]);
  for (const i of indicesWhere(values.length, (k) => values[k] !== 0 && !listed.includes(k))) {
    const name = assets.label(i);
    const doubt = (cause: string): string =>
      `${quoted(name)} ${cause}, so it may be counted twice. Leave its row out; or, to sell it, list it in weights with 0.`;
    // A sweep fund goes by a ticker, but is priced at 1.
    const mayBeCash = CASH.isIn(name) || ("prices" in positions && positions.prices[i] === 1);
    if (mayBeCash && Math.abs(values[i] - cash) <= ROUNDED * Math.abs(cash))
      throw new Refusal(say`${mention("holdings")}: ${doubt("is worth the same as cash")}`);
    // Beside quantities, a total has no price, and was left out or refused for that.
    if (!("values" in positions)) continue;
    const summed = doubt("equals the sum of the rows next to it");
    if ((TOTAL.isIn(name) || ACCOUNT.isIn(name)) && sumsNeighbours(values, i, 1, ROUNDED))
      throw new Refusal(say`${mention("holdings")}: ${summed}`);
    if (sumsNeighbours(values, i, 2, EXACT)) findings.warn("holdings", summed);
  }
}
