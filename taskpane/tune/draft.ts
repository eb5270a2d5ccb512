// A draft is what the analyst typed or moved, in order. All else is derived from it and from the sheet.
import { methodOf } from "../../src/strategies/compose";
import type { Change } from "../edits/plan";
import { inUnitsOf, sharesOf, withShare } from "./budgets";
import { type Classes, classesOf } from "./classes";
import type { Bound, Columns } from "./columns";
import { settingsOf, STRATEGY_DIALS, triesEveryMethod, turnDials, type Turned } from "./dials";
import type { Inputs } from "./inputs";
import type { Term } from "./model";
import { asTyped, type NumberRule, readTyped } from "./typed";

export interface Entry {
  /** A dial's setting, a column's term, or `CLASS`. */
  input: string;
  /** In a column, or among the classes. Absent for all the assets at once. */
  asset?: number;
  text: string;
}

export const CLASS = "class";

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

/** `cells` are the values in the unit and the total of the sheet's. */
function draftedBudget(original: readonly number[], moves: Draft): Drafted & { cells: number[] } {
  const first = sharesOf(original);
  let values = first;
  // The latest comes last.
  const typed = new Map<number, Field & { value?: number }>();
  const standing = (): number[] => [...typed].flatMap(([i, { value }]) => (value === values[i] ? i : []));
  for (const { asset = 0, text } of moves) {
    const read = readTyped(text, SHARE);
    typed.delete(asset);
    if ("value" in read) values = withShare(values, asset, read.value, first, standing());
    typed.set(asset, { text, ...read });
  }
  const fields = values.map((value, i): Field => {
    const { text = "", problem, value: own } = typed.get(i) ?? {};
    return problem || own === value ? { text, problem } : { text: asTyped(value, SHARE, 3) };
  });
  return { values, fields, all: { text: "" }, cells: inUnitsOf(original, values, ...standing()) };
}

/** A class that stands alone moves no other. */
function draftedAlone(original: number, moves: Draft): ReturnType<typeof draftedBudget> {
  const text = moves.at(-1)?.text;
  const read = text === undefined ? { value: original } : readTyped(text, SHARE);
  const values = ["value" in read ? read.value : original];
  const field = { text: text ?? asTyped(original, SHARE, 4), ...("problem" in read && read) };
  return { values, fields: [field], all: { text: "" }, cells: values };
}

function draftedClasses({ values: original, sets }: Classes, moves: Draft): Drafted {
  const drafted: Drafted = { values: [...original], fields: [], all: { text: "" } };
  for (const set of sets) {
    const own = moves
      .map((move) => ({ ...move, asset: set.indexOf(move.asset ?? -1) }))
      .filter(({ asset }) => asset >= 0);
    const were = set.map((k) => original[k]);
    const { cells, fields } = set.length > 1 ? draftedBudget(were, own) : draftedAlone(were[0], own);
    set.forEach((k, place) => {
      drafted.values[k] = cells[place];
      drafted.fields[k] = fields[place];
    });
  }
  return drafted;
}

function draftedBound(term: Bound, original: readonly number[], { none, mostWeight }: Columns, moves: Draft): Drafted {
  const rule: NumberRule = {
    kind: "percent",
    allows: (value) => value <= mostWeight,
    wanted: `a percentage from 0 to ${100 * mostWeight}, or none`,
  };
  const fieldOf = (value: number): Field => ({ text: value === none[term] ? "" : asTyped(value, rule, 4) });
  const [values, fields] = [[...original], original.map(fieldOf)];
  let all: Field | undefined;
  for (const { asset, text } of moves) {
    const typed = ["", "none"].includes(text.trim().toLowerCase()) ? { value: none[term] } : readTyped(text, rule);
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
  classes?: Drafted & Pick<Classes, "names">;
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
  const terms = termsThatAct(inputs, dials);
  const movesOf = (own: string): Draft => draft.filter(({ input }) => input === own);
  for (const term of terms) {
    const original = sheet?.values[term];
    if (!original || original.length < 2) continue;
    const moves = movesOf(term);
    const drafted: Drafted & { cells?: number[] } =
      term === "budget" ? draftedBudget(original, moves) : draftedBound(term, original, sheet, moves);
    columns[term] = drafted;
    const values = drafted.cells ?? drafted.values;
    if (moves.length && values.some((value, i) => value !== original[i])) wanted.set(term, values);
  }
  const written = terms.includes("budget") ? classesOf(inputs) : undefined;
  const classes = written && { ...draftedClasses(written, movesOf(CLASS)), names: written.names };
  const lists = [...Object.values(columns), ...(classes ? [classes] : [])];
  const fields = [...dials, ...lists.flatMap((list) => [list.all, ...list.fields])];
  return {
    dials,
    columns,
    classes,
    changes: [...changes, ...(sheet?.changesTo(wanted) ?? []), ...(classes ? written.changesTo(classes.values) : [])],
    isValid: !fields.some(({ problem }) => problem),
  };
}
