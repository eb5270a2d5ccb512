import { gapsOf } from "../../../src/history/spacing";
import { indicesWhere, median } from "../../../src/linalg/vector";
import type { Grid } from "../cells/grid";
import { isTimeHeading, PERIOD, Phrases } from "../cells/words";
import { readsAsDates } from "../dates/dateColumn";
import { numberAsDate } from "../dates/dateNumber";
import { followsCalendar, isYear, runOneWay } from "../dates/spacing";
import type { Findings } from "../findings";
import { noteLeftOut } from "../leftOut";
import { couldBeDate, hasFigure, isDateText, sampleOf, shareOf, stemOf } from "../outline/cells";
import { having, type Outline, outlineOf } from "../outline/outline";
import { SLOW, typicalJump } from "../shape";
import { remedy } from "../wording";
import { arbitrate, type Reading, type Recogniser } from "./arbiter";
import { datePairs } from "./datePairs";
import { columnSample } from "./sample";
import { securityFields } from "./securityFields";
import type { Series } from "./series";
import { wide } from "./wide";

/** How labels of periods start, besides the names of periods: T1, W52, FY2024. */
const PERIOD_STEM = new Phrases("t, p, d, w, wk, m, q, h, y, fy, obs, scenario, sim, path, draw, season");
const FEWEST_DATES = 3;
/** Dates that are numbers look like the first row of values, or follow a title that does. */
const HEADER_ROWS = 3;

/** How many of some cells in a line are dates in order; 0 unless nearly all are. */
function datesAmong(grid: Grid, cells: readonly (readonly [r: number, c: number])[]): number {
  if (shareOf(cells, (at) => /\p{Nd}/u.test(String(grid.label(...at)))) < 0.5) return 0;
  const texts = cells.filter((at) => isDateText(grid, ...at)).map((at) => String(grid.label(...at)));
  const numbers = cells.filter((at) => grid.isFigure(...at)).map((at) => grid.number(...at));
  const serials = numbers.flatMap((value) => numberAsDate(value)?.serial ?? []);
  const gaps = gapsOf(numbers);
  if (texts.length) return serials.length === numbers.length && readsAsDates(texts) ? texts.length + serials.length : 0;
  if (!runOneWay(gaps)) return 0;
  const years = numbers.every(isYear) && gaps.every((gap) => Math.abs(gap) === 1);
  return years || (serials.length === numbers.length && followsCalendar(serials)) ? numbers.length : 0;
}

function datesDown({ grid, times, rows }: Outline): boolean {
  const [time] = times;
  if (!time || time.kind === "labelled") return false;
  const cells = having(rows, "values")
    .slice(0, 60)
    .map((r) => [r, time.column] as const);
  return 2 * datesAmong(grid, cells) > cells.length;
}

/** Labels that count, such as "Fund 1" and "Fund 2", and whether their word is that of a period. */
function countedLabels({ grid, times: [time], rows }: Outline): "periods" | "either" | undefined {
  if (time?.kind === "numbered") return "either";
  if (time?.kind !== "labelled") return undefined;
  const stems = sampleOf(having(rows, "values"), 20).map((r) => stemOf(grid.label(r, time.column)));
  if (!stems[0]?.includes("#") || shareOf(stems, (stem) => stem === stems[0]) < 0.8) return undefined;
  const word = stems[0].replaceAll("#", " ");
  return PERIOD.is(word) || PERIOD_STEM.is(word) ? "periods" : "either";
}

/** Prices of one asset move slowly, and those of different assets are far apart. */
function movesSlowlyAcross(outline: Outline): boolean {
  const { grid, content } = outline;
  const [rows, columns] = [having(outline.rows, "values"), having(outline.columns, "values")];
  if (content !== "prices" || rows.length < 2 || columns.length < 5) return false;
  const down = median(sampleOf(columns, 5).map((c) => typicalJump(columnSample(outline, c))));
  const across = (): number => median(sampleOf(rows, 5).map((r) => typicalJump(columns.map((c) => grid.number(r, c)))));
  return down > SLOW && across() < down / 5;
}

/** Contracts can be named like dates, so with nothing but dates across, the shape of the range must decide. */
function strengthOf(outline: Outline, dates: number, dateRow: number): Reading<Series>["strength"] | undefined {
  const others = indicesWhere(outline.grid.rows, (r) => r > dateRow && hasFigure(outline.grid, r)).length;
  const counted = countedLabels(outline);
  if (counted === "periods" || !others) return undefined;
  if (outline.times.length && !counted) return "likely";
  if (dates >= 2 * others && dates >= 6) return "likely";
  return outline.times.length || dates > others ? "possible" : undefined;
}

/** The lowest row of dates among the first few, and how many it has. */
function dateRowOf({ grid, top }: Outline): { row: number; dates: number } | undefined {
  const rows = indicesWhere(Math.min(grid.rows, top + HEADER_ROWS), () => true).map((row) => {
    const filled = grid.filledIn(row);
    const dates =
      filled.length < FEWEST_DATES
        ? 0
        : datesAmong(
            grid,
            filled.map((c) => [row, c] as const),
          );
    return { row, dates: dates >= Math.max(FEWEST_DATES, filled.length / 3) ? dates : 0 };
  });
  return rows
    .filter(({ dates }) => dates)
    .sort((a, b) => a.dates - b.dates)
    .at(-1);
}

function readTurned(outline: Outline, dateRow: number | undefined, findings: Findings): Series {
  const { grid, content, headers, top } = outline;
  const titles = indicesWhere(dateRow ?? headers[0] ?? top, (r) => grid.rowHasValue(r));
  const isFooter = (r: number): boolean => r > (dateRow ?? top) && grid.filledIn(r).length === 1 && !hasFigure(grid, r);
  const footers = having(outline.rows, "remark").filter(isFooter);
  noteLeftOut(grid, "row", titles, "a title", findings);
  noteLeftOut(grid, "row", footers, "text, with no values", findings);
  const isDate = (c: number): boolean =>
    dateRow !== undefined && (couldBeDate(grid, dateRow, c) || isYear(grid.number(dateRow, c)));
  const first = indicesWhere(grid.columns, isDate)[0];
  const inYears = dateRow !== undefined && isYear(grid.number(dateRow, first));
  const firstDate: [number, number] | undefined = dateRow === undefined || inYears ? undefined : [first, dateRow];
  const turned = outlineOf(grid.transposed([...titles, ...footers]), content, firstDate);
  const series = arbitrate(turned, [wide, securityFields, datePairs], findings);
  return { ...series, corner: isTimeHeading(series.corner) ? series.corner : "Date" };
}

/** Dates across the top, and assets down the side. */
export const transposed: Recogniser<Series> = (outline) => {
  if (datesDown(outline)) return undefined;
  const across = dateRowOf(outline);
  const byNumbers = outline.times[0]?.kind !== "dated" && movesSlowlyAcross(outline);
  const strength = byNumbers ? "likely" : across && strengthOf(outline, across.dates, across.row);
  if (!strength) return undefined;
  return {
    as: "a row per asset",
    strength,
    evidence: across ? "its dates run across" : "the prices move slowly across it, and leap down it",
    remedy: remedy("transpose"),
    read: (findings) => readTurned(outline, across?.row, findings),
  };
};
