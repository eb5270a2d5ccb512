// The rows of the model's `limits` that give a class, or an asset, its share of the risk.
import type { SheetProblem } from "../../functions/problem";
import { nameKey, type WrittenLimit } from "../../sheets/read";
import { indicesWhere, sum } from "../../src/linalg/vector";
import type { Change } from "../edits/plan";
import type { Inputs } from "./inputs";
import { tidy } from "./typed";

export interface Classes {
  /** "Equity", or "Equity ≤" for a cap. */
  names: string[];
  values: number[];
  /** Every row is in one set. The rows of a set of several sum to 100%, and must go on doing so. */
  sets: number[][];
  changesTo(values: readonly number[]): Change[];
}

const SIGNS = { "=": "", "<=": " ≤", ">=": " ≥" };

const nameOf = ({ subject, relation }: WrittenLimit): string =>
  subject.trim().replace(/\s+risk$/i, "") + SIGNS[relation];

function isWholeGroup({ coefficients }: WrittenLimit, groups: readonly string[]): boolean {
  const own = groups.find((_, i) => coefficients[i]);
  return groups.every((group, i) => (group === own) === Boolean(coefficients[i]));
}

function setsAmong(rows: readonly WrittenLimit[], { classifications = [], columns }: SheetProblem): number[][] {
  const eachAlone = columns.map(String);
  const sets: number[][] = [];
  const isFree = (k: number): boolean => !sets.some((set) => set.includes(k));
  for (const groups of [...classifications.map((one) => one.groups.map(nameKey)), eachAlone]) {
    const set = indicesWhere(
      rows.length,
      (k) => isFree(k) && rows[k].relation === "=" && isWholeGroup(rows[k], groups),
    );
    if (tidy(sum(set.map((k) => rows[k].bound))) === 1) sets.push(set);
  }
  return [...sets, ...indicesWhere(rows.length, isFree).map((k) => [k])];
}

export function classesOf({ chooser, model }: Inputs): Classes | undefined {
  const rows = model?.problem.terms.limits?.filter(({ of }) => of === "risk");
  if (!chooser || !model || !rows?.length) return undefined;
  return {
    names: rows.map(nameOf),
    values: rows.map(({ bound }) => bound),
    sets: setsAmong(rows, model.problem),
    changesTo(values) {
      const patches = rows.flatMap(({ bound, boundPlace: { row = 1, column = 1 } }, k) =>
        values[k] === bound ? [] : { row: row - 1, column: column - 1, value: values[k] },
      );
      return patches.length ? [{ call: chooser, argument: "limits", patches }] : [];
    },
  };
}
