// A draft is what the analyst typed or moved, in order. All else is derived from it and from the sheet.
import { methodOf } from "../../src/strategies/compose";
import { inUnitsOf, sharesOf, withShare } from "./budgets";
import { ABSENT, type Columns } from "./columns";
import { settingsOf, STRATEGY_DIALS, triesEveryMethod, turnDials, type Turned } from "./dials";
import type { Inputs } from "./inputs";
import type { Term } from "./model";
import type { Change } from "../edits/plan";
import { asTyped, type NumberRule, readTyped } from "./typed";

export interface Entry {
  /** A dial's setting, or a column's term. */
  input: string;
  /** In a column. Absent for all the assets at once. */
  asset?: number;
  text: string;
}

export type Draft = readonly Entry[];

/** A move replaces the one before it in the same field, so that passing through 100% leaves no mark on the others. */
export function withMove(draft: Draft, move: Entry): Draft {
  const last = draft.at(-1);
  return [...(last?.input === move.input && last.asset === move.asset ? draft.slice(0, -1) : draft), move];
}

export const textsOf = (draft: Draft): Map<string, string> => new Map(draft.map(({ input, text }) => [input, text]));

export const SHARE: NumberRule = {
  kind: "percent",
  allows: (value) => value <= 1,
  wanted: "a percentage from 0 to 100",
};

export interface Field {
  text: string;
  problem?: string;
}

/** A column as the analyst has it. Budgets are shares of the whole. */
export interface Drafted {
  values: number[];
  fields: Field[];
  /** The field that sets every asset. */
  all: Field;
}

function draftedBudget(original: readonly number[], moves: Draft): Drafted {
  const first = sharesOf(original);
  let values = first;
  const problems = new Map<number, Field>();
  for (const { asset = 0, text } of moves) {
    const typed = readTyped(text, SHARE);
    problems.delete(asset);
    if ("value" in typed) values = withShare(values, asset, typed.value, first);
    else problems.set(asset, { text, ...typed });
  }
  const last = moves.at(-1);
  const fields = values.map(
    (value, i) => problems.get(i) ?? { text: i === last?.asset ? last.text : asTyped(value, SHARE, 3) },
  );
  return { values, fields, all: { text: "" } };
}

function draftedBound(term: Term, original: readonly number[], moves: Draft): Drafted {
  const fieldOf = (value: number): Field => ({ text: value === ABSENT[term] ? "" : asTyped(value, SHARE, 4) });
  const [values, fields] = [[...original], original.map(fieldOf)];
  let all: Field | undefined;
  for (const { asset, text } of moves) {
    const typed = text.trim() ? readTyped(text, SHARE) : { value: ABSENT[term] };
    const field = "value" in typed ? { text } : { text, ...typed };
    if (asset === undefined) {
      all = field;
      if (!("value" in typed)) continue;
      values.fill(typed.value);
      fields.fill(fieldOf(typed.value));
    } else {
      [fields[asset], all] = [field, all?.problem ? all : undefined];
      if ("value" in typed) values[asset] = typed.value;
    }
  }
  return {
    values,
    fields,
    all: all ?? (values.every((value) => value === values[0]) ? fieldOf(values[0]) : { text: "" }),
  };
}

/** The controls that can act, and what they ask for. */
export interface Tuning {
  dials: Turned[];
  columns: Partial<Record<Term, Drafted>>;
  changes: Change[];
  /** Whether every field holds something usable. */
  isValid: boolean;
}

function termsThatAct(inputs: Inputs, dials: readonly Turned[]): Term[] {
  const { method = "risk budget" } = triesEveryMethod(inputs) ? {} : settingsOf(dials, inputs.model);
  return [
    ...(method === "risk budget" ? (["budget"] as const) : []),
    ...(methodOf({ method }).obeysLimits ? (["min", "max"] as const) : []),
  ];
}

export function tuningOf(inputs: Inputs, sheet: Columns | undefined, draft: Draft): Tuning {
  const { dials, changes } = turnDials(inputs, STRATEGY_DIALS, textsOf(draft));
  const columns: Tuning["columns"] = {};
  const wanted = new Map<Term, number[]>();
  for (const term of termsThatAct(inputs, dials)) {
    const original = sheet?.values[term];
    if (!original || original.length < 2) continue;
    const moves = draft.filter(({ input }) => input === term);
    const drafted = term === "budget" ? draftedBudget(original, moves) : draftedBound(term, original, moves);
    columns[term] = drafted;
    if (!moves.length) continue;
    const values = term === "budget" ? inUnitsOf(original, drafted.values, moves.at(-1)?.asset ?? 0) : drafted.values;
    if (values.some((value, i) => value !== original[i])) wanted.set(term, values);
  }
  const fields = [...dials, ...Object.values(columns).flatMap((column) => [column.all, ...column.fields])];
  return {
    dials,
    columns,
    changes: [...changes, ...(sheet?.changesTo(wanted) ?? [])],
    isValid: !fields.some(({ problem }) => problem),
  };
}
