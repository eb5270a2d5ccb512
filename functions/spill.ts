import type { Assets, Cells, Label } from "../sheets/read";
import { type Symmetric, toFullRows } from "../src/linalg/symmetric";

export function transpose(cells: Cells): Cells {
  return cells[0].map((_, c) => cells.map((row) => row[c]));
}

/** A cell that may not apply. */
export function ifFinite(value: number | undefined): Label {
  return value !== undefined && Number.isFinite(value) ? value : "";
}

export function weightsSpill(assets: Assets, weights: readonly number[]): Cells {
  const { slots, named, horizontal } = assets.layout;
  const rows = slots.map((i) => {
    const weight = i < 0 ? "" : weights[i];
    return named ? [i < 0 ? "" : assets.label(i), weight] : [weight];
  });
  return horizontal ? transpose(rows) : rows;
}

/** With names above and beside, where the assets have them. */
export function matrixSpill(assets: Assets, matrix: Symmetric): Cells {
  const rows = toFullRows(matrix);
  if (!assets.labels) return rows;
  const names = rows.map((_, i) => assets.label(i));
  return [["", ...names], ...rows.map((row, i) => [names[i], ...row])];
}
