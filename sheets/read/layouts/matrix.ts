import { assetName, type InputError, listOf } from "../../../src/input";
import type { Symmetric } from "../../../src/linalg/symmetric";
import { indicesWhere } from "../../../src/linalg/vector";
import { Assets } from "../assets/assets";
import { indexNames, isAscending, matchNames, nameKey } from "../assets/names";
import { type Grid, type Label, quoted } from "../cells/grid";
import { Refusal } from "../errors";
import type { Findings } from "../findings";
import type { Outline } from "../outline/outline";
import { requireFullMatrixSize } from "../size";
import { mention, say, type Wording } from "../wording";
import type { Recogniser } from "./arbiter";
import {
  type Frame,
  frameOf,
  indicesOf,
  type Line,
  namedLines,
  namesOf,
  noteUnusedLines,
  numberedColumns,
  requireNamesInHeader,
  withValues,
} from "./frame";
import { joinHalves } from "./halves";
import type { AssumedReturns } from "./returnColumn";

export interface Square {
  matrix: Symmetric;
  assets: Assets;
  /** Where they were asked for: the columns of a block of assumptions that could be its expected returns. */
  returns?: AssumedReturns[];
}

const notBlank = (lines: readonly Line[]): Line[] => lines.filter(({ content }) => content !== "blank");

/** The number of lines of zeros before each line with values, and after the last. */
function zeroRuns(lines: readonly Line[]): number[] {
  const runs = [0];
  for (const { content } of lines) {
    if (content === "values") runs.push(0);
    else if (content === "zeros") runs[runs.length - 1]++;
  }
  return runs;
}

/** With no names, a row of zeros can be an asset only where a column of zeros matches it. */
function unnamedRows({ rows, columns }: Frame): Line[] {
  if (withValues(rows).length !== withValues(columns).length) return notBlank(rows);
  const room = zeroRuns(columns);
  let run = 0;
  return rows.filter(({ content }) => (content === "values" ? ++run : content === "zeros" && room[run]-- > 0));
}

/** A title in the column of names looks like an asset with no numbers, but has no column to match. */
function withoutTitles(named: Line[], columns: readonly Line[]): Line[] {
  const leading = named.findIndex(({ content }) => content === "values");
  const cash = named.slice(0, Math.max(leading, 0)).filter(({ content }) => content === "zeros").length;
  return named.slice(Math.max(0, leading - Math.min(cash, zeroRuns(columns)[0])));
}

/** For each asset, its line on the side that has no names. Undefined where the sides cannot be paired. */
function pair(assets: readonly Line[], others: readonly Line[]): number[] | undefined {
  const filled = withValues(others);
  let next = 0;
  if (withValues(assets).length === filled.length)
    return assets.map(({ content }) => (content === "values" ? filled[next++].index : -1));
  return notBlank(others).length === assets.length ? notBlank(others).map(({ index }) => index) : undefined;
}

function absentFrom(lines: readonly Line[], others: readonly Line[]): Line[] {
  const keys = new Set(namesOf(others).map(nameKey));
  return lines.filter(({ name }) => !keys.has(nameKey(name ?? "")));
}

/** For assets that have a row but no column, or the reverse. */
export function cutShort(grid: Grid, side: "row" | "column", names: readonly Label[]): InputError {
  const [has, lacks] = [grid.side(side), grid.side(side === "row" ? "column" : "row")];
  return new Refusal(
    say`${mention(grid.argument)} has a ${has} for ${listOf(names.map(quoted), 2)} but no ${lacks}. Extend the range to the whole matrix; or, if that is no asset, leave the ${has} out.`,
  );
}

/** Where one side has every name of the other and more, the range stops short: no name is wrong. */
function refuseIfCutShort(grid: Grid, beside: readonly Line[], above: readonly Line[]): void {
  const [rowsOnly, columnsOnly] = [absentFrom(beside, above), absentFrom(above, beside)];
  if (rowsOnly.length && !columnsOnly.length) throw cutShort(grid, "row", namesOf(rowsOnly));
  if (columnsOnly.length && !rowsOnly.length) throw cutShort(grid, "column", namesOf(columnsOnly));
}

function layoutOf(grid: Grid, frame: Frame): { rows?: number[]; columns?: number[]; names?: Label[] } {
  const { argument } = grid;
  const above = frame.columnsNamed ? namedLines(argument, frame.columns, "column") : undefined;
  const named = frame.rowsNamed ? namedLines(argument, frame.rows, "row") : undefined;
  if (above && named) {
    // Text with no numbers and no column is a footnote, or the heading of a section.
    const remarks = absentFrom(named, above).filter(({ content }) => content !== "values");
    const beside = named.filter((line) => !remarks.includes(line));
    refuseIfCutShort(grid, beside, above);
    const matched = matchNames(
      { where: say`${mention(argument)}'s rows`, names: namesOf(beside) },
      { where: say`${mention(argument)}'s header`, names: namesOf(above) },
    );
    return { rows: indicesOf(beside), columns: matched.map((k) => above[k].index), names: namesOf(beside) };
  }
  if (above) return { rows: pair(above, frame.rows), columns: indicesOf(above), names: namesOf(above) };
  if (frame.columnsNumbered && /^\(?2[.)]/.test(String(named?.[0]?.name))) throw cutShort(grid, "column", [1]);
  const rows = named ? withoutTitles(named, frame.columns) : unnamedRows(frame);
  return { rows: indicesOf(rows), columns: pair(rows, frame.columns), names: named && namesOf(rows) };
}

function readMatrix(outline: Outline, findings: Findings, ifReturns: Wording): Square {
  const { grid } = outline;
  const { argument } = grid;
  const frame = frameOf(outline);
  requireNamesInHeader(outline, frame);
  const [height, width] = [withValues(frame.rows).length, withValues(frame.columns).length];
  // Names on one side, with nothing but blanks and zeros, are no matrix of riskless assets.
  if (!height && frame.rowsNamed !== frame.columnsNamed)
    throw new Refusal(say`${mention(argument)} has names but no numbers. Select the numbers too.`);
  const oblong = Math.abs(height - width) > 1;
  const notSquare = (): InputError =>
    new Refusal(
      say`${mention(argument)} has ${height} rows and ${width} columns of numbers, but must be square. ${oblong ? ifReturns : "Select the whole matrix, with or without its names."}`,
    );
  const isHistory =
    oblong && !(frame.rowsNamed && frame.columnsNamed && absentFrom(frame.columns, frame.rows).length < width);
  if (isHistory) throw notSquare();
  const numbered = frame.columnsNumbered ? numberedColumns(outline).length : 0;
  if (numbered > frame.rows.filter(({ name, content }) => name !== undefined || content !== "blank").length)
    throw cutShort(grid, "column", [numbered]);
  const { rows, columns, names } = layoutOf(grid, frame);
  if (!rows || !columns) {
    for (const { index: r } of withValues(frame.rows))
      for (const { index: c } of frame.columns) grid.requireNumber(r, c);
    throw notSquare();
  }
  if (!rows.length)
    throw new Refusal(say`${mention(argument)} has no numbers. Select the matrix, with or without its names.`);
  requireFullMatrixSize(argument, rows.length);
  if (names) indexNames(mention(argument), names);

  noteUnusedLines(outline, { rows, columns }, findings);
  const texts = names?.map(String);
  const matrix = joinHalves(grid, { rows, columns }, (i) => assetName(texts, i), findings);
  const twoOrders = frame.rowsNamed && frame.columnsNamed && !isAscending(columns);
  if (twoOrders) findings.note(argument, `its rows and columns are in different orders, and were matched by name.`);
  const unnamedZeros = names ? [] : indicesWhere(rows.length, (i) => columns[i] < 0);
  return {
    matrix,
    assets: Assets.of(argument, rows.length, {
      names,
      lines: rows.includes(-1) ? undefined : rows,
      twoOrders,
      unnamedZeros,
    }),
  };
}

/** A square of numbers, with or without names. `ifReturns` is the advice for a table of returns given in its place. */
export function matrix(ifReturns: Wording): Recogniser<Square> {
  return (outline) => ({
    as: "a matrix",
    strength: "possible",
    read: (findings) => readMatrix(outline, findings, ifReturns),
  });
}
