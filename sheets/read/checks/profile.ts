import type { Matrix } from "../../../src/linalg/matrix";
import { indicesWhere } from "../../../src/linalg/vector";
import type { Table } from "../history/table";
import { typicalJump, typicalSize } from "../shape";

/** What a glance at a held asset's column shows. The checks read all of a column only where this gives cause. */
export interface Profile {
  asset: number;
  name: string;
  /** Some of its values, with no gaps. */
  sample: number[];
  size: number;
  /** The typical change from row to row, as a log ratio: small for prices, large for returns. */
  jump: number;
  /** The first period with a negative value, or -1. */
  negativeAt: number;
}

const [RUNS, RUN_LENGTH] = [6, 6];

/** Short runs of rows, evenly spaced, each from where the asset next has a value. NaN parts the runs. */
function runsOf({ rows, columns, data }: Matrix, i: number): number[] {
  const values: number[] = [];
  const step = Math.max(RUN_LENGTH, Math.ceil(rows / RUNS));
  for (let start = 0; start < rows; start += step) {
    const end = Math.min(rows, start + step);
    let t = start;
    while (t < end && Number.isNaN(data[t * columns + i])) t++;
    for (const stop = Math.min(end, t + RUN_LENGTH); t < stop; t++) values.push(data[t * columns + i]);
    if (step > RUN_LENGTH) values.push(NaN);
  }
  return values;
}

function firstNegative({ rows, columns, data }: Matrix, i: number): number {
  for (let t = 0; t < rows; t++) if (data[t * columns + i] < 0) return t;
  return -1;
}

export function profilesOf(
  { values, assets }: Table,
  held: readonly number[] = indicesWhere(values.columns, () => true),
): Profile[] {
  return held.map((asset) => {
    const runs = runsOf(values, asset);
    return {
      asset,
      name: String(assets.label(asset)),
      sample: runs.filter((value) => !Number.isNaN(value)),
      size: typicalSize(runs),
      jump: typicalJump(runs),
      negativeAt: firstNegative(values, asset),
    };
  });
}

/** All of an asset's values, gaps included. */
export function seriesOf({ values }: Table, asset: number): number[] {
  const series: number[] = [];
  for (let at = asset; at < values.data.length; at += values.columns) series.push(values.data[at]);
  return series;
}

export function isUnit(value: number): boolean {
  return value === 0 || Math.abs(value) === 1;
}
