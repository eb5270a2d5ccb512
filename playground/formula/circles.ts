// Univer shows 0, or the last result, for a formula that depends on itself, and marks only that cell's corner.
import {
  type ISetFormulaCalculationNotificationMutation,
  SetFormulaCalculationNotificationMutation,
} from "@univerjs/preset-sheets-core";
import { formatArea } from "../../sheets/workbook/address";
import type { Univer } from "../univer";

/** After each calculation, gives the address of one such formula, or undefined if there is none. */
export function onCircularReference({ api }: Univer, listener: (address?: string) => void): void {
  api.addEvent(api.Event.CommandExecuted, ({ id, params }) => {
    if (id !== SetFormulaCalculationNotificationMutation.id) return;
    const { circularReferences } = params as ISetFormulaCalculationNotificationMutation;
    if (!circularReferences) return;
    const addresses = circularReferences.flatMap(({ unitId, sheetId, row, column }) => {
      const sheet = api.getWorkbook(unitId)?.getSheetBySheetId(sheetId)?.getSheetName();
      return sheet === undefined ? [] : [formatArea({ sheet, row, column })];
    });
    listener(addresses[0]);
  });
}
