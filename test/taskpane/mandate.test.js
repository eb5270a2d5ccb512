import { undoEdits } from "../../taskpane/edits/apply";
import { bindingIn, meaningOf, passedIn } from "../../taskpane/findings/binding";
import { locatedError, locatedFindings } from "../../taskpane/findings/located";
import { holdingsOf } from "../../taskpane/portfolio/holdings";
import { portfolioOf } from "../../taskpane/portfolio/view";
import { askedOf } from "../../taskpane/report/asked";
import { checkedOf } from "../../taskpane/report/checked";
import { applyTrial } from "../../taskpane/tune/trial";
import { NAMES } from "../support/book.js";
import { bookWith, run } from "../support/tuning.js";

const FORMULA = "=RISKBUDGET.PORTFOLIO(Cov, Own, Terms, Rows)";
// With no correlation, parity is 1/6, 1/6, 1/2 and 1/6 of the money, and has a volatility of 5%.
const Cov = [
  ["", ...NAMES],
  ...NAMES.map((name, i) => [name, ...NAMES.map((_, j) => (i !== j ? 0 : i === 2 ? 0.05 ** 2 : 0.15 ** 2))]),
];
const CLASSES = [
  ["Equity risk", "=", 0.4],
  ["Rates risk", "=", 0.4],
  ["Real risk", "=", 0.2],
];

/** Each range starts at B2, so the assets' Min is in D3:D6, their Max in E3:E6, and the limits start in row 3. */
function fund({ min = [], max = [], limits = CLASSES, settings, formula = FORMULA } = {}) {
  const classes = ["Equity", "Equity", "Rates", "Real"];
  const Own = [
    ["Asset", "Group", "Min", "Max", "Benchmark"],
    ...NAMES.map((name, i) => [name, classes[i], min[i] ?? 0, max[i] ?? "none", 0.25]),
  ];
  const Terms = Object.entries({ "target volatility": 0.1, "limits on": "final", ...settings });
  return bookWith(formula, { Cov, Own, Terms, Rows: [["Limit", "Is", "Bound"], ...limits] });
}

const callFor = (terms) => fund(terms).call();
const lines = (all) => all.map(({ message, address }) => `${message} → ${address}`);
const bonds = (bound) => ["none", "none", bound];
const MIX = { "limits on": "mix" };

describe("the verdict", () => {
  test("names what binds as it was written, with its cell", async () => {
    const { title, limits } = bindingIn(
      await callFor({ max: bonds(1.1), limits: CLASSES.slice(0, 1), settings: { "target volatility": 0.15 } }),
    );
    expect(title).toMatch(/as bought/);
    expect(lines(limits)).toEqual(["Equity risk = 40% → Rows!B3:D3", "Bonds at most 110% → Own!E5"]);
    const tracking = bindingIn(await callFor({ limits: [["Tracking error", "<=", 0.035]] }));
    expect(lines(tracking.limits)).toEqual(["Tracking error at most 3.5% → Rows!B3:D3"]);
  });

  test("says that class budgets alone leave every share at its budget", async () => {
    const call = await callFor();
    expect(meaningOf(call)).toBe("Every risk share meets its budget.");
    // So the report's check tests them against it.
    expect((await checkedOf(call, portfolioOf(call), run)).binding).toEqual([]);
  });

  test("warns at its cell of a cap that the scaled weight passes, in the model and through TARGETVOL", async () => {
    const model = await callFor({ max: bonds(0.45), limits: [], settings: MIX });
    expect(lines(locatedFindings(model, "warning"))).toEqual([expect.stringMatching(/max 45% for Bonds.* → Own!E5$/)]);
    expect(bindingIn(model).title).toMatch(/before it is scaled/);
    expect(holdingsOf(portfolioOf(model))[2].bound).toBe("max before scaling");

    const scaledTo = (target) =>
      callFor({ formula: `=RISKBUDGET.TARGETVOL(RISKBUDGET.CONSTRAINED(Cov, , , 0.45), Cov, ${target}, 1)` });
    expect(passedIn(await scaledTo(0.1))).toEqual([{ message: expect.stringContaining("Bonds at most 45%") }]);
    expect(passedIn(await scaledTo(0.04))).toEqual([]);
  });

  test.each([
    [{ settings: { "max leverage": 1.5 } }, /max leverage keeps.* → Terms!C4$/],
    [{ max: [0.2, 0.2, 0.6, 0.2], limits: [] }, /short of its target.* → Own!E3$/],
    [{ formula: "=RISKBUDGET.TARGETVOL(RISKBUDGET(Cov), Cov, 0.1, 1, 1.5)" }, /short of the target/],
    [
      { formula: "=RISKBUDGET.WALKFORWARD(Prices, , Terms)", settings: { window: 100, "max leverage": 0.1 } },
      /below its target at 20 of.* → Terms!C5$/,
    ],
  ])("warns of a target that is held back (%#)", async (terms, warning) => {
    expect(lines(locatedFindings(await callFor(terms), "warning"))).toEqual([expect.stringMatching(warning)]);
  });

  test("leads from shares that a Max displaces to that Max", async () => {
    const call = await callFor({ max: bonds(0.3), limits: [] });
    expect(lines(locatedFindings(call, "warning"))).toEqual([expect.stringMatching(/they leave Bonds.* → Own!E5$/)]);
  });
});

describe.each(["PORTFOLIO", "COMPARE"])("limits that cannot hold lead to their cells in %s", (name) => {
  test.each([
    ["shares above 100%", { limits: [["Equity risk", "=", 0.7], CLASSES[1]] }, ["Rows!B3:D3", "Rows!B4:D4"]],
    ["a floor above the caps", { max: [0.1, 0.1], limits: [["Equity", ">=", 0.3]] }, ["Own!E2:E6", "Rows!B3:D3"]],
    ["a share out of reach", { min: [0.6], limits: [["Equity risk", "<=", 0.1]] }, ["Own!D3", "Rows!B3:D3"]],
    ["floors above the target", { min: [0.6, 0.6], limits: [] }, ["Own!D3", "Own!D4"]],
    ["crossed bounds", { min: [0.3], max: [0.2], limits: [] }, ["Own!D3", "Own!E3"]],
  ])("%s", async (_, terms, addresses) => {
    const { links } = locatedError(await callFor({ ...terms, formula: FORMULA.replace("PORTFOLIO", name) }));
    expect(links.map(({ address }) => address).sort()).toEqual(addresses);
  });
});

test("the report says what the limits are on, and lists 100% only where it is a cap", async () => {
  const asked = async (settings) => {
    const call = await callFor({ max: [1, "none", 1.2, 1], limits: [], settings });
    const { facts, limits } = askedOf(call, portfolioOf(call));
    return [Object.fromEntries(facts).Target, limits?.table.rows.map(([name]) => name)];
  };
  expect(await asked()).toEqual([
    expect.stringContaining("on the final weights"),
    ["US at most 100%", "Bonds at most 120%", "Gold at most 100%"],
  ]);
  expect(await asked({ "target volatility": "none" })).toEqual(["None.", undefined]);
  const mix = await callFor({ max: [1, 1, 1, 1], limits: [], settings: MIX });
  expect(askedOf(mix, portfolioOf(mix)).limits).toBeUndefined();
  expect(Object.fromEntries(askedOf(mix, portfolioOf(mix)).facts).Target).toMatch(/on the mix/);
});

describe("Tune", () => {
  const bounds = (book) =>
    book
      .table("Rows")
      .slice(1)
      .map((row) => row[2]);

  test("moves a class, keeps the total and what was typed, and undoes it", async () => {
    const book = fund();
    const { trial, classes } = await book.tune(["class", "Equity", "50"], ["class", "Rates", "35"]);
    expect(classes.fields.map(({ text }) => text)).toEqual(["50", "35", "15"]);
    expect(portfolioOf(trial.call).shares).toEqual([0.25, 0.25, 0.35, 0.15].map((share) => expect.closeTo(share, 8)));
    const edits = await applyTrial(book.workbook, trial);
    expect(bounds(book)).toEqual([0.5, 0.35, 0.15]);

    const again = await book.tune(["class", "Real", "10"]);
    const more = await applyTrial(book.workbook, again.trial);
    expect(bounds(book)).toEqual([0.529412, 0.370588, 0.1]);
    expect((await book.call()).outcome.error).toBeUndefined();
    await undoEdits(book.workbook, more);
    await undoEdits(book.workbook, edits);
    expect(bounds(book)).toEqual([0.4, 0.4, 0.2]);
  });

  test.each([
    [
      "the earliest gives way",
      CLASSES,
      [
        ["Equity", "50"],
        ["Rates", "30"],
        ["Real", "30"],
      ],
      [0.4, 0.3, 0.3],
    ],
    ["a cap moves alone", [...CLASSES, ["US risk", "<=", 0.3]], [["US ≤", "10"]], [0.4, 0.4, 0.2, 0.1]],
    ["an asset is no class", [...CLASSES, ["US risk", "=", 0.3]], [["Real", "40"]], [0.3, 0.3, 0.4, 0.3]],
    ["classes short of 100% move alone", CLASSES.slice(0, 2), [["Equity", "50"]], [0.5, 0.4]],
  ])("%s", async (_, limits, moves, expected) => {
    const { classes } = await fund({ limits }).tune(...moves.map((move) => ["class", ...move]));
    expect(classes.values).toEqual(expected);
  });

  test("keeps the assets' budgets as they were typed", async () => {
    const moves = [
      ["US", "50"],
      ["Europe", "30"],
      ["Bonds", "15"],
    ].map((move) => ["budget", ...move]);
    const { columns } = await bookWith("=RISKBUDGET(Annual, Budget)").tune(...moves);
    expect(columns.budget.fields.map(({ text }) => text)).toEqual(["50", "30", "15", "5"]);
  });

  test("shows and writes a Max above 100%, and none", async () => {
    const book = fund({ max: [1, 0.5, 1.5] });
    expect((await book.tune()).columns.max.fields.map(({ text }) => text)).toEqual(["100", "50", "150", ""]);
    const { trial } = await book.tune(["max", "US", "None"], ["max", "Europe", ""], ["max", "Bonds", "110"]);
    await applyTrial(book.workbook, trial);
    expect(book.table("Own").map((row) => row[3])).toEqual(["Max", "none", "none", 1.1, "none"]);
    expect((await fund({ settings: MIX }).tune(["max", "Bonds", "110"])).isValid).toBe(false);
  });
});
