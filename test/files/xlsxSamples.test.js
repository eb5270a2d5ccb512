import { readFileSync } from "node:fs";
import { calculate } from "../../functions/calculate";
import { evaluate } from "../../functions/evaluate";
import { readXlsx } from "../../sheets/files/xlsx/read";
import { formatArea, onSheet } from "../../sheets/workbook/address";
import { callsIn } from "../../sheets/workbook/formula";
import { fakeWorkbook } from "../support/workbook.js";
import { FIRST } from "./samples/first.js";

test("a file that the first version saved opens whole", async () => {
  const opened = await readXlsx(readFileSync("test/files/samples/first.xlsx"));
  expect(opened).toEqual({ document: FIRST, warnings: [], notes: [] });
});

// Built and saved in the playground, on synthetic prices. Each is an account in two currencies: the second with a limit and
// another strategy, and the third levered, with a budget for a class.
test.each(["second", "third"])(
  "Build's %s layout opens whole, and gives the values that it was saved with",
  async (one) => {
    const { document, warnings } = await readXlsx(readFileSync(`test/files/samples/${one}.xlsx`));
    expect(warnings).toEqual([]);
    expect(Object.fromEntries(document.sheets.map(({ name, frozen }) => [name, frozen?.rows]))).toEqual({
      ...{ Prices: undefined, "Risk model": 6, Limits: 5, Settings: 5, Orders: 5 },
      ...{ Comparison: 5, Walk: 3, Bands: 5, Checks: 3, Guide: 3 },
    });
    const valuesOf = ({ cells }) => Array.from(cells, (line = []) => Array.from(line, (cell) => cell?.value ?? ""));
    const workbook = fakeWorkbook();
    for (const sheet of document.sheets)
      workbook.put(formatArea({ sheet: sheet.name, row: 0, column: 0 }), valuesOf(sheet));
    expect(workbook.values("Orders!A3")[0][0]).toMatch(/All is well/);

    const calls = document.sheets.flatMap(({ name, cells }) =>
      cells.flat().flatMap(({ formula, spill }) => {
        const call = callsIn(formula ?? "").at(-1);
        // The wording of the findings may change, and a call inside another function shows no cells.
        return call && spill && name !== "Checks" ? [[formula.slice(call.start, call.end), onSheet(name, spill)]] : [];
      }),
    );
    expect(calls).toHaveLength(6);
    const near = (cell) => (typeof cell === "number" ? expect.closeTo(cell, 6) : cell);
    for (const [call, spill] of calls) {
      const { value } = await calculate(`=${call}`, { readRange: workbook.values, run: evaluate });
      expect(value).toEqual(workbook.values(spill).map((row) => row.map(near)));
    }
  },
);
