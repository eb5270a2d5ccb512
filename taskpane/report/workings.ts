// The check's arithmetic, which stands under its printed pages. There is one ordinary formula in each cell, and no array, so
// that any spreadsheet can calculate them.
import { columnLetters, formatArea, onSheet } from "../../sheets/workbook/address";
import { areaOf } from "../../sheets/workbook/look";
import type { Block, NewSheet } from "../../sheets/workbook/workbook";
import { sum } from "../../src/linalg/vector";
import type { Checked } from "./checked";

export const SHARE = "0.0000%";
export const TINY = "0.0E+00";
const ENTRY = "0.000E+00";
const HEADINGS = ["Asset", "Weight", "Covariance × weights", "Share", "Budget", "Gap to budget"];
export const [WEIGHT, PRODUCT, OWN_SHARE, BUDGET, BUDGET_GAP] = [1, 2, 3, 4, 5];

/** The cells of the workings whose headings are in the row `top`. */
export class Workings {
  constructor(
    private readonly checked: Checked,
    private readonly top: number,
  ) {}

  /** Of the `k`th holding. */
  cell(column: number, k: number): string {
    return formatArea({ row: this.top + 1 + k, column });
  }

  range(column: number): string {
    const letters = columnLetters(column);
    return `$${letters}$${this.top + 2}:$${letters}$${this.top + 1 + this.checked.names.length}`;
  }

  get variance(): string {
    return `SUMPRODUCT(${this.range(WEIGHT)},${this.range(PRODUCT)})`;
  }

  /** `weightCells` are those of the printed table, so that each weight is typed once. */
  blocks(weightCells: readonly string[]): Block[] {
    const { names, budget, covariance } = this.checked;
    const formulas = names.flatMap((_, k): Block[] => {
      const at = (column: number): string => this.cell(column, k);
      // The matrix is symmetric, so an asset's column serves for its row, and has the shape of the weights.
      const product = `=SUMPRODUCT(${this.range(HEADINGS.length + k)},${this.range(WEIGHT)})`;
      return [
        { at: at(WEIGHT), formula: `=${weightCells[k]}` },
        { at: at(PRODUCT), formula: product, format: ENTRY },
        { at: at(OWN_SHARE), formula: `=${at(WEIGHT)}*${at(PRODUCT)}/${this.variance}`, format: SHARE },
        ...(budget ? [{ at: at(BUDGET_GAP), formula: `=ABS(${at(OWN_SHARE)}-${at(BUDGET)})`, format: TINY }] : []),
      ];
    });
    return [
      { at: this.cell(0, -1), cells: [[...HEADINGS, ...names]], style: "heading" },
      { at: this.cell(0, 0), cells: names.map((name) => [name]) },
      { at: this.cell(BUDGET, 0), cells: budget?.map((share) => [share]) ?? [], format: SHARE },
      { at: this.cell(HEADINGS.length, 0), cells: covariance, format: ENTRY },
      ...formulas,
    ];
  }
}

/** A range of the report, with the total of its figures as they were written. */
export interface Seal {
  range: string;
  total: number;
  size: number;
}

export function sealsOf({ name, blocks }: NewSheet): Seal[] {
  return blocks.flatMap((block) => {
    const figures = "cells" in block ? block.cells.flat().filter((cell) => typeof cell === "number") : [];
    if (!figures.length) return [];
    return {
      range: onSheet(name, formatArea(areaOf(block))),
      total: sum(figures),
      size: sum(figures.map(Math.abs)) || 1,
    };
  });
}

export const SEAL_GAP = 2;

export function sealBlocks(seals: readonly Seal[], top: number): Block[] {
  const at = (column: number, k: number): string => formatArea({ row: top + 1 + k, column });
  return [
    { at: at(0, -1), cells: [["Range", "As written", "Gap"]], style: "heading" },
    { at: at(0, 0), cells: seals.map(({ range, total }) => [range, total]) },
    ...seals.map(({ range, size }, k) => ({
      at: at(SEAL_GAP, k),
      formula: `=ABS(SUM(${range})-${at(1, k)})/${Math.ceil(size)}`,
      format: TINY,
    })),
  ];
}
