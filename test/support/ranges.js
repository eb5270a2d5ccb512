import { sampleReturns } from "./markets.js";
import { random } from "./random.js";

// Uncorrelated, so parity is 1 / volatility, and a weight tells which asset it belongs to.
export const PLAIN = [
  [0.04, 0, 0],
  [0, 0.01, 0],
  [0, 0, 0.16],
];
export const [A, B, C] = [2 / 7, 4 / 7, 1 / 7];
export const NAMED = [["", "A", "B", "C"], ...PLAIN.map((row, i) => ["ABC"[i], ...row])];

export const RETURNS = sampleReturns(random(1), 40, 2);
export const dated = (dates, values = dates.map((_, t) => 10.5 + t)) => dates.map((date, t) => [date, values[t]]);
export const withColumn = (value) => [["X", "Y"], ...RETURNS.map((row, t) => [row[0], value(row[1], t)])];
