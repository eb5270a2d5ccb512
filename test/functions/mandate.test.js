import { portfolio } from "../../src";
import { BOOK, NAMES, ROWS } from "../support/book.js";
import { inner, total } from "../support/random.js";
import { cells, outcomeOf, refusal } from "../support/sheet.js";

const tableOf = (columns) => [
  ["Asset", ...Object.keys(columns)],
  ...NAMES.map((name, i) => [name, ...Object.values(columns).map((values) => values[i] ?? "")]),
];
const Class = ["Equity", "Equity", "Rates", "Real"];
const columnOf = ([header, ...rows], heading) => rows.slice(0, 4).map((row) => row[header.indexOf(heading)]);
const weightsOf = (...args) => columnOf(cells("PORTFOLIO", ...args), "Weight");
const warnings = (...args) => cells("CHECK", ...args).flatMap(([level, text]) => (level === "warning" ? [text] : []));
const ANNUAL = BOOK.Annual.slice(1).map((row) => row.slice(1));
const volatilityOf = (w) =>
  Math.sqrt(
    inner(
      w,
      ANNUAL.map((row) => inner(row, w)),
    ),
  );
const minus = (a, b) => a.map((value, i) => value - b[i]);

const PARITY = weightsOf(BOOK.Returns);
/** Twice levered, as is the largest weight's cap. */
const TARGET = 2 * volatilityOf(PARITY);
const CAP = 1.6 * Math.max(...PARITY);
const on = (word, ...more) => [["target volatility", TARGET], ["limits on", word], ...more];
const CAPPED = tableOf({ Max: NAMES.map(() => CAP) });

describe("limits on", () => {
  test.each(["volatility", "cvar", "mad", "cdar"])("final holds the caps and the target under %s", (measure) => {
    const weights = weightsOf(BOOK.Returns, CAPPED, on("final", ["measure", measure]));
    expect(Math.max(...weights)).toBeLessThanOrEqual(CAP + 1e-12);
    expect(volatilityOf(weights)).toBeCloseTo(TARGET, 9);
  });

  test("a blank or none is no cap, and 100% is one", () => {
    const high = [
      ["target volatility", (1.5 * volatilityOf(PARITY)) / Math.max(...PARITY)],
      ["limits on", "final"],
    ];
    const largest = (Max) => Math.max(...weightsOf(BOOK.Returns, tableOf({ Max }), high));
    expect(largest(["none", "", "none", ""])).toBeCloseTo(1.5, 9);
    expect(largest([1, 1, 1, 1])).toBeCloseTo(1, 12);
  });

  test("with no target it changes nothing, and raises no warning", () => {
    const assets = tableOf({ Max: [0.26, 1.5, 0.26, 0.26] });
    expect(weightsOf(BOOK.Returns, assets, [["limits on", "final"]])).toEqual(
      weightsOf(BOOK.Returns, tableOf({ Max: [0.26, 1, 0.26, 0.26] })),
    );
    expect(warnings(BOOK.Returns, null, [["limits on", "final"]])).toEqual([]);
  });

  test("a walk keeps its limit on turnover under final, and says that it passes it under mix", () => {
    const settings = (word) => on(word, ["window", 52], ["rebalance", 4], ["max turnover", 0.3], ["cash rate", 0.02]);
    const turnovers = (word) => cells("WALKFORWARD", BOOK.Returns, null, settings(word), null, "turnover").slice(2);
    expect(Math.max(...turnovers("final").map(([, traded]) => traded))).toBeLessThanOrEqual(0.3 + 1e-9);
    const tight = on("mix", ["window", 52], ["rebalance", 4], ["max turnover", 0.02], ["cash rate", 0.02]);
    const { findings } = outcomeOf("WALKFORWARD", BOOK.Returns, null, tight);
    expect(findings.map(({ message }) => message).join()).toMatch(/break max turnover 2%.*"limits on"/);
  });

  test("amounts are no weights to measure turnover from", () => {
    const assets = tableOf({ Current: [400, 300, 200, 100] });
    expect(refusal("PORTFOLIO", BOOK.Returns, assets, on("final", ["max turnover", 0.1]))).toContain("sums to 1000");
  });

  test("another method is scaled and then checked, and a comparison shows the account as it is held", () => {
    const assets = tableOf({ Max: NAMES.map(() => 0.3), Current: [0.5, 0.4, 0.6, 0.3] });
    expect(refusal("PORTFOLIO", BOOK.Returns, assets, on("final", ["method", "minimum variance"]))).toMatch(
      /^#N\/A.*max 30%/,
    );
    expect(columnOf(cells("COMPARE", BOOK.Returns, assets, on("final")), "Current")).toEqual([0.5, 0.4, 0.6, 0.3]);
  });

  test("an account's orders keep the caps on what is bought", () => {
    const assets = tableOf({ Max: NAMES.map(() => CAP), Quantity: [30, 20, 10, 40] });
    const model = [BOOK.Prices, assets, on("final", ["cash", 1000])];
    const bought = columnOf(cells("REBALANCE", ...model), "New weight");
    expect(Math.max(...bought)).toBeLessThanOrEqual(CAP + 1e-9);
    expect(total(bought)).toBeGreaterThan(1.5);
  });
});

describe("shares of the risk", () => {
  const CLASSED = tableOf({ Budget: [3, 1, 2, 2], Class });

  test.each(["volatility", "cvar", "semideviation"])("hold under %s beside a cap and a target", (measure) => {
    const assets = tableOf({ Budget: [3, 1, 2, 2], Class, Max: ["none", "none", 0.25, "none"] });
    const result = cells("PORTFOLIO", BOOK.Returns, assets, on("final", ["measure", measure]), [
      ["Equity risk", "=", 0.4],
    ]);
    const [shares, budget] = ["Risk share", "Budget"].map((heading) => columnOf(result, heading));
    expect(shares[0] + shares[1]).toBeCloseTo(0.4, 8);
    expect(budget[0] / budget[1]).toBeCloseTo(3, 9);
    expect(columnOf(result, "Weight")[2]).toBeLessThanOrEqual(0.25);
  });

  test("a group that has such a name keeps it", () => {
    const assets = tableOf({ Class: ["Credit risk", "Credit risk", "Credit", "Real"] });
    const weights = weightsOf(BOOK.Returns, assets, null, [["Credit risk", "=", 0.1]]);
    expect(weights[0] + weights[1]).toBeCloseTo(0.1, 9);
  });

  test.each([
    [[["Equty risk", "<=", 0.4]], /^#VALUE!.*Equty/],
    [[["Equity risk", "<=", 40]], /^#VALUE!.*type 40%/],
    [
      [
        ["Equity risk", "=", 0.6],
        ["Rates risk", "=", 0.4],
      ],
      /^#N\/A.*Gold/,
    ],
    [
      [
        ["Equity risk", "<=", 0.05],
        ["Equity", ">=", 0.9],
      ],
      /^#N\/A.*Equity risk <= 5%.*Equity >= 90%.*no nearer/,
    ],
  ])("%j is refused", (limits, message) => {
    expect(refusal("PORTFOLIO", BOOK.Returns, CLASSED, null, limits)).toMatch(message);
  });

  test("only check another method, and are refused outside the model", () => {
    const limits = [["Gold risk", "<=", 0.01]];
    expect(refusal("PORTFOLIO", BOOK.Returns, null, [["method", "equal weight"]], limits)).toContain("Gold risk <= 1%");
    expect(refusal("CONSTRAINED", BOOK.Annual, null, null, null, limits)).toContain("RISKBUDGET.PORTFOLIO");
  });

  test("are kept by an account's lots where they are caps, and raise no alarm where they are budgets", () => {
    const assets = tableOf({ Class, Quantity: [30, 20, 10, 40] });
    expect(warnings(BOOK.Prices, assets, null, [["Equity risk", "=", 0.4]])).toEqual([]);
    const bought = columnOf(cells("REBALANCE", BOOK.Prices, assets, null, [["Equity risk", "<=", 0.3]]), "New weight");
    const parts = bought.map((weight, i) => weight * inner(ANNUAL[i], bought));
    expect((parts[0] + parts[1]) / total(parts)).toBeLessThanOrEqual(0.3 + 1e-9);
  });
});

describe("tracking error", () => {
  const Benchmark = [0.6, 0.1, 0, 0.3];
  const BOUND = volatilityOf(minus(PARITY, Benchmark)) / 2;
  const LIMIT = [["Tracking error", "<=", BOUND]];

  test.each([
    ["measure", "volatility"],
    ["measure", "cvar"],
    ["method", "minimum variance"],
    ["method", "most diversified"],
  ])("binds with %s %s", (...setting) => {
    const weights = weightsOf(BOOK.Returns, tableOf({ Benchmark }), [setting], LIMIT);
    expect(volatilityOf(minus(weights, Benchmark))).toBeCloseTo(BOUND, 9);
  });

  test("counts what the benchmark holds outside the budget, and gives the least where that is too much", () => {
    const assets = tableOf({ Budget: [1, 1, 1, 0], Benchmark });
    const [, least] = /no nearer than ([\d.]+)%/.exec(
      refusal("PORTFOLIO", BOOK.Returns, assets, null, [["Tracking error", "<=", 1e-4]]),
    );
    const weights = weightsOf(BOOK.Returns, assets, null, [["Tracking error", "<=", least / 99]]);
    expect(volatilityOf(minus(weights, Benchmark))).toBeCloseTo(least / 99, 9);
  });

  test("is the same in the library, and holds in the bands and a walk", () => {
    const limits = [{ of: "tracking error", coefficients: Benchmark, relation: "<=", bound: BOUND }];
    const own = portfolio({ returns: ROWS }, { limits, periodsPerYear: 52 }).weights;
    const model = [
      BOOK.Returns,
      tableOf({ Benchmark }),
      [
        ["draws", 5],
        ["window", 119],
      ],
      LIMIT,
    ];
    expect(Math.max(...minus(own, weightsOf(...model.with(2, null))).map(Math.abs))).toBeLessThan(1e-9);
    expect(columnOf(cells("BANDS", ...model), "Weight")).toEqual(weightsOf(...model));
    const walked = cells("WALKFORWARD", ...model, "weights")[1].slice(1);
    expect(volatilityOf(minus(walked, Benchmark)) / BOUND).toBeCloseTo(1, 1);
  });

  test.each([
    [[["definition", "proportional"]], LIMIT, "closest"],
    [null, [["Tracking error", ">=", 0.01]], "only be capped"],
    [null, [...LIMIT, ...LIMIT], "two limits"],
  ])("%j with %j is refused", (settings, limits, words) => {
    expect(refusal("PORTFOLIO", BOOK.Returns, tableOf({ Benchmark }), settings, limits)).toContain(words);
  });
});
