import { evaluate } from "../../functions/evaluate";
import { STUDIES } from "../../taskpane/portfolio/studies";
import { portfolioOf } from "../../taskpane/portfolio/view";
import { MOST_CHECKED } from "../../taskpane/report/checked";
import { whyNoReport } from "../../taskpane/report/refusal";
import { todayOf } from "../../taskpane/report/today";
import { tradesFor } from "../../taskpane/report/trades";
import { gather, writeSheets } from "../../taskpane/report/write";
import { callAt } from "../../taskpane/subject/calls";
import { plannedSheet } from "../../sheets/files/planned";
import { readXlsx } from "../../sheets/files/xlsx/read";
import { writeXlsx } from "../../sheets/files/xlsx/write";
import { requireArea } from "../../sheets/workbook/address";
import { expectPrintable, openedAll } from "../support/printed.js";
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

async function reportOn(formulas, { tables, means, watch, ...asked } = {}) {
  const { workbook, subject: selected } = await workbookOf([formulas].flat(), tables);
  const request = { title: "", leftOut: [], written: new Date(2026, 2, 31, 9, 5), ...asked };
  const reader = { workbook, calculations: [], run, ...means };
  const subject = await todayOf(selected, reader);
  const gathered = await gather({ subject, portfolio: portfolioOf(subject.call), ...request }, reader, watch);
  const written = await writeSheets(gathered, workbook);
  const [report, check] = openedAll(workbook.added);
  return { report, check, written, value: subject.call.outcome.value };
}
const near = (rows) =>
  rows.map((row) => row.map((cell) => (typeof cell === "number" ? expect.closeTo(cell, 9) : cell)));
const STUDY_NAMES = STUDIES.flatMap(({ report }) => report?.name ?? []);
const QUICK = { leftOut: STUDY_NAMES };
const BARE = { leftOut: [...STUDY_NAMES, "Check sheet"] };
const only = (name) => ({ leftOut: BARE.leftOut.filter((other) => other !== name) });
const ASSETS = "Weight and risk by asset";
const valueOf = async (formula, tables) => (await workbookOf([formula], tables)).subject.call.outcome.value;

describe("the report", () => {
  test("of a model has every part, in constants alone", async () => {
    const { report, value, written } = await reportOn(MODEL, { title: " =SUM(A1) " });
    expect(written).toEqual({ report: "Report", check: "Check", failures: 0, warnings: 1 });
    expect(report.sheet.blocks.filter((block) => "formula" in block)).toEqual([]);
    expect(report.rows()[0]).toEqual(["=SUM(A1)"]);
    expect(report.text()).toContain("A snapshot of F_0!A1, written by RiskBudget on 2026-03-31 at 09:05.");
    expect(report.section("How the figures were made", 6).map((row) => row.join(": "))).toEqual([
      "Data: Prices in Prices!A1:D81, for 3 assets. 52 weekly returns, from 2023-09-27 to 2024-09-18.",
      "Method: Risk budget: each asset carries a set share of the risk.",
      "Risk measure: Volatility.",
      "Estimator: Exponentially weighted covariance, with a half-life of 26 periods.",
      "Budgets: From 20.0% to 50.0% of the risk for each asset, as in the table.",
      "Target: None.",
    ]);
    expect(report.section(ASSETS, 5)).toEqual(near(value));
    expect(report.row("Stocks at most 40%").slice(1)).toEqual(["Binds", expect.closeTo(0.4, 9), 0, 1]);
    expect(report.section("Changes in weight", 2)).toEqual(
      near([
        ["Asset", "Current", "Target", "Change"],
        ["Stocks", 0.6, 0.4, -0.2],
      ]),
    );
    const drawn = report.rangeOf(report.sheet.charts[0].data);
    expect(drawn.map((row) => row.slice(1))).toEqual(value.slice(0, 4).map((row) => row.slice(1, 3)));
    expectPrintable(report);
  });

  test("has the numbers of COMPARE, WALKFORWARD and STATS", async () => {
    const { report } = await reportOn(MODEL);
    const compared = await valueOf(MODEL.replace("PORTFOLIO", "COMPARE"));
    const [headings, ...weights] = report.section("Weights by method", 4);
    const rows = [...weights, ...report.section("Other methods", 4).slice(1)];
    expect(headings.slice(1).map((name) => name.replace("*", ""))).toEqual(compared[0].slice(1));
    expect(headings).toContain("Current*");
    expect(rows.map((row) => row.slice(1))).toEqual(near(compared.slice(1).map((row) => row.slice(1))));
    expect(report.headline("Annual volatility")).toBeCloseTo(compared[4][1], 12);
    expect(report.text()).toContain("Each is solved on 52 weekly returns, from 2023-09-27");

    const walk = MODEL.replace("PORTFOLIO", "WALKFORWARD").slice(1);
    const stats = await valueOf(`=RISKBUDGET.STATS(${walk}, 52)`);
    expect(report.row("Annual return")[1]).toBeCloseTo(stats[1][1], 12);
    const summary = await valueOf(`=${walk.slice(0, -1)}, "summary")`);
    for (const name of ["Sortino ratio", "Bias", "Breaches", "Kupiec p-value"])
      expect(report.row(name).slice(0, 2)).toEqual(summary.find(([first]) => first === name));
    const values = await valueOf(`=${walk.slice(0, -1)}, "value")`);
    const drawn = report.rangeOf(report.sheet.charts.find(({ kind }) => kind === "lines").data);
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
    const { report } = await reportOn(formulas, { tables: { Walked }, ...only("Walk") });
    expect(JSON.stringify(report.sheet)).toContain(`each time from the ${window} rows before`);
  });

  test("has the scaled weights of TARGETVOL", async () => {
    const { report, value } = await reportOn(`=RISKBUDGET.TARGETVOL(RISKBUDGET(${ESTIMATED}), ${ESTIMATED}, 0.25, 52)`);
    const rows = report.section(ASSETS, 4).slice(1);
    expect(rows.map((row) => row[1])).toEqual(value.flat().map((weight) => expect.closeTo(weight, 12)));
    expect(report.headline("Annual volatility")).toBeCloseTo(0.25, 12);
    expect(report.row("Target")[1]).toMatch(/^Annual volatility of 25%\. The weights are scaled/);
    expect(report.row("Data")[1]).toMatch(/^Prices in Prices!A1:D81, for 3 assets. 79 weekly returns, from 2023-03-22/);
  });

  test.each([
    ["RISKBUDGET(Cov)", "Equal: 33.3% of the risk for each asset", "PASS"],
    ["RISKBUDGET.REPORT(Cov, , , 0.01)", "taken as given", "PASS"],
    ["RISKBUDGET(Cov, {1;0;2})", "for each asset that has a budget", "PASS"],
    ["RISKBUDGET({400,20;20,100})", "the inputs are in percent", "PASS"],
    ["RISKBUDGET.CONSTRAINED(Cov, , 0.1, 0.4)", "Each asset at most 40% (the largest) | Binds", "PASS"],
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
      /Only shares of volatility/,
    ],
    ["RISKBUDGET.WALKFORWARD(Prices, , Settings)", "52 weekly returns", "PASS"],
  ])("serves %s", async (formula, text, checked) => {
    const { report, check, written } = await reportOn(`=${formula}`, QUICK);
    expect(report.text()).toContain(text);
    expect(report.text()).not.toMatch(/undefined|NaN|\[object/);
    expect(written.failures).toBe(0);
    if (checked === "PASS") expect(check.verdict()).toBe("PASS");
    else expect([check, report.row("Independent check")[1]]).toEqual([undefined, expect.stringMatching(checked)]);
    expectPrintable(report);
  });

  const fundsOf = (count) => list(count, (i) => `Synthetic Global Aggregate Bond ${i} UCITS ETF EUR Hedged (Acc)`);

  test("has all of thirty long names on its first page, with their groups and limits", async () => {
    const names = fundsOf(30);
    const Many = [["Asset", "Class", "Max"], ...names.map((name, i) => [name, `Class ${i % 3}`, 0.034])];
    const tables = { Large: diagonalOf(names), Many };
    const { report, value } = await reportOn("=RISKBUDGET.PORTFOLIO(Large, Many)", { tables, ...BARE });
    for (const row of value.slice(0, -1)) expect(report.rows(1)).toContainEqual(row);
    const members = value.slice(1, -1).filter((_, i) => i % 3 === 1);
    const totals = [1, 2, 3].map((column) => members.reduce((total, row) => total + row[column], 0));
    expect(report.rows(1)).toContainEqual(near([["Class 1", ...totals]])[0]);
    expect(report.text(1)).toMatch(/Each asset at most 3.4% \(\d+ are at it\) \| Binds/);
    expectPrintable(report);
  });

  test("starts with the largest of 200 holdings and the first of 40 warnings, and prints them all", async () => {
    const [names, unused] = [fundsOf(200), list(40, (k) => `Remark ${k}`)];
    const Many = [
      ["Asset", "Max", "Current", ...unused],
      ...names.map((name, i) => [name, 0.005 + 1e-5 * i, 1, ...unused.map(() => 7)]),
    ];
    const tables = { Large: diagonalOf(names), Many };
    const { report, check, value } = await reportOn("=RISKBUDGET.PORTFOLIO(Large, Many)", { tables, ...QUICK });
    const rows = report.section(ASSETS, 40);
    const others = rows.findIndex(([name]) => /^The other/.test(name));
    const largest = value.slice(1, -1).sort((a, b) => b[1] - a[1]);
    expect(rows.slice(1, others)).toEqual(largest.slice(0, others - 1));
    expect(rows[others][0]).toBe(`The other ${201 - others} assets`);
    expect(rows.slice(1, others + 1).reduce((total, row) => total + row[1], 0)).toBeCloseTo(1, 12);
    expect(report.text(1)).toMatch(/\d+ more warnings: all are listed from page 2[^]*All 200 changes are listed/);
    const page = Number(/All 200 assets are listed from page (\d+)/.exec(report.text(1))[1]);
    expect(report.rows(page)).toContainEqual(value[1]);
    expect(report.rows(page + 1).slice(1, 3)).toEqual([[`${ASSETS}, continued`], value[0]]);

    const text = report.text();
    for (const heading of unused) expect(text).toContain(`nothing uses the column "${heading}"`);
    for (const row of value.slice(1, -1)) expect(text).toContain(row.join(" | "));
    expect(new Set(text.match(/^.* at most \S+(?= \| (Binds|Within))/gm)).size).toBe(200);
    [report, check].forEach(expectPrintable);
    expect(check.sheet.pageStarts.length).toBeLessThanOrEqual(5);
  });

  test("says how much of each kind of limit is used", async () => {
    const tables = {
      Terms: [
        ["Asset", "Benchmark", "Duration"],
        ["Stocks", 0.5, 0],
        ["=1+1", 0.5, 7],
        ["Gold", 0, 0],
      ],
      Caps: [
        ["Tracking error", "<=", 0.2],
        ["Gold risk", "<=", 0.5],
        ["Duration", "<=", 5],
        ["Stocks", ">=", 0.1],
      ],
    };
    const formula =
      '=RISKBUDGET.PORTFOLIO(Cov, Terms, {"target volatility",0.2;"max leverage",4;"limits on","mix"}, Caps)';
    const { report, value } = await reportOn(formula, { tables, ...BARE });
    const gross = value[4][1];
    const mix = value.slice(1, 4).map((row) => row[1] / gross);
    const active = [mix[0] - 0.5, mix[1] - 0.5, mix[2]];
    const terms = active.flatMap((a, i) => active.map((b, j) => a * b * TABLES.Cov[i + 1][j + 1]));
    const capped = (level, cap) => [level, cap - level, level / cap];
    expect(report.section("Limits", 6).slice(1)).toEqual(
      near([
        ["Tracking error at most 20%", "Within", ...capped(Math.sqrt(terms.reduce((a, b) => a + b)), 0.2)],
        ["Gold risk at most 50%", "Within", ...capped(1 / 3, 0.5)],
        ["Duration at most 5", "Within", ...capped(7 * mix[1], 5)],
        ["Stocks at least 10%", "Within", mix[0], mix[0] - 0.1, 0.1 / mix[0]],
        ["Leverage at most 400%", "Within", ...capped(gross, 4)],
      ]),
    );
  });

  test("walks every strategy, and states the band and the year", async () => {
    const weekdays = list(420, (t) => 45000 + t).filter((day) => day % 7 > 1);
    const Daily = pricesOf(NAMES, weekdays.length).map((row, t) => (t ? [weekdays[t - 1], ...row.slice(1)] : row));
    const settings = '{"method","risk budget","hrp";"window",20,20;"rebalance",60,60;"band",0.02,0.02}';
    const { report } = await reportOn(`=RISKBUDGET.PORTFOLIO(Daily, , ${settings})`, {
      tables: { Daily },
      ...only("Walk"),
    });
    expect(report.row("Statistic")).toEqual(["Statistic", "Risk budget", "HRP", "Equal weight"]);
    expect(report.text()).toMatch(/Band: 2%\. Annual figures count 252 rows as a year, though the data has 26\d/);
    const { range, months } = report.sheet.charts.find(({ kind }) => kind === "lines");
    expect([range[0] > 0, months]).toEqual([true, 2]);
  });

  test("has the numbers of OUTLOOK and EPISODES, with what they assume", async () => {
    const Crash = pricesOf(NAMES).map((row, t) => (t ? [row[0] - 1400, ...row.slice(1)] : row));
    const Views = [["Asset", "Return"], ...NAMES.map((name, i) => [name, 0.04 + 0.02 * i])];
    const [tables, ranges] = [{ Crash, Views }, 'Crash, Views, {"cash rate",0.02;"loss",0.15;"horizon",3}'];
    const { report } = await reportOn(`=RISKBUDGET.PORTFOLIO(${ranges})`, { tables, leftOut: ["Comparison", "Walk"] });
    const given = async (call) =>
      near(
        (await valueOf(`=RISKBUDGET.${call}`, tables))
          .slice(1)
          .map((row) => row.slice(1).filter((cell) => cell !== "")),
      );
    const printed = (title, count) =>
      report
        .section(title, count + 1)
        .slice(1)
        .map((row) => row.slice(1));
    expect(printed("What can be expected", 5)).toEqual(await given(`OUTLOOK(${ranges})`));
    expect(printed("The returns that these weights imply", 3)).toEqual(await given(`OUTLOOK(${ranges}, , "implied")`));
    expect(printed("In past falls", 1)).toEqual(await given(`EPISODES(${ranges})`));
    expect(report.text()).toMatch(/cash at 2%.*down by more than 15% after 3 years/);
    expectPrintable(report);

    const { charts, page, pageStarts } = report.sheet;
    const { document, warnings } = await readXlsx(await writeXlsx({ sheets: [plannedSheet(report.sheet)] }));
    expect([document.sheets[0], warnings]).toMatchObject([{ charts, page, pageStarts }, []]);
    expect([charts.at(-1).kind, pageStarts.length]).toEqual(["points", 2]);
  });

  test("of a walk is that of the workbook's portfolio, with its trades", async () => {
    const today = "=RISKBUDGET.PORTFOLIO(Prices, Assets)";
    const walk = '=RISKBUDGET.WALKFORWARD(Prices, Assets, {"window",70})';
    const { report } = await reportOn([walk, today], only("Walk"));
    expect(report.section(ASSETS, 5)).toEqual(near(await valueOf(today)));
    expect(report.text()).toMatch(/Changes in weight[^]*A snapshot of F_1!A1[^]*from the 70 rows before/);
  });

  test("warns of a part that failed, and has no word of one that is left out", async () => {
    const broken = async (job) =>
      job.name === "RISKBUDGET.COMPARE" || job.covariance ? Promise.reject(new Error("No memory.")) : run(job);
    const { report, written } = await reportOn("=RISKBUDGET(Cov)", { means: { run: broken } });
    expect(report.section("Warnings", 2).flat()).toEqual(
      ["Comparison", "Check"].map((part) => `${part}: This part failed. No memory.`),
    );
    expect(written).toEqual({ report: "Report", check: undefined, failures: 2, warnings: 0 });
    expect((await reportOn(MODEL, QUICK)).report.text()).not.toMatch(/Other methods|would have done/);
  });

  test("is not written once cancelled", async () => {
    const stop = new AbortController();
    const means = { run: (job) => (stop.abort(), run(job)) };
    await expect(reportOn(MODEL, { means, watch: { signal: stop.signal } })).rejects.toThrow("cancelled");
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
  const tradesWith = async (...others) => (await reportOn([PLAIN, ...others], BARE)).report.section("Trades", 6);
  async function whyNone(formula, tables) {
    const { workbook, subject } = await workbookOf([PLAIN, formula], tables);
    return (await tradesFor(subject.call, portfolioOf(subject.call), { workbook, calculations: [], run })).absent;
  }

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
    expect(await whyNone(`=RISKBUDGET.TRADES(${weights}, Held)`)).toMatch(/^No holdings are given/);
  });

  test.each([
    ["Trial sum", /^No holdings are given\. The trades in F_1!A1 invest a trial sum/],
    ["Cash used", /^$/],
  ])("are not those of Build's trial (%s)", async (label, text) => {
    expect((await whyNone("=RISKBUDGET.TRADES(F_0, Held, Cash!B1)", { Cash: [[label, 1e5]] })) ?? "").toMatch(text);
  });

  test("that have no answer are stated", async () => {
    const text = await whyNone('=RISKBUDGET.TRADES(F_0, {"Asset","Value";"Gold",5})');
    expect(text).toMatch(/^The TRADES formula in F_1!A1 has no answer\. weights names "Stocks"/);
  });
});

describe("the check", () => {
  test("fails on a change to any figure or asset of the report, or to any input of its own", async () => {
    const { report, check } = await reportOn(MODEL, QUICK);
    const isStated = (cell) => typeof cell === "number" || NAMES.includes(cell);
    const allowed = check
      .rows()
      .filter((row) => row.at(-1) === "PASS" && row.length === 4)
      .map((row) => row[2]);
    const isInput = (cell) => typeof cell === "number" && cell > 0 && cell < 0.9 && !allowed.includes(cell);
    const unnoticed = [];
    for (const [{ cells }, isTried] of [
      [report, isStated],
      [check, isInput],
    ]) {
      const tried = [...cells].filter(([, cell]) => isTried(cell));
      expect(tried.length).toBeGreaterThan(14);
      for (const [address, cell] of tried) {
        cells.set(address, typeof cell === "number" ? cell + 1e-4 : "Other");
        if (check.verdict() !== "FAIL") unnoticed.push(cell);
        cells.set(address, cell);
      }
    }
    // Those of the changes in weight, whose figures alone are held to.
    expect(unnoticed.filter((cell) => !NAMES.includes(cell))).toEqual([]);
    expect([unnoticed.filter((cell) => NAMES.includes(cell)).length, check.verdict()]).toEqual([3, "PASS"]);
  });

  test("fails on text over a weight, and on two weights that change places", async () => {
    const { report, check } = await reportOn("=RISKBUDGET(Cov)", QUICK);
    const [one, two] = ["Stocks", "Gold"].map((name) => report.addressOf(name, 1));
    const weights = [one, two].map((address) => report.cells.get(address));
    report.cells.set(one, weights[1]).set(two, weights[0]);
    expect(check.verdict()).toBe("FAIL");
    report.cells.set(one, weights[0]).set(two, "n/a");
    expect(check.verdict()).toBe("FAIL");
  });

  test("says why shares differ from budgets where limits bind, and recomputes the annual volatility", async () => {
    const { check } = await reportOn(MODEL, QUICK);
    expect(check.verdict()).toBe("PASS");
    expect(check.row("Shares against the budget")[1]).toBeGreaterThan(0.01);
    expect(check.text()).toMatch(/differ from the budgets because .* Stocks at most 40%/);
    expect(check.row("The report's volatility, relative, at 52 periods a year").at(-1)).toBe("PASS");
  });

  test("fails, and the page warns, where the risk is measured on another covariance", async () => {
    const { check, report } = await reportOn(`=RISKBUDGET.TARGETVOL(RISKBUDGET(Cov), ${ESTIMATED}, 0.1, 52)`, QUICK);
    expect([check.section("Tests", 2)[1][3], check.verdict()]).toEqual(["PASS", "FAIL"]);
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
  expect(written.warnings).toBe(1);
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
    expect(report.text()).not.toContain("Annual volatility");
    expect((await reportOn(formula, { tables: { Corr }, ...QUICK })).written.warnings).toBe(1);
  },
);
