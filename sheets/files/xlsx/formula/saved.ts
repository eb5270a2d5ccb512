// A formula as a file spells it.
import { isReference, parseA1Ref, tokenTypes } from "@borgar/fx/xlsx";
import { renameCalls } from "../../../workbook/formula";
import { unsaveable } from "../refusals";
import { OF_FUNCTIONS, OF_RANGES, OF_VALUES, savedName } from "./functions";
import { call, type Group, isGroup, isSign, isSpace, type Piece, textOf, treeOf, withoutSpaces } from "./tree";

const LONGEST_FORMULA = 8192;
const NEEDS_OPERAND = /^([-+*/^&=<>:@!]|<=|>=|<>)$/;

/** The names that LET and LAMBDA have declared, in capitals. */
type Scope = ReadonlySet<string>;

function savedArguments({ name, args }: Group, outer: Scope): Piece[][] {
  const upper = name.toUpperCase();
  const scope = new Set(outer);
  const wordAt = (k: number): string => textOf(args[k]).trim();
  const respelt = (k: number, word: string): Piece[] => [
    { type: tokenTypes.REF_NAMED, value: textOf(args[k]).replace(wordAt(k), () => word) },
  ];
  return args.map((arg, k) => {
    const isLast = k === args.length - 1;
    if (upper === "LAMBDA" && !isLast) {
      const optional = /^\[(.*)\]$/.exec(wordAt(k))?.[1];
      scope.add((optional ?? wordAt(k)).toUpperCase());
      return respelt(k, optional ? `_xlop.${optional}` : `_xlpm.${wordAt(k)}`);
    }
    if (upper === "LET" && k % 2 === 0) {
      if (k) scope.add(wordAt(k - 2).toUpperCase());
      if (!isLast) return respelt(k, `_xlpm.${wordAt(k)}`);
    }
    const word = k && OF_FUNCTIONS.has(upper) ? wordAt(k).toUpperCase() : "";
    return OF_RANGES.has(word) && !scope.has(word) ? respelt(k, `_xleta.${word}`) : savedPieces(arg, scope);
  });
}

function savedPiece(piece: Piece, scope: Scope): Piece {
  if (!isGroup(piece))
    return scope.has(piece.value.toUpperCase()) ? { ...piece, value: `_xlpm.${piece.value}` } : piece;
  const name = scope.has(piece.name.toUpperCase()) ? `_xlpm.${piece.name}` : savedName(piece.name);
  return { ...piece, name, args: savedArguments(piece, scope) };
}

/** The operators # and @ are saved as functions. */
function savedPieces(pieces: readonly Piece[], scope: Scope): Piece[] {
  const saved: Piece[] = [];
  pieces.forEach((piece, k) => {
    saved.push(isSign(piece, "#") ? call("_xlfn.ANCHORARRAY", saved.splice(-1)) : savedPiece(piece, scope));
    if (isSpace(piece) && isSign(saved.at(-2), "@")) saved.pop();
    if (!isSign(saved.at(-2), "@") || isSign(pieces[k + 1], "#")) return;
    const [, operand] = saved.splice(-2);
    const isBracketed = isGroup(operand) && !operand.name && operand.opening === "(" && operand.args.length === 1;
    saved.push(call("_xlfn.SINGLE", isBracketed ? operand.args[0] : [operand]));
  });
  return saved;
}

/** What would make a spreadsheet take the whole file for a damaged one. */
function faultIn(pieces: readonly Piece[]): string | undefined {
  const last = withoutSpaces(pieces).at(-1);
  if (last && !isGroup(last) && NEEDS_OPERAND.test(last.value)) return "is incomplete";
  const faults = pieces.map((piece) => {
    if (isGroup(piece)) return piece.closing ? piece.args.map(faultIn).find(Boolean) : "lacks a closing bracket";
    if (piece.unterminated) return "lacks a closing quotation mark";
    if (isSign(piece, ")") || isSign(piece, "}")) return "has a bracket too many";
    return isReference(piece) && piece.value.includes("[") ? "refers to a table or another workbook" : undefined;
  });
  return faults.find(Boolean);
}

/** Whether it means the same to a spreadsheet that knows nothing of spills. In doubt, it does not. */
function isPlain(pieces: readonly Piece[], takesRanges = false): boolean {
  const terms = withoutSpaces(pieces);
  return terms.every((piece) => {
    if (isGroup(piece)) {
      const name = piece.name.toUpperCase();
      const isKnown = piece.opening === "(" && (OF_VALUES.has(name) || OF_RANGES.has(name));
      return isKnown && piece.args.every((arg) => isPlain(arg, OF_RANGES.has(name)));
    }
    if (!isReference(piece)) return !["#", "@", ":"].includes(piece.value);
    if (takesRanges && terms.length === 1) return true;
    return !piece.value.includes(":") && "range" in (parseA1Ref(piece.value) ?? {});
  });
}

/** Without its "=". `place` names it in a refusal. */
export function savedFormula(formula: string, namespace: string, place: string): { text: string; isPlain: boolean } {
  // Saved under its plain name, a call to an add-in would stay #NAME? until entered again.
  const prefix = namespace && `${namespace}.`;
  const renamed = renameCalls(formula, (name) => `_xldudf_${`${prefix}${name}`.replaceAll(".", "_")}`);
  const tree = treeOf(renamed.replace(/^=/, ""));
  const saved = savedPieces(tree, new Set());
  const fault = withoutSpaces(tree).length ? faultIn(saved) : "is empty";
  if (fault) throw unsaveable(`the formula of ${place} ${fault}. Correct or clear it, and save again.`);
  if (formula.length > LONGEST_FORMULA)
    throw unsaveable(`the formula of ${place} has over ${LONGEST_FORMULA} characters. Shorten it, and save again.`);
  return { text: textOf(saved), isPlain: isPlain(tree) };
}
