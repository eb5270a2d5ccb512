// Whether a walk's risk was what had been forecast, as series and in plain words.
import type { Course } from "../../../functions/result";
import { percent } from "../../../src/input";
import { sum } from "../../../src/linalg/vector";
import type { WalkSummary } from "../../../src/walk/summary";
import { counted } from "../../ui/format";

/** Fewer rows than this give a volatility that is mostly chance. */
const FEWEST_ROWS = 12;
/** A chance below this is taken as evidence. */
const UNLIKELY = 0.05;

/** Half a year. */
export const rowsToRealise = (periodsPerYear: number): number => Math.max(FEWEST_ROWS, Math.round(periodsPerYear / 2));

/** For each period, the annual volatility of the latest returns; NaN until there are enough. */
export function realisedVolatility({ returns }: Pick<Course, "returns">, periodsPerYear: number): number[] {
  const rows = rowsToRealise(periodsPerYear);
  return returns.map((_, t) => {
    if (t + 1 < rows) return NaN;
    const latest = returns.slice(t + 1 - rows, t + 1);
    const mean = sum(latest) / rows;
    return Math.sqrt((sum(latest.map((value) => (value - mean) ** 2)) / (rows - 1)) * periodsPerYear);
  });
}

/** Right forecasts of normal returns leave the bias within √(2 / T) of 1, nineteen times in twenty. */
function biasInWords(bias: number, periods: number): string {
  const size = `${Math.round(100 * Math.abs(bias - 1))}% ${bias > 1 ? "more" : "less"}`;
  const figure = `(bias ${bias.toFixed(2)})`;
  if (Math.abs(bias - 1) <= Math.sqrt(2 / periods)) return `It moved about as much as was forecast ${figure}.`;
  return `It moved ${size} than was forecast ${figure}, so its risk was ${bias > 1 ? "understated" : "overstated"}.`;
}

function breachesInWords({ breaches = 0, expectedBreaches = 0, kupiec = 1 }: WalkSummary, level: number): string {
  const count = `Its loss passed the forecast ${percent(level)} value at risk in ${counted(breaches, "period")}, where ${expectedBreaches.toFixed(1)} were expected.`;
  const chance = `(Kupiec p-value ${kupiec < 0.01 ? "below 0.01" : kupiec.toFixed(2)})`;
  if (kupiec >= UNLIKELY) return `${count} Chance can explain that ${chance}.`;
  return `${count} That is too ${breaches > expectedBreaches ? "many" : "few"} for chance ${chance}.`;
}

export function forecastsInWords(
  { summary = {}, returns }: Pick<Course, "summary" | "returns">,
  level: number,
): string[] {
  return summary.bias === undefined ? [] : [biasInWords(summary.bias, returns.length), breachesInWords(summary, level)];
}
