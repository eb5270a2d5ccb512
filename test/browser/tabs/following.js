// The pane never disagrees with the sheet.
import { formatArea, requireArea } from "../../../sheets/workbook/address";
import { eventually, paneShows } from "../../support/pane.js";
import { random } from "../../support/random.js";

const NAMES = ["Stocks", "Bonds", "Gold"];
const EDITS = 30 * (process.env.RUNS ?? 1);
const SHEET = {
  name: "Edited",
  blocks: [
    {
      at: "A2",
      cells: [
        ["", ...NAMES],
        ["Stocks", 0.04, 0.002, 0.001],
        ["Bonds", 0.002, 0.01, 0.001],
        ["Gold", 0.001, 0.001, 0.02],
      ],
    },
    { at: "F3", cells: NAMES.map((name) => [name, 1]) },
    { at: "A8", formula: "=RISKBUDGET(A2:D5,F3:G5)" },
    { at: "D8", formula: "=RISKBUDGET.TARGETVOL(A8:B10,A2:D5,0.2,1)" },
    { at: "G8", formula: "=RISKBUDGET.CONSTRAINED(A2:D5,F3:G5,,0.45)" },
  ],
  focus: "A8",
};

export function following(playground) {
  const onSheet = (action, ...args) =>
    playground().page.evaluate(
      ([name, given]) => {
        const sheet = window.playground.univerAPI.getActiveWorkbook().getActiveSheet();
        sheet[name](...given);
      },
      [action, args],
    );
  const chosen = () => playground().pane.getByLabel("Formula", { exact: true }).inputValue();

  async function expectPaneToEqual(address) {
    const { pane, workbook } = playground();
    const cells = await workbook("readRange", formatArea({ ...requireArea(address), rows: 3, columns: 2 }));
    const text = await pane.innerText();
    expect(await chosen()).toBe(address);
    if (/^#/.test(cells[0][0])) {
      expect(text).toMatch(cells[0][0] === "#SPILL!" ? "#SPILL!" : /Input refused|No solution|No answer/);
      expect(text).not.toContain("Converged");
      return "error";
    }
    for (const [name, weight] of cells)
      expect(text).toMatch(new RegExp(`${name}\\s+(at max\\s+)?${(100 * weight).toFixed(1)}%`));
    return "weights";
  }

  test("after each of many random edits, the pane equals the sheet", async () => {
    const { workbook, tab } = playground();
    const draw = random(7);
    await tab("Portfolio");
    // Where things now are: the sheet's name, and how far its cells have been pushed.
    const at = { sheet: await workbook("addSheet", SHEET), down: 0, right: 0, formula: "A8" };
    const now = (cell) => {
      const { row, column } = requireArea(cell);
      return formatArea({ sheet: at.sheet, row: row + at.down, column: column + at.right });
    };
    const write = (cell, constant) => workbook("writeCell", now(cell), { constant });
    const pick = (items) => items[draw.whole(0, items.length - 1)];
    const mend = async () => {
      for (const [cell, constant] of [
        ["C4", draw.between(0.005, 0.03)],
        ["B10", ""],
        ["E10", ""],
      ])
        if (constant || (await workbook("readCell", now(cell))).value === "x") await write(cell, constant);
    };
    const edits = [
      () => write(pick(["G3", "G4", "G5"]), draw.whole(1, 9)),
      () => write(pick(["B3", "D5"]), draw.between(0.01, 0.09)),
      () => write("C4", pick(["halted", 0])),
      () => write(pick(["B10", "E10"]), "x"),
      mend,
      mend,
      () => onSheet("insertRowBefore", 0).then(() => at.down++),
      () => onSheet("insertColumnBefore", 0).then(() => at.right++),
      () => at.down && onSheet("deleteRow", 0).then(() => at.down--),
      () => onSheet("setName", (at.sheet = `Q${draw.whole(1, 4)} '${draw.whole(1000, 9999)}`)),
      () => workbook("select", now((at.formula = pick(["A8", "D8", "G8"])))),
      () => workbook("select", now("K20")),
    ];

    const seen = new Set([await eventually(() => expectPaneToEqual(now(at.formula)))]);
    const turns = Array.from({ length: EDITS }, (_, k) => edits[k % edits.length]);
    for (const edit of draw.shuffle(turns)) {
      await edit();
      // The sheet calculates a moment after an edit, and until then the two agree trivially.
      await playground().page.waitForTimeout(150);
      seen.add(await eventually(() => expectPaneToEqual(now(at.formula))));
    }
    expect([...seen].sort()).toEqual(["error", "weights"]);
  });

  test("a deleted sheet's formulas leave the list, and nothing takes their place", async () => {
    const { page, pane } = playground();
    const { sheet } = requireArea(await chosen());
    await page.evaluate(
      (book = window.playground.univerAPI.getActiveWorkbook()) => void book.deleteSheet(book.getActiveSheet()),
    );
    await eventually(async () => expect(await pane.innerText()).not.toMatch(new RegExp(`${sheet.slice(-4)}|Stocks`)));
  });

  test("a misspelt function is named, with the one that was meant", async () => {
    const { page, workbook } = playground();
    await workbook("addSheet", {
      name: "Slip",
      blocks: [{ at: "A1", formula: "=RISKBUDGET.PORTFOLOI(Parity!A4:F9)" }],
    });
    await paneShows(page, /PORTFOLOI is not a function. The nearest is RISKBUDGET.PORTFOLIO/);
  });

  test("an error deep in a formula names its cell, and a click selects it", async () => {
    const { page, pane, workbook, contentOf } = playground();
    const before = await contentOf("Prices!C120");
    await workbook("writeCell", "Prices!C120", { constant: "halted" });
    await workbook("select", "Prices!D5");
    await pane.getByRole("button", { name: /prices C120 \(EM equities\) is "halted", not a number/ }).click();
    await eventually(async () => expect(await workbook("selectedAddress")).toBe("Prices!C120"));
    await workbook("writeCell", "Prices!C120", { constant: before });
    await paneShows(page, /Converged[^]*rows put oldest first/);
  });

  test("names just outside a range are taken in on request, and that can be undone", async () => {
    const { page, workbook, press, contentOf } = playground();
    const formula = "=RISKBUDGET(Parity!B5:F9,Parity!$B$12:$B$16)";
    await workbook("addSheet", { name: "Narrow", blocks: [{ at: "A1", formula }] });
    await press("Widen the ranges");
    await paneShows(page, /Treasuries\s+50.1%/);
    expect(await contentOf("Narrow!A1")).toBe("=RISKBUDGET(Parity!A4:F9,Parity!$A$12:$B$16)");
    await press("Undo");
    await paneShows(page, /Asset 3\s+50.1%/);
    expect(await contentOf("Narrow!A1")).toBe(formula);

    // The names need a column of their own.
    await workbook("writeCell", "Narrow!B1", { constant: "kept" });
    await press("Widen the ranges");
    await press("Undo the pane's last change");
    await paneShows(page, /Asset 3\s+50.1%/);
    expect([await contentOf("Narrow!A1"), await contentOf("Narrow!B1")]).toEqual([formula, "kept"]);
  });
}
