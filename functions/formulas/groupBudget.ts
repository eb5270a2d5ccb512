import {
  below,
  belowCaptions,
  type Findings,
  findList,
  Grid,
  indexNames,
  keysDown,
  type Label,
  labelAt,
  labelTable,
  type LabelTable,
  mention,
  nameKey,
  noteLeftOutOfList,
  Refusal,
  say,
  TOTAL,
  usedRows,
  valueAt,
  warnOfBudgetTotal,
} from "../../sheets/read";
import { groupBudget as splitEqually } from "../../src/portfolios/groups";
import { range, worksheetFunction } from "../declare";
import { transpose } from "../spill";

/** Each group's name as written, and its budget, by key. */
function readGroupBudgets(
  given: unknown,
  groups: Grid,
  findings: Findings,
): Map<string, [name: string, budget: number]> {
  // A last line of groups that says only "Total" is no evidence of a group of that name.
  const labels = labelTable(groups);
  const known = new Set(labels.columns.flatMap((c) => keysDown(labels, c)).filter((key) => !TOTAL.is(key)));
  const list = findList(Grid.read("groupBudget", given, findings), undefined, { known });
  if (!list?.names)
    throw new Refusal(
      say`${mention("groupBudget")} needs a row per group: its name, then its budget, at least one of them positive.`,
    );
  const { names } = list;
  const lines = indexNames(mention("groupBudget"), names);
  noteLeftOutOfList(list, findings, lines.values());
  warnOfBudgetTotal(
    "groupBudget",
    Float64Array.from(lines.values(), (line) => valueAt(list, line)),
    findings,
  );
  return new Map([...lines].map(([key, line]) => [key, [String(names[line]), valueAt(list, line)]]));
}

/** The last column holds the groups; a column before it holds the assets' names. */
function readMembership(grid: Grid, isGroup: (key: string) => boolean, findings: Findings): LabelTable {
  const matches = (table: LabelTable): number =>
    table.columns.length > 2 ? -1 : keysDown(table, table.columns.at(-1) ?? 0).filter(isGroup).length;
  const [down, across] = [labelTable(grid), labelTable(grid.transposed())];
  const table = belowCaptions(matches(down) >= matches(across) ? down : across, isGroup, findings);
  const used = usedRows(table);
  if (!used.length || table.columns.length > 2)
    throw new Refusal(say`${mention("groups")} must be one column of groups, alone or after a column of asset names.`);
  return below({ ...table, rows: table.rows.filter((r) => r <= used[used.length - 1]) }, used[0] - 1);
}

export const groupBudget = worksheetFunction({
  name: "RISKBUDGET.GROUPBUDGET",
  help: "A budget per asset from a budget per group, split equally within each group.",
  parameters: {
    groups: range("Each asset's group, optionally after a column of asset names."),
    groupBudget: range("A row per group: its name, then its budget."),
  },
  body(call, given) {
    const groupsGrid = Grid.read("groups", given.groups, call.findings);
    const budgets = readGroupBudgets(given.groupBudget, groupsGrid, call.findings);
    const table = readMembership(groupsGrid, (key) => budgets.has(key), call.findings);
    const { grid, rows, columns } = table;
    const required = (r: number, c: number): Label => {
      const label = labelAt(grid, r, c);
      if (label === undefined) throw grid.refusal(r, c, "but every asset needs a name and a group. Fill it in.");
      return label;
    };
    const members = usedRows(table);
    const names = columns.length > 1 ? members.map((r) => required(r, columns[0])) : undefined;
    if (names) indexNames(mention("groups"), names);
    const groups = members
      .map((r) => required(r, columns[columns.length - 1]))
      .map((group) => budgets.get(nameKey(group))?.[0] ?? String(group));
    const shares = splitEqually(groups, new Map(budgets.values()));

    const lines = new Map(members.map((r, k) => [r, names ? [names[k], shares[k]] : [shares[k]]]));
    const cells = rows.map((r) => lines.get(r) ?? columns.map(() => ""));
    return { kind: "budget", cells: grid.flipped ? transpose(cells) : cells, names: names?.map(String), groups };
  },
});
