import { axeFindings, eventually, overflowsSideways, paneShows } from "../../support/pane.js";

const ASSETS = [
  ["Asset", "Budget", "Value"],
  ["=1+1", 0.5, 600],
  ["Bonds", 0.3, 300],
  ["Gold", 0.2, 100],
];
const COV = [
  ["", "=1+1", "Bonds", "Gold"],
  ["=1+1", 0.04, 0.002, 0.004],
  ["Bonds", 0.002, 0.01, 0],
  ["Gold", 0.004, 0, 0.0225],
];

export function reportTab(playground) {
  /** Gives the names of the report and the check. */
  async function write() {
    const { page, pane, press } = playground();
    await press("Write the report");
    await paneShows(page, /Wrote the sheets/);
    return (await pane.innerText()).match(/Wrote the sheets "(.*)" and "(.*)"/).slice(1);
  }

  async function rowIn(sheet, name) {
    const rows = await playground().workbook("readRange", `'${sheet}'!A1:I90`);
    const at = rows.findIndex(([first]) => first === name);
    return {
      number: at + 1,
      cells: rows[at].filter((cell) => cell !== ""),
      columns: rows[at].flatMap((cell, c) => (cell === "" ? [] : "ABCDEFGHI"[c])),
      text: rows.flat().join("\n"),
    };
  }

  test("the report is constants and ends up shown, and its check passes until a weight is changed", async () => {
    const { page, pane, workbook, tab, press, inUniver } = playground();
    const sheet = await workbook("addSheet", {
      name: "Committee",
      focus: "A12",
      blocks: [
        { at: "A1", cells: COV },
        { at: "A6", cells: ASSETS },
        { at: "A12", formula: "=RISKBUDGET(A1:D4, A7:B9)" },
      ],
    });
    await tab("Report");
    await paneShows(page, /No holdings are given/);
    await workbook("writeCell", `${sheet}!E12`, { formula: "=RISKBUDGET.TRADES(A12:B14, A6:C9)" });
    await paneShows(page, `From the formula in ${sheet}!E12`);
    await pane.getByLabel("Title").fill("=2+2");
    await pane.getByRole("checkbox", { name: "Comparison" }).uncheck();
    expect([await axeFindings(page), await overflowsSideways(page)]).toEqual([[], false]);

    await inUniver((book) => void book.startEditing());
    await press("Write the report");
    await paneShows(page, /A cell is being edited/);
    await inUniver((book) => book.endEditingAsync(false).then(() => undefined));

    const [report, check] = await write();
    expect(await workbook("activeCell")).toMatchObject({ content: { constant: "=2+2" }, value: "=2+2" });
    const formulas = (await workbook("findFormulas")).map(({ address }) => address.replaceAll("'", ""));
    expect(formulas.filter((address) => address.startsWith(`${report}!`))).toEqual([]);
    const { cells, text } = await rowIn(report, "=1+1");
    const { value: weight } = await workbook("readCell", `${sheet}!B12`);
    expect(cells.slice(1, 4)).toEqual([weight, 0.5, 0.5].map((figure) => expect.closeTo(figure, 9)));
    expect([/Other methods/.test(text), /From the formula in Committee/.test(text)]).toEqual([false, true]);

    const verdict = async () => (await workbook("readCell", `'${check}'!A4`)).value;
    await eventually(async () => expect(await verdict()).toBe("PASS"));
    const { cells: recomputed } = await rowIn(check, "Bonds");
    expect(recomputed[3]).toBeCloseTo(0.3, 9);
    const { number, columns } = await rowIn(report, "Bonds");
    for (const [constant, result] of [
      [recomputed[1] + 1e-5, "FAIL"],
      [recomputed[1], "PASS"],
      ["n/a", "FAIL"],
    ]) {
      await workbook("writeCell", `'${report}'!${columns[1]}${number}`, { constant });
      await eventually(async () => expect(await verdict()).toBe(result));
    }

    await workbook("writeCell", `${sheet}!A12`, { formula: "=RISKBUDGET(A1:D4, A7:B9, , , 1)" });
    await paneShows(page, /No report\s+The solve did not converge/);
    expect(await pane.getByRole("button", { name: "Write the report" }).count()).toBe(0);
  });
}
