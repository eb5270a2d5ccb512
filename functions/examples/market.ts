// A synthetic market of five assets. Every figure here is made up.
import type { Cells } from "../../sheets/read";
import { serialOf } from "../../src/history/calendar";

export const ASSETS = ["Equities", "EM equities", "Treasuries", "Credit", "Gold"];
export const VOLATILITIES = [0.16, 0.22, 0.06, 0.08, 0.15];
export const EXPECTED_RETURNS = [0.07, 0.08, 0.03, 0.045, 0.03];
/** On growth and rates: the correlations follow from these. */
const DRIVERS = [
  [0.9, 0],
  [0.8, 0.05],
  [-0.25, 0.9],
  [0.55, 0.6],
  [0.1, 0.3],
];

export const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals));

export function correlation(i: number, j: number): number {
  return i === j ? 1 : rounded(DRIVERS[i][0] * DRIVERS[j][0] + DRIVERS[i][1] * DRIVERS[j][1], 2);
}

export const COVARIANCE: Cells = ASSETS.map((_, i) =>
  ASSETS.map((_, j) => rounded(VOLATILITIES[i] * VOLATILITIES[j] * correlation(i, j), 6)),
);

/** Three years of Fridays. */
const WEEKS = 156;
export const friday = (week: number): number => (serialOf(2022, 1, 7) ?? 0) + 7 * week;

function simulate(): number[][] {
  let seed = 2024;
  const uniform = (): number => (seed = (seed * 16807) % 2147483647) / 2147483647;
  const normal = (): number => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return Array.from({ length: WEEKS }, () => {
    const [growth, rates, mood] = [normal(), normal(), Math.exp(0.35 * normal() - 0.12)];
    return DRIVERS.map(([a, b], i) => {
      const shock = mood * (a * growth + b * rates + Math.sqrt(1 - a * a - b * b) * normal());
      return rounded(EXPECTED_RETURNS[i] / 52 + (VOLATILITIES[i] / Math.sqrt(52)) * shock, 5);
    });
  });
}

/** Weekly, oldest first. */
export const RETURNS = simulate();

export const PRICES = RETURNS.reduce(
  (prices, week) => [...prices, week.map((value, i) => rounded(prices[prices.length - 1][i] * (1 + value), 2))],
  [ASSETS.map(() => 100)],
);

/** Long-run assumptions, laid out as consultants publish them: a name, a return, a volatility and two drivers. */
const CLASSES = [
  ["Global equities", 0.078, 0.16, 0.92, 0],
  ["EM equities", 0.092, 0.21, 0.8, 0.05],
  ["Government bonds", 0.039, 0.055, -0.15, 0.9],
  ["Corporate bonds", 0.049, 0.07, 0.45, 0.75],
  ["Property", 0.066, 0.14, 0.6, 0.2],
  ["Commodities", 0.048, 0.17, 0.35, -0.15],
] as const;

export const CLASS_NAMES = CLASSES.map(([name]) => name);

/** Each class's return and volatility, and then the lower half of the correlations. */
export const ASSUMPTIONS: Cells = CLASSES.map(([, mean, volatility, growth, rates], i) => [
  mean,
  volatility,
  ...CLASSES.map(([, , , a, b], j) => (j < i ? rounded(growth * a + rates * b, 2) : j === i ? 1 : "")),
]);
