// A mandate as plain rows: coefficients · x ≤ bound, with the largest coefficient 1. An equality is two rows.
import { list } from "../../support/random.js";
import { dot, largest } from "./cone.js";

/** The documented accuracy of limits. */
export const FEASIBLE = 1e-9;

export const only = (n, asset, value = 1) => list(n, (i) => (i === asset ? value : 0));
export const atLeast = (n, asset, weight) => ({ coefficients: only(n, asset, -1), bound: -weight });

/** A max of `most` or more is none. */
export function rowsOf({ min, max, limits = [] }, n, most = 1) {
  const rows = [];
  const add = (kind, index, coefficients, bound, sign) => {
    const scale = sign / (largest(coefficients) || 1);
    rows.push({ kind, index, coefficients: coefficients.map((value) => value * scale), bound: bound * scale });
  };
  for (let i = 0; i < n; i++) {
    const [low, high] = [min?.[i] ?? min ?? 0, max?.[i] ?? max ?? most];
    if (low > 0) add("min", i, only(n, i), low, -1);
    if (high < most) add("max", i, only(n, i), high, 1);
  }
  limits.forEach(({ coefficients, relation, bound }, k) => {
    if (relation !== ">=") add("limit", k, coefficients, bound, 1);
    if (relation !== "<=") add("limit", k, coefficients, bound, -1);
  });
  return rows;
}

export const roomAt = ({ coefficients, bound }, x) => bound - dot(coefficients, x);

/** How far the worst row is broken. */
export const breach = (rows, x) => rows.reduce((most, row) => Math.max(most, -roomAt(row, x)), 0);
