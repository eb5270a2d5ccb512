import type { CellStyle, DocumentCell } from "../document";

const ERROR = /^#(N\/A|VALUE!|DIV\/0!|REF!|NAME\?|NUM!|NULL!)$/;
/** In characters. */
const [NARROWEST, WIDEST, GENERAL_NUMBER] = [9, 40, 12];

/** A sheet that starts as a file's text, and takes values as they are recognised. */
export class Draft {
  readonly cells: DocumentCell[][];
  readonly notes: string[] = [];
  readonly warnings: string[] = [];
  private readonly styles = new Map<string, CellStyle>();

  constructor(private readonly rows: readonly string[][]) {
    this.cells = rows.map((row) => {
      const cells: DocumentCell[] = [];
      row.forEach((value, c) => value && (cells[c] = ERROR.test(value) ? { value, isError: true } : { value }));
      return cells;
    });
  }

  set(r: number, c: number, value: number, format?: string): void {
    if (format && !this.styles.has(format)) this.styles.set(format, { format });
    this.cells[r][c] = format ? { value, style: this.styles.get(format) } : { value };
  }

  /** Undefined for a cell that is empty, or has a value. */
  textAt(r: number, c: number): string | undefined {
    const value = this.cells[r][c]?.value;
    return typeof value === "string" ? value : undefined;
  }

  /** Wide enough that no number shows as ###. A title may run over its empty neighbours. */
  widths(): Record<number, number> {
    const widths: Record<number, number> = {};
    const isTable = this.rows.some((row) => row.length > 1);
    this.cells.forEach((row, r) =>
      row.forEach(({ value, style }, c) => {
        const { length } = this.rows[r][c];
        const isText = typeof value === "string";
        if (isText && isTable && row.length === 1) return;
        const needed = style?.format
          ? Math.max(length + 2, style.format.length)
          : isText
            ? length
            : Math.min(length, GENERAL_NUMBER);
        widths[c] = Math.min(WIDEST, Math.max(widths[c] ?? NARROWEST, needed + 2));
      }),
    );
    return widths;
  }
}
