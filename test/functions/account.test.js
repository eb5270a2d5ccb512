import { rebalance } from "../../src";
import { BOOK, NAMES } from "../support/book.js";
import { forDraws, oneOf } from "../support/property.js";
import { cells, outcomeOf, refusal } from "../support/sheet.js";

const RATES = BOOK.Prices.slice(1).map((_, t) => 1.1 + 0.02 * Math.sin(t * t));
const PRICES = BOOK.Prices.map((row, t) => [...row, t ? RATES[t - 1] : "EURUSD"]);
const LAST = PRICES.at(-1).slice(1);
const tableOf = (columns, names = NAMES) => [
  ["Asset", ...Object.keys(columns)],
  ...names.map((name, i) => [name, ...Object.values(columns).map((values) => values[i] ?? "")]),
];
const ACCOUNT = { Quantity: [300, 250, 200, 100], FX: ["", "EURUSD"] };
const columnOf = ([header, ...rows], heading) => rows.map((row) => row[header.indexOf(heading)]);
const said = (level, ...args) => cells("CHECK", ...args).flatMap((row) => (row[0] === level ? [row[1]] : []));

test("the library gives the sheet's orders", () =>
  forDraws(40, (draw) => {
    const each = (make) => NAMES.map((_, i) => make(i));
    const terms = {
      quantity: each(() => draw.whole(0, 900)),
      lot: each(() => oneOf(draw, [1, 5])),
      fx: each(() => oneOf(draw, ["", "", "EURUSD", "1/EURUSD"])),
      multiplier: each((i) => (i === 2 ? oneOf(draw, [0, 2]) : 0)),
      max: each(() => draw.between(0.3, 0.6)),
    };
    const settings = [
      ["cash", "cash", draw.between(0, 9000)],
      ["deposit", "deposit", oneOf(draw, [0, 4000])],
      ["band", "band", oneOf(draw, [0, 0.1, 0.5])],
      ["relative band", "relativeBand", oneOf(draw, [0, 0.9])],
      ["min trade", "minTrade", oneOf(draw, [0, 900])],
      ["trading", "trading", oneOf(draw, ["both", "buy only"])],
      ["frequency", "frequency", oneOf(draw, ["all", "monthly"])],
      ["to", "to", PRICES.at(-draw.whole(1, 20))[0]],
    ];
    const { quantity: Quantity, lot: Lot, fx: FX, multiplier: Multiplier, max: Max } = terms;
    const sheet = cells(
      "REBALANCE",
      PRICES,
      tableOf({ Quantity, Lot, FX, Multiplier, Max }),
      settings.map(([name, , value]) => [name, value]),
    );
    const rows = BOOK.Prices.slice(1);
    const { holdings, shares } = rebalance(
      { prices: rows.map((row) => row.slice(1)), dates: rows.map(([date]) => date), series: { EURUSD: RATES } },
      { ...terms, ...Object.fromEntries(settings.map(([, key, value]) => [key, value])) },
    );
    holdings.forEach(({ units, price, target }, i) => {
      expect(columnOf(sheet, "Trade")[i]).toBe(units);
      expect(columnOf(sheet, "Price")[i]).toBeCloseTo(price, 9);
      expect(columnOf(sheet, "Target")[i]).toBeCloseTo(target, 9);
      expect(columnOf(sheet, "Risk share")[i]).toBeCloseTo(shares[i], 9);
    });
  }));

test("a new row of prices moves the holdings' prices and values", () => {
  const next = [PRICES.at(-1)[0] + 7, ...LAST.map((price) => 1.01 * price)];
  const [before, after] = [PRICES, [...PRICES, next]].map((data) => cells("REBALANCE", data, tableOf(ACCOUNT)));
  const growth = NAMES.map((_, i) => columnOf(after, "Value")[i] / columnOf(before, "Value")[i]);
  expect(growth.map((value) => value.toFixed(6))).toEqual(["1.010000", "1.020100", "1.010000", "1.010000"]);
});

test("the order of the assets' rows changes no order", () => {
  const [header, ...rows] = tableOf(ACCOUNT);
  const tradesIn = (assets) => {
    const orders = cells("REBALANCE", PRICES, assets, [["cash", 500]]);
    return Object.fromEntries(orders.map((row) => [row[0], row[7]]));
  };
  expect(tradesIn([header, ...rows.toReversed()])).toEqual(tradesIn([header, ...rows]));
});

test("a holding whose prices have stopped is warned of", () => {
  const stopped = PRICES.map((row, t) => (t > PRICES.length - 4 ? row.with(4, "") : row));
  expect(said("warning", stopped, tableOf(ACCOUNT)).join()).toMatch(/Gold is priced at .*Add its latest price/);
});

test("a holding that is not in the data needs a budget of 0 and a price, and is then sold", () => {
  const assets = (columns) => tableOf({ Quantity: [...ACCOUNT.Quantity, 7], ...columns }, [...NAMES, "Old fund"]);
  const Budget = [1, 1, 1, 1, 0];
  const orders = cells("REBALANCE", BOOK.Prices, assets({ Budget, Price: ["", "", "", "", 31] }));
  expect(orders[5].slice(7, 9)).toEqual([-7, -217]);
  expect(new Set(columnOf(orders, "Risk share"))).toEqual(new Set([""]));
  expect(refusal("REBALANCE", BOOK.Prices, assets({ Budget }))).toMatch(/^#VALUE!.*Old fund/);
});

test.each([
  ["EURUDS", 'data has no column "EURUDS"'],
  ["Gold", "Gold is an asset too"],
])("an FX of %s is refused", (quote, words) => {
  expect(refusal("REBALANCE", PRICES, tableOf({ ...ACCOUNT, FX: ["", quote] }))).toContain(words);
});

test("returns cannot price a quantity", () => {
  expect(refusal("REBALANCE", BOOK.Returns, tableOf({ Quantity: ACCOUNT.Quantity }))).toContain("Give it a Price");
});

test("the holdings are the weights that a limit on turnover measures from", () => {
  const limited = (columns) =>
    columnOf(cells("PORTFOLIO", BOOK.Prices, tableOf(columns), [["max turnover", 0.1]]), "Weight");
  const Current = ACCOUNT.Quantity.map((quantity, i) => quantity * LAST[i]);
  limited({ Quantity: ACCOUNT.Quantity }).forEach((weight, i) =>
    expect(weight).toBeCloseTo(limited({ Current })[i], 9),
  );
});

test.each([
  ["fixed", () => 0.2723],
  ["pegged", (t) => 0.134 + (t % 3 ? 0 : 1e-5 * Math.sin(t))],
])("a %s currency raises no warning", (_, rateAt) => {
  const data = BOOK.Prices.map((row, t) => [...row, t ? rateAt(t) : "EURUSD"]);
  expect(said("warning", data, tableOf(ACCOUNT))).toEqual([]);
});

test("a cap that is meant to bind hard can be accepted", () => {
  const capped = tableOf({ Max: [0.05, 1, 1, 1] });
  expect(said("warning", BOOK.Prices, capped).join()).toContain("they leave US");
  expect(said("warning", BOOK.Prices, capped, [["accept", "US is meant to be limited"]])).toEqual([]);
});

describe("accept", () => {
  const halved = BOOK.Prices.map((row, t) => (t > 60 ? row.with(4, row[4] / 2) : row));
  const warnings = (...texts) =>
    said("warning", halved, null, [["method", ""], ...texts.map((text) => ["accept", text])]);
  const [date] = /\d{4}-\d\d-\d\d/.exec(warnings()[0]);

  test("makes a note of the warning that it names", () => {
    expect(warnings()).toHaveLength(1);
    expect(warnings(`Gold ${date}, checked by Risk`)).toEqual([]);
    expect(said("note", halved, null, [["accept", `Gold ${date}`]]).join()).toContain("checked and accepted");
  });

  test.each([`Bonds ${date}`, "Gold 2019-01-01", "Gold"])("%s leaves it a warning", (text) => {
    expect(warnings(text)).toEqual(warnings());
  });
});

test("a mistyped asset is refused at its own row", () => {
  const { error } = outcomeOf("REBALANCE", PRICES, tableOf(ACCOUNT, NAMES.with(2, "Bnods")));
  expect(error.place).toMatchObject({ argument: "assets", row: 4 });
});

test("REBALANCE and CHECK give the same warning of a cap that the holdings pass and the orders mend", () => {
  const model = [BOOK.Prices, tableOf({ Quantity: [900, 10, 10, 10], Max: [0.9, 1, 1, 1] })];
  const warned = outcomeOf("REBALANCE", ...model).findings.filter(({ level }) => level === "warning");
  expect(warned.map(({ message }) => message)).toEqual([
    expect.stringContaining("the weights held break max 90% for US"),
  ]);
  expect(said("warning", ...model)).toEqual([expect.stringContaining(warned[0].message)]);
});
