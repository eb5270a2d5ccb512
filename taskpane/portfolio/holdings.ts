// A portfolio's rows: by asset, by group, and against what is held now.
import type { Classification } from "../../functions/problem";
import { nameKey } from "../../sheets/read";
import { pick, sum } from "../../src/linalg/vector";
import type { PortfolioView } from "./view";

export interface Holding {
  name: string;
  weight: number;
  share?: number;
  budget?: number;
  /** The bound that it is at, in words. */
  bound?: string;
}

export interface WeightChange {
  name: string;
  current: number;
  target: number;
}

export function holdingsOf({
  order,
  names,
  weights,
  shares,
  budget,
  binding = [],
  limitsOn,
}: PortfolioView): Holding[] {
  const when = limitsOn === "mix" ? " before scaling" : "";
  const bounds = new Map(binding.flatMap(({ index, kind }) => (kind === "limit" ? [] : [[index, kind + when]])));
  return order.map((i) => ({
    name: names[i],
    weight: weights[i],
    share: shares?.[i],
    budget: budget?.[i],
    bound: bounds.get(i),
  }));
}

/** In order of first appearance, whatever the case in which a group is spelt. */
export function groupsOf({ order, weights, shares, budget }: PortfolioView, { groups }: Classification): Holding[] {
  const members = new Map<string, number[]>();
  for (const i of order) members.set(nameKey(groups[i]), [...(members.get(nameKey(groups[i])) ?? []), i]);
  return [...members.values()].map((group) => ({
    name: groups[group[0]] || "In no group",
    weight: sum(pick(weights, group)),
    share: shares && sum(pick(shares, group)),
    budget: budget && sum(pick(budget, group)),
  }));
}

/** Turnover is Σ |target − current|, as in the setting `max turnover`. */
export function movesOf(view: PortfolioView): { moves: WeightChange[]; turnover: number } | undefined {
  const { order, names, weights, current, inAmounts } = view;
  if (!current) return undefined;
  const unit = inAmounts ? sum(weights) : 1;
  const all = names.map((name, i) => ({ name, current: current[i], target: weights[i] / unit }));
  const unlisted = all.filter((move, i) => move.current && !order.includes(i));
  const moves = [...order.map((i) => all[i]), ...unlisted];
  return { moves, turnover: sum(moves.map((move) => Math.abs(move.target - move.current))) };
}
