// The journal, as a store of results. It is searched by what a call was given, and never trusted by its address alone,
// since rows move and sheets are renamed without any call being made again.
import type { Calculation } from "../../functions/runtime/journal";
import { CANCELLED, NOT_LOADED } from "../../functions/runtime/messages";
import { asRows } from "../../sheets/read";
import { canonical } from "../../sheets/workbook/address";
import { callsBehind, type SheetCall } from "./subject";

/** Stands for an argument that the pane cannot work out, such as B2 * 12. */
export const UNKNOWN = Symbol("unknown");

/** A function is given errors and formatted numbers as objects, and a blank as null; a range is read without either. */
function plain(cell: unknown): unknown {
  return (typeof cell === "object" && cell && "basicValue" in cell ? cell.basicValue : cell) ?? "";
}

/** Some builds of Excel give a function 0 for a blank. That is allowed only for the cell's own call. */
function isSame(read: unknown, given: unknown, blankMayBeZero: boolean): boolean {
  if (read === UNKNOWN) return true;
  const [ours, theirs] = [asRows(read), asRows(given)];
  if (ours.length !== theirs.length || ours[0]?.length !== theirs[0]?.length) return false;
  for (let r = 0; r < ours.length; r++) {
    for (let c = 0; c < ours[r].length; c++) {
      if (ours[r][c] === theirs[r][c]) continue;
      const [a, b] = [plain(ours[r][c]), plain(theirs[r][c])];
      if (a !== b && !(blankMayBeZero && a === "" && b === 0)) return false;
    }
  }
  return true;
}

/** These outcomes say what befell one cell, and nothing of its arguments. */
function isMishap({ outcome }: Calculation): boolean {
  return !outcome || [CANCELLED, NOT_LOADED].some(({ error }) => error === outcome.error);
}

/** The calls on record with these arguments: the cell's own first, and then the latest. */
export function recordsOf(
  calculations: readonly Calculation[],
  { name, args, address }: Pick<Calculation, "name" | "args" | "address">,
): Calculation[] {
  const isOwn = (calculation: Calculation): boolean => canonical(calculation.address) === address;
  return calculations
    .filter((one) => one.name === name && (isOwn(one) || !isMishap(one)))
    .filter((one) => args.every((argument, k) => isSame(argument, one.args[k], isOwn(one))))
    .sort((a, b) => Number(isOwn(b)) - Number(isOwn(a)) || b.id - a.id);
}

/** Whether two readings of a formula found the same arguments in the same places. */
export function isSameCall(before: SheetCall, now: SheetCall): boolean {
  const placesOf = ({ address, text, sources }: SheetCall): string =>
    JSON.stringify([address, text, Object.values(sources).map((source) => source?.address)]);
  const isUnchanged = (a: SheetCall, b: SheetCall): boolean =>
    placesOf(a) === placesOf(b) &&
    a.outcome.error?.message === b.outcome.error?.message &&
    a.args.every((argument, k) => argument === b.args[k] || isSame(argument, b.args[k], false));
  const [old, current] = [callsBehind(before), callsBehind(now)];
  return old.length === current.length && old.every((call, k) => isUnchanged(call, current[k]));
}
