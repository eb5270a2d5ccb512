// New, Open and Save, from a dropped file to a report and back.
import { readFileSync } from "node:fs";
import { openFile } from "../../../sheets/files/open";
import { writeXlsx } from "../../../sheets/files/xlsx/write";
import { ASSETS, PRICES } from "../../../functions/examples/market";
import { eventually, paneShows } from "../../support/pane.js";

export function files(playground) {
  let page;
  beforeAll(() => ({ page } = playground()));

  const barShows = (text) => eventually(async () => expect(await page.locator("#bar").innerText()).toMatch(text));
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const open = (name, bytes) => page.setInputFiles("#file", { name, mimeType: "", buffer: Buffer.from(bytes) });
  const warnsOfLeaving = () => page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));
  const documentOf = async (bytes) => (await openFile("saved.xlsx", bytes)).document;
  async function save() {
    const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("ControlOrMeta+S")]);
    await barShows(/No unsaved changes[^]*Saved/);
    return readFileSync(await download.path());
  }

  test("New asks before work is lost, in a bar and a dialog that are accessible", async () => {
    await playground().workbook("writeCell", "Parity!Z1", { constant: "mine" });
    expect(await warnsOfLeaving()).toBe(true);
    await open("broken.xlsx", "PK\x03\x04 and no more");
    await barShows(/broken.xlsx was not opened/);
    await playground().expectValues("Parity!Z1", ["mine"]);
    await page.evaluate(readFileSync("node_modules/axe-core/axe.min.js", "utf8"));
    const violations = (part) =>
      eventually(async () => expect((await page.evaluate((one) => window.axe.run(one), part)).violations).toEqual([]));
    await violations("#bar");
    await press("New");
    await violations("[role=alertdialog]");
    await press("Discard changes");
    await barShows(/Untitled.xlsx\s+No unsaved changes/);
    await paneShows(page, /Give each asset its share/);
    expect(await warnsOfLeaving()).toBe(false);
  });

  test("a dropped text file is asked about, and found by Build", async () => {
    const rows = PRICES.slice(0, 12).map((prices, k) => [`01/${k + 1}/2015`, ...prices]);
    await playground().tab("Report");
    await page.evaluate(
      (text) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], "prices.csv"));
        document.querySelector("#pane").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
      },
      [["Date", ...ASSETS], ...rows].join("\n"),
    );
    await page.getByRole("button", { name: /^Day first/ }).click();
    await paneShows(page, /Monthly prices of 5 assets, 2015-01-01 to 2015-12-01/);
    await barShows(/prices.xlsx\s+Unsaved changes/);
  });

  test("a model and its report are the same after saving, opening and saving", async () => {
    const { tab, workbook, inUniver } = playground();
    await press("Build the model");
    await paneShows(page, /Converged/);
    await tab("Report");
    await press("Write the report");
    await paneShows(page, /Wrote the sheets/);
    await inUniver((book) => {
      const sheet = book.getSheetByName("Sheet1");
      sheet.getRange("A1:A3").setValues([[{ v: 1 / 3 }], [{ v: "=1+1", t: 1 }], [{ v: "#N/A", t: 4 }]]);
      sheet.getRange("B1:B2").setValues([[{ f: "=LEN(A1)*0+ROW(A1)", si: "shared" }], [{ si: "shared" }]]);
      sheet.getRange("C1").setFormula("=SEQUENCE(2)/7").setFontWeight("bold").setBackground("rgb(255,0,0)");
      sheet.getRange("D1").setFormula("=SUM(C1#)");
      sheet.setFrozenRows(1).setColumnWidth(0, 90).hideColumns(5).insertDefinedName("Own", "Sheet1!$A$1");
    });
    await workbook("select", "Report!A1");
    const bytes = await save();
    const saved = await documentOf(bytes);
    expect(saved.names).toEqual([{ name: "Own", formula: "=Sheet1!$A$1", sheet: "Sheet1" }]);
    expect(saved.sheets[0]).toMatchObject({ frozen: { rows: 1, columns: 0 }, hiddenColumns: [5], widths: { 0: 10 } });
    expect(saved.sheets[0].cells.slice(0, 3)).toMatchObject([
      [
        { value: 1 / 3 },
        { value: 1 },
        { value: 1 / 7, formula: "=SEQUENCE(2)/7", spill: "C1:C2", style: { bold: true, fill: "#FF0000" } },
        { value: 1 / 7 + 2 / 7, formula: "=SUM(C1#)" },
      ],
      [{ value: "=1+1" }, { value: 2, formula: "=LEN(A2)*0+ROW(A2)" }, { value: 2 / 7 }],
      [expect.not.objectContaining({ isError: true })],
    ]);

    await open("again.xlsx", bytes);
    await barShows(/No unsaved changes[^]*Opened again.xlsx\.\s+Dismiss/);
    await page.evaluate(() => window.playground.univerAPI.undo());
    expect(await documentOf(await save())).toEqual(saved);
  });

  test("charts and the page move with their cells; a deleted chart is gone, and a picture is said to be lost", async () => {
    const { workbook, inUniver } = playground();
    const chart = { kind: "bars", title: "Kept", data: "A2:B3", over: "D2:F9", format: "0" };
    const blocks = [
      {
        at: "A2",
        cells: [
          ["Asset", "Weight"],
          ["A", 1],
        ],
      },
    ];
    await workbook("addSheet", { name: "Moved", blocks, charts: [chart, { ...chart, title: "Gone" }], page: "A1:F9" });
    await inUniver(async (book) => {
      const sheet = book.getActiveSheet();
      sheet.getImages()[1].remove();
      await sheet.getImages()[0].setPositionAsync(3, 4);
      sheet.insertRowsBefore(1, 2).deleteColumns(2, 1).insertColumnBefore(0);
      await window.playground.univerAPI.undo();
      await sheet.insertImage(document.createElement("canvas").toDataURL());
    });
    const { charts, page: printed } = (await documentOf(await save())).sheets.at(-1);
    expect([charts, printed]).toEqual([[{ ...chart, data: "A4:B5", over: "D6:F13" }], "A1:E11"]);
    await barShows(/does not keep pictures, on Moved/);
  });

  test("opened formulas are calculated again, but one that cannot be keeps its value", async () => {
    const cells = [
      [
        { formula: '=BDP("X")', value: 7 },
        { formula: "=A1*2", value: 14 },
        { formula: "=1+1", value: 3 },
      ],
    ];
    await open("other.xlsx", await writeXlsx({ sheets: [{ name: "Feed", cells }] }));
    await barShows(/lacks BDP[^]*in Feed!A1[^]*differ from the file: Feed!C1 \(was 3\)\./);
    await playground().expectValues("Feed!A1:C1", [7, 14, 2]);
    expect(await warnsOfLeaving()).toBe(false);
  });

  test("a circular reference is named until it is gone", async () => {
    await playground().workbook("writeCell", "Feed!C1", { formula: "=SUM(A1:D1)" });
    await barShows(/Feed!C1 depends on itself/);
    await playground().workbook("writeCell", "Feed!C1", { constant: 1 });
    await eventually(async () => expect(await page.locator("#bar").innerText()).not.toMatch(/depends on itself/));
  });
}
