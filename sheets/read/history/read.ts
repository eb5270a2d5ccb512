import { listOf } from "../../../src/input";
import { indicesWhere } from "../../../src/linalg/vector";
import { Assets } from "../assets/assets";
import { indexNames } from "../assets/names";
import { Grid } from "../cells/grid";
import { Refusal } from "../errors";
import type { Findings } from "../findings";
import { arbitrate } from "../layouts/arbiter";
import { assetFacts } from "../layouts/assetFacts";
import { hasBetterReturns } from "../layouts/crsp";
import { datePairs } from "../layouts/datePairs";
import { long } from "../layouts/long";
import { monthGrid } from "../layouts/monthGrid";
import { securityFields } from "../layouts/securityFields";
import { columnHeading, type Series } from "../layouts/series";
import { transposed } from "../layouts/transposed";
import { wide } from "../layouts/wide";
import { noteLeftOut } from "../leftOut";
import { HAS_YEAR, isDateText, sampleOf, shareOf } from "../outline/cells";
import type { SeriesKind } from "../outline/content";
import { having, outlineOf } from "../outline/outline";
import { withoutWorkings } from "../outline/workings";
import { mention, say } from "../wording";
import { withoutCashRates } from "./cashRates";
import { readProbabilities, refuseRowOfProbabilities, splitProbabilities } from "./probabilities";
import type { Table } from "./table";
import { timelineOf } from "./timeline";
import { valuesOf } from "./values";

const LAYOUTS = [wide, datePairs, securityFields, long, transposed, monthGrid, assetFacts];

function requireValues({ outline: { grid, doubtful } }: Series, columns: readonly number[]): void {
  if (!columns.length)
    throw new Refusal(
      say`${mention(grid.argument)} has no column of numbers. Select a row per period and a column per asset.`,
    );
  const unsure = columns.find((c) => doubtful.includes(c));
  if (unsure === undefined) return;
  throw new Refusal(
    say`${mention(grid.argument)} ${grid.line("column", unsure)} could be dates or prices. If dates, head it "Date"; if prices, name it and put a column of dates before it.`,
    grid.place(undefined, unsure),
  );
}

/** Left out as remarks, a second column of dates would put its values on the first one's. */
function refuseUnreadDates({ outline }: Series, columns: readonly number[]): void {
  const { grid, rows } = outline;
  const periods = sampleOf(having(rows, "values"), 20);
  for (const c of having(outline.columns, "remark").filter((c) => c > columns[0] && c < columns[columns.length - 1])) {
    const filled = periods.filter((r) => grid.isText(r, c));
    const holdsYears = shareOf(filled, (r) => HAS_YEAR.test(String(grid.label(r, c))) && !isDateText(grid, r, c)) > 0.9;
    if (holdsYears && 3 * filled.length > periods.length && outline.columns[c - 1] !== "time")
      throw grid.refusal(
        filled[0],
        c,
        "which cannot be read as a date. Write such dates as 2024-12-31, or leave that column out.",
      );
  }
}

function reportLeftOut({ outline, namesColumn }: Series, used: readonly number[], findings: Findings): void {
  const { grid, rows, columns, suspect } = outline;
  noteLeftOut(grid, "row", having(rows, "title"), "a title", findings);
  noteLeftOut(grid, "row", having(rows, "summary"), "a summary, not a period", findings);
  noteLeftOut(grid, "row", having(rows, "remark"), "text, with no values", findings);
  noteLeftOut(grid, "row", having(rows, "spacer"), "empty, or undated zeros", findings);
  const taken = new Set([...used, namesColumn]);
  const unused = indicesWhere(
    columns.length,
    (c) => (columns[c] === "values" || columns[c] === "remark") && !taken.has(c),
  );
  const headed = [...new Set(unused.flatMap((c) => columnHeading(outline, c) ?? []))];
  noteLeftOut(
    grid,
    "column",
    unused,
    `not an asset's ${outline.content}${headed.length ? ` (${listOf(headed, 5)})` : ""}`,
    findings,
  );
  noteLeftOut(grid, "column", having(columns, "spacer"), "empty", findings);
  for (const r of suspect) {
    const doubt =
      rows[r] === "summary"
        ? "was left out as a summary, but neither its label nor its numbers show it to be one. If it is a period, give it a date."
        : "was read as a period, but may be a summary of those before it. If it is, leave it out of the range.";
    findings.warn(grid.place(r, undefined), say`${grid.line("row", r)} ${doubt}`);
  }
}

/** Prices or returns in any layout, as a table that is yet to be checked. */
export function readTable(argument: string, range: unknown, kind: SeriesKind, findings: Findings): Table {
  const table = readAllColumns(argument, range, kind, findings);
  indexNames(mention(argument), table.assets.labels ?? []);
  return table;
}

/** The same, for a caller that picks among the columns. Names may repeat. `cashRates` name columns that are no assets. */
export function readAllColumns(
  argument: string,
  range: unknown,
  kind: SeriesKind,
  findings: Findings,
  cashRates: readonly string[] = [],
): Table {
  const history = withoutWorkings(Grid.read(argument, range, findings), findings);
  const whole = arbitrate(outlineOf(history, kind), LAYOUTS, findings);
  const { series, column: weighting } = splitProbabilities(whole);
  const { outline, blocks, names, corner } = series;
  const { grid, top } = outline;
  const columns = blocks.flatMap((block) => block.columns);
  requireValues(series, columns);
  refuseUnreadDates(series, columns);
  reportLeftOut(series, weighting === undefined ? columns : [...columns, weighting], findings);

  const timeline = timelineOf(grid, whole.blocks, findings);
  refuseRowOfProbabilities(grid, timeline);
  const { values, ...faults } = valuesOf(series, timeline);
  const rows = blocks.flatMap((block, b) => block.columns.map(() => timeline.rows[b]));
  const time = blocks[0].time?.kind;
  const unnamedZeros = names ? [] : indicesWhere(columns.length, (i) => !grid.columnHasValue(columns[i], top));
  const table: Table = {
    argument,
    values,
    assets: Assets.of(argument, columns.length, { names, unnamedZeros }),
    corner,
    stamps: timeline.stamps,
    dates: time === "dated" ? timeline.times : undefined,
    kept: indicesWhere(values.rows, () => true),
    probabilities: weighting === undefined ? undefined : readProbabilities(grid, weighting, timeline.rows[0], findings),
    source: { argument, flipped: grid.flipped, kind, time, periods: values.rows, columns, rows, ...faults },
    hasBetterReturns: hasBetterReturns(series),
    findings,
  };
  return withoutCashRates(table, grid, cashRates);
}
