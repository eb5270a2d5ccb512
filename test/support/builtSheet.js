// Build's path from a selected cell to a calculated model, on sheets that are plain rows.
import { evaluate } from "../../functions/evaluate";
import { findTable } from "../../taskpane/builder/findTable";
import { modelSheets } from "../../taskpane/builder/modelSheets";
import { planOf } from "../../taskpane/builder/plan";
import { roomFor } from "../../taskpane/builder/room";
import { survey } from "../../taskpane/builder/survey";
import { calculate } from "../../functions/calculate";
import { callsIn } from "../../sheets/workbook/formula";
import { formatArea, onSheet } from "../../sheets/workbook/address";
import { total } from "./random.js";
import { outcomeOf } from "./sheet.js";
import { fakeWorkbook } from "./workbook.js";

const DATA = "My data";

export const readerOf = (rows) => ({ ...fakeWorkbook({ tables: { [DATA]: rows } }), run: evaluate });
export const onData = (cells) => onSheet(DATA, cells);

export async function surveyed(rows, { cell = "B3", kind } = {}) {
  const reader = readerOf(rows);
  return survey(await findTable(reader, onData(cell)), reader, kind);
}

const REFERENCE = /"[^"]*"|((?:'[^']+'!|\w+!)?\$?[A-Z]+\$?\d*(?::\$?[A-Z]+\$?\d*|(?<=\d)))|<>|=/g;

/** The ordinary formulas that feed RiskBudget's, by their plain meaning. The watches need a real grid. */
function plainValue(formula, read) {
  const functions = {
    IF: (test, yes, no) => (test ? yes : no),
    OR: (...tests) => tests.some(Boolean),
    IFERROR: (value, otherwise) => value ?? otherwise,
    COUNTA: (...ranges) => ranges.flat(2).filter((cell) => cell !== "").length,
    VLOOKUP: (name, rows, column) => rows.find(([first]) => first === name)?.[column - 1] || undefined,
    ISTEXT: (value) => typeof value === "string",
    INDEX: (rows, _all, column) => rows.map((row) => row[column - 1]),
    AVERAGE: (cells) => total(cells.filter(Number.isFinite)) / cells.filter(Number.isFinite).length,
    RISKBUDGET: { WALKFORWARD: (...args) => outcomeOf("WALKFORWARD", ...args).value ?? [] },
    FALSE: false,
    at: (reference) => (reference.includes(":") ? read(reference) : read(reference)[0][0]),
  };
  const script = formula.replace(REFERENCE, (text, reference) =>
    reference ? `at(${JSON.stringify(reference)})` : ({ "=": "===", "<>": "!==" }[text] ?? text),
  );
  return new Function(...Object.keys(functions), `return ${script}`)(...Object.values(functions));
}

/**
 * Each formula's outcome by its function's name, and the `workbook`. `edit` may type into the sheets first, at an offset
 * from a heading or a setting's name. It throws at a collision.
 */
export async function built(data, { blank = "", edit, choices, ...where } = {}) {
  const found = await surveyed(data, where);
  const workbook = fakeWorkbook({ tables: { [DATA]: data } });
  const [plan, room] = [planOf(found, choices), await roomFor(found, workbook)];
  const sheets = modelSheets(plan, room, "");
  const blocks = sheets.flatMap(({ name, blocks }) => blocks.map((block) => ({ ...block, sheet: name })));
  for (const { sheet, at, formula, cells = [[{ formula }]] } of blocks) {
    workbook.requireRoom(onSheet(sheet, at), cells);
    workbook.put(onSheet(sheet, at), cells);
  }
  edit?.((heading, down, right, ...values) => {
    for (const { name: sheet } of sheets) {
      const rows = workbook.values(onSheet(sheet, "A:XFD"));
      const r = rows.findIndex((line, k) => k > 3 && line.includes(heading));
      if (r >= 0)
        return workbook.put(formatArea({ sheet, row: r + down, column: rows[r].indexOf(heading) + right }), [values]);
    }
    throw new Error(`No sheet has ${heading}.`);
  });
  const readRange = (address) =>
    workbook.values(address).map((row) => row.map((value) => (value === "" ? blank : value)));
  const outcomes = {};
  // The settings' copies come first, as every function reads them.
  const formulas = blocks.filter(({ formula, style }) => formula && !["status", "alarm"].includes(style));
  for (const { sheet, at, formula } of formulas.sort((a, b) => (b.sheet === "Settings") - (a.sheet === "Settings"))) {
    const address = onSheet(sheet, at);
    if (!workbook.entry(address).startsWith?.("=")) continue;
    const plain = (text) =>
      plainValue(text, (cells) => workbook.values(cells.includes("!") ? cells : onSheet(sheet, cells)));
    const name = callsIn(formula).at(-1)?.name.split(".")[1];
    const [, condition, call = formula.slice(1), otherwise] =
      /^=IF\((.*), (RISKBUDGET.*), "(.*)"\)$/.exec(formula) ?? [];
    if (condition && !plain(condition)) workbook.spill(address, [[otherwise]]);
    else if (name && call.startsWith("RISKBUDGET")) {
      outcomes[name] = await calculate(`=${call}`, { readRange, run: evaluate });
      workbook.spill(address, outcomes[name].value ?? [["#"]]);
    } else if (sheet !== "Checks") workbook.spill(address, [[plain(call)]]);
  }
  const troubles = Object.entries(outcomes).flatMap(([name, { error, findings }]) =>
    [error, ...findings.filter(({ level }) => level === "warning")].flatMap((one) =>
      one ? `${name} ${one.message}` : [],
    ),
  );
  return { plan, room, sheets, workbook, troubles, ...outcomes };
}
