import { type Area, formatArea } from "../../sheets/workbook/address";
import { areaOf, formatsOf } from "../../sheets/workbook/look";
import { type NewSheet, unusedName } from "../../sheets/workbook/workbook";
import { addChart } from "./charts";
import { addChoices } from "./choices";
import { layOut } from "./layout";
import { asTyped, CHUNK_CELLS, run, stripsOf, supports } from "./requests";

/** Formulas go last, so that no empty constant clears one and each is calculated once. */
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
  for (const block of plan.blocks) if ("formula" in block) sheet.getRange(block.at).formulas = [[block.formula]];
}

export function addSheet(plan: NewSheet): Promise<string> {
  return run(async (context) => {
    const sheets = context.workbook.worksheets.load("items/name");
    await context.sync();
    const taken = sheets.items.map((other) => other.name);
    const name = unusedName(plan.name, taken);
    const sheet = sheets.add(name);
    await fill(sheet, plan);
    layOut(sheet, plan);
    if (plan.choices && supports("1.8")) addChoices(sheet, plan.choices, [...taken, name]);
    // After the rows and columns have their sizes, by which a chart is placed.
    for (const chart of plan.charts ?? []) await addChart(sheet, chart);
    sheet.activate();
    sheet.getRange(plan.focus ?? "A1").select();
    await context.sync();
    return name;
  });
}
