// A warning about a true event, such as a crash, becomes a note once the analyst has checked it.
import { type Finding, type Findings, inWords, type Place, say } from "../../sheets/read";
import type { SheetProblem } from "../problem";

/** A value of the setting `accept`. It serves every strategy. */
export interface Accepted {
  text: string;
  place: Place;
}

/** The words that accept a warning, if it is of a kind that can be true: its asset and its date. */
export function acceptanceOf({ fact }: Finding): string[] | undefined {
  if (fact?.kind === "event") return [fact.asset ?? "All assets", fact.date];
  if (fact?.kind === "displaced") return [fact.asset, "is meant to be limited"];
  return fact?.kind === "no investment" ? [fact.asset, "is an investment"] : undefined;
}

const wordsOf = (text: string): string =>
  ` ${text
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim()} `;

/** Other words may stand beside them, such as who checked it, but not so that "Gold" passes for "Gold miners". */
function accepts(text: string, [asset, ...rest]: readonly string[], names: readonly string[]): boolean {
  const isIn = (words: string): boolean => wordsOf(text).includes(wordsOf(words));
  const isOutspoken = names.some(
    (other) => wordsOf(other) !== wordsOf(asset) && wordsOf(other).includes(wordsOf(asset)) && isIn(other),
  );
  return isIn(asset) && rest.every(isIn) && !isOutspoken;
}

export function isAcceptedIn({ accepted = [], terms: { names = [] } }: SheetProblem, finding: Finding): boolean {
  const words = finding.level === "warning" && acceptanceOf(finding);
  return Boolean(words && accepted.some(({ text }) => accepts(text, words, names)));
}

export function acceptWarnings({ all }: Findings, problem: SheetProblem): void {
  all.forEach((finding, k) => {
    if (!isAcceptedIn(problem, finding)) return;
    const parts = say`${finding.parts ?? finding.message} This was checked and accepted.`;
    all[k] = { ...finding, level: "note", parts, message: inWords(parts) };
  });
}
