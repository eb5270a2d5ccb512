// Copies a history's cells into a matrix, with NaN for what is missing.
import { column, emptyMatrix, type Matrix } from "../../../src/linalg/matrix";
import type { Grid } from "../cells/grid";
import { isScaledCode, MISSING_CODES, SCALED_CODES } from "../cells/missingCodes";
import { Refusal } from "../errors";
import { unitOfReturns } from "../judge/unit";
import { crspColumns, isMissingReturn } from "../layouts/crsp";
import type { Series } from "../layouts/series";
import { typicalSize } from "../shape";
import { mention, say } from "../wording";
import type { Provenance } from "./table";
import type { Timeline } from "./timeline";

const MOST_VALUES = 2e7;

/** Once, −0.9999 could be a real loss; among percentages, so could −9.99 any number of times. */
function clearScaledCodes(values: Matrix, i: number): number[] {
  const series = Array.from(column(values, i));
  const [codes, others] = [series.filter(isScaledCode), series.filter((value) => !isScaledCode(value))];
  if (codes.length < 2 || unitOfReturns(typicalSize(others)) !== "fraction" || others.some((value) => value < -1))
    return [];
  series.forEach((value, t) => isScaledCode(value) && (values.data[t * values.columns + i] = NaN));
  return SCALED_CODES.filter((code) => codes.some((value) => Math.abs(value - code) < 1e-9));
}

function refusalAt(grid: Grid, r: number, c: number, name: string | undefined): Refusal | undefined {
  try {
    grid.requireNumber(r, c, () => name);
    return undefined;
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

const isOrdinary = (value: number): boolean => value !== 0 && value > -0.99;

/** Says whether every value was an ordinary one. */
function copyRow(grid: Grid, r: number, columns: readonly number[], into: Float64Array, at: number): boolean {
  const { numbers } = grid;
  let ordinary = !grid.hasUnclearNumbers;
  for (let k = 0, from = r * grid.columns; k < columns.length; k++) {
    const value = numbers[from + columns[k]];
    into[at + k] = value;
    if (!isOrdinary(value)) ordinary = false;
  }
  return ordinary;
}

export function valuesOf(
  series: Series,
  { times, rows }: Timeline,
): { values: Matrix } & Pick<Provenance, "unreadable" | "missingCodes" | "unusual"> {
  const { outline, blocks, names } = series;
  const { grid, content } = outline;
  const crsp = crspColumns(series);
  const size = blocks.reduce((count, { columns }) => count + columns.length, 0);
  if (times.length * size > MOST_VALUES)
    throw new Refusal(
      say`${mention(grid.argument)} has too few dates in common between its assets. Use one calendar for all.`,
    );
  const values = emptyMatrix(times.length, size);
  const unreadable = new Map<number, Pick<Refusal, "parts" | "place">>();
  const [missingCodes, mayHoldCodes, unusual] = [new Set<number>(), new Set<number>(), new Set<number>()];

  const unusualValue = (r: number, c: number, i: number): number => {
    const value = r < 0 ? NaN : grid.number(r, c);
    if (value === 0 && content === "returns" && grid.kind(r, c) === "number") return 0;
    unusual.add(i);
    if (r < 0) return NaN;
    if (crsp.returns.has(c) && isMissingReturn(grid.label(r, c))) return NaN;
    if (MISSING_CODES.includes(value)) missingCodes.add(value);
    const isGap = grid.kind(r, c) === "blank" || grid.isMissingMark(r, c) || (content === "prices" && value === 0);
    if (isGap || missingCodes.has(value)) return NaN;
    if (isScaledCode(value)) mayHoldCodes.add(i);
    if (!Number.isNaN(value) && !grid.unclearNumber(r, c)) return value;
    const refusal = unreadable.get(i) ?? refusalAt(grid, r, c, names && String(names[i]));
    if (refusal) unreadable.set(i, { parts: refusal.parts, place: refusal.place });
    return NaN;
  };

  for (let t = 0; t < times.length; t++) {
    for (let b = 0, first = 0; b < blocks.length; first += blocks[b++].columns.length) {
      const { columns } = blocks[b];
      const [r, at] = [rows[b][t], t * size + first];
      if (r >= 0 && copyRow(grid, r, columns, values.data, at)) continue;
      for (let k = 0; k < columns.length; k++) {
        if (r < 0 || grid.hasUnclearNumbers || !isOrdinary(values.data[at + k]))
          values.data[at + k] = unusualValue(r, columns[k], first + k);
      }
    }
  }
  if (crsp.prices.has(blocks[0].columns[0]) && blocks[0].columns.length === 1)
    values.data.forEach((price, at) => (values.data[at] = Math.abs(price)));
  const scaled = content === "returns" ? [...mayHoldCodes].flatMap((i) => clearScaledCodes(values, i)) : [];
  return { values, unreadable, unusual, missingCodes: [...new Set([...missingCodes, ...scaled])] };
}
