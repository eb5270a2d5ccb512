// The columns of the model's `assets`, and its `limits`: what is asked of each asset and each group.
import {
  type Findings,
  keywordKey,
  labelAt,
  type Nameable,
  nameKey,
  Phrases,
  quoted,
  readLimits,
  warnOfBudgetTotal,
  warnOfMixedUnits,
} from "../../sheets/read";
import type { Limit } from "../../src/limits/mandate";
import { type Vector, vectorOf } from "../../src/linalg/vector";
import type { AssetTable, Universe } from "./universe";

const TERMS = ["budget", "min", "max", "current", "benchmark"] as const;
type Term = (typeof TERMS)[number];

export type Terms = Partial<Record<Term, Vector>> & { limits: Limit[] };

/** An unused column under such a heading was meant to bind, and would be silently passed over. */
const NEAR_MISSES: [heading: string, words: Phrases][] = [
  ["Budget", new Phrases("budget, budgets")],
  ["Min", new Phrases("min, minimum")],
  ["Max", new Phrases("max, maximum")],
];

/** The pane shows risk by group, so a column that is headed so is of use without any limit. */
const GROUP_HEADING = nameKey("Group");

/** One empty classification: with none at all, a refusal would ask for an argument `groups`. */
const NO_GROUPS = [new Map<string, number[]>()];

function termOf({ grid, header }: AssetTable, c: number): Term | undefined {
  const key = keywordKey(grid.label(header, c));
  return key === "riskbudget" ? "budget" : TERMS.find((term) => term === key);
}

function numbersIn({ grid, header, rows }: AssetTable, c: number, term?: Term): Vector {
  const isBound = term === "min" || term === "max";
  return vectorOf(rows.length, (i) => {
    const isAbsent = grid.kind(rows[i], c) === "blank" || (isBound && nameKey(grid.label(rows[i], c)) === "none");
    if (isAbsent) return term === "max" ? 1 : 0;
    const value = grid.requireNumber(rows[i], c, () => String(grid.label(header, c)));
    if (term && value < 0)
      throw grid.refusal(rows[i], c, "but weights are long-only. Use 0 or more.", String(grid.label(header, c)));
    return value;
  });
}

function groupsIn({ grid, rows }: AssetTable, c: number): Map<string, number[]> {
  const members = new Map<string, number[]>();
  rows.forEach((r, asset) => {
    const group = labelAt(grid, r, c);
    if (group !== undefined) members.set(nameKey(group), [...(members.get(nameKey(group)) ?? []), asset]);
  });
  return members;
}

function refuseRepeatedHeadings(table: AssetTable): void {
  const { grid, header, columns } = table;
  const keys = columns.map((c) => termOf(table, c) ?? nameKey(grid.labelIfAny(header, c) ?? ""));
  const again = columns.find((_, k) => keys[k] && keys.indexOf(keys[k]) < k);
  if (again !== undefined)
    throw grid.refusal(header, again, "but an earlier column says the same. Rename or remove one.");
}

function reportUnused({ grid, header }: AssetTable, c: number, findings: Findings): void {
  const heading = grid.labelIfAny(header, c);
  const [meant] = NEAR_MISSES.find(([, words]) => words.isIn(heading)) ?? [];
  if (meant)
    throw grid.refusal(header, c, `which nothing uses. If it is meant to bind, head it "${meant}"; if not, rename it.`);
  if (nameKey(heading ?? "") === GROUP_HEADING)
    return findings.note(
      grid.place(header, c),
      "no limit names a group, so the groups only break down the risk in the pane.",
    );
  findings.warn(
    grid.place(header, c),
    `nothing uses ${heading === undefined ? `column ${c + 1}, which has no heading` : `the column ${quoted(heading)}`}. Name it or its groups in limits, or head it Budget, Min, Max, Current or Benchmark.`,
  );
}

export function readTerms({ assets, table }: Universe, limitsRange: unknown, findings: Findings): Terms {
  if (!table) return { limits: readLimits(limitsRange, () => ({ groups: NO_GROUPS }), assets, findings).limits };
  refuseRepeatedHeadings(table);
  const { grid, header, rows, columns } = table;
  const terms: Partial<Record<Term, Vector>> = {};
  for (const c of columns) {
    const term = termOf(table, c);
    if (term) terms[term] = numbersIn(table, c, term);
  }
  if (terms.budget) warnOfBudgetTotal("assets", terms.budget, findings);
  if (terms.current) warnOfMixedUnits("assets", "current weights", terms.current, findings);
  if (terms.benchmark) warnOfMixedUnits("assets", "benchmark weights", terms.benchmark, findings);

  const others = columns.filter((c) => !termOf(table, c));
  const used = new Set<number>();
  const keyOf = (c: number): string => nameKey(grid.label(header, c));
  const nameable = (mentioned: ReadonlySet<string>): Nameable => {
    // An exposure with a stray word in it is refused at that cell, and not taken for a classification.
    const exposures = others.filter((c) => mentioned.has(keyOf(c)) && rows.some((r) => grid.isFigure(r, c)));
    const classifications = others.filter((c) => !exposures.includes(c) && rows.some((r) => grid.isText(r, c)));
    const groups = classifications.map((c) => groupsIn(table, c));
    const named = classifications.filter((_, k) => [...mentioned].some((key) => groups[k].has(key)));
    for (const c of [...exposures, ...named]) used.add(c);
    return {
      groups: [...NO_GROUPS, ...groups],
      exposures: new Map(exposures.map((c) => [keyOf(c), numbersIn(table, c)])),
    };
  };
  const { limits } = readLimits(limitsRange, nameable, assets, findings);
  for (const c of others) if (!used.has(c)) reportUnused(table, c, findings);
  return { ...terms, limits };
}
