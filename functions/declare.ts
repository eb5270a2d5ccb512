// A worksheet function is declared once, beside its body. The build writes functions.json from these declarations, and
// the pane finds arguments in them by name. Names and the order of parameters are permanent.
import { optionalKeyword, optionalNumber, requiredNumber } from "../sheets/read";
import type { Call, Outcome } from "./call";
import type { Obstacle, SheetProblem } from "./problem";
import type { Result } from "./result";

export interface Parameter<T> {
  /** A range reaches the body as Excel sent it, since how to read it depends on the other arguments. */
  kind: "range" | "number" | "keyword";
  /** Shown while the formula is typed: 128 characters at most. */
  help: string;
  optional: boolean;
  /** What an omitted argument stands for, where that is one value. */
  default?: number | string;
  keywords?: readonly string[];
  read(name: string, given: unknown): T;
}

export type Parameters = Record<string, Parameter<unknown>>;
/** An argument is read, and may be refused, when the body asks for it. So the body sets the order of errors. */
export type Values<P extends Parameters> = { readonly [Name in keyof P]: ReturnType<P[Name]["read"]> };

export interface WorksheetFunction<P extends Parameters = Parameters> {
  name: string;
  help: string;
  /** In the order of the arguments. */
  parameters: P;
  /** Arguments arrive as Excel sends them. */
  run(call: Call, args: readonly unknown[]): Result;
  /** How it changes the problem of a formula that it feeds or, if it takes weights, of the one that gives them. */
  amend?(problem: SheetProblem, own: Outcome): SheetProblem | Obstacle;
}

export function range(help: string): Parameter<unknown> {
  return { kind: "range", help, optional: false, read: (_, given) => given };
}

export function optionalRange(help: string): Parameter<unknown> {
  return { ...range(help), optional: true };
}

/** `hint` completes "… is required: ". */
export function number(help: string, hint: string): Parameter<number> {
  return { kind: "number", help, optional: false, read: (name, given) => requiredNumber(name, given, hint) };
}

export function numberOr(fallback: number, help: string): Parameter<number> {
  const read = (name: string, given: unknown): number => optionalNumber(name, given) ?? fallback;
  const shown = String(fallback).toUpperCase();
  return { kind: "number", help: `${help} Default ${shown}.`, optional: true, default: fallback, read };
}

export function numberIfAny(help: string): Parameter<number | undefined> {
  return { kind: "number", help, optional: true, read: optionalNumber };
}

/** "a, b or c". */
export function alternatives(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} or ${items.at(-1)}` : items.join("");
}

/** With no `help`, the keywords are listed. */
export function keywordOr<T extends string>(fallback: T, keywords: readonly T[], help?: string): Parameter<T> {
  const listed = keywords.map((keyword) => `"${keyword}"${keyword === fallback ? " (default)" : ""}`);
  return {
    kind: "keyword",
    help: help ?? `${alternatives(listed)}.`,
    optional: true,
    default: fallback,
    keywords,
    read: (name, given) => optionalKeyword(name, given, keywords) ?? fallback,
  };
}

function valuesOf<P extends Parameters>(parameters: P, args: readonly unknown[]): Values<P> {
  const values = {} as Values<P>;
  Object.entries(parameters).forEach(([name, { read }], k) =>
    Object.defineProperty(values, name, { enumerable: true, get: () => read(name, args[k]) }),
  );
  return values;
}

export function worksheetFunction<P extends Parameters>({
  body,
  ...declared
}: Omit<WorksheetFunction<P>, "run"> & { body(call: Call, values: Values<P>): Result }): WorksheetFunction<P> {
  return { ...declared, run: (call, args) => body(call, valuesOf(declared.parameters, args)) };
}
