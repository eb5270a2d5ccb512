// A portfolio's bounds and limits, in words.
import { isOnRisk } from "../../functions/limitLinks";
import { COLUMNS } from "../../functions/model/columns";
import type { SheetProblem } from "../../functions/problem";
import type { WrittenLimit } from "../../sheets/read";
import { assetName, percent } from "../../src/input";
import type { FullMandate } from "../../src/limits/mandate";
import { indicesWhere } from "../../src/linalg/vector";
import type { MandatePart } from "../../src/solve/cause";
import { isLevered } from "../../src/strategies/limited";
import type { SheetCall } from "../subject/subject";
import { lineageOf } from "./feeds";
import type { PortfolioView } from "./view";

const RELATIONS: Record<string, string> = {
  min: "at least",
  max: "at most",
  ">=": "at least",
  "<=": "at most",
  "=": "=",
};

export const limitText = ({ subject, relation, amount }: WrittenLimit): string =>
  `${subject} ${RELATIONS[relation]} ${amount}`;
export const turnoverText = ({ strategies: [{ maxTurnover }] }: SheetProblem): string[] =>
  maxTurnover ? [`Turnover at most ${percent(maxTurnover)}`] : [];

export function boundOf({ terms, strategies }: SheetProblem, side: "min" | "max", asset: number): number {
  const given = terms[side] ?? COLUMNS[side].blank;
  const bound = typeof given === "number" ? given : given[asset];
  // Weights that sum to 1 need no cap of 100%.
  return side === "max" && bound >= 1 && !isLevered(strategies[0]) ? Infinity : bound;
}

export function boundText(
  problem: SheetProblem,
  side: "min" | "max",
  asset: number,
  name = assetName(problem.terms.names, asset),
): string {
  return `${name} ${RELATIONS[side]} ${percent(boundOf(problem, side, asset))}`;
}

function boundsText(problem: SheetProblem, side: "min" | "max"): string[] {
  const bounds = problem.columns.map((_, i) => boundOf(problem, side, i));
  const bounded = indicesWhere(bounds.length, (i) => bounds[i] !== COLUMNS[side].blank);
  if (bounded.length && new Set(bounds).size === 1) return [boundText(problem, side, 0, "Each asset")];
  return bounded.map((i) => boundText(problem, side, i));
}

export function limitsOf(problem: SheetProblem): string[] {
  const limits = problem.terms.limits?.map(limitText) ?? [];
  return [...limits, ...turnoverText(problem), ...boundsText(problem, "min"), ...boundsText(problem, "max")];
}

/** As it was written. Bounds that were gathered into one have only their label. */
export function limitInWords(problem: SheetProblem, { kind, index, label }: MandatePart): string {
  if (index === undefined) return label[0].toUpperCase() + label.slice(1);
  if (kind !== "limit") return boundText(problem, kind, index);
  const limit = problem.terms.limits?.[index];
  return limit ? limitText(limit) : turnoverText(problem).join();
}

/** In the terms of the call that chose the weights. */
export function bindingOf(call: SheetCall, shown: PortfolioView): string[] {
  const { problem, result } = lineageOf(call).at(-1)?.outcome ?? {};
  if (!problem || !shown.binding) return [];
  return (result?.weighting?.binding ?? []).map((limit) => limitInWords(problem, limit));
}

/** Which weights the limits are on, where a target scales them: the mix that sums to 100%, or those that are bought. */
export function limitsOnIn(call: SheetCall): FullMandate["limitsOn"] {
  const strategies = lineageOf(call).map(({ outcome }) => outcome.problem?.strategies[0]);
  const scaler = strategies.findIndex((one) => one?.targetVolatility);
  if (scaler < 0) return undefined;
  return scaler === strategies.length - 1 && isLevered(strategies[scaler] ?? {}) ? "final" : "mix";
}

/** Whether a limit on weights binds. One on a share of the risk moves the budget, which the shares then meet. */
export function displacesShares(call: SheetCall): boolean {
  const { outcome } = lineageOf(call).at(-1) ?? call;
  return Boolean(outcome.result?.weighting?.binding?.some((limit) => !isOnRisk(outcome, limit)));
}
