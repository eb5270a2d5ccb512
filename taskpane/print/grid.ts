// The columns of a printed sheet, and how a table is set on them.
import { lengthOf } from "../../sheets/workbook/look";
import { type Entry, numbersIn, type PrintedTable } from "./exhibit";

/** In characters. At `PRINT_SCALE` they fill the width of A4, which is narrower than Letter. */
export const WIDTHS = [30, 12, 12, 12, 12, 12, 12, 12, 12];
const [NAME_WIDTH, FIGURE_WIDTH] = WIDTHS;
const FEW_FIGURES = 4;
const BAR_COLUMNS = { least: 2, most: 4 };

/** Some of the sheet's columns, side by side. */
export interface Slot {
  column: number;
  span: number;
}

export const WHOLE_WIDTH: Slot = { column: 0, span: WIDTHS.length };

export const widthOf = ({ column, span }: Slot): number => WIDTHS.slice(column, column + span).reduce((a, b) => a + b);

export const allRowsOf = ({ rows, others, total }: PrintedTable): Entry[][] => [
  ...rows,
  ...[others, total].filter((row) => row !== undefined),
];

export const formatOf = (table: PrintedTable, column: number, row = -1): string => {
  const formats = table.rowFormats?.[row] ?? table.formats;
  return formats[Math.min(column, formats.length) - 1] ?? "General";
};

/** A number that is wider than its cell would show as ####. */
function spanOf(table: PrintedTable, column: number): number {
  const [format] = formatOf(table, column).split(";");
  if (format.includes("E")) return 1;
  const largest = numbersIn(allRowsOf(table), column).reduce((most, figure) => Math.max(most, Math.abs(figure)), 0);
  const whole = Math.round(format.includes("%") ? 100 * largest : largest).toLocaleString("en");
  return lengthOf(`-${whole}${/\.0+%?/.exec(format)?.[0] ?? ""}`) > FIGURE_WIDTH - 1 ? 2 : 1;
}

/** As many of a table's columns as fit across the page. */
export interface Panel {
  /** By the table's column. The first is that of the names. */
  slots: Map<number, Slot>;
  bars?: Slot;
}

function panelOf(table: PrintedTable, spans: [column: number, span: number][]): Panel {
  const free = WIDTHS.length - spans.reduce((used, [, span]) => used + span, 0);
  const isDrawn = (column: number): boolean => spans.some(([own, span]) => own === column && span === 1);
  const hasBars = table.bars?.every(isDrawn) && free > BAR_COLUMNS.least;
  const longest = table.rows.reduce((most, [name]) => Math.max(most, lengthOf(String(name))), 0);
  const wanted = 1 + Math.max(0, Math.ceil((longest + 1 - NAME_WIDTH) / FIGURE_WIDTH));
  const bars = hasBars ? Math.max(BAR_COLUMNS.least, Math.min(BAR_COLUMNS.most, free - wanted)) : 0;

  // A few figures are spread out, rather than left far from their names.
  const isRoomy = !bars && free - spans.length >= wanted && spans.length <= FEW_FIGURES;
  const more = isRoomy ? 1 : 0;

  let next = free - bars - more * spans.length;
  const slots = new Map([[0, { column: 0, span: next }]]);
  for (const [column, span] of spans) {
    slots.set(column, { column: next, span: span + more });
    next += span + more;
  }
  return { slots, bars: bars ? { column: next, span: bars } : undefined };
}

/** A table that is too wide goes on in further panels, each with the names. */
export function panelsOf(table: PrintedTable): Panel[] {
  const panels: [number, number][][] = [[]];
  let used = 1;
  for (let column = 1; column < table.headings.length; column++) {
    const span = spanOf(table, column);
    if (used + span > WIDTHS.length) {
      panels.push([]);
      used = 1;
    }
    panels[panels.length - 1].push([column, span]);
    used += span;
  }
  return panels.map((spans) => panelOf(table, spans));
}
