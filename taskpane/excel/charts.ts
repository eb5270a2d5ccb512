import { type Area, formatArea, requireArea } from "../../sheets/workbook/address";
import { LOOKS, SERIES_COLOURS } from "../../sheets/workbook/look";
import type { SheetChart } from "../../sheets/workbook/workbook";
import { supports } from "./requests";

const TITLE_SIZE = 11;
const LINE_WEIGHT = 1.5;

/** Excel may take a title that starts with "=" for a link to a cell. A space of no width keeps it text. */
const asTitle = (text: string): string => (text.startsWith("=") ? `\u200B${text}` : text);

function setAxes({ axes }: Excel.Chart, { kind, format }: SheetChart, labels: Excel.Range): void {
  axes.categoryAxis.setCategoryNames(labels);
  // Below the plot, not across negative values.
  axes.categoryAxis.tickLabelPosition = "Low";
  if (kind === "bars") axes.categoryAxis.tickLabelSpacing = 1;
  if (supports("1.8")) axes.valueAxis.numberFormat = format;
}

export async function addChart(sheet: Excel.Worksheet, plan: SheetChart): Promise<void> {
  const [data, over] = [requireArea(plan.data), requireArea(plan.over)];
  const range = (area: Partial<Area>): Excel.Range => sheet.getRange(formatArea({ ...data, ...area }));
  // Left to itself, Excel may plot a column of dates as a series.
  const setsLabels = supports("1.7");
  const source = range(setsLabels ? { column: data.column + 1, columns: data.columns - 1 } : {});
  const chart = sheet.charts.add(plan.kind === "bars" ? "ColumnClustered" : "Line", source, "Columns");
  const corner = (row: number, column: number): string => formatArea({ row, column });
  chart.setPosition(corner(over.row, over.column), corner(over.row + over.rows - 1, over.column + over.columns - 1));
  chart.title.text = asTitle(plan.title);
  Object.assign(chart.title.format.font, { size: TITLE_SIZE, bold: true, color: LOOKS.section.colour });
  chart.legend.visible = data.columns > 2;
  if (data.columns > 2) chart.legend.position = "Bottom";
  chart.series.load("count");
  await sheet.context.sync();

  for (let k = 0; k < chart.series.count; k++) {
    const [series, colour] = [chart.series.getItemAt(k), SERIES_COLOURS[k % SERIES_COLOURS.length]];
    if (plan.kind === "bars") {
      series.format.fill.setSolidColor(colour);
      if (supports("1.8")) series.invertIfNegative = false;
    } else {
      series.format.line.color = colour;
      if (supports("1.7")) series.format.line.weight = LINE_WEIGHT;
    }
  }
  if (setsLabels) setAxes(chart, plan, range({ row: data.row + 1, rows: data.rows - 1, columns: 1 }));
}
