import { evaluate } from "../../functions/evaluate";
import { callAt } from "../../taskpane/subject/calls";
import { columnsOf } from "../../taskpane/tune/columns";
import { tuningOf, withMove } from "../../taskpane/tune/draft";
import { inputsOf } from "../../taskpane/tune/inputs";
import { remembering, trialOf } from "../../taskpane/tune/trial";
import { formatArea, requireArea } from "../../sheets/workbook/address";
import { BOOK } from "./book.js";
import { list } from "./random.js";

export const HOME = "Home!A1";
export const run = async (job) => evaluate(job);

/**
 * A formula in a workbook whose defined names each have a sheet, from B2 on. A cell is a constant, a formula as text,
 * or `{ value, ...how }` for one that shows a value which it does not hold.
 */
export function bookWith(formula, own = {}, calculations = []) {
  const tables = { ...BOOK, ...own };
  const held = new Map([[HOME, formula]]);
  const areaOf = (sheet) => ({
    sheet,
    row: 1,
    column: 1,
    rows: tables[sheet].length,
    columns: tables[sheet][0].length,
  });
  const cellAt = (address) => {
    const { sheet, row, column } = requireArea(address);
    const cell = held.get(address) ?? tables[sheet]?.[row - 1]?.[column - 1] ?? "";
    if (typeof cell === "object") return { address, content: { constant: "" }, ...cell };
    return { address, content: /^=/.test(cell) ? { formula: cell } : { constant: cell }, value: cell };
  };
  const valuesIn = ({ sheet, row, column, rows, columns }) =>
    list(rows, (r) => list(columns, (c) => cellAt(formatArea({ sheet, row: row + r, column: column + c })).value));
  const workbook = {
    requests: 0,
    readCell: async (address) => (workbook.requests++, cellAt(address)),
    readRange: async (address) => (workbook.requests++, valuesIn(requireArea(address))),
    resolve: async (name) => (name.endsWith("#") ? name.slice(0, -1) : tables[name] && formatArea(areaOf(name))),
    writeCell: (address, content) => workbook.writeCells([{ address, content }]),
    async writeCells(cells) {
      workbook.requests++;
      for (const { address, content } of cells) held.set(address, Object.values(content)[0]);
    },
  };
  const call = async () => callAt(cellAt(HOME), { workbook, calculations, run });

  /** A move is [input, text], or [term, the asset's name, text]. */
  async function tune(...moves) {
    const inputs = inputsOf(await call());
    const sheet = columnsOf(inputs);
    const draft = moves
      .map(([input, ...rest]) => ({
        input,
        text: rest.at(-1),
        asset: rest[1] === undefined ? undefined : sheet.names.indexOf(rest[0]),
      }))
      .reduce(withMove, []);
    const tuning = tuningOf(inputs, sheet, draft);
    const trial = await trialOf(inputs.root, tuning.changes, { workbook: remembering(workbook), run });
    return { ...tuning, trial };
  }
  return { workbook, held, call, tune, table: (name) => valuesIn(areaOf(name)) };
}
