import { type Area, formatArea } from "../../sheets/workbook/address";
import { areaOf, formatsOf } from "../../sheets/workbook/look";
import { type NewSheet, unusedName, type Workbook } from "../../sheets/workbook/workbook";
import { addChart } from "./charts";
import { addChoices, ListStore } from "./choices";
import { layOut } from "./layout";
import { asTyped, CHUNK_CELLS, run, stripsOf, supports } from "./requests";

async function fill(sheet: Excel.Worksheet, plan: NewSheet): Promise<void> {
  let queued = 0;
  const inStrips = async (area: Area, write: (range: Excel.Range, strip: Area) => void): Promise<void> => {
    for (const strip of stripsOf(area, CHUNK_CELLS)) {
      const cells = strip.rows * strip.columns;
      if (queued + cells > CHUNK_CELLS) queued = await sheet.context.sync(0);
      queued += cells;
      write(sheet.getRange(formatArea(strip)), strip);
    }
  };
  for (const block of plan.blocks) {
    if (!("cells" in block)) continue;
    const area = areaOf(block);
    await inStrips(area, (range, { row, rows }) => {
      range.values = block.cells.slice(row - area.row, row - area.row + rows).map((line) => line.map(asTyped));
    });
  }
  for (const [area, format] of formatsOf(plan))
    await inStrips(area, (range, { rows, columns }) => {
      range.numberFormat = Array.from({ length: rows }, () => new Array<string>(columns).fill(format));
    });
}

/** Gives their names. */
function add(plan: (taken: readonly string[]) => NewSheet[]): Promise<string[]> {
  return run(async (context) => {
    const all = context.workbook.worksheets.load("items/name");
    await context.sync();
    const taken = all.items.map((other) => other.name);
    const plans = plan(taken);
    // All exist before any formula names one, which Excel would take for another file.
    const sheets = plans.map(({ name }) => all.add(name));
    for (const [k, sheet] of sheets.entries()) await fill(sheet, plans[k]);
    // Formulas go last, so that no empty constant clears one and each is calculated once.
    for (const [k, { blocks }] of plans.entries())
      for (const block of blocks) if ("formula" in block) sheets[k].getRange(block.at).formulas = [[block.formula]];
    const names = plans.map(({ name }) => name);
    const lists = new ListStore(context, [...taken, ...names]);
    for (const [k, sheet] of sheets.entries()) {
      const { choices, charts = [] } = plans[k];
      layOut(sheet, plans[k]);
      if (choices && supports("1.8")) addChoices(sheet, choices, lists);
      // After the rows and columns have their sizes, by which a chart is placed.
      for (const chart of charts) await addChart(sheet, chart);
    }
    sheets[0].activate();
    sheets[0].getRange(plans[0].focus ?? "A1").select();
    await context.sync();
    return names;
  });
}

export const addSheets: Workbook["addSheets"] = async (plan) => void (await add(plan));

export async function addSheet(plan: NewSheet): Promise<string> {
  const [name] = await add((taken) => [{ ...plan, name: unusedName(plan.name, taken) }]);
  return name;
}
