// The role of each row of a history, from its first period down.
import { indicesWhere } from "../../../src/linalg/vector";
import type { Grid } from "../cells/grid";
import { type Body, isStampedAsPeriod, labelOf } from "./body";
import { sampleOf, shareOf, stemOf } from "./cells";
import type { Role } from "./outline";
import { findSummaries } from "./summaries";
import type { TimeColumn } from "./timeColumn";

export interface HistoryRows {
  /** From `top` down. */
  roles: Role[];
  /** Periods that may be summaries, and summaries that may be periods. */
  suspect: number[];
}

const hasFigure = ({ grid, columns }: Body, r: number): boolean => columns.some((c) => grid.isFigure(r, c));
const isStamped = (grid: Grid, r: number, c: number): boolean => !grid.isEmpty(r, c) && !grid.isMissingMark(r, c);

function commonStem(grid: Grid, [time]: readonly TimeColumn[], top: number): string | undefined {
  if (time?.kind !== "labelled") return undefined;
  const filled = grid.filledDown(time.column, top);
  const stems = sampleOf(filled.slice(0, Math.max(2, filled.length >> 1)), 20).map((r) =>
    stemOf(grid.label(r, time.column)),
  );
  return stems[0]?.includes("#") && shareOf(stems, (stem) => stem === stems[0]) >= 0.8 ? stems[0] : undefined;
}

/** For a row with no figures among its values. It may still be a period, of zeros or of gaps. */
function roleWithoutFigures(body: Body, r: number, last: number): Role {
  const { grid, times, columns, stem } = body;
  const [hasGaps, hasWords] = [columns.some((c) => grid.isMissingMark(r, c)), columns.some((c) => grid.isText(r, c))];
  const nothing = grid.filledIn(r).some((c) => grid.isText(r, c)) ? "remark" : "spacer";
  if (!times.length) {
    if (r > last) return hasGaps && !hasWords ? "values" : nothing;
    return columns.every((c) => grid.kind(r, c) === "blank") ? nothing : "values";
  }
  if (!times.some(({ column }) => isStamped(grid, r, column))) return nothing;
  // Some vendors put a dividend on a line of its own, under the date of a price.
  const repeatsDate = [r - 1, r + 1].some(
    (row) => row >= 0 && row < grid.rows && grid.label(row, times[0].column) === grid.label(r, times[0].column),
  );
  if (isStampedAsPeriod(body, r)) return hasWords && repeatsDate && columns.length > 1 ? "remark" : "values";
  // Words among the values, between periods, may head another table: that is refused later.
  if (r < last) return hasWords || times[0].kind === "labelled" ? "values" : "remark";
  const freelyLabelled = times[0].kind === "labelled" && stem === undefined;
  const isSentence = /^\P{L}*\p{L}.*[ :：]\D/su.test(labelOf(body, r) ?? "") || hasWords;
  return freelyLabelled && (hasGaps || !isSentence) ? "values" : "remark";
}

export function historyRows(
  grid: Grid,
  top: number,
  times: readonly TimeColumn[],
  columns: readonly number[],
): HistoryRows {
  const body = { grid, times, columns, stem: commonStem(grid, times, top) };
  const figured = indicesWhere(grid.rows, (r) => r >= top && hasFigure(body, r));
  const { from, suspect } = findSummaries(body, figured);
  const last = figured.filter((r) => r < from).at(-1) ?? -1;
  const roles = new Array<Role | undefined>(grid.rows).fill(undefined);
  for (const r of figured) roles[r] = r < from ? "values" : "summary";
  return {
    roles: roles.slice(top).map((role, k) => role ?? roleWithoutFigures(body, top + k, last)),
    suspect,
  };
}
