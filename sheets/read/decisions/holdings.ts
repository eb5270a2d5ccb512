import type { Positions } from "../../../src/decisions";
import { short } from "../../../src/input";
import { indicesWhere, type Vector, vectorOf } from "../../../src/linalg/vector";
import { Assets } from "../assets/assets";
import { lastIsSum } from "../assets/list";
import { indexNames } from "../assets/names";
import { Grid, type Label } from "../cells/grid";
import { Phrases, TICKER, TOTAL } from "../cells/words";
import { Refusal } from "../errors";
import type { Findings } from "../findings";
import { labelAt } from "../groups";
import { noteLeftOut } from "../leftOut";
import { MOST_CAPTIONS } from "../outline/captions";
import { MOST_ASSETS } from "../size";
import { mention, say } from "../wording";

const HEADINGS = {
  Quantity: new Phrases("quantity, quantities, qty, shares, units"),
  Price: new Phrases("price, prices, last price, share price, unit price, market price, current price"),
  Lot: new Phrases("lot, lot size, round lot, board lot"),
  Value: new Phrases("value, values, market value, mkt value, mkt val, current value, total value, position value"),
};
const CASH = new Phrases("cash");
/** Headings of columns that change what a trade is, so that they cannot be passed over. */
const SIZING = new Phrases("lot, lots, multiplier, mult, contract size");
const NAME = new Phrases("name, holding, holdings");
const CURRENCY = new Phrases("currency, ccy, crncy, fx, fx rate, exchange rate");
const SHORT = new Phrases("short");
const SIDE = new Phrases("side, direction, position, long short, l s");
/** A value may be a few days older than its price. Further off, it has another currency, or the price is per 100. */
const STALE_VALUE = 0.05;

type Columns = Partial<Record<keyof typeof HEADINGS, number>>;

interface Statement {
  grid: Grid;
  rows: number[];
  assets: Assets;
}

/** Also "Qty (Quantity)" and "Value (USD)", but not "Value (000s)". */
function isHeading(label: Label, phrases: Phrases): boolean {
  const [, main, aside] = /^([^(]*)\(([^)]*)\)\s*$/.exec(String(label)) ?? [];
  if (main === undefined) return phrases.is(label);
  return phrases.is(main) && (phrases.is(aside) || /^([A-Z]{3}|\p{Sc})$/u.test(aside));
}

function columnsUnder(grid: Grid, header: number): Columns {
  const columns: Record<string, number> = {};
  for (const [heading, phrases] of Object.entries(HEADINGS)) {
    const [first, second] = grid.filledIn(header).filter((c) => isHeading(grid.label(header, c), phrases));
    if (second !== undefined) throw grid.refusal(header, second, `a second ${heading} column. Leave one out.`);
    if (first !== undefined) columns[heading] = first;
  }
  return columns;
}

/** Of the columns that are not read as numbers: one headed as names, else one of text, else a first one of tickers. */
function namesColumn(grid: Grid, header: number, spare: readonly number[]): number | undefined {
  const holds = (c: number, test: "isText" | "isName"): boolean =>
    grid.filledDown(c, header + 1).every((r) => grid[test](r, c));
  return (
    spare.find((c) => TICKER.is(grid.label(header, c))) ??
    spare.find((c) => NAME.is(grid.label(header, c))) ??
    spare.find((c) => holds(c, "isText")) ??
    spare.find((c) => c <= grid.filledIn(header)[0] && holds(c, "isName"))
  );
}

function assetRows(
  grid: Grid,
  header: number,
  nameColumn: number,
  { Quantity, Price, Value }: Columns,
  findings: Findings,
): [rows: number[], names: Label[]] {
  const filled = indicesWhere(grid.rows, (r) => r > header && grid.rowHasValue(r));
  const opening = (r: number): Label => grid.label(r, grid.filledIn(r)[0]);
  // "Total Return" can be a fund, so a label that says more than "Total" needs the values to agree.
  const endsInSum = Value !== undefined && filled.length > 2 && lastIsSum(filled.map((r) => grid.number(r, Value)));
  const labelled = filled.filter(
    (r) => TOTAL.is(opening(r)) || (endsInSum && r === filled.at(-1) && TOTAL.isIn(opening(r))),
  );
  // A company can be called Total. Its row has a price, and a quantity that is not the sum of the others.
  const isPosition = (r: number): boolean => {
    if (Quantity === undefined || Price === undefined) return false;
    const quantities = [...filled.filter((row) => !labelled.includes(row)), r].map(
      (row) => grid.number(row, Quantity) || 0,
    );
    return grid.number(r, Price) > 0 && quantities.at(-1) !== 0 && !lastIsSum(quantities);
  };
  const totals = labelled.filter((r) => !isPosition(r));
  noteLeftOut(grid, "row", totals, "a total", findings);
  const rows = filled.filter((r) => !totals.includes(r));
  if (!rows.length || rows.length > MOST_ASSETS)
    throw new Refusal(
      say`${mention("holdings")} has ${rows.length.toLocaleString("en")} assets. Select from 1 to 2,000, below a header.`,
    );
  const names = rows.map((r) => {
    const name = labelAt(grid, r, nameColumn);
    if (name === undefined)
      throw grid.refusal(r, nameColumn, "where an asset's name should be. Fill it in, or leave a total out.");
    if (CASH.is(name))
      throw grid.refusal(r, nameColumn, "which is not traded. Leave that row out, and give its amount as cash.");
    if (TOTAL.is(name))
      throw grid.refusal(r, nameColumn, "but has its own quantity and price. Rename a holding, or leave a total out.");
    return name;
  });
  indexNames(mention("holdings"), names);
  return [rows, names];
}

function positionsIn({ grid, rows, assets }: Statement, { Quantity, Price, Lot, Value }: Columns): Positions {
  const name = (i: number): string => String(assets.label(i));
  const numbers = (c: number): Vector => vectorOf(rows.length, (i) => grid.requireNumber(rows[i], c, () => name(i)));
  if (Value !== undefined && [Quantity, Price, Lot].every((c) => c === undefined)) return { values: numbers(Value) };
  if (Quantity === undefined || Price === undefined) {
    throw new Refusal(
      say`${mention("holdings")} has no ${Quantity === undefined ? "Quantity" : "Price"} column. Give Quantity and Price; or Value alone, to trade in any amount.`,
    );
  }
  const [quantities, prices] = [numbers(Quantity), numbers(Price)];
  const unpriced = prices.findIndex((price) => price <= 0);
  if (unpriced >= 0)
    throw grid.refusal(rows[unpriced], Price, "but every asset needs a price above 0. Fill it in.", name(unpriced));
  if (Value !== undefined) {
    numbers(Value).forEach((value, i) => {
      const worth = quantities[i] * prices[i];
      if (value === 0 || Math.abs(value - worth) <= STALE_VALUE * Math.abs(value)) return;
      const advice = `but Quantity × Price is ${short(worth, 8)}. Give the price of one unit, in the currency of cash.`;
      throw grid.refusal(rows[i], Value, advice, name(i));
    });
  }
  return { quantities, prices, lots: Lot === undefined ? undefined : numbers(Lot).map((lot) => lot || 1) };
}

/** A column that is not read may still show that prices cannot be added up, or that a quantity lacks its sign. */
function refuseContradiction({ grid, rows }: Statement, header: number, c: number, positions: Positions): void {
  const heading = grid.label(header, c);
  const entries = new Set(rows.filter((r) => !grid.isEmpty(r, c)).map((r) => String(grid.label(r, c)).trim()));
  if (CURRENCY.is(heading) && entries.size > 1)
    throw grid.refusal(
      header,
      c,
      "and its rows differ. Give every amount in one currency, then leave that column out.",
    );
  const held = "values" in positions ? positions.values : positions.quantities;
  const unsigned = rows.find((r, i) => held[i] > 0 && SIDE.is(heading) && SHORT.is(grid.label(r, c)));
  if (unsigned !== undefined)
    throw grid.refusal(unsigned, c, "but the position is above 0. Give a short position a minus sign.");
}

/** A header, and a row per asset: its name, then `Quantity`, `Price` and perhaps `Lot`; or just `Value`. */
export function readHoldings(range: unknown, findings: Findings): { assets: Assets; positions: Positions } {
  const grid = Grid.read("holdings", range, findings);
  const headed = indicesWhere(Math.min(grid.rows, MOST_CAPTIONS), (r) => Object.keys(columnsUnder(grid, r)).length > 0);
  // A title may give the account's "Market value", with its number.
  const header = headed.find((r) => grid.filledIn(r).every((c) => grid.isText(r, c))) ?? headed.at(0);
  if (header === undefined)
    throw new Refusal(
      say`${mention("holdings")} has no header. Head its columns Asset, Quantity and Price; or Asset and Value.`,
    );
  const columns = columnsUnder(grid, header);
  const spare = indicesWhere(
    grid.columns,
    (c) => !Object.values(columns).includes(c) && grid.columnHasValue(c, header + 1),
  );
  const nameColumn = namesColumn(grid, header, spare);
  if (nameColumn === undefined)
    throw new Refusal(say`${mention("holdings")} has no names. Select the column of asset names too.`);

  const unused = spare.filter((c) => c !== nameColumn);
  const sizing = unused.find((c) => SIZING.isIn(grid.label(header, c)));
  if (sizing !== undefined)
    throw grid.refusal(
      header,
      sizing,
      "which is not read. Head the units in a lot Lot, and give the whole price of one unit as Price.",
    );
  noteLeftOut(grid, "column", unused, "not needed for trades", findings);
  noteLeftOut(
    grid,
    "row",
    indicesWhere(header, (r) => grid.rowHasValue(r)),
    "a title",
    findings,
  );

  const [rows, names] = assetRows(grid, header, nameColumn, columns, findings);
  const assets = Assets.of("holdings", rows.length, { names, lines: rows });
  const table = { grid, rows, assets };
  const positions = positionsIn(table, columns);
  for (const c of unused) refuseContradiction(table, header, c, positions);
  return { assets, positions };
}
