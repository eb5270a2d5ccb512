// Lays a sheet out from the top down, page by page. Nothing shrinks: what does not fit goes on overleaf.
import { formatArea } from "../../sheets/workbook/address";
import { heightOf, linesIn, LOOKS } from "../../sheets/workbook/look";
import type { Block, NewSheet, SheetChart, Style } from "../../sheets/workbook/workbook";
import type { Entry } from "./exhibit";
import { type Slot, WHOLE_WIDTH, widthOf, WIDTHS } from "./grid";

/** In the sheet's points. At `PRINT_SCALE` they fill the height of Letter, which is shorter than A4. */
export const PAGE_HEIGHT = 965;
/** A row can be only 409 points tall, so longer text goes on in the next. */
const LONGEST_PARAGRAPH = 1200;
/** Between sections. */
const GAP = 10;
const PAGE_NUMBER: Slot = { column: WIDTHS.length - 2, span: 2 };

/** A cell of a line that is yet to be written. */
export interface Piece {
  slot: Slot;
  entry: Entry;
  style?: Style;
  format?: string;
  isRight?: boolean;
}

export function heightOfLine(pieces: readonly Piece[]): number {
  const heights = pieces.map(({ slot, entry, style }) => {
    const look = style && LOOKS[style];
    return heightOf(typeof entry === "string" ? linesIn(entry, widthOf(slot), look) : 1, look?.size);
  });
  return Math.max(...heights);
}

/** As lines, each with as much of the text as a row can hold. */
export function paragraphOf(text: string, style?: Style, slot = WHOLE_WIDTH): Piece[][] {
  const parts = text.match(new RegExp(`[^]{1,${LONGEST_PARAGRAPH}}(?=\\s|$)|[^]{1,${LONGEST_PARAGRAPH}}`, "gu")) ?? [];
  return parts.map((entry) => [{ slot, entry, style }]);
}

export const heightOfLines = (lines: readonly Piece[][]): number =>
  lines.reduce((height, line) => height + heightOfLine(line), 0);

export class Pages {
  /** The next free row, from 0. */
  row = 0;
  readonly charts: SheetChart[] = [];
  private used = 0;
  private isFresh = true;
  private readonly starts = [0];
  private readonly blocks: Block[] = [];
  private readonly alignRight: string[] = [];
  private readonly heights: Record<number, number> = {};
  /** The rows that have the number of their page. */
  private readonly numbered: number[] = [];
  private readonly unprinted: ((row: number) => number)[] = [];

  /** `runningHead` stands at the top of every page but the first. */
  constructor(private readonly runningHead: string) {}

  /** The page being written, from 1. */
  get page(): number {
    return this.starts.length;
  }

  /** In points, on this page. */
  get room(): number {
    return PAGE_HEIGHT - this.used;
  }

  /** Fills a slot from the next free row down. The rows stay free. */
  put(slot: Slot, entries: readonly Entry[], { style, format, isRight }: Partial<Piece>, row = this.row): void {
    const at = (r: number): string => formatArea({ row: row + r, column: slot.column });
    const cells = entries.map((entry) => [typeof entry === "object" ? "" : entry]);
    this.blocks.push({ at: at(0), cells, style, format, span: slot.span });
    entries.forEach((entry, r) => typeof entry === "object" && this.blocks.push({ at: at(r), ...entry }));
    if (isRight) this.alignRight.push(formatArea({ row, column: slot.column, rows: entries.length }));
  }

  advance(height: number): void {
    this.heights[this.row++] = height;
    this.used += height;
    this.isFresh = false;
  }

  /** On this page, whatever room it has. */
  write(pieces: readonly Piece[], height = heightOfLine(pieces)): void {
    for (const piece of pieces) this.put(piece.slot, [piece.entry], piece);
    this.advance(height);
  }

  turn(): void {
    if (this.isFresh) return;
    this.starts.push(this.row);
    this.numbered.push(this.row);
    this.used = 0;
    this.write([{ slot: { column: 0, span: PAGE_NUMBER.column }, entry: this.runningHead, style: "caption" }]);
    this.advance(GAP);
    this.isFresh = true;
  }

  /** Turns the page unless so many points are left on it. */
  reserve(height: number): void {
    if (height > this.room) this.turn();
  }

  flow(lines: readonly Piece[][]): void {
    for (const line of lines) {
      this.reserve(heightOfLine(line));
      this.write(line);
    }
  }

  /** A title, on the same page as the `following` points. */
  section(title: string, following: number, style: Style = "chapter"): void {
    const lines = paragraphOf(title, style);
    this.reserve(GAP + heightOfLines(lines) + following);
    if (!this.isFresh) this.advance(GAP);
    this.flow(lines);
  }

  /** A titled run of text, which is split only where it is long. Gives its first page. */
  passage(title: string, lines: readonly Piece[][]): number {
    const height = heightOfLines(lines);
    this.section(title, height < PAGE_HEIGHT / 3 ? height : heightOfLines(lines.slice(0, 2)));
    const { page } = this;
    this.flow(lines);
    return page;
  }

  /** For what stands under the last page. `place` is given its first row, and gives the blocks. */
  below(title: string, rows: number, place: (row: number) => Block[]): void {
    this.unprinted.push((row) => {
      this.blocks.push({ at: formatArea({ row, column: 0 }), cells: [[title]], style: "section" }, ...place(row + 1));
      return row + rows + 2;
    });
  }

  sheet(name: string): NewSheet {
    for (const [k, row] of this.numbered.entries())
      this.put(PAGE_NUMBER, [`Page ${k + 2} of ${this.page}`], { style: "caption", isRight: true }, row);
    this.unprinted.reduce((row, place) => place(row), this.row + 2);
    const { blocks, charts, alignRight, heights, starts } = this;
    const page = formatArea({ row: 0, column: 0, rows: this.row, columns: WIDTHS.length });
    return { name, blocks, charts, alignRight, heights, widths: WIDTHS, page, pageStarts: starts };
  }
}
