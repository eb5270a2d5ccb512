import { cellMessage } from "../../sheets/read/errors";
import { list } from "../support/random.js";
import { A, B, C, dated, NAMED, PLAIN, RETURNS, withColumn } from "../support/ranges.js";
import { column, refusal } from "../support/sheet.js";

test.each([
  [
    [
      "",
      [
        [0.04, "n/a"],
        [0, 0.01],
      ],
    ],
    /#VALUE! cov row 1, column 2.* is "n\/a", not a number/,
  ],
  [
    [
      "",
      [
        [0.04, 0],
        [true, 0.01],
      ],
    ],
    /#VALUE! cov row 2, column 1.* is TRUE/,
  ],
  [
    [
      "",
      [
        [0.04, 0.006],
        [0.007, 0.01],
      ],
    ],
    /#VALUE! .*0.006 in row 1, column 2, but 0.007 in row 2, column 1/,
  ],
  [
    [
      "",
      [
        [0.04, 0.006],
        [0.006, null],
      ],
    ],
    /#VALUE! cov row 2, column 2.* is blank, on the diagonal/,
  ],
  [
    [
      "",
      [
        [0.04, 0],
        [0, -0.01],
      ],
    ],
    /#VALUE! cov: the variance of Asset 2 is negative/,
  ],
  [["", [[{ type: "Error", basicValue: "#VALUE!" }]]], /#VALUE! cov is the error #VALUE!.*nested/],
  [["", RETURNS], /#VALUE! cov has 40 rows and 2 columns.*RISKBUDGET.COV/],
  [
    [
      "",
      NAMED,
      [
        ["A", 1],
        ["B", 1],
      ],
    ],
    /#VALUE! budget has no entry for "C"/,
  ],
  [
    [
      "",
      NAMED,
      [
        ["A", 1],
        ["a ", 1],
        ["C", 1],
      ],
    ],
    /#VALUE! budget has the name "a" twice/,
  ],
  [["", NAMED, column([1, "lots", 1])], /#VALUE! budget row 2, column 1 \(B\) is "lots"/],
  [["", NAMED, [[1, { type: "Error", basicValue: "#REF!" }, 1]]], /#VALUE! budget row 1, column 2 \(B\) is "#REF!"/],
  [["", PLAIN, column([0.5, 0.3, 0.2, 1])], /#VALUE! budget has 4 entries.*unlabelled total/],
  [["", PLAIN, column(["1,234", 1, 1])], /#VALUE! .*"1,234", which could be 1234 or 1.234/],
  [["", PLAIN, null, null, null, null, null, "fast"], /#VALUE! method "fast" is unknown. Use one of: auto, paper/],
  [["", list(2001, (i) => list(2001, (j) => +(i === j)))], /#VALUE! cov has 2,001 assets.*FACTORMODEL/],
  [["COV", new Array(50_001).fill(new Array(100))], /#VALUE! returns has 5,000,100 cells/],
  [
    ["FACTORMODEL", list(20_001, () => [0.5]), [[0.04]], list(20_001, () => [0.01])],
    /#VALUE! loadings has 20,001 assets/,
  ],
  [["CONTRIBUTIONS", column([0.5, 0.5]), RETURNS], /#VALUE! .*table of returns, give a measure/],
  [
    ["CONTRIBUTIONS", column([0.5, 0.5]), RETURNS, "risk"],
    /#VALUE! measure "risk" is unknown. Use covariance; spread: volatility/,
  ],
  [
    [
      "CONTRIBUTIONS",
      column([0.5, 0.5]),
      [
        [1, -1],
        [-1, 1],
      ],
    ],
    /#N\/A These weights have no risk/,
  ],
  [["SCENARIO", RETURNS, null, "cvar", 0.05], /#VALUE! level must be strictly between 0.5 and 1/],
  [["RETURNS", dated(["01/02/2020", "01/03/2020", "01/04/2020"])], /#VALUE! .*day or the month first/],
  [
    ["RETURNS", dated(["13/02/2020", "02/14/2020", "01/04/2020"])],
    /#VALUE! .*day first in "13\/02\/2020" but the month first/,
  ],
  [["RETURNS", dated([43832, "13/02/2020", "14/02/2020"])], /#VALUE! .*mixes real dates with text/],
  [
    ["RETURNS", dated(["2020-01-31", "2020-02-30", "2020-03-31"])],
    /#VALUE! prices row 2, column 1 is "2020-02-30", not a date/,
  ],
  [["RETURNS", dated(["Jan-29", "Jan-30", "Jan-31", "Feb-01", "Feb-02"])], /#VALUE! .*do not run like years/],
  [["RETURNS", dated(["24/01/30", "24/01/31", "24/02/01", "24/02/02"])], /#VALUE! .*do not run like years/],
  [["RETURNS", dated(["Nov-49", "Dec-49", "Jan-50"])], /#VALUE! .*do not run like years/],
  [["RETURNS", dated([45000, 45001, 45001, 45002])], /#VALUE! prices row 3.*a repeated date: row 2/],
  [["RETURNS", dated([45000, 45001, null, 45003])], /#VALUE! prices row 3, column 1 is blank, but its row has values/],
  [["RETURNS", dated([28000, 28210, 27900])], /#VALUE! prices column 1 could be dates or prices/],
  [["RETURNS", dated(["T1", "Average", "T2", "T3"])], /#VALUE! .*"Average", which reads as a summary/],
  [["RETURNS", dated(["T1", "T2", "T3"]), "monthly"], /#VALUE! frequency "monthly" needs dates/],
  [["RETURNS", RETURNS], /#VALUE! .*not a price.*leave out RISKBUDGET.RETURNS/],
  [["COV", withColumn((value, t) => (t > 9 && t < 31 ? "#N/A" : value))], /#VALUE! .*21 of 40 rows.*Y alone misses 21/],
  [["COV", withColumn((value, t) => (t < 12 ? 0 : value))], /#VALUE! returns: Y opens with 12 exact zeros/],
  [["COV", withColumn((value, t) => (t > 27 ? 0 : value))], /#VALUE! returns: Y closes with 12 exact zeros/],
  [["COV", withColumn((value) => 1 + value)], /#VALUE! returns: Y looks like prices/],
  [
    ["COV", withColumn((value, t) => (t === 7 ? "halted" : value))],
    /#VALUE! returns row 9, column 2 \(Y\) is "halted"/,
  ],
  [["COV", RETURNS, "EWMA"], /#VALUE! .*needs a halfLife/],
  [["BACKTEST", RETURNS.map((row) => row.map((value) => 100 * value)), 10], /#VALUE! .*percent returns/],
  [["BACKTEST", RETURNS, 40], /#VALUE! window is 40/],
  [
    ["BACKTEST", RETURNS.map((row, t) => [45000 + t, row[0], t > 9 && t < 20 ? 0.001 : row[1]]), 10],
    /#N\/A The rebalance for 2023-04-04 failed/,
  ],
  [["STATS", RETURNS.map((row, t) => [45000 + t, t === 5 ? null : row[0]]), 252], /#VALUE! .*no return at 2023-03-20/],
  [["STATS", RETURNS], /#VALUE! periodsPerYear is required/],
  [["TARGETVOL", column([A, B, C]), PLAIN, 0.1], /#VALUE! periodsPerYear is required/],
  [["TARGETVOL", column([A, B, C]), PLAIN, 10, 1], /#VALUE! target is 10.*type 10%/],
  [["COVFROMCORR", column([0.2, 0.1, 0.4]), PLAIN], /#VALUE! correlations: the diagonal must be 1/],
  [["LONGSHORT", NAMED, column(["long", null, "short"])], /#VALUE! sides for B is blank/],
  [
    [
      "GROUPBUDGET",
      column(["Safe", "Riksy"]),
      [
        ["Safe", 1],
        ["Risky", 1],
      ],
    ],
    /#VALUE! groupBudget has no row for the group "Riksy"/,
  ],
  [
    ["CONSTRAINED", NAMED, null, null, null, [["G", "<=", 40]], column(["G", "G", "H"])],
    /#VALUE! limits row 1, column 3 is 40, beyond 100%/,
  ],
  [
    ["CONSTRAINED", NAMED, null, null, null, [["G", "<", 0.4]], column(["G", "G", "H"])],
    /#VALUE! limits row 1 has no relation/,
  ],
  [["CONSTRAINED", NAMED, null, null, null, [["F", "<=", 0.4]], column(["G", "G", "H"])], /#VALUE! limits names "F"/],
  [
    [
      "CONSTRAINED",
      NAMED,
      null,
      null,
      null,
      [["G", "<=", 0.4]],
      [
        ["X", "G"],
        ["Y", "G"],
        ["Z", "H"],
      ],
    ],
    /#VALUE! groups names "X"/,
  ],
  [
    [
      "CONSTRAINED",
      NAMED,
      null,
      null,
      null,
      [
        ["G", "<=", 0.4],
        ["H", "<=", 0.5],
      ],
      column(["G", "G", "H"]),
    ],
    /#N\/A .*G <= 40% and H <= 50%/,
  ],
])("refusal %#", (call, message) => expect(refusal(...call)).toMatch(message));

test("a long message keeps its remedy within Excel's 255 characters", () => {
  const name = "x".repeat(400);
  expect(
    cellMessage(
      refusal("", [
        [name, "B"],
        [0, 0],
        [0, 1],
      ]),
    ),
  ).toMatch(/^(?=.{255}$)#N\/A No solution: x.*Set its budget to 0\.$/);
});
