import { describe as inWords } from "../../taskpane/builder/contents";
import { findTable } from "../../taskpane/builder/findTable";
import { modelSheets } from "../../taskpane/builder/modelSheets";
import { withNamesAt } from "../../taskpane/builder/watches";
import { EXTRAS, presetNote } from "../../taskpane/builder/plan";
import { roomFor } from "../../taskpane/builder/room";
import { snapshotSheet } from "../../taskpane/builder/snapshotSheet";
import { ASSETS, COVARIANCE, friday, PRICES, RETURNS } from "../../functions/examples/market";
import { formatArea } from "../../sheets/workbook/address";
import { locatedError } from "../../taskpane/findings/located";
import { built, onData, readerOf, surveyed } from "../support/builtSheet.js";
import { sampleReturns } from "../support/markets.js";
import { list, random } from "../support/random.js";
import { cells, outcomeOf, transpose } from "../support/sheet.js";

const dated = (rows, names = ASSETS) => [["Date", ...names], ...rows.map((row, t) => [friday(t), ...row])];
const prices = dated(PRICES);
const returns = dated(RETURNS);
const covariance = [["", ...ASSETS], ...COVARIANCE.map((row, i) => [ASSETS[i], ...row])];
const beside = (table, name, value) => table.map((row, r) => [...row, r ? value(row, r) : name]);
const pairs = [
  ASSETS.flatMap((name) => [name, "", ""]),
  ASSETS.flatMap(() => ["Date", "Close", ""]),
  ...PRICES.map((row, t) => row.flatMap((price) => [friday(t), price, ""])),
];
const everything = { extras: EXTRAS, periodsPerYear: 52 };
const fewDraws = (type) => type("draws", 0, 1, 20);
const namesIn = ({ value }) => value.slice(1, -1).map(([name]) => name);
const weightsIn = ({ value }) => value.slice(1, -1).map(([, weight]) => weight);

test.each([
  ["a cell inside", prices, "C9", "A1:F158"],
  ["a cell just beside", prices, "G9", "A1:F158"],
  ["a cell just below", prices, "B159", "A1:F158"],
  ["a cell far off", prices, "K9", undefined],
  ["several cells", prices, "A1:C40", "A1:C40"],
  ["a blank corner", covariance, "A1", "A1:F6"],
  ["a title", [["Prices"], [], ["In dollars"], [], ...prices], "A1", "A5:F162"],
  ["text alone", [["Prices"], ["to come"]], "A1", undefined],
  ["an empty row under the header", [prices[0], [], ...prices.slice(1)], "C9", "A1:F159"],
  ["empty rows inside", [...prices.slice(0, 50), [], [], ...prices.slice(50)], "C99", "A1:F160"],
  ["pairs", pairs, "H20", "A1:N159"],
  ["pairs with names apart", [pairs[0], [], ...pairs.slice(1)], "H20", "A1:N160"],
  ["dates apart", prices.map(([date, ...row]) => [date, "", ...row]), "D9", "A1:G158"],
  ["returns beside prices", prices.map((row, r) => [...row, "", ...(returns[r] ?? [])]), "C9", "A1:F158"],
  ["another table below", [...covariance, [], ...prices], "B2", "A1:F6"],
  ["another table above", [...covariance, [], ...prices], "B20", "A8:F165"],
])("the table is found from %s", async (_, rows, cell, address) => {
  expect(await findTable(readerOf(rows), onData(cell))).toBe(address && onData(address));
});

const WEEKLY = "Weekly prices of 5 assets, 2022-01-07 to 2025-01-03";
const long = [
  ["Date", "Ticker", "Close"],
  ...PRICES.flatMap((row, t) => row.map((price, i) => [friday(t), ASSETS[i], price])),
];
const ofPrices = cells("", cells("COV", cells("RETURNS", prices))).map((row) => row.at(-1));
const ofReturns = cells("", cells("COV", returns)).map((row) => row.at(-1));

describe.each([null, "", 0])("with blanks sent as %j", (blank) => {
  test.each([
    ["prices", prices, WEEKLY, ofPrices],
    ["titled prices, newest first", [["Closes"], prices[0], ...prices.slice(1).reverse()], WEEKLY, ofPrices],
    ["pairs", pairs, WEEKLY, ofPrices],
    ["a row per date and ticker", long, WEEKLY, ofPrices],
    ["dates across", transpose(prices), WEEKLY, ofPrices],
    ["returns", returns, "Weekly returns of 5 assets, 2022-01-07 to 2024-12-27", ofReturns],
    [
      "labelled returns",
      returns.map(([, ...row], t) => [t ? `T${t}` : "", ...row]),
      "Returns of 5 assets, 156 rows",
      ofReturns,
    ],
    ["a covariance", covariance, "A covariance of 5 assets", cells("", COVARIANCE).flat()],
  ])("the sheet for %s calculates cleanly", async (_, data, description, parity) => {
    const isHistory = data !== covariance;
    const edit = (type) => {
      type("cash", 0, 1, 1e6);
      if (isHistory) fewDraws(type);
    };
    const { plan, troubles, BANDS, STATS, WALKFORWARD } = await built(data, { blank, choices: everything, edit });
    expect([troubles, ...[WALKFORWARD, STATS, BANDS].map(Boolean)]).toEqual([[], ...list(3, () => isHistory)]);
    expect(inWords(plan.contents)).toBe(description);
    const model = await built(data, { blank, edit: (type) => type("cash", 0, 1, 1e6) });
    expect(model.troubles).toEqual([]);
    expect(weightsIn(model.PORTFOLIO)).toEqual(parity.map((weight) => expect.closeTo(weight, 7)));
    expect(model.REBALANCE.value.slice(1, -2).map((row) => row[9])).toEqual(
      parity.map((weight) => expect.closeTo(weight, 2)),
    );
  });

  test("what is filled in binds, and the wider spills still fit", async () => {
    const edit = (type) => {
      ASSETS.forEach((_, i) => type("Group", i + 1, 0, i < 2 ? "Equity" : "Other"));
      ASSETS.forEach((_, i) => type("Benchmark", i + 1, 0, 0.2));
      ASSETS.forEach((_, i) => type("Value", i + 1, 0, 1000));
      type("Max", 3, 0, 0.3);
      type("Group or asset", 3, 0, "Equity", ">=", 0.3);
      fewDraws(type);
    };
    const { troubles, PORTFOLIO, COMPARE } = await built(prices, { blank, choices: everything, edit });
    const [first, second, third] = weightsIn(PORTFOLIO);
    expect(troubles.filter((trouble) => !trouble.includes("limits: they leave Treasuries"))).toEqual([]);
    expect([first + second, third]).toEqual([expect.closeTo(0.3, 7), expect.closeTo(0.3, 7)]);
    expect(COMPARE.value[0]).toHaveLength(9);
  });

  test("under a target, a Max is on the weight that is bought, and none is no cap", async () => {
    const edit = (type) => (type("target volatility", 0, 1, 0.2), type("Max", 4, 0, 0.6));
    const [, , treasuries, credit] = weightsIn((await built(prices, { blank, edit })).PORTFOLIO);
    expect(credit).toBeCloseTo(0.6, 8);
    expect(treasuries).toBeGreaterThan(1);
  });

  test("an index and cash are left out, said so, and can come back", async () => {
    const mixed = beside(returns, "Fund", (row) => (row[1] + row[3]) / 2);
    const data = beside(
      beside(mixed, "RF", (_, r) => 4e-4 + 1e-6 * r),
      "Index",
      (row, r) => row[2] + 0.01 * Math.sin(r),
    );
    const { PORTFOLIO, troubles, sheets } = await built(data, { blank, choices: everything, edit: fewDraws });
    expect([namesIn(PORTFOLIO), troubles]).toEqual([ASSETS, []]);
    expect(JSON.stringify(sheets)).toMatch(/Left out.*"Fund".*"RF".*suggested cash.*"Index".*suggested a benchmark/);
    expect(namesIn((await built(data, { blank, choices: { kept: ["Index"] } })).PORTFOLIO)).toEqual([
      ...ASSETS,
      "Index",
    ]);
  });
});

test("names stay text and still match, and a ticker is not taken for cash or an index", async () => {
  for (const names of [
    [7203, 6758, 9984, "0050", 8306],
    ["=1+1", "RF", "SPX Index", "1E5", "Total Return"],
  ]) {
    const edit = (type) => type("cash", 0, 1, 1e5);
    const { workbook, troubles, REBALANCE } = await built(dated(PRICES, names), { edit });
    const [written, ordered] = [workbook.values("'Risk model'!F7:F11").flat(), namesIn(REBALANCE).slice(0, -1)];
    expect([written, ordered.map(String), troubles]).toEqual([names.map(String), names.map(String), []]);
  }
});

test.each([
  [prices, "frequency", "monthly", 12],
  [prices, "frequency", "all", 52],
  [returns.map(([, ...row]) => row), "periods per year", 12, 12],
])("the walk's statistics follow the settings (%#)", async (data, setting, value, perYear) => {
  const edit = (type) => {
    type(setting, 0, 1, value);
    type("cash rate", 0, 1, 0.03);
    type("window", 0, 1, 20);
  };
  const { STATS, WALKFORWARD } = await built(data, { choices: { extras: ["walk"], periodsPerYear: 52 }, edit });
  const walked = WALKFORWARD.result.strategies[0].returns;
  const mean = walked.reduce((a, b) => a + b) / walked.length;
  const volatility = Math.sqrt((perYear * walked.reduce((a, r) => a + (r - mean) ** 2, 0)) / (walked.length - 1));
  expect(STATS.value[2][1]).toBeCloseTo(volatility, 12);
  expect(STATS.value[3][1]).toBeCloseTo((perYear * mean - 0.03) / volatility, 10);
});

test("the walk's statistics take the average of a cash rate that moves", async () => {
  const edit = (type) => {
    type("cash rate", 0, 1, "SOFR");
    type("window", 0, 1, 20);
  };
  const data = beside(prices, "SOFR", (_, r) => 2 + r / 100);
  const { STATS, WALKFORWARD, troubles } = await built(data, { choices: { extras: ["walk"] }, edit });
  const walked = WALKFORWARD.result.strategies[0].returns;
  const mean = walked.reduce((a, b) => a + b) / walked.length;
  // The rates of rows 21 to the last but one.
  const rate = (2 + (21 + PRICES.length - 1) / 200) / 100;
  expect([STATS.value[3][1], troubles]).toEqual([expect.closeTo((52 * mean - rate) / STATS.value[2][1], 10), []]);
});

test.each([
  ["a holding", ["Quantity", 1, 0, 500], 500 * PRICES.at(-1)[0]],
  ["a value", ["Value", 1, 0, 9000], 9000],
  ["cash", ["cash", 0, 1, 7000], 7000],
])("the orders start with %s, and invest nothing else", async (_, typed, total) => {
  const { REBALANCE } = await built(prices, { edit: (type) => type(...typed) });
  expect(REBALANCE.value.at(-1)[2]).toBeCloseTo(total, 6);
});

test.each([
  [prices, "Quantity"],
  [covariance, "Value"],
])("with no account the orders say what to type (%#)", async (data, column) => {
  const { workbook, troubles } = await built(data);
  expect([workbook.values("Orders!A5")[0][0], troubles]).toEqual([expect.stringContaining(`type the ${column}`), []]);
});

test("an exchange rate is no asset, and is offered as one's currency", async () => {
  const names = ["EURUSD=X", "gbp/usd", "JPY=X", "USDCHF Curncy"];
  const data = names.reduce(
    (table, name, k) => beside(table, name, (_, r) => 1.1 + 0.01 * Math.sin(r * (k + 1))),
    prices,
  );
  const edit = (type) => (type("Quantity", 1, 0, 100), type("FX", 1, 0, "EURUSD=X"));
  const { sheets, PORTFOLIO, REBALANCE } = await built(data, { edit });
  expect(namesIn(PORTFOLIO)).toEqual(ASSETS);
  expect(Object.values(sheets[0].choices)).toContainEqual(names.flatMap((name) => [name, `1/${name}`]));
  expect(REBALANCE.value[1][1]).toBeCloseTo(data.at(-1)[1] * data.at(-1)[6], 9);
  const currencies = ["EURUSD", "GBPUSD", "AUDUSD", "NZDUSD", "USDJPY"];
  expect((await built(dated(PRICES, currencies))).plan.held).toHaveLength(5);
});

test.each([
  ["open country", prices, "B3", "A1:P418", [true, true]],
  ["dates across", transpose(prices), "B3", "A1:OR16", [true, true]],
  ["a long table", long, "B3", "A1:C2086", [true, true]],
  ["a covariance", covariance, "B3", "A1:P16", [true, true]],
  ["a table below", [...prices, [], [], [], [], ["Notes"]], "B3", "A1:P161", [true, true]],
  ["a table beside", prices.map((row, r) => [...row, "", ...(returns[r] ?? [])]), "B3", "A1:F418", [true, true]],
  ["a part of a table", prices, "A1:D100", "A1:D100", [false, false]],
  ["no names", PRICES, "B3", "A1:E417", [true, true]],
])("the data's range has what room there is: %s", async (_, data, cell, range, clear) => {
  const { area, isClearBelow, isClearBeside } = (await built(data, { cell })).room;
  expect([formatArea(area), isClearBelow, isClearBeside]).toEqual([onData(range), ...clear]);
});

test("the spare rows stop at what Excel passes to a function", async () => {
  const cells = list(1000, () => list(200, () => 1));
  const contents = { kind: "prices", named: false, periodsPerYear: 252, assets: [] };
  const { area } = await roomFor({ address: onData("A1:GR1000"), cells, contents }, readerOf([[1]]));
  expect([area.rows, area.columns]).toEqual([Math.floor(451 ** 2 / 200), 200]);
});

test.each([null, "", 0])("a second strategy is one more column, with blanks sent as %j", async (blank) => {
  const edit = (type) => (type("Setting", 0, 2, "Rival"), type("method", 0, 2, "inverse volatility"));
  const { COMPARE, STATS, PORTFOLIO, troubles } = await built(prices, {
    blank,
    choices: { extras: ["compare", "walk"] },
    edit,
  });
  const headings = ["Risk budget", "Rival"];
  expect([COMPARE.value[0].slice(1), STATS.value[0].slice(1), troubles]).toEqual([headings, headings, []]);
  expect(COMPARE.value[1][1]).toBeCloseTo(weightsIn(PORTFOLIO)[0], 9);
});

test("the watch on names follows data that has them elsewhere", async () => {
  const { plan, room } = await built(prices);
  const watchFor = (names) =>
    modelSheets(plan, { ...room, names }, "")
      .flatMap(({ blocks }) => blocks)
      .find(({ formula }) => formula?.includes("TRIM(")).formula;
  const turned = { ...room.names, row: 3, column: 0, runsDown: true };
  expect(withNamesAt(watchFor(room.names), turned)).toBe(watchFor(turned));
  expect(withNamesAt(watchFor(turned), room.names)).toBe(watchFor(room.names));
});

test("a second model's sheets share a number, and refer only to each other", async () => {
  const { plan, room } = await built(prices, { choices: everything });
  const sheets = modelSheets(plan, room, "", ["My data", "settings"]);
  const named = sheets.flatMap(({ blocks }) =>
    blocks.flatMap(({ formula }) => formula?.match(/('[^']+'|\w+)(?=!)/g) ?? []),
  );
  expect(sheets.filter(({ name }) => !name.endsWith(" 2"))).toEqual([]);
  expect(named.filter((name) => !/( 2|My data)'$/.test(name))).toEqual([]);
});

test("many assets on few rows are shrunk, and every spill fits", async () => {
  const data = dated(
    sampleReturns(random(1), 180, 100),
    list(100, (i) => `S${i}`),
  );
  const { plan, troubles, PORTFOLIO } = await built(data, {
    choices: { extras: ["compare", "bands"] },
    edit: fewDraws,
  });
  expect([plan.shrinks, troubles, namesIn(PORTFOLIO).length]).toEqual([true, [], 100]);
});

test("it asks where the numbers cannot tell, and locates a refusal", async () => {
  const growth = dated(RETURNS.map((row) => row.map((value) => 1 + value)));
  expect((await surveyed(growth)).doubt).toContain(" scatters about 1. If each value is 1 plus a return, subtract 1.");
  expect((await surveyed(growth, { kind: "prices" })).contents.kind).toBe("prices");
  const repeated = await surveyed([[], [], ...prices.slice(0, 20), [friday(3), 1, 2, 3, 4, 5], ...prices.slice(20)]);
  expect(repeated.doubt).toBeUndefined();
  expect(locatedError(repeated.call).address).toMatch(/^'My data'!A23/);
});

test("a matrix larger than Excel passes is seen to be in percent", async () => {
  const { contents } = await surveyed(list(452, (i) => list(452, (j) => (i === j ? 400 : 100))));
  expect(contents.unit).toBe("percent");
});

test("a matrix larger than Excel passes is marked for a snapshot", async () => {
  const matrix = list(452, (i) => list(452, (j) => (i === j ? 0.04 : 0.01)));
  const { tooLarge, contents } = await surveyed(matrix);
  expect([tooLarge, inWords(contents)]).toEqual([true, "A covariance of 452 assets"]);
  expect((await surveyed(covariance)).tooLarge).toBe(false);
});

test("every call is in the namespace, and a snapshot holds only an answer", async () => {
  const { plan, room, PORTFOLIO } = await built(covariance, { choices: everything });
  const formulas = modelSheets(plan, room, "RB")
    .flatMap(({ blocks }) => blocks)
    .flatMap(({ formula }) => formula?.match(/[\w.]*RISKBUDGET/g) ?? []);
  expect(formulas).toEqual(list(4, () => "RB.RISKBUDGET"));
  expect(snapshotSheet("A1", PORTFOLIO).blocks.find(({ at }) => at === "A5").cells).toEqual(PORTFOLIO.value.slice(1));
  expect(() => snapshotSheet("A1", outcomeOf("PORTFOLIO", null))).toThrow("data is empty");
});

const withCells = (table, change) => table.map((row, r) => row.map((cell, c) => (r && c ? change(cell, r, c) : cell)));

test("a covariance in percent is built as one, and gives the same volatility", async () => {
  const choices = { extras: ["compare"] };
  const inPercent = await built(
    withCells(covariance, (cell) => 1e4 * cell),
    { choices },
  );
  const plain = await built(covariance, { choices });
  expect(inPercent.troubles).toEqual([]);
  expect(inPercent.COMPARE.value.at(-3)[1]).toBeCloseTo(plain.COMPARE.value.at(-3)[1], 9);
  expect([presetNote(inPercent.plan), presetNote(plain.plan)]).toEqual([expect.stringMatching(/percent/), undefined]);
});

test.each([1, 100])("correlations with a diagonal of %d are not passed off as a covariance", async (unit) => {
  const { plan, sheets } = await built(withCells(covariance, (_, r, c) => (r === c ? unit : 0.2 * unit)));
  expect([inWords(plan.contents), presetNote(plan)]).toEqual(["Correlations of 5 assets", undefined]);
  expect(JSON.stringify(sheets)).toMatch(/equally volatile.*COVFROMCORR/);
});

test("no format rounds away part of a unit, or of a typed bound", async () => {
  const [front, , , orders] = (await built(prices)).sheets;
  const formats = [front.formats["H7:H26"], front.formats["K7:K26"], orders.formats["H6:H45"]];
  expect(formats).toEqual(["[=1]0%;0.0##%", undefined, "General"]);
});
