// Synthetic sheets in layouts that were met in the field, each beside the innocent tables that resemble it.
import { evaluate } from "../../functions/evaluate";
import { expectCells } from "../support/cases";
import { bars, FUNDS, monthEnd, syntheticPrices, syntheticReturns, table, workday } from "../support/history.js";
import { list } from "../support/random.js";
import { cells, refusal, transpose } from "../support/sheet.js";

const [PRICES, RETURNS] = [syntheticPrices(40), syntheticReturns(40)];
const CLOSES = PRICES.map(([close]) => close);
const BARS = bars(CLOSES);
const model = (data, assets = null) => cells("PORTFOLIO", data, assets);
const numbers = (spill) => spill.slice(1).map((row) => row.slice(1));
const expectSame = (actual, expected) => expectCells(actual, expected, 1e-9);
const rounded = (value) => Number(value.toFixed(2));

describe.each([null, "", 0])("with blanks as %j", (_) => {
  const change = (t) => (t ? rounded(CLOSES[t] - CLOSES[t - 1]) : _);
  const percent = (t) => (t ? rounded(100 * (CLOSES[t] / CLOSES[t - 1] - 1)) : _);
  const middle = (t) => (BARS[t].high + BARS[t].low) / 2;
  const [open, high, low, volume] = ["open", "high", "low", "volume"].map((field) => (t) => BARS[t][field]);
  const beside = (names, fields) =>
    table(
      CLOSES.map((close, t) => [close, ...fields.map((field) => field(t))]),
      names,
    );

  test.each([
    [
      ["Close", "Change", "% Change"],
      [change, percent],
    ],
    [
      ["Alder", "Muutos", "Muutos %"],
      [change, percent],
    ],
    [["Close", "Return"], [percent]],
    [["Price", "Market cap"], [(t) => CLOSES[t] * (1e7 + 1e3 * t)]],
    [
      ["Close", "Markkina-arvo", "Vaihto"],
      [(t) => CLOSES[t] * 3e8, volume],
    ],
    [["Close", "WAP"], [middle]],
    [
      ["Close", "Open", "High", "Low", "Keskihinta"],
      [open, high, low, middle],
    ],
    [
      ["ALD Close", "ALD Open", "ALD High", "ALD Low", "ALD Médio"],
      [open, high, low, middle],
    ],
    [
      ["收盘", "高", "低"],
      [high, low],
    ],
  ])("takes only the close of %j, oldest or newest first", (names, fields) => {
    const [header, ...rows] = beside(names, fields);
    const alone = numbers(cells("RETURNS", beside(["Alder"], [])));
    for (const body of [rows, [...rows].reverse()]) expectSame(numbers(cells("RETURNS", [header, ...body])), alone);
  });

  test.each([[["Close", "Average", "Market cap"]], [["高盛", "低波动", "Climate Change"]]])(
    "keeps the assets %j",
    (names) => expectSame(numbers(model(table(PRICES, names))), numbers(model(table(PRICES)))),
  );

  test("keeps an index called Mid that moves with one called Value", () => {
    const rows = PRICES.map(([close, other]) => [close, 1.2 * close * (other / PRICES[0][1]) ** 0.1]);
    expectSame(numbers(model(table(rows, ["Value", "Mid"]))), numbers(model(table(rows, ["A", "B"]))));
  });

  test("takes the changes as returns where assets lists them", () => {
    const ratio = (i, t) => (t ? PRICES[t][i] / PRICES[t - 1][i] - 1 : _);
    const rows = PRICES.map(([a, b], t) => [a, ratio(0, t), b, ratio(1, t)]);
    const data = table(rows, ["A Close", "A % Change", "B Close", "B % Change"]).filter((row, r) => r !== 1);
    expectSame(
      model(data, [["Asset"], ["A % Change"], ["B % Change"]]),
      model(data.map((row) => [row[0], row[2], row[4]])),
    );
  });

  test("takes the change in percent where returns are wanted", () => {
    const data = beside(["Close", "Change", "% Change"], [change, percent]).filter((row, r) => r !== 1);
    expectSame(
      cells("COV", data),
      cells(
        "COV",
        data.map((row) => [row[0], row[3]]),
      ),
    );
  });

  test("asks for the close beside a high, a low and an average", () => {
    const data = table(
      list(40, (t) => [high(t), low(t), middle(t)]),
      ["High", "Low", "Keskihinta"],
    );
    expect(refusal("PORTFOLIO", data)).toMatch(/not its close/);
  });

  const extract = (header, row) => [
    ["PERMNO", "date", "TICKER", ...header],
    ...FUNDS.flatMap((name, i) => list(40, (t) => [10107 + 911 * i, workday(t), name, ...row(t, i)])),
  ];

  test("CRSP: prefers RET, and takes its letters as missing", () => {
    const data = extract(["PRC", "SHROUT", "RET"], (t, i) => [
      PRICES[t][i],
      5000 + (t >> 4),
      t ? RETURNS[t][i] : "CBC"[i],
    ]);
    expectSame(model(data), model(table(RETURNS.slice(1))));
    expectSame(model(extract(["SHROUT", "RET"], (t, i) => [5000 + (t >> 4), RETURNS[t][i]])), model(table(RETURNS)));
  });

  test("CRSP: takes PRC in size, but no other price", () => {
    const signed = (t, i) => [t % 7 === 3 ? -PRICES[t][i] : PRICES[t][i]];
    expectSame(model(extract(["PRC"], signed)), model(table(PRICES)));
    expect(refusal("RETURNS", extract(["Close"], signed))).toMatch(/#VALUE!/);
  });

  test("takes the names above a vendor's facts, but not a group's above the names", () => {
    const [, ...rows] = table(PRICES);
    const facts = ["Yksikkö", "Lähde", "Tiheys", "Alue", "Päivitetty"].map((label) => [
      label,
      ...FUNDS.map((_, i) => `${label} ${"xyz"[i]}`),
    ]);
    expectSame(model([[_, ...FUNDS], ...facts, ...rows]), model(table(PRICES)));
    expectSame(model([["Date", ...FUNDS], ["Currency", "EUR", "USD", "CHF"], ...rows]), model(table(PRICES)));
    expectSame(model([[_, "Shares", "Bonds", "Gold"], ["Päivä", ...FUNDS], ...rows]), model(table(PRICES)));
  });

  test("leaves out workings below the dates, but no periods that lost theirs", () => {
    const history = table(RETURNS.slice(0, 12), FUNDS, monthEnd);
    const matrix = [[_, _, _, _], [_, ...FUNDS], ...FUNDS.map((name, i) => [name, ...RETURNS[20 + i]])];
    expectSame(model([...history, ...list(6, () => matrix).flat()]), model(history));
    expect(
      refusal("PORTFOLIO", [...history, [_, _, _, _], ...RETURNS.slice(12, 22).map((row) => [_, ...row])]),
    ).toMatch(/date/);
  });

  test("passes over units and a second header in assets, but not a misspelt asset", () => {
    const [header, ...rows] = [["Asset", "Budget", "Max"], ...FUNDS.map((name, i) => [name, [0.5, 0.3, 0.2][i], 0.5])];
    const plain = model(table(RETURNS), [header, ...rows]);
    for (const top of [
      [header, [_, "%", "%"]],
      [header, ["Unit", "of risk", "of money"]],
      [[_, "Policy", _], header],
    ])
      expectSame(model(table(RETURNS), [...top, ...rows]), plain);
    expect(refusal("PORTFOLIO", table(RETURNS), [header, ["Adler", 0.5, "none"], ...rows.slice(1)])).toMatch(/Adler/);
    expect(refusal("PORTFOLIO", table(RETURNS), [["Asset", "Budget", _], [_, _, "Max"], ...rows])).toMatch(
      /another row/,
    );
  });

  test("refuses a grid of days by months, either way round", () => {
    const grid = [
      ["Day", ..."Jan Feb Mar Apr May Jun Jul".split(" ")],
      ...list(31, (d) => [d + 1, ...list(7, (m) => ((d + m) % 7 ? CLOSES[d + m] : _))]),
    ];
    for (const data of [grid, transpose(grid)]) expect(refusal("PORTFOLIO", data)).toMatch(/months of one series/);
  });
});

describe("a row per asset", () => {
  const NAMES = ["Shares", "Bonds", "Credit", "Property", "Gold", "Cash", "Timber"];
  const FACTS = [
    [7, 16],
    [3, 5],
    [4, 7],
    [6, 13],
    [3.5, 17],
    [2, 0.5],
    [5, 11],
  ];
  const facts = (headings) => [["", ...headings], ...FACTS.map((row, i) => [NAMES[i], ...row])];

  test.each([[["Expected return", "Volatility"]], [["Rendite", "Risiko"]], [["Tuotto", "σ"]]])(
    "under %j needs correlations",
    (headings) => {
      for (const name of ["PORTFOLIO", "COV"]) expect(refusal(name, facts(headings))).toMatch(/correlations/);
    },
  );

  test("under unknown headings is warned of", () => {
    const { findings } = evaluate({ name: "RISKBUDGET.COV", args: [facts(["Tuotto", "Hajonta"])] });
    expect(findings).toContainEqual(
      expect.objectContaining({ level: "warning", message: expect.stringMatching(/correlations/) }),
    );
  });

  test("is not seen in scenarios of a volatility fund", () => {
    const scenarios = [
      ["", "Equity return", "Bond return", "Volatility"],
      ...NAMES.map((name, t) => [name, ...RETURNS[t]]),
    ];
    expectSame(numbers(model(scenarios)), numbers(model(table(RETURNS.slice(0, 7)))));
  });
});

test.each([(t) => 2010 + t, (t) => `FY${10 + t}`, (t) => `Year ${t + 1}`])(
  "a short history under %s is no matrix",
  (label) => {
    const rows = RETURNS.slice(0, 5);
    expectSame(model([["", ...FUNDS], ...rows.map((row, t) => [label(t), ...row])]), model(table(rows)));
  },
);

test("one number in the header leaves it a header", () => {
  const data = table(
    RETURNS.map((row) => [...row, row[0] - row[1]]),
    [...FUNDS, -0.25],
  );
  expectSame(model(data, [["Asset"], ...FUNDS.map((name) => [name])]), model(table(RETURNS)));
});

describe.each([(month, year) => `${month}/1/${year}`, (month, year) => `01/${month}/20${year}`])(
  "dates such as %s",
  (write) => {
    const firsts = (count, step) =>
      table(PRICES.slice(0, count), FUNDS, (t) => write(((t * step) % 12) + 1, 16 + Math.floor((t * step) / 12)));

    test.each([1, 3])("are the first of the month, every %d months", (step) =>
      expectSame(numbers(cells("RETURNS", firsts(20, step))), numbers(cells("RETURNS", table(PRICES.slice(0, 20))))),
    );
    test("could be days, within one year", () =>
      expect(refusal("RETURNS", firsts(12, 1))).toMatch(/day or the month first/));
  },
);

test("a cell may be as long as Excel allows, and no longer", () => {
  const withFooter = (length) => [...table(RETURNS), ["a".repeat(length), null, null, null]];
  expectSame(model(withFooter(32_767)), model(table(RETURNS)));
  expect(refusal("PORTFOLIO", withFooter(32_768))).toMatch(/row 42, column 1 .* longer than Excel allows/);
});
