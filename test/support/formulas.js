import { evaluate } from "../../functions/evaluate";
import { callAt } from "../../taskpane/subject/calls";
import { fakeWorkbook } from "./workbook.js";

/** A formula's call, as the pane reads it. `ranges` are its defined names, and R. stands for RISKBUDGET. */
export function callOf(formula, ranges) {
  const workbook = fakeWorkbook({ tables: ranges });
  const content = { formula: `=${formula.replace(/\bR(?=[.(])/g, "RISKBUDGET")}` };
  return callAt({ address: "S!A1", content }, { workbook, calculations: [], run: async (job) => evaluate(job) });
}
