import { zeros } from "../../../src/linalg/vector";
import { Refusal } from "../errors";
import type { Findings, Place } from "../findings";
import { type CellPart, type LinesPart, mention, remedy, say, type Wording } from "../wording";
import { decide, marksInUse, type NumberText, parseNumber } from "./numbers";
import { linesAt, placeIn, type Side, sideIn } from "./orientation";

/** A name or a date, as it stood in its cell. */
export type Label = string | number;
export type Cells = Label[][];
export type Kind = "blank" | "number" | "word" | "error" | "boolean";

const KINDS: readonly Kind[] = ["number", "blank", "word", "error", "boolean"];
export const MOST_CELLS = 5_000_000;
/** The most characters that Excel allows in a cell. */
export const LONGEST_CELL = 32_767;
const ERROR_TEXT = /^#(N\/A|[A-Z0/_]+[!?])/i;
const MISSING_WORD = /^(null|nan|nat|n\/?a|n\.a\.|#n\.a\.?|#nv|none|-+|–|—|\.+)$/i;

/** The plain value of a cell, which Excel may wrap as a formatted number, an entity or an error. */
export function unwrap(cell: unknown): Label | boolean | null {
  if (typeof cell === "string") return cell.replace(/[\u200b\ufeff]/g, "").trim() || null;
  if (typeof cell === "number") return Number.isFinite(cell) ? cell : "#NUM!";
  if (typeof cell === "boolean") return cell;
  if (cell === null || cell === undefined) return null;
  const { type, basicValue, text, code } = cell as Record<string, unknown>;
  if (type === "Empty") return null;
  const value = type !== "Error" && typeof text === "string" ? text : (basicValue ?? code);
  if (type === "Error") return typeof value === "string" && ERROR_TEXT.test(value) ? value : "#VALUE!";
  return value === undefined || typeof value === "object" ? "#VALUE!" : unwrap(value);
}

/** A row of nothing but numbers is a typed array once it has crossed to the worker. */
export type Row = ArrayLike<unknown>;

export function asRows(range: unknown): Row[] {
  if (!Array.isArray(range)) return [[range]];
  const isRow = (row: unknown): boolean => Array.isArray(row) || row instanceof Float64Array;
  return range.every(isRow) ? range : range.map((row) => (isRow(row) ? row : [row]));
}

export function quoted(value: unknown): string {
  const text = String(value);
  return `"${text.length > 40 ? `${text.slice(0, 39)}…` : text}"`;
}

/** A range with every cell classified, and numbers held as text converted. Positions count from 0. */
export class Grid {
  private constructor(
    readonly argument: string,
    readonly rows: number,
    readonly columns: number,
    /** Row-major. A blank is 0, since that is how it may have arrived anyway; text and errors are NaN. */
    readonly numbers: Float64Array,
    private readonly kinds: Uint8Array,
    private readonly cells: Row[],
    readonly flipped: boolean,
    /** Text such as 1,234, by its place in the range. It is refused only where its value is needed. */
    private readonly unclear = new Map<number, NumberText>(),
  ) {}

  static read(argument: string, range: unknown, findings?: Findings): Grid {
    const cells = asRows(range);
    const columns = cells.reduce((most, row) => Math.max(most, row.length), 0);
    const size = cells.length * columns;
    if (size > MOST_CELLS)
      throw new Refusal(
        say`${mention(argument)} has ${size.toLocaleString("en")} cells; the limit is 5,000,000. Select only the filled cells, or fewer.`,
      );
    const grid = new Grid(argument, cells.length, columns, zeros(size), new Uint8Array(size), cells, false);
    const { numbers } = grid;
    const texts = new Map<number, NumberText>();
    for (let r = 0, at = 0; r < cells.length; r++) {
      const row = cells[r];
      for (let c = 0; c < columns; c++, at++) {
        const cell = row[c];
        if (typeof cell === "number" && cell - cell === 0) numbers[at] = cell;
        else grid.classify(at, unwrap(cell), texts);
      }
    }
    if (size === 1 && grid.kind(0, 0) === "error") {
      throw new Refusal(say`${mention(argument)} is the error ${grid.label(0, 0)}. ${remedy("nested error")}`);
    }
    grid.convert(texts);
    if (texts.size)
      findings?.note(argument, `${texts.size} number${texts.size > 1 ? "s" : ""} held as text converted.`);
    return grid;
  }

  private classify(at: number, value: ReturnType<typeof unwrap>, texts: Map<number, NumberText>): void {
    if (typeof value === "string" && value.length > LONGEST_CELL)
      throw this.refusal(
        Math.floor(at / this.columns),
        at % this.columns,
        "longer than Excel allows. Shorten that cell.",
      );
    const text = typeof value === "string" ? parseNumber(value) : undefined;
    if (text) texts.set(at, text);
    else if (typeof value === "number") this.numbers[at] = value;
    else {
      const kind =
        value === null ? "blank" : typeof value === "boolean" ? "boolean" : ERROR_TEXT.test(value) ? "error" : "word";
      this.kinds[at] = KINDS.indexOf(kind);
      if (value !== null) this.numbers[at] = NaN;
    }
  }

  private convert(texts: Map<number, NumberText>): void {
    const marks = marksInUse(texts.values());
    for (const [at, text] of texts) {
      const value = decide(text, marks);
      if (value === undefined) this.unclear.set(at, text);
      this.numbers[at] = value ?? text["."];
    }
  }

  /** The same cells with rows for columns, and the rows `without` blanked. Messages still give the true position. */
  transposed(without: readonly number[] = []): Grid {
    const { rows, columns } = this;
    const [numbers, kinds] = [zeros(rows * columns), new Uint8Array(rows * columns).fill(KINDS.indexOf("blank"))];
    const skipped = new Set(without);
    for (let r = 0; r < rows; r++) {
      if (skipped.has(r)) continue;
      for (let c = 0; c < columns; c++) {
        numbers[c * rows + r] = this.numbers[r * columns + c];
        kinds[c * rows + r] = this.kinds[r * columns + c];
      }
    }
    return new Grid(this.argument, columns, rows, numbers, kinds, this.cells, !this.flipped, this.unclear);
  }

  /** Only the first `rows` rows, of a grid that has not been transposed. */
  head(rows: number): Grid {
    return new Grid(this.argument, rows, this.columns, this.numbers, this.kinds, this.cells, false, this.unclear);
  }

  kind(r: number, c: number): Kind {
    return KINDS[this.kinds[r * this.columns + c]];
  }

  number(r: number, c: number): number {
    return this.numbers[r * this.columns + c];
  }

  /** Blank, or the 0 that a blank can arrive as. */
  isEmpty(r: number, c: number): boolean {
    return this.number(r, c) === 0;
  }

  /** A number that cannot be a blank. */
  isFigure(r: number, c: number): boolean {
    return Math.abs(this.number(r, c)) > 0;
  }

  /** An error, or a word that marks a gap. */
  isMissingMark(r: number, c: number): boolean {
    const kind = this.kind(r, c);
    return kind === "error" || (kind === "word" && MISSING_WORD.test(String(this.label(r, c))));
  }

  /** A word that says something. */
  isText(r: number, c: number): boolean {
    return this.kind(r, c) === "word" && !this.isMissingMark(r, c);
  }

  /** Text, or a whole number such as the ticker 7203. */
  isName(r: number, c: number): boolean {
    const value = this.number(r, c);
    return this.kind(r, c) === "word" || (Number.isInteger(value) && value >= 1);
  }

  cell(r: number, c: number): ReturnType<typeof unwrap> {
    return unwrap(this.flipped ? this.cells[c][r] : this.cells[r][c]);
  }

  label(r: number, c: number): Label {
    const value = this.cell(r, c);
    return typeof value === "number" ? value : String(value ?? "");
  }

  /** Undefined for an empty cell. */
  labelIfAny(r: number, c: number): Label | undefined {
    return this.isEmpty(r, c) ? undefined : this.label(r, c);
  }

  /** The columns, from `from` on, in which a row is not empty. */
  filledIn(r: number, from = 0): number[] {
    const filled: number[] = [];
    for (let c = from; c < this.columns; c++) if (!this.isEmpty(r, c)) filled.push(c);
    return filled;
  }

  /** The rows, from `from` on, in which a column is not empty. */
  filledDown(c: number, from = 0): number[] {
    const filled: number[] = [];
    for (let r = from; r < this.rows; r++) if (!this.isEmpty(r, c)) filled.push(r);
    return filled;
  }

  /** Whether a row has anything from column `from` on. */
  rowHasValue(r: number, from = 0): boolean {
    for (let c = from; c < this.columns; c++) if (!this.isEmpty(r, c)) return true;
    return false;
  }

  columnHasValue(c: number, from = 0): boolean {
    for (let r = from; r < this.rows; r++) if (!this.isEmpty(r, c)) return true;
    return false;
  }

  side(side: Side): Side {
    return sideIn(this, side);
  }

  place(r: number | undefined, c: number | undefined): Place {
    return placeIn(this, r, c);
  }

  /** "row 2, column 3", in a message. */
  position(r: number, c: number, about?: string): CellPart {
    const [row, column] = this.flipped ? [c + 1, r + 1] : [r + 1, c + 1];
    return { kind: "cell", argument: this.argument, row, column, ...(about && { about }) };
  }

  /** "row 2", in a message. */
  line(side: Side, index: number): LinesPart {
    return linesAt(this, side, [index]);
  }

  /** 'cov row 2, column 3 (Bonds) is "n/a", ' and then `rest`. */
  refusal(r: number, c: number, rest: Wording, about?: string): Refusal {
    const value = this.cell(r, c);
    const shown = value === null ? "blank" : typeof value === "string" ? quoted(value) : String(value).toUpperCase();
    return new Refusal(say`${mention(this.argument)} ${this.position(r, c, about)} is ${shown}, ${rest}`);
  }

  get hasUnclearNumbers(): boolean {
    return this.unclear.size > 0;
  }

  /** Both readings of text that could be either of two numbers. */
  unclearNumber(r: number, c: number): NumberText | undefined {
    return this.unclear.get(this.flipped ? c * this.rows + r : r * this.columns + c);
  }

  /** A blank is 0. */
  requireNumber(r: number, c: number, about?: () => string | undefined): number {
    const value = this.number(r, c);
    if (Number.isNaN(value)) throw this.refusal(r, c, "not a number. Correct that cell.", about?.());
    const text = this.hasUnclearNumbers && this.unclearNumber(r, c);
    if (text)
      throw this.refusal(r, c, `which could be ${text["."]} or ${text[","]}. Enter it as a number, not as text.`);
    return value;
  }
}
