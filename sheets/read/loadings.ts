import { type Matrix, matrixOf } from "../../src/linalg/matrix";
import { indicesWhere } from "../../src/linalg/vector";
import { Assets, type Entries } from "./assets/assets";
import { indexNames } from "./assets/names";
import { Grid, type Label } from "./cells/grid";
import { Refusal } from "./errors";
import type { Findings } from "./findings";
import { type Frame, frameOf, type Line, namedLines, noteUnusedLines, requireNamesInHeader } from "./layouts/frame";
import { outlineOf } from "./outline/outline";
import { mention, say } from "./wording";

const MOST_ASSETS = 20_000;

export interface Loadings {
  matrix: Matrix;
  assets: Assets;
  factors: Assets;
}

function entriesOf(argument: string, lines: readonly Line[], named: boolean): Entries {
  const content = lines.map(({ content }) => (content === "values" ? "value" : content === "zeros" ? "zero" : "blank"));
  return { argument, content, names: named ? lines.map(({ name }) => name) : undefined };
}

/** One side of the table, matched to what another argument has set, or else setting it. */
function sideOf(
  argument: string,
  frame: Frame,
  side: "row" | "column",
  given: Assets | undefined,
  findings: Findings,
): { assets: Assets; lines: number[] } {
  const [all, named] = side === "row" ? [frame.rows, frame.rowsNamed] : [frame.columns, frame.columnsNamed];
  const kept = named
    ? namedLines(argument, all, side)
    : all.filter(({ content }) => content === "values" || (side === "row" && content === "zeros"));
  if (given) {
    const entries = entriesOf(side === "row" ? argument : `a row of ${argument}`, all, named);
    const { assets, lines } = given.match(entries, findings);
    return { assets, lines: lines.map((line) => all[line]?.index ?? -1) };
  }
  const lines = kept.map(({ index }) => index);
  const names = named ? kept.map(({ name }): Label => name ?? "") : undefined;
  if (names) indexNames(mention(argument), names);
  return { assets: Assets.of(argument, kept.length, { names, lines }), lines };
}

/** A row per asset and a column per factor. */
export function readLoadings(
  range: unknown,
  findings: Findings,
  { argument = "loadings", ...given }: { argument?: string; assets?: Assets; factors?: Assets },
): Loadings {
  const grid = Grid.read(argument, range, findings);
  const outline = outlineOf(grid, "loadings");
  const frame = frameOf(outline);
  requireNamesInHeader(outline, frame);
  if (!frame.columns.some(({ content }) => content === "values") && !given.factors)
    throw new Refusal(say`${mention(argument)} has no numbers. Select a row per asset and a column per factor.`);
  // A title in the column of names has no numbers at all.
  const start = indicesWhere(frame.rows.length, (k) => frame.rows[k].content !== "blank")[0];
  if (frame.rowsNamed && !frame.columnsNamed) frame.rows = frame.rows.slice(start);
  const [rows, columns] = [
    sideOf(argument, frame, "row", given.assets, findings),
    sideOf(argument, frame, "column", given.factors, findings),
  ];
  const { size } = rows.assets;
  if (!size) throw new Refusal(say`${mention(argument)} is empty. Select a row per asset and a column per factor.`);
  if (size > MOST_ASSETS)
    throw new Refusal(
      say`${mention(argument)} has ${size.toLocaleString("en")} assets; the limit is 20,000. Select fewer.`,
    );
  const matrix = matrixOf(size, columns.lines.length, (i, k) =>
    rows.lines[i] < 0 || columns.lines[k] < 0
      ? 0
      : grid.requireNumber(rows.lines[i], columns.lines[k], () => String(rows.assets.label(i))),
  );
  noteUnusedLines(outline, { rows: rows.lines, columns: columns.lines }, findings);
  findings.note(argument, `${size} assets on ${matrix.columns} factors.`);
  return { matrix, assets: rows.assets, factors: columns.assets };
}
