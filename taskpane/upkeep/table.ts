// A table with a row for each asset, as its cells stand: the model's `assets`, or the holdings of a TRADES.
import { columnHeaded, type ColumnKey, COLUMNS } from "../../functions/model/columns";
import { type Label, nameKey, TOTAL } from "../../sheets/read";
import { type Area, formatArea } from "../../sheets/workbook/address";
import type { Constant } from "../../sheets/workbook/workbook";
import { indicesWhere } from "../../src/linalg/vector";
import { inBatches, whyKept } from "../edits/apply";
import { columnsOf, isBlankLine, isFilled, labelOf } from "./lines";
import type { Rework } from "./rework";

const SAME_BUDGET = 1e-9;

/** It is read from the cells, since the formula may be an error for the very reason that is to be mended. */
export class AssetRows {
  private readonly header: number;
  private readonly nameColumn: number;

  private constructor(
    private readonly rework: Rework,
    readonly area: Area,
    private readonly cells: unknown[][],
    known: readonly Label[],
  ) {
    const keys = new Set(known.map(nameKey));
    const scores = columnsOf(cells).map((line) =>
      isBlankLine(line) ? -1 : line.filter((cell) => keys.has(nameKey(labelOf(cell)))).length,
    );
    this.nameColumn = scores.indexOf(Math.max(...scores));
    const headed = cells.findIndex((row) => row.some((cell) => columnHeaded(cell)));
    this.header = headed < 0 ? cells.findIndex((row) => !isBlankLine(row)) : headed;
  }

  /** `known` are names that it is likely to have. Undefined for an empty range. */
  static async read(rework: Rework, area: Area, known: readonly Label[]): Promise<AssetRows | undefined> {
    const cells = await rework.reader.workbook.readRange(formatArea(rework.now(area)));
    if (cells.every(isBlankLine)) return undefined;
    return new AssetRows(
      rework,
      area,
      cells.map((row) => [...row]),
      known,
    );
  }

  get rows(): number[] {
    const isAsset = (r: number): boolean => this.nameIn(r) !== "" && !TOTAL.is(this.nameIn(r));
    return indicesWhere(this.cells.length, (r) => r > this.header && isAsset(r));
  }

  nameIn(r: number): string {
    return String(labelOf(this.cells[r][this.nameColumn]));
  }

  rowOf(name: Label): number | undefined {
    return this.rows.find((r) => nameKey(this.nameIn(r)) === nameKey(name));
  }

  private columnOf(key: ColumnKey): number {
    return this.cells[this.header].findIndex((cell) => columnHeaded(cell) === key);
  }

  has(key: ColumnKey): boolean {
    return this.columnOf(key) >= 0;
  }

  /** Whether any asset has a value there. */
  uses(key: ColumnKey): boolean {
    return this.rows.some((r) => isFilled(this.cell(r, key)));
  }

  cell(r: number, key: ColumnKey): unknown {
    return this.cells[r][this.columnOf(key)] ?? "";
  }

  number(r: number, key: ColumnKey): number {
    return Number(this.cell(r, key)) || 0;
  }

  addressOf(r: number, key: ColumnKey): string {
    const { sheet, row, column } = this.rework.now(this.area);
    return formatArea({ sheet, row: row + r, column: column + this.columnOf(key) });
  }

  private put(r: number, c: number, value: Constant): void {
    this.cells[r][c] = value;
    this.rework.put(this.area, r, c, value);
  }

  /** It adds the column, where there is none. */
  async set(r: number, key: ColumnKey, value: Constant): Promise<void> {
    if (!this.has(key)) {
      const { heading } = COLUMNS[key];
      const free = columnsOf(this.cells).findIndex((line, c) => c > this.nameColumn && isBlankLine(line));
      if (free < 0) {
        await this.rework.addLine(this.area, "right", `a column ${heading}`);
        for (const row of this.cells) row.push("");
      }
      this.put(this.header, free < 0 ? this.cells[0].length - 1 : free, heading);
    }
    this.put(r, this.columnOf(key), value);
  }

  /** In the first empty row, or else just below. */
  async add(name: string): Promise<number> {
    let r = this.cells.findIndex((row, k) => k > this.header && isBlankLine(row));
    if (r < 0) {
      await this.rework.addLine(this.area, "below", name);
      r = this.cells.push(this.cells[0].map(() => "")) - 1;
    }
    // A blank among numbers can arrive as 0, which as a Max would shut the asset out.
    const hasCaps = this.uses("max");
    this.put(r, this.nameColumn, name);
    if (hasCaps) await this.set(r, "max", "none");
    return r;
  }

  /** With no budget and a worth of its own, it needs no history. */
  isRetired(r: number): boolean {
    return Boolean(
      this.averageBudget && !this.number(r, "budget") && (this.number(r, "price") || this.number(r, "value")),
    );
  }

  clear(r: number): void {
    this.cells[r].forEach((cell, c) => isFilled(cell) && this.put(r, c, ""));
  }

  /** Of the assets that have one. Undefined where there are no budgets, and all are equal. */
  get averageBudget(): number | undefined {
    const budgets = this.rows.map((r) => this.number(r, "budget")).filter(Boolean);
    return budgets.length ? Number((budgets.reduce((a, b) => a + b) / budgets.length).toPrecision(12)) : undefined;
  }

  /** Equal fractions are made to total 100% again, after assets came or went. Any others are the analyst's to revise. */
  async keepParity(): Promise<boolean> {
    const rows = this.rows.filter((r) => this.number(r, "budget"));
    const [first = 1, ...others] = rows.map((r) => this.number(r, "budget"));
    if (first >= 1 || others.some((budget) => Math.abs(budget / first - 1) > SAME_BUDGET)) return false;
    const cells = await inBatches(rows, (r) => this.rework.reader.workbook.readCell(this.addressOf(r, "budget")));
    if (cells.some(whyKept)) return false;
    if (Math.abs(first * rows.length - 1) > SAME_BUDGET)
      for (const r of rows) await this.set(r, "budget", 1 / rows.length);
    return true;
  }

  /** Where there were no budgets, the others get equal ones, or they would lose theirs too. */
  async dropBudget(r: number): Promise<void> {
    if (!this.averageBudget) for (const other of this.rows) await this.set(other, "budget", 1);
    await this.set(r, "budget", 0);
  }
}
