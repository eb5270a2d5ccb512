// Build's path from a selected cell to a calculated sheet, on sheets that are plain rows.
import { evaluate } from "../../functions/evaluate";
import { findTable } from "../../taskpane/builder/findTable";
import { modelSheet } from "../../taskpane/builder/modelSheet";
import { planOf } from "../../taskpane/builder/plan";
import { survey } from "../../taskpane/builder/survey";
import { calculate } from "../../functions/calculate";
import { callsIn } from "../../sheets/workbook/formula";
import { formatArea, onSheet } from "../../sheets/workbook/address";
import { fakeWorkbook } from "./workbook.js";

const DATA = "My data";

export const readerOf = (rows) => ({ ...fakeWorkbook({ tables: { [DATA]: rows } }), run: evaluate });
export const onData = (cells) => onSheet(DATA, cells);

export async function surveyed(rows, { cell = "B3", kind } = {}) {
  const reader = readerOf(rows);
  return survey(await findTable(reader, onData(cell)), reader, kind);
}

/** The ordinary formulas that feed RiskBudget's, by their plain meaning. */
function plainValue(formula, read) {
  const functions = {
    IF: (test, yes, no) => (test ? yes : no),
    AND: (...tests) => tests.every(Boolean),
    at: (cell) => read(cell)[0][0],
    nonzero: (range) => read(range, 0).filter(([value]) => value !== 0).length,
  };
  const script = formula
    .slice(1)
    .replace(/SUMPRODUCT\(--\((\S+)<>0\)\)/g, (_, range) => `nonzero("${range.replaceAll("$", "")}")`)
    .replace(/\$([A-Z]+)\$(\d+)/g, 'at("$1$2")')
    .replaceAll("=", "===");
  return new Function(...Object.keys(functions), `return ${script}`)(...Object.values(functions)) || 0;
}

/** Each formula's outcome by its function's name. `edit` may type into the sheet first. It throws at a collision. */
export async function built(data, { blank = "", edit, choices, ...where } = {}) {
  const plan = planOf(await surveyed(data, where), choices);
  const sheet = modelSheet(plan, "");
  const workbook = fakeWorkbook({ tables: { [DATA]: data } });
  const placed = (address) => (address.includes("!") ? address : onSheet(sheet.name, address));
  const read = (address, blank = "") =>
    workbook.values(placed(address)).map((row) => row.map((value) => (value === "" ? blank : value)));
  for (const { at, formula, cells = [[{ formula }]] } of sheet.blocks) {
    workbook.requireRoom(placed(at), cells);
    workbook.put(placed(at), cells);
  }
  edit?.((heading, down, right, ...values) => {
    const rows = read("A:XFD");
    const r = rows.findIndex((line, k) => k > 4 && line.includes(heading));
    workbook.put(formatArea({ sheet: sheet.name, row: r + down, column: rows[r].indexOf(heading) + right }), [values]);
  });
  const readRange = (address) => read(address, blank);
  const outcomes = {};
  for (const { at, formula = "" } of sheet.blocks) {
    const name = callsIn(formula).at(-1)?.name.split(".")[1];
    if (!name && formula && at !== "A3") workbook.spill(placed(at), [[plainValue(formula, read)]]);
    if (!name) continue;
    outcomes[name] = await calculate(formula, { readRange, run: evaluate });
    workbook.spill(placed(at), outcomes[name].value ?? [["#"]]);
  }
  const troubles = Object.entries(outcomes).flatMap(([name, { error, findings }]) =>
    [error, ...findings.filter(({ level }) => level === "warning")].flatMap((one) =>
      one ? `${name} ${one.message}` : [],
    ),
  );
  return { plan, sheet, troubles, ...outcomes };
}
