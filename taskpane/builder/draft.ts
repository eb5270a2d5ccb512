// A sheet of panels side by side. Nothing stands under a spill, so no spill can run into anything, however long.
import type { Cells } from "../../sheets/read";
import { columnLetters, formatArea } from "../../sheets/workbook/address";
import type { Block, NewSheet, Style } from "../../sheets/workbook/workbook";

/** Rows count from 0. Above the panels are the sheet's title and two lines. */
const [TITLE_ROW, HINT_ROW] = [3, 4];
export const HEADER_ROW = 5;
const GAP_WIDTH = 2;

export interface Dressing {
  format?: string;
  style?: Style;
  alignRight?: boolean;
  choices?: readonly string[];
}

/** Its rows count from its header, and its columns from its left. */
export class Panel {
  constructor(
    private readonly sheet: Required<Pick<NewSheet, "blocks" | "formats" | "styles" | "alignRight" | "choices">>,
    private readonly left: number,
  ) {}

  get letter(): string {
    return columnLetters(this.left);
  }

  at(row: number, column: number, rows = 1, columns = 1): string {
    return formatArea({ row: HEADER_ROW + row, column: this.left + column, rows, columns });
  }

  put(row: number, column: number, cells: Cells, more: Pick<Block, "style" | "span"> = {}): void {
    this.sheet.blocks.push({ at: this.at(row, column), cells, ...more });
  }

  enter(row: number, formula: string, column = 0): void {
    this.sheet.blocks.push({ at: this.at(row, column), formula });
  }

  dress(range: string, { format, style, alignRight, choices }: Dressing): void {
    if (format) this.sheet.formats[range] = format;
    if (style) this.sheet.styles[range] = style;
    if (alignRight) this.sheet.alignRight.push(range);
    if (choices) this.sheet.choices[range] = choices;
  }

  /** A row of headings: one over names, and the others over numbers. */
  head(row: number, columns: number): void {
    this.dress(this.at(row, 0, 1, columns), { style: "heading" });
    this.dress(this.at(row, 1, 1, columns - 1), { alignRight: true });
  }
}

export class Draft {
  readonly sheet = {
    blocks: [] as Block[],
    formats: {} as Record<string, string>,
    styles: {} as Record<string, Style>,
    alignRight: [] as string[],
    choices: {} as Record<string, readonly string[]>,
    widths: [] as number[],
  };

  /** Each panel's title, with its column. */
  readonly directory: string[] = [];

  /** The next panel to the right. */
  panel(title: string, hint: string, widths: readonly number[], hintColumns = widths.length): Panel {
    const panel = new Panel(this.sheet, this.sheet.widths.length);
    this.sheet.widths.push(...widths, GAP_WIDTH);
    this.directory.push(`${title} (${panel.letter})`);
    panel.put(TITLE_ROW - HEADER_ROW, 0, [[title]], { style: "section" });
    panel.put(HINT_ROW - HEADER_ROW, 0, [[hint]], { style: "note", span: hintColumns });
    return panel;
  }
}

/** Wide enough for the longest name, within reason. */
export function widthOfNames(names: readonly string[], least = 11): number {
  return Math.min(40, Math.max(least, ...names.map((name) => Math.ceil(1.2 * name.length) + 1)));
}

/** "Sheet1!A1:B2" as "Sheet1!$A$1:$B$2", so that a formula can be copied. */
export function anchored(address: string): string {
  const at = address.lastIndexOf("!") + 1;
  return address.slice(0, at) + address.slice(at).replace(/([A-Z]+)(\d+)/g, "$$$1$$$2");
}
