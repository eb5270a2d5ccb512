import { Refusal } from "../errors";
import type { Findings } from "../findings";
import type { Outline } from "../outline/outline";
import { mention, say, separated, type Wording } from "../wording";

const STRENGTHS = ["conceivable", "possible", "likely", "certain"] as const;

/** One way to take a range. */
export interface Reading<T> {
  /** Completes "The range is …". */
  as: string;
  /** An ordinary layout is `possible`, and wins where nothing speaks for another. A `conceivable` one never wins, but is warned of. */
  strength: (typeof STRENGTHS)[number];
  /** What speaks for an unusual layout. It becomes a note. */
  evidence?: Wording;
  /** How to make the range plain if this reading is the one meant. */
  remedy?: Wording;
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
      remedy ? [say`If the ${k ? "second" : "first"}, ${remedy}.`] : [],
    );
    throw new Refusal(say`${mention(argument)} could be ${best.as}, or ${rival.as}. ${separated(remedies, " ")}`);
  }
  if (best.evidence) findings.note(argument, say`read as ${best.as}, since ${best.evidence}.`);
  for (const { as, remedy = "make that plain" } of readings.filter(({ strength }) => strength === "conceivable"))
    findings.warn(argument, say`read as ${best.as}, but it could be ${as}. If so, ${remedy}.`);
  return best.read(findings);
}
