import { useState } from "react";
import type { Subject } from "../subject/subject";
import { type Draft, type Entry, withMove } from "./draft";

const NO_MOVES: Draft = [];

/** A draft ends with the cells that it was made from. */
export function useDraft(subject: Subject): { draft: Draft; move(move: Entry): void; reset(): void } {
  const [state, setState] = useState<{ subject: Subject; draft: Draft }>();
  const draftIn = (held: typeof state): Draft => (held?.subject === subject ? held.draft : NO_MOVES);
  return {
    draft: draftIn(state),
    move: (move) => setState((before) => ({ subject, draft: withMove(draftIn(before), move) })),
    reset: () => setState(undefined),
  };
}
