// A chart across the page. Its data stands under the last page.
import { formatArea } from "../../sheets/workbook/address";
import type { SheetChart } from "../../sheets/workbook/workbook";
import { numbersIn, type PrintedChart } from "./exhibit";
import { WIDTHS } from "./grid";
import type { Pages } from "./pages";

/** In points. */
export const CHART_HEIGHT = 260;
const MOST_STEPS = 12;
const MOST_DATES = 8;
const MONTHS_APART = [1, 2, 3, 6, 12, 24, 36, 60, 120, 240];
const DAYS_IN_MONTH = 365.25 / 12;

/** Round ends that enclose the values. A spreadsheet would start at 0, and flatten the lines. */
function rangeOf(values: number[]): SheetChart["range"] {
  const [least, most] = [
    values.reduce((a, b) => Math.min(a, b), Infinity),
    values.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
  if (!(least < most)) return undefined;
  const unit = 10 ** Math.floor(Math.log10((most - least) / MOST_STEPS));
  const step = unit * ([1, 2, 5].find((multiple) => multiple * unit >= (most - least) / MOST_STEPS) ?? 10);
  const tidy = (steps: number): number => Number((steps * step).toPrecision(12));
  return [tidy(Math.floor(least / step)), tidy(Math.ceil(most / step))];
}

/** Undefined for a few weeks, whose days are shown. */
function monthsApart(dates: number[]): number | undefined {
  const months = (dates[dates.length - 1] - dates[0]) / DAYS_IN_MONTH;
  return months < 2 ? undefined : MONTHS_APART.find((apart) => months / apart <= MOST_DATES);
}

export function writeChart(pages: Pages, { kind, title, table, isDated, format }: PrintedChart): void {
  const { headings, rows, formats } = table;
  const over = formatArea({ row: pages.row, column: 0, columns: WIDTHS.length });
  const range = rangeOf(headings.slice(1).flatMap((_, k) => numbersIn(rows, k + 1)));
  const labelFormat = kind === "points" ? format : undefined;
  const months = isDated ? monthsApart(numbersIn(rows, 0)) : undefined;
  pages.advance(CHART_HEIGHT);
  pages.below(`Chart data, not printed: ${title}`, rows.length + 1, (row) => {
    const data = formatArea({ row, column: 0, rows: rows.length + 1, columns: headings.length });
    pages.charts.push({ kind, title, data, over, format, ...(range && { range }), ...(months && { months }) });
    const cells = rows.map((line) => line.map((entry) => (typeof entry === "object" ? "" : entry)));
    const at = (column: number): string => formatArea({ row: row + 1, column });
    return [
      { at: formatArea({ row, column: 0 }), cells: [headings], style: "heading" },
      { at: at(0), cells: cells.map(([label]) => [label]), format: isDated ? "yyyy-mm-dd" : labelFormat },
      { at: at(1), cells: cells.map((line) => line.slice(1)), format: formats[0] },
    ];
  });
}
