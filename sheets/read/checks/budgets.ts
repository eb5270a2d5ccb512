import { short } from "../../../src/input";
import { maxAbs, sum, type Vector } from "../../../src/linalg/vector";
import type { Findings } from "../findings";
import { lastIsSum, type List } from "../assets/list";

/** Three budgets of 33% are meant as thirds. */
const ROUNDING = 0.0101;

/** As in 50%, 30, 20%: the values total 100% only if those above 1 have lost their percent signs. */
export function warnOfMixedUnits(argument: string, noun: string, values: Vector, findings: Findings): void {
  const [fractions, large] = [sum(values.filter((value) => value < 1)), sum(values.filter((value) => value > 1))];
  if (fractions <= 2 * ROUNDING || !large || Math.abs(fractions + large / 100 - 1) > ROUNDING) return;
  findings.warn(
    argument,
    `the ${noun} mix fractions with numbers such as ${short(maxAbs(values))}, which was not read as a percentage. If it is one, add its percent sign.`,
  );
}

/** Budgets may be in any unit, so only those that total about 100% are taken to be aiming at it. */
export function warnOfBudgetTotal(argument: string, budget: Vector, findings: Findings): void {
  warnOfMixedUnits(argument, "budgets", budget, findings);
  const [total, largest] = [sum(budget), maxAbs(budget)];
  const areFractions = largest <= 1 && !budget.every(Number.isInteger) && total >= 0.5 && total <= 2;
  const arePercentages = largest >= 5 && total >= 70 && total <= 130;
  if (!areFractions && !arePercentages) return;
  const share = areFractions ? total : total / 100;
  if (Math.abs(share - 1) <= ROUNDING) return;
  findings.warn(
    argument,
    `the budgets look like percentages but total ${short(100 * share)}%, so they were scaled to 100%. Check for a missing or mistyped one.`,
  );
}

/** 25, 25, 50 is an ordinary budget. A sum of 1 or 100 is not, nor is one that a skipped line made room for. */
export function warnOfUnlabelledTotal(list: List, lines: readonly number[], values: Vector, findings: Findings): void {
  const last = lines[lines.length - 1];
  const skipsLine = last - lines[0] >= lines.length;
  if (list.names || last < 0 || values.length < 3 || !lastIsSum(Array.from(values)) || !(list.endsInTotal || skipsLine))
    return;
  findings.warn(
    list.grid.place(list.rows[last], list.valueColumn),
    "its last value is the sum of the others, but was read as an asset's. If it is a total, leave it out, and give every asset a value.",
  );
}
