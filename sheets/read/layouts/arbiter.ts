import { InputError } from "../../../src/input";
import type { Findings } from "../findings";
import type { Outline } from "../outline/outline";

const STRENGTHS = ["conceivable", "possible", "likely", "certain"] as const;

/** One way to take a range. */
export interface Reading<T> {
  /** Completes "The range is …". */
  as: string;
  /** An ordinary layout is `possible`, and wins where nothing speaks for another. A `conceivable` one never wins, but is warned of. */
  strength: (typeof STRENGTHS)[number];
  /** What speaks for an unusual layout. It becomes a note. */
  evidence?: string;
  /** How to make the range plain if this reading is the one meant. */
  remedy?: string;
  /** It may still refuse the range. */
  read(findings: Findings): T;
}

/** Looks at an outline, changing nothing and refusing nothing. Undefined where the range is not in its layout. */
export type Recogniser<T> = (outline: Outline) => Reading<T> | undefined;

/** Takes the strongest reading. Two of equal strength are refused, by name. One recogniser must always answer. */
export function arbitrate<T>(outline: Outline, recognisers: readonly Recogniser<T>[], findings: Findings): T {
  const readings = recognisers
    .flatMap((recognise) => recognise(outline) ?? [])
    .sort((a, b) => STRENGTHS.indexOf(b.strength) - STRENGTHS.indexOf(a.strength));
  const [best, rival] = readings;
  const { argument } = outline.grid;
  if (rival?.strength === best.strength) {
    const remedies = [best, rival].flatMap(({ remedy }, k) =>
      remedy ? `If the ${k ? "second" : "first"}, ${remedy}.` : [],
    );
    throw new InputError(`${argument} could be ${best.as}, or ${rival.as}. ${remedies.join(" ")}`);
  }
  if (best.evidence) findings.note(argument, `read as ${best.as}, since ${best.evidence}.`);
  for (const { as, remedy } of readings.filter(({ strength }) => strength === "conceivable"))
    findings.warn(argument, `read as ${best.as}, but it could be ${as}. If so, ${remedy}.`);
  return best.read(findings);
}
