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

/** The hidden sheet for lists that cannot be written into their rule. It is added with the first of them. */
export class ListStore {
  private sheet?: Excel.Worksheet;
  private column = 0;

  constructor(
    private readonly context: Excel.RequestContext,
    private readonly taken: readonly string[],
  ) {}

  keep(list: readonly string[]): Excel.Range {
    if (!this.sheet) {
      this.sheet = this.context.workbook.worksheets.add(unusedName(LISTS_SHEET, this.taken));
      this.sheet.visibility = "Hidden";
    }
    const range = this.sheet.getRange(formatArea({ row: 0, column: this.column++, rows: list.length }));
    range.values = list.map((choice) => [asTyped(choice)]);
    return range;
  }
}

export function addChoices(sheet: Excel.Worksheet, choices: Record<string, readonly string[]>, store: ListStore): void {
  for (const [cells, list] of Object.entries(choices)) {
    if (!list.length) continue;
    const range = sheet.getRange(cells);
    range.dataValidation.rule = {
      list: { inCellDropDown: true, source: fitsInRule(list) ? list.join() : store.keep(list) },
    };
    range.dataValidation.errorAlert = { showAlert: false, style: "Information", title: "", message: "" };
  }
}
