// Synthetic markets with dates and gaps, and the rows of one that the manual says a strategy sees. A gap is null.
import { list } from "../../support/random.js";
import { chance, magnitude, round } from "../families/draws.js";

const [DAY, EPOCH] = [86_400_000, 25_569];
export const dateOf = (serial) => new Date((serial - EPOCH) * DAY);

/** The date of row t, and the rows in a year. Serial 40182 was a Monday. */
export const SPACINGS = {
  daily: { perYear: 252, at: (t) => 40_182 + 7 * Math.floor(t / 5) + (t % 5) },
  weekly: { perYear: 52, at: (t) => 40_186 + 7 * t },
  monthly: { perYear: 12, at: (t) => Date.UTC(1995, t + 1, 0) / DAY + EPOCH },
};

const months = (count) => (serial) =>
  Math.floor((12 * dateOf(serial).getUTCFullYear() + dateOf(serial).getUTCMonth()) / count);

/** `of` is the same for the dates of one period, which has about `rows` rows of the spacing `from`. */
export const PERIODS = {
  weekly: { of: (serial) => Math.floor((serial - 2) / 7), perYear: 52, from: "daily", rows: 5 },
  monthly: { of: months(1), perYear: 12, from: "weekly", rows: 4.35 },
  quarterly: { of: months(3), perYear: 4, from: "monthly", rows: 3 },
  yearly: { of: months(12) },
};

/** Student's t with four degrees of freedom, and a variance of 1. */
const fatTailed = (draw) => draw.normal() / Math.sqrt(-Math.log(draw.uniform() * draw.uniform()));

/** One factor, with hedges, volatility that clusters, crashes, and falls of one asset alone. */
export function marketReturns(draw, rows, size, perYear) {
  const assets = list(size, () => ({
    volatility: magnitude(draw, -1.4, -0.4) / Math.sqrt(perYear),
    beta: chance(draw, 0.2) ? draw.between(-0.5, 0) : draw.between(0.2, 0.9),
  }));
  let stress = 1;
  return list(rows, () => {
    const factor = chance(draw, 0.02) ? -draw.between(4, 9) : stress * fatTailed(draw);
    stress = Math.min(2, Math.sqrt(0.1 + 0.1 * factor ** 2 + 0.8 * stress ** 2));
    return assets.map(({ volatility, beta }) => {
      const own = chance(draw, 0.003) ? -draw.between(5, 10) : fatTailed(draw);
      const move = volatility * (beta * factor + Math.sqrt(1 - beta ** 2) * own);
      return round(Math.expm1(Math.max(-0.9, Math.min(0.5, 0.05 / perYear + move))), 6);
    });
  });
}

export function pricesOf(returns) {
  let last = returns[0].map((_, i) => 40 + 25 * i);
  return returns.map((row) => (last = last.map((price, i) => Number((price * (1 + row[i])).toPrecision(7)))));
}

const isThere = (value) => value !== null;

/** With `keep`, a row stays unless it is empty or, for `ends`, has a gap inside an asset's history. */
function usable(rows, needed, keep) {
  const spans = needed.map((i) => [
    rows.findIndex(({ values }) => isThere(values[i])),
    rows.findLastIndex(({ values }) => isThere(values[i])),
  ]);
  const isExcused = (t, k) => keep === "all" || (keep === "ends" && (t < spans[k][0] || t > spans[k][1]));
  return rows.filter(
    ({ values }, t) =>
      needed.some((i) => isThere(values[i])) && needed.every((i, k) => isThere(values[i]) || isExcused(t, k)),
  );
}

function periodsOf(rows, frequency) {
  const periods = new Map();
  for (const row of rows) {
    const key = PERIODS[frequency]?.of(row.date) ?? row.date;
    periods.set(key, [...(periods.get(key) ?? []), row]);
  }
  return [...periods.values()];
}

/** Rows of `{ date, values }`, in fractions. A walk takes its own windows. */
export function sampleOf({ kind, rows }, settings, needed, isWalk = false) {
  const { frequency, from = -Infinity, to = Infinity, estimator, window } = settings;
  const keepsGaps = estimator === "all-history";
  const keep = isWalk || (keepsGaps && kind === "prices") ? "ends" : keepsGaps && "all";
  const isInside = ({ date }) => date >= from && date <= to;
  const isCutFirst = kind === "returns" && !PERIODS[frequency];
  const periods = periodsOf(usable(isCutFirst ? rows.filter(isInside) : rows, needed, keep), frequency);
  const returnOf = (k, i) => {
    const all = periods[k].map(({ values }) => values[i]);
    // In a walk, a history that ends inside a period closes it.
    const seen = isWalk && isThere(all[0]) ? all.filter(isThere) : all;
    if (kind === "returns")
      return seen.every(isThere) ? seen.reduce((total, value) => total + value + total * value) : null;
    const ends = [periods[k - 1]?.at(-1).values[i] ?? null, seen.at(-1)];
    return ends.every(isThere) ? ends[1] / ends[0] - 1 : null;
  };
  const sample = periods
    .map((period, k) => ({ date: period.at(-1).date, values: period[0].values.map((_, i) => returnOf(k, i)) }))
    .filter((row) => isInside(row) && needed.some((i) => isThere(row.values[i])));
  return isWalk || !window ? sample : sample.slice(-window);
}
