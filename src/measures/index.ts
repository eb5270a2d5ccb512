import { badArgument, InputError, requireBetween } from "../input";
import { type Matrix, pickRows } from "../linalg/matrix";
import { indicesWhere, pick, type Vector } from "../linalg/vector";
import { toProbabilities } from "../probabilities";
import { cvar } from "./cvar";
import { downsideMean } from "./downsideMean";
import { averageDrawdown, cdar, edar, maxDrawdown, ulcer } from "./drawdowns";
import { evar } from "./evar";
import { expectile } from "./expectile";
import { gini } from "./gini";
import { mad } from "./mad";
import type { Measure, MeasureDefinition, MeasureTraits, RiskMeasure } from "./measure";
import { downsideDeviation, semideviation } from "./shortfall";
import { normalCvar, normalVar, volatility } from "./volatility";
import { worst } from "./worst";

/** Every built-in measure. The worksheet functions and the pane take their lists from here. */
const MEASURES = {
  volatility,
  semideviation,
  mad,
  gini,
  "downside-mean": downsideMean,
  "downside-deviation": downsideDeviation,
  cvar,
  expectile,
  evar,
  worst,
  "normal-var": normalVar,
  "normal-cvar": normalCvar,
  "max-drawdown": maxDrawdown,
  "average-drawdown": averageDrawdown,
  ulcer,
  cdar,
  edar,
} satisfies Record<string, MeasureDefinition>;

export type MeasureName = keyof typeof MEASURES;
export const MEASURE_NAMES = Object.keys(MEASURES) as MeasureName[];

export function traitsOfMeasure(name: MeasureName): MeasureTraits {
  return MEASURES[name];
}

const namesIn = (group: MeasureTraits["group"]): MeasureName[] =>
  MEASURE_NAMES.filter((name) => MEASURES[name].group === group);

export const MEASURE_GROUPS = { spread: namesIn("spread"), tail: namesIn("tail"), drawdown: namesIn("drawdown") };

export interface MeasureOptions {
  /** A built-in measure, or your own. Default `cvar`. */
  measure?: MeasureName | "es" | Measure;
  /** In (0.5, 1). Default 0.95. */
  level?: number;
  /** One for each row, in any scale. They weight the rows as repeating them would, with population divisors. */
  probabilities?: ArrayLike<number>;
}

/** `others` are further keywords that the caller accepts, to be listed for an unknown one. */
export function measureName(name: string, others: readonly string[] = []): MeasureName {
  if (name === "var") {
    throw badArgument(
      "measure",
      ' "var": historical VaR is not convex, so it has no unique answer. Use "normal-var" or "cvar".',
    );
  }
  const found = name === "es" ? "cvar" : MEASURE_NAMES.find((known) => known === name);
  if (found) return found;
  const groups = Object.entries(MEASURE_GROUPS).map(([group, names]) => `${group}: ${names.join(", ")}`);
  throw badArgument("measure", ` "${name}" is unknown. Use ${[...others, ...groups].join("; ")}.`);
}

export interface Scenarios {
  returns: Matrix;
  probabilities?: Vector;
}

/** The rows that can happen. */
export function scenariosOf(returns: Matrix, given?: ArrayLike<number>): Scenarios {
  if (!given) return { returns };
  const probabilities = toProbabilities(given, returns.rows);
  const possible = indicesWhere(returns.rows, (t) => probabilities[t] > 0);
  return { returns: pickRows(returns, possible), probabilities: pick(probabilities, possible) };
}

function builderOf({ measure = "cvar", probabilities }: MeasureOptions): Measure {
  if (typeof measure !== "string") {
    if (!probabilities || measure.length > 2) return measure;
    throw new InputError("This measure takes no probabilities. Give it a third parameter for them, or leave them out.");
  }
  const { build, ordered } = MEASURES[measureName(measure)];
  if (!probabilities || !ordered) return build;
  throw new InputError(
    `The measure ${measure} follows a path through time, so it takes no probabilities. Leave them out, or use a tail measure such as cvar.`,
  );
}

export function measureOf(table: Matrix, options: MeasureOptions): RiskMeasure {
  const build = builderOf(options);
  const { returns, probabilities } = scenariosOf(table, options.probabilities);
  return build(returns, requireBetween("level", options.level ?? 0.95, 0.5, 1), probabilities);
}
