import { InputError, requireBetween, requireOneOf } from "../input";
import type { Matrix } from "../linalg/matrix";
import { cvar } from "./cvar";
import { evar } from "./evar";
import { expectile } from "./expectile";
import { mad } from "./mad";
import type { Measure, RiskMeasure } from "./measure";
import { semideviation } from "./semideviation";
import { normalCvar, normalVar, volatility } from "./volatility";

/** Every built-in measure. The worksheet functions and the pane take their lists from here. */
export const MEASURES = {
  volatility,
  semideviation,
  mad,
  cvar,
  expectile,
  evar,
  "normal-var": normalVar,
  "normal-cvar": normalCvar,
} satisfies Record<string, Measure>;

export type MeasureName = keyof typeof MEASURES;
export const MEASURE_NAMES = Object.keys(MEASURES) as MeasureName[];

export interface MeasureOptions {
  /** A built-in measure, or your own. Default `cvar`. */
  measure?: MeasureName | "es" | Measure;
  /** In (0.5, 1). Default 0.95. */
  level?: number;
}

/** `others` are further keywords that the caller accepts, to be listed for an unknown one. */
export function measureName(name: string, others: readonly string[] = []): MeasureName {
  if (name === "var") {
    throw new InputError(
      'measure "var": historical VaR is not convex, so it has no unique answer. Use "normal-var" or "cvar".',
    );
  }
  return requireOneOf("measure", name === "es" ? "cvar" : name, [...others, ...MEASURE_NAMES]) as MeasureName;
}

export function measureOf(returns: Matrix, { measure = "cvar", level = 0.95 }: MeasureOptions): RiskMeasure {
  const build = typeof measure === "string" ? MEASURES[measureName(measure)] : measure;
  return build(returns, requireBetween("level", level, 0.5, 1));
}
