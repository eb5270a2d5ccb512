import { evaluate } from "../../functions/evaluate";
import { portfolioOf } from "../../taskpane/portfolio/view";
import { MOST_CHECKED } from "../../taskpane/report/checked";
import { whyNoReport } from "../../taskpane/report/refusal";
import { gather, writeSheets } from "../../taskpane/report/write";
import { callAt } from "../../taskpane/subject/calls";
import { formatArea, requireArea } from "../../sheets/workbook/address";
import { rowHeightsOf, spansOf } from "../../sheets/workbook/look";
import { list } from "../support/random.js";
import { fakeWorkbook } from "../support/workbook.js";

const run = async (job) => evaluate(job);
const wave = (t, i) => Math.sin(t * t * (0.37 + 0.011 * i) + i) + 0.5 * Math.sin(1.7 * t * t);

/** Synthetic weekly prices from 2023-03-15. */
function pricesOf(names, weeks = 80) {
  const last = names.map(() => 100);
  const next = (t) => last.map((price, i) => (last[i] = price * (1.001 + 0.01 * (1 + (i % 5)) * wave(t, i))));
  return [["Date", ...names], ...list(weeks, (t) => [45000 + 7 * t, ...next(t)])];
}
const diagonalOf = (names) => [
  ["", ...names],
  ...names.map((name, i) => [name, ...names.map((_, j) => (i === j ? (0.1 + 0.001 * i) ** 2 : 0.002))]),
];

const NAMES = ["Stocks", "=1+1", "Gold"];
const TABLES = {
  Prices: pricesOf(NAMES),
  Cov: [
    ["", ...NAMES],
    ["Stocks", 0.04, 0.002, 0.004],
    ["=1+1", 0.002, 0.01, 0],
    ["Gold", 0.004, 0, 0.0225],
  ],
  Assets: [
    ["Asset", "Budget", "Max", "Current"],
    ["Gold", 0.2, 1, 10],
    ["Stocks", 0.5, 0.4, 60],
    ["=1+1", 0.3, 1, 30],
  ],
  Settings: [
    ["window", 52],
    ["estimator", "ewma"],
    ["half-life", 26],
  ],
  Limits: [["Gold", ">=", 0.25]],
  Held: [
    ["Asset", "Quantity", "Price"],
    ["Gold", 10, 50],
    ["Stocks", 100, 20],
    ["=1+1", 5, 10],
  ],
  Loadings: [
    ["", "Growth", "Rates"],
    ["Stocks", 1, 0.1],
    ["=1+1", 0.1, 1],
    ["Gold", 0.3, 0.4],
  ],
};
const MODEL = "=RISKBUDGET.PORTFOLIO(Prices, Assets, Settings, Limits)";
const ESTIMATED = "RISKBUDGET.COV(RISKBUDGET.RETURNS(Prices))";

/** Each table is a sheet and a name for it. Each formula is in A1 of a sheet F_0, F_1 and so on, which names its result. */
async function workbookOf(formulas, more = {}) {
  const cells = Object.fromEntries(formulas.map((formula, k) => [`F_${k}!A1`, formula]));
  const workbook = fakeWorkbook({ tables: { ...TABLES, ...more }, cells });
  const subjects = [];
  for (const address of Object.keys(cells)) {
    const cell = await workbook.readCell(address);
    const call = await callAt(cell, { workbook, calculations: [], run });
    workbook.spill(address, call.outcome.value ?? [[call.outcome.error.code]]);
    workbook.define(requireArea(address).sheet, `${address}#`);
    subjects.push({ cell, call, wrapped: false });
  }
  return { workbook, subject: subjects[0] };
}

/** A sheet's cells by address, which calculates its formulas by their plain meaning. */
function opened(sheet) {
  const cells = new Map();
  for (const block of sheet.blocks) {
    const { row, column } = requireArea(block.at);
    const put = (r, c, content) => cells.set(formatArea({ row: row + r, column: column + c }), content);
    if (block.formula) put(0, 0, block);
    else block.cells.forEach((line, r) => line.forEach((value, c) => put(r, c, value)));
  }
  const total = (values) => values.reduce((a, b) => a + b);
  const functions = {
    ...{ ABS: Math.abs, SQRT: Math.sqrt, SUM: total, ISNUMBER: Number.isFinite },
    MAX: (...values) => Math.max(...values.flat()),
    SUMPRODUCT: (a, b) => total(a.map((x, k) => x * b[k])),
    IF: (test, yes, no) => (test ? yes : no),
    AND: (...tests) => tests.every(Boolean),
    at: (text) => (text.includes(":") ? rangeOf(text).flat() : valueAt(text)),
  };
  function valueAt(address) {
    const content = cells.get(address.replaceAll("$", "")) ?? "";
    if (!content.formula) return content;
    const code = content.formula
      .slice(1)
      .replace(/\$?[A-Z]+\$?\d+(:\$?[A-Z]+\$?\d+)?/g, 'at("$&")')
      .replace(/\)=/g, ")===");
    return new Function(...Object.keys(functions), `return ${code}`)(...Object.values(functions));
  }
  function rangeOf(range) {
    const { row, column, rows, columns } = requireArea(range);
    return list(rows, (r) => list(columns, (c) => valueAt(formatArea({ row: row + r, column: column + c }))));
  }
  const rowsOf = (range) => rangeOf(range).map((row) => row.filter((cell) => cell !== ""));
  const end = Math.max(...[...cells.keys()].map((address) => requireArea(address).row)) + 1;
  const printed = sheet.page ? requireArea(sheet.page).rows : end;
  const [page, below] = [() => rowsOf(`A1:J${printed}`), () => rowsOf(`A${printed + 1}:J${end}`)];
  const textOf = (rows) => rows.map((row) => row.join(" | ")).join("\n");
  return {
    sheet,
    cells,
    page,
    below,
    rangeOf,
    text: () => textOf(page()),
    textBelow: () => textOf(below()),
    row: (name) => page().findLast(([first]) => first === name),
    /** The rows under a section's title. */
    section: (title, count) =>
      page()
        .slice(page().findIndex(([first]) => first === title) + 1)
        .slice(0, count),
    addressOf: (name, column) => column + (page().findIndex(([first]) => first === name) + 1),
  };
}

async function reportOn(formulas, { tables, means, watch, addSheet, ...asked } = {}) {
  const { workbook, subject } = await workbookOf([formulas].flat(), tables);
  const request = { title: "", leftOut: [], written: new Date(2026, 2, 31, 9, 5), ...asked };
  const portfolio = portfolioOf(subject.call);
  const gathered = await gather(
    { subject, portfolio, ...request },
    { workbook, calculations: [], run, ...means },
    watch,
  );
  const written = await writeSheets(gathered, {
    addSheet: async (sheet) => (addSheet?.(sheet), workbook.addSheet(sheet)),
  });
  const [report, check] = workbook.added.toReversed().map(opened);
  return { report, check, written, value: subject.call.outcome.value };
}
const near = (rows) =>
  rows.map((row) => row.map((cell) => (typeof cell === "number" ? expect.closeTo(cell, 9) : cell)));
const QUICK = { leftOut: ["Comparison", "Walk"] };

function expectOnePage({ sheet }) {
  const page = requireArea(sheet.page);
  const heights = rowHeightsOf(sheet);
  // Letter paper has 684 points between Excel's usual margins, so this is printed at 60% or more.
  expect(list(page.rows, (row) => heights.get(row) ?? 15).reduce((a, b) => a + b)).toBeLessThanOrEqual(684 / 0.6);
  for (const { data, over } of sheet.charts) {
    expect(requireArea(data).row).toBeGreaterThan(page.rows);
    expect(requireArea(over).row + requireArea(over).rows).toBeLessThanOrEqual(page.rows);
  }
}

describe("the page", () => {
  test("of a model has every part, in constants alone", async () => {
    const { report, value, written } = await reportOn(MODEL, { title: " =SUM(A1) " });
    expect(written).toEqual({ report: "Report", check: "Check", failures: 0, warnings: 1 });
    expect(report.sheet.blocks.filter((block) => "formula" in block)).toEqual([]);
    expect(report.page()[0]).toEqual(["=SUM(A1)"]);
    expect(report.text()).toContain("A snapshot of F_0!A1, written by RiskBudget on 2026-03-31 at 09:05.");
    expect(report.section("What was asked", 7).map((row) => row.join(": "))).toEqual([
      "Data: Prices in Prices!A1:D81, for 3 assets. 52 weekly returns, from 2023-09-27 to 2024-09-18.",
      "Method: Risk budget: each asset carries a set share of the risk.",
      "Risk measure: Volatility.",
      "Estimator: Exponentially weighted covariance, with a half-life of 26 periods.",
      "Budgets: From 20.0% to 50.0% of the risk for each asset, as in the table.",
      "Target: None.",
      "Limits: Gold at least 25%; Stocks at most 40%.",
    ]);
    expect(report.section("Weights and risk", 5)).toEqual(near(value));
    expect(report.row("Limits that bind")[1]).toMatch(/Stocks at most 40%/);
    expect(report.section("Trades", 2)).toEqual(
      near([
        ["Asset", "Current", "Target", "Change"],
        ["Stocks", 0.6, 0.4, -0.2],
      ]),
    );
    expect(report.sheet.charts.map(({ kind }) => kind)).toEqual(["bars", "lines"]);
    expect(report.rangeOf(report.sheet.charts[0].data)).toEqual(value.slice(0, 4).map((row) => row.slice(0, 3)));
    expectOnePage(report);
  });

  test("has the numbers of COMPARE, WALKFORWARD and STATS", async () => {
    const { report } = await reportOn(MODEL);
    const given = async (formula) => (await workbookOf([formula])).subject.call.outcome.value;
    const compared = await given(MODEL.replace("PORTFOLIO", "COMPARE"));
    const [headings, ...rows] = report.section("Other methods, on the same data", 7);
    expect(headings.slice(1).map((name) => name.replace("*", "").replace("\n", " "))).toEqual(compared[0].slice(1));
    expect(headings).toEqual(expect.arrayContaining(["Risk\nbudget", "Current*"]));
    expect(rows.map((row) => row.slice(1))).toEqual(near(compared.slice(1).map((row) => row.slice(1))));
    expect(report.row("This portfolio")[1]).toBeCloseTo(compared[4][1], 12);

    const walk = MODEL.replace("PORTFOLIO", "WALKFORWARD").slice(1);
    const stats = await given(`=RISKBUDGET.STATS(${walk}, 52)`);
    expect(report.row("Annual return")[1]).toBeCloseTo(stats[1][1], 12);
    const values = await given(`=${walk.slice(0, -1)}, "value")`);
    const drawn = report.rangeOf(report.sheet.charts[1].data);
    expect(drawn.at(-1).slice(0, 2)).toEqual(values.at(-1));
  });

  test.each([
    ["this model", [["window", 25]], 25],
    [
      "another",
      [
        ["window", 25],
        ["method", "hrp"],
      ],
      39,
    ],
  ])("takes its window only from a WALKFORWARD of this model (%s)", async (_, Walked, window) => {
    const formulas = ["=RISKBUDGET.PORTFOLIO(Prices)", "=RISKBUDGET.WALKFORWARD(Prices, , Walked)"];
    const { report } = await reportOn(formulas, { tables: { Walked }, leftOut: ["Comparison", "Check sheet"] });
    expect(JSON.stringify(report.sheet)).toContain(`each time from the ${window} rows before`);
  });

  test("has the scaled weights of TARGETVOL", async () => {
    const { report, value } = await reportOn(`=RISKBUDGET.TARGETVOL(RISKBUDGET(${ESTIMATED}), ${ESTIMATED}, 0.25, 52)`);
    const rows = report.section("Weights and risk", 4).slice(1);
    expect(rows.map((row) => row[1])).toEqual(value.flat().map((weight) => expect.closeTo(weight, 12)));
    expect(report.row("This portfolio")[1]).toBeCloseTo(0.25, 12);
    expect(report.row("Target")[1]).toMatch(/^Annual volatility of 25%\. The weights are scaled/);
    expect(report.row("Data")[1]).toMatch(/^Prices in Prices!A1:D81, for 3 assets. 79 weekly returns, from 2023-03-22/);
  });

  test.each([
    ["RISKBUDGET(Cov)", "Equal: 33.3% of the risk for each asset", "PASS"],
    ["RISKBUDGET.REPORT(Cov, , , 0.01)", "taken as given", "PASS"],
    ["RISKBUDGET(Cov, {1;0;2})", "for each asset that has a budget", "PASS"],
    ["RISKBUDGET({400,20;20,100})", "the inputs are in percent", "PASS"],
    ["RISKBUDGET.CONSTRAINED(Cov, , 0.1, 0.4)", "Each asset at least 10%; Each asset at most 40%", "PASS"],
    ['RISKBUDGET.CONSTRAINED({0.04,0;0,0.01}, , {"B",0.4;"A",0.1})', "B at least 40%", "PASS"],
    ["RISKBUDGET.LONGSHORT(Cov, {1;-1;1})", "long or short", "PASS"],
    ["RISKBUDGET.FACTORMODEL(Loadings, {0.02,0.001;0.001,0.01}, {0.01;0.02;0.03})", "Factor loadings in", "PASS"],
    ["RISKBUDGET.BYFACTOR(Cov, Loadings)", "Factor | Exposure | Risk share | Budget", "PASS"],
    ["RISKBUDGET.TARGETVOL(RISKBUDGET(Cov), Cov, 0.2, 1, 1.5)", "with leverage of at most 1.5", "PASS"],
    ["RISKBUDGET.CONTRIBUTIONS({600;300;100}, Cov)", "Asset | Amount | Risk share", "PASS"],
    ['RISKBUDGET.BREAKDOWN({"Gold",0.3;"Stocks",0.7}, Cov)', "the weights are given", "PASS"],
    ['RISKBUDGET.STRESS(RISKBUDGET(Cov), Cov, {"Gold",-0.1})', "Risk budget: each asset", "PASS"],
    ['RISKBUDGET.TRADES(RISKBUDGET(Cov, {"Stocks",1;"=1+1",1;"Gold",2}), Held)', "From the formula in F_0!A1", "PASS"],
    ['RISKBUDGET.PORTFOLIO(Prices, , {"method","hrp";"target volatility",0.1})', "Method | HRP", "PASS"],
    ["RISKBUDGET.COMPARE(Prices, Assets)", "79 weekly returns", "PASS"],
    ["RISKBUDGET.CHECK(Cov)", "A covariance in Cov!A1:D4", "PASS"],
    ['RISKBUDGET.SCENARIO(RISKBUDGET.RETURNS(Prices), , "volatility")', "Sample covariance", "PASS"],
    [
      'RISKBUDGET.SCENARIO(RISKBUDGET.RETURNS(Prices), , "cvar", 0.9)',
      "Expected shortfall (CVaR) at 90%",
      /Only shares of volatility/,
    ],
    [
      "RISKBUDGET.EXPECTED(Cov, {0.05;0.02;0.03}, 2)",
      "2 × volatility − return.\nEstimator | None: the risk model is taken as given",
      /Only shares of volatility/,
    ],
    [
      'RISKBUDGET.CONTRIBUTIONS({0.6;0.3;0.1}, RISKBUDGET.RETURNS(Prices), "volatility")',
      "79 weekly returns",
      /straight from returns/,
    ],
    ["RISKBUDGET.BACKTEST(RISKBUDGET.RETURNS(Prices), 52)", "last period, 2024-09-18", /no risk shares/],
    [
      'RISKBUDGET.WALKFORWARD(Prices, Assets, {"window",70;"measure","cvar";"level",0.8})',
      "at 80%.\nEstimator | None: the measure is taken from the returns themselves.\nBudgets | From 20.0% to 50.0%",
      /no risk shares/,
    ],
    ["RISKBUDGET.WALKFORWARD(Prices, , Settings)", "last period, 2024-09-18", /no risk shares/],
  ])("serves %s", async (formula, text, checked) => {
    const { report, check, written } = await reportOn(`=${formula}`);
    expect(report.text()).toContain(text);
    expect(report.text()).not.toMatch(/undefined|NaN|\[object/);
    expect(written.failures).toBe(0);
    if (checked === "PASS") expect(check.row("All tests")).toEqual(["All tests", "PASS"]);
    else expect([check, report.row("Independent check")[1]]).toEqual([undefined, expect.stringMatching(checked)]);
    expectOnePage(report);
  });

  test("keeps the largest of 200 holdings and the first of 40 warnings, and has them all below", async () => {
    const names = list(200, (i) => `Synthetic holding ${i} of a fund with a very long name, class ${i % 7}`);
    const unused = list(40, (k) => `Remark ${k}`);
    const Many = [
      ["Asset", "Max", "Current", ...unused],
      ...names.map((name, i) => [name, 0.005 + 1e-5 * i, 1, ...unused]),
    ];
    const { report, value } = await reportOn("=RISKBUDGET.PORTFOLIO(Large, Many)", {
      tables: { Large: diagonalOf(names), Many },
      leftOut: ["Comparison", "Check sheet"],
    });
    expectOnePage(report);
    const rows = report.section("Weights and risk", 40);
    const others = rows.findIndex(([name]) => /^Others/.test(name));
    const largest = value.slice(1, -1).sort((a, b) => b[1] - a[1]);
    expect(rows.slice(1, others)).toEqual(largest.slice(0, others - 1));
    expect(rows[others][0]).toBe(`Others (${201 - others})`);
    expect(rows.slice(1, others + 1).reduce((total, row) => total + row[1], 0)).toBeCloseTo(1, 12);
    expect(report.text()).toMatch(/largest of 200 assets\. All are listed below the printed page/);
    expect(report.text()).toMatch(/\d+ of 4\d warnings fit here/);
    const below = report.textBelow();
    for (const heading of unused) expect(below).toContain(`nothing uses the column "${heading}"`);
    for (const row of value.slice(1, -1)) expect(below).toContain(row.join(" | "));
    expect(below.match(/ at most /g)).toHaveLength(200 + report.row("This portfolio")[3]);
    const wrapped = new Set(
      spansOf(report.sheet).flatMap(({ row, column, rows }) => list(rows, (r) => formatArea({ row: row + r, column }))),
    );
    const long = [...report.cells].filter(([, { length }]) => length > report.sheet.widths[0]);
    expect(long.length).toBeGreaterThan(400);
    expect(long.filter(([address]) => !wrapped.has(address))).toEqual([]);
  });

  test("states a part that is left out, unavailable or failed", async () => {
    const broken = async (job) =>
      job.name === "RISKBUDGET.COMPARE" ? Promise.reject(new Error("No memory.")) : run(job);
    const { report, written } = await reportOn("=RISKBUDGET(Cov)", {
      means: { run: broken },
      addSheet: ({ name }) => expect(name).not.toBe("Check"),
    });
    expect(report.section("Other methods, on the same data", 1)).toEqual([["This part failed. No memory."]]);
    expect(report.section("How it would have done", 1)[0][0]).toMatch(/covariance/);
    expect(report.section("Trades", 1)[0][0]).toMatch(/^No holdings are given/);
    expect(report.row("Independent check")[1]).toMatch(/^This part failed/);
    expect(written).toEqual({ report: "Report", check: undefined, failures: 2, warnings: 0 });
    const quick = await reportOn(MODEL, QUICK);
    expect(quick.report.text().match(/Left out by the writer/g)).toHaveLength(2);
  });

  test("is not written once cancelled", async () => {
    const stop = new AbortController();
    const addSheet = jest.fn();
    const means = { run: (job) => (stop.abort(), run(job)) };
    await expect(reportOn(MODEL, { means, addSheet, watch: { signal: stop.signal } })).rejects.toThrow("cancelled");
    expect(addSheet).not.toHaveBeenCalled();
  });

  test.each([
    ["=RISKBUDGET(Prices)", /gives an error/],
    ["=RISKBUDGET(Cov, , , , 1)", /did not converge/],
    ["=RISKBUDGET.TRACE(Cov, , , , 1)", /did not converge/],
    ["=RISKBUDGET.CHECK(Held, Limits)", /The model has an error: \w+/],
    ['=RISKBUDGET.COMPARE(Cov, , {"method","equal weight"}, {"Gold",">=",0.5})', /only a yardstick/],
    ["=RISKBUDGET.RETURNS(Prices)", /gives no portfolio/],
  ])("is refused for %s", async (formula, reason) => {
    expect(whyNoReport((await workbookOf([formula])).subject.call).reason).toMatch(reason);
  });
});

describe("the trades", () => {
  const PLAIN = "=RISKBUDGET.PORTFOLIO(Cov)";
  const tradesWith = async (...others) =>
    (await reportOn([PLAIN, ...others], { leftOut: ["Comparison", "Walk", "Check sheet"] })).report.section("Trades", 6);

  test.each([["F_0"], [PLAIN.slice(1)]])("are those of TRADES on %s, the largest first", async (weights) => {
    const formula = `=RISKBUDGET.TRADES(${weights}, Held, 1000)`;
    const [, gold, stocks, text, cash] = await workbookOf([PLAIN, formula]).then(({ workbook }) =>
      workbook.readRange("F_1!A1:E5"),
    );
    const rows = await tradesWith("=RISKBUDGET.TRADES({0.2;0.3;0.5}, Held)", formula);
    expect(rows.slice(1, 5)).toEqual([text, stocks, gold, cash.filter((cell) => cell !== "")]);
    expect(rows[5][0]).toMatch(/^From the formula in F_2!A1/);
  });

  test.each([
    ["scaled weights", "RISKBUDGET.TARGETVOL(F_0, Cov, 0.05, 1)"],
    ["a part of the portfolio", "F_0!A1:D3"],
  ])("are not those to %s", async (_, weights) => {
    expect((await tradesWith(`=RISKBUDGET.TRADES(${weights}, Held)`))[0][0]).toMatch(/^No holdings are given/);
  });

  test.each([
    ["Trial sum", /^No holdings are given\. The trades in F_1!A1 invest a trial sum/],
    ["Cash used", /^Asset$/],
  ])("are not those of Build's trial (%s)", async (label, text) => {
    const formulas = [PLAIN, "=RISKBUDGET.TRADES(F_0, Held, Cash!B1)"];
    const { report } = await reportOn(formulas, { tables: { Cash: [[label, 1e5]] }, leftOut: ["Comparison", "Check sheet"] });
    expect(report.section("Trades", 1)[0][0]).toMatch(text);
  });

  test("that have no answer are stated", async () => {
    const [[text]] = await tradesWith('=RISKBUDGET.TRADES(F_0, {"Asset","Value";"Gold",5})');
    expect(text).toMatch(/^The TRADES formula in F_1!A1 has no answer\. weights names "Stocks"/);
  });
});

describe("the check", () => {
  test.each([
    ["one weight", (cells, at) => cells.set(at[0], cells.get(at[0]) + 1e-6)],
    ["all weights alike", (cells, at) => at.forEach((one) => cells.set(one, 1.01 * cells.get(one)))],
    ["a weight, to text", (cells, at) => cells.set(at[1], "n/a")],
  ])("fails on a change to %s", async (_, tamper) => {
    const { check } = await reportOn("=RISKBUDGET(Cov)", QUICK);
    expect(check.row("Shares against the budget").at(-1)).toBe("PASS");
    tamper(
      check.cells,
      NAMES.map((name) => check.addressOf(name, "B")),
    );
    expect(check.row("All tests")).toEqual(["All tests", "FAIL"]);
  });

  test("says why shares differ from budgets where limits bind, and recomputes the annual volatility", async () => {
    const { check, report } = await reportOn(MODEL, QUICK);
    expect(check.row("All tests")[1]).toBe("PASS");
    expect(check.row("Shares against the budget")[1]).toBeGreaterThan(0.01);
    expect(check.text()).toMatch(/differ from the budgets because .* Stocks at most 40%/);
    expect(check.row("Annual volatility")[1]).toBeCloseTo(report.row("This portfolio")[1], 12);
  });

  test("fails, and the page warns, where the risk is measured on another covariance", async () => {
    const { check, report } = await reportOn(`=RISKBUDGET.TARGETVOL(RISKBUDGET(Cov), ${ESTIMATED}, 0.1, 52)`, QUICK);
    expect([check.row("Shares against those reported")[3], check.row("All tests")[1]]).toEqual(["PASS", "FAIL"]);
    expect(report.text()).toMatch(/from its budget, though no limit binds/);
  });

  test("is left out above its size, and the page says so", async () => {
    const tables = { Large: diagonalOf(list(MOST_CHECKED + 1, (i) => `Fund ${i}`)) };
    const { check, report } = await reportOn("=RISKBUDGET(Large)", { tables, ...QUICK });
    expect(check).toBeUndefined();
    expect(report.row("Independent check")[1]).toBe(
      "Not available. It is left out above 250 holdings, and this portfolio has 251.",
    );
  });
});

test("trades show every decimal of a lot, and their warnings are counted", async () => {
  const Coins = [["Asset", "Quantity", "Price", "Lot"], ...NAMES.map((name) => [name, 0.25, 60000, 0.001])];
  const formulas = ["=RISKBUDGET.TARGETVOL(RISKBUDGET(Cov), Cov, 0.2, 1)", "=RISKBUDGET.TRADES(F_0, Coins)"];
  const { report, written } = await reportOn(formulas, { tables: { Coins }, ...QUICK });
  expect(report.sheet.blocks.map(({ format }) => format)).toEqual(
    expect.arrayContaining(["+#,##0.000;-#,##0.000;#,##0.000", "#,##0.000"]),
  );
  expect(report.text()).toMatch(/Trades: .*borrow/);
  expect([written.warnings, report.row("This portfolio").at(-1)]).toEqual([1, 1]);
});

test("the page names the columns of the data that the model leaves out", async () => {
  const tables = { Prices: pricesOf([...NAMES, "Index"]) };
  const { report } = await reportOn(MODEL, { tables, ...QUICK });
  expect(report.row("Data")[1]).toMatch(/for 3 assets\. Left out: Index\. 52 weekly returns/);
});

test.each(["=RISKBUDGET(Corr)", "=RISKBUDGET.PORTFOLIO(Corr)"])(
  "%s warns once of correlations, and prints no volatility",
  async (formula) => {
    const Corr = [["", ...NAMES], ...NAMES.map((name, i) => [name, ...NAMES.map((_, j) => (i === j ? 1 : 0.2))])];
    const { report } = await reportOn(formula, { tables: { Corr } });
    expect(report.text().match(/correlation matrix/g)).toHaveLength(1);
    expect(report.row("Diversification ratio")).toHaveLength(7);
    expect([report.row("This portfolio")[1], report.row("Annual volatility")]).toEqual(["unknown", undefined]);
    expect((await reportOn(formula, { tables: { Corr }, ...QUICK })).written.warnings).toBe(1);
  },
);
