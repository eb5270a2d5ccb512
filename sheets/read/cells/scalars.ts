import { requireOneOf } from "../../../src/input";
import { Refusal } from "../errors";
import { mention, say } from "../wording";
import { asRows, Grid, quoted, unwrap } from "./grid";

/** An omitted argument arrives as null; so may a reference to a blank cell. */
export function isOmitted(argument: unknown): boolean {
  const rows = asRows(argument);
  return rows.length <= 1 && (rows[0]?.length ?? 0) <= 1 && unwrap(rows[0]?.[0]) === null;
}

function oneCell(argument: string, given: unknown): Grid {
  const grid = Grid.read(argument, given);
  if (grid.rows * grid.columns !== 1)
    throw new Refusal(
      say`${mention(argument)} must be one value, but is a range of ${grid.rows} × ${grid.columns}. Check the order of the arguments.`,
    );
  return grid;
}

export function optionalNumber(argument: string, given: unknown): number | undefined {
  if (isOmitted(given)) return undefined;
  const grid = oneCell(argument, given);
  if (grid.kind(0, 0) === "number") return grid.requireNumber(0, 0);
  throw new Refusal(
    say`${mention(argument)} must be a number, but is ${quoted(grid.cell(0, 0))}. Check the order of the arguments.`,
  );
}

export function requiredNumber(argument: string, given: unknown, hint: string): number {
  const value = optionalNumber(argument, given);
  if (value === undefined) throw new Refusal(say`${mention(argument)} is required: ${hint}.`);
  return value;
}

export function keywordKey(text: unknown): string {
  return String(text)
    .toLowerCase()
    .replace(/[\s_\u2010-\u2015-]/g, "");
}

/** The keyword as `spellings` has it, else the text as typed. A blank cell, even as 0, is no keyword. */
export function optionalWord(argument: string, given: unknown, spellings: readonly string[]): string | undefined {
  if (isOmitted(given)) return undefined;
  const grid = oneCell(argument, given);
  if (grid.isEmpty(0, 0)) return undefined;
  const text = String(grid.cell(0, 0));
  return spellings.find((spelling) => keywordKey(spelling) === keywordKey(text)) ?? text.slice(0, 30);
}

export function optionalKeyword<T extends string>(
  argument: string,
  given: unknown,
  valid: readonly T[],
): T | undefined {
  const word = optionalWord(argument, given, valid);
  return word === undefined ? undefined : requireOneOf(argument, word, valid);
}
