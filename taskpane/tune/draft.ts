import type { Solve, Tuning } from "../../functions/call";
import { assetName } from "../../src/input";
import type { Changes } from "../formula/apply";

export const TUNABLE = ["RISKBUDGET", "RISKBUDGET.TRACE", "RISKBUDGET.REPORT"];
/** Where each setting stands among the arguments. */
export const POSITIONS = { L: 2, tolerance: 3, maxIterations: 4, start: 5, method: 6 } as const;
export const STARTS = ["Unchanged", "Default", "Equal weights", "Typed"] as const;

/** What the analyst has changed, as typed. */
export interface Draft extends Partial<Record<keyof Tuning, string>> {
  start?: (typeof STARTS)[number];
  typedStart?: string;
}

/** Text that is no number is passed on as it is, so that the function itself says what is wrong. */
function numberOrText(text: string): number | string {
  const value = Number(text.replace(",", "."));
  return text.trim() && Number.isFinite(value) ? value : text;
}

/** With names where the assets have them, so that it cannot follow the wrong order. */
function startOf({ start, typedStart = "" }: Draft, solve: Solve | undefined): (string | number)[][] | null {
  const values =
    start === "Typed"
      ? typedStart
          .split(/[\s;]+|,\s+/)
          .filter(Boolean)
          .map(numberOrText)
      : (solve?.solution.weights.map(() => 1) ?? []);
  if (start === "Default" || !values.length) return null;
  const named = solve?.names?.length === values.length;
  return values.map((value, i) => (named ? [assetName(solve.names, i), value] : [value]));
}

/** The arguments in which the draft differs from the cell's own solve. */
export function changesOf(draft: Draft, solve: Solve | undefined): Changes {
  const changes: Changes = new Map();
  for (const key of ["L", "tolerance", "maxIterations", "method"] as const) {
    const text = draft[key];
    if (text !== undefined && numberOrText(text) !== solve?.[key])
      changes.set(POSITIONS[key], text.trim() ? numberOrText(text) : null);
  }
  if (draft.start && draft.start !== "Unchanged") changes.set(POSITIONS.start, startOf(draft, solve));
  return changes;
}

export function withChanges(args: readonly unknown[], changes: Changes): unknown[] {
  return Array.from({ length: POSITIONS.method + 1 }, (_, position) =>
    changes.has(position) ? changes.get(position) : (args[position] ?? null),
  );
}
