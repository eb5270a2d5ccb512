import { formatArea } from "../../sheets/workbook/address";
import { staysText } from "../../sheets/workbook/look";
import { unusedName } from "../../sheets/workbook/workbook";
import { asTyped } from "./requests";

/** Of a list that is written into its rule. */
const MOST_CHARACTERS = 255;
const LISTS_SHEET = "RiskBudget lists";

const fitsInRule = (list: readonly string[]): boolean =>
  list.join().length <= MOST_CHARACTERS &&
  list[0] !== "=" &&
  list.every((choice) => staysText(choice) && !/[,;"]/.test(choice));

/** A list that cannot be written into its rule goes on a hidden sheet, whose name is not among `taken`. */
export function addChoices(sheet: Excel.Worksheet, choices: Record<string, readonly string[]>, taken: string[]): void {
  let store: Excel.Worksheet | undefined;
  let column = 0;
  const stored = (list: readonly string[]): Excel.Range => {
    if (!store) {
      store = sheet.context.workbook.worksheets.add(unusedName(LISTS_SHEET, taken));
      store.visibility = "Hidden";
    }
    const range = store.getRange(formatArea({ row: 0, column: column++, rows: list.length }));
    range.values = list.map((choice) => [asTyped(choice)]);
    return range;
  };
  for (const [cells, list] of Object.entries(choices)) {
    if (!list.length) continue;
    const range = sheet.getRange(cells);
    range.dataValidation.rule = {
      list: { inCellDropDown: true, source: fitsInRule(list) ? list.join() : stored(list) },
    };
    range.dataValidation.errorAlert = { showAlert: false, style: "Information", title: "", message: "" };
  }
}
