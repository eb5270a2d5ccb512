// Each doubt about the values in a range, beside what only looks like it.
import { monthEnd, workday } from "../support/history.js";
import { basketOf, returnsOf, tableOf } from "../support/marketTables.js";
import { list, random } from "../support/random.js";
import { cells, column, outcomeOf, refusal } from "../support/sheet.js";

const ROWS = 150;
const [DAYS, MONTHS, EVERY_DAY] = [list(ROWS, workday), list(ROWS, monthEnd), list(ROWS, (t) => workday(0) + t)];

function noise(seed, deviation, mean = 0) {
  const draw = random(seed);
  return list(ROWS, () => mean + deviation * draw.normal());
}

/** `moves` replaces the returns of some rows. */
function walk(seed, moves = {}, deviation = 0.01) {
  let price = 100;
  return noise(seed, deviation).map((move, t) => (price *= 1 + (moves[t] ?? move)));
}

function warningsOf(...call) {
  const { error, result, findings } = outcomeOf(...call);
  expect(error ?? result.error).toBeUndefined();
  return findings.filter(({ level }) => level === "warning");
}
const said = (...call) =>
  warningsOf(...call)
    .map(({ message }) => message)
    .join("\n");

describe("a large move", () => {
  const prices = (...moves) =>
    tableOf(
      DAYS,
      moves.map((some, i) => walk(i, some)),
    );

  test.each([
    ["a crash of all", [{ 60: -0.4 }, { 60: -0.3 }, { 60: -0.22 }], /^$/],
    ["a crash that comes back", [{ 60: -0.2, 61: 0.24 }, { 60: -0.12, 61: 0.1 }, {}], /^$/],
    ["one asset's rough week", [{ 59: -0.11, 60: 0.17, 61: -0.15, 62: 0.06 }], /^$/],
    ["a share that often gaps", [{ 20: 0.15, 80: -0.27, 140: -0.14 }, {}], /^$/],
    ["a split in a crash", [{ 60: -0.51 }, { 60: -0.06 }, { 60: -0.07 }], /Asset 1 falls 51%.*split/],
    ["two classes that split together", [{ 60: -0.5 }, { 60: -0.5 }, {}], /Asset 1.*split.*\n.*Asset 2.*split/],
    ["a change of unit in all", [{ 60: 99 }, { 60: 99 }], /change of unit/],
    ["a fall that fits no split", [{ 60: -0.58 }, {}], /falls 58% at [\d-]+, far beyond/],
  ])("%s", (_, moves, warning) => expect(said("CHECK", prices(...moves))).toMatch(warning));

  test("each of an asset's splits has its own fact", () => {
    expect(warningsOf("RETURNS", prices({ 5: -0.5, 40: -0.5 }, {})).map(({ fact }) => fact)).toEqual([
      { kind: "event", asset: "Asset 1", date: "2024-03-11" },
      { kind: "event", asset: "Asset 1", date: "2024-04-29" },
    ]);
  });

  const [SPLIT, SPIKE] = [{ 50: -0.5 }, { 50: 9, 51: -0.9 }];
  test.each([
    ["split", SPLIT, ["window", 99], 0],
    ["split", SPLIT, ["window", 100], 1],
    ["split", SPLIT, ["from", DAYS[51]], 0],
    ["split", SPLIT, ["to", DAYS[49]], 0],
    ["split", SPLIT, ["frequency", "weekly"], 1],
    ["spike", SPIKE, ["window", 98], 0],
    ["spike", SPIKE, ["window", 99], 1],
    ["spike", SPIKE, ["to", DAYS[50]], 1],
    ["spike", SPIKE, ["frequency", "weekly"], 0],
  ])("a %s %j under %j has %i warnings", (_, moves, setting, count) => {
    expect(warningsOf("CHECK", prices(moves, {}), null, [setting])).toHaveLength(count);
  });

  test("an impossible loss before the window is not mentioned", () => {
    const data = tableOf(DAYS, [noise(1, 0.01).with(9, -5), noise(2, 0.01)]);
    expect(said("CHECK", data)).toMatch(/more than 100%/);
    expect(said("CHECK", data, null, [["window", 100]])).toBe("");
  });
});

describe.each([null, "", 0])("rows with blanks as %j", (blank) => {
  const closed = (days, seed) => walk(seed).map((price, t) => (days.includes(t % 7) ? blank : price));

  test.each([[[5, 6]], [[4, 5]]])("a weekend on days %j is a note, and changes nothing", (days) => {
    const data = tableOf(EVERY_DAY, [closed(days, 1), closed(days, 2)]);
    expect(said("CHECK", data)).toBe("");
    const withoutThem = data.filter((row) => row[1]);
    expect(cells("RETURNS", data)).toEqual(cells("RETURNS", withoutThem));
  });

  test("a weekend on which one asset trades is lost", () => {
    expect(said("CHECK", tableOf(EVERY_DAY, [closed([5, 6], 1), walk(2)]))).toMatch(/left out for a missing value/);
  });
});

describe("a calm column", () => {
  const beside = (name, series, risk = 0.04) =>
    tableOf(MONTHS, [noise(1, risk), noise(2, risk), series], ["A", "B", name]);

  test.each([
    ["a rate that is negative for years", "X", list(ROWS, (t) => 0.003 * Math.sin(t / 15))],
    ["a rate about 0", "X", noise(3, 0.0002)],
    ["a steady sign", "X", noise(3, 0.0012, 0.002)],
    ["a heading", "T-Bills", noise(3, 0.004, 0.002)],
  ])("is cash by %s", (_, name, series) => expect(said("CHECK", beside(name, series))).toMatch(/like a cash rate/));

  test.each([
    ["short bonds", beside("Bonds", noise(3, 0.005, 0.002))],
    ["bonds among coins", beside("Bonds", noise(3, 0.006, 0.002), 0.2)],
    ["a share with the ticker CASH", beside("CASH", noise(3, 0.05))],
  ])("%s is an asset", (_, data) => expect(said("CHECK", data)).toBe(""));
});

describe("a portfolio among its assets", () => {
  const members = list(4, (i) => walk(i, {}, 0.06));
  const names = (last) => ["A", "B", "C", "D", last];

  test.each([
    ["held", "Mine", Infinity, 1],
    ["held, in percent", "Mine", Infinity, 100],
    ["rebalanced yearly", "Portfolio", 12, 1],
  ])("%s", (_, name, every, unit) => {
    const returns = [...members, basketOf(members, every)].map((prices) =>
      returnsOf(prices).map((value) => unit * Number(value.toFixed(4))),
    );
    const [{ fact }] = warningsOf("CHECK", tableOf(MONTHS.slice(1), returns, names(name)));
    expect(fact).toEqual({ kind: "no investment", asset: name, looksLike: "mix" });
  });

  test("a fund that is only called one is an asset", () => {
    expect(said("CHECK", tableOf(MONTHS, [...members, walk(9, {}, 0.03)], names("Growth Portfolio")))).toBe("");
  });
});

describe("units and years", () => {
  const TARGET = ["target volatility", 0.1];
  const diagonal = (...variances) => variances.map((variance, i) => variances.map((_, j) => (i === j ? variance : 0)));
  const wild = [1, 2].map((seed) => noise(seed, 0.9).map(Math.expm1));

  test.each([
    ["no loss beyond 100%, under a target", wild, [TARGET], /could be fractions.*units/],
    ["the same with its unit", wild, [TARGET, ["units", "percent"]], /^$/],
    ["the same with no target", wild, null, /^$/],
    ["losses beyond 100%", [noise(1, 3), noise(2, 2)], [TARGET], /^$/],
  ])("percent is guessed: %s", (_, returns, settings, warning) => {
    expect(said("CHECK", tableOf(MONTHS, returns), null, settings)).toMatch(warning);
  });

  test("STATS doubts calm percentages", () => {
    expect(said("STATS", tableOf(DAYS, [noise(1, 0.12)]), 252)).toMatch(/in percent/);
    expect(said("STATS", tableOf(DAYS, [noise(1, 0.04)]), 252)).toBe("");
  });

  test("TARGETVOL goes by most of the assets", () => {
    const weights = column([0.4, 0.3, 0.3]);
    expect(refusal("TARGETVOL", weights, diagonal(256, 36, 0.3), 0.1, 1)).toMatch(/2 of 3.*10,000/);
    expect(said("TARGETVOL", weights, diagonal(10, 0.04, 0.01), 0.1, 1)).toBe("");
  });

  test("a covariance that needs much leverage may not be annual", () => {
    const monthly = diagonal(0.002, 0.0003);
    expect(said("CHECK", monthly, null, [TARGET])).toMatch(/taken as annual.*periods per year/);
    expect(said("CHECK", monthly, null, [TARGET, ["periods per year", 1]])).toBe("");
    expect(said("CHECK", diagonal(0.024, 0.0036), null, [TARGET])).toBe("");
  });

  test.each([
    [365, DAYS, /five days a week. Use 252/],
    [365, DAYS.map((date) => date - 1), /five days a week/],
    [252, EVERY_DAY, /seven days a week. Use 365/],
    [260, DAYS, /^no error/],
    [365, EVERY_DAY, /^no error/],
    [252, EVERY_DAY.filter((_, t) => t % 7), /^no error/],
  ])("STATS with %i days a year (%#)", (year, dates, outcome) => {
    expect(refusal("STATS", tableOf(dates, [noise(1, 0.01)]), year)).toMatch(outcome);
  });
});

describe("the kind of data", () => {
  test("returns in percent that average 1 are not 1 plus a return", () => {
    expect(
      outcomeOf("PORTFOLIO", tableOf(MONTHS, [noise(4, 1, 1).map((value, t) => (t % 9 ? value : 1))])).data.unit,
    ).toBe("percent");
    expect(refusal("PORTFOLIO", tableOf(MONTHS, [noise(4, 0.03, 1)]))).toMatch(/subtract 1/);
  });

  test("a price that ends flat is not called zeros", () => {
    const flat = walk(2).map((_, t, all) => all[Math.min(t, 120)]);
    expect(refusal("PORTFOLIO", tableOf(DAYS, [walk(1), flat]))).toMatch(/Asset 2 is carried flat from 2024-08-20/);
  });

  test.each([null, "", 0])("returns beside their prices have no first value (blanks as %j)", (blank) => {
    const returns = [1, 2].map((seed) => returnsOf(walk(seed)));
    const data = tableOf(
      DAYS,
      [walk(1), walk(2), ...returns.map((series) => [blank, ...series])],
      ["P", "Q", "A", "B"],
    );
    const alone = tableOf(DAYS.slice(1), returns, ["A", "B"]);
    expect(cells("PORTFOLIO", data, column(["Asset", "A", "B"]))).toEqual(cells("PORTFOLIO", alone));
  });

  test("columns that are left out have no say, and stay in the data", () => {
    const columns = [walk(1), noise(1, 0.01), walk(2), noise(2, 0.01), noise(3, 0.01)];
    const data = tableOf(DAYS, columns, ["A", "Return", "B", "Return", "Gap"]);
    const { value, problem } = outcomeOf("PORTFOLIO", data, column(["Asset", "A", "B"]));
    expect(value).toEqual(cells("PORTFOLIO", tableOf(DAYS, [walk(1), walk(2)], ["A", "B"])));
    expect(problem.data.labels).toHaveLength(5);
    expect(refusal("PORTFOLIO", data, column(["Asset", "Gap", "Return"]))).toMatch(/"Return" twice/);
    for (const name of ["PORTFOLIO", "COV"]) expect(refusal(name, data)).toMatch(/"Return" twice/);
  });
});

describe("a covariance", () => {
  const COV = [
    ["", "A", "B", "C"],
    ["A", 0.04, 0.006, 0.002],
    ["B", 0.006, 0.01, 0.001],
    ["C", 0.002, 0.001, 0.09],
  ];
  const PAIR = COV.slice(0, 3).map((row) => row.slice(0, 3));
  const SOME = [
    ["B", 0.4],
    ["A", 0.6],
  ];
  const riskOf = (...args) => cells("CONTRIBUTIONS", ...args).at(-1)[3];

  test("gives the normal measures, for the assets that are named", () => {
    const volatility = Math.sqrt(0.01888);
    expect(cells("CONTRIBUTIONS", SOME, COV)).toEqual(cells("CONTRIBUTIONS", SOME, PAIR));
    expect(riskOf(SOME, COV, "volatility")).toBeCloseTo(volatility, 12);
    expect(riskOf(SOME, COV, "normal-cvar", 0.95)).toBeCloseTo(2.0627128 * volatility, 7);
  });

  test("is no table of scenarios, even with a slip in it", () => {
    const slip = COV.with(2, ["B", 0.06, 0.01, 0.001]);
    for (const data of [COV, slip]) expect(refusal("SCENARIO", data)).toMatch(/is a covariance/);
    expect(refusal("CONTRIBUTIONS", SOME, COV, "mad")).toMatch(/is a covariance, but mad needs returns/);
    expect(refusal("CONTRIBUTIONS", SOME, slip, "volatility")).toMatch(/^#VALUE!/);
  });

  test("symmetric scenarios are not one", () => {
    const hedge = [
      [0.01, -0.03],
      [-0.03, 0.01],
    ];
    expect(riskOf(column([0.5, 0.5]), hedge, "worst")).toBeCloseTo(0.01, 12);
  });

  test("EXPECTED solves for the assets that have a return, and names them", () => {
    const means = SOME.map(([name, value]) => [name, value / 10]);
    const budget = SOME.map(([name]) => [name, 1]);
    expect(cells("EXPECTED", COV, means, 2)).toEqual(cells("EXPECTED", PAIR, means, 2, budget));
    expect(cells("EXPECTED", COV, means, 2, SOME)).toEqual(cells("EXPECTED", PAIR, means, 2, SOME));
    expect(refusal("EXPECTED", COV, means, 2, [...budget, ["C", 1]])).toMatch(/"C", with no match/);
  });
});
