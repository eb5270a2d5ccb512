import { editsBetween } from "../read";
import { tokensOf } from "./tokens";
import type { Constant } from "./workbook";

/** Part of a formula, from `start` up to `end`. */
export interface Span {
  start: number;
  end: number;
  text: string;
}

export interface FunctionCall extends Span {
  /** In capitals, without any namespace: RISKBUDGET.COV. */
  name: string;
  /** Each without the spaces around it. */
  args: Span[];
}

const OURS = /^(?:_XLDUDF_)?(?:\w+[._])?RISKBUDGET(?:[._]([A-Z]+))?$/;

const MOST_SLIPS = 2;
/** A search of the workbook looks at every formula, and most call nothing with a name as long as a slip leaves. */
const LONG_CALL = new RegExp(`[\\w.]{${"RISKBUDGET".length - MOST_SLIPS}}\\(`);

function trimmed(formula: string, start: number, end: number): Span {
  const text = formula.slice(start, end);
  const from = start + text.length - text.trimStart().length;
  return { start: from, end: from + text.trim().length, text: text.trim() };
}

/** The calls of RiskBudget functions in a formula, inner ones first. */
export function callsIn(formula: string): FunctionCall[] {
  const calls: FunctionCall[] = [];
  const open: { word: string; start: number; from: number; args: Span[] }[] = [];
  let previous = "";
  let at = 0;
  for (const { value: token } of tokensOf(formula)) {
    const inner = open.at(-1);
    if (token === "(" || token === "{") {
      open.push({ word: token === "(" ? previous : "", start: at - previous.length, from: at + 1, args: [] });
    } else if (inner && (token === "," || token === ")" || token === "}")) {
      inner.args.push(trimmed(formula, inner.from, at));
      inner.from = at + 1;
      const ours = token !== "," && open.pop() && OURS.exec(inner.word.toUpperCase());
      if (ours)
        calls.push({
          ...trimmed(formula, inner.start, at + 1),
          name: ours[1] ? `RISKBUDGET.${ours[1]}` : "RISKBUDGET",
          args: inner.args,
        });
    }
    previous = token;
    at += token.length;
  }
  return calls;
}

/** A function that is a slip or two away from being RiskBudget's, such as RISKBUGET.COV. */
export function misspeltIn(formula: string): string | undefined {
  if (!LONG_CALL.test(formula)) return undefined;
  const words = tokensOf(formula).map(({ value }) => value);
  const called = words.filter((word, k) => words[k + 1] === "(" && /^[\w.]+$/.test(word));
  const isNear = (part: string): boolean => part.length < 30 && editsBetween(part, "RISKBUDGET") <= MOST_SLIPS;
  return called.map((name) => name.toUpperCase()).find((name) => !OURS.test(name) && name.split(".").some(isNear));
}

export function parseLiteral(text: string): Constant | undefined {
  if (/^"([^"]|"")*"$/.test(text)) return text.slice(1, -1).replaceAll('""', '"');
  const [, digits, percent] = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)(%?)$/i.exec(text) ?? [];
  return digits ? Number(digits) / (percent ? 100 : 1) : undefined;
}

/** Undefined for anything but an array constant of numbers and text. */
export function parseArray(text: string): Constant[][] | undefined {
  if (!/^\{[^]*\}$/.test(text)) return undefined;
  const rows: Constant[][] = [[]];
  for (const [token] of text.slice(1, -1).matchAll(/"(?:[^"]|"")*"|;|[^,;\s]+/g)) {
    const value = parseLiteral(token);
    if (token === ";") rows.push([]);
    else if (value === undefined) return undefined;
    else rows[rows.length - 1].push(value);
  }
  return rows;
}

export function literal(value: Constant | Constant[][] | null): string {
  if (Array.isArray(value)) return `{${value.map((row) => row.map(literal).join(",")).join(";")}}`;
  return typeof value === "string" ? `"${value.replaceAll('"', '""')}"` : String(value ?? "").toUpperCase();
}

/** For an add-in that was published under a namespace. */
export function renameCalls(formula: string, rename: (name: string) => string): string {
  return callsIn(formula)
    .sort((a, b) => b.start - a.start)
    .reduce(
      (text, { start, name }) => text.slice(0, start) + rename(name) + text.slice(text.indexOf("(", start)),
      formula,
    );
}

export function inNamespace(formula: string, namespace: string): string {
  return namespace ? renameCalls(formula, (name) => `${namespace}.${name}`) : formula;
}
