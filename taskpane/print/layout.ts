// Lays a sheet out from the top down, and keeps count of the lines that it will take in print.
import type { Cells, Label } from "../../sheets/read";
import { formatArea } from "../../sheets/workbook/address";
import { rowHeightsOf } from "../../sheets/workbook/look";
import type { Block, NewSheet, SheetChart, Style } from "../../sheets/workbook/workbook";

export const PERCENT = "0.0%";
export const FINE_PERCENT = "0.00%";
export const AMOUNT = "#,##0.00";

/** With more assets than this, a tenth of a percent would not tell their weights apart. */
const FEW_ASSETS = 30;

export const percentFor = (assets: number): string => (assets > FEW_ASSETS ? FINE_PERCENT : PERCENT);

/** On two lines, or "Risk budget" would just fill its column and run into the next heading. */
export const stacked = (heading: string): string => heading.replace(/^(\S+) (\S+)$/, "$1\n$2");

/** Names in the first column, and figures in the others. */
export interface PrintedTable {
  headings: Label[];
  rows: Cells;
  /** One for each column of figures; the last serves for any further ones. */
  formats: string[];
  /** In place of those, one for each row. */
  rowFormats?: string[];
  total?: Label[];
}

/** A row can be only 409 points tall, so longer text goes on in the next. */
const LONGEST_PARAGRAPH = 1500;
/** Laying out cell by cell costs a host a call for each, so it is kept for tables of a page's length. */
const FEW_ROWS = 40;
/** In points: a row of plain text. */
const LINE = 15;

export class Layout {
  /** The next free row, from 0. */
  row = 0;
  private readonly blocks: Block[] = [];
  private readonly charts: SheetChart[] = [];
  private readonly formats: Record<string, string> = {};
  private readonly alignRight: string[] = [];

  /** `widths` are in characters. */
  constructor(private readonly widths: number[]) {}

  /** In lines, so far. */
  get height(): number {
    return [...rowHeightsOf(this.sheet("")).values()].reduce((lines, points) => lines + points / LINE - 1, this.row);
  }

  /** Of text that is wrapped over the first `span` columns. */
  linesFor(text: Label, span = this.widths.length, style?: Style): number {
    const blocks = [{ at: "A1", cells: [[text]], span, style }];
    return Math.floor((rowHeightsOf({ name: "", blocks, widths: this.widths }).get(0) ?? LINE) / LINE);
  }

  skip(rows = 1): void {
    this.row += rows;
  }

  /** A cell of the next free row, which stays free. */
  put(column: number, content: Label | { formula: string }, look: Pick<Block, "format" | "style"> = {}): void {
    const at = formatArea({ row: this.row, column });
    this.blocks.push({ at, ...look, ...(typeof content === "object" ? content : { cells: [[content]] }) });
  }

  toRight(column: number, columns = 1): void {
    this.alignRight.push(formatArea({ row: this.row, column, columns }));
  }

  private wrap(text: Label, row: number, column: number, span: number, style?: Style): void {
    this.blocks.push({ at: formatArea({ row, column }), cells: [[text]], span, style });
  }

  /** From `column` to the right edge. */
  sentence(text: string, style?: Style, column = 0): void {
    for (let from = 0; from < text.length; from += LONGEST_PARAGRAPH)
      this.wrap(text.slice(from, from + LONGEST_PARAGRAPH), this.row++, column, this.widths.length - column, style);
  }

  section(title: string): void {
    this.skip();
    this.sentence(title, "section");
  }

  fact(term: string, text: string, style?: Style): void {
    this.wrap(term, this.row, 0, 1);
    this.sentence(text, style, 1);
  }

  headings(headings: readonly Label[]): void {
    headings.forEach((heading, column) => this.wrap(heading, this.row, column, 1, "heading"));
    this.toRight(1, headings.length - 1);
    this.skip();
  }

  /** Gives the range of the headings and the rows. */
  table(table: PrintedTable): string {
    const { headings, rows, formats, total } = table;
    const top = this.row;
    this.headings(headings);
    this.body(table);
    if (total) this.figures([total], formats, "total");
    return formatArea({ row: top, column: 0, rows: rows.length + 1, columns: headings.length });
  }

  body({ rows, formats, rowFormats }: PrintedTable, style?: Style): void {
    if (rowFormats) rows.forEach((row, r) => this.figures([row], [rowFormats[r]], style));
    else this.figures(rows, formats, style);
  }

  figures(rows: Cells, formats: readonly string[], style?: Style): void {
    if (!rows.length) return;
    const { row } = this;
    const isLong = rows.map(([name]) => typeof name === "string" && this.linesFor(name, 1, style) > 1);
    const isFew = rows.length <= FEW_ROWS;
    const span = !isFew && isLong.includes(true) ? 1 : undefined;
    this.blocks.push({ at: formatArea({ row, column: 0 }), cells: rows.map(([name]) => [name]), style, span });
    const columns = rows[0].length - 1;
    formats.slice(0, columns).forEach((format, k) => {
      const end = k === formats.length - 1 ? undefined : k + 2;
      const cells = rows.map((line) => line.slice(k + 1, end));
      this.blocks.push({ at: formatArea({ row, column: k + 1 }), cells, format, style });
    });
    // A wrapped name stands at the top of its row, and so must its figures.
    for (const [r, line] of rows.entries())
      if (isFew && isLong[r]) line.forEach((cell, column) => this.wrap(cell, row + r, column, 1, style));
    this.skip(rows.length);
  }

  format(range: string, format: string): void {
    this.formats[range] = format;
  }

  /** Keeps the cells from `column` to the right edge, and from `top` down, for a chart. It gives their range. */
  roomForChart(top: number, column: number, leastRows: number): string {
    this.row = Math.max(this.row, top + leastRows);
    return formatArea({ row: top, column, rows: this.row - top, columns: this.widths.length - column });
  }

  chart(chart: SheetChart): void {
    this.charts.push(chart);
  }

  /** All that is laid out so far. */
  extent(): string {
    return formatArea({ row: 0, column: 0, rows: this.row, columns: this.widths.length });
  }

  sheet(name: string, page?: string): NewSheet {
    const { blocks, charts, formats, alignRight, widths } = this;
    return { name, blocks, charts, formats, alignRight, widths, page };
  }
}
