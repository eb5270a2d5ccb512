// Each operation of the pane's Excel side, under the real office.js.
import { newExcelWorkbook } from "../../taskpane/excel";
import { LOOKS, SERIES_COLOURS } from "../../sheets/workbook/look";
import { openAddIn } from "../support/addIn.js";
import { list } from "../support/random.js";

const FORMULA = "=RISKBUDGET(A1:B2)";

describe.each(["1.17", "1.1"])("with ExcelApi %s", (excelApi) => {
  const modern = excelApi === "1.17";
  let window;
  let book;
  let excel;
  let workbook;

  beforeAll(async () => {
    window = await openAddIn({ excelApi });
    await window.Office.onReady();
    Object.assign(globalThis, { Office: window.Office, Excel: window.Excel });
    excel = window.simulatedExcel;
    ({ book } = excel);
  });
  afterAll(() => window.close());
  beforeEach(() => {
    workbook = newExcelWorkbook();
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
      isProtected: false,
      largestRead: 0,
      cellsRead: 0,
    });
  });
  const at = (cells) => `'Q1, ''24'!${cells}`;
  const fill = (values, sheet = book.active) => {
    for (const [key, value] of Object.entries(values))
      book.sheets[sheet][key] = String(value).startsWith("=") ? { formula: value, value: 1 } : { value };
  };
  const column = (letter, rows, value) => Object.fromEntries(list(rows, (r) => [letter + (r + 1), value]));
  const found = async () => (await workbook.findFormulas()).map(({ address }) => address).sort();
  /** Once the handlers are in place. */
  const listen = async (listener = () => {}) => {
    const stop = workbook.onChanged(listener);
    await workbook.findFormulas();
    return async () => {
      stop();
      await workbook.findFormulas();
    };
  };
  const tell = async (...event) => {
    excel.tell(...event);
    await new Promise((resolve) => setTimeout(resolve));
  };

  test("the active cell is a formula, or where supported the formula of its spill", async () => {
    expect(await workbook.activeCell()).toEqual({ address: at("D1"), content: { formula: FORMULA }, value: 0.4 });
    book.selection = "D2:F9";
    expect((await workbook.activeCell()).address).toBe(at(modern ? "D1" : "D2"));
    book.selection = "E1";
    expect((await workbook.activeCell()).content).toEqual({ constant: "=1+1" });
  });

  test("a cell of a spill holds nothing, and names its formula's cell", async () => {
    const content = modern ? { content: { constant: "" }, spillParent: at("D1") } : { content: { constant: 0.6 } };
    expect(await workbook.readCell(at("D2"))).toEqual({ address: at("D2"), value: 0.6, ...content });
    expect(await workbook.readCell(at("D1"))).toEqual({ address: at("D1"), value: 0.4, content: { formula: FORMULA } });
  });

  test("a region reaches over corners and far down, and stops at empty lines", async () => {
    fill({ ...column("H", 200, 1), I201: 1, G5: 1, K3: 1, H203: 1 });
    expect(await workbook.regionAround(at("H2:H3"))).toBe(at("G1:I201"));
    expect(await workbook.regionAround(at("D2"))).toBe(at("D1:E2"));
    expect(await workbook.regionAround(at("D2:G2"))).toBe(at("D1:I201"));
    expect(await workbook.regionAround(at("Z900"))).toBe(at("Z900"));
  });

  test("formulas are found on every sheet, nested or misspelt, and text is not taken for one", async () => {
    Object.assign(book.sheets, { Empty: {}, Other: { A9: { value: FORMULA } } });
    fill({ A1: "=SUM(B:B)", B2: "=2*ns.riskbudget.cov(A1)", B3: "=RISKBUGET(A1)" }, "Other");
    const cells = await workbook.findFormulas();
    expect(cells).toEqual([
      { address: at("D1"), content: { formula: FORMULA }, value: 0.4 },
      { address: "Other!B2", content: { formula: "=2*ns.riskbudget.cov(A1)" }, value: 1 },
      { address: "Other!B3", content: { formula: "=RISKBUGET(A1)" }, value: 1 },
    ]);
    book.isProtected = true;
    expect(await workbook.findFormulas()).toEqual(cells);
    fill({ C7: FORMULA }, "Empty");
    expect(await found()).toContain("Empty!C7");
  });

  test("ordinary formulas are found by a text that they hold", async () => {
    book.sheets.Other = { A9: { value: "Prices!A1" } };
    fill({ A1: "=COUNTA(Prices!$A$1:$C$9)", A2: "=SUM(B:B)" }, "Other");
    const cells = await workbook.findFormulas("prices!");
    expect(cells.map(({ address }) => address)).toEqual([at("D1"), "Other!A1"]);
    expect(await found()).toEqual([at("D1")]);
  });

  test("formulas too long for one answer are read in several", async () => {
    book.sheets.Long = {};
    fill({ ...column("A", 700, `=1${" ".repeat(8000)}`), A650: FORMULA }, "Long");
    expect(await found()).toEqual([at("D1"), "Long!A650"]);
  });

  if (modern) {
    test("among 100,000 other formulas, a search after an edit reads only that and our own", async () => {
      book.sheets.Big = {};
      fill({ ...column("A", 100_000, "=B1+1"), C5: 7 }, "Big");
      const stop = await listen();
      expect([book.largestRead, book.cellsRead]).toEqual([20_000, 100_003]);
      book.cellsRead = 0;
      fill({ A77: FORMULA }, "Big");
      await tell("DataChanged", "Big", { address: "A77" });
      expect(await found()).toEqual([at("D1"), "Big!A77"]);
      expect(book.cellsRead).toBe(5);
      await stop();
    });

    test("formulas are followed through inserted rows, sorts, unreported moves, and renamed or deleted sheets", async () => {
      const stop = await listen();
      const sheet = book.sheets[book.active];
      fill({ A5: FORMULA });
      await tell("DataChanged", book.active, { address: "2:2", changeType: "RowInserted" });
      expect(await found()).toEqual([at("A5"), at("D1")]);
      fill({ A6: FORMULA });
      await tell("RowSorted", book.active);
      expect(await found()).toEqual([at("A5"), at("A6"), at("D1")]);
      fill({ A5: "", A6: "", G9: FORMULA });
      expect(await found()).toEqual([at("D1"), at("G9")]);
      book.sheets = { Renamed: sheet };
      sheet.G9.value = 2;
      expect((await workbook.findFormulas())[1]).toMatchObject({ address: "Renamed!G9", value: 2 });
      book.sheets = { New: {} };
      expect(await found()).toEqual([]);
      await workbook.writeCell("New!B2", { formula: FORMULA });
      expect(await found()).toEqual(["New!B2"]);
      await stop();
    });

    test("an edit is not forgotten when the search after it fails", async () => {
      const stop = await listen();
      fill({ A5: FORMULA });
      await tell("DataChanged", book.active, { address: "A5" });
      book.failWith = "InvalidOperationInCellEditMode";
      await expect(found()).rejects.toThrow("Press Enter");
      book.failWith = undefined;
      expect(await found()).toEqual([at("A5"), at("D1")]);
      await stop();
    });
  }

  test("each listener hears of every change until it leaves, though Excel refused at first", async () => {
    const [first, second] = [jest.fn(), jest.fn()];
    book.failWith = "InvalidOperationInCellEditMode";
    const stopFirst = workbook.onChanged(first);
    await expect(found()).rejects.toThrow("Press Enter");
    book.failWith = undefined;
    const stopSecond = await listen(second);
    const events = ["DataChanged", "Calculated", "Added", "Deleted", "NameChanged", "RowSorted", "ColumnSorted"];
    for (const event of events) await tell(event, book.active, { address: "A1" });
    stopFirst();
    await tell("Calculated", book.active);
    await stopSecond();
    expect([first.mock.calls.length, second.mock.calls.length]).toEqual(modern ? [7, 8] : [0, 0]);
    expect(book.events.size).toBe(0);
  });

  test("after a time with no listener, the next is told that anything may have changed", async () => {
    const stopFirst = await listen();
    await stopFirst();
    const listener = jest.fn();
    const stop = await listen(listener);
    await stop();
    expect(listener).toHaveBeenCalledTimes(1);
  });

  describe("a reference is resolved:", () => {
    beforeEach(() => {
      book.sheets.Data = {};
      fill({ B2: 1, C9: 1, F30: 1 }, "Data");
      book.names = [
        { name: "Cov", formula: "=Data!$B$2:$C$3", range: ["Data", "B2:C3"] },
        { name: "Cov", sheet: "Data", formula: "=Data!$E$5", range: ["Data", "E5"] },
        { name: "Moving", formula: "=OFFSET(Data!$B$2,0,0,8,2)", range: ["Data", "B2:C9"] },
        { name: "Relative", formula: "=Data!B$2", range: ["Data", "B2"] },
        { name: "Columns", formula: "=Data!$B:$C", range: ["Data", "B:C"] },
        { name: "Rate", formula: "=0.05" },
        { name: "Loop", formula: "=Loop" },
      ];
      book.tables = [
        { name: "Prices", range: ["Data", "B2:E10"], columns: ["Date", "A, B", "C[1]", "D"], showTotals: true },
      ];
    });
    test.each([
      ["cov", "Data!B2:C3"],
      ["Data!Cov", "Data!E5", undefined],
      ["Moving", "Data!B2:C9"],
      ["Relative", undefined, "Data!B2"],
      ["Columns", "Data!B1:C9", "Data!B1:C30"],
      ["Data!$B:$C", "Data!B1:C9", "Data!B1:C30"],
      ["Data!2:9", "Data!A2:C9", "Data!A2:F9"],
      ["$D$1#", at("D1:D2"), undefined],
      ["Prices", "Data!B3:E9"],
      ["Prices[#All]", "Data!B2:E10"],
      ["Prices[d]", "Data!E3:E9"],
      ["Prices[[#Headers],[#Data],[A, B]:[C'[1']]]", "Data!C2:D9"],
      ["Prices[[#Totals],[D]]", "Data!E10"],
      ["Prices[@[A, B]]", "Data!C4"],
      ...[
        "E1#",
        "Rate",
        "Loop",
        "Unknown",
        "Prices[X]",
        "Gone!A:B",
        "[Book2]Data!A:B",
        "Cov*2",
        "Prices[D]*Prices[D]",
      ].map((text) => [text, undefined]),
    ])("%s", async (reference, ...answers) => {
      expect(await workbook.resolve(reference, at("H4"))).toBe(modern ? answers[0] : answers.at(-1));
    });
    test("a sheet's own name first", async () => {
      expect(await workbook.resolve("Cov", "Data!H4")).toBe(modern ? "Data!E5" : "Data!B2:C3");
    });
  });

  test("a new sheet gets its look and its page, as far as the host goes", async () => {
    await workbook.addSheet({
      name: "Report",
      blocks: [
        { at: "A1", cells: [["Title"]], style: "title" },
        { at: "A2", cells: [["word ".repeat(20)], ["short"]], style: "note", span: 2 },
        { at: "A4", cells: [["Asset", "Weight"]], style: "heading" },
        { at: "A9", formula: FORMULA, format: "0%" },
        { at: "A9", cells: [[""]] },
      ],
      styles: { "A5:B6": "input" },
      alignRight: ["B4"],
      widths: [30, 10],
      page: "A1:F40",
    });
    const { ranges, ...sheet } = excel.layoutOf("Report");
    expect(book.sheets.Report.A9.formula).toBe(FORMULA);
    expect(ranges).toMatchObject({
      A1: { "Font.Bold": true, "Font.Size": 16, "Font.Color": LOOKS.title.colour },
      "A2:B3": { "Font.Italic": true },
      "A4:B4": { "Fill.Color": LOOKS.heading.fill, "EdgeBottom.Style": "Continuous" },
      "A5:B6": { "InsideVertical.Color": LOOKS.input.rule.colour, "InsideHorizontal.Style": "Continuous" },
      B4: { HorizontalAlignment: "Right" },
    });
    if (!modern) return expect([sheet, ranges["A2:B3"].WrapText]).toEqual([{ charts: [] }, undefined]);
    expect(ranges).toMatchObject({
      "A:A": { ColumnWidth: 168 },
      "B:B": { ColumnWidth: 56 },
      "A2:B3": { Merged: "across", WrapText: true },
      "2:2": { RowHeight: 48 },
    });
    expect(ranges["3:3"]).toBeUndefined();
    expect(sheet).toMatchObject({
      Gridlines: false,
      PrintArea: "A1:F40",
      Orientation: "Portrait",
      TopMargin: 29,
      BottomMargin: 29,
      LeftMargin: 29,
      RightMargin: 29,
      Zoom: { horizontalFitToPages: 1, verticalFitToPages: 1 },
    });
  });

  test("a sheet of several pages gets its breaks, and charts as far as the host can place them", async () => {
    const chart = { title: "T", data: "A1:C3", over: "D2:E3", format: "0%", range: [0, 2] };
    await workbook.addSheet({
      name: "Report",
      blocks: [
        {
          at: "A1",
          cells: [
            ["", "Weight", "Risk"],
            [1, 1, 2],
            [2, 2, 1],
          ],
        },
      ],
      charts: [
        { ...chart, kind: "lines", months: 24 },
        { ...chart, kind: "strips" },
        { ...chart, kind: "points" },
      ],
      page: "A1:I90",
      pageStarts: [0, 60],
    });
    const { charts, Breaks, Zoom } = excel.layoutOf("Report");
    if (!modern) return expect([charts.length, Breaks]).toEqual([1, undefined]);
    expect([Breaks, Zoom]).toEqual([["A61"], { scale: 75 }]);
    expect(charts).toMatchObject([
      { "Categories.CategoryType": "DateAxis", "Categories.MajorUnit": 24, "Values.Maximum": 2 },
      { Type: "BarClustered", "Categories.ReversePlotOrder": true, "Plot.InsideHeight": 90, "Legend.Visible": false },
      { Labels: "A2:A3", "Series0.MarkerStyle": "None", "Series1.MarkerStyle": "Circle" },
    ]);
  });

  test("sheets that refer to each other are added together, with frozen rows and one sheet of lists", async () => {
    const sheet = (name, other) => ({
      name,
      blocks: [{ at: "A1", formula: `=${other}!B1` }],
      choices: { C1: ["a, b"] },
      frozenRows: 3,
      focus: "A4",
    });
    await workbook.addSheets((taken) => [sheet(`One${taken.length}`, "Two"), sheet("Two", "One1")]);
    expect(Object.keys(book.sheets).slice(1)).toEqual(["One1", "Two", ...(modern ? ["RiskBudget lists"] : [])]);
    expect([book.sheets.One1.A1.formula, await workbook.selectedAddress()]).toEqual(["=Two!B1", "'One1'!A4"]);
    expect(excel.layoutOf("Two").FrozenRows).toBe(modern ? 3 : undefined);
  });

  test("a drop-down list allows other values, and its choices stay text", async () => {
    const [odd, long] = [["=1+1", "007", "Mar 1"], list(40, (k) => `a long choice ${k}`)];
    const choices = { "A1:A2": ["mad", "<=", "="], B1: odd, C1: ["a, b"], D1: long };
    await workbook.addSheet({ name: "Model", blocks: [], choices });
    const { ranges } = excel.layoutOf("Model");
    if (!modern) return expect([ranges, Object.keys(book.sheets).length]).toEqual([{}, 2]);
    expect(Object.keys(choices).map((cells) => ranges[cells].List.source)).toEqual([
      "mad,<=,=",
      ...["A1:A3", "B1", "C1:C40"].map((cells) => `'RiskBudget lists'!${cells}`),
    ]);
    expect(ranges.B1).toMatchObject({ List: { inCellDropDown: true }, ErrorAlert: { showAlert: false } });
    expect((await workbook.readRange("'RiskBudget lists'!A1:A3")).flat()).toEqual(odd);
    expect(book.sheets.Model).toEqual({ B1: { format: "@" } });
    expect([excel.layoutOf("RiskBudget lists").Visibility, book.active]).toEqual(["Hidden", "Model"]);
  });

  test("charts are native, dates are their labels, and a title stays text", async () => {
    await workbook.addSheet({
      name: "Charts",
      blocks: [
        {
          at: "A1",
          cells: [
            ["Asset", "Weight", "Risk"],
            ["A", 0.6, 0.5],
            ["B", 0.4, 0.5],
          ],
        },
        {
          at: "E1",
          cells: [
            ["Date", "Value"],
            [45000, 1],
            [45007, 1.1],
          ],
        },
      ],
      charts: [
        { kind: "bars", title: "=A1", data: "A1:C3", over: "A5:D15", format: "0%" },
        { kind: "lines", title: "Growth", data: "E1:F3", over: "E5:H15", format: "0.00" },
      ],
    });
    const { charts } = excel.layoutOf("Charts");
    expect(charts).toMatchObject([
      {
        Type: "ColumnClustered",
        SeriesBy: "Columns",
        Position: "A5:D15",
        "Title.Text": "\u200B=A1",
        "Legend.Visible": true,
        "Series1.Fill": SERIES_COLOURS[1],
      },
      { Type: "Line", "Title.Text": "Growth", "Legend.Visible": false, "Series0.Line.Color": SERIES_COLOURS[0] },
    ]);
    expect(charts).toMatchObject(
      modern
        ? [
            {
              Source: "B1:C3",
              Labels: "A2:A3",
              "Values.NumberFormat": "0%",
              "Categories.TickLabelSpacing": 1,
            },
            { Source: "F1:F3", Labels: "E2:E3", "Values.NumberFormat": "0.00" },
          ]
        : [{ Source: "A1:C3" }, { Source: "E1:F3" }],
    );
  });

  test("a selection keeps its blanks, unless it is whole columns", async () => {
    book.selection = "A1:Z99";
    expect(await workbook.selectedAddress()).toBe(at("A1:Z99"));
    fill({ B3: 1, C9: 1, H20: 1 });
    book.selection = "A:C";
    expect(await workbook.selectedAddress()).toBe(at(modern ? "A1:C9" : "A1:C20"));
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

  test("several cells are written together", async () => {
    await workbook.writeCells(list(3, (k) => ({ address: at(`G${k + 7}`), content: { constant: k || "=0" } })));
    expect(await workbook.readRange(at("G7:G9"))).toEqual([["=0"], [1], [2]]);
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
    ["regionAround", "D1"],
    ["findFormulas"],
    ["resolve", "A:B", "D1"],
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
