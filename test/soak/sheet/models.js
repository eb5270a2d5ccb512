// Draws a whole model from the declarations of its settings and columns, and lays it out as the four ranges.
import { list, normalise, total } from "../../support/random.js";
import { DRAWDOWNS } from "../checks/measures.js";
import { chance, pick, round } from "../families/draws.js";
import { marketReturns, PERIODS, pricesOf, SPACINGS } from "./history.js";

const NAMES = ["Ash", "Birch", "Cedar", "Elm", "Oak"];
/** These must suit the data, so they are drawn with it. */
const FITTED = ["data", "units", "periodsPerYear", "frequency", "from", "to", "window", "lookback", "draws"];
/** The judge holds limits on the weights that sum to 1. The family `account` draws this. */
const UNJUDGED = ["limitsOn"];
/** How often a setting is stated, where it is not `SELDOM`. */
const CHANCES = {
  method: 0.45,
  measure: 0.5,
  estimator: 0.5,
  maxTurnover: 0.45,
  targetVolatility: 0.25,
  rebalance: 0.4,
};
const SELDOM = 0.15;
/** The heading of a cash rate that moves. */
export const RATE = "Bill";
/** The kinds of column that the checks know. The others are an account's. */
const DRAWN = ["shares", "bounds", "amounts", "sides", "returns"];

const valuesOf = ({ value, examples = [] }) => [...(value.choices ?? []), ...examples];

const choosesByReturns = ({ method }) => method === "maximum sharpe";

function drawStrategy(draw, { SETTINGS }, without, always) {
  const keys = Object.keys(SETTINGS).filter((key) => ![...FITTED, ...UNJUDGED, ...without].includes(key));
  const stated = keys.filter((key) => always.includes(key) || chance(draw, CHANCES[key] ?? SELDOM));
  const settings = Object.fromEntries(stated.map((key) => [key, pick(draw, valuesOf(SETTINGS[key]))]));
  // One estimator in several is too few for the only one that is given gaps.
  if (settings.estimator && chance(draw, 0.3)) settings.estimator = "all-history";
  if (settings.estimator === "ewma") settings.halfLife ??= pick(draw, valuesOf(SETTINGS.halfLife));
  return settings;
}

function drawColumn(draw, { holds, blank }, size) {
  if (holds === "sides") return list(size, () => pick(draw, ["", "long", "short", "short", "trend", "trend"]));
  if (holds === "returns") return list(size, () => draw.between(-0.02, 0.1));
  if (holds !== "bounds") {
    const none = chance(draw, 0.25) ? draw.whole(0, size - 1) : -1;
    return list(size, (i) => (i === none ? 0 : draw.whole(2, 9)));
  }
  const [low, high] = blank ? [1, 2.2] : [0.05, 0.7];
  return list(size, () =>
    chance(draw, 0.25) ? Math.min(1, blank) : Math.min(1, round(draw.between(low, high) / size, 2)),
  );
}

function drawTerms(draw, { COLUMNS }, strategies, size, without) {
  const isWanted = (key) =>
    (key === "expectedReturn" && strategies.some(choosesByReturns)) ||
    strategies.some(({ method, maxTurnover }) => method === key || (key === "current" && maxTurnover));
  const isDrawn = (key) => DRAWN.includes(COLUMNS[key].holds) && !without.includes(key);
  const keys = Object.keys(COLUMNS).filter((key) => isDrawn(key) && (isWanted(key) || chance(draw, 0.3)));
  const terms = Object.fromEntries(keys.map((key) => [key, drawColumn(draw, COLUMNS[key], size)]));
  if (terms.min && terms.budget) terms.min = terms.min.map((bound, i) => (terms.budget[i] ? bound : 0));
  for (const key of ["current", "benchmark"].filter((key) => terms[key] && terms.side?.some(Boolean)))
    terms[key] = terms[key].map((amount) => (amount && chance(draw, 0.25) ? -amount : amount));
  const sectors = draw.shuffle(list(size, (i) => (i % 2 ? "Growth" : "Income")));
  const limits = list(pick(draw, [0, 0, 0, 0, 0, 1, 1, 2]), () => {
    const subject = pick(draw, [...sectors, ...NAMES.slice(0, size)]);
    const coefficients = sectors.map((sector, i) => Number(sector === subject || NAMES[i] === subject));
    const relation = pick(draw, ["<=", "<=", "<=", ">=", ">=", ">=", "="]);
    const [low, high] = relation === "<=" ? [0.3, 0.8] : [0.1, 0.5];
    return { subject, coefficients, relation, bound: round(draw.between(low, high), 2) };
  });
  return { terms, sectors, limits };
}

/** Late starts and delistings of up to `reach` rows, and single missing values. The first asset has none. */
function withGaps(draw, table, reach, mayHaveHoles) {
  const gaps = table[0].map((_, i) => ({
    start: i && chance(draw, 0.2) ? draw.whole(1, reach) : 0,
    end: table.length - (i && chance(draw, 0.15) ? draw.whole(1, reach) : 0),
    hole: i && mayHaveHoles && chance(draw, 0.15) ? draw.whole(reach + 2, table.length - reach - 3) : -1,
  }));
  return table.map((row, t) =>
    row.map((value, i) => (t < gaps[i].start || t >= gaps[i].end || t === gaps[i].hole ? null : value)),
  );
}

/** Quoted in the first row, and then in all, most or few. It may fall below 0. */
function withRates(draw, rows) {
  const share = pick(draw, [1, 0.8, 0.2]);
  let rate = draw.between(-0.005, 0.08);
  return rows.map((row, t) => {
    rate += 0.002 * draw.normal();
    return { ...row, rate: !t || chance(draw, share) ? rate : null };
  });
}

/** `without` are settings and columns to leave alone, and `always` those to state. A history that `compounds` may have no hole among its returns. */
export function drawModel(draw, subject, options = {}) {
  const { count = 1, without = [], always = [], compounds = false, hasGaps = true } = options;
  const [size, periods] = [options.size ?? draw.whole(2, NAMES.length), draw.whole(22, 34)];
  const strategies = list(count, () => drawStrategy(draw, subject, without, always));
  const isStated = (key, probability) => !without.includes(key) && chance(draw, probability);
  const frequency = isStated("frequency", 0.2) ? pick(draw, valuesOf(subject.SETTINGS.frequency)) : undefined;
  const period = PERIODS[frequency];
  const spacing = SPACINGS[period?.from ?? pick(draw, Object.keys(SPACINGS))];
  const [span, first] = [period?.rows ?? 1, draw.whole(0, 200)];
  const returns = marketReturns(draw, Math.round(periods * span), size, spacing.perYear);
  const kind = isStated("data", 0.5) ? "prices" : "returns";
  const followsPath = compounds || period || strategies.some(({ measure }) => DRAWDOWNS.includes(measure));
  const whole = kind === "prices" ? pricesOf(returns) : returns;
  const table = hasGaps ? withGaps(draw, whole, Math.round(3 * span), kind === "prices" || !followsPath) : whole;
  const rows = table.map((values, t) => ({ date: spacing.at(first + t), values }));

  const { perYear } = period ?? spacing;
  const shared = { frequency, draws: 3 };
  if (chance(draw, 0.3)) shared.data = kind;
  if (kind === "returns" && isStated("units", 0.3)) shared.units = pick(draw, valuesOf(subject.SETTINGS.units));
  if (chance(draw, 0.2)) shared.periodsPerYear = perYear;
  if (isStated("from", 0.15)) shared.from = rows[draw.whole(1, Math.round(4 * span))].date;
  if (isStated("to", 0.15)) shared.to = rows.at(-draw.whole(2, Math.round(4 * span))).date;
  // An asset that was delisted long ago, or is listed only later.
  if (compounds && hasGaps && size > 2 && shared.from > rows[3].date && chance(draw, 0.5))
    for (const [t, row] of rows.entries()) row.values[1] = row.date < shared.from ? whole[t][1] : null;
  // A decision is judged apart from its dates, and so from a rate that moves.
  const isRated = isStated("cashRate", compounds ? 0.3 : 0.1) && !strategies.some(choosesByReturns);
  const rated = isRated && { cashRate: RATE, rateUnits: pick(draw, ["fraction", "percent"]) };
  const asked = drawTerms(draw, subject, strategies, size, without);
  // A trend is refused where its rows have a gap.
  const isWhole = (i) => compounds || rows.every(({ values }) => values[i] !== null);
  asked.terms.side &&= asked.terms.side.map((side, i) => (side === "trend" && !isWhole(i) ? "short" : side));
  if (asked.terms.side) shared.lookback = draw.whole(2, 6);
  return {
    ...asked,
    names: NAMES.slice(0, size),
    history: { kind, rows: rated ? withRates(draw, rows) : rows, rateUnits: rated.rateUnits },
    perYear,
    strategies: strategies.map((settings) => ({ ...settings, ...shared, ...rated })),
  };
}

export function unitSized(weights) {
  const gross = total(weights.map(Math.abs));
  return weights.map((weight) => weight / gross);
}

/** The values whose zeros leave an asset out of a strategy. */
export const universeOf = ({ terms, names }, { method }) =>
  normalise(terms[method]?.map(Math.abs) ?? terms.budget ?? names.map(() => 1));

export function neededBy(model, strategies) {
  return [...model.names.keys()].filter((i) => strategies.some((settings) => universeOf(model, settings)[i]));
}

export function dataRange({ names, history: { rows, rateUnits } }, units) {
  const shown = (value) => (value === null ? "" : units === "percent" ? 100 * value : value);
  const dated = (date, cells) => (rows[0].date ? [date, ...cells] : cells);
  const table = [dated("Date", names), ...rows.map(({ date, values }) => dated(date, values.map(shown)))];
  if (!rateUnits) return table;
  const rates = rows.map(({ rate }) => (rate === null ? "" : rate * (rateUnits === "percent" ? 100 : 1)));
  return table.map((cells, r) => [...cells, r ? rates[r - 1] : RATE]);
}

export const limitsRange = ({ limits }) =>
  limits.length ? limits.map(({ subject, relation, bound }) => [subject, relation, bound]) : null;

export function rangesOf(model, { SETTINGS, COLUMNS }) {
  const { names, terms, sectors, strategies } = model;
  const assets = [
    ["Asset", ...Object.keys(terms).map((key) => COLUMNS[key].heading), "Group"],
    ...names.map((name, i) => [name, ...Object.values(terms).map((values) => values[i]), sectors[i]]),
  ];
  const stated = Object.keys(SETTINGS).filter((key) => strategies.some((settings) => settings[key] !== undefined));
  const settings = [
    ["Setting", ...strategies.map((_, k) => `Plan ${"ABC"[k]}`)],
    ...stated.map((key) => [SETTINGS[key].name, ...strategies.map((one) => one[key] ?? "")]),
  ];
  return [dataRange(model, strategies[0].units), assets, settings, limitsRange(model)];
}

/** One strategy on rows that are already chosen, as plain returns with no dates. Its trends must be settled. */
export function modelOnRows(model, settings, sample) {
  const needed = neededBy(model, [settings]);
  const filler = (t, i) => 0.01 * Math.sin(7 * t + i);
  const rows = sample.map(({ values }, t) => ({
    values: values.map((value, i) => (needed.includes(i) ? value : filler(t, i))),
  }));
  const own = Object.fromEntries(
    Object.entries(settings).filter(([key, value]) => !FITTED.includes(key) && value !== RATE),
  );
  return {
    ...model,
    history: { kind: "returns", rows },
    strategies: [{ ...own, data: "returns", units: "fraction", periodsPerYear: model.perYear }],
  };
}
