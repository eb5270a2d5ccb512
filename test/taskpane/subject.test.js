import { evaluate } from "../../functions/evaluate";
import { locatedError, locatedFindings } from "../../taskpane/findings/located";
import { whereNow } from "../../taskpane/subject/moved";
import { readingOf } from "../../taskpane/subject/reading";
import { trialOf } from "../../taskpane/tune/trial";
import { list } from "../support/random.js";
import { fakeWorkbook } from "../support/workbook.js";

const COV = [
  ["", "A", "B"],
  ["A", 0.04, 0],
  ["B", 0, 0.01],
];
const PRICES = [
  ["Date", "A", "B"],
  ...list(40, (t) => [45000 + 7 * t, 100 + t + 3 * Math.sin(t), 50 + Math.cos(2 * t)]),
];

/** A sheet S with `table` from C11 on, and in H1 a formula that shows `shown`. */
function sheetWith(table, formula, shown = [["#VALUE!"]], calculations = []) {
  const workbook = fakeWorkbook({ names: { Cov: "S!C11:E13" }, cells: { "S!H1": formula } });
  workbook.put("S!C11", table);
  workbook.spill("S!H1", shown);
  const reader = { workbook, calculations, run: async (job) => evaluate(job) };
  return { workbook, read: async () => readingOf(await workbook.readCell("S!H1"), reader) };
}
/** Whatever the cell shows, since a wrapped call is not compared with it. */
async function callOn(table, call) {
  const { workbook, read } = sheetWith(table, `=IFERROR(${call},0)`, [[0]]);
  return { workbook, call: (await read()).subject.call };
}
const changed = (table, r, c, value) => table.with(r, table[r].with(c, value));

describe("a formula is ready only if the sheet shows its result", () => {
  test.each([
    ["=RISKBUDGET(C11:E13)", [[1 / 3], [2 / 3]], { state: "ready" }],
    ["=RISKBUDGET(Cov)", [[1 / 3], [2 / 3]], { state: "ready" }],
    ["=RISKBUDGET(C11:E13)", [[1 / 3], [0.6]], { state: "unconfirmed" }],
    ["=RISKBUDGET(C11:E13)", [["#VALUE!"]], { state: "unconfirmed" }],
    ["=RISKBUDGET(C11:E13)", [["#NAME?"]], { state: "unconfirmed" }],
    ["=RISKBUDGET(C11:E13)", [["#BUSY!"]], { state: "calculating" }],
    ["=RISKBUDGET(C11:E13)", [["#SPILL!"]], { state: "blocked", needed: "S!H1:H2" }],
    ["=RISKBUGET(C11:E13)", [["#NAME?"]], { state: "misspelt", meant: "RISKBUDGET" }],
    [
      "=RISKBUDGET(12*D12:E13)",
      [[1 / 3], [2 / 3]],
      { state: "unconfirmed", reason: expect.stringContaining("12*D12") },
    ],
  ])("%s showing %j", async (formula, shown, expected) => {
    expect(await sheetWith(COV, formula, shown).read()).toMatchObject(expected);
  });

  test.each([
    [[[1 / 3], [2 / 3]], "RISKBUDGET(C11:E13)", false],
    [[[0.5], [0.5]], "RISKBUDGET(C11:E13,{4;1})", false],
    [[[7]], "RISKBUDGET(C11:E13,{4;1})", true],
  ])("of several calls, the pane takes the one that gives %j", async (shown, text, wrapped) => {
    const formula = "=CHOOSE(A1,RISKBUDGET(12*D12:E13),RISKBUDGET(C11:E13),7,RISKBUDGET(C11:E13,{4;1}))";
    const { workbook, read } = sheetWith(COV, formula, shown);
    const { subject } = await read();
    expect(subject).toMatchObject({ call: { text }, wrapped });
    const trial = await trialOf(subject.call, [], { workbook, run: async (job) => evaluate(job) });
    expect(trial.call.text).toBe(text);
  });

  test("an argument that only the spreadsheet can work out is taken from the record that matches the cell", async () => {
    const records = [0.48, 0.12].map((variance, id) => {
      const job = {
        name: "RISKBUDGET",
        args: [
          [
            [variance, 0],
            [0, 0.12],
          ],
        ],
      };
      return { ...job, id, address: `Old!A${id + 1}`, outcome: evaluate(job) };
    });
    const { subject } = await sheetWith(COV, "=RISKBUDGET(12*D12:E13)", [[1 / 3], [2 / 3]], records).read();
    expect(subject.call.args).toBe(records[0].args);
  });
});

test("a formula is found again after a move, but never mistaken for one that is left", () => {
  const cells = (...addresses) => addresses.map((address) => ({ address, content: { formula: "=RISKBUDGET(A1:B2)" } }));
  expect(whereNow("S!D5", cells("S!D4", "S!D5"), cells("T!D5", "T!D6"))).toBe("T!D6");
  expect(whereNow("S!D5", cells("S!D5", "T!D5"), cells("T!D5"))).toBeUndefined();
  expect(whereNow("S!D5", cells("S!D5", "T!D5"), cells("T!D5", "S!D5"))).toBe("S!D5");
});

describe("messages name the sheet's own cells", () => {
  test("in an error, deep in a formula, whose quoted text is left alone", async () => {
    const table = changed(PRICES, 8, 2, "row 1, column 1");
    const { call } = await callOn(table, "RISKBUDGET(RISKBUDGET.COV(RISKBUDGET.RETURNS(C11:E51)))");
    expect(locatedError(call)).toEqual({
      message: expect.stringMatching(/^prices E19 \(B\) is "row 1, column 1"/),
      address: "S!E19",
    });
  });

  test("in a note on rows that were left out", async () => {
    const table = changed(changed(PRICES, 8, 2, "#N/A"), 9, 2, "#N/A");
    const { call } = await callOn(table, "RISKBUDGET.RETURNS(C11:E51)");
    expect(locatedFindings(call, "note").map(({ message }) => message)).toContainEqual(
      expect.stringContaining("rows 19 to 20"),
    );
  });

  test("and never send the analyst from the pane to the pane", async () => {
    const { call } = await callOn(COV, "RISKBUDGET(#REF!)");
    expect(locatedError(call).message).toBe("cov is the error #REF!. Correct what gives that error.");
  });

  test("but a constant has none", async () => {
    const { call } = await callOn(COV, 'RISKBUDGET({0.04,0;"x",0.01})');
    expect(locatedError(call)).toEqual({ message: call.outcome.error.message });
  });
});

test("a formula with too many arguments is told so, and not to recalculate", async () => {
  const { subject } = await sheetWith(COV, "=RISKBUDGET(C11:E13,,,,,,,1)").read();
  expect(locatedError(subject.call).message).toBe(
    "RISKBUDGET takes at most 7 arguments, but has 8. Remove the others.",
  );
});
