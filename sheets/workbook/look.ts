// How a new sheet looks, stated once for every host and for the files that we write.
import { type Area, requireArea } from "./address";
import { type Block, COLUMN_WIDTH, type NewSheet, type Style } from "./workbook";

export interface Look {
  bold?: boolean;
  italic?: boolean;
  /** In points. */
  size?: number;
  colour?: string;
  fill?: string;
  align?: "center";
  verticalAlign?: "center";
  /** A thin line above, below or all round each cell. */
  rule?: { at: "top" | "bottom" | "around"; colour: string };
}

const NAVY = "#1F3864";
const SLATE = "#8496B0";
const GREY = "#595959";
const PALE = "#E9EEF6";

/** Okabe and Ito's palette, which colour-blind readers can tell apart, with grey for its yellow. */
export const SERIES_COLOURS = ["#0072B2", "#E69F00", "#009E73", "#D55E00", "#CC79A7", "#56B4E9", "#000000", "#999999"];

const MIDDLE = { verticalAlign: "center" } as const;
const HEADING: Look = { ...MIDDLE, bold: true, colour: NAVY, fill: PALE, rule: { at: "bottom", colour: SLATE } };

/** Dark ink on pale fills, and no style that colour alone sets apart, so that a grey print loses nothing. */
export const LOOKS: Record<Style, Look> = {
  title: { bold: true, size: 16, colour: NAVY },
  section: { bold: true, size: 12, colour: NAVY },
  heading: HEADING,
  total: { ...MIDDLE, bold: true, rule: { at: "top", colour: SLATE } },
  note: { italic: true, colour: GREY },
  warning: { bold: true, colour: "#8A3B00" },
  status: { bold: true, colour: NAVY, fill: "#F2F2F2" },
  alarm: { bold: true, colour: "#C00000", fill: "#F2F2F2" },
  input: { colour: "#0B3D91", fill: "#FFF9E5", rule: { at: "around", colour: "#D9CFA8" } },
  masthead: { bold: true, size: 22, colour: NAVY },
  chapter: { bold: true, size: 14, colour: NAVY },
  headline: { ...MIDDLE, bold: true, size: 20, colour: NAVY, fill: PALE, align: "center" },
  label: { colour: GREY, fill: PALE, align: "center" },
  line: { ...MIDDLE, rule: { at: "bottom", colour: "#DDE2EA" } },
  caption: { ...MIDDLE, colour: GREY },
  firstKey: { ...HEADING, colour: SERIES_COLOURS[0], align: "center" },
  secondKey: { ...HEADING, colour: "#B87800", align: "center" },
};

/** In percent. It prints the smallest type, `FONT_SIZE`, at 8.25 points. */
export const PRINT_SCALE = 75;
/** Of the dates along a chart. */
export const MONTH_FORMAT = "mmm yyyy";
/** Of points, so that a grey print tells them apart. The size is in points. */
export const MARKS = { shapes: ["Square", "Circle", "Diamond", "Triangle"], size: 9 } as const;
/** The room between two rows of strips, in percent of one strip. */
export const STRIP_GAP = 70;

/** In points. */
export const FONT_SIZE = 11;
const LINE_SPACING = 1.36;
const ROW_PADDING = 3;
const TALLEST_ROW = 409;

export function areaOf(block: Block): Area {
  const [rows, columns] = "cells" in block ? [block.cells.length, block.cells[0]?.length ?? 0] : [1, 1];
  return { ...requireArea(block.at), rows, columns };
}

/** With the columns that it is merged over. */
export function coverOf(block: Block): Area {
  const area = areaOf(block);
  return { ...area, columns: area.columns && (block.span ?? area.columns) };
}

const isEmpty = ({ rows, columns }: Area): boolean => rows * columns === 0;

/** In the order in which to apply them. */
export function looksOf({ blocks, styles = {} }: NewSheet): [Area, Look][] {
  const looks: [Area, Look][] = [];
  for (const block of blocks) if (block.style) looks.push([coverOf(block), LOOKS[block.style]]);
  for (const [cells, style] of Object.entries(styles)) looks.push([requireArea(cells), LOOKS[style]]);
  return looks.filter(([area]) => !isEmpty(area));
}

/** A host enters a choice as if it were typed, so it could become a formula, a number, a date or TRUE. */
export const staysText = (choice: string): boolean =>
  /^([\p{L}<>]|=$)/u.test(choice) && !/^(true|false)$|^\p{L}+[\s./-]*\d[\d\s,./-]*$/iu.test(choice);

/** In the order in which to apply them. A cell whose choices need it is formatted as text. */
export function formatsOf({ blocks, formats = {}, choices = {} }: NewSheet): [Area, string][] {
  const all: [Area, string][] = [];
  for (const block of blocks) if (block.format) all.push([areaOf(block), block.format]);
  for (const [cells, format] of Object.entries(formats)) all.push([requireArea(cells), format]);
  for (const [cells, list] of Object.entries(choices)) if (!list.every(staysText)) all.push([requireArea(cells), "@"]);
  return all.filter(([area]) => !isEmpty(area));
}

/** The blocks whose rows are each merged and wrapped. */
export function spansOf({ blocks }: NewSheet): Area[] {
  return blocks.flatMap((block) => (block.span ? coverOf(block) : [])).filter((area) => !isEmpty(area));
}

/** In characters. */
export function widthOf({ widths = [] }: NewSheet, { column, columns }: Area): number {
  return Array.from({ length: columns }, (_, c) => widths[column + c] ?? COLUMN_WIDTH).reduce((sum, w) => sum + w, 0);
}

/** In the width of a digit, which is a column's unit. It errs on the wide side. */
export function lengthOf(text: string): number {
  const widthOfLetter = (letter: string): number => {
    if (letter >= "\u2E80") return 2;
    if (/[MWmw%@]/.test(letter)) return 1.6;
    if (/[ Iijlft.,:;'()]/.test(letter)) return 0.55;
    if (/[r-]/.test(letter)) return 0.7;
    if (/[ckszvxy]/.test(letter)) return 0.9;
    return /\p{Lu}/u.test(letter) ? 1.25 : 1;
  };
  return [...text].reduce((length, letter) => length + widthOfLetter(letter), 0);
}

function linesOf(paragraph: string, width: number): number {
  let [lines, used] = [1, 0];
  for (const length of (paragraph.match(/[^ ]+ ?| /g) ?? []).map(lengthOf)) {
    if (used && used + length > width) [lines, used] = [lines + 1, 0];
    for (used += length; used > width; used -= width) lines++;
  }
  return lines;
}

/** Of text that is wrapped in a cell of `width` characters. */
export function linesIn(text: string, width: number, { size = FONT_SIZE, bold }: Look = {}): number {
  const room = Math.max(1, ((width - 1) * FONT_SIZE) / size / (bold ? 1.07 : 1));
  return text.split("\n").reduce((lines, paragraph) => lines + linesOf(paragraph, room), 0);
}

/** In points, with no padding. */
export const heightOf = (lines: number, size = FONT_SIZE): number => Math.ceil(lines * size * LINE_SPACING);

/** In points, by row, where one line of plain text is not enough. No host fits a row to a merged cell. */
export function rowHeightsOf(sheet: NewSheet): Map<number, number> {
  const heights = new Map<number, number>();
  const need = (row: number, lines: number, size: number): void => {
    const height = Math.min(TALLEST_ROW, heightOf(lines, size) + ROW_PADDING);
    if (lines > 1 || size > FONT_SIZE) heights.set(row, Math.max(height, heights.get(row) ?? 0));
  };
  for (const [{ row, rows }, { size }] of looksOf(sheet))
    if (size) for (let r = 0; r < rows; r++) need(row + r, 1, size);
  for (const block of sheet.blocks) {
    if (block.lines) need(areaOf(block).row, block.lines, FONT_SIZE);
    if (!block.span || !("cells" in block)) continue;
    const look = block.style ? LOOKS[block.style] : {};
    const cover = coverOf(block);
    const width = widthOf(sheet, cover);
    block.cells.forEach(([text], r) => need(cover.row + r, linesIn(String(text), width, look), look.size ?? FONT_SIZE));
  }
  for (const [row, points] of Object.entries(sheet.heights ?? {})) heights.set(Number(row), points);
  return heights;
}
