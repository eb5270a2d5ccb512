import { staysText } from "../../../workbook/look";
import { unusedName } from "../../../workbook/workbook";
import type { DocumentSheet } from "../../document";
import { absolute } from "../formula/tables";
import { LISTS_SHEET } from "../ours";
import { encodeText, listTag, tag } from "../xml";

/** Of a list that is written into its rule. */
const MOST_CHARACTERS = 255;

const fitsInRule = (list: readonly string[]): boolean =>
  list.join().length <= MOST_CHARACTERS &&
  list.every((choice) => staysText(choice) && choice === choice.trim() && !/^=|[,;"\p{C}]/u.test(choice));

/** Writes drop-down lists. Those that cannot be written into their rules go down the first column of a hidden sheet. */
export class ChoiceWriter {
  readonly store: DocumentSheet;
  private readonly stored = new Map<string, string>();

  constructor(sheetNames: readonly string[]) {
    this.store = { name: unusedName(LISTS_SHEET, sheetNames), cells: [], isHidden: true };
  }

  xml({ choices = {} }: DocumentSheet): string {
    const rules = Object.entries(choices)
      .filter(([, list]) => list.length)
      .map(([sqref, list]) => {
        const source = fitsInRule(list) ? `"${list.join()}"` : this.rangeOf(list);
        return tag(
          "dataValidation",
          { type: "list", allowBlank: true, sqref },
          tag("formula1", {}, encodeText(source)),
        );
      });
    return listTag("dataValidations", rules);
  }

  private rangeOf(list: readonly string[]): string {
    const { name: sheet, cells } = this.store;
    const key = JSON.stringify(list);
    const known = this.stored.get(key);
    if (known) return known;
    const range = absolute({ sheet, row: cells.length, column: 0, rows: list.length, columns: 1 });
    for (const value of list) cells.push([{ value }]);
    this.stored.set(key, range);
    return range;
  }
}
