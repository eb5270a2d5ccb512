import type { SheetChart } from "../../sheets/workbook/workbook";

export interface Plot extends Pick<SheetChart, "kind" | "title" | "range"> {
  labels: string[];
  /** The labels as numbers, such as dates. NaN for text. */
  times: number[];
  /** NaN is a gap. */
  series: { name: string; values: number[] }[];
  format(value: number): string;
}

/** Round values that enclose the data, about `wanted` of them, and no two of which read alike. Bars start from zero. */
export function ticksOf({ kind, series, format }: Plot, wanted: number): number[] {
  const values = [...series.flatMap((one) => one.values).filter(Number.isFinite), ...(kind === "bars" ? [0] : [])];
  const low = values.length ? values.reduce((a, b) => Math.min(a, b)) : 0;
  const high = values.reduce((a, b) => Math.max(a, b), low);
  const rough = (high - low || Math.abs(high) || 1) / wanted;
  const unit = 10 ** Math.floor(Math.log10(rough));
  const candidates = [1, 2, 5, 10, 20, 50, 100]
    .map((multiple) => multiple * unit)
    .filter((step) => step >= rough)
    .map((step) => {
      const first = Math.floor(low / step + 1e-9);
      const count = Math.max(2, Math.ceil(high / step - 1e-9) - first + 1);
      return Array.from({ length: count }, (_, k) => (first + k) * step);
    });
  return candidates.find((ticks) => new Set(ticks.map(format)).size === ticks.length) ?? candidates[0];
}

/** Where each row lies along a line, from 0 to 1: by its date where the rows are in order of time, else evenly. */
export function placesOf({ kind, times }: Plot): number[] {
  if (times.length <= 1) return times.map(() => 0.5);
  const [least, most] = [times.reduce((a, b) => Math.min(a, b)), times.reduce((a, b) => Math.max(a, b))];
  if (kind === "points") return times.map((time) => (time - least) / (most - least || 1));
  const isTimed = times.every((time, k) => !k || time > times[k - 1]);
  return times.map((time, k) =>
    isTimed ? (time - times[0]) / (times[times.length - 1] - times[0]) : k / (times.length - 1),
  );
}
