// One sheet of a new model. Each opens with its title, a note and the status line, which stay in view.
import type { Cells } from "../../sheets/read";
import { type Area, formatArea } from "../../sheets/workbook/address";
import { inNamespace } from "../../sheets/workbook/formula";
import type { Block, NewSheet, Style } from "../../sheets/workbook/workbook";

/** Rows count from 0. */
export const STATUS_ROW = 2;
/** Where a sheet's table starts, unless it says otherwise. */
export const HEADER_ROW = 4;
/** In characters: what a small screen shows beside the pane. */
const SCREEN_WIDTH = 106;

export interface Dressing {
  format?: string;
  style?: Style;
  alignRight?: boolean;
  choices?: readonly string[];
}

/** The formulas of the status line: whether all is well, and the first problem if not. */
export interface Status {
  state: string;
  trouble: string;
}

export class Draft {
  private readonly blocks: Block[] = [];
  private readonly looks: Required<Pick<NewSheet, "formats" | "styles" | "alignRight" | "choices">> = {
    formats: {},
    styles: {},
    alignRight: [],
    choices: {},
  };

  /** The rows down to `header` are frozen, and its first cell is selected. */
  constructor(
    readonly name: string,
    private readonly widths: readonly number[],
    private readonly header = HEADER_ROW,
  ) {}

  area(row: number, column: number, rows = 1, columns = 1): Area {
    return { sheet: this.name, row, column, rows, columns };
  }

  /** How many columns, from this one on, are in sight. */
  spanFrom(column: number): number {
    let [end, width] = [0, 0];
    while (end < this.widths.length && width + this.widths[end] <= SCREEN_WIDTH) width += this.widths[end++];
    return Math.max(1, end - column);
  }

  open(title: string, note: string): this {
    this.put(0, 0, [[title]], { style: "title" });
    this.put(1, 0, [[note]], { style: "note", span: this.spanFrom(0) });
    return this;
  }

  put(row: number, column: number, cells: Cells, more: Pick<Block, "style" | "span"> = {}): void {
    if (cells.length) this.blocks.push({ at: formatArea({ row, column }), cells, ...more });
  }

  enter(row: number, column: number, formula: string): Area {
    this.blocks.push({ at: formatArea({ row, column }), formula: `=${formula}` });
    return this.area(row, column);
  }

  dress(area: Area, { format, style, alignRight, choices }: Dressing): void {
    const range = formatArea({ ...area, sheet: undefined });
    if (format) this.looks.formats[range] = format;
    if (style) this.looks.styles[range] = style;
    if (alignRight) this.looks.alignRight.push(range);
    if (choices?.length) this.looks.choices[range] = choices;
  }

  /** A row of headings: one over names, and the others over numbers. */
  head(row: number, columns: number): void {
    this.dress(this.area(row, 0, 1, columns), { style: "heading" });
    this.dress(this.area(row, 1, 1, columns - 1), { alignRight: true });
  }

  /** The trouble has a cell of its own, so that it is red in any host and file, with no conditional format. */
  finish({ state, trouble }: Status, namespace: string): NewSheet {
    const at = (column: number): string => formatArea({ row: STATUS_ROW, column });
    const line: Block[] = [
      { at: at(0), formula: `=${state}`, style: "status", span: 1, lines: 2 },
      { at: at(1), formula: `=${trouble}`, style: "alarm", span: this.spanFrom(1), lines: 2 },
    ];
    return {
      ...this.looks,
      name: this.name,
      widths: [...this.widths],
      frozenRows: this.header + 1,
      focus: formatArea({ row: this.header, column: 0 }),
      blocks: [...this.blocks, ...line].map((block) =>
        "formula" in block ? { ...block, formula: inNamespace(block.formula, namespace) } : block,
      ),
    };
  }
}

/** As "Sheet1!$A$1:$B$2". It names its sheet even there, so that a range has one spelling in every formula. */
export function referenceTo(area: Area): string {
  const address = formatArea(area);
  const at = address.lastIndexOf("!") + 1;
  return address.slice(0, at) + address.slice(at).replace(/([A-Z]+)(\d+)/g, "$$$1$$$2");
}

/** Wide enough for the longest name, within reason. */
export function widthOfNames(names: readonly string[], least = 11): number {
  return Math.min(40, Math.max(least, ...names.map((name) => Math.ceil(1.2 * name.length) + 1)));
}

export const repeated = <T>(value: T, count: number): T[] => new Array<T>(count).fill(value);
