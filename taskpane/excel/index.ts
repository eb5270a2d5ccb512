import { parseArea, requireArea } from "../../sheets/workbook/address";
import { formulaOf, type Workbook } from "../../sheets/workbook/workbook";
import { addSheet, addSheets } from "./addSheet";
import { activeCell, readArea, readCell, regionAround, selectedAddress } from "./cells";
import { Changes } from "./changes";
import { FormulaIndex, formulasContaining } from "./formulas";
import { asTyped, rangeAt, run } from "./requests";
import { resolve } from "./resolve";
import { mayBeOurs } from "./scan";

export function newExcelWorkbook(): Workbook {
  const index = new FormulaIndex();
  const changes = new Changes(index.note);
  /** Excel's own word of an edit may come after the next search. */
  const noteCell = (address: string): void => {
    const area = parseArea(address);
    index.note({ sheet: area?.sheet, area });
  };
  const writeCells: Workbook["writeCells"] = (cells) =>
    run(async (context) => {
      for (const { address, content } of cells) {
        const range = rangeAt(context, address);
        if ("formula" in content) range.formulas = [[content.formula]];
        else range.values = [[asTyped(content.constant)]];
      }
      await context.sync();
      for (const { address } of cells) noteCell(address);
    });

  return {
    selectedAddress,
    regionAround,
    readCell,
    resolve,
    addSheet,
    addSheets,

    async activeCell() {
      const cell = await activeCell();
      if (mayBeOurs(formulaOf(cell))) noteCell(cell.address);
      return cell;
    },

    readRange: async (address, onProgress) => readArea(requireArea(address), "values", onProgress),

    async findFormulas(containing) {
      if (containing !== undefined) return formulasContaining(containing);
      if (!(await changes.tellsOfEdits())) index.note({});
      return index.find();
    },

    writeCell: (address, content) => writeCells([{ address, content }]),
    writeCells,

    select: (address) =>
      run(async (context) => {
        const range = rangeAt(context, address);
        range.worksheet.activate();
        range.select();
        await context.sync();
      }),

    onSelectionChanged(listener) {
      // The common API's event needs no ExcelApi set. If it fails, the pane shows the latest solve.
      const { document } = Office.context;
      document.addHandlerAsync(Office.EventType.DocumentSelectionChanged, listener);
      return () => document.removeHandlerAsync(Office.EventType.DocumentSelectionChanged, { handler: listener });
    },

    onChanged: (listener) => changes.subscribe(listener),
  };
}
