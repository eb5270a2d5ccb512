import { badArgument, requireBetween, requireOneOf, requireWhole } from "../input";
import { type Method, METHODS, type Reporting, type SolveOptions } from "./solution";

export const DEFAULTS = { L: 0.5, tolerance: 1e-10, maxIterations: 10_000, method: "auto" } as const;
/** The trace has a row per iteration and must fit on a sheet. */
const MOST_ITERATIONS = 1_000_000;

export interface SolverSettings {
  L: number;
  tolerance: number;
  maxIterations: number;
  method: Method;
  paperRule: boolean;
  onProgress: Reporting["onProgress"];
}

export function settingsOf(options: SolveOptions): SolverSettings {
  const paperRule = requireOneOf("stoppingRule", options.stoppingRule ?? "relative", ["relative", "paper"]) === "paper";
  const maxIterations = options.maxIterations ?? (paperRule ? 1000 : DEFAULTS.maxIterations);
  if (maxIterations > MOST_ITERATIONS)
    throw badArgument("maxIterations", ` must be at most 1,000,000, but is ${maxIterations}.`);
  return {
    L: requireBetween("L", options.L ?? DEFAULTS.L, 0, 1),
    tolerance: requireBetween("tolerance", options.tolerance ?? DEFAULTS.tolerance, 0, 1),
    maxIterations: requireWhole("maxIterations", maxIterations, 1),
    method: requireOneOf("method", options.method ?? DEFAULTS.method, METHODS),
    paperRule,
    onProgress: options.onProgress,
  };
}
