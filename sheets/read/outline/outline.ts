// The reader's first step: one pass that gives each row and column of a table of numbers a role.
import { indicesWhere } from "../../../src/linalg/vector";
import type { Grid, Label } from "../cells/grid";
import { type Captions, captionsOf } from "./captions";
import { historyColumns } from "./columns";
import { type Content, isHistory } from "./content";
import { tableCaptions } from "./headers";
import { holdsNames } from "./namesColumn";
import { historyRows } from "./rows";
import type { TimeColumn } from "./timeColumn";

/** A column that names the rows is a `header` too. */
export type Role = "title" | "header" | "time" | "values" | "summary" | "remark" | "spacer";

export interface Outline extends Captions {
  grid: Grid;
  content: Content;
  /** The first column that holds anything. */
  corner: number;
  rows: Role[];
  columns: Role[];
  times: TimeColumn[];
  /** Columns of values that could as well be dates. */
  doubtful: number[];
  /** Periods that could as well be summaries, and the reverse. */
  suspect: number[];
}

type Body = Pick<Outline, "rows" | "columns" | "times" | "doubtful" | "suspect">;

export function having(roles: readonly Role[], role: Role): number[] {
  return indicesWhere(roles.length, (k) => roles[k] === role);
}

/** What stands above a column, from the lowest header row up. */
export function headingsOf({ grid, headers }: Outline, c: number): Label[] {
  return headers.flatMap((r) => grid.labelIfAny(r, c) ?? []);
}

function historyBody(grid: Grid, captions: Captions, corner: number, content: Content, dates?: number): Body {
  const { roles: columns, times, doubtful } = historyColumns(grid, captions, corner, content, dates);
  const { roles: rows, suspect } = historyRows(grid, captions.top, times, having(columns, "values"));
  return { rows, columns, times, doubtful, suspect };
}

/** In a block, a line of zeros may be cash, so only the layouts can call it a spacer. */
function blockBody(grid: Grid, { top, headers }: Captions, corner: number): Body {
  const below = indicesWhere(grid.rows, (r) => r >= top);
  const besideNumbers = indicesWhere(grid.columns, (c) => c > corner && grid.columnHasValue(c, top)).length > 0;
  const named = besideNumbers && holdsNames(grid, corner, top, headers[0]);
  const left = named ? corner + 1 : 0;
  const across = indicesWhere(grid.columns, (c) => c >= left);
  const columnRole = (c: number): Role => {
    if (c < left) return c === corner ? "header" : "spacer";
    return below.every((r) => grid.kind(r, c) === "blank") ? "spacer" : "values";
  };
  return {
    rows: below.map((r) => (across.every((c) => grid.kind(r, c) === "blank") ? "spacer" : "values")),
    columns: Array.from({ length: grid.columns }, (_, c) => columnRole(c)),
    times: [],
    doubtful: [],
    suspect: [],
  };
}

/** `firstDate` is the cell at which a history's dates start, where that is known. */
export function outlineOf(grid: Grid, content: Content, firstDate?: [r: number, c: number]): Outline {
  const { captions, corner } = firstDate
    ? { captions: captionsOf(grid, { first: firstDate[0], heads: () => true }), corner: firstDate[1] }
    : tableCaptions(grid, content);
  const body = isHistory(content)
    ? historyBody(grid, captions, corner, content, firstDate?.[1])
    : blockBody(grid, captions, corner);
  const above = Array.from({ length: captions.top }, (_, r): Role => {
    if (captions.headers.includes(r)) return "header";
    return captions.titles.includes(r) ? "title" : "spacer";
  });
  return { grid, content, corner, ...captions, ...body, rows: [...above, ...body.rows] };
}
