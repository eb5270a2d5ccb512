// A sheet's cells, read one at a time as they are unzipped.
import { type Token, tokenize, translateTokensToA1, translateTokensToR1C1 } from "@borgar/fx/xlsx";
import { LONGEST_CELL } from "../../../read";
import { formatArea, parseArea, SHEET_COLUMNS, SHEET_ROWS } from "../../../workbook/address";
import type { CellStyle, DocumentCell } from "../../document";
import { MOST_CELLS, MOST_FORMATTED_BLANKS, MOST_FORMULA_CHARACTERS, MOST_REACH } from "../../limits";
import { type Surroundings, typedFormula, withoutStrayLinks } from "../formula/typed";
import { counted, damaged, tooLarge } from "../refusals";
import { childOf, decodeText, isOn, NOTHING, type XmlElement } from "../xml";
import type { Losses } from "./losses";
import { ISO_DATE, showsDate } from "./styles";
import { positive } from "./tidy";
import { valueOf } from "./values";

/** What all the sheets share. */
export interface Book extends Surroundings {
  strings: string[];
  styles: (CellStyle | undefined)[];
  is1904: boolean;
  /** The file asks to be calculated on opening. */
  awaitsCalculation: boolean;
  /** So far, against the limits. */
  tally: { cells: number; blanks: number; reach: number; spilled: number; formulaCharacters: number };
}

const DAYS_FROM_1900_TO_1904 = 1462;

/** As parseArea, but quick enough for every cell. */
function placeOf(address: string): { row: number; column: number } | undefined {
  let [at, column] = [0, 0];
  for (; address[at] >= "A" && address[at] <= "Z"; at++) column = 26 * column + address.charCodeAt(at) - 64;
  const row = Number(address.slice(at));
  return column && row ? { row: row - 1, column: column - 1 } : parseArea(address);
}

export class CellReader {
  readonly cells: DocumentCell[][] = [];
  readonly heights: Record<number, number> = {};
  readonly hiddenRows: number[] = [];
  private readonly shared = new Map<string | undefined, Token[]>();
  private readonly datedFormats = new Map<string | undefined, boolean>();
  // A file may leave out the address of a row or cell that follows the one before.
  private row = 0;
  private column = -1;

  constructor(
    private readonly sheet: string,
    private readonly book: Book,
    private readonly losses: Losses,
  ) {}

  endRow({ attributes: { r, ht, customHeight, hidden } }: XmlElement): void {
    this.moveTo(r ? Number(r) - 1 : this.row, 0);
    const height = positive(ht);
    if (height && isOn(customHeight)) this.heights[this.row] = height;
    if (isOn(hidden)) this.hiddenRows.push(this.row);
    [this.row, this.column] = [this.row + 1, -1];
  }

  readCell(element: XmlElement, row: XmlElement): void {
    const { r: address, s = 0, t: type } = element.attributes;
    const at = address
      ? placeOf(address)
      : { row: Number(row.attributes.r ?? this.row + 1) - 1, column: this.column + 1 };
    this.moveTo(at?.row ?? NaN, at?.column ?? NaN);

    const cell = valueOf(element, this.book.strings);
    const formula = childOf(element, "f");
    const isText = typeof cell.value === "string" && !cell.isError;
    this.requireFit(isText ? String(cell.value) : childOf(element, "v").text);
    this.requireFit(formula.text);
    const style = this.book.styles[Number(s)];
    if (style) cell.style = style;
    if (typeof cell.value === "number") {
      if (type === "d") cell.style = { format: cell.value < 1 ? "hh:mm:ss" : ISO_DATE, ...style };
      else if (this.book.is1904 && this.isDated(style?.format)) cell.value += DAYS_FROM_1900_TO_1904;
    }
    if (formula !== NOTHING) this.readFormula(formula, cell);
    if (this.admits(cell)) (this.cells[this.row] ??= [])[this.column] = cell;
  }

  private moveTo(row: number, column: number): void {
    if (!(Number.isInteger(row) && row >= 0 && row < SHEET_ROWS && column < SHEET_COLUMNS))
      throw damaged(`its sheet "${this.sheet}" has a cell outside the grid`);
    this.row = row;
    this.column = column;
  }

  private requireFit({ length }: string): void {
    if (length <= LONGEST_CELL) return;
    const address = formatArea({ row: this.row, column: this.column });
    throw tooLarge(
      `${address} on its sheet "${this.sheet}" has over ${counted(LONGEST_CELL)} characters, which is longer than Excel allows`,
    );
  }

  private isDated(format: string | undefined): boolean {
    const isDated = this.datedFormats.get(format) ?? showsDate(format);
    this.datedFormats.set(format, isDated);
    return isDated;
  }

  private admits({ value, formula, style }: DocumentCell): boolean {
    const { tally } = this.book;
    const reach = tally.reach + Math.max(0, this.column + 1 - (this.cells[this.row]?.length ?? 0));
    if (value === undefined && !formula) {
      if (!style) return false;
      if (++tally.blanks > MOST_FORMATTED_BLANKS || reach > MOST_REACH / 2) {
        this.losses.add("the formats of some empty cells");
        return false;
      }
    } else if (++tally.cells > MOST_CELLS) throw tooLarge(`it has over ${counted(MOST_CELLS)} filled cells`);
    if (reach > MOST_REACH) throw tooLarge(`its rows reach over ${counted(MOST_REACH)} cells, empty ones included`);
    tally.reach = reach;
    return true;
  }

  /** A formula that was filled down or across is saved only in its first cell. */
  private sharedFormula(text: string, id: string | undefined, address: string): string | Token[] {
    if (text) {
      this.shared.set(id, translateTokensToR1C1(tokenize(withoutStrayLinks(text)), address));
      return text;
    }
    const first = this.shared.get(id);
    if (!first) throw damaged(`the formula of ${address} on its sheet "${this.sheet}" is missing`);
    return translateTokensToA1(
      first.map((token) => ({ ...token })),
      address,
    );
  }

  private readFormula(element: XmlElement, cell: DocumentCell): void {
    const { t: type, si: id, ref = "" } = element.attributes;
    const { sheet, row, column, book } = this;
    const [text, address] = [decodeText(element.text), formatArea({ row, column })];
    if (type === "dataTable")
      return this.losses.addFormula("make a What-If data table", address, cell.value !== undefined);
    const saved = type === "shared" ? this.sharedFormula(text, id, address) : text;
    if (!saved) return;
    const typed = typedFormula(saved, book, { sheet, row, column }, type === "array");
    book.tally.formulaCharacters += "formula" in typed ? typed.formula.length : saved.length;
    if (book.tally.formulaCharacters > MOST_FORMULA_CHARACTERS)
      throw tooLarge(`its formulas have over ${counted(MOST_FORMULA_CHARACTERS)} characters in all`);
    if ("reason" in typed) {
      // With neither a formula nor a result, it must not pass for a blank or a zero.
      const hasValue = cell.value !== undefined && !(book.awaitsCalculation && cell.value === 0);
      if (!hasValue) Object.assign(cell, { value: "#N/A", isError: true });
      return this.losses.addFormula(typed.reason, address, hasValue);
    }
    cell.formula = typed.formula;

    const spill = type === "array" ? parseArea(ref) : undefined;
    if (spill?.row !== row || spill.column !== column || spill.rows * spill.columns === 1) return;
    book.tally.spilled += spill.rows * spill.columns;
    if (book.tally.spilled > MOST_CELLS) throw tooLarge(`its formulas fill over ${counted(MOST_CELLS)} cells`);
    cell.spill = formatArea(spill);
  }
}
