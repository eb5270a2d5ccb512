import { backtest, bands, covariance, portfolio, strategyOf, walkForward } from "../../src";
import { inner, list, random, total } from "../support/random.js";
import { cells, outcomeOf, refusal } from "../support/sheet.js";

const NAMES = ["Ash", "Birch", "Cedar"];
const draw = random(11);
const noise = (rows) => list(rows, () => NAMES.map((_, i) => 0.01 * (1 + i) * draw.normal()));
const TRUE = noise(120);
/** Cedar as an appraiser reports it. */
const SEEN = TRUE.reduce((rows, [a, b, c]) => [...rows, [a, b, 0.7 * (rows.at(-1)?.[2] ?? 0) + 0.3 * c]], []);
const friday = (t) => 44_932 + 7 * t;
const weekday = (t) => 44_928 + 7 * Math.floor(t / 5) + (t % 5);
const dated = (rows, dateOf = friday) => [["Date", ...NAMES], ...rows.map((row, t) => [dateOf(t), ...row])];
const assets = (smoothing) => [
  ["Asset", "Value", "Smoothing"],
  ["Ash", 50, ""],
  ["Birch", 30, ""],
  ["Cedar", 20, smoothing],
];
const rowsOf = (settings) => Object.entries({ method: "", ...settings });
const near = (table) =>
  table.map((row) => row.map((cell) => (typeof cell === "number" ? expect.closeTo(cell, 7) : cell)));
const warnings = (...call) =>
  outcomeOf(...call).findings.flatMap(({ level, message }) => (level === "warning" ? message : []));
const demeaned = (xs) => xs.map((x) => x - total(xs) / xs.length);
const lagged = (xs, ys, lag) => total(xs.map((x, t) => x * (ys[t - lag] ?? 0)));

describe("Smoothing", () => {
  test.each([
    ["PORTFOLIO", {}],
    ["PORTFOLIO", { measure: "cvar", level: 0.9 }],
    ["PORTFOLIO", { measure: "cdar" }],
    ["PORTFOLIO", { estimator: "newey-west", "target volatility": 0.1 }],
    ["COMPARE", {}],
    ["BANDS", { draws: 10 }],
    ["REBALANCE", {}],
  ])("%s with %j is that of the true returns, less the first row", (name, settings) => {
    const truly = cells(name, dated(TRUE.slice(1)), assets(""), rowsOf(settings));
    expect(cells(name, dated(SEEN), assets(0.7), rowsOf(settings))).toEqual(near(truly));
  });

  test("auto is the autocorrelation of the rows used, and never below 0", () => {
    const moves = demeaned(SEEN.slice(-60).map((row) => row[2]));
    const weights = (rows, smoothing) => cells("PORTFOLIO", dated(rows), assets(smoothing), [["window", 60]]);
    expect(weights(SEEN, "Auto")).toEqual(near(weights(SEEN, lagged(moves, moves, 1) / inner(moves, moves))));
    const bouncing = SEEN.map(([a, b, c], t) => [a, b, t % 2 ? c : -c]);
    expect(weights(bouncing, "auto")).toEqual(near(weights(bouncing, 1e-300)));
  });

  test("a walk decides and forecasts from true windows, and earns the returns as they came", () => {
    const walked = (rows, smoothing, window, show) =>
      cells("WALKFORWARD", dated(rows), assets(smoothing), [["window", window]], null, show).slice(-80);
    for (const show of ["weights", "forecast"])
      expect(walked(SEEN, 0.7, 40, show)).toEqual(near(walked(TRUE, "", 39, show)));
    const earned = walked(SEEN, "auto", 40, "weights").map(([date, ...weights], k) => [
      date,
      inner(weights, SEEN[40 + k]),
    ]);
    expect(walked(SEEN, "auto", 40, "returns")).toEqual(near(earned));
  });

  test("a trend is that of the returns as they came", () => {
    const turning = SEEN.map(([a, b, c], t) => [a, b, { 118: 0.05, 119: 0.01 }[t] ?? c]);
    const options = { smoothing: [0, 0, 0.7], side: ["long", "long", "trend"], lookback: 1 };
    expect(portfolio({ returns: turning }, options).weights[2]).toBeGreaterThan(0);
  });

  test("that of an asset with no budget costs no row", () => {
    const weights = (smoothing) => portfolio({ returns: SEEN }, { budget: [1, 1, 0], smoothing }).weights;
    expect(weights([0, null, 0.7])).toEqual(weights(undefined));
  });

  test.each([
    [dated(SEEN), 1, /no smoothing. Type a number from 0 to below 1, or auto/],
    [dated(SEEN), -0.2, /no smoothing/],
    [dated(SEEN), "yes", /no smoothing/],
    [cells("COV", dated(SEEN)), 0.7, /Smoothing needs a history in order, but the data is a covariance/],
    [[["Probability", ...NAMES], ...SEEN.map((row) => [1 / 120, ...row])], 0.7, /the data has probabilities/],
  ])("is refused where it cannot serve (%#)", (data, smoothing, message) => {
    expect(refusal("PORTFOLIO", data, assets(smoothing))).toMatch(message);
  });

  test("the library honours it or refuses it", () => {
    const smoothing = [0, 0, 0.7];
    const lastOf = (returns, plan) => walkForward({ returns }, [plan])[0].periods.at(-1).weights;
    expect([lastOf(SEEN, { window: 40, smoothing })]).toEqual(near([lastOf(TRUE, { window: 39 })]));
    expect([bands({ returns: SEEN }, { smoothing, draws: 5 }).low]).toEqual(
      near([bands({ returns: TRUE.slice(1) }, { draws: 5 }).low]),
    );
    for (const call of [
      () => covariance(SEEN, { smoothing }),
      () => backtest(SEEN, { window: 100, smoothing }),
      () => strategyOf({ smoothing })({ returns: { rows: 120, columns: 3, data: Float64Array.from(SEEN.flat()) } }),
      () => portfolio({ cov: covariance(SEEN) }, { smoothing }),
      () => portfolio({ returns: SEEN }, { smoothing: [0, 0, 1] }),
      () => portfolio({ returns: SEEN }, { smoothing: 0.7 }),
    ])
      expect(call).toThrow(/smoothing/i);
  });

  test("is asked for until it is given", () => {
    const wanted = [expect.stringMatching(/the returns of Cedar follow the row before.*Smoothing/)];
    expect([
      warnings("PORTFOLIO", dated(SEEN)),
      warnings("WALKFORWARD", dated(SEEN), null, [["window", 100]]),
      warnings("COV", dated(SEEN)),
    ]).toEqual([wanted, wanted, wanted]);
    expect([warnings("PORTFOLIO", dated(SEEN), assets("auto")), warnings("PORTFOLIO", dated(TRUE))]).toEqual([[], []]);
  });

  test("is not asked of a cash rate, until that is said to be an investment", () => {
    const data = dated(SEEN.map(([a, b, c]) => [a, b, 0.0006 + c / 200]));
    expect(warnings("PORTFOLIO", data)).toEqual([expect.stringMatching(/Cedar is never negative/)]);
    expect(warnings("PORTFOLIO", data, null, [["accept", "Cedar is an investment"]])).toEqual([
      expect.stringMatching(/Smoothing/),
    ]);
  });

  test("is not asked for by a crash of two rows", () => {
    const crashed = TRUE.map((row, t) => (t === 60 || t === 61 ? row.map((_, i) => -0.15 * (1 + i)) : row));
    expect(warnings("PORTFOLIO", dated(crashed, weekday))).toEqual([]);
  });
});

describe("newey-west", () => {
  /** Birch and Cedar close before Ash, and so get its news a day late. */
  const LATE = noise(1000).map(([a, b, c], t, all) => [
    a,
    b + 2 * (all[t - 1]?.[0] ?? 0),
    c + 3 * (all[t - 1]?.[0] ?? 0),
  ]);

  test.each([0, 1, 5, 11, 12, 40])("with %i lags is its definition", (lags) => {
    const rows = SEEN.slice(0, 12);
    const moves = NAMES.map((_, i) => demeaned(rows.map((row) => row[i])));
    const entry = (x, y) =>
      inner(x, y) + total(list(lags, (k) => (1 - (k + 1) / (lags + 1)) * (lagged(x, y, k + 1) + lagged(y, x, k + 1))));
    const wanted = moves.map((x) => moves.map((y) => expect.closeTo(entry(x, y) / 12, 15)));
    expect(covariance(rows, { estimator: "newey-west", lags })).toEqual(wanted);
  });

  test.each([
    [weekday, 20],
    [friday, 2],
  ])("has the default lags of its rows, everywhere (%#)", (dateOf, lags) => {
    const data = dated(LATE.slice(0, 130), dateOf);
    expect(cells("COV", data, "newey-west")).toEqual(cells("COV", data, "newey-west", null, null, lags));
    const settings = (more) => rowsOf({ estimator: "newey-west", window: 125, draws: 3, ...more });
    for (const name of ["PORTFOLIO", "BANDS", "WALKFORWARD"])
      expect(cells(name, data, null, settings())).toEqual(cells(name, data, null, settings({ lags })));
    const tested = cells("BACKTEST", data, 125, null, null, null, "newey-west").map((row) => row.slice(0, 2));
    expect(tested.slice(1)).toEqual(near(cells("WALKFORWARD", data, null, settings()).slice(1)));
  });

  test.each([
    [weekday, {}, [/daily returns follows the day before.*Use the estimator "newey-west"/]],
    [weekday, { measure: "cvar" }, [/Set frequency to weekly/]],
    [weekday, { estimator: "newey-west" }, []],
    [weekday, { frequency: "weekly" }, []],
    [friday, {}, []],
    [friday, { lags: 3 }, [/lags has no effect without the estimator "newey-west"/]],
    [weekday, { estimator: "newey-west", window: 60 }, [/20 lags are many for 60 rows/]],
  ])("warnings of late news (%#)", (dateOf, settings, wanted) => {
    expect(warnings("PORTFOLIO", dated(LATE, dateOf), null, rowsOf(settings))).toEqual(
      wanted.map((one) => expect.stringMatching(one)),
    );
  });
});
