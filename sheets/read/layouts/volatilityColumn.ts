// Which of the columns beside a block of correlations holds the volatilities, and in what unit.
import { short } from "../../../src/input";
import type { Vector } from "../../../src/linalg/vector";
import { fold, Phrases, RETURN, RISK, saysVariance, SUMMARY, VOLATILITY } from "../cells/words";
import { Refusal } from "../errors";
import type { Findings } from "../findings";
import { unitOfVolatilities } from "../judge/unit";
import type { Outline } from "../outline/outline";
import { listed, mention, say } from "../wording";
import { columnName } from "./series";

/** Other facts about an asset, and funds whose names speak of volatility. */
export const OTHER_FACT = new Phrases(
  "premium, budget, share, contribution, sharpe, adjusted, downside, semi, ratio, weight, duration, beta, fee, cost",
);
const FUND = new Phrases("low, high, min, minimum, managed, target, short, long vol, fund, etf, strategy, equity");
/** All that may stand beside "Risk" for it to mean volatility: "Value at Risk" and "Risk score" do not. */
const QUALIFIER = /\b(annual\w*|ann|expected|est\w*|forecast|total|long term|p a|pa|pct|percent|\d+ ?(y|yr|years?))\b/g;

export function saysVolatility(heading: string): boolean {
  if (OTHER_FACT.isIn(heading) || FUND.isIn(heading) || saysVariance(heading)) return false;
  return VOLATILITY.isIn(heading) || RISK.is(fold(heading).replace(QUALIFIER, ""));
}

/** Whether a heading names a fact about each asset, as against one more asset. */
export function namesAFact(heading: string): boolean {
  if (saysVolatility(heading) || saysVariance(heading)) return true;
  const isFund = FUND.isIn(heading) || /\b(total|absolute|real) return\b/i.test(heading);
  return !isFund && (RETURN.isIn(heading) || OTHER_FACT.isIn(heading) || SUMMARY.isIn(heading));
}

interface Candidate {
  column: number;
  /** All that stands above it. */
  heading: string;
  values: number[];
}

/** All that stands above a column. */
export function headingOver({ grid, headers, titles, corner }: Outline, column: number): string {
  const above = [...headers, ...(column === corner ? [] : titles.slice(-2))];
  return above.flatMap((r) => grid.labelIfAny(r, column) ?? []).join(" ");
}

function chosenOf(outline: Outline, all: readonly Candidate[], findings: Findings): Candidate {
  const { grid } = outline;
  for (const says of [saysVolatility, saysVariance]) {
    const headed = all.filter(({ heading }) => says(heading));
    if (headed.length === 1) return headed[0];
    if (headed.length > 1) {
      throw new Refusal(
        say`${mention(grid.argument)} has more than one volatility for each asset: ${listed(headed.map(({ column }) => columnName(outline, column)))}. Keep one in the range.`,
      );
    }
  }
  const [first, second] = all;
  // Returns come first by custom, and are smaller. Numbers above 1 cannot be correlations that lost their rows.
  const namesOther = (heading: string): boolean => namesAFact(heading) || RISK.isIn(heading);
  const byCustom = all.length === 2 && second.values.every((value) => value > 0) && !namesOther(second.heading);
  const larger =
    byCustom && 2 * second.values.filter((value, i) => value > first.values[i]).length > second.values.length;
  if (byCustom && (RETURN.isIn(first.heading) || (larger && second.values.some((value) => value > 1)))) {
    findings.warn(
      grid.place(undefined, second.column),
      say`${columnName(outline, second.column)} was taken as the volatilities. If it is, head it "Volatility".`,
    );
    return second;
  }
  throw new Refusal(
    say`${mention(grid.argument)} has ${listed(
      all.map(({ column }) => columnName(outline, column)),
      2,
    )} beside a block of correlations, but nothing headed "Volatility". Add the volatilities, under that heading.`,
  );
}

/** As fractions. `extras` are the columns with numbers that are not correlations. */
export function volatilitiesAmong(
  outline: Outline,
  rows: readonly number[],
  extras: readonly number[],
  findings: Findings,
): { column: number; volatilities: Vector; inPercent: boolean } {
  const { grid } = outline;
  const candidates = extras.map((c) => ({
    column: c,
    heading: headingOver(outline, c),
    values: rows.map((r) => grid.number(r, c)),
  }));
  const { column, heading } = chosenOf(outline, candidates, findings);
  const areVariances = saysVariance(heading);
  const given = Float64Array.from(rows, (r) => {
    const value = grid.requireNumber(r, column);
    if (value < 0 || grid.kind(r, column) === "blank")
      throw grid.refusal(r, column, "where a volatility should be. Correct that cell.");
    return areVariances ? Math.sqrt(value) : value;
  });
  const typedAsPercent = rows.every((r) => String(grid.cell(r, column)).includes("%"));
  const unit = typedAsPercent ? { divisor: 1, sure: true } : unitOfVolatilities(given, heading);
  // A variance "in percent" may have been multiplied by 100 or by 10,000.
  const sure = unit.sure && !(areVariances && unit.divisor > 1);
  const volatilities = given.map((value) => value / unit.divisor);
  const place = grid.place(undefined, column);
  const reading = say`the volatilities are from ${columnName(outline, column)}, and run from ${short(100 * Math.min(...volatilities))}% to ${short(100 * Math.max(...volatilities))}%.`;
  if (sure) findings.note(place, reading);
  else findings.warn(place, say`${reading} If that is wrong, enter them as fractions, under a heading with no %.`);
  return { column, volatilities, inPercent: unit.divisor > 1 };
}
