// One strategy by other methods, or under other measures, with all else as it is.
import { jobOf } from "../../functions/arguments";
import { compare, portfolio } from "../../functions/formulas/model";
import type { Cells } from "../../sheets/read";
import { listOf } from "../../src/input";
import { MEASURE_GROUPS, traitsOfMeasure } from "../../src/measures";
import { methodOf } from "../../src/strategies/compose";
import { withStrategies } from "./ranges";
import { answerOf, haveSameWeights, remarksOn, type Run, type Study } from "./study";
import { measureLabel } from "./view";

export type MeasureGroup = keyof typeof MEASURE_GROUPS;

export interface Rival {
  name: string;
  weights: number[];
  volatility: number;
  /** NaN where the portfolio has no risk. */
  diversification?: number;
  largestShare?: number;
  /** Whether these are the weights in the sheet. */
  isOwn?: boolean;
}

export interface Comparison {
  names: string[];
  rivals: Rival[];
  /** Whether the volatilities are annual, and not per period. */
  isAnnual: boolean;
  remarks: string[];
}

/** From the cells of COMPARE. */
export function comparisonIn([header, ...rows]: Cells): Comparison {
  const assets = rows.slice(0, -3);
  const [volatilities, ratios, shares] = rows.slice(-3);
  const numberIn = (row: Cells[0], k: number): number => (typeof row[k + 1] === "number" ? Number(row[k + 1]) : NaN);
  return {
    names: assets.map(([name]) => String(name)),
    rivals: header.slice(1).map((name, k) => ({
      name: String(name),
      weights: assets.map((row) => numberIn(row, k)),
      volatility: numberIn(volatilities, k),
      diversification: numberIn(ratios, k),
      largestShare: numberIn(shares, k),
    })),
    isAnnual: volatilities[0] === "Volatility",
    remarks: [],
  };
}

export async function compareMethods(study: Study, run: Run): Promise<Comparison> {
  const { model, settings, own, view } = study;
  const answer = await answerOf(jobOf(compare, model), run);
  const { names, rivals, isAnnual } = comparisonIn(answer.value);
  const { label } = methodOf(settings);
  const isSame = rivals.some(({ name, weights }) => name === label && haveSameWeights(weights, own.weights));
  const differs = `${label} differs here from the sheet, since all are judged on the rows that all their assets share.`;
  return {
    names,
    rivals: rivals.map((rival) => ({ ...rival, isOwn: isSame && !view.asOf && rival.name === label })),
    isAnnual: isAnnual && (view.volatility === undefined || view.periodsPerYear !== undefined),
    remarks: [...(isSame ? [] : [differs]), ...remarksOn(answer, study)],
  };
}

/** The risk budget under each measure of a group. One with no answer is left out, with a remark. */
export async function compareMeasures(
  study: Study,
  group: MeasureGroup,
  run: Run,
  onProgress?: (fraction: number) => void,
): Promise<Comparison> {
  const { model, settings, own, view } = study;
  const ownMeasure = settings.measure ?? "volatility";
  const measures = [...new Set([ownMeasure, ...MEASURE_GROUPS[group]])];
  const rivals: Rival[] = [];
  const failures: string[] = [];
  const measuresWarned = new Map<string, string[]>();
  const { periodsPerYear } = own.basis ?? {};
  for (const [k, measure] of measures.entries()) {
    onProgress?.(k / measures.length);
    const { label } = traitsOfMeasure(measure);
    const strategy = { ...settings, method: "risk budget" as const, measure };
    const outcome = await run(jobOf(portfolio, withStrategies(model, [strategy])));
    const { weighting, error } = outcome;
    if (!weighting) {
      failures.push(`${label} has no answer. ${error?.message}`);
      continue;
    }
    const { weights, volatility = NaN } = weighting;
    rivals.push({
      name: measureLabel(weighting),
      weights,
      volatility: volatility * Math.sqrt(periodsPerYear ?? 1),
      isOwn: measure === ownMeasure && haveSameWeights(weights, view.weights),
    });
    for (const remark of remarksOn(outcome, study))
      measuresWarned.set(remark, [...(measuresWarned.get(remark) ?? []), label]);
  }
  const warnings = [...measuresWarned].map(([remark, labels]) => `${listOf(labels)} – ${remark}`);
  return { names: own.names, rivals, isAnnual: periodsPerYear !== undefined, remarks: [...failures, ...warnings] };
}
