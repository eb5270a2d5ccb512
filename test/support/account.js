// A synthetic account in two currencies, with a future, on weekly prices.
import { sampleReturns } from "./markets.js";
import { random } from "./random.js";

export const SERIES = ["US", "Japan", "Bonds", "Gold", "Oil", "USDJPY"];
export const RETURNS = sampleReturns(random(11), 100, 6).map((row) => row.map((one) => one / 2));
export const PRICES = RETURNS.reduce(
  (rows, row) => [...rows, rows.at(-1).map((price, i) => price * (1 + row[i]))],
  [[100, 3000, 50, 180, 70, 140]],
);
export const DATES = PRICES.map((_, week) => new Date(Date.UTC(2023, 0, 6 + 7 * week)).toISOString().slice(0, 10));
export const dated = (rows) => [["Date", ...SERIES], ...rows.map((row, t) => [DATES.at(t - rows.length), ...row])];

export const QUANTITIES = [300, 900, 700, 60, 20];
export const HELD = [
  ["Asset", "Quantity", "FX", "Multiplier"],
  ...QUANTITIES.map((quantity, i) => [SERIES[i], quantity, i === 1 ? "1/USDJPY" : "", i === 4 ? 10 : ""]),
];
export const CASH = 5000;

/** Returns of which the first `count` never fall and hardly move. */
export const likeCash = (count) => RETURNS.map((row) => row.map((one, i) => (i < count ? 0.001 + one / 200 : one)));
