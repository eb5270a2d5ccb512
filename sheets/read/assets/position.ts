import { indicesWhere } from "../../../src/linalg/vector";
import { Refusal } from "../errors";
import { mention, say } from "../wording";
import type { Entries, Roster } from "./assets";

/**
 * For each asset, its line among entries that are matched by position (-1 for none), or why they cannot be matched.
 * Spare lines are dropped only where it is plain which ones they are.
 */
export function linesByPosition(entries: Entries, model: Roster): number[] | Refusal {
  const { argument, subject = mention(argument), content, endsInTotal } = entries;
  const { source, size, slots, unnamedZeros } = model;
  const all = indicesWhere(content.length, () => true);
  const values = all.filter((line) => content[line] === "value");
  if (content.length === size) return all;
  const spacedAlike = content.length === slots.length && values.every((line) => slots[line] >= 0);
  if (spacedAlike) return all.filter((line) => slots[line] >= 0);

  const span = values.length ? values[values.length - 1] - values[0] + 1 : 0;
  const hasRoomForTotal = span > size || (content.length === size + 1 && content[size] === "value");
  if (endsInTotal && hasRoomForTotal) {
    return new Refusal(
      say`${subject} has ${content.length} entries, but ${source} has ${size} assets, and the last value is the sum of the others. If it is an unlabelled total, leave it out of the range.`,
    );
  }
  const notBlank = all.filter((line) => content[line] !== "blank");
  const exact = [values, notBlank].find((lines) => lines.length === size);
  if (exact) return exact;
  const emptyOnlyAtEnd = values.every((line, k) => line === k);
  if (content.length > size && values.length < size && emptyOnlyAtEnd) return all.slice(0, size);
  const spare = size - notBlank.length;
  const zerosAreMargin = spare > 0 && spare === unnamedZeros.length && unnamedZeros[0] === notBlank.length;
  if (zerosAreMargin) return [...notBlank, ...unnamedZeros.map(() => -1)];

  const count = values.length > size ? values.length : content.length;
  const remedy =
    values.length < size && count > size
      ? "Its blanks could be spacers or zeros: select one cell per asset, or add names."
      : "Select one per asset, in the same order, or add names to both.";
  return new Refusal(say`${subject} has ${count} entries, but ${source} has ${size} assets. ${remedy}`);
}
