import { indicesWhere } from "../../../src/linalg/vector";
import type { Grid } from "../cells/grid";

/** Titles and headers are looked for this far down. */
export const MOST_CAPTIONS = 40;

/** The rows above a table's data. */
export interface Captions {
  /** The first row below them all. */
  top: number;
  /** Rows that name columns, the lowest first. */
  headers: number[];
  titles: number[];
}

export interface CaptionRules {
  /** The first row that is plainly data. */
  first: number;
  /** Whether a row above it names columns. */
  heads(r: number): boolean;
  /** Whether a row between the header and `first` is data all the same, such as an asset with no value. */
  isData?(r: number): boolean;
}

/** Every range is split into titles, headers and data here. A reader says only what its own data look like. */
export function captionsOf(grid: Grid, { first, heads, isData }: CaptionRules): Captions {
  const filled = indicesWhere(Math.min(first, grid.rows), (r) => grid.rowHasValue(r));
  const headers = filled.filter(heads).reverse();
  const titles = filled.filter((r) => !headers.includes(r) && (r < headers[0] || !isData?.(r)));
  return { top: Math.max(headers[0] ?? -1, titles.at(-1) ?? -1) + 1, headers, titles };
}

/** The cells of the captions that say something, the lowest row first. */
export function captionCells(grid: Grid, { headers, titles }: Captions): [r: number, c: number][] {
  return [...headers, ...titles].flatMap((r) => grid.filledIn(r).map((c): [number, number] => [r, c]));
}
