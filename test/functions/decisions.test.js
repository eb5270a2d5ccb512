import { evaluate } from "../../functions/evaluate";
import { cells, column, refusal, transpose } from "../support/sheet.js";

/** Rows are separated by ";" and cells by ",". */
const table = (text) =>
  text.split(";").map((row) => row.split(",").map((cell) => (cell && !isNaN(cell) ? Number(cell) : cell)));

const COV = table(",A,B,C;A,0.04,0.01,0.02;B,0.01,0.09,0;C,0.02,0,0.16");
const WEIGHTS = table("A,0.5;B,0.3;C,0.2");
const SOME = table("B,0.4;A,0.6");
const HOLDINGS = table("Asset,Quantity,Price,Lot;A,10,10,;B,0,20,5;C,7,30,5");
const firstColumn = (rows) => rows.map(([name]) => name);

describe("a portfolio's table serves as weights", () => {
  const portfolio = table("Asset,Weight,Risk share,Budget;A,0.5,0.2,0.2;B,0.3,0.4,0.4;C,0.2,0.4,0.4;Total,1,1,1");
  test.each([
    ["CONTRIBUTIONS", (weights) => [weights, COV]],
    ["TRACE", (weights) => [COV, null, null, null, null, weights]],
    ["BREAKDOWN", (weights) => [weights, COV]],
    ["BREAKDOWN", (weights) => [SOME, COV, null, weights]],
    ["STRESS", (weights) => [weights, COV, table("A,-0.1")]],
    ["TRADES", (weights) => [weights, HOLDINGS]],
  ])("in %s", (name, args) => expect(cells(name, ...args(portfolio))).toEqual(cells(name, ...args(WEIGHTS))));

  test("in TARGETVOL, which scales only the weights", () => {
    const scaled = cells("TARGETVOL", portfolio, COV, 0.1, 1);
    expect(scaled.slice(1, 4).map((row) => row.slice(0, 2))).toEqual(cells("TARGETVOL", WEIGHTS, COV, 0.1, 1));
    expect(scaled.map((row) => row.slice(2))).toEqual(portfolio.map((row) => row.slice(2)));
  });
});

test("cov may hold more assets than named weights do", () => {
  const small = table(",A,B;A,0.04,0.01;B,0.01,0.09");
  for (const by of [null, table("A,x;B,y"), table(",F;A,0.5;B,1.5")])
    expect(cells("BREAKDOWN", SOME, COV, by)).toEqual(cells("BREAKDOWN", SOME, small, by));
  expect(firstColumn(cells("BREAKDOWN", SOME, COV, table("A,x;B,y;C,z")))).toEqual(["Name", "x", "y", "Total"]);
  expect(firstColumn(cells("BREAKDOWN", SOME, COV, null, table("C,1")))).toEqual(["Name", "B", "A", "C", "Total"]);
  expect(cells("STRESS", SOME, COV, table("C,-0.16")).at(-1)).toEqual(["Total", 1, "", expect.closeTo(-0.012, 12)]);
});

test("groups keep their spelling, and the order in which they first appear", () => {
  const groups = table("Asset,Sector;C,Real ESTATE;A,B;B,real estate");
  for (const by of [groups, transpose(groups)])
    expect(firstColumn(cells("BREAKDOWN", WEIGHTS, COV, by))).toEqual(["Name", "Real ESTATE", "B", "Total"]);
  expect(cells("BREAKDOWN", WEIGHTS, COV, column(["x", "y", "x"]))[1][1]).toBeCloseTo(0.7, 12);
});

test("a flat asset stays still", () =>
  expect(cells("STRESS", WEIGHTS, COV, table("Asset,Shock;B,Flat;A,-0.1"))[2]).toEqual(["B", 0.3, 0, 0]));

test("a holding with no weight is sold whole, and titles, totals and remarks are passed over", () => {
  const plain = cells("TRADES", SOME, HOLDINGS, 100);
  expect(plain[3]).toEqual(["C", -7, -210, 0, 0]);
  const dressed = "Account,,,,;Asset,Price,Qty,Lot,Note;A,10,10,0,old;B,20,0,5,;,,,,;C,30,7,5,;Total,,17,,";
  expect(cells("TRADES", SOME, table(dressed), 100)).toEqual(plain);
  expect(cells("TRADES", SOME, table("Asset,Value;A,1;B,4;Total assets,5"))[1][3]).toBe(3);
});

test.each([
  "Symbol,Qty (Quantity),Share Price,Value (USD),Currency;A,10,10,100,USD;B,5,20,100,USD",
  "Market value,200,,;Sector,Holding,Quantity,Price;Oil,A,10,10;Banks,B,5,20",
  "Name,Symbol,Quantity,Price;Alpha,A,10,10;Total,B,5,20",
  "Asset,Quantity,Price;A,10,10;B,5,20;Total,15,30",
])("the export %s is read", (holdings) =>
  expect(cells("TRADES", SOME, table(holdings))).toEqual(
    cells("TRADES", SOME, table("Asset,Quantity,Price;A,10,10;B,5,20")),
  ),
);

test("money that may be counted twice is sold only if the weights list it", () => {
  const holdings = table("Asset,Value;A,5;USD cash,5");
  expect(refusal("TRADES", table("A,1"), holdings, 5)).toMatch(/"USD cash" is worth the same as cash/);
  expect(cells("TRADES", table("A,1;USD cash,0"), holdings, 5)[1][3]).toBe(15);
});

test.each([
  ["TRADES", [table("A,0.6;B,0.5"), table("Asset,Value;A,50;B,50")], /total 1.1, so the trades borrow 10\./],
  ["TRADES", [SOME, table("Asset,Value;Equities,7;A,3;B,4")], /"Equities" equals the sum/],
  ["STRESS", [SOME, table(",A,B;A,1,0.5;B,0.5,1"), table("A,-0.1")], /these are correlations/],
  ["BREAKDOWN", [WEIGHTS, COV, table("Asset,Sector;A,10;B,45;C,10")], /under Sector were read as loadings/],
])("%s warns of %j", (name, args, words) =>
  expect(evaluate({ name: `RISKBUDGET.${name}`, args }).findings).toContainEqual(
    expect.objectContaining({ level: "warning", message: expect.stringMatching(words) }),
  ),
);

describe.each([null, "", 0])("with blanks as %j", (blank) => {
  const sent = (text) => table(text).map((row) => row.map((cell) => (cell === "" ? blank : cell)));
  test.each([
    ["A,", /"A" is blank or 0/],
    ["B,;A,-0.1", /"B" is blank or 0/],
    ["Asset,Shock;A,-0.1;B,", /"B" is blank or 0/],
    ["B,down;A,-0.1", /\(B\) is "down"/],
    ["A,-20", /more than 100%/],
    ["D,-0.1", /"D", with no match in cov/],
    ["-0.1;0.1;0.2", /its name, then its return/],
  ])("the shocks %s are refused", (shocks, words) =>
    expect(refusal("STRESS", WEIGHTS, COV, sent(shocks))).toMatch(words),
  );

  test.each([
    ["A,0.5;D,0.5", "Asset,Value;A,1", /"D", with no match in holdings/],
    ["A,tbd;B,0.5", "Asset,Value;A,1;B,1", /\(A\) is "tbd"/],
    ["A,60;B,40", "Asset,Value;A,1;B,1", /percentages/],
    ["A,1", "Asset,Value;A,1;Cash,1", /give its amount as cash/],
    ["A,1", "Asset,Quantity,Price;A,1,", /\(A\).*needs a price/],
    ["A,1", "Asset,Quantity,Avg cost;A,1,5", /no Price column/],
    ["A,1", "Asset,Quantity,Price,Value;A,1000,99,990", /Quantity × Price is 99000/],
    ["A,1", "Asset,Quantity,Price,Multiplier;A,1,99,50", /"Multiplier", which is not read/],
    ["A,1", "Asset,Quantity,Price,Current Value;A,1000,99,990", /Quantity × Price is 99000/],
    ["A,1", "Asset,Quantity,Price,Currency;A,1,9,GBP;B,1,900,GBp", /one currency/],
    ["A,1", "Asset,Side,Quantity,Price;A,Long,9,9;B,Short,1,9", /minus sign/],
    ["A,1", "Asset,Quantity,Price;A,9,9;Total,2,50", /its own quantity and price/],
    ["A,1", "Asset,Value;A,3;B,4;Total equities,7;C,2", /"Total equities" equals the sum/],
    ["A,1", "Asset,Value;Net asset value,7;A,3;B,4", /"Net asset value" equals the sum/],
    ["A,1", "A,1,99", /no header/],
    ["A,0.1", "Asset,Quantity,Price,Lot;A,50,1,100", /^#N\/A The odd lots/],
  ])("the weights %s on %s are refused", (weights, holdings, words) =>
    expect(refusal("TRADES", sent(weights), sent(holdings))).toMatch(words),
  );

  test.each([
    [WEIGHTS, "A,x;B,;C,y", null, /no group for B/],
    [WEIGHTS, "A,x,u;B,y,u;C,y,v", null, /one column of groups/],
    [SOME, "x;y", null, /must name every asset/],
    [SOME, null, "0.2;0.3;0.5", /no named weights/],
    [WEIGHTS, null, "A,60;B,40", /one unit/],
    [WEIGHTS, null, "0.5;0.3;0.2", /^#N\/A .*no risk against the benchmark/],
  ])("a breakdown of %j by %s against %s is refused", (weights, by, benchmark, words) =>
    expect(refusal("BREAKDOWN", weights, COV, by && sent(by), benchmark && sent(benchmark))).toMatch(words),
  );
});

describe("one row with a numeric ticker, among two assets", () => {
  const cov = table(",7203,6758;7203,0.04,0.01;6758,0.01,0.09");
  test("is a name and its value", () => {
    const trades = cells("TRADES", [[7203, 1]], table("Asset,Value;7203,100;6758,50"));
    expect(trades.slice(1, 3).map((row) => row.slice(0, 2))).toEqual(table("7203,50;6758,-50"));
    expect(cells("BREAKDOWN", [[7203, 1]], cov).at(-1)[2]).toBeCloseTo(0.2, 12);
    expect(cells("STRESS", [[7203, 1]], cov, [[6758, -0.18]]).at(-1)[3]).toBeCloseTo(-0.02, 12);
  });

  test.each([
    [1, 2],
    [60, 40],
  ])("but %d and %d are two weights", (a, b) => {
    const named = table(`,${a},${b};${a},0.04,0.01;${b},0.01,0.09`);
    expect(cells("BREAKDOWN", [[a, b]], named).at(-1)[1]).toBe(a + b);
  });
});

test.each([
  ["Shock %", -0.5, 1],
  ["Move (pct)", -0.5, 1],
  ["Shock %", "-0.5%", 0],
  ["Shock", -0.5, 0],
])("under the heading %s, a shock of %j has %d warnings", (heading, shock, count) => {
  const args = [WEIGHTS, COV, table(`Asset,${heading};A,${shock}`)];
  const warnings = evaluate({ name: "RISKBUDGET.STRESS", args }).findings.filter(({ level }) => level === "warning");
  expect(warnings.map(({ message }) => /was read as -50%/.test(message))).toEqual(Array(count).fill(true));
});
