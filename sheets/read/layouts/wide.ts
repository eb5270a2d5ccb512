import type { Recogniser } from "./arbiter";
import { withoutDerived } from "./derived";
import { blocksOf, cornerOf, namesOf, type Series } from "./series";

/** The ordinary history: a row per period and a column per asset, with at most one column of dates or labels. */
export const wide: Recogniser<Series> = (outline) => {
  if (outline.times.length > 1) return undefined;
  return {
    as: "a column per asset",
    strength: "possible",
    remedy: "put dates down the side",
    read() {
      const blocks = withoutDerived(outline, blocksOf(outline));
      return { outline, blocks, names: namesOf(outline, blocks), corner: cornerOf(outline) };
    },
  };
};
