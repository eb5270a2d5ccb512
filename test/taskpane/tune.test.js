import { undoEdits } from "../../taskpane/edits/apply";
import { inUnitsOf, sharesOf, withShare } from "../../taskpane/tune/budgets";
import { compared, errorIn, mostMoved, portfolioIn, volatilityIn } from "../../taskpane/tune/comparison";
import { SOLVER_DIALS, STRATEGY_DIALS } from "../../taskpane/tune/dials";
import { SHARE } from "../../taskpane/tune/draft";
import { applyTrial } from "../../taskpane/tune/trial";
import { asTyped, readTyped } from "../../taskpane/tune/typed";
import { stepOf, undoStep } from "../../taskpane/edits/undo";
import { BOOK, NAMES } from "../support/book.js";
import { list, random } from "../support/random.js";
import { cells, column, transpose } from "../support/sheet.js";
import { bookWith, HOME } from "../support/tuning.js";

const total = (values) => values.reduce((a, b) => a + b);
const holding = (call, name) => compared(portfolioIn(call)).find((row) => row.name === name).was;
const DIALS = [...STRATEGY_DIALS, ...SOLVER_DIALS];
const RULES = { share: SHARE, ...Object.fromEntries(DIALS.map(({ setting, rule }) => [setting, rule])) };

/** Tries the moves, applies them, and finds that the sheet then gives what the trial showed. */
async function applied(formula, tables, ...moves) {
  const book = bookWith(formula, tables);
  const before = await book.call();
  const { trial, isValid } = await book.tune(...moves);
  expect([isValid, trial.plan.refusal, errorIn(trial.call), book.workbook.written]).toEqual([
    true,
    undefined,
    undefined,
    [],
  ]);
  const edits = await applyTrial(book.workbook, trial);
  const after = await book.call();
  expect(edits).not.toEqual([]);
  expect(after.outcome.value).toEqual(trial.call.outcome.value);
  expect(portfolioIn(after).weights).not.toEqual(portfolioIn(before)?.weights);
  return { ...book, before, after, edits, formula: book.workbook.entry(HOME) };
}

describe("typed numbers", () => {
  test.each([
    ["max iterations", ["10,000", "10000", "10 000", "1e4", "10'000"], 10_000],
    ["max iterations", ["1,000,000", "1.000.000"], 1e6],
    ["half-life", ["1,234.5", "1.234,5", "1234,5"], 1234.5],
    ["half-life", ["10,000"], 10_000],
    ["L", ["0,5", ".5", "0.500", "0,500", "50%", " 5E-1 "], 0.5],
    ["share", ["12", "12%", "12 %", "12,0"], 0.12],
    ["share", ["0,5", "0.5%"], 0.005],
    ["target volatility", ["0.5%"], 0.005],
  ])("%s reads %j as %d", (name, texts, value) => {
    for (const text of texts) expect(readTyped(text, RULES[name])).toEqual({ value });
  });

  test.each([
    ["max iterations", ["10.000"], /could be 10 or 10000/],
    ["half-life", ["1,250"], /could be 1250 or 1.25/],
    ["target volatility", ["0.1"], /could be 0.1% or 10%/],
    ["level", ["0.95", "100"], /between 50 and 100/],
    ["window", ["52.5", "5200%", "1", "", "x"], /whole number/],
    ["share", ["", " ", ".", "-1", "101", "1,2,3", "1 2", "0x10", "12%%", "1e999", "ten"], /from 0 to 100/],
  ])("%s refuses %j", (name, texts, problem) => {
    for (const text of texts) expect(readTyped(text, RULES[name])).toEqual({ problem: expect.stringMatching(problem) });
  });

  test("every stop of every slider reads back as itself, and each step moves it", () => {
    for (const { rule, scale } of DIALS.filter((dial) => dial.scale)) {
      const [min, max, step] = scale.range;
      for (let position = min; position <= max; position += step) {
        const value = scale.fromSlider(position);
        expect(readTyped(asTyped(value, rule), rule).value).toBeCloseTo(value, 10);
        const stop = min + step * Math.round((scale.toSlider(value) - min) / step);
        expect(scale.fromSlider(stop + step)).toBeGreaterThan(value);
      }
    }
  });
});

describe("budgets", () => {
  test("moving one keeps the others' proportions, their zeros and the total, in any unit", () => {
    const draw = random(3);
    for (let run = 0; run < 100; run++) {
      const unit = 10 ** draw.whole(-6, 9);
      const original = list(draw.whole(3, 200), (i) => (i === 2 ? 0 : unit * draw.whole(1, 99)));
      const share = draw.whole(0, 99) / 100;
      const budgets = inUnitsOf(original, withShare(sharesOf(original), 0, share), 0);
      const rest = (values) => sharesOf(values.slice(1));
      expect(total(budgets) / total(original)).toBeCloseTo(1, 10);
      expect(budgets[0] / total(budgets)).toBeCloseTo(share, 5);
      expect(rest(budgets)).toEqual(rest(original).map((part) => part && expect.closeTo(part, 4)));
    }
  });

  test("the others come back from nothing, and a budget put back changes no cell", async () => {
    const { tune } = bookWith("=RISKBUDGET(Annual, Budget)");
    const { columns } = await tune(["budget", "US", "100"], ["level", "90"], ["budget", "US", "70"]);
    expect(columns.budget.fields.map(({ text }) => text)).toEqual(["70", "15", "10", "5"]);
    expect((await tune(["budget", "US", "100"], ["budget", "US", "40"])).changes).toEqual([]);
    expect((await tune(["budget", "US", "1,2,3"], ["budget", "Gold", "5"])).isValid).toBe(false);
  });

  test("a model's budgets are found to the left of its names", async () => {
    const table = (budgets) => [["Budget", "Asset"], ...NAMES.map((name, i) => [budgets[i], name])];
    const Own = table([40, 30, 20, 10]);
    const book = await applied("=RISKBUDGET.PORTFOLIO(Annual, Own)", { Own }, ["budget", "US", "70"]);
    expect(book.table("Own")).toEqual(table([70, 15, 10, 5]));
  });

  const framed = (values) => [
    ["Asset", "Budget"],
    ["Gold", values[3]],
    ["", ""],
    ...[2, 0, 1].map((i) => [NAMES[i], values[i]]),
    ["Total", 100],
  ];
  test.each([
    ["a bare column", column],
    ["a bare row", (values) => [values]],
    ["a table in another order, with a header, a gap and a total", framed],
    ["that table across the sheet", (values) => transpose(framed(values))],
  ])("%s is written as it is read, and restored", async (_, laidOut) => {
    const Own = laidOut([40, 30, 20, 10]);
    const book = await applied("=RISKBUDGET(Annual, Own)", { Own }, ["budget", "Gold", "0"], ["budget", "US", "70"]);
    expect(book.table("Own")).toEqual(laidOut([70, 18, 12, 0]));
    expect(holding(book.after, "US").share).toBeCloseTo(0.7, 8);
    await undoEdits(book.workbook, book.edits);
    expect(book.table("Own")).toEqual(Own);
  });

  test.each([
    "=RISKBUDGET(Annual)",
    "=100*RISKBUDGET(Annual, {4,3,2,1})",
    "=RISKBUDGET.TRACE(Annual, Budget)",
    "=RISKBUDGET.REPORT(Annual, Budget)",
    "=RISKBUDGET.CONSTRAINED(Annual, Budget)",
    '=RISKBUDGET.SCENARIO(Returns, Budget, "semideviation")',
    "=RISKBUDGET.EXPECTED(Annual, Means, 3, Budget)",
    "=RISKBUDGET.LONGSHORT(Annual, Sides)",
    "=RISKBUDGET.FACTORMODEL(Loadings, FactorCov, Specific, Budget)",
    "=RISKBUDGET.TARGETVOL(RISKBUDGET(Annual, Budget), Annual, 0.1, 1)",
    "=RISKBUDGET.CONTRIBUTIONS(RISKBUDGET(Annual, Budget), Annual)",
    "=RISKBUDGET.PORTFOLIO(Prices)",
    "=RISKBUDGET.PORTFOLIO(Prices, Assets)",
    "=RISKBUDGET.CHECK(Prices, Assets)",
    "=RISKBUDGET.COMPARE(Prices, Assets)",
    "=RISKBUDGET.BANDS(Prices, Assets, FewDraws)",
  ])("%s gives Bonds the share that was asked", async (formula) => {
    const { before, after } = await applied(formula, {}, ["budget", "Bonds", "55"]);
    expect(holding(after, "Bonds").share).toBeCloseTo(0.55, 5);
    expect(after.outcome.value[0]).toHaveLength(before.outcome.value[0].length);
  });

  test("factors have theirs, and so do replays", async () => {
    const factors = await applied("=RISKBUDGET.BYFACTOR(Annual, Loadings)", {}, ["budget", "Safety", "30"]);
    expect(factors.formula).toBe("=RISKBUDGET.BYFACTOR(Annual, Loadings, {0.7;0.3})");
    for (const formula of [
      "=RISKBUDGET.BACKTEST(Returns, 52, 26, Budget)",
      "=RISKBUDGET.WALKFORWARD(Prices, Assets, Walk)",
    ])
      expect(
        holding((await applied(formula, {}, ["budget", "Gold", "0"], ["window", "60"])).after, "Gold").weight,
      ).toBe(0);
  });

  test("a replay's volatility is the one that STATS gives its returns", async () => {
    const call = await bookWith("=RISKBUDGET.BACKTEST(Returns, 52, 26)").call();
    const stats = cells(
      "STATS",
      call.outcome.value.map((row) => row.slice(0, 2)),
      52,
    );
    expect(volatilityIn(call)).toEqual({ label: "Realised volatility", value: expect.closeTo(stats[2][1], 12) });
  });

  test("200 assets take one read and one write each", async () => {
    const Many = list(200, (i) => list(200, (j) => (i === j ? 0.01 + i / 1e4 : 0)));
    const { workbook, tune } = bookWith("=RISKBUDGET(Many, Own)", { Many, Own: list(200, () => [0.005]) });
    const { trial } = await tune(["budget", "Asset 150", "0.1"]);
    await applyTrial(workbook, trial);
    expect(workbook.requests).toBeLessThan(440);
    const rows = compared(portfolioIn(trial.call), portfolioIn(trial.call));
    expect(mostMoved(rows, 6, "Asset 150")[0].now.share).toBeCloseTo(0.001, 8);
  });
});

describe("bounds", () => {
  test.each([
    ["", [["max", "26"]], ",, 0.26"],
    [
      ", 0.01, 0.9",
      [
        ["min", ""],
        ["max", "US", "5"],
      ],
      ', 0, {"US",0.05;"Europe",0.9;"Bonds",0.9;"Gold",0.9}',
    ],
  ])("in the formula (%s)", async (before, moves, after) => {
    const { formula } = await applied(`=RISKBUDGET.CONSTRAINED(Annual, Budget${before})`, {}, ...moves);
    expect(formula).toBe(`=RISKBUDGET.CONSTRAINED(Annual, Budget${after})`);
  });

  test.each([
    [
      [
        ["Gold", "none"],
        ["US", ""],
        ["Bonds", 0.9],
        ["Europe", ""],
      ],
      [
        ["Gold", "none"],
        ["US", 0.05],
        ["Bonds", 0.9],
        ["Europe", ""],
      ],
    ],
    [[["", "", "", ""]], [[0.05, 1, 1, 1]]],
    [
      ["Gold", "US", "Bonds", "Europe"].map((name) => [name, ""]),
      [
        ["Gold", 1],
        ["US", 0.05],
        ["Bonds", 1],
        ["Europe", 1],
      ],
    ],
  ])("in the range %j", async (Own, expected) => {
    const { table, after } = await applied("=RISKBUDGET.CONSTRAINED(Annual,,,Own)", { Own }, ["max", "US", "5"]);
    expect(table("Own")).toEqual(expected);
    expect(holding(after, "US").weight).toBeCloseTo(0.05, 9);
  });

  test("in a free column of the model's assets", async () => {
    const Own = BOOK.Assets.map((row) => [...row.slice(0, 2), ""]);
    const { table } = await applied("=RISKBUDGET.PORTFOLIO(Prices, Own)", { Own }, ["max", "US", "5"]);
    expect(transpose(table("Own"))[2]).toEqual(["Max", "none", "none", "none", 0.05]);
  });

  test("that cannot hold are said so, and can be mended", async () => {
    const { trial } = await bookWith("=RISKBUDGET.CHECK(Prices)").tune(["max", "10"]);
    expect(errorIn(trial.call)).toMatch(/max/);
    await applied("=RISKBUDGET.CONSTRAINED(Annual,,,0.1)", {}, ["max", "30"]);
  });
});

describe("dials", () => {
  test.each([
    ["=RISKBUDGET(Annual)", [], "budget"],
    ["=RISKBUDGET.COV(Returns)", [], ""],
    ["=RISKBUDGET.CONTRIBUTIONS(Weights, Annual)", [], ""],
    ["=RISKBUDGET.TARGETVOL(Weights, Annual, 0.1, 1)", [], "target volatility"],
    ["=RISKBUDGET(RISKBUDGET.COV(Returns))", [["estimator", "ewma"]], "estimator,half-life,budget"],
    ["=RISKBUDGET.SCENARIO(Returns)", [], "measure,level,budget,min,max"],
    ["=RISKBUDGET.SCENARIO(Returns)", [["measure", "mad"]], "measure,budget,min,max"],
    ["=RISKBUDGET.PORTFOLIO(Annual)", [], "method,target volatility,budget,min,max"],
    ["=RISKBUDGET.PORTFOLIO(Annual)", [["method", "minimum variance"]], "method,target volatility,min,max"],
    ["=RISKBUDGET.PORTFOLIO(Prices)", [["method", "hrp"]], "method,measure,estimator,window,target volatility"],
    [
      "=RISKBUDGET.PORTFOLIO(Prices)",
      [["measure", "cvar"]],
      "method,measure,level,window,target volatility,budget,min,max",
    ],
    ["=RISKBUDGET.COMPARE(Annual)", [], "target volatility,budget,min,max"],
  ])("%s after %j offers only %s", async (formula, moves, offered) => {
    const { dials, columns } = await bookWith(formula).tune(...moves);
    expect([...dials.map(({ setting }) => setting), ...Object.keys(columns)].join()).toBe(offered);
  });

  test("an estimator changes in every COV of the same returns, nested or spilled", async () => {
    const around = (cov, target) => `=RISKBUDGET.TARGETVOL(RISKBUDGET(${cov}), ${cov}, ${target}, 52)`;
    const moves = [
      ["estimator", "ewma"],
      ["target volatility", "8"],
    ];
    const nested = await applied(around("RISKBUDGET.COV(RISKBUDGET.RETURNS(Prices))", 0.1), {}, ...moves);
    expect(nested.formula).toBe(around('RISKBUDGET.COV(RISKBUDGET.RETURNS(Prices), "ewma",, 26)', 0.08));
    const tables = { Spill: [["=RISKBUDGET.COV(Returns, Word)"]], Word: [["sample"]], Target: [[0.1]] };
    const spilled = await applied(around("Spill!B2#", "Target"), tables, ...moves);
    expect(["Spill", "Word", "Target"].map(spilled.table).flat(2)).toEqual([
      "=RISKBUDGET.COV(Returns, Word,, 26)",
      "ewma",
      0.08,
    ]);
    expect(portfolioIn(spilled.after).annualVolatility).toBeCloseTo(0.08, 9);
  });

  test("settings go to their rows or a free one, in the first strategy, and leave none idle", async () => {
    const Own = [
      ["", "", ""],
      ["Setting", "Ours", "Theirs"],
      ["Estimator", "ewma", ""],
      ["", "", ""],
      ["half life", 30, ""],
      ["window", "", 60],
    ];
    const moves = [
      ["estimator", "ledoit-wolf"],
      ["window", "80"],
      ["target volatility", "7"],
    ];
    const { table, after } = await applied("=RISKBUDGET.PORTFOLIO(Prices,,Own)", { Own }, ...moves);
    expect(table("Own").slice(2)).toEqual([
      ["Estimator", "ledoit-wolf", ""],
      ["target volatility", 0.07, ""],
      ["half life", "", ""],
      ["window", 80, 60],
    ]);
    expect(after.outcome.findings.filter(({ message }) => /no effect/.test(message))).toEqual([]);
  });

  test("omitted settings go into the formula", async () => {
    const { formula } = await applied("=RISKBUDGET.PORTFOLIO(Prices)", {}, ["measure", "cvar"], ["level", "90%"]);
    expect(formula).toBe('=RISKBUDGET.PORTFOLIO(Prices,, {"measure","cvar";"level",0.9})');
  });
});

describe("what cannot be written", () => {
  const withCell = (cell) => ({ Own: [[4], [3], [cell], [1]] });
  const bonds = ["budget", "Bonds", "55"];
  test.each([
    ["=RISKBUDGET(Annual, Own)", withCell({ value: 2, formula: "=1+1" }), bonds, /Own!B4 holds a formula/, 1],
    ["=RISKBUDGET(Annual, Own)", withCell({ value: "", spillParent: "Own!A4" }), bonds, /spilled by Own!A4/, 1],
    [
      "=RISKBUDGET(Annual, RISKBUDGET.GROUPBUDGET(Groups, GroupBudget))",
      {},
      bonds,
      /result of RISKBUDGET.GROUPBUDGET/,
      1,
    ],
    ["=RISKBUDGET.CONSTRAINED(Annual,,,Own)", { Own: [[0.9]] }, ["max", "US", "5"], /one max for all/, 1],
    ["=RISKBUDGET.CONSTRAINED(Annual,Weights,,Weights)", {}, ["max", "90"], /both max and budget/, 1],
    ["=RISKBUDGET.PORTFOLIO(Prices, Assets)", {}, ["max", "US", "5"], /no column for Max/, 0],
    ["=RISKBUDGET.PORTFOLIO(Prices,,Walk)", {}, ["measure", "mad"], /no free row for measure/, 0],
  ])("%s is tried, but not applied", async (formula, tables, move, reason, copies) => {
    const { tune, call, workbook } = bookWith(formula, tables);
    const { trial } = await tune(move);
    expect(portfolioIn(trial.call).weights).not.toEqual(portfolioIn(await call())?.weights);
    await expect(applyTrial(workbook, trial)).rejects.toThrow(reason);
    expect(workbook.written).toEqual([]);
    expect(trial.plan.refusal.toCopy).toHaveLength(copies);
    for (const copy of trial.plan.refusal.toCopy)
      expect((await bookWith(copy.formula, tables).call()).outcome.value).toEqual(trial.call.outcome.value);
  });

  test.each([
    ["=RISKBUDGET.CONSTRAINED(Annual, Weights,, 3*Weights!$C$2:$C$5)", bonds, 0.9],
    [
      "=RISKBUDGET.TARGETVOL(RISKBUDGET(RISKBUDGET.COV(Returns)), 52*RISKBUDGET.COV(Returns), 0.1, 1)",
      ["estimator", "ewma"],
      BOOK.Annual,
    ],
  ])("%s has an expression that no trial can follow", async (formula, move, recorded) => {
    const [name] = formula.match(/[A-Z.]+/);
    const calculations = [{ name, address: HOME, args: new Array(4).fill(recorded), outcome: { findings: [] } }];
    const { trial } = await bookWith(formula, {}, calculations).tune(move);
    expect(trial.plan.refusal.reason).toMatch(/\*.* would change too/);
  });

  test.each([
    ["a budget", "Budget!C3", 9],
    ["a name", "Budget!B2", "Bonds"],
    ["a constant into a formula", "Budget!C3", { value: 2, formula: "=1+1" }],
    ["the formula", HOME, "=RISKBUDGET(Annual)"],
  ])("Apply refuses after an edit of %s", async (_, address, cell) => {
    const { tune, workbook } = bookWith("=RISKBUDGET(Annual, Budget)");
    const { trial } = await tune(bonds);
    workbook.type(address, cell);
    await expect(applyTrial(workbook, trial)).rejects.toThrow("nothing was changed");
    expect(workbook.written).toEqual([]);
  });
});

describe("Undo, where the cell that was written holds the same number", () => {
  async function capped(...edits) {
    const Own = NAMES.map((name) => [name, name === "Europe" ? 0.1 : 0.9]);
    const { tune, workbook, table } = bookWith("=RISKBUDGET.CONSTRAINED(Annual,,,Own!B2:C5)", { Own });
    const { trial } = await tune(["max", "Bonds", "10"]);
    const step = await stepOf(workbook, HOME, await applyTrial(workbook, trial), trial.changes);
    for (const edit of edits) workbook.type(...edit);
    return { undo: () => undoStep(workbook, step), caps: () => table("Own").map(([, cap]) => cap) };
  }

  test.each([
    ["a sort", ["Own!B3", "Bonds"], ["Own!B4", "Europe"]],
    ["an inserted row", [HOME, "=RISKBUDGET.CONSTRAINED(Annual,,,Own!B3:C6)"]],
  ])("refuses after %s", async (_, ...edits) => {
    const { undo, caps } = await capped(...edits);
    await expect(undo()).rejects.toThrow("nothing was changed");
    expect(caps()).toEqual([0.9, 0.1, 0.1, 0.9]);
  });

  test("leaves a later edit of another cell as it is", async () => {
    const { undo, caps } = await capped(["Own!C2", 0.8]);
    await undo();
    expect(caps()).toEqual([0.8, 0.1, 0.9, 0.9]);
  });
});
