import { evaluate } from "../../functions/evaluate";
import { callAt } from "../../taskpane/subject/calls";
import { formatArea, requireArea } from "../../sheets/workbook/address";

/** A formula's call, as the pane reads it. `ranges` are its defined names, and R. stands for RISKBUDGET. */
export function callOf(formula, ranges) {
  const workbook = {
    resolve: async (name) =>
      ranges[name] &&
      formatArea({ sheet: name, row: 0, column: 0, rows: ranges[name].length, columns: ranges[name][0].length }),
    readRange: async (address) => ranges[requireArea(address).sheet],
    readCell: async (address) => ({ address, content: { constant: "" }, value: "" }),
  };
  const content = { formula: `=${formula.replace(/\bR(?=[.(])/g, "RISKBUDGET")}` };
  return callAt({ address: "S!A1", content }, { workbook, calculations: [], run: async (job) => evaluate(job) });
}
