// A portfolio's bounds and limits, in words.
import { COLUMNS } from "../../functions/model/columns";
import type { SheetProblem } from "../../functions/problem";
import type { WrittenLimit } from "../../sheets/read";
import { assetName, percent } from "../../src/input";
import { indicesWhere } from "../../src/linalg/vector";
import { lineageOf } from "../portfolio/feeds";
import type { PortfolioView } from "../portfolio/view";
import type { SheetCall } from "../subject/subject";

const RELATIONS: Record<string, string> = {
  min: "at least",
  max: "at most",
  ">=": "at least",
  "<=": "at most",
  "=": "exactly",
};

const limitText = ({ subject, relation, amount }: WrittenLimit): string =>
  `${subject} ${RELATIONS[relation]} ${amount}`;
const turnoverText = ({ strategies: [{ maxTurnover }] }: SheetProblem): string[] =>
  maxTurnover ? [`Turnover at most ${percent(maxTurnover)}`] : [];

function boundOf({ terms }: SheetProblem, side: "min" | "max", asset: number): number {
  const given = terms[side] ?? COLUMNS[side].blank;
  return typeof given === "number" ? given : given[asset];
}

function boundText(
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

/** In the terms of the call that chose the weights. */
export function bindingOf(call: SheetCall, shown: PortfolioView): string[] {
  const { problem, result } = lineageOf(call).at(-1)?.outcome ?? {};
  if (!problem || !shown.binding) return [];
  return (result?.weighting?.binding ?? []).flatMap(({ kind, index }) => {
    if (kind !== "limit") return boundText(problem, kind, index);
    const limit = problem.terms.limits?.[index];
    return limit ? limitText(limit) : turnoverText(problem);
  });
}
