// A setting or a column that is declared, and that no mathematics takes up, would be accepted and ignored.
import { COLUMNS } from "../../functions/model/columns";
import { SETTINGS } from "../../functions/model/settings";
import { portfolio } from "../../src";
import { BOOK, NAMES, WEEKLY } from "../support/book.js";
import { outcomeOf } from "../support/sheet.js";

const ASSETS = { Budget: [1, 2, 3, 4], Max: [0.3, 0.3, 0.3, 0.3], Current: [3, 3, 2, 2] };
const assetsWith = (columns) => [
  ["Asset", ...Object.keys(columns)],
  ...NAMES.map((name, i) => [name, ...Object.values(columns).map((values) => values[i])]),
];

const RETURNS = [0.07, 0.03, 0.05, 0.04];
const ACCOUNT = { Budget: ASSETS.Budget, Quantity: [300, 300, 200, 200] };
/** The prices, with an exchange rate beside them. */
const PRICES = BOOK.Prices.map((row, t) => [...row, t ? 1.1 + 0.02 * Math.sin(t * t) : "EURUSD"]);

const RATED = BOOK.Returns.map((row, t) => [...row, t ? 0.03 : "Bill"]);

/** Each brings out settings that act only beside others. */
const MODELS = [
  ["PORTFOLIO", {}],
  ["PORTFOLIO", { measure: "cvar" }],
  ["PORTFOLIO", { estimator: "ewma", "half-life": 10 }],
  ["PORTFOLIO", { estimator: "newey-west" }],
  ["PORTFOLIO", { "target volatility": 0.3 }],
  ["PORTFOLIO", { solver: "paper" }, { Budget: ASSETS.Budget }],
  ["PORTFOLIO", {}, { Side: ["trend", "trend", "trend", "trend"] }],
  ["COMPARE", {}],
  ["OUTLOOK", {}, { ...ASSETS, Return: RETURNS }],
  ["OUTLOOK", {}, { ...ASSETS, Return: RETURNS }, BOOK.Returns, "implied"],
  ["BANDS", { draws: 10 }],
  ["WALKFORWARD", { window: 100, "target volatility": 0.3 }],
  [
    "WALKFORWARD",
    { window: 100, "target volatility": 0.3, "cash rate": "Bill", "rate units": "percent" },
    ASSETS,
    RATED,
  ],
  ["REBALANCE", { cash: 1000 }, ACCOUNT, PRICES],
  ["REBALANCE", {}, { Budget: ASSETS.Budget, Value: ACCOUNT.Quantity }, PRICES],
];

function answersWith(settings, columns) {
  return MODELS.map(([name, own, assets = ASSETS, data = BOOK.Returns, ...show]) => {
    const rows = Object.entries({ method: "", ...own, ...settings });
    return outcomeOf(name, data, assetsWith({ ...assets, ...columns }), rows, null, ...show).value;
  });
}

const PLAIN = answersWith();
const changesSome = (answers) =>
  answers.some((value, k) => value && JSON.stringify(value) !== JSON.stringify(PLAIN[k]));
const MIDDLE_DATE = BOOK.Returns[60][0];

test("the models have answers", () => expect(PLAIN).not.toContain(undefined));

/** One says what the numbers are, so any other value is refused. The other changes only what is said of an answer. */
const OF_THE_SHEET = ["data", "accept"];

test.each(Object.values(SETTINGS).filter(({ name }) => !OF_THE_SHEET.includes(name)))(
  "$name changes an answer",
  (setting) => {
    const { name, value, examples = [] } = setting;
    const values = [...examples, ...(value.choices ?? []), ...(value.shown === "date" ? [MIDDLE_DATE] : [])];
    expect(values.some((one) => changesSome(answersWith({ [name]: one })))).toBe(true);
  },
);

test.each(Object.values(COLUMNS))("the column $heading changes an answer", ({ heading, holds, blank }) => {
  const values = {
    bounds: [0.29, 0.26, 0.27, blank ? 1 : 0.1],
    series: ["", "EURUSD", "", ""],
    returns: [0.06, 0.04, 0.05, 0.03],
    smoothing: ["", 0.5, "auto", ""],
    sides: ["", "short", "", ""],
  }[holds] ?? [4, 1, 1, 2];
  expect(changesSome(answersWith({}, { [heading]: values }))).toBe(true);
});

test.each(Object.keys({ ...SETTINGS, ...COLUMNS }).filter((key) => !OF_THE_SHEET.includes(key)))(
  "the library knows %s",
  (key) => {
    expect(() => portfolio({ cov: WEEKLY }, { [`${key[0]}_${key.slice(1)}`]: 1 })).toThrow(key);
  },
);
