import { BOOK, NAMES } from "../support/book.js";
import { inner } from "../support/random.js";
import { reportOf, subjectOf } from "../support/reporting.js";
import { cells, refusal } from "../support/sheet.js";
import { bookWith, run } from "../support/tuning.js";

const assetsWith = (columns) => [
  ["Asset", ...Object.keys(columns)],
  ...NAMES.map((name, i) => [name, ...Object.values(columns).map((values) => values[i])]),
];
const Side = ["", "Short", "long", "short"];
const weightsOf = (columns, ...rest) =>
  cells("PORTFOLIO", BOOK.Returns, assetsWith(columns), ...rest)
    .slice(1, -1)
    .map((row) => row[1]);
const findingsOf = (level, columns, ...rest) =>
  cells("CHECK", BOOK.Returns, assetsWith(columns), ...rest).flatMap(([own, text]) => (own === level ? text : []));

test("Side takes words or signs, and nothing else", () => {
  expect(weightsOf({ Side }).map(Math.sign)).toEqual([1, -1, 1, -1]);
  expect(weightsOf({ Side: [0, -1, 1, -1] })).toEqual(weightsOf({ Side }));
  expect(refusal("PORTFOLIO", BOOK.Returns, assetsWith({ Side: Side.with(2, "sell") }))).toMatch(
    /#VALUE!.*row 4.*no side/,
  );
});

test("a group limits sizes, while an exposure and a row of coefficients are signed", () => {
  const [Duration, Group] = [
    [2, 3, 7, 1],
    ["Equity", "Equity", "", ""],
  ];
  const weights = weightsOf({ Side, Duration, Group }, null, [
    ["Duration", "=", 1.5],
    ["Equity", "=", 0.4],
  ]);
  expect(inner(weights, Duration)).toBeCloseTo(1.5, 9);
  expect(weights[0] - weights[1]).toBeCloseTo(0.4, 9);
  expect(inner(weightsOf({ Side }, null, [[...Duration, "=", 1.5]]), Duration)).toBeCloseTo(1.5, 9);
});

test("a Side that limits names stays a classification, with a warning", () => {
  const limits = [["short", "<=", 0.2]];
  expect(weightsOf({ Side }, null, limits)).toEqual(weightsOf({ Class: Side }, null, limits));
  expect(findingsOf("warning", { Side }, null, limits)).toContainEqual(
    expect.stringMatching(/every asset is held long/),
  );
});

test("Current may be negative only beside Side, and holdings may always be short", () => {
  const [Current, settings] = [[4, -3, 2, 1], [["method", "current"]]];
  const wanted = [0.4, -0.3, 0.2, 0.1].map((weight) => expect.closeTo(weight, 12));
  expect([weightsOf({ Side, Current }, settings), weightsOf({ Value: Current }, settings)]).toEqual([wanted, wanted]);
  expect(refusal("PORTFOLIO", BOOK.Returns, assetsWith({ Current }))).toMatch(/long-only.*Side/);
});

test("CHECK says how the trends stand, and that a lookback without one is idle", () => {
  const [trend, settings] = [{ Side: ["trend", "", "", ""] }, [["lookback", 13]]];
  const way = weightsOf(trend, settings)[0] < 0 ? "down" : "up";
  expect(findingsOf("note", trend, settings)).toContainEqual(
    expect.stringContaining(`13 returns, the trend is ${way} for US.`),
  );
  expect(findingsOf("warning", trend, settings)).toEqual([]);
  expect(findingsOf("warning", { Side }, settings)).toEqual([expect.stringMatching(/lookback has no effect/)]);
});

test.each([
  [["inverse volatility"], [5, 1, 1, 1], 1],
  [["equal weight"], [5, 1, 1, 1], 1],
  [["hrp"], [5, 1, 1, 1], 1],
  [["hrp"], [0.333, 0.333, 0.334, 0], 0],
  [["risk budget", "hrp"], [5, 1, 1, 1], 0],
])("%j with budgets of %j has %i warnings that they are ignored", (methods, Budget, count) => {
  const warnings = findingsOf("warning", { Budget }, [["method", ...methods]]);
  expect(warnings).toEqual(new Array(count).fill(expect.stringMatching(/budgets are unequal/)));
});

describe("the pane", () => {
  const tables = {
    Sided: assetsWith({ Side: Side.with(0, "trend") }),
    Shrunk: [
      ["estimator", "ledoit-wolf"],
      ["lookback", 13],
    ],
  };

  test("tunes the lookback only where there is a trend", async () => {
    const { trial } = await bookWith("=RISKBUDGET.PORTFOLIO(Returns,Sided,Shrunk)", tables).tune(["lookback", "40"]);
    expect(trial.call.outcome.problem.strategies[0].lookback).toBe(40);
    expect((await bookWith("=RISKBUDGET.PORTFOLIO(Returns)").tune(["lookback", "40"])).changes).toEqual([]);
  });

  test("reports the sides, with a covariance that gives the shares again", async () => {
    const { contents, cells } = await reportOf(
      await subjectOf("R.PORTFOLIO(Returns,Sided,Shrunk)", { ...BOOK, ...tables }, run),
    );
    expect(cells.join(" ")).toMatch(/last 13 periods gives the side of US\. Held short: (US, )?Europe and Gold/);
    const { weights, covariance } = contents.checked;
    const parts = weights.map((weight, i) => weight * inner(covariance[i], weights));
    expect(parts.map((part) => part / parts[0])).toEqual(parts.map(() => expect.closeTo(1, 8)));
  });
});
