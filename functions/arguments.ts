// The pane knows arguments by name. Only this file turns names into positions, by the functions' declarations.
import type { Job } from "./call";
import type { Parameters, WorksheetFunction } from "./declare";
import { functionNamed } from "./formulas";
import type { SheetProblem } from "./problem";

export type Arguments<P extends Parameters = Parameters, T = unknown> = { [Name in keyof P]?: T };

export function positionOf(functionName: string, argument: string): number {
  const position = Object.keys(functionNamed(functionName).parameters).indexOf(argument);
  if (position < 0) throw new Error(`${functionName} has no argument ${argument}.`);
  return position;
}

export function argumentsOf({ name, args }: Job): Arguments {
  return Object.fromEntries(Object.keys(functionNamed(name).parameters).map((argument, k) => [argument, args[k]]));
}

/** An argument that is not given is omitted, as Excel would send it. */
export function jobOf<P extends Parameters>({ name, parameters }: WorksheetFunction<P>, given: Arguments<P>): Job {
  return { name, args: Object.keys(parameters).map((argument) => given[argument] ?? null) };
}

/** The text of a call, from the text of its arguments. */
export function callText<P extends Parameters>(
  declared: WorksheetFunction<P>,
  given: Arguments<P, string | false>,
): string {
  const texts = jobOf(declared, given).args.map((text) => (typeof text === "string" ? text : ""));
  while (texts.at(-1) === "") texts.pop();
  return `${declared.name}(${texts.join(", ")})`;
}

/** Puts a problem to one of the model's functions. */
export function jobOn(declared: WorksheetFunction, problem: SheetProblem): Job {
  return { ...jobOf(declared, {}), problem };
}

export const takes = ({ name }: Pick<Job, "name">, argument: string): boolean =>
  argument in functionNamed(name).parameters;
