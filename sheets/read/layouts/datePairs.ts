import { Refusal } from "../errors";
import { having, type Outline } from "../outline/outline";
import { mention, say } from "../wording";
import type { Recogniser } from "./arbiter";
import { withoutDerived } from "./derived";
import { type Block, blocksOf, columnName, cornerOf, namesOf, type Series } from "./series";

export function datesInParts(outline: Outline, first: number, second: number): Refusal {
  const { grid } = outline;
  return new Refusal(
    say`${mention(grid.argument)} has its dates in parts, under ${columnName(outline, first)} and ${columnName(outline, second)}. Join them in one column of dates, and leave the parts out of the range.`,
    grid.place(undefined, first),
  );
}

function requireOwnDates(outline: Outline, blocks: readonly Block[]): void {
  const { grid, times } = outline;
  const lacksValues = blocks.find(({ columns }) => !columns.length)?.time;
  if (lacksValues?.kind === "numbered") throw datesInParts(outline, times[0].column, times[1].column);
  const placed = new Set(blocks.flatMap(({ columns }) => columns));
  const stray = lacksValues?.column ?? having(outline.columns, "values").find((c) => !placed.has(c));
  if (stray === undefined) return;
  throw new Refusal(
    say`${mention(grid.argument)} has ${times.length} columns of dates, and it is not plain which values go with which. Put each column of dates directly before its values.`,
    grid.place(undefined, stray),
  );
}

/** Several series side by side, each with dates of its own, as STOCKHISTORY and terminals give them. */
export const datePairs: Recogniser<Series> = (outline) => {
  const { times } = outline;
  if (times.length < 2) return undefined;
  return {
    as: "series with their own dates",
    strength: "possible",
    evidence: `it has ${times.length} columns of dates`,
    remedy: "put each column of dates directly before its values",
    read() {
      const all = blocksOf(outline);
      requireOwnDates(outline, all);
      const blocks = withoutDerived(outline, all);
      return { outline, blocks, names: namesOf(outline, blocks), corner: cornerOf(outline) };
    },
  };
};
