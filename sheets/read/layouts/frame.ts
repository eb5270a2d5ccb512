// A block of numbers as its rows and columns, each with its name.
import { indicesWhere } from "../../../src/linalg/vector";
import { nameKey } from "../assets/names";
import type { Label } from "../cells/grid";
import { linesAt } from "../cells/orientation";
import { Refusal } from "../errors";
import type { Findings } from "../findings";
import { noteLeftOut } from "../leftOut";
import { having, type Outline } from "../outline/outline";
import { mention, say } from "../wording";

export interface Line {
  index: number;
  name?: Label;
  /** Zeros may be blanks, depending on the platform. */
  content: "values" | "zeros" | "blank";
}

export interface Frame {
  rows: Line[];
  columns: Line[];
  rowsNamed: boolean;
  columnsNamed: boolean;
  /** Whether the columns are headed 1, 2, 3 in place of names. */
  columnsNumbered: boolean;
}

export const withValues = (lines: readonly Line[]): Line[] => lines.filter(({ content }) => content === "values");
export const indicesOf = (lines: readonly Line[]): number[] => lines.map(({ index }) => index);
export const namesOf = (lines: readonly Line[]): Label[] => lines.map(({ name }) => name ?? "");

export function namedLines(argument: string, lines: readonly Line[], side: "row" | "column"): Line[] {
  const nameless = withValues(lines).find(({ name }) => name === undefined);
  if (nameless)
    throw new Refusal(
      say`${mention(argument)} ${linesAt({ argument, flipped: false }, side, [nameless.index])} has numbers but no name. Name it, or leave it out of the range.`,
    );
  return lines.filter(({ name }) => name !== undefined);
}

/** The columns headed 1, 2, 3 or (1), (2), (3), if the header has no other numbers. */
export function numberedColumns({ grid, headers: [header], corner }: Outline): number[] {
  if (header === undefined) return [];
  const numbered = grid.filledIn(header, corner).filter((c) => grid.isFigure(header, c));
  return numbered.length > 1 && numbered.every((c, k) => Math.abs(grid.number(header, c)) === k + 1) ? numbered : [];
}

/** "1. Equities" and "2. Bonds" as "Equities" and "Bonds". Gaps stay, and so do names that are not all numbered. */
export function withoutNumbering<T extends Label | undefined>(names: readonly T[]): (T | string)[] {
  const parts = names.map((name) => /^\(?(\d+)[.)] +(\S.*)$/.exec(String(name)));
  const given = parts.filter((_, k) => names[k] !== undefined);
  return given.every((part, k) => Number(part?.[1]) === k + 1)
    ? names.map((name, k) => parts[k]?.[2] ?? name)
    : [...names];
}

export function frameOf(outline: Outline): Frame {
  const { grid, top, corner, content } = outline;
  const [header] = outline.headers;
  const rowsNamed = outline.columns[corner] === "header";
  const left = rowsNamed ? corner + 1 : 0;
  const contentOf = (hasValue: boolean, role: string): Line["content"] => {
    if (hasValue) return "values";
    return role === "spacer" ? "blank" : "zeros";
  };
  const rows = indicesWhere(grid.rows, (r) => r >= top).map((r) => ({
    index: r,
    name: rowsNamed ? grid.labelIfAny(r, corner) : undefined,
    content: contentOf(grid.rowHasValue(r, left), outline.rows[r]),
  }));
  const numberedRows = rows.some(({ name }) => nameKey(name ?? "") === "1");
  const columnsNumbered = content === "square" && numberedColumns(outline).length > 0 && !numberedRows;
  if (columnsNumbered) withoutNumbering(rows.map(({ name }) => name)).forEach((name, k) => (rows[k].name = name));
  const columnsNamed = header !== undefined && !columnsNumbered;
  const columns = indicesWhere(grid.columns, (c) => c >= left).map((c) => {
    // Left of an unlabelled block, a header's text can only be its corner.
    const isCorner = c < corner && outline.columns[c] === "spacer";
    const name = columnsNamed && !isCorner ? grid.labelIfAny(header, c) : undefined;
    return { index: c, name, content: contentOf(grid.columnHasValue(c, top), outline.columns[c]) };
  });
  return { rows, columns, rowsNamed, columnsNamed, columnsNumbered };
}

export function requireNamesInHeader({ grid, headers: [header] }: Outline, { columns }: Frame): void {
  const bad = columns.find(({ name, index }) => name !== undefined && !grid.isName(header, index));
  if (bad) throw grid.refusal(header, bad.index, "where a name should be. Correct that cell.");
}

/** Notes every row and column of a block that is not among those `used`, nor holds their names. */
export function noteUnusedLines(
  outline: Outline,
  used: { rows: readonly number[]; columns: readonly number[] },
  findings: Findings,
): void {
  const { grid, headers, top } = outline;
  const [rows, columns] = [
    new Set([...used.rows, ...headers]),
    new Set([...used.columns, ...having(outline.columns, "header")]),
  ];
  const unusedRows = indicesWhere(grid.rows, (r) => !rows.has(r));
  const unusedColumns = indicesWhere(grid.columns, (c) => !columns.has(c));
  const [filledRows, filledColumns] = [
    unusedRows.filter((r) => grid.rowHasValue(r)),
    unusedColumns.filter((c) => grid.columnHasValue(c, top)),
  ];
  noteLeftOut(grid, "row", filledRows, "not an asset", findings);
  noteLeftOut(
    grid,
    "row",
    unusedRows.filter((r) => !filledRows.includes(r)),
    "empty",
    findings,
  );
  noteLeftOut(grid, "column", filledColumns, "not needed here", findings);
  noteLeftOut(
    grid,
    "column",
    unusedColumns.filter((c) => !filledColumns.includes(c)),
    "empty",
    findings,
  );
}
