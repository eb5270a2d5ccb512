// A family is a function of a seeded generator, `solve(name, ...arguments)` and subject.js. It gives `{ outcome, reason }`.
import { EXPECTED } from "./expected.js";
import { LIMITED } from "./limited.js";
import { MATRICES } from "./matrices.js";
import { SCENARIOS } from "./scenarios.js";
import { SHEET } from "./sheet.js";
import { TERMS } from "./terms.js";
import { VOLATILITY } from "./volatility.js";

export const FAMILIES = { ...VOLATILITY, ...EXPECTED, ...MATRICES, ...SCENARIOS, ...LIMITED, ...TERMS, ...SHEET };

/** Turns in each round, by the first pattern that matches. Costly families get few, so that a million trials fit. */
const TURNS = [
  [/^sheet.portfolio/, 48],
  [/^sheet.(walk|turnover)/, 24],
  [/^sheet/, 12],
  [/^mandate.(risk|combined)/, 8],
  [/^mandate/, 20],
  [/-limits.large|long$/, 1],
  [/large/, 5],
  [/-limits.*proportional/, 3],
  [/proportional/, 25],
  [/^scenario-limits/, 20],
  [/-limits/, 8],
  [/^constrained/, 60],
  [/^(scenario|drawdown)/, 20],
  [/^weighted/, 40],
  [/./, 100],
];

/** One round of the families called `name`, or in the group `name/`, or of all. Each one's turns are evenly spread. */
export function rota(name) {
  return Object.keys(FAMILIES)
    .filter((family) => !name || family === name || family.startsWith(`${name}/`))
    .flatMap((family) => {
      const [, turns] = TURNS.find(([pattern]) => pattern.test(family));
      return Array.from({ length: turns }, (_, turn) => ({ family, time: (turn + 0.5) / turns }));
    })
    .sort((a, b) => a.time - b.time)
    .map(({ family }) => family);
}
