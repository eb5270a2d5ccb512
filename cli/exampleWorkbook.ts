import { calculate } from "../functions/calculate";
import { evaluate } from "../functions/evaluate";
import { EXAMPLES } from "../functions/examples";
import type { DocumentSheet } from "../sheets/files/document";
import { plannedSheet } from "../sheets/files/planned";
import { writeXlsx } from "../sheets/files/xlsx/write";
import type { Cells } from "../sheets/read";
import { formatArea, requireArea } from "../sheets/workbook/address";
import type { Block, NewSheet } from "../sheets/workbook/workbook";

/**
 * A file can name its add-in only by the store that it was installed from, and a wrong store is an error. So this one
 * names none, and says how to load the functions. It stands clear of the first sheet's tables.
 */
const REMEDY: Block[] = [
  { at: "H4", cells: [["If formulas show #NAME? or _xldudf_"]], style: "warning" },
  {
    at: "H5",
    cells: [
      ["Excel has not loaded RiskBudget for this workbook."],
      ["Choose Home > Add-ins > My Add-ins, then RiskBudget."],
      ["If it is not listed there, install it first."],
      ["The RiskBudget pane can also add these examples to any workbook."],
    ],
  },
];

export function valuesIn({ cells }: DocumentSheet, address: string): Cells {
  const { row, column, rows, columns } = requireArea(address);
  return Array.from({ length: rows }, (_, r) =>
    Array.from({ length: columns }, (_, c) => cells[row + r]?.[column + c]?.value ?? ""),
  ) as Cells;
}

/** The sheet with each formula's result in place, so that it reads well before the add-in has loaded. */
export async function calculated(plan: NewSheet): Promise<DocumentSheet> {
  const sheet = plannedSheet(plan);
  const { cells } = sheet;
  const readRange = (address: string): Cells => valuesIn(sheet, address);
  for (const block of plan.blocks.filter((one) => "formula" in one)) {
    const { value: result, error } = await calculate(block.formula, { readRange, run: evaluate });
    if (!result) throw new Error(`The example ${plan.name}!${block.at} fails: ${error?.message}`);
    const { row, column } = requireArea(block.at);
    result.forEach((line, r) =>
      line.forEach((value, c) => ((cells[row + r] ??= [])[column + c] = { ...cells[row + r][column + c], value })),
    );
    cells[row][column].spill = formatArea({ row, column, rows: result.length, columns: result[0].length });
  }
  return sheet;
}

export async function exampleWorkbook(namespace: string): Promise<Uint8Array> {
  const [first, ...others] = EXAMPLES;
  const plans = [{ ...first, blocks: [...first.blocks, ...REMEDY] }, ...others];
  return writeXlsx({ sheets: await Promise.all(plans.map(calculated)) }, { namespace });
}
