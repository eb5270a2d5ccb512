// Each operation of the pane's Excel side, under the real office.js.
import { excelWorkbook as workbook } from "../../taskpane/workbook/excel";
import { openAddIn } from "../support/addIn.js";
import { list } from "../support/random.js";

const FORMULA = "=RISKBUDGET(A1:B2)";

describe.each(["1.17", "1.1"])("with ExcelApi %s", (excelApi) => {
  const modern = excelApi === "1.17";
  let window;
  let book;

  beforeAll(async () => {
    window = await openAddIn({ excelApi });
    await window.Office.onReady();
    Object.assign(globalThis, { Office: window.Office, Excel: window.Excel });
    ({ book } = window.simulatedExcel);
  });
  afterAll(() => window.close());
  beforeEach(() => {
    const sheet = {
      D1: { formula: FORMULA, value: 0.4, spillParent: "D1" },
      D2: { value: 0.6, spillParent: "D1" },
      E1: { value: "=1+1" },
    };
    Object.assign(book, {
      sheets: { "Q1, '24": sheet },
      active: "Q1, '24",
      selection: "D1",
      failWith: undefined,
      largestRead: 0,
    });
  });
  const at = (cells) => `'Q1, ''24'!${cells}`;

  test("the active cell is a formula, or where supported the formula of its spill", async () => {
    expect(await workbook.activeCell()).toEqual({ address: at("D1"), content: { formula: FORMULA }, value: 0.4 });
    book.selection = "D2:F9";
    expect((await workbook.activeCell()).address).toBe(at(modern ? "D1" : "D2"));
    book.selection = "E1";
    expect((await workbook.activeCell()).content).toEqual({ constant: "=1+1" });
  });

  test("a selection keeps its blanks, unless it is whole columns", async () => {
    book.selection = "A1:Z99";
    expect(await workbook.selectedAddress()).toBe(at("A1:Z99"));
    book.selection = "A:C";
    expect(await workbook.selectedAddress()).toBe(at(modern ? "A1:C9" : "A:C"));
  });

  test("what is written is read back, and text stays text", async () => {
    for (const content of [
      { formula: FORMULA },
      { constant: 0.7 },
      { constant: "=1+1" },
      { constant: "007" },
      { constant: "" },
    ]) {
      await workbook.writeCell(at("G7"), content);
      expect((await workbook.readCell(at("G7"))).content).toEqual(content);
    }
  });

  test("a new sheet takes a free name, and large blocks go and come back in chunks", async () => {
    book.sheets.snapshot = {};
    const cells = list(500, (r) => list(250, (c) => (c ? r + c / 1000 : `=${r}`)));
    const blocks = [
      { at: "A1", cells: [["<b>x"]], style: "title" },
      { at: "B3", cells },
      { at: "A2", formula: FORMULA },
    ];
    expect(await workbook.addSheet({ name: "Snapshot", blocks, formats: { "A8:A9": "0%" }, focus: "A2" })).toBe(
      "Snapshot 2",
    );
    expect(book).toMatchObject({ active: "Snapshot 2", selection: "A2" });
    expect(book.sheets["Snapshot 2"]).toMatchObject({
      A1: { value: "<b>x" },
      A2: { formula: FORMULA },
      A9: { format: "0%" },
    });
    const onProgress = jest.fn();
    expect(JSON.stringify(await workbook.readRange("'Snapshot 2'!B3:IQ502", onProgress))).toBe(JSON.stringify(cells));
    expect([book.largestRead, onProgress.mock.calls]).toEqual([100_000, [[0], [0.8]]]);
  });

  test("selecting tells the listener, until it leaves", async () => {
    let stop;
    const heard = new Promise((resolve) => (stop = workbook.onSelectionChanged(() => resolve(book.selection))));
    await workbook.select(at("B5"));
    expect(await heard).toBe("B5");
    stop();
  });

  test.each([
    ["activeCell"],
    ["selectedAddress"],
    ["readCell", "D1"],
    ["readRange", "D1:D2"],
    ["writeCell", "D1", { constant: 1 }],
    ["addSheet", { name: "New", blocks: [] }],
    ["select", "D1"],
  ])("%s says what to do when Excel refuses", async (operation, ...args) => {
    for (const [failWith, words] of [
      ["InvalidOperationInCellEditMode", "Press Enter or Esc"],
      ["AccessDenied", "Unprotect"],
      ["GeneralException", "Excel refused"],
    ]) {
      book.failWith = failWith;
      await expect(workbook[operation](...args)).rejects.toThrow(words);
    }
  });

  test("a missing sheet and a bad address are explained", async () => {
    await expect(workbook.readCell("Gone!A1")).rejects.toThrow("no longer exists");
    await expect(workbook.readRange("covariance")).rejects.toThrow("not a range of cells");
  });
});
