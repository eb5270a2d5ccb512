import { assetName } from "../../../src/input";
import { Assets } from "../assets/assets";
import { indexNames, isAscending, nameKey } from "../assets/names";
import type { Grid, Label } from "../cells/grid";
import { CORRELATION } from "../cells/words";
import { captionCells } from "../outline/captions";
import type { Outline } from "../outline/outline";
import { requireFullMatrixSize } from "../size";
import { mention } from "../wording";
import type { Reading, Recogniser } from "./arbiter";
import { type Frame, frameOf, indicesOf, type Line, namesOf, noteUnusedLines, numberedColumns } from "./frame";
import { joinHalves, type Lines } from "./halves";
import type { Square } from "./matrix";

/** Covariances of ordinary assets are smaller than this, and some of their correlations are larger. */
const LARGE_COVARIANCE = 0.15;

type Layout = Lines & { names?: Label[] };

const named = (lines: readonly Line[]): Line[] => lines.filter(({ name }) => name !== undefined);
const keyOf = ({ name }: Line): string => nameKey(name ?? "");

/** A triangle is often printed without its empty first row or last column, so each side may lack one name. */
function byNames(rows: Line[], columns: Line[]): Layout | undefined {
  const [rowOf, columnOf] = [rows, columns].map((lines) => new Map(lines.map((line) => [keyOf(line), line.index])));
  const columnsOnly = columns.filter((line) => !rowOf.has(keyOf(line)));
  const assets = columnsOnly[0] === columns[0] ? [...columnsOnly, ...rows] : [...rows, ...columnsOnly];
  if (columnsOnly.length > 1 || assets.length > columns.length + 1 || columnsOnly.length === columns.length)
    return undefined;
  const linesIn = (side: Map<string, number>): number[] => assets.map((line) => side.get(keyOf(line)) ?? -1);
  return { rows: linesIn(rowOf), columns: linesIn(columnOf), names: namesOf(assets) };
}

function layoutOf(outline: Outline, frame: Frame): Layout | undefined {
  const [beside, above] = [named(frame.rows), named(frame.columns)];
  if (frame.rowsNamed && frame.columnsNamed) {
    const isRemark = (line: Line): boolean =>
      line.content !== "values" && !above.some((other) => keyOf(other) === keyOf(line));
    return byNames(
      beside.filter((line) => !isRemark(line)),
      above,
    );
  }
  const assets = frame.rowsNamed ? beside : frame.columnsNamed ? above : frame.rows;
  const inOrder = (lines: readonly number[]): number[] => assets.map((_, i) => lines[i] ?? -1);
  const rows = frame.rowsNamed ? indicesOf(beside) : inOrder(indicesOf(frame.rows));
  const across = frame.columnsNumbered
    ? numberedColumns(outline)
    : indicesOf(frame.columnsNamed ? above : frame.columns);
  const unused = (lines: readonly Line[], used: number[]): boolean =>
    lines.some(({ index, content }) => content === "values" && !used.includes(index));
  const columns = inOrder(across);
  if (unused(frame.rows, rows) || unused(frame.columns, columns)) return undefined;
  return { rows, columns, names: assets === frame.rows ? undefined : namesOf(assets) };
}

interface Entries {
  largest: number;
  bothHalves: boolean;
}

/** Undefined unless these could be correlations alone. */
function entriesOf(grid: Grid, { rows, columns }: Lines): Entries | undefined {
  const at = (i: number, j: number): number =>
    rows[i] < 0 || columns[j] < 0 || grid.isMissingMark(rows[i], columns[j])
      ? 0
      : Math.abs(grid.number(rows[i], columns[j]));
  const size = rows.length;
  if (size < 2 || rows.some((_, i) => at(i, i) !== 0)) return undefined;
  // A whole triangle, one line out of place, has its ones next to the diagonal.
  if (rows.slice(1).every((_, i) => at(i + 1, i) === 1 || at(i, i + 1) === 1)) return undefined;
  let [largest, filled, twice] = [0, 0, 0];
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) {
      largest = Math.max(largest, at(i, j), at(j, i));
      if (at(i, j) || at(j, i)) filled++;
      if (at(i, j) && at(j, i)) twice++;
    }
  }
  return filled && largest <= 1 ? { largest, bothHalves: twice === filled } : undefined;
}

/** A triangle under a title, or in a margin, also leaves a diagonal empty: the one next to its own. */
function strengthAsCovariance(
  outline: Outline,
  frame: Frame,
  { names, rows, columns }: Layout,
  entries: Entries,
): Reading<Square>["strength"] | undefined {
  const { grid } = outline;
  if (captionCells(grid, outline).some((at) => CORRELATION.isIn(grid.label(...at)))) return "likely";
  if (entries.largest <= LARGE_COVARIANCE) return undefined;
  const namedTwice = frame.rowsNamed && (frame.columnsNamed || frame.columnsNumbered);
  const readsAsTitle = (name: Label): boolean =>
    /varian|matri/i.test(String(name)) || String(name).split(" ").length > 3;
  const wholeSquare = names && !names.some(readsAsTitle) && !rows.includes(-1) && !columns.includes(-1);
  return entries.bothHalves || namedTwice || wholeSquare ? "likely" : "conceivable";
}

/** Correlations as journals print them, without the ones. Given for a covariance, they must be plainly no such thing. */
export function noDiagonal(wanted: "covariance" | "correlations"): Recogniser<Square> {
  return (outline) => {
    const { grid } = outline;
    const frame = frameOf(outline);
    const layout = layoutOf(outline, frame);
    const entries = layout && entriesOf(grid, layout);
    if (!layout || !entries) return undefined;
    const strength = wanted === "correlations" ? "likely" : strengthAsCovariance(outline, frame, layout, entries);
    if (!strength) return undefined;
    return {
      as: "correlations with no diagonal",
      strength,
      evidence: "no asset has an entry of its own",
      remedy: "fill in the ones",
      read(findings) {
        const { names, rows, columns } = layout;
        requireFullMatrixSize(grid.argument, rows.length);
        if (names) indexNames(mention(grid.argument), names);
        if (wanted === "covariance")
          findings.warn(
            grid.argument,
            "its empty diagonal was taken as 1. If these are covariances, fill in the variances.",
          );
        noteUnusedLines(outline, layout, findings);
        const texts = names?.map(String);
        const twoOrders = !isAscending(columns.filter((c) => c >= 0));
        return {
          matrix: joinHalves(grid, { ...layout, diagonal: 1 }, (i) => assetName(texts, i), findings),
          assets: Assets.of(grid.argument, rows.length, {
            names,
            lines: rows.includes(-1) ? undefined : [...rows],
            twoOrders,
          }),
        };
      },
    };
  };
}
