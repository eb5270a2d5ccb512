// What TRADES asks of a statement: one currency, the whole price of one unit, and its cash given apart.
import type { Positions } from "../../../src/decisions";
import { short } from "../../../src/input";
import { sum } from "../../../src/linalg/vector";
import { Assets } from "../assets/assets";
import { asRows, Grid, type Label, quoted, unwrap } from "../cells/grid";
import { TOTAL } from "../cells/words";
import { Refusal } from "../errors";
import type { Findings, Place } from "../findings";
import { noteLeftOut } from "../leftOut";
import { MOST_ASSETS } from "../size";
import { mention, say } from "../wording";
import { addUpAccounts } from "./statement/accounts";
import { isPence } from "./statement/money";
import { type CashLine, type Position, readStatement, type Statement } from "./statement/read";

/** A value may be a few days older than its price. Further off, it has another currency, or the price is per 100. */
const STALE_VALUE = 0.05;
/** Up to this share, a difference may come of rounding. */
const ROUNDED_VALUE = 0.005;
const CENT = 0.01;
/** A coupon, then a maturity. */
const BOND = /\d ?% (?:due )?(?:\d\d?[./-]\d\d|20\d\d)/i;
const ONE_CURRENCY = "Give every amount in one currency";

type Detail = keyof Position["columns"];

const rowOf = ({ place }: { place: Place }): number => (place.row ?? 1) - 1;
const columnOf = ({ columns, place }: Position, detail?: Detail): number =>
  ((detail && columns[detail]) ?? place.column ?? 1) - 1;
const worthOf = ({ quantity = 0, price = 0, value = 0 }: Position): number => (price ? quantity * price : value);
const isOff = (value: number, worth: number, share: number): boolean =>
  Math.abs(value - worth) > share * Math.abs(value) + CENT;

function atCell(grid: Grid, position: Position, detail: Detail | undefined, rest: string): Refusal {
  return grid.refusal(rowOf(position), columnOf(position, detail), rest, detail && String(position.name).slice(0, 40));
}

function atHeading(grid: Grid, position: Position, detail: Detail, rest: string): Refusal {
  return grid.refusal(position.header - 1, columnOf(position, detail), rest);
}

/** London quotes in pence and values in pounds. Where a row's value shows that, its price is taken in pounds. */
function inPounds({ positions, cash }: Statement, findings: Findings): Statement {
  const isPer100 = (position: Position): boolean =>
    isPence(position.currency ?? "") && !isOff(position.value ?? 0, worthOf(position) / 100, STALE_VALUE);
  const converted = new Set(positions.filter((position) => position.value && position.price && isPer100(position)));
  if (!converted.size) return { positions, cash };
  findings.note("holdings", "prices in pence were taken in pounds, as the values are.");
  const pounds = (currency?: string): string | undefined => (currency === "£" ? "GBP" : currency);
  return {
    positions: positions.map((position) =>
      converted.has(position)
        ? { ...position, price: (position.price ?? 0) / 100, currency: "GBP" }
        : { ...position, currency: pounds(position.currency) },
    ),
    // A line of cash has no price, so its amount is a value too.
    cash: cash.map((line) => ({ ...line, currency: isPence(line.currency ?? "") ? "GBP" : pounds(line.currency) })),
  };
}

/** Codes, rates of exchange, or a second value that is not the same multiple of the first in every row. */
function checkOneCurrency(grid: Grid, { positions, cash }: Statement, findings: Findings): void {
  const [first, ...coded] = positions.filter(({ currency }) => currency !== undefined);
  const foreign = first && coded.find(({ currency }) => currency !== first.currency);
  if (foreign)
    throw atCell(
      grid,
      foreign,
      undefined,
      `priced in ${quoted(foreign.currency)}, but an earlier row is in ${quoted(first.currency)}. ${ONE_CURRENCY}${foreign.columns.currency ? "" : ", and name no other in a heading or caption"}.`,
    );
  // A sheet turns £90 into a number, and leaves 60p as text.
  const unmarked = first && isPence(first.currency ?? "") && positions.find(({ currency }) => currency === undefined);
  if (unmarked) throw atCell(grid, first, undefined, `priced in pence, but other rows are not. ${ONE_CURRENCY}.`);
  const abroad = first && cash.find(({ amount, currency }) => amount && currency && currency !== first.currency);
  if (abroad)
    throw atCashLine(
      grid,
      abroad,
      `which is cash in ${quoted(abroad.currency)}. Leave that row out, and give cash in the currency of the prices.`,
    );
  const rated = positions.filter(({ exchangeRate }) => exchangeRate);
  if (rated.some(({ exchangeRate }) => exchangeRate !== rated[0].exchangeRate))
    throw atHeading(
      grid,
      rated[0],
      "exchangeRate",
      `and its rows differ. ${ONE_CURRENCY}, then leave that column out.`,
    );
  if (first && isPence(first.currency ?? ""))
    findings.warn("holdings", "prices are in pence, so the amounts are too. Give cash in pence, or prices in pounds.");

  const valued = positions.filter((position) => position.otherValue && worthOf(position));
  if (!valued.length) return;
  const largest = valued.reduce((a, b) => (Math.abs(worthOf(b)) > Math.abs(worthOf(a)) ? b : a));
  const rate = (largest.otherValue ?? 0) / worthOf(largest);
  const differs = (at: number) => (position: Position) =>
    isOff(position.otherValue ?? 0, at * worthOf(position), ROUNDED_VALUE);
  const odd = valued.find(differs(1));
  if (!odd) return;
  if (valued.some(differs(rate)) || !odd.value)
    throw atCell(
      grid,
      odd,
      "otherValue",
      `but the row is worth ${short(worthOf(odd), 8)}. ${ONE_CURRENCY}, and the whole price of one unit.`,
    );
  findings.warn(
    grid.place(odd.header - 1, columnOf(odd, "otherValue")),
    `a second column of values is ${short(rate, 4)} times the one in use. Give cash in the currency of the prices.`,
  );
}

function atCashLine(grid: Grid, line: CashLine, rest: string): Refusal {
  return grid.refusal(rowOf(line), (line.place.column ?? 1) - 1, rest);
}

/** Cash lines are passed over once `cash` gives their total, so that they count neither twice nor not at all. */
function checkCash(grid: Grid, lines: readonly CashLine[], cash: number, findings: Findings): void {
  const held = lines.filter(({ amount }) => amount);
  const total = sum(held.map(({ amount }) => amount));
  if (held.length && isOff(total, cash, 0)) {
    const amount = `${short(total, 12)}${held.length > 1 ? ", with the other cash rows" : ""}`;
    throw atCashLine(
      grid,
      held[0],
      `which is cash, and is not traded. To count it, give its amount as cash: ${amount}. For any other amount, leave such rows out.`,
    );
  }
  noteLeftOut(grid, "row", lines.map(rowOf), "cash, which is given apart", findings);
}

/** With no column of prices, a price follows from the value and the quantity. */
function priced(grid: Grid, position: Position, findings: Findings): Position {
  const { quantity = 0, value = 0, name } = position;
  if (!quantity && !position.price && value)
    throw atCell(
      grid,
      position,
      undefined,
      "which has a value but no quantity or price. Fill them in; or, if it is cash, leave that row out and give its amount as cash.",
    );
  if (position.price === undefined) {
    if (value / quantity > 0) return { ...position, price: value / quantity };
    throw atCell(grid, position, "value", "and no price follows from it and the quantity. Add a Price column.");
  }
  if (position.price <= 0) throw atCell(grid, position, "price", "but every asset needs a price above 0. Fill it in.");
  if (!value && position.price > 20 && [name, ...position.identifiers].some((label) => BOND.test(String(label))))
    findings.warn(
      grid.place(rowOf(position), columnOf(position, "price")),
      `${String(name).slice(0, 40)} looks like a bond. If its price is per 100 of its quantity, divide the price by 100.`,
    );
  const worth = worthOf(position);
  const product = `Quantity × Price is ${short(worth, 8)}`;
  if (value && Math.abs(value - worth) > STALE_VALUE * Math.abs(value))
    throw atCell(grid, position, "value", `but ${product}. Give the price of one unit, in the currency of cash.`);
  if (value && isOff(value, worth, ROUNDED_VALUE))
    findings.warn(
      grid.place(rowOf(position), columnOf(position, "value")),
      `${String(name).slice(0, 40)} has a value of ${short(value, 8)}, but ${product}, which was used. Check the price's date and currency.`,
    );
  return position;
}

/** Whether the statement gives values alone. Otherwise it must give what trades in units need. */
function isInMoney(positions: readonly Position[]): boolean {
  if (positions.every(({ quantity, price, lot }) => [quantity, price, lot].every((x) => x === undefined))) return true;
  const hasQuantities = positions.some(({ quantity }) => quantity !== undefined);
  if (hasQuantities && positions.every(({ price, value }) => (price ?? value) !== undefined)) return false;
  throw new Refusal(
    say`${mention("holdings")} has no ${hasQuantities ? "Price" : "Quantity"} column. Give Quantity and Price; or Value alone, to trade in any amount.`,
  );
}

/** Any cell of the weights that could be a name, such as the ticker 7203. */
function namesIn(weights: unknown): Label[] {
  return asRows(weights)
    .flatMap((row) => Array.from(row, unwrap))
    .filter((cell): cell is Label => typeof cell === "string" || (Number.isInteger(cell) && Number(cell) > 1));
}

/** A header, and a row per asset: its name, then `Quantity`, `Price` and perhaps `Lot`; or just `Value`. */
export function readHoldings(
  range: unknown,
  { weights, cash }: { weights: unknown; cash: number },
  findings: Findings,
): { assets: Assets; positions: Positions } {
  const statement = inPounds(readStatement(range, namesIn(weights), findings), findings);
  const grid = Grid.read("holdings", range);
  const lines = statement.positions;
  const total = lines.find(({ name }) => TOTAL.is(name));
  if (total)
    throw atCell(grid, total, undefined, "but has its own quantity and price. Rename a holding, or leave a total out.");
  const contract = lines.find(({ multiplier }) => multiplier && multiplier !== 1);
  if (contract)
    throw atHeading(
      grid,
      contract,
      "multiplier",
      "which is not read. Give the whole price of one contract as Price, then leave that column out.",
    );
  const inMoney = isInMoney(lines);
  checkOneCurrency(grid, statement, findings);
  const held = addUpAccounts(inMoney ? lines : lines.map((position) => priced(grid, position, findings)));
  checkCash(grid, statement.cash, cash, findings);
  if (!held.length || held.length > MOST_ASSETS)
    throw new Refusal(
      say`${mention("holdings")} has ${held.length.toLocaleString("en")} assets. Select from 1 to 2,000, below a header.`,
    );
  if (held.length < lines.length) findings.note("holdings", "a security that is in several accounts was added up.");

  const assets = Assets.of("holdings", held.length, { names: held.map(({ name }) => name), lines: held.map(rowOf) });
  const each = (detail: "quantity" | "price" | "value" | "lot"): number[] => held.map((one) => one[detail] ?? 0);
  if (inMoney) return { assets, positions: { values: each("value") } };
  return {
    assets,
    positions: { quantities: each("quantity"), prices: each("price"), lots: each("lot").map((lot) => lot || 1) },
  };
}
