import { evaluate } from "../../functions/evaluate";
import { backtest, bands, covariance, portfolio, strategyOf, walkForward } from "../../src";
import { METHOD_NAMES } from "../../src/strategies/methods";
import { expectCells } from "../support/cases.js";
import { sampleReturns } from "../support/markets.js";
import { list, random, total } from "../support/random.js";

const run = (name, ...args) => evaluate({ name: `RISKBUDGET.${name}`, args });
function valueOf(name, ...args) {
  const { value, error } = run(name, ...args);
  expect(error).toBeUndefined();
  return value;
}
const said = (...call) =>
  run(...call)
    .findings.map(({ level, message }) => `${level}: ${message}`)
    .join("\n");

const NAMES = ["A", "B", "C"];
const RETURNS = sampleReturns(random(4), 40, 3);
/** They sum to 100, and the first and the last are 0. */
const COUNTS = list(40, (t) => [0, 5, 1, 4, 2, 3, 5, 0][t % 8]);
const weighted = (values, heading = "Probability", rows = RETURNS) => [
  [heading, ...NAMES],
  ...rows.map((row, t) => [values[t], ...row]),
];
const repeated = (counts, rows = RETURNS) => [NAMES, ...rows.flatMap((row, t) => list(counts[t], () => row))];
const dated = ([header, ...rows]) => [["Date", ...header], ...rows.map((row, t) => [44932 + 7 * t, ...row])];
const turned = (rows) => rows[0].map((_, c) => rows.map((row) => row[c]));
const changed = (t, value) => COUNTS.map((count, k) => (k === t ? value : count));
/** Repeated rows stand still, as prices might. */
const AS_RETURNS = ["data", "returns"];
const [TABLE, REPEATED] = [weighted(COUNTS), repeated(COUNTS)];

test.each([
  ["percentages", TABLE],
  [
    "fractions that miss 1 by 0.4%",
    weighted(
      COUNTS.map((count) => count * 0.01004),
      "Prob.",
    ),
  ],
  [
    "text",
    weighted(
      COUNTS.map((count) => `${count}%`),
      "probability (%)",
    ),
  ],
  ["null for 0", weighted(COUNTS.map((count) => count || null))],
  ["an empty text for 0", weighted(COUNTS.map((count) => count || ""))],
  ["the last column", TABLE.map(([first, ...rest]) => [...rest, first])],
  ["newest first", [dated(TABLE)[0], ...dated(TABLE).slice(1).reverse()]],
  ["dates across the top", turned(dated(TABLE))],
  ["labels and a total", [...TABLE.map((row, t) => [t ? `S${t}` : "Scenario", ...row]), ["Total", 100, "", "", ""]]],
])("probabilities weight rows as repeating them would: %s", (_, table) =>
  expectCells(valueOf("COV", table), valueOf("COV", REPEATED, "population"), 1e-15),
);

test("whole percentages that count up are not row numbers", () => {
  const [counts, rows] = [[18, 19, 20, 21, 22], RETURNS.slice(0, 5)];
  const table = weighted(counts, "Prob", rows);
  expectCells(valueOf("COV", table), valueOf("COV", repeated(counts, rows), "population"), 1e-15);
  expectCells(valueOf("PORTFOLIO", table), valueOf("PORTFOLIO", repeated(counts, rows), null, [AS_RETURNS]), 1e-9);
});

test.each(["cvar", "worst", "mad"])("they reach %s in SCENARIO, CONTRIBUTIONS and the model", (measure) => {
  const calls = (data) => [
    ["SCENARIO", data, [[1], [2], [3]], measure, 0.8],
    ["CONTRIBUTIONS", [[0.5], [0.2], [0.3]], data, measure, 0.8],
    ["PORTFOLIO", data, null, [["measure", measure], AS_RETURNS]],
  ];
  calls(TABLE).forEach((call, k) => expectCells(valueOf(...call), valueOf(...calls(REPEATED)[k]), 1e-6));
});

test.each(["volatility", "cvar"])("they reach every method, with shares in %s", (measure) => {
  const assets = [["Asset", "Current", "Benchmark"], ...NAMES.map((name, i) => [name, i + 1, 3 - i])];
  const settings = Object.entries({ measure, "target volatility": 0.1, "periods per year": 12 });
  const table = valueOf("COMPARE", TABLE, assets, settings);
  expect(table[0]).toHaveLength(METHOD_NAMES.filter((method) => method !== "maximum sharpe").length + 1);
  expectCells(
    table,
    valueOf("COMPARE", REPEATED, assets, [...settings, AS_RETURNS, ["estimator", "population"]]),
    1e-6,
  );
});

test("a row with a gap takes its probability with it, with a warning", () => {
  const table = weighted(
    COUNTS,
    "Prob",
    RETURNS.map((row, t) => (t === 9 ? [row[0], "#N/A", row[2]] : row)),
  );
  expectCells(valueOf("COV", table), valueOf("COV", repeated(changed(9, 0)), "population"), 1e-15);
  expect(said("COV", table)).toContain("warning: returns: the rows left out held 5% of the probability");
});

test("PROB may be a ticker", () => {
  const table = [["PROB", "B", "C"], ...RETURNS];
  expect(valueOf("COV", table)[0]).toEqual(["", "PROB", "B", "C"]);
  const prices = [table[0], ...RETURNS.map((row) => row.map((value) => 50 + value))];
  expect(valueOf("RETURNS", prices)[0]).toEqual(table[0]);
});

const long = [
  ["Date", "Ticker", "Return", "Probability"],
  ...RETURNS.flatMap((row, t) => row.map((value, i) => [44932 + 7 * t, NAMES[i], value, COUNTS[t] / 100])),
];
const setting = (name, value) => [dated(TABLE), null, [[name, value]]];

test.each([
  ["sum to 101", "COV", weighted(changed(1, 6))],
  ["sum to 95, with 11 blank or 0", "PORTFOLIO", weighted(changed(1, null))],
  ["cannot be negative", "COV", weighted(changed(1, -5))],
  ["row 3, column 1", "COV", weighted(changed(1, "#N/A"))],
  ["fewer than 2 complete rows", "COV", weighted(list(40, (t) => Number(t === 3)))],
  ["second set", "COV", TABLE.map((row, t) => [...row, t ? row[0] : "Prob"])],
  ["a row per scenario", "COV", long],
  ["ewma takes none", "COV", TABLE, "ewma", null, 10],
  ["all-history takes none", "COV", TABLE, "all-history"],
  ["ledoit-wolf takes none", "PORTFOLIO", ...setting("estimator", "ledoit-wolf")],
  ["cdar needs rows in order", "SCENARIO", TABLE, null, "cdar"],
  ["ulcer needs rows in order", "CONTRIBUTIONS", [[1], [1], [1]], TABLE, "ulcer"],
  ["edar needs rows in order", "COMPARE", ...setting("measure", "edar")],
  ["window needs rows in order", "PORTFOLIO", ...setting("window", 20)],
  ["frequency needs rows in order", "PORTFOLIO", ...setting("frequency", "monthly")],
  ["a walk needs rows in order", "WALKFORWARD", ...setting("window", 20)],
  ["drawn from rows in order", "BANDS", TABLE],
  ["a backtest needs rows in order", "BACKTEST", TABLE, 20],
  ["statistics need rows in order", "STATS", TABLE, 12],
  [
    "prices need rows in order",
    "RETURNS",
    weighted(
      COUNTS,
      "Prob",
      RETURNS.map((row) => row.map((r) => 50 + r)),
    ),
  ],
])("refused: %s", (cause, ...call) =>
  expect(run(...call).error).toMatchObject({ code: "#VALUE!", message: expect.stringContaining(cause) }),
);

test("thin evidence is judged by where the probability lies", () => {
  const shares = (share) => weighted(list(40, share).map((one) => one / total(list(40, share))));
  expect(
    said(
      "COV",
      shares((t) => (t < 2 ? 100 : 1)),
    ),
  ).toContain("40 rows count as 2.83 equal ones");

  // Ten unlikely crashes fill the tail, where 5% of 40 equal rows would be 2.
  const crashes = RETURNS.map((row, t) => (t < 10 ? row.map((value) => value - 0.3) : row));
  const tailOf = (each) =>
    weighted(
      list(40, (t) => (t < 10 ? each : (1 - 10 * each) / 30)),
      "Prob",
      crashes,
    );
  expect(said("SCENARIO", tailOf(0.005))).not.toContain("tail of only");
  expect(said("SCENARIO", tailOf(0.05))).toContain("tail of only 1 of the 40 rows");
  expect(said("PORTFOLIO", tailOf(0.05), null, [["measure", "cvar"]])).toContain("tail of only 1 of the 40 rows");
});

test("the library refuses them wherever they would be ignored or misplaced", () => {
  const options = { probabilities: COUNTS };
  const strategy = strategyOf(options);
  for (const call of [
    () => covariance(RETURNS, { ...options, estimator: "ledoit-wolf" }),
    () => portfolio({ cov: covariance(RETURNS) }, options),
    () => backtest(RETURNS, { ...options, window: 20 }),
    () => bands({ returns: RETURNS }, strategy),
    () => walkForward([...RETURNS, ...RETURNS], [{ strategy, window: 40 }]),
  ])
    expect(call).toThrow("probabilities");
});

describe("probabilities never pass silently for returns", () => {
  const fractions = COUNTS.map((count) => count / 100);
  test("a longer heading is read", () =>
    expectCells(valueOf("COV", weighted(fractions, "Scenario probability")), valueOf("COV", TABLE), 1e-14));

  test("another heading is a warning", () =>
    expect(said("COV", weighted(fractions, "Weight"))).toMatch(/warning: .*Weight was read as an asset/));

  test("a row of them is refused", () => {
    const labelled = weighted(fractions).map((row, t) => [t ? `Case ${t}` : "Scenario", ...row]);
    expect(run("COV", turned(labelled)).error.message).toMatch(/probabilities in a row.*TRANSPOSE/);
  });
});
