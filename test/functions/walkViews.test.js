import { covariance, walkForward } from "../../src";
import { normalBelow } from "../../src/normal";
import { inner, list, random, total } from "../support/random.js";
import { cells, outcomeOf, refusal } from "../support/sheet.js";

const NAMES = ["Ash", "Birch", "Cedar", "Elm"];
const [ROWS, WINDOW] = [90, 26];
/** Fridays from 6 January 2023. */
const DATES = list(ROWS, (t) => 44_932 + 7 * t);
const returnsOf = (seed, draw = random(seed)) => list(ROWS, () => NAMES.map((_, i) => 0.008 * (1 + i) * draw.normal()));
const RETURNS = returnsOf(5);
const dated = (rows) => [["Date", ...NAMES], ...rows.map((row, t) => [DATES[t], ...row])];
const column = (heading, values) => [["Asset", ...heading], ...NAMES.map((name, i) => [name, ...values[i]])];
const BENCHMARKED = column(
  ["Budget", "Benchmark"],
  [
    [1, 0.5],
    [1, 0],
    [1, 0.2],
    [0, 0.3],
  ],
);
const LEVERED = {
  window: WINDOW,
  rebalance: 4,
  "target volatility": 0.15,
  "cash rate": 0.03,
  spread: 0.01,
  cost: 0.001,
};
const args = (show, settings, assets = null, rows = RETURNS) => [
  dated(rows),
  assets,
  Object.entries({ ...LEVERED, ...settings }),
  null,
  show,
];
const walked = (...given) => cells("WALKFORWARD", ...args(...given)).slice(1);
const summary = (...given) => Object.fromEntries(walked("summary", ...given));
const near = (values) => values.map((value) => expect.closeTo(value, 10));
const deviation = (xs) => Math.sqrt(total(xs.map((x) => (x - total(xs) / xs.length) ** 2)) / (xs.length - 1));

const MODELS = [
  ["a levered budget", {}, null],
  ["a shrunk minimum variance", { method: "minimum variance", estimator: "ledoit-wolf" }, null],
  [
    "sides",
    { estimator: "constant-correlation", lookback: 8 },
    column(["Side"], [["trend"], ["short"], [""], ["trend"]]),
  ],
  ["a future", { estimator: "ewma", "half-life": 10 }, column(["Multiplier"], [[50], [""], [""], [""]])],
  ["a tail measure", { measure: "cvar", level: 0.8 }, BENCHMARKED],
];

describe.each(MODELS)("%s", (_, settings, assets) => {
  test("attribution sums to the return, with a late start and an early end", () => {
    const ragged = RETURNS.map((row, t) => row.map((r, i) => ((i === 1 && t < 20) || (i === 2 && t > 70) ? "" : r)));
    const [parts, returns] = ["attribution", "returns"].map((show) => walked(show, settings, assets, ragged));
    expect(parts.map((row) => total(row.slice(1)))).toEqual(near(returns.map(([, value]) => value)));
  });

  test("no view changes when later rows do", () => {
    const altered = [...RETURNS.slice(0, 60), ...returnsOf(6).slice(60)];
    // The forecast for a row is made before its return is known.
    for (const [show, same] of Object.entries({
      forecast: 61 - WINDOW,
      shares: 61 - WINDOW,
      attribution: 60 - WINDOW,
      years: 1,
    })) {
      const [before, after] = [RETURNS, altered].map((rows) => walked(show, settings, assets, rows));
      expect(after.slice(0, same)).toEqual(before.slice(0, same));
      expect(after.at(-1)).not.toEqual(before.at(-1));
    }
    const upTo = { ...settings, to: DATES[59] };
    expect(summary(upTo, assets, altered)).toEqual(summary(upTo, assets));
  });

  test("the forecast is the target at each rebalance", () => {
    const traded = walked("forecast", settings, assets).filter((_, k) => k % 4 === 0);
    expect(traded.map(([, value]) => value)).toEqual(near(traded.map(() => 0.15)));
  });
});

test("between rebalances, the forecast and the shares are of the drifted weights", () => {
  const [weights, forecast, shares] = ["weights", "forecast", "shares"].map((show) => walked(show)[7].slice(1));
  const parts = covariance(RETURNS.slice(7, 7 + WINDOW)).map((row, i) => weights[i] * inner(row, weights));
  expect([...forecast, ...shares]).toEqual(
    near([Math.sqrt(52 * total(parts)), ...parts.map((part) => part / total(parts))]),
  );
});

test("attribution sums to the return in a ruin, after which there is no risk to share", () => {
  const crash = RETURNS.map((row, t) => (t === 50 ? row.map(() => -0.6) : row));
  const view = (show) => walked(show, { "target volatility": 0.4 }, null, crash).map((row) => row.slice(1));
  expect(
    view("attribution")
      .map(total)
      .slice(50 - WINDOW, 52 - WINDOW),
  ).toEqual(near([-1, 0]));
  expect(view("shares").at(-1)).toEqual(["", "", "", ""]);
});

test("the years compound to the value", () => {
  const years = walked("years");
  expect(years.map(([year]) => year)).toEqual([2023, 2024]);
  expect(years.reduce((value, [, r]) => value * (1 + r), 1)).toBeCloseTo(walked("value").at(-1)[1], 12);
});

test("breaches are counted at the level, which is then not idle", () => {
  const [parts, forecast] = [walked("attribution"), walked("forecast")];
  const surprises = parts.map((row, k) => (total(row.slice(1, -2)) * Math.sqrt(52)) / forecast[k][1]);
  expect(summary({ level: 0.9 })).toMatchObject({
    Bias: expect.closeTo(deviation(surprises), 10),
    Breaches: surprises.filter((one) => one < -1.2815515655).length,
    "Expected breaches": expect.closeTo(6.4, 10),
    Beta: "",
  });
  expect(
    outcomeOf("WALKFORWARD", ...args("summary", { level: 0.9 })).findings.filter(({ level }) => level === "warning"),
  ).toEqual([]);
});

test("a benchmark may hold an asset with no budget, whose gaps change nothing else", () => {
  const gaps = walked("returns", {}, BENCHMARKED).map(([, r], k) => r - inner([0.5, 0, 0.2, 0.3], RETURNS[WINDOW + k]));
  const whole = summary({}, BENCHMARKED);
  expect(whole["Tracking error"]).toBeCloseTo(deviation(gaps) * Math.sqrt(52), 12);
  const holed = RETURNS.map((row, t) => (t === 50 ? [...row.slice(0, 3), ""] : row));
  expect(summary({}, BENCHMARKED, holed)).toEqual({
    ...whole,
    "Tracking error": "",
    "Information ratio": "",
    Beta: "",
  });
});

describe("with no window", () => {
  const fixed = (method, more) => ({ method, window: "", rebalance: "", "target volatility": "", cost: "", ...more });

  test("a fixed mix starts at the first row, and has no forecast", () => {
    expect(walked("returns", fixed("equal weight")).map(([, r]) => r)).toEqual(
      near(RETURNS.map((row) => total(row) / 4)),
    );
    expect(summary(fixed("benchmark"), BENCHMARKED)).toMatchObject({
      Bias: "",
      Breaches: "",
      "Information ratio": "",
      Beta: expect.closeTo(1, 12),
    });
    expect(walkForward({ returns: RETURNS }, [{ method: "equal weight" }])[0].periods).toHaveLength(ROWS);
  });

  test.each([
    ["returns", fixed("equal weight", { "target volatility": 0.1 })],
    ["returns", fixed("hrp")],
    ["forecast", fixed("equal weight")],
    ["shares", fixed("equal weight")],
  ])("%s of %j is refused", (show, settings) => {
    expect(refusal("WALKFORWARD", ...args(show, settings))).toMatch(/needs the setting window/);
  });
});

test("the library gives the same views, and only those asked for", () => {
  const data = { returns: RETURNS, dates: DATES, budget: [1, 1, 1, 0], benchmark: [0.5, 0, 0.2, 0.3] };
  const plan = { window: WINDOW, rebalance: 4, targetVolatility: 0.15, cashRate: 0.03, spread: 0.01, cost: 0.001 };
  const [full, bare] = walkForward(data, [{ ...plan, show: ["summary", "forecast", "years"] }, plan]);
  const figures = (show) => near(walked(show, {}, BENCHMARKED).map(([, value]) => value));
  expect([Object.values(full.summary), full.forecast, full.years.map((one) => one.return)]).toEqual(
    ["summary", "forecast", "years"].map(figures),
  );
  expect([full.shares, bare.forecast]).toEqual([undefined, undefined]);
  expect(() => walkForward(data, [{ ...plan, show: "sumary" }])).toThrow(/show/);
});

test.each([
  [-6, 9.865876450376946e-10],
  [-3, 0.0013498980316300933],
  [-2.5, 0.006209665325776132],
  [1, 0.8413447460685429],
  [4, 0.9999683287581669],
])("Φ(%d)", (x, chance) => expect(normalBelow(x) / chance).toBeCloseTo(1, 12));

test.each([
  ["final", [0.3, 0.9, 0.1, 0.2], 1],
  ["final", [0.3, 0.2, 0, 0], 1],
  ["final", [30, 90, 10, 20], 150],
  ["mix", [0.3, 0.9, 0.1, 0.2], 1.5],
])("with limits on %s, the summary takes a benchmark of %j as the limits do", (limitsOn, benchmark, scale) => {
  const weights = benchmark.map((weight) => weight / scale);
  const given = [
    { "limits on": limitsOn },
    column(
      ["Benchmark"],
      benchmark.map((weight) => [weight]),
    ),
  ];
  const gaps = walked("returns", ...given).map(
    ([, r], k) => r - inner(weights, RETURNS[WINDOW + k]) - ((1 - total(weights)) * 0.03) / 52,
  );
  const expected = deviation(gaps) * Math.sqrt(52);
  expect(summary(...given)["Tracking error"]).toBeCloseTo(expected, 12);
  const plan = { window: WINDOW, rebalance: 4, targetVolatility: 0.15, cashRate: 0.03, spread: 0.01, cost: 0.001 };
  const [walk] = walkForward({ returns: RETURNS, dates: DATES, benchmark }, [{ ...plan, limitsOn, show: "summary" }]);
  expect(walk.summary.trackingError).toBeCloseTo(expected, 12);
});

test("the library counts the rebalances that maxLeverage kept below their target", () => {
  const plan = { window: WINDOW, rebalance: 4, targetVolatility: 0.5, maxLeverage: 1.5 };
  expect(walkForward({ returns: RETURNS, dates: DATES }, [plan])[0].capped).toBe((ROWS - WINDOW) / 4);
});
