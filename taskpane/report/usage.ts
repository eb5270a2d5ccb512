// Each limit, with how much of it the portfolio uses.
import type { SheetProblem } from "../../functions/problem";
import type { Weighting } from "../../functions/result";
import { percent } from "../../src/input";
import type { Relation } from "../../src/limits/mandate";
import { dot, sum } from "../../src/linalg/vector";
import { isLevered } from "../../src/strategies/limited";
import { type Entry, FINE_PERCENT, PERCENT } from "../print/exhibit";
import type { Listing } from "./contents";
import { boundOf, boundText, limitText, turnoverText } from "../portfolio/limits";

interface Usage {
  name: string;
  relation: Relation;
  bound: number;
  /** What the limited figure comes to, where that is known. */
  level?: number;
  /** Whether that is an exposure such as a duration, and no share. */
  isPlain?: boolean;
}

/** A solve meets a share of the risk or a tracking error less closely than a weight. */
const AT_BOUND = 1e-6;

const grossOf = (weights: readonly number[]): number => sum(weights.map(Math.abs));

function ofRows({ terms }: SheetProblem, { shares, trackingError }: Weighting, weights: number[]): Usage[] {
  return (terms.limits ?? []).map((limit) => {
    const { of, relation, bound, signed } = limit;
    const coefficients = Float64Array.from(limit.coefficients);
    const figures = of === "risk" ? shares : weights.map((weight) => (signed ? weight : Math.abs(weight)));
    const level = of === "tracking error" ? trackingError : figures && dot(coefficients, Float64Array.from(figures));
    const isPlain = !of && coefficients.some((value) => value !== 0 && Math.abs(value) !== 1);
    return { name: limitText(limit), relation, bound, level, isPlain };
  });
}

/** A bound that all the assets share is one row, for the asset that comes nearest to it. */
function ofBounds(problem: SheetProblem, weights: number[], side: "min" | "max"): Usage[] {
  const relation = side === "min" ? ">=" : "<=";
  const none = isLevered(problem.strategies[0]) ? Infinity : 1;
  const all = weights.map((weight, i) => ({ i, level: Math.abs(weight), bound: boundOf(problem, side, i) }));
  const bounded = all.filter(({ bound }) => bound > 0 && (side === "min" || bound < none));
  if (bounded.length < Math.max(2, all.length) || new Set(all.map(({ bound }) => bound)).size > 1)
    return bounded.map(({ i, level, bound }) => ({ name: boundText(problem, side, i), relation, bound, level }));
  const { i, level, bound } = all.reduce((a, b) => (b.level > a.level === (side === "max") ? b : a));
  const there = all.filter((one) => Math.abs(one.level - bound) <= AT_BOUND).length;
  const nearest = there > 1 ? `${there} are at it` : `the ${side === "max" ? "largest" : "smallest"}`;
  return [{ name: `${boundText(problem, side, i, "Each asset")} (${nearest})`, relation, bound, level }];
}

function ofTurnover(problem: SheetProblem, weights: number[]): Usage[] {
  const [settings] = problem.strategies;
  const current = problem.terms.current && Array.from(problem.terms.current);
  const unit = current && !isLevered(settings) ? grossOf(current) : 1;
  const level = current && grossOf(weights.map((weight, i) => weight - current[i] / (unit || 1)));
  return turnoverText(problem).map((name) => ({ name, relation: "<=", bound: settings.maxTurnover ?? 0, level }));
}

function ofLeverage(
  { strategies: [{ targetVolatility, maxLeverage }] }: SheetProblem,
  { weights }: Weighting,
): Usage[] {
  if (!targetVolatility || !maxLeverage) return [];
  return [
    { name: `Leverage at most ${percent(maxLeverage)}`, relation: "<=", bound: maxLeverage, level: grossOf(weights) },
  ];
}

/** Negative where the limit is broken. */
function roomOf({ relation, bound, level = NaN }: Usage): number {
  const room = { "<=": bound - level, ">=": level - bound, "=": -Math.abs(level - bound) }[relation];
  return Math.abs(room) <= AT_BOUND * Math.max(1, Math.abs(bound)) ? 0 : room;
}

function rowOf(usage: Usage): Entry[] {
  const { name, relation, bound, level } = usage;
  if (level === undefined || !Number.isFinite(level)) return [name, "", "", "", ""];
  const room = roomOf(usage);
  const ratio = relation === ">=" ? bound / level : level / bound;
  const used = bound > 0 && ratio >= 0 && Number.isFinite(ratio) ? ratio : "";
  return room ? [name, room < 0 ? "Broken" : "Within", level, room, used] : [name, "Binds", level, 0, 1];
}

/** Undefined where there is no limit. `weighting` is that of the call that chose the weights. */
export function usageOf(problem: SheetProblem, weighting: Weighting): { limits: Listing; binding: number } | undefined {
  const [settings] = problem.strategies;
  const scale = isLevered(settings) ? 1 : grossOf(weighting.weights);
  const weights = weighting.weights.map((weight) => weight / scale);
  const all = [
    ...ofRows(problem, weighting, weights),
    ...ofTurnover(problem, weights),
    ...ofLeverage(problem, weighting),
    ...ofBounds(problem, weights, "min"),
    ...ofBounds(problem, weights, "max"),
  ];
  if (!all.length) return undefined;
  const rows = all.map(rowOf);
  const used = rows.map((row) => Number(row[4]));
  const floors = all.some(({ relation }) => relation === ">=") ? "; of a floor, the floor over the level" : "";
  const scaled =
    settings.targetVolatility && !isLevered(settings) ? " Weights are taken before they are scaled to the target." : "";
  const limits = {
    title: "Limits",
    noun: "limit",
    table: {
      headings: ["Limit", "Status", "Level", "Room", "Used"],
      rows,
      formats: ["General", FINE_PERCENT, FINE_PERCENT, PERCENT],
      rowFormats: all.map(({ isPlain }) => (isPlain ? ["General", "0.000", "0.000", PERCENT] : undefined)),
      bars: [4],
      fullBar: 1,
    },
    ranking: [...used.keys()].sort((a, b) => used[b] - used[a]),
    caption: `Used is the level over the limit${floors}.${scaled}`,
  };
  return { limits, binding: all.filter((usage) => roomOf(usage) === 0).length };
}
