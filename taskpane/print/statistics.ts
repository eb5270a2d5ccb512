// Figures of several strategies, side by side.
import type { Rival } from "../../functions/result";
import { ifFinite } from "../../functions/spill";
import type { PrintedTable } from "./exhibit";

/** A row of statistics: its name, its format and a figure for each strategy. */
export type Line = [name: string, format: string, figures: (number | undefined)[]];

export function statisticsTable(corner: string, headings: string[], lines: Line[]): PrintedTable {
  const known = lines.filter(([, , figures]) => figures.some((figure) => Number.isFinite(figure)));
  return {
    headings: [corner, ...headings],
    rows: known.map(([name, , figures]) => [name, ...figures.map((figure) => ifFinite(figure))]),
    formats: [],
    rowFormats: known.map(([, format]) => [format]),
  };
}

/** A strategy that breaks a limit is starred. */
export function starred(rivals: readonly Pick<Rival, "name" | "broken">[]): { headings: string[]; footnote: string } {
  return {
    headings: rivals.map(({ name, broken }) => `${name}${broken ? "*" : ""}`),
    footnote: rivals.some(({ broken }) => broken) ? " *\u00A0Breaks a limit, so it is only a yardstick." : "",
  };
}
