// Synthetic tables with nothing wrong in them, which behave like markets.
import { monthEnd, workday } from "./history.js";
import { list, total } from "./random.js";

/** A year's volatility of its own, and the loading on a common factor, whose volatility is 16%. */
const KINDS = {
  index: { own: [0.04, 0.14], beta: [0.7, 1.3], factor: 0 },
  share: { own: [0.14, 0.4], beta: [0.6, 1.6], factor: 0, reports: true },
  coin: { own: [0.25, 0.7], beta: [3, 4.5], factor: 1 },
  bond: { own: [0.01, 0.03], beta: [0.1, 0.6], factor: 2 },
};
const UNIVERSES = [["index"], ["share"], ["coin"], ["bond"], ["index", "bond"], Object.keys(KINDS)];
const CALENDARS = [
  { days: 1, rows: [120, 1250], date: workday },
  { days: 5, rows: [104, 520], date: (t) => workday(5 * t) },
  { days: 21, rows: [60, 180], date: monthEnd },
];

/** Daily shocks with a variance of about 1: Student's t with 5 degrees of freedom, in GARCH spells. */
function shocks(draw, days, reaction) {
  let variance = 1;
  return list(days, () => {
    const chiSquared = draw.normal() ** 2 - 2 * Math.log(draw.uniform() * draw.uniform());
    const shock = draw.normal() * Math.sqrt((3 * variance) / chiSquared);
    variance = 0.02 + reaction * shock ** 2 + (0.98 - reaction) * variance;
    return shock;
  });
}

/** About every eight years: a fall of 7% to 16% in a day, and a week of swings. */
function withCrashes(draw, moves, size) {
  for (let t = 0; t < moves.length - 6; t++) {
    if (draw.uniform() > 1 / 2000) continue;
    const fall = size * draw.between(7, 16);
    [-1, 0.8, -0.7, 0.4, -0.4, 0.3].forEach((part, k) => (moves[t + k] += fall * part * (k ? draw.uniform() : 1)));
  }
  return moves;
}

/** `dates`, and for each asset a series of `prices`. */
export function marketHistory(draw, { daily = false, most = 30 } = {}) {
  const pick = (items) => items[draw.whole(0, items.length - 1)];
  const [universe, calendar] = [pick(UNIVERSES), daily ? CALENDARS[0] : pick(CALENDARS)];
  const rows = draw.whole(...calendar.rows);
  const days = rows * calendar.days;
  const factors = [1, 0.8, 0.3].map((size) => withCrashes(draw, shocks(draw, days, 0.08), size));
  const prices = list(draw.whole(2, most), () => {
    const kind = KINDS[pick(universe)];
    const [own, beta, quarter] = [draw.between(...kind.own), draw.between(...kind.beta), draw.whole(0, 62)];
    let price = draw.between(20, 400);
    return shocks(draw, days, 0.04)
      .map((shock, t) => {
        const gap = kind.reports && t % 63 === quarter ? 0.22 * own * draw.normal() : 0;
        return (price *= Math.exp(0.0002 + 0.01 * beta * factors[kind.factor][t] + (own / 16) * shock + gap));
      })
      .filter((_, t) => t % calendar.days === 0);
  });
  return { dates: list(rows, calendar.date), prices };
}

export function tableOf(dates, columns, names = columns.map((_, i) => `Asset ${i + 1}`)) {
  return [["Date", ...names], ...dates.map((date, t) => [date, ...columns.map((series) => series[t])])];
}

export const returnsOf = (prices) => prices.slice(1).map((price, t) => price / prices[t] - 1);

/** The value of equal amounts of each, bought at the start and again after `every` rows. */
export function basketOf(prices, every = Infinity) {
  const values = [1];
  for (let t = 1; t < prices[0].length; t++) {
    const bought = t - 1 - ((t - 1) % every);
    values.push((values[bought] * total(prices.map((series) => series[t] / series[bought]))) / prices.length);
  }
  return values;
}
