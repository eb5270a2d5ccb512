import { keywordKey } from "./scalars";

/** Levenshtein's distance. */
export function editsBetween(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++)
      row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + Number(a[i] !== b[j])));
    above = row;
  }
  return above[b.length];
}

/** Counts the edits that a difference in length does not explain, so that "turnover" finds "max turnover". */
export function nearestWord(typed: string, valid: readonly string[]): string {
  const key = keywordKey(typed).slice(0, 40);
  const distanceTo = (word: string): number => {
    const other = keywordKey(word);
    const unexplained = editsBetween(key, other) - Math.abs(key.length - other.length) / 2;
    return unexplained / Math.max(1, Math.min(key.length, other.length));
  };
  return valid.reduce((best, word) => (distanceTo(word) < distanceTo(best) ? word : best));
}
