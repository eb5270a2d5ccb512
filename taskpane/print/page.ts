// One printed page: each list takes the room that it is given, and the rest follows below, outside the print area.
import type { Cells } from "../../sheets/read";
import { formatArea, requireArea } from "../../sheets/workbook/address";
import type { NewSheet, SheetChart } from "../../sheets/workbook/workbook";
import { Layout, type PrintedTable } from "./layout";

export const BELOW = "below the printed page";
/** A chart stands clear of the names and three columns of figures. */
const CHART_COLUMN = 5;
const CHART_ROWS = { spaced: 11, tight: 9 };
/** The characters that a list in one cell may take, for each line that a table may. */
const LIST_LENGTH = 20;

/** Why a part is not in the report. The page says so in its place. */
export interface Absent {
  absent: string;
  /** Whether it was tried, and went wrong. */
  failed?: boolean;
}

export const isAbsent = (part: object): part is Absent => "absent" in part;

/** What a study adds to a report. */
export interface ReportPart {
  /** Those that only this part raised. */
  warnings: string[];
  write(page: Page): void;
}

/** How much a page shows. */
export interface Fit {
  /** The most that a list may take. */
  lines: number;
  /** Whether an empty line stands between sections. */
  isSpaced: boolean;
}

/** How many of the first items fit in `room` lines. Where not all do, a line is kept to say so. */
function countThatFits<T>(items: readonly T[], room: number, linesOf: (item: T) => number): number {
  let [used, count] = [0, 0];
  for (const item of items) {
    used += linesOf(item);
    if (used > room) return count;
    if (used < room) count++;
  }
  return items.length;
}

/** The page as it is written, with what it leaves for later. */
export class Page {
  readonly layout: Layout;
  private readonly appendix: (() => void)[] = [];
  private readonly chartData: (() => void)[] = [];

  constructor(
    widths: number[],
    readonly fit: Fit,
  ) {
    this.layout = new Layout(widths);
  }

  section(title: string): void {
    if (this.fit.isSpaced) this.layout.skip();
    this.layout.sentence(title, "section");
  }

  later(title: string, content: PrintedTable | readonly string[]): void {
    const { layout } = this;
    this.appendix.push(() => {
      layout.section(title);
      if ("rows" in content) layout.table(content);
      else for (const text of content) layout.sentence(text);
    });
  }

  rowsThatFit(rows: Cells, room = this.fit.lines): number {
    return Math.min(rows.length, countThatFits(rows, room, ([name]) => this.layout.linesFor(name, 1)) || 1);
  }

  /** In one cell where they are few, and else in full below. */
  list(term: string, items: readonly string[]): void {
    const fitting = countThatFits(items, LIST_LENGTH * this.fit.lines, ({ length }) => length) || 1;
    const rest = items.length - fitting;
    const end = rest > 0 ? `; and ${rest} more, ${BELOW}.` : ".";
    this.layout.fact(term, items.length ? items.slice(0, fitting).join("; ") + end : "None.");
    if (rest > 0) this.later(`${term}, in full`, items);
  }

  warnings(warnings: readonly string[]): void {
    const { layout } = this;
    const fitting = countThatFits(warnings, this.fit.lines, (text) => layout.linesFor(text, undefined, "warning"));
    for (const text of warnings.slice(0, fitting)) layout.sentence(text, "warning");
    if (fitting === warnings.length) return;
    layout.sentence(`${fitting} of ${warnings.length} warnings fit here. All are listed ${BELOW}.`, "warning");
    this.later("All warnings", warnings);
  }

  /** Beside what has been written from the row `top` on. */
  chart(top: number, chart: Omit<SheetChart, "data" | "over">, data: PrintedTable, labelFormat?: string): void {
    const { layout } = this;
    const over = layout.roomForChart(top, CHART_COLUMN, CHART_ROWS[this.fit.isSpaced ? "spaced" : "tight"]);
    this.chartData.push(() => {
      layout.section(`Chart data: ${chart.title}`);
      const range = layout.table(data);
      const { row, rows } = requireArea(range);
      if (labelFormat) layout.format(formatArea({ row: row + 1, column: 0, rows: rows - 1 }), labelFormat);
      layout.chart({ ...chart, data: range, over });
    });
  }

  /** Says why where the part is absent. */
  part<T extends object>(title: string, part: T | Absent, write: (page: Page, part: T) => void): void {
    this.section(title);
    if (isAbsent(part)) this.layout.sentence(part.absent, part.failed ? "warning" : "note");
    else write(this, part);
  }

  finish(): NewSheet {
    const { layout } = this;
    const printed = layout.extent();
    layout.skip(2);
    layout.sentence("What follows is not part of the printed page.", "note");
    for (const write of [...this.appendix, ...this.chartData]) write();
    return layout.sheet("Report", printed);
  }
}
