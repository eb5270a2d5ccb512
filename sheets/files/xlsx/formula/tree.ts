// A formula as nested calls and brackets, which keeps every space, so that it can be respelt and put together again.
import { type Token, tokenize, tokenTypes } from "@borgar/fx/xlsx";

export interface Group {
  /** Of the function, or "" for plain brackets. */
  name: string;
  opening: string;
  args: Piece[][];
  /** "" where the formula fails to close it. */
  closing: string;
}

export type Piece = Token | Group;

export const isGroup = (piece: Piece | undefined): piece is Group => piece !== undefined && "args" in piece;
export const isSign = (piece: Piece | undefined, sign: string): boolean =>
  !isGroup(piece) && piece?.type === tokenTypes.OPERATOR && piece.value === sign;
export const isSpace = (piece: Piece): boolean => !isGroup(piece) && !piece.value.trim();
export const withoutSpaces = (pieces: readonly Piece[]): Piece[] => pieces.filter((piece) => !isSpace(piece));
export const call = (name: string, ...args: Piece[][]): Group => ({ name, opening: "(", args, closing: ")" });
export const sign = (value: string): Token => ({ type: tokenTypes.OPERATOR, value });

export function treeOf(formula: string | Token[]): Piece[] {
  const whole = call("", []);
  const open = [whole];
  for (const token of typeof formula === "string" ? tokenize(formula) : formula) {
    const group = open[open.length - 1];
    const pieces = group.args[group.args.length - 1];
    if (isSign(token, "(") || isSign(token, "{")) {
      const last = pieces.at(-1);
      const name = !isGroup(last) && last?.type === tokenTypes.FUNCTION ? last.value : "";
      if (name) pieces.pop();
      open.push({ name, opening: token.value, args: [[]], closing: "" });
      pieces.push(open[open.length - 1]);
    } else if (group !== whole && isSign(token, group.opening === "(" ? ")" : "}")) {
      group.closing = token.value;
      open.pop();
    } else if (group !== whole && isSign(token, ",")) group.args.push([]);
    else pieces.push(token);
  }
  return whole.args[0];
}

export function textOf(pieces: readonly Piece[]): string {
  const spelt = (piece: Piece): string =>
    isGroup(piece) ? piece.name + piece.opening + piece.args.map(textOf).join(",") + piece.closing : piece.value;
  return pieces.map(spelt).join("");
}
