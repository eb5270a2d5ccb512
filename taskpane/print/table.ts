// A table over as many pages as it needs, with its headings on each.
import type { Label } from "../../sheets/read";
import { formatArea } from "../../sheets/workbook/address";
import { linesIn, LOOKS } from "../../sheets/workbook/look";
import type { Style } from "../../sheets/workbook/workbook";
import { type Entry, numbersIn, type PrintedTable } from "./exhibit";
import { allRowsOf, formatOf, type Panel, panelsOf, type Slot, widthOf } from "./grid";
import { heightOfLine, PAGE_HEIGHT, type Pages, type Piece } from "./pages";

/** No fewer stand alone at the foot or the top of a page. */
const FEWEST_ROWS = 3;
const KEYS: Style[] = ["firstKey", "secondKey"];

/** Where a table came to stand. */
export interface Placed {
  page: number;
  /** For each row, then the others and the total: the cell of each entry. */
  cells: string[][];
}

/** A heading that just fills its column would run into the one before it. */
const stacked = (heading: Label, slot: Slot): Label =>
  linesIn(String(heading), widthOf(slot), LOOKS.heading) > 1
    ? String(heading).replace(/^(\S+) (\S+)$/, "$1\n$2")
    : heading;

/** One word, since a key may have only one column. */
const keyOf = (heading: Label): string => `■ ${String(heading).split(" ")[0]}`;

function headingsOf({ headings, bars = [] }: PrintedTable, panel: Panel): Piece[] {
  const own = [...panel.slots].map(([c, slot]): Piece => ({
    slot,
    entry: c ? stacked(headings[c], slot) : headings[c],
    style: "heading",
    isRight: c > 0,
  }));
  if (!panel.bars) return own;
  const { column, span } = panel.bars;
  if (bars.length === 1) return [...own, { slot: panel.bars, entry: keyOf(headings[bars[0]]), style: KEYS[0] }];
  const half = Math.floor(span / 2);
  const slots = [
    { column, span: half },
    { column: column + half, span: span - half },
  ];
  return [...own, ...bars.map((c, k) => ({ slot: slots[k], entry: keyOf(headings[c]), style: KEYS[k] }))];
}

function lineOf(table: PrintedTable, { slots, bars }: Panel, row: Entry[], r: number): Piece[] {
  const style = row === table.total ? "total" : "line";
  const pieces = [...slots].map(([c, slot]): Piece => {
    const format = c ? formatOf(table, c, r) : undefined;
    return { slot, entry: row[c], style, format, isRight: c > 0 };
  });
  return bars ? [...pieces, { slot: bars, entry: "", style }] : pieces;
}

/** Bars are evenly spaced, so the rows beside them are equally tall. */
function heightsOf({ rows }: PrintedTable, { bars }: Panel, lines: Piece[][]): number[] {
  const heights = lines.map(heightOfLine);
  const tallest = heights.slice(0, rows.length).reduce((a, b) => Math.max(a, b), 0);
  return bars ? heights.map((height, r) => (r < rows.length ? tallest : height)) : heights;
}

/** A run of like cells down a column is one block, since each block costs a host several calls. */
function writeLines(pages: Pages, lines: Piece[][], heights: number[]): void {
  lines[0].forEach(({ slot }, c) => {
    const pieces = lines.map((line) => line[c]);
    for (let from = 0, to = 1; from < pieces.length; to++) {
      const [first, next] = [pieces[from], pieces[to]];
      if (next && next.style === first.style && next.format === first.format) continue;
      const entries = pieces.slice(from, to).map(({ entry }) => entry);
      pages.put(slot, entries, first, pages.row + from);
      from = to;
    }
  });
  for (const height of heights) pages.advance(height);
}

/** For `rows` from the next free one. Every page of a table has the same scale. */
function drawBars(pages: Pages, table: PrintedTable, { slots, bars: over }: Panel, rows: number): void {
  const { bars = [], headings } = table;
  const values = bars.flatMap((column) => numbersIn(table.rows, column));
  const [least, most] = [values.reduce((a, b) => Math.min(a, b), 0), values.reduce((a, b) => Math.max(a, b), 0)];
  if (!over || rows < 1 || least === most) return;
  const { column } = slots.get(bars[0]) as Slot;
  pages.charts.push({
    kind: "strips",
    title: bars.map((c) => headings[c]).join(" and "),
    data: formatArea({ row: pages.row - 1, column: column - 1, rows: rows + 1, columns: bars.length + 1 }),
    over: formatArea({ row: pages.row, column: over.column, rows, columns: over.span }),
    format: formatOf(table, bars[0]),
    range: [least, Math.max(most, table.fullBar ?? 0)],
  });
}

const total = (heights: readonly number[]): number => heights.reduce((a, b) => a + b, 0);

/** How many of the rows go in `room`. The last few stay with the `trailing` points that follow them. */
function countThatFits(heights: number[], room: number, trailing: number): number {
  if (total(heights) + trailing <= room) return heights.length;
  let [count, used] = [1, heights[0]];
  while (count < heights.length - FEWEST_ROWS && (used += heights[count]) <= room) count++;
  return count;
}

/** `start` makes room for so many points, and writes what stands above the table. `trailing` points follow it. */
export function writeTable(
  pages: Pages,
  table: PrintedTable,
  { title, start, trailing }: { title: string; start(height: number): void; trailing: number },
): Placed {
  const placed: Placed = { page: 0, cells: allRowsOf(table).map(() => []) };
  for (const panel of panelsOf(table)) {
    const headings = headingsOf(table, panel);
    const lines = allRowsOf(table).map((row, r) => lineOf(table, panel, row, r));
    const heights = heightsOf(table, panel, lines);
    for (let from = 0; from < lines.length;) {
      const rest = heights.slice(from);
      const whole = total(rest) + trailing;
      const needed = heightOfLine(headings) + (whole < PAGE_HEIGHT / 3 ? whole : total(rest.slice(0, 2 * FEWEST_ROWS)));
      if (from) pages.turn();
      if (placed.page) pages.section(`${title}, continued`, needed);
      else start(needed);
      placed.page ||= pages.page;
      pages.write(headings);

      const count = countThatFits(rest, pages.room, trailing);
      drawBars(pages, table, panel, Math.min(count, table.rows.length - from));
      for (let r = 0; r < count; r++)
        for (const [c, { column }] of panel.slots)
          placed.cells[from + r][c] = formatArea({ row: pages.row + r, column });
      writeLines(pages, lines.slice(from, from + count), rest.slice(0, count));
      from += count;
    }
  }
  return placed;
}
