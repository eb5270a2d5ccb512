// The account in the model's `assets`: its currencies, and its holdings priced from the data.
import { type Findings, mention, type Place, quoted, Refusal, say } from "../../sheets/read";
import { currentOf, holdsAnything, type Position, positionsOf } from "../../src/account/positions";
import { quoteOf, ratesFor } from "../../src/history/exchange";
import { type History, lastPrice, lastPricedRow, periodName } from "../../src/history/history";
import { assetName, InputError, short } from "../../src/input";
import { indicesWhere, zeros } from "../../src/linalg/vector";
import type { Terms } from "../../src/model/problem";
import { columnNamed, type SheetProblem } from "../problem";
import type { ColumnKey } from "./columns";
import type { AssetPlaces } from "./terms";

/** A typed price that is further than this from the data's last is more likely old than right. */
const STALE_PRICE = 0.05;
/** In days: a week's holiday leaves a price this much older than the others. */
const OLD_PRICE = 10;

export function cellOf(places: AssetPlaces | undefined, key: ColumnKey, asset: number): Place {
  const column = places?.columns[key];
  return column === undefined || !places
    ? { argument: "assets" }
    : { argument: "assets", row: places.rows[asset] + 1, column: column + 1 };
}

const pricesOf = ({ data }: SheetProblem): History | undefined => (data.kind === "prices" ? data.history : undefined);

/** On the first strategy's last date. */
export function positionsIn(problem: SheetProblem): Position[] {
  const { data, columns, terms, strategies } = problem;
  const prices = pricesOf(problem);
  const last = (column: number): number | undefined =>
    prices && column >= 0 ? lastPrice(prices, column, strategies[0].to) : undefined;
  return positionsOf(terms, columns.length, {
    price: (i) => last(columns[i]),
    rate: (name) => last(columnNamed(data, name)),
  });
}

/** The last row in which any asset has a price. */
export function pricedRowOf(problem: SheetProblem): number {
  const prices = pricesOf(problem);
  const listed = problem.columns.filter((column) => column >= 0);
  return prices ? Math.max(...listed.map((column) => lastPricedRow(prices, column, problem.strategies[0].to))) : -1;
}

export function hasAccount({ terms, strategies: [{ cash, deposit }] }: SheetProblem): boolean {
  return holdsAnything(terms) || Boolean(cash || deposit);
}

function requireRates({ data, columns, terms }: SheetProblem, places: AssetPlaces | undefined): void {
  terms.fx?.forEach((fx, asset) => {
    if (!fx) return;
    const refusal = (text: string): Refusal =>
      new Refusal(
        say`${mention("assets")}: the FX of ${assetName(terms.names, asset)} is ${quoted(fx)}, ${text}`,
        cellOf(places, "fx", asset),
      );
    const { series } = quoteOf(fx);
    const column = columnNamed(data, series);
    if (data.kind === "covariance")
      throw refusal("but data is a covariance. Give prices or returns, or estimate it in the base currency.");
    if (column < 0)
      throw refusal(
        `but data has no column ${quoted(series)}. Add that exchange rate to data; for the base currency, leave FX blank.`,
      );
    if (columns.includes(column) && terms.budget?.[columns.indexOf(column)] !== 0)
      throw refusal(`but ${series} is an asset too. Remove its row, or give it a Budget of 0.`);
  });
}

function warnOfPrices(problem: SheetProblem, places: AssetPlaces | undefined, findings: Findings): void {
  const { data, columns, terms, strategies } = problem;
  const [prices, latest] = [pricesOf(problem), pricedRowOf(problem)];
  if (!prices || latest < 0) return;
  const warnIfOld = (name: string, t: number, place: Place | string): void => {
    const lag = prices.dates ? (prices.dates[latest] - prices.dates[t]) / OLD_PRICE : (latest - t) / 2;
    const text = `${name} is priced at ${periodName(prices, t)}, though the data runs to ${periodName(prices, latest)}.`;
    if (lag >= 1) findings.warn(place, `${text} Add its latest price.`);
    else if (lag > 0) findings.note(place, text);
  };
  columns.forEach((column, i) => {
    const [name, typed, t] = [
      assetName(terms.names, i),
      terms.price?.[i],
      column < 0 ? -1 : lastPricedRow(prices, column, strategies[0].to),
    ];
    const isTraded = terms.quantity?.[i] || terms.budget?.[i] !== 0;
    if (t < 0 || !isTraded) return;
    const own = prices.values.data[t * prices.values.columns + column];
    if (!typed) return warnIfOld(name, t, cellOf(places, "price", i));
    if (Math.abs(typed / own - 1) > STALE_PRICE)
      findings.warn(
        cellOf(places, "price", i),
        `the typed price of ${name} is ${short(typed, 8)}, but its last price in data is ${short(own, 8)}, at ${periodName(prices, t)}. Update it, or clear it to follow the data.`,
      );
  });
  for (const rate of ratesFor(
    terms,
    indicesWhere(columns.length, () => true),
  )) {
    const t = lastPricedRow(prices, columnNamed(data, rate), strategies[0].to);
    if (t >= 0) warnIfOld(rate, t, data.argument);
  }
}

/** A quantity that cannot be priced stops only what needs its value. */
function currentIn(problem: SheetProblem, findings: Findings): Terms["current"] {
  const { strategies } = problem;
  const maxTurnover = strategies.find((settings) => settings.maxTurnover)?.maxTurnover;
  try {
    return currentOf(positionsIn(problem), strategies[0].cash);
  } catch (error) {
    if (!(error instanceof InputError) || maxTurnover || strategies.some(({ method }) => method === "current"))
      throw error;
    findings.warn("assets", error.message);
    return undefined;
  }
}

/** Checks the account's columns against the data. The holdings give `Current`, where that column is absent. */
export function withAccount(given: SheetProblem, places: AssetPlaces | undefined, findings: Findings): SheetProblem {
  requireRates(given, places);
  // An empty column is absent, but a heading alone says that a new account is kept by value.
  const isByValue = places?.columns.value !== undefined && places.columns.quantity === undefined;
  const isByUnits = places?.columns.quantity !== undefined;
  const none = zeros(given.columns.length);
  const { terms } = given;
  const problem = {
    ...given,
    terms: {
      ...terms,
      value: terms.value ?? (isByValue ? none : undefined),
      quantity: terms.quantity ?? (isByUnits && terms.value ? none : undefined),
    },
  };
  if (hasAccount(problem) && !isByValue) warnOfPrices(problem, places, findings);
  if (terms.current || !holdsAnything(terms)) return problem;
  return { ...problem, terms: { ...problem.terms, current: currentIn(problem, findings) } };
}
