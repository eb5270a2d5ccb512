import { evaluate } from "../../functions/evaluate";
import { STUDIES } from "../../taskpane/portfolio/studies";
import { callAt } from "../../taskpane/subject/calls";
import { modelsAmong } from "../../taskpane/upkeep/models";
import { upkeepOf } from "../../taskpane/upkeep/upkeep";
import { built } from "../support/builtSheet.js";
import { reportOf } from "../support/reporting.js";
import { bookOf, download, HOME, priceOf, weeks } from "../support/upkeep.js";

const NAMES = ["Oak", "Elm", "Ash"];
const MODEL = "R.PORTFOLIO(D!$A$1:$D$41, $F$1:$H$4, $N$2:$O$3, $J$1:$L$2)";
const column = (name, count = 40) => [[name], ...weeks([name], 0, count).map(([, price]) => [price])];

/** Tables side by side with no spare rows, the walk's own window and a glossary, as the first release laid them out. */
const strip = (more = {}) =>
  bookOf({
    "D!A1": download(NAMES, 40),
    [HOME]: `=${MODEL}`,
    "M!F1": [["Asset", "Budget", "Max"], ...NAMES.map((name, k) => [name, [0.5, 0.3, 0.1][k], 1])],
    "M!J1": [
      ["Group or asset", "Is", "Weight"],
      ["Oak", "<=", 0.9],
    ],
    "M!N1": [
      ["Setting", "Value", "What it does"],
      ["window", "", " How many of the latest rows are used."],
      ["measure", "volatility", " What counts as risk."],
      ["window", 20, " The walk's own."],
      [],
      ["Measure", "What it is"],
    ],
    "M!R1": [["Asset", "Quantity", "Price", "Lot"], ...NAMES.map((name) => [name, 100, priceOf(name, 39), 1])],
    "M!W1": `=R.TRADES(${MODEL}, $R$1:$U$4, $R$20)`,
    "M!AC1": "=R.WALKFORWARD(D!$A$1:$D$41, $F$1:$H$4, $N$3:$O$4, $J$1:$L$2)",
    ...more,
  });

describe("new rows of prices", () => {
  test("are warned of, taken in by every formula, and bring the holdings' prices with them", async () => {
    const { workbook, warnings, mend, formula, call } = strip({
      "Other!A1": '=IF(COUNTA(OFFSET(d!A1:D41,41,0)),"D!A1:D41","")&ROWS(A1:D41)',
    });
    expect(await warnings()).toEqual([]);
    workbook.put("D!A42", weeks(NAMES, 40, 4));
    const before = workbook.contents();
    for (const home of [HOME, "M!W1", "M!AC1"])
      expect(await warnings(home)).toEqual(["data: 4 rows just below A1:D41 are not read."]);

    const { undo } = await mend();
    for (const home of [HOME, "M!W1", "M!AC1"]) expect(formula(home)).toContain("(D!$A$1:$D$545, ");
    expect(formula("Other!A1")).toBe('=IF(COUNTA(OFFSET(d!A1:D545,41,0)),"D!A1:D41","")&ROWS(A1:D41)');
    expect(workbook.values("M!T2:T4").flat()).toEqual(NAMES.map((name) => priceOf(name, 43)));
    const args = [download(NAMES, 44), workbook.values("M!F1:H4")];
    expect((await call()).outcome.value).toEqual(evaluate({ name: "RISKBUDGET.PORTFOLIO", args }).value);
    expect(await warnings()).toEqual([]);
    await undo();
    expect(workbook.contents()).toEqual(before);
  });

  test("fall in the spare rows a month later, when only the holdings' prices are behind, even if sorted", async () => {
    const { workbook, warnings, mend } = strip({ "D!A42": weeks(NAMES, 40, 4) });
    await mend();
    workbook.put("D!A46", weeks(NAMES, 44, 5));
    workbook.put("M!R2", workbook.values("M!R2:U4").reverse());
    expect(await warnings()).toEqual([expect.stringMatching(/^holdings: the trades use 3 prices other than/)]);
    const { undo } = await mend();
    expect(workbook.values("M!T2:T4").flat()).toEqual(["Ash", "Elm", "Oak"].map((name) => priceOf(name, 48)));
    workbook.put("M!R2", workbook.values("M!R2:U4").reverse());
    await expect(undo()).rejects.toThrow("nothing was changed");
  });

  test("are on the report's page", async () => {
    const { workbook, call, reader } = strip({ "D!A42": weeks(NAMES, 40, 1) });
    const subject = { cell: await workbook.readCell(HOME), call: await call(), wrapped: false };
    const { cells } = await reportOf(
      { subject, reader },
      STUDIES.flatMap(({ report }) => report?.name ?? []),
    );
    expect(cells.join("\n")).toContain("1 row just below A1:D41 is not read");
  });

  test("are taken in all or not at all", async () => {
    const { workbook, mend } = strip({ "D!A42": weeks(NAMES, 40, 4) });
    const before = workbook.contents();
    workbook.locked.add("M!T3");
    await expect(mend()).rejects.toThrow("protected");
    expect(workbook.contents()).toEqual(before);
  });

  test("get spare rows only up to a note, and none where the analyst's own sum reads the last row", async () => {
    const noted = strip({ "D!A42": weeks(NAMES, 40, 4), "D!A50": [["Source: synthetic"]] });
    await noted.mend();
    expect(noted.formula()).toContain("$D$48,");
    const summed = strip({ "D!A42": weeks(NAMES, 40, 4), "D!G1": [[{ formula: "=INDEX(A1:D41,ROWS(A1:D41),2)" }]] });
    await summed.mend();
    expect(summed.formula("D!G1")).toBe("=INDEX(A1:D45,ROWS(A1:D45),2)");
  });
});

describe("a new column", () => {
  test("gets the average budget, no cap and a row of holdings", async () => {
    const { workbook, warnings, mend, call, formula } = strip({ "D!E1": column("Yew") });
    expect(await warnings()).toEqual(["data: Yew just beside A1:D41 is not read."]);
    expect((await mend()).done).toContain("Yew gets a row, with a Budget of 30%");
    expect(formula()).toContain("D!$A$1:$E$41, $F$1:$H$5,");
    expect(workbook.values("M!F5:H5")).toEqual([["Yew", 0.3, "none"]]);
    expect(workbook.values("M!R5:T5")).toEqual([["Yew", 0, priceOf("Yew", 39)]]);
    expect((await call("M!W1")).outcome.value[4][0]).toBe("Yew");
    expect(await warnings()).toEqual([]);
  });

  test("inside the range is warned of until it has a row, if only one with no budget", async () => {
    const { workbook, warnings, mend } = strip({ "M!F4": [["", "", ""]] });
    expect(await warnings()).toEqual(["data: Ash has no row in assets, and so no weight."]);
    await mend(true);
    expect(workbook.values("M!F4:G4")).toEqual([["Ash", 0]]);
    expect(await warnings()).toEqual([]);
  });

  test("keeps equal budgets equal, and their total at 100%", async () => {
    const { workbook, mend, call } = strip({ "D!E1": column("Yew"), "M!G2": NAMES.map(() => [1 / 3]) });
    expect((await mend()).done).toContain("Yew gets a row, with an equal share of the risk.");
    expect(workbook.values("M!G2:G5").flat()).toEqual([0.25, 0.25, 0.25, 0.25]);
    expect((await call()).outcome.findings.filter(({ level }) => level === "warning")).toEqual([]);
  });

  test("changes nothing where assets has no room", async () => {
    const { workbook, mend } = strip({ "D!E1": column("Yew"), "M!F5": [["Agreed in March"]] });
    await expect(mend()).rejects.toThrow("F1:H4 has no room for Yew. Insert a row");
    expect(workbook.written).toEqual([]);
  });

  test("that an FX names is taken in, and gets no row", async () => {
    const { workbook, mend, call } = bookOf({
      "D!A1": download([...NAMES, "Euro"], 40),
      [HOME]: "=R.PORTFOLIO(D!A1:D41, F1:G9)",
      "M!F1": [["Asset", "FX"], ["Oak", "1/Euro"], ["Elm"], ["Ash"]],
    });
    await mend();
    expect((await call()).outcome.error).toBeUndefined();
    expect(workbook.written.map(({ address }) => address)).toEqual([HOME]);
  });
});

test.each([
  ["M!J3", [["Elm", "<=", 0.2]], "limits: 1 row just below J1:L2 is not read.", "$J$1:$L$8"],
  ["M!I1", [["Min"], [0.1]], "assets: 1 column just beside F1:H4 is not read.", "$F$1:$I$4"],
  ["M!R5", [["Fir", 5, 10, 1]], "holdings: 1 row just below R1:U4 is not read.", "$R$1:$U$10"],
  ["D!A43", weeks(NAMES, 40, 2), "data: 2 rows just below A1:D41 are not read.", "$D$544"],
])("what is typed at %s is warned of, and taken in", async (address, rows, warning, range) => {
  const { warnings, mend, formula } = strip({ [address]: rows });
  expect(await warnings()).toEqual([warning]);
  await mend();
  expect(formula("M!W1")).toContain(range);
  expect(await warnings()).toEqual([]);
});

test("a setting and a second strategy are taken in, but not past the walk's own window", async () => {
  const { warnings, mend, formula } = bookOf({
    "D!A1": download(NAMES, 40),
    [HOME]: "=R.COMPARE(D!A1:D41,,F1:G1)",
    "M!F1": [["method", "hrp", "equal weight"], ["window", 30], [], ["Measure", "What it is"]],
  });
  expect(await warnings()).toHaveLength(2);
  await mend();
  expect([formula(), await warnings()]).toEqual(["=R.COMPARE(D!A1:D41,,F1:H2)", []]);
  expect(await strip({ "M!N5": [["cost", 0.001]] }).warnings()).toEqual([
    expect.stringMatching(/^settings.*Insert room/),
  ]);
});

test("a slip that would make an error of the model is not taken in", async () => {
  const { workbook, mend } = strip({ "M!J3": [["Elmm", "<=", 0.2]] });
  await expect(mend()).rejects.toThrow(/nothing was changed.*Elmm/);
  expect(workbook.written).toEqual([]);
});

test.each([
  ["a source", "D!A42", [["Source: synthetic, 2024"]]],
  ["an average", "D!A42", [["Average", 1, 2, 3]]],
  ["another table", "D!A42", download(["X", "Y", "Z"], 5)],
  ["an exchange rate", "D!E1", column("EURUSD")],
  ["a benchmark", "D!E1", column("Benchmark")],
  ["a remark", "D!E1", [["Checked"], ["yes"]]],
  ["a column worked out", "D!E1", column("Gain").map(([value], t) => [t ? { formula: "=B2", value } : value])],
  ["a total", "M!F5", [["Total", 0.9]]],
  ["notes on the assets", "M!I1", [["Notes"], ["core"]]],
  ["a result beside them", "M!I1", [["Weight"], [{ formula: "=B2", value: 0.4 }]]],
  ["a note under the limits", "M!J3", [["Agreed with the client in 2024"]]],
])("%s is no alarm", async (_, address, rows) => expect(await strip({ [address]: rows }).warnings()).toEqual([]));

test("the sheets that Build writes are no alarm, and a name under Left out is no newcomer", async () => {
  const { workbook } = await built(download([...NAMES, "EURUSD"], 40), { choices: { extras: ["compare"] } });
  const reader = { workbook, calculations: [], run: async (job) => evaluate(job) };
  const [cell] = modelsAmong(await workbook.findFormulas());
  const upkeep = async () => upkeepOf(await callAt(cell, reader), reader);
  expect(await upkeep()).toMatchObject({ outgrowths: [], warnings: [] });
  workbook.put("'My data'!F1", column("Yew"));
  expect((await upkeep()).newcomers).toEqual(["Yew"]);
  const [rate] = Object.entries(workbook.contents()).find(
    ([at, text]) => at.startsWith("Settings") && text === "EURUSD",
  );
  workbook.type(rate, "Yew");
  expect((await upkeep()).warnings).toEqual([]);
});

const PRICES = download(["Oak", "Elm"], 40);
const COV = [
  ["", "A", "B", "C"],
  ["A", 0.04, 0, 0],
  ["B", 0, 0.01, 0],
  ["C", 0, 0, 0.09],
];
const ACROSS = PRICES[0].map((_, c) => PRICES.map((row) => row[c]));

test.each([
  [COV, "R($D$12:$F$14)", "R($C$11:$F$14)"],
  [COV, "R(C11:E13)", "R(C11:F14)"],
  [COV, "R(C11:F14)", "R(C11:F14)"],
  [PRICES, "R.PORTFOLIO(M!D11:E51)", "R.PORTFOLIO(M!C11:E51)"],
  [PRICES, "R.PORTFOLIO(C12:E51)", "R.PORTFOLIO(C11:E51)"],
  [PRICES, "R.COV(R.RETURNS(D12:E51))", "R.COV(R.RETURNS(C11:E51))"],
  [PRICES, "R.COV(R.RETURNS(C11:E45))", "R.COV(R.RETURNS(C11:E551))"],
  [PRICES, "R.RETURNS(C20:E51)", "R.RETURNS(C20:E51)"],
  [PRICES, "R.RETURNS(C11:D51)", "R.RETURNS(C11:D51)"],
  [download(NAMES, 40), "R.RETURNS(C11:E51)", "R.RETURNS(C11:F51)"],
  [PRICES, "R.RETURNS(E11:E51)", "R.RETURNS(E11:E51)"],
  [PRICES.slice(1).reverse(), "R.RETURNS(C14:E50)", "R.RETURNS(C11:E50)"],
  [ACROSS, "R.PORTFOLIO(C11:AM13)", "R.PORTFOLIO(C11:AQ13)"],
])(
  "a positional range takes in its names, dates and new lines, and nothing else: %#",
  async (table, text, expected) => {
    const { mend, formula } = bookOf({ "M!C11": table, [HOME]: `=${text}` });
    await mend();
    expect(formula()).toBe(`=${expected}`);
  },
);

test("a later period that another formula reads is no alarm, and a name is left to the analyst", async () => {
  const split = bookOf({ "D!A1": PRICES, [HOME]: "=R.RETURNS(D!A1:C30)", "M!H1": "=R.RETURNS(D!A31:C41)" });
  expect(await split.warnings()).toEqual([]);
  const named = bookOf({ "D!A1": PRICES, [HOME]: "=R.PORTFOLIO(Prices)" });
  named.workbook.define("Prices", "D!A1:C38");
  expect(await named.warnings()).toEqual([expect.stringMatching(/3 rows .* Make Prices cover A1:C41/)]);
});
