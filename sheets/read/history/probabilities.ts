// A column that weights the rows of a table of returns, and is no asset.
import { short } from "../../../src/input";
import { indicesWhere, scaled, sum, type Vector } from "../../../src/linalg/vector";
import type { Grid } from "../cells/grid";
import { fold, PROBABILITY } from "../cells/words";
import { type Profile, seriesOf } from "../checks/profile";
import { Refusal } from "../errors";
import type { Findings } from "../findings";
import type { Series } from "../layouts/series";
import { shareOf } from "../outline/cells";
import { having, headingsOf } from "../outline/outline";
import { mention, remedy, say } from "../wording";
import { placeOf, type ReadHistory, type Table } from "./table";
import type { Timeline } from "./timeline";

/** Rounded probabilities may miss their total by this share of it. */
const SLACK = 0.005;
/** Returns are negative at least this often; a slip among probabilities is not. */
const OFTEN = 0.2;

const isWhole = (total: number): boolean => [1, 100].some((whole) => Math.abs(total / whole - 1) <= SLACK + 1e-12);

/** PROB is also a ticker, which its numbers must show. */
function isTicker({ outline: { grid, rows, content } }: Series, c: number): boolean {
  const values = having(rows, "values").map((r) => grid.number(r, c) || 0);
  const negative = values.filter((value) => value < 0).length;
  if (content === "prices") return !isWhole(sum(values));
  return negative > 1 && shareOf(values, (value) => value < 0) >= OFTEN;
}

/** Whether values could be a whole set of probabilities. A gap counts as 0. */
function shareOutWhole(values: readonly number[]): boolean {
  return !values.some((value) => value < 0) && isWhole(sum(values.map((value) => value || 0)));
}

/** A heading that says more, such as "Scenario probability", needs the numbers to agree. */
function holdsProbabilities(series: Series, c: number): boolean {
  const { outline } = series;
  const headings = headingsOf(outline, c);
  const plain = headings.find((one) => PROBABILITY.is(one));
  if (plain !== undefined) return !(fold(plain) === "prob" && isTicker(series, c));
  return (
    headings.some((one) => PROBABILITY.isIn(one)) &&
    shareOutWhole(having(outline.rows, "values").map((r) => outline.grid.number(r, c)))
  );
}

/** With scenarios across the top, they would be read as the assets. */
export function refuseRowOfProbabilities(grid: Grid, { stamps = [], rows }: Timeline): void {
  const t = stamps.findIndex((stamp) => typeof stamp === "string" && PROBABILITY.is(stamp));
  if (t < 0) return;
  throw new Refusal(
    say`${mention(grid.argument)} has its probabilities in a ${grid.side("row")}, but needs a ${grid.side("row")} per scenario and a ${grid.side("column")} per asset. ${remedy("scenarios across")}`,
    grid.place(rows[0][t], undefined),
  );
}

/** Under another heading, such as "Weight", probabilities are read as an asset's returns. */
export function warnOfUnheadedProbabilities(table: Table, profiles: readonly Profile[]): void {
  if (table.probabilities || profiles.every(({ negativeAt }) => negativeAt < 0)) return;
  const found = profiles.find(({ asset, negativeAt }) => negativeAt < 0 && shareOutWhole(seriesOf(table, asset)));
  if (!found) return;
  table.findings.warn(
    placeOf(table, found.asset),
    `${found.name} was read as an asset, but is never negative and sums to 100%. If it holds probabilities, head it Probability.`,
  );
}

/** The series without its column of probabilities, if it has one. */
export function splitProbabilities(series: Series): { series: Series; column?: number } {
  const { outline, blocks, names } = series;
  const { grid } = outline;
  const [column, second] = indicesWhere(grid.columns, (c) => holdsProbabilities(series, c));
  if (column === undefined) return { series };
  const refusal = (c: number, text: string): Refusal =>
    new Refusal(say`${mention(grid.argument)} ${grid.line("column", c)} ${text}`, grid.place(undefined, c));
  if (second !== undefined) throw refusal(second, "is a second set of probabilities. Leave one out of the range.");
  const [block] = blocks;
  if (blocks.length > 1 || !block.columns.includes(column))
    throw refusal(
      column,
      "is headed as probabilities, which must be numbers beside a row per scenario and a column per asset. Arrange the table so, or leave them out.",
    );
  const at = block.columns.indexOf(column);
  const without = <T>(items: readonly T[]): T[] => items.filter((_, k) => k !== at);
  return {
    series: { ...series, blocks: [{ ...block, columns: without(block.columns) }], names: names && without(names) },
    column,
  };
}

/** `rows` are the grid's, in the table's order. A blank can arrive as 0, so it is 0: the total shows a real omission. */
export function readProbabilities(grid: Grid, c: number, rows: ArrayLike<number>, findings: Findings): Vector {
  const given = Float64Array.from(rows, (r) => {
    const value = grid.kind(r, c) === "blank" ? 0 : grid.requireNumber(r, c, () => "Probability");
    if (value < 0) throw grid.refusal(r, c, "but a probability cannot be negative. Correct it.", "Probability");
    return value;
  });
  const [total, impossible, place] = [sum(given), given.filter((value) => !value).length, grid.place(undefined, c)];
  if (!isWhole(total)) {
    const blanks = impossible ? `, with ${impossible} blank or 0` : "";
    throw new Refusal(
      say`${mention(grid.argument)}: the probabilities sum to ${short(total)}${blanks}, but must sum to 1 or 100. Correct them, or select every scenario and no total.`,
      place,
    );
  }
  const ignored = impossible
    ? ` Those with a blank or 0 there count for nothing: ${impossible} of ${given.length}.`
    : "";
  findings.note(place, say`${grid.line("column", c)} holds probabilities, which weight the returns.${ignored}`);
  return scaled(given, 1 / total);
}

/** `reason` completes "… has probabilities, but ". */
export function refuseProbabilities({ argument, probabilities }: ReadHistory, reason: string, other?: string): void {
  if (!probabilities) return;
  throw new Refusal(
    say`${mention(argument)} has probabilities, but ${reason}. Leave them out of the range${other ? `, or ${other}` : ""}.`,
  );
}

/** Rows that were left out take their probability with them, and the others share it in proportion. */
export function checkProbabilitiesLeft({ argument, probabilities, findings }: Table): void {
  if (!probabilities) return;
  if (probabilities.filter(Boolean).length < 2)
    throw new Refusal(
      say`${mention(argument)} has fewer than 2 complete rows with a probability above 0. Add scenarios, or fill in the gaps.`,
    );
  const lost = 1 - sum(probabilities);
  if (lost > SLACK)
    findings.warn(
      argument,
      `the rows left out held ${short(100 * lost, 2)}% of the probability, so the others were scaled up to 100%.`,
    );
}
