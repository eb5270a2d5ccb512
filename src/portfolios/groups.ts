import { badArgument, listOf } from "../input";
import { toBudget } from "../solve/holdings";

/** A budget per asset, summing to 1: each group's budget, split equally among its members. */
export function groupBudget(groups: readonly string[], budgets: ReadonlyMap<string, number>): number[] {
  const names = [...budgets.keys()];
  const members = new Map(names.map((name) => [name, 0]));
  for (const group of groups) {
    const count = members.get(group);
    if (count === undefined)
      throw badArgument(
        "groupBudget",
        ` has no row for the group "${group}". Add one, with 0 to leave it out. It has: ${listOf(names)}.`,
      );
    members.set(group, count + 1);
  }
  const shares = toBudget([...budgets.values()], names.length, names);
  const empty = names.find((name, g) => shares[g] > 0 && !members.get(name));
  if (empty !== undefined)
    throw badArgument(
      "groupBudget",
      ` gives "${empty}" a budget, but no asset is in that group. Check the spelling, or set it to 0.`,
    );
  const each = new Map(names.map((name, g) => [name, shares[g] / (members.get(name) || 1)]));
  return groups.map((group) => each.get(group) ?? 0);
}
