import { scaleCorrelations } from "../../../src/covariance/correlations";
import { assetName } from "../../../src/input";
import { indicesWhere, scaled } from "../../../src/linalg/vector";
import { Assets } from "../assets/assets";
import { indexNames, isAscending, nameKey } from "../assets/names";
import type { Label } from "../cells/grid";
import { REMARK, VOLATILITY } from "../cells/words";
import { hasFigure } from "../outline/cells";
import { having, type Outline, outlineOf } from "../outline/outline";
import { requireFullMatrixSize } from "../size";
import { inWords, mention } from "../wording";
import type { Reading, Recogniser } from "./arbiter";
import { noteUnusedLines, numberedColumns, withoutNumbering } from "./frame";
import { joinHalves } from "./halves";
import { cutShort, type Square } from "./matrix";
import { returnsAmong } from "./returnColumn";
import { columnName } from "./series";
import { headingOver, namesAFact, volatilitiesAmong } from "./volatilityColumn";

/** What stands on the diagonal: 1, 100 for percentages, or nothing. */
function diagonalOf({ grid }: Outline, rows: readonly number[], columns: readonly number[]): number | undefined {
  const at = (i: number): number =>
    columns[i] < 0 || grid.isMissingMark(rows[i], columns[i]) ? 0 : grid.number(rows[i], columns[i]);
  return [1, 100, 0].find((unit) => rows.every((_, i) => Math.abs(at(i) - unit) < 1e-6));
}

/** A column of text that tells the assets apart, unlike one of classes: that which the header repeats, else the first. */
function namesColumn(outline: Outline, rows: readonly number[]): number | undefined {
  const { grid } = outline;
  const texts = indicesWhere(grid.columns, (c) => rows.every((r) => grid.isText(r, c)));
  const distinct = texts.filter((c) => new Set(rows.map((r) => grid.label(r, c))).size === rows.length);
  const inHeader = new Set(outline.headers.flatMap((r) => grid.filledIn(r).map((c) => nameKey(grid.label(r, c)))));
  return (
    distinct.find((c) => inHeader.has(nameKey(grid.label(rows[0], c)))) ??
    distinct[0] ??
    having(outline.columns, "header")[0]
  );
}

/** Each asset's column of correlations: by its name or number above, else by the ones on the diagonal. */
function correlationColumns(outline: Outline, rows: number[], filled: number[], names?: Label[]): number[] | undefined {
  const { grid, headers } = outline;
  const byName = headers.map((r) => {
    const columnOf = new Map(grid.filledIn(r, outline.corner + 1).map((c) => [nameKey(grid.label(r, c)), c]));
    return rows.map((_, i) => columnOf.get(nameKey(names?.[i] ?? "")) ?? -1);
  });
  const numbered = numberedColumns(outline);
  const headed = [...byName, rows.map((_, i) => numbered[i] ?? -1)].filter(
    (columns) => !columns.slice(0, -1).includes(-1),
  );
  const runs = indicesWhere(Math.max(0, filled.length - rows.length + 1), () => true).map((k) =>
    filled.slice(k, k + rows.length),
  );
  return (
    headed.find((columns) => diagonalOf(outline, rows, columns) !== undefined) ??
    runs.find((columns) => diagonalOf(outline, rows, columns))
  );
}

/** A heading among those of the correlations, or next to them, that names an asset with no row. */
function columnWithoutRow(outline: Outline, rows: number[], columns: number[]): number | undefined {
  const {
    grid,
    headers: [header],
  } = outline;
  const block = columns.filter((c) => c >= 0);
  if (header === undefined || block.some((c) => grid.isEmpty(header, c))) return undefined;
  const unit = diagonalOf(outline, rows, columns) || 1;
  const [from, to] = [Math.min(...block) - 1, Math.max(...block) + 1];
  const couldCorrelate = (c: number): boolean => rows.every((r) => Math.abs(grid.number(r, c)) <= unit);
  const afterFact = (c: number): boolean =>
    c > from || grid.filledIn(header).some((k) => k < c && saysVolatilityAt(outline, k));
  return grid
    .filledIn(header, from)
    .find(
      (c) =>
        c <= to &&
        !block.includes(c) &&
        couldCorrelate(c) &&
        afterFact(c) &&
        !namesAFact(headingOver(outline, c)) &&
        !REMARK.isIn(grid.label(header, c)),
    );
}

const saysVolatilityAt = (outline: Outline, c: number): boolean => VOLATILITY.isIn(headingOver(outline, c));

/** Where the header has some of the rows' names, the first that it lacks. */
function rowWithoutColumn({ grid, headers }: Outline, names: readonly Label[]): Label | undefined {
  const inHeader = new Set(headers.flatMap((r) => grid.filledIn(r).map((c) => nameKey(grid.label(r, c)))));
  const absent = names.filter((name) => !inHeader.has(nameKey(name)));
  return 2 * absent.length <= names.length ? absent[0] : undefined;
}

function rowPerAsset(outline: Outline, withReturns: boolean): Reading<Square> | undefined {
  const { grid, top } = outline;
  const rows = indicesWhere(grid.rows, (r) => r >= top && hasFigure(grid, r));
  const withFigures = indicesWhere(grid.columns, (c) => rows.some((r) => grid.isFigure(r, c)));
  if (rows.length < 2 || withFigures.length < rows.length) return undefined;
  const namesAt = namesColumn(outline, rows);
  const names = namesAt === undefined ? undefined : withoutNumbering(rows.map((r) => grid.label(r, namesAt)));
  const filled = withFigures.filter((c) => c !== namesAt);
  const columns = correlationColumns(outline, rows, filled, names);
  const inBlock = new Set(columns);
  const extras = filled.filter((c) => !inBlock.has(c));
  // Columns that could be correlations, and are not headed as anything else, belong to a matrix that is cut short.
  const isFact = (c: number): boolean => namesAFact(headingOver(outline, c));
  const isBeyondOne = (c: number): boolean => !numberedRows(c) && rows.some((r) => Math.abs(grid.number(r, c)) > 1);
  const numberedRows = (c: number): boolean => rows.every((r, i) => grid.number(r, c) === grid.number(rows[0], c) + i);
  const lacking = !columns && names && extras.some(isFact) ? rowWithoutColumn(outline, names) : undefined;
  const unit = (columns && diagonalOf(outline, rows, columns)) || 1;
  if (columns ? !extras.some((c) => isFact(c) || (unit === 1 && isBeyondOne(c))) : lacking === undefined)
    return undefined;
  return {
    as: "volatilities beside their correlations",
    strength: "certain",
    evidence: `it has more ${grid.side("column")}s than assets`,
    read(findings) {
      if (!columns) throw cutShort(grid, "row", [lacking ?? ""]);
      const spare = columnWithoutRow(outline, rows, columns);
      if (spare !== undefined) throw cutShort(grid, "column", [inWords(columnName(outline, spare))]);
      requireFullMatrixSize(grid.argument, rows.length);
      if (names) indexNames(mention(grid.argument), names);
      const { column, volatilities, inPercent } = volatilitiesAmong(outline, rows, extras, findings);
      const others = extras.filter((c) => c !== column);
      const returns = withReturns ? returnsAmong(outline, rows, others, inPercent) : [];
      const used = [...columns, column, namesAt ?? -1, ...returns.map((one) => one.column)];
      noteUnusedLines(outline, { rows, columns: used }, findings);
      const texts = names?.map(String);
      const { size, lower } = joinHalves(grid, { rows, columns, diagonal: unit }, (i) => assetName(texts, i), findings);
      const twoOrders = !isAscending(columns.filter((c) => c >= 0));
      return {
        matrix: scaleCorrelations(volatilities, { size, lower: scaled(lower, 1 / unit) }, texts),
        assets: Assets.of(grid.argument, size, { names, lines: grid.flipped ? undefined : rows, twoOrders }),
        ...(returns.length && { returns }),
      };
    },
  };
}

/** Capital market assumptions in one block: names, returns and volatilities, then correlations. It gives a covariance. */
export const assumptions =
  (withReturns: boolean): Recogniser<Square> =>
  (outline) => {
    const { grid, top, corner } = outline;
    const upright = rowPerAsset(outline, withReturns);
    if (upright) return upright;
    const hasRowOfVolatilities =
      indicesWhere(
        grid.rows,
        (r) => r >= top && grid.kind(r, corner) === "word" && VOLATILITY.isIn(grid.label(r, corner)),
      ).length > 0;
    return hasRowOfVolatilities
      ? rowPerAsset(outlineOf(grid.transposed(outline.titles), "square"), withReturns)
      : undefined;
  };
