// How this tab writes its numbers.
import type { ReturnFacts } from "../../functions/facts";
import { counted } from "../ui/format";

/** Above this, a list needs finer figures, an overview, a search and a sort. */
export const FEW = 20;

export function decimalsFor(assets: number): number {
  if (assets > 1000) return 3;
  return assets > FEW ? 2 : 1;
}

/** A difference between fractions, in percentage points. */
export function points(difference: number, decimals: number): string {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return (100 * difference).toLocaleString("en", { signDisplay: "exceptZero", ...digits });
}

export const ratio = (value = NaN): string => (Number.isFinite(value) ? value.toFixed(2) : "–");

/** Money or units. Small ones keep their cents. */
export function amount(value: number, signed = false): string {
  const maximumFractionDigits = Math.abs(value) < 1000 ? 2 : 0;
  return value.toLocaleString("en", { maximumFractionDigits, signDisplay: signed ? "exceptZero" : "auto" });
}

/** A fund trades in fractions of a unit. */
export function inUnits(value: number): string {
  return value.toLocaleString("en", { maximumFractionDigits: 6, signDisplay: "exceptZero" });
}

/** Where several tables follow each other, a long one opens with only so many rows. */
const LEADING = 6;

/** A short list whole, and in its order; a long one with its largest first. */
export function leading<T>(all: T[], sizeOf: (item: T) => number): { items: T[]; first?: number; isCut: boolean } {
  if (all.length <= 2 * LEADING) return { items: all, isCut: false };
  return { items: [...all].sort((a, b) => sizeOf(b) - sizeOf(a)), first: LEADING, isCut: true };
}

/** Such as "52 weekly returns, from 2023-09-27 to 2024-09-18". */
export function returnsInWords({ rows, span, spacing, isLog }: ReturnFacts): string {
  const noun = [spacing, isLog && "log", "return"].filter(Boolean).join(" ");
  return `${counted(rows, noun)}${span ? `, from ${span.join(" to ")}` : ""}`;
}
