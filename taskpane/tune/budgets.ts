// Budgets are moved as shares of the whole, and go back to their cells in the unit and total that they had.
import { sum } from "../../src/linalg/vector";
import { tidy } from "./typed";

/** Of the smallest budget, so that cells hold 0.233333 and not seventeen digits. */
const DIGITS = 6;
const MOST_DECIMALS = 10;

const roundedTo = (unit: number, value: number): number => tidy(Math.round(value / unit) * unit);

export function sharesOf(budgets: readonly number[]): number[] {
  const total = sum(budgets);
  return budgets.map((budget) => (total > 0 ? budget / total : 1 / budgets.length));
}

/**
 * The others keep their proportions, or take those of `original` again if they have none left. Those that were `typed`
 * stay as they are while the total allows it, and the earliest gives way first.
 */
export function withShare(
  shares: readonly number[],
  moved: number,
  share: number,
  original = shares,
  typed: readonly number[] = [],
): number[] {
  const kept = typed.filter((i) => i !== moved);
  const isFixed = (i: number): boolean => i === moved || kept.includes(i);
  const free = (values: readonly number[]): number[] => values.map((value, i) => (isFixed(i) ? 0 : value));
  const room = 1 - tidy(share + sum(kept.map((i) => shares[i])));
  const others = [shares, original].map(free).find((values) => sum(values) > 0);
  if (kept.length && (room < 0 || !others)) {
    const released = kept.find((i) => shares[i] > 0) ?? kept[0];
    return withShare(
      shares,
      moved,
      share,
      original,
      kept.filter((i) => i !== released),
    );
  }
  const parts = sharesOf(others ?? free(shares.map(() => 1)));
  return shares.map((was, i) => (i === moved ? share : isFixed(i) ? was : parts[i] * room));
}

/** The largest that was not `typed` takes up the rounding. */
export function inUnitsOf(original: readonly number[], shares: readonly number[], ...typed: number[]): number[] {
  const total = tidy(sum(original)) || 1;
  const exact = shares.map((share) => share * total);
  if (exact.every((value, i) => tidy(value) === tidy(original[i]))) return [...original];
  const smallest = Math.min(...exact.filter((value) => value > 0));
  const place = (value: number): number => Math.floor(Math.log10(value));
  const finest = 10 ** (place(total) - MOST_DECIMALS);
  const unit = Math.max(10 ** (place(smallest) + 1 - DIGITS), finest);
  const budgets = exact.map((value) => roundedTo(unit, value) || tidy(value));
  const others = exact.map((value, i) => (typed.includes(i) ? -1 : value));
  const taker = others.indexOf(Math.max(...others));
  if (budgets[taker] > 0) budgets[taker] = roundedTo(finest, total - sum(budgets.filter((_, i) => i !== taker)));
  return budgets;
}
