// A file's formula as it would be typed.
import { isRange, isReference, type Token, tokenTypes } from "@borgar/fx/xlsx";
import { callsIn } from "../../../workbook/formula";
import { OF_VALUES } from "./functions";
import { type ExcelTable, type Home, plainRange } from "./tables";
import { call, type Group, isGroup, isSign, type Piece, sign, textOf, treeOf, withoutSpaces } from "./tree";

export interface Surroundings {
  tables: ExcelTable[];
  /** Defined names that were left out, in capitals, each with the reason. */
  lostNames: Map<string, string>;
  /** Defined names of more than one cell, in capitals. */
  rangeNames: Set<string>;
}

/** Or else why it cannot be carried over, to follow "formulas that". */
export type Typed = { formula: string } | { reason: string };

const PREFIXES = /^(_xl(fn|ws|pm|eta)\.)+/i;
const OTHERS_FUNCTION = /^(_xll\.|_xldudf_|_xludf\.|__xludf\.)/i;
/** Excel sometimes ties a call to an unrelated add-in's file. */
const STRAY_LINK = /"(?:[^"]|"")*"|\[\d+\]!(?=_xldudf_)/gi;
const OWN_WORKBOOK = /^('?)\[0\]!?/;
const OTHER_WORKBOOK = /^('[^'[]*)?\[[^\]]+\].*!/;

export const withoutStrayLinks = (text: string): string =>
  text.replace(STRAY_LINK, (found) => (found.startsWith('"') ? found : ""));

class Respelling {
  reason?: string;

  constructor(
    private readonly around: Surroundings,
    private readonly home: Home,
  ) {}

  pieces(pieces: readonly Piece[]): Piece[] {
    return pieces.flatMap((piece) => (isGroup(piece) ? this.group(piece) : this.token(piece)));
  }

  private group(group: Group): Piece[] {
    const args = group.args.map((arg) => this.pieces(arg));
    const ours = /riskbudget/i.test(group.name) ? callsIn(`${group.name.replace(/^_xludf\./i, "")}()`)[0] : undefined;
    const name = ours?.name ?? group.name.replace(PREFIXES, "");
    if (OTHERS_FUNCTION.test(name)) this.reason = "call another add-in's or program's functions";
    if (name.toUpperCase() === "ANCHORARRAY") return [...args[0], sign("#")];
    if (name.toUpperCase() !== "SINGLE") return [{ ...group, name, args }];
    const isOneTerm = args[0].filter((piece) => !isSign(piece, "#")).length === 1;
    return [sign("@"), ...(isOneTerm ? args[0] : [call("", args[0])])];
  }

  private token(token: Token): Token {
    if (token.type === tokenTypes.STRING) return token;
    const { tables, lostNames } = this.around;
    const value = token.value.replace(OWN_WORKBOOK, "$1");
    const isName = token.type === tokenTypes.REF_NAMED;
    const isTable = isName && tables.some(({ name }) => name.toUpperCase() === value.toUpperCase());
    const isOutside = token.type.startsWith(tokenTypes.CONTEXT) ? value.includes("[") : OTHER_WORKBOOK.test(value);
    if (isOutside) this.reason = "refer to another workbook";
    else if (isTable || token.type === tokenTypes.REF_STRUCT) {
      const range = plainRange(isTable ? `${value}[]` : value, tables, this.home);
      if (range) return { type: tokenTypes.REF_RANGE, value: range };
      this.reason = "refer to a missing part of a table";
    } else if (isName) this.reason ??= lostNames.get(value.slice(value.lastIndexOf("!") + 1).toUpperCase());
    return { ...token, value: value.replace(PREFIXES, "").replace(/^_xlop\.(.*)/i, "[$1]") };
  }
}

/** Outside an array formula, a range that stands for one value means its cell in the same row or column. */
function intersected(pieces: readonly Piece[], rangeNames: ReadonlySet<string>): Piece[] {
  const terms = withoutSpaces(pieces);
  const isJoined = (piece: Piece | undefined): boolean =>
    ["@", "#", ":"].some((one) => isSign(piece, one)) || (!isGroup(piece) && isReference(piece));
  return pieces.flatMap((piece): Piece[] => {
    if (isGroup(piece)) {
      if (!OF_VALUES.has(piece.name.toUpperCase())) return [piece];
      return [{ ...piece, args: piece.args.map((arg) => intersected(arg, rangeNames)) }];
    }
    const isMany = isRange(piece) ? /:[^!]*$/.test(piece.value) : rangeNames.has(piece.value.toUpperCase());
    const at = isMany ? terms.indexOf(piece) : -1;
    return isMany && !isJoined(terms[at - 1]) && !isJoined(terms[at + 1]) ? [sign("@"), piece] : [piece];
  });
}

export function typedFormula(saved: string | Token[], around: Surroundings, home?: Home, isArray = true): Typed {
  const respelling = new Respelling(around, home);
  const pieces = respelling.pieces(treeOf(typeof saved === "string" ? withoutStrayLinks(saved) : saved));
  if (respelling.reason) return { reason: respelling.reason };
  return { formula: `=${textOf(isArray ? pieces : intersected(pieces, around.rangeNames)).replace(/^=/, "")}` };
}
