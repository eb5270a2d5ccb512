// The parts of which a printed sheet is made.
import { formatArea } from "../../sheets/workbook/address";
import type { Style } from "../../sheets/workbook/workbook";
import { CHART_HEIGHT, writeChart } from "./chart";
import type { Entry, Exhibit } from "./exhibit";
import { type Slot, WIDTHS } from "./grid";
import { heightOfLine, heightOfLines, type Pages, paragraphOf, type Piece } from "./pages";
import { type Placed, writeTable } from "./table";

/** In points. */
const SPACE = 6;
const TERM: Slot = { column: 0, span: 1 };
const TEXT: Slot = { column: 1, span: WIDTHS.length - 1 };

export interface Headline {
  label: string;
  entry: Entry;
  format?: string;
}

/** The columns that each takes, by how many there are. */
const HEADLINE_SPANS = [[9], [4, 5], [2, 3, 4], [1, 3, 3, 2], [1, 2, 2, 2, 2]];
export const MOST_HEADLINES = HEADLINE_SPANS.length;

/** Gives the cell of each figure. */
export function writeHead(pages: Pages, title: string, summary: string, headlines: readonly Headline[]): string[] {
  pages.flow([...paragraphOf(title, "masthead"), ...paragraphOf(summary)]);
  pages.advance(SPACE);
  let column = 0;
  const slots = HEADLINE_SPANS[headlines.length - 1].map((span) => ({ column: (column += span) - span, span }));
  const cells = slots.map((slot) => formatArea({ row: pages.row, column: slot.column }));
  const figures = headlines.map(({ entry, format }, k): Piece => ({
    slot: slots[k],
    entry,
    format,
    style: "headline",
  }));
  pages.write(figures, heightOfLine(figures) + SPACE / 2);
  const labels = headlines.map(({ label }, k): Piece => ({ slot: slots[k], entry: label, style: "label" }));
  pages.write(labels, heightOfLine(labels) + SPACE / 2);
  return cells;
}

/** Gives the place of its table. */
export function writeExhibit(pages: Pages, { title, chart, table, caption }: Exhibit): Placed | undefined {
  const under = paragraphOf(caption, "caption");
  const trailing = heightOfLines(under);
  const start = (height: number): void => {
    pages.section(title, height + (chart ? CHART_HEIGHT + SPACE : 0));
    if (!chart) return;
    writeChart(pages, chart);
    pages.advance(SPACE);
  };
  if (!table?.rows.length) start(trailing);
  const placed = table?.rows.length ? writeTable(pages, table, { title, start, trailing }) : undefined;
  pages.flow(under);
  return placed;
}

/** A term, with its text beside it. */
export function factOf(term: string, text: string, style: Style = "line"): Piece[][] {
  return paragraphOf(text, style, TEXT).map((line, k) => [{ slot: TERM, entry: k ? "" : term, style }, ...line]);
}
