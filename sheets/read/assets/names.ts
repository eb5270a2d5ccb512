import { listOf } from "../../../src/input";
import { type Label, quoted } from "../cells/grid";
import { Refusal } from "../errors";
import { say, type Wording } from "../wording";

/** Names match ignoring case and stray spaces. */
export function nameKey(name: Label): string {
  return String(name).normalize("NFC").replace(/\s+/g, " ").trim().toLowerCase();
}

/** The position of each name. Positions with no name are skipped. */
export function indexNames(where: Wording, names: readonly (Label | undefined)[]): Map<string, number> {
  const index = new Map<string, number>();
  names.forEach((name, i) => {
    if (name === undefined) return;
    if (index.has(nameKey(name)))
      throw new Refusal(say`${where} has the name ${quoted(name)} twice. Rename or remove one.`);
    index.set(nameKey(name), i);
  });
  return index;
}

export interface NamedSide {
  where: Wording;
  names: readonly (Label | undefined)[];
}

/** For each wanted name, its position among the given ones (-1 where it has no name). Both sides must match in full. */
export function matchNames(wanted: NamedSide, given: NamedSide): number[] {
  const [wantedIndex, givenIndex] = [indexNames(wanted.where, wanted.names), indexNames(given.where, given.names)];
  const absent = ({ names }: NamedSide, from: Map<string, number>): string =>
    listOf(names.filter((name) => name !== undefined && !from.has(nameKey(name))).map(quoted), 2);
  const [extra, missing] = [absent(given, wantedIndex), absent(wanted, givenIndex)];
  if (extra) {
    const hint = missing ? ` Not yet matched there: ${missing}.` : "";
    throw new Refusal(
      say`${given.where} names ${extra}, with no match in ${wanted.where}.${hint} Make the names agree.`,
    );
  }
  if (missing)
    throw new Refusal(
      say`${given.where} has no entry for ${missing} of ${wanted.where}. Add it: every name needs one.`,
    );
  return wanted.names.map((name) => (name === undefined ? -1 : (givenIndex.get(nameKey(name)) ?? -1)));
}

export function isAscending(positions: readonly number[]): boolean {
  return positions.every((position, i) => i === 0 || position > positions[i - 1]);
}
