// Gathers changes to a model's cells and ranges, and tries them before any is made.
import { type Area, boundsOf, formatArea } from "../../sheets/workbook/address";
import { callsIn } from "../../sheets/workbook/formula";
import { type Cell, type Constant, formulaOf } from "../../sheets/workbook/workbook";
import { type Edit, inBatches, whyKept, withEdits } from "../edits/apply";
import { locatedError } from "../findings/located";
import { callAt } from "../subject/calls";
import type { Searcher } from "../subject/search";
import type { SheetCall } from "../subject/subject";
import { beside, grown, isBlankLine, linesWhile, type Side } from "./lines";
import { argumentAreas, cellsOf, isInside, isSameArea, meets, type Move, repointed } from "./references";

/** Ready to be made. */
export interface Reworked {
  /** The cell of the formula that it is for. */
  home: string;
  edits: Edit[];
  /** The tables that were written in, as they will be. */
  tables: string[];
  /** The formula's call, as it will be. */
  trial: SheetCall;
}

export class Rework {
  private readonly moves: Move[] = [];
  private readonly values = new Map<string, Constant>();
  private readonly tables: Area[] = [];
  private reword = (formula: string): string => formula;
  private ranged?: Promise<Cell[]>;

  /** `formulas` are the workbook's RiskBudget formulas. Those that are `spared` keep their references. */
  constructor(
    readonly reader: Searcher,
    readonly formulas: readonly Cell[],
    private readonly isSpared: (cell: Cell) => boolean = () => false,
  ) {}

  /** What a range of the workbook has become. */
  now(area: Area): Area {
    return this.moves.find(({ from }) => isSameArea(from, area))?.to ?? area;
  }

  point(from: Area, to: Area): void {
    const move = this.moves.find((one) => isSameArea(one.from, from));
    if (move) move.to = to;
    else this.moves.push({ from, to });
  }

  /** A further change to each formula whose ranges move. */
  rewrite(change: (formula: string) => string): void {
    this.reword = change;
  }

  cover(from: Area, more: Area): void {
    this.point(from, boundsOf([this.now(from), more]));
  }

  /** Counted from the top left of what `table` has become. */
  put(table: Area, r: number, c: number, value: Constant): void {
    const { sheet, row, column } = this.now(table);
    if (!this.tables.includes(table)) this.tables.push(table);
    this.values.set(formatArea({ sheet, row: row + r, column: column + c }), value);
  }

  /** How many lines beside a range are empty, and read by no other formula. */
  private async roomBeside(table: Area, side: Side, most: number): Promise<number> {
    const area = this.now(table);
    const others = argumentAreas(this.formulas).filter((other) => !isInside(table, other));
    const isFree = (k: number): boolean => !others.some((other) => meets(other, beside(area, side, 1, k)));
    return (await linesWhile(this.reader.workbook, area, side, (line, k) => isBlankLine(line) && isFree(k), most))
      .length;
  }

  async addLine(table: Area, side: "below" | "right", purpose: string): Promise<void> {
    const area = this.now(table);
    if (!(await this.roomBeside(table, side, 1)))
      throw new Error(
        `${cellsOf(area)} has no room for ${purpose}. Insert a ${side === "below" ? "row" : "column"} inside it, and try again.`,
      );
    this.point(table, grown(area, side, 1));
  }

  private async holders(move: Move): Promise<Cell[]> {
    // Every range has a colon, however it is anchored. The search is slow, so it is made once.
    const cells = await (this.ranged ??= this.reader.workbook.findFormulas(":"));
    const lastRow = String(move.from.row + move.from.rows);
    return cells.filter(
      (cell) =>
        formulaOf(cell)?.includes(lastRow) && !this.isSpared(cell) && repointed(cell, [move]) !== formulaOf(cell),
    );
  }

  /** Not where the analyst's own sums read the range, since they may count on its last row being filled. */
  async mayHaveSpare(table: Area): Promise<boolean> {
    const holders = await this.holders({ from: table, to: grown(table, "below", 1) });
    return !holders.some((cell) => typeof cell.value === "number" && !callsIn(formulaOf(cell) ?? "").length);
  }

  /** An empty row is left before whatever follows. */
  async addSpareRows(table: Area, count: number): Promise<void> {
    if (!(await this.mayHaveSpare(table))) return;
    const room = await this.roomBeside(table, "below", count + 1);
    this.point(table, grown(this.now(table), "below", Math.max(0, room - 1)));
  }

  private async edits(): Promise<Edit[]> {
    const found = await Promise.all(this.moves.map((move) => this.holders(move)));
    const holders = new Map(found.flat().map((cell) => [cell.address, cell]));
    const formulas = [...holders.values()].map((cell) => ({
      address: cell.address,
      before: cell.content,
      after: { formula: this.reword(repointed(cell, this.moves)) },
    }));
    const constants = await inBatches([...this.values], async ([address, constant]): Promise<Edit[]> => {
      const cell = await this.reader.workbook.readCell(address);
      if (cell.value === constant) return [];
      const kept = whyKept(cell);
      if (kept) throw new Error(`${kept}, which is never overwritten. Clear it, or put its value in its place.`);
      return [{ address: cell.address, before: cell.content, after: { constant } }];
    });
    return [...formulas, ...constants.flat()];
  }

  /** It refuses what would give an error, unless `mayFail`. */
  async tried(root: SheetCall, mayFail = false): Promise<Reworked> {
    const edits = await this.edits();
    const workbook = withEdits(this.reader.workbook, edits);
    const trial = await callAt(await workbook.readCell(root.address), { ...this.reader, workbook }, root.branch);
    const error = locatedError(trial);
    if (error && !mayFail) throw new Error(`That would give an error, so nothing was changed. ${error.message}`);
    return { home: root.address, edits, trial, tables: this.tables.map((table) => formatArea(this.now(table))) };
  }
}
