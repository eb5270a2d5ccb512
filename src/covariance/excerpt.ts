import { type Matrix, pickColumns } from "../linalg/matrix";
import { scaledBy, type Symmetric } from "../linalg/symmetric";
import { pick, picksAll, type Vector } from "../linalg/vector";

/** Σ (r − mean)(r − mean)ᵀ / divisor over the rows, as a new matrix. */
export type Moment = (divisor: number) => Symmetric;

/**
 * Rows of a table, such as a window or a resample, whose second moment can be had without laying them out. A strategy
 * may treat it as any matrix. Once it has touched `data` or changed the size there is no shortcut, nor is there for a copy.
 */
export class Excerpt implements Matrix {
  declare data: Float64Array;
  declare readonly momentOver: (columns: readonly number[]) => Moment | undefined;

  constructor(
    public rows: number,
    public columns: number,
    layOut: () => Float64Array,
    momentOver: Excerpt["momentOver"],
  ) {
    let data: Float64Array | undefined;
    const isUntouched = (): boolean => !data && this.rows === rows && this.columns === columns;
    // So that spreading or cloning it gives rows, columns and data, and nothing else.
    Object.defineProperties(this, {
      data: { enumerable: true, get: () => (data ??= layOut()), set: (given: Float64Array) => (data = given) },
      momentOver: { value: (picked: readonly number[]) => (isUntouched() ? momentOver(picked) : undefined) },
    });
  }
}

/** As `pickColumns`, but some columns of an excerpt are an excerpt too. */
export function columnsOf(returns: Matrix, columns: readonly number[]): Matrix {
  if (!(returns instanceof Excerpt) || picksAll(columns, returns.columns)) return pickColumns(returns, columns);
  return new Excerpt(
    returns.rows,
    columns.length,
    () => pickColumns(returns, columns).data,
    (picked) => returns.momentOver(picked.map((k) => columns[k])),
  );
}

/** Each column times its sign, 1 or −1. An excerpt stays one. */
export function signedColumns(returns: Matrix, signs: Vector): Matrix {
  const { rows, columns } = returns;
  const layOut = (): Float64Array => returns.data.map((value, k) => value * signs[k % columns]);
  if (!(returns instanceof Excerpt)) return { rows, columns, data: layOut() };
  return new Excerpt(rows, columns, layOut, (picked) => {
    const moment = returns.momentOver(picked);
    return moment && ((divisor) => scaledBy(moment(divisor), pick(signs, picked)));
  });
}
