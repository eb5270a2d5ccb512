import { applyEdits, undoEdits } from "../../taskpane/edits/apply";
import { callAt } from "../../taskpane/subject/calls";
import { planChanges } from "../../taskpane/edits/plan";
import { canonical } from "../../sheets/workbook/address";
import { fakeWorkbook } from "../support/workbook.js";

const HOME = "'Q1, ''24'!A1";

const workbookWith = (formula, others = {}) => fakeWorkbook({ cells: { [HOME]: formula, ...others } });

/** Only the formula's text matters here, so nothing is solved. */
async function plan(workbook, values) {
  const calculations = ["RISKBUDGET", "RISKBUDGET.COV"].map((name) => ({ name, address: HOME, args: [], outcome: {} }));
  const call = await callAt(await workbook.readCell(HOME), { workbook, calculations, run: async () => ({}) });
  const changes = Object.entries(values).map(([argument, value]) => ({ call, argument, value }));
  return planChanges(workbook, call, changes);
}

test.each([
  ["=RISKBUDGET(A1:E5)", { L: 0.7 }, "=RISKBUDGET(A1:E5,, 0.7)"],
  ["=RISKBUDGET( A1:E5 ,G1:G5,  50% )", { L: 0.7, method: "paper" }, '=RISKBUDGET( A1:E5 ,G1:G5,  0.7,,,, "paper" )'],
  ["=RISKBUDGET(A1#,,,,20)", { tolerance: 1e-8 }, "=RISKBUDGET(A1#,,,1E-8,20)"],
  ["=RISKBUDGET(A1:B2,,0.5,,,{1;2})", { start: null }, "=RISKBUDGET(A1:B2,,0.5,,,)"],
  [
    "=RISKBUDGET(A1:B2)",
    {
      start: [
        ['say "x"', 1],
        ["B", 2],
      ],
    },
    '=RISKBUDGET(A1:B2,,,,, {"say ""x""",1;"B",2})',
  ],
  ["=RISKBUDGET({4,1;1,9},{1,2},0.5)", { L: 0.9 }, "=RISKBUDGET({4,1;1,9},{1,2},0.9)"],
  ["=RISKBUDGET('a, (b''s'!A1:B2,'\"'!C1:C2,0.5)", { L: 0.9 }, "=RISKBUDGET('a, (b''s'!A1:B2,'\"'!C1:C2,0.9)"],
  [
    "=RISKBUDGET(T[[a,b]:[c']]],T[[#All],[it''s]],0.5)",
    { L: 0.9 },
    "=RISKBUDGET(T[[a,b]:[c']]],T[[#All],[it''s]],0.9)",
  ],
  [
    '=LET(c,RISKBUDGET.COV(r,"ewma",,12),\n 100*riskbudget(c,Budget,0.5))',
    { L: 0.9 },
    '=LET(c,RISKBUDGET.COV(r,"ewma",,12),\n 100*riskbudget(c,Budget,0.9))',
  ],
  [
    '=IFERROR(RB.RISKBUDGET(A1:B2),"RISKBUDGET(a,b)")',
    { L: 0.9 },
    '=IFERROR(RB.RISKBUDGET(A1:B2,, 0.9),"RISKBUDGET(a,b)")',
  ],
  ["=MYRISKBUDGET(1,2,3)+RISKBUDGET(A1:B2)", { L: 0.9 }, "=MYRISKBUDGET(1,2,3)+RISKBUDGET(A1:B2,, 0.9)"],
])("apply edits %s, and undo restores it", async (before, changes, after) => {
  const workbook = workbookWith(before);
  const made = await applyEdits(workbook, (await plan(workbook, changes)).edits);
  expect(workbook.entry(HOME)).toBe(after);
  await undoEdits(workbook, made);
  expect(workbook.entry(HOME)).toBe(before);
});

test("an argument that refers to a constant changes that cell, not the formula", async () => {
  const formula = "=RISKBUDGET(A1:B2,,$D$1,,,,Settings!b2)";
  const workbook = workbookWith(formula, { "'Q1, ''24'!D1": 0.5, "Settings!B2": "auto" });
  await applyEdits(workbook, (await plan(workbook, { L: 0.9, method: "paper" })).edits);
  expect(workbook.contents()).toEqual({ [HOME]: formula, "'Q1, ''24'!D1": 0.9, "Settings!B2": "paper" });
});

test.each([
  ["=RISKBUDGET(A1:B2,,S!D1)", { "S!D1": "=1/2" }],
  ["=RISKBUDGET(A1:B2,,S!D1)", { "S!D1": { value: 0.5, spillParent: "S!C1" } }],
  ["=RISKBUDGET(A1:B2,,1-S!D1)", { "S!D1": 0.5 }],
  ["=RISKBUDGET(A1:B2,,S!D1,S!D1)", { "S!D1": 0.5 }],
  ["=RISKBUDGET(A1:B2,,[Other.xlsx]S!D1)", {}],
  ["=LET(speed,0.5,RISKBUDGET(A1:B2,,speed))", {}],
  ["=RISKBUDGET(C1:D2)-RISKBUDGET(A1:B2,,0.5)", {}],
])("%s is left alone, with a formula to copy", async (formula, others) => {
  expect((await plan(workbookWith(formula, others), { L: 0.9 })).refusal).toEqual({
    reason: expect.any(String),
    toCopy: [{ address: HOME, formula: expect.stringContaining("RISKBUDGET(A1:B2,,0.9") }],
  });
});

test("a failed write takes back the others, and undo never overwrites a later edit", async () => {
  const workbook = workbookWith("=RISKBUDGET(A1:B2,,S!D1)", { "S!D1": 0.5 });
  workbook.locked.add(HOME);
  const { edits } = await plan(workbook, { L: 0.9, maxIterations: 50 });
  await expect(applyEdits(workbook, edits)).rejects.toThrow("protected");
  expect(workbook.entry("S!D1")).toBe(0.5);

  workbook.locked.clear();
  const made = await applyEdits(workbook, edits);
  workbook.type(HOME, "=1");
  await expect(undoEdits(workbook, made)).rejects.toThrow("has changed");
  expect(workbook.contents()).toEqual({ [HOME]: "=1", "S!D1": 0.9 });
});

test.each([
  ["My sheet!$a$1", "'My sheet'!A1"],
  ["'[Book.xlsx]It''s!'!B2", "'It''s!'!B2"],
  ["'Plain'!B2", "Plain!B2"],
  ["FY24!B2", "'FY24'!B2"],
])("the address %s is %s", (given, spelt) => expect(canonical(given)).toBe(spelt));
