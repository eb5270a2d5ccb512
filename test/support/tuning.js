import { evaluate } from "../../functions/evaluate";
import { callAt } from "../../taskpane/subject/calls";
import { classesOf } from "../../taskpane/tune/classes";
import { columnsOf } from "../../taskpane/tune/columns";
import { CLASS, tuningOf, withMove } from "../../taskpane/tune/draft";
import { inputsOf } from "../../taskpane/tune/inputs";
import { remembering, trialOf } from "../../taskpane/tune/trial";
import { BOOK } from "./book.js";
import { fakeWorkbook, typed } from "./workbook.js";

export const HOME = "Home!A1";
export const run = async (job) => evaluate(job);

/** A formula in a workbook whose defined names each have a sheet, from B2 on. Their cells are as typed. */
export function bookWith(formula, own = {}, calculations = []) {
  const tables = { ...BOOK };
  for (const [name, rows] of Object.entries(own)) tables[name] = rows.map((row) => row.map(typed));
  const workbook = fakeWorkbook({ tables, at: "B2", cells: { [HOME]: formula } });
  const call = async () => callAt(await workbook.readCell(HOME), { workbook, calculations, run });

  /** A move is [input, text], or [term, the asset's or class's name, text]. */
  async function tune(...moves) {
    const inputs = inputsOf(await call());
    const sheet = columnsOf(inputs);
    const draft = moves
      .map(([input, ...rest]) => ({
        input,
        text: rest.at(-1),
        asset: rest[1] === undefined ? undefined : (input === CLASS ? classesOf(inputs) : sheet).names.indexOf(rest[0]),
      }))
      .reduce(withMove, []);
    const tuning = tuningOf(inputs, sheet, draft);
    const trial = await trialOf(inputs.root, tuning.changes, { workbook: remembering(workbook), run });
    return { ...tuning, trial };
  }
  return { workbook, call, tune, table: workbook.entries };
}
