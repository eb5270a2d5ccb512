import { short } from "../../src/input";

export function percent(value: number, decimals = 1): string {
  if (!Number.isFinite(value)) return "–";
  const tiny = value !== 0 && Math.abs(value) < 0.5 * 10 ** (-2 - decimals);
  return `${tiny ? figure(100 * value, 1) : (100 * value).toFixed(decimals)}%`;
}

export function figure(value: number, digits = 3): string {
  if (!Number.isFinite(value)) return value === Infinity ? "∞" : "–";
  const extreme = value !== 0 && (Math.abs(value) < 1e-3 || Math.abs(value) >= 1e5);
  return extreme
    ? Number(short(value, Math.min(digits, 2)))
        .toExponential()
        .replace("e+", "e")
    : short(value, digits);
}

export function duration(milliseconds: number): string {
  if (milliseconds < 0.01) return "< 0.1 ms";
  return milliseconds < 1000 ? `${short(milliseconds, 2)} ms` : `${short(milliseconds / 1000, 2)} s`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
