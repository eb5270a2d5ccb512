// Build's path from a selected cell to a calculated sheet, on sheets that are plain rows.
import { evaluate } from "../../functions/evaluate";
import { findTable } from "../../taskpane/builder/findTable";
import { modelSheet } from "../../taskpane/builder/modelSheet";
import { planOf } from "../../taskpane/builder/plan";
import { survey } from "../../taskpane/builder/survey";
import { calculate } from "../../functions/calculate";
import { callsIn } from "../../sheets/workbook/formula";
import { formatArea, requireArea } from "../../sheets/workbook/address";
import { regionOf } from "../../sheets/workbook/region";
import { list } from "./random.js";

const isFilled = (cell) => cell !== undefined && cell !== "";

function read(rows, address, blank = "") {
  const area = requireArea(address);
  const valueOf = (cell) => (isFilled(cell) ? cell : blank);
  return list(area.rows, (r) => list(area.columns, (c) => valueOf(rows[area.row + r]?.[area.column + c])));
}

export const readerOf = (rows) => ({
  run: evaluate,
  readRange: async (address) => read(rows, address),
  regionAround: async (address) => formatArea(regionOf(requireArea(address), (r, c) => isFilled(rows[r]?.[c]))),
});

export async function surveyed(rows, { cell = "B3", kind } = {}) {
  return survey(await findTable(readerOf(rows), `'My data'!${cell}`), readerOf(rows), kind);
}

/** The ordinary formulas that feed RiskBudget's, by their plain meaning. */
function plainValue(formula, rows) {
  const functions = {
    IF: (test, yes, no) => (test ? yes : no),
    AND: (...tests) => tests.every(Boolean),
    at: (cell) => read(rows, cell)[0][0],
    nonzero: (range) => read(rows, range, 0).filter(([value]) => value !== 0).length,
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
  const rows = [];
  const fill = (at, cells) => {
    const { row, column } = requireArea(at);
    cells.forEach((line, r) =>
      line.forEach((value, c) => {
        if (isFilled(rows[row + r]?.[column + c])) throw new Error(`What is at ${at} runs into a filled cell.`);
        (rows[row + r] ??= [])[column + c] = value;
      }),
    );
  };
  for (const { at, cells } of sheet.blocks) if (cells) fill(at, cells);
  edit?.((heading, down, right, ...values) => {
    const r = rows.findIndex((line, k) => k > 4 && line?.includes(heading));
    rows[r + down] ??= [];
    values.forEach((value, k) => (rows[r + down][rows[r].indexOf(heading) + right + k] = value));
  });
  const readRange = (address) => read(address.includes("!") ? data : rows, address, blank);
  const outcomes = {};
  for (const { at, formula = "" } of sheet.blocks) {
    const name = callsIn(formula).at(-1)?.name.split(".")[1];
    if (!name && formula && at !== "A3") fill(at, [[plainValue(formula, rows)]]);
    if (!name) continue;
    outcomes[name] = await calculate(formula, { readRange, run: evaluate });
    fill(at, outcomes[name].value ?? [["#"]]);
  }
  const troubles = Object.entries(outcomes).flatMap(([name, { error, findings }]) =>
    [error, ...findings.filter(({ level }) => level === "warning")].flatMap((one) =>
      one ? `${name} ${one.message}` : [],
    ),
  );
  return { plan, sheet, troubles, ...outcomes };
}
