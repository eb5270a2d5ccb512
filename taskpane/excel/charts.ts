import { type Area, formatArea, requireArea } from "../../sheets/workbook/address";
import { FONT_SIZE, LOOKS, MONTH_FORMAT, SERIES_COLOURS, STRIP_GAP } from "../../sheets/workbook/look";
import type { SheetChart } from "../../sheets/workbook/workbook";
import { supports } from "./requests";

const TITLE_SIZE = 12;
const LINE_WEIGHT = 1.5;
/** In points, between a table's last figure and its strips. */
const STRIP_INSET = 8;
const TYPES = { bars: "ColumnClustered", lines: "Line", strips: "BarClustered" } as const;

/** Excel may take a title that starts with "=" for a link to a cell. A space of no width keeps it text. */
const asTitle = (text: string): string => (text.startsWith("=") ? `\u200B${text}` : text);

function setAxes({ axes }: Excel.Chart, { kind, format, range, months }: SheetChart, labels: Excel.Range): void {
  axes.categoryAxis.setCategoryNames(labels);
  // Below the plot, not across negative values.
  axes.categoryAxis.tickLabelPosition = "Low";
  if (kind === "bars") axes.categoryAxis.tickLabelSpacing = 1;
  if (range) [axes.valueAxis.minimum, axes.valueAxis.maximum] = range;
  if (months) {
    axes.categoryAxis.categoryType = "DateAxis";
    axes.categoryAxis.majorTimeUnitScale = "Months";
    axes.categoryAxis.majorUnit = months;
  }
  if (!supports("1.8")) return;
  axes.valueAxis.numberFormat = format;
  if (months) axes.categoryAxis.numberFormat = MONTH_FORMAT;
}

/** Leaves only the bars, over the chart's whole height, so that each is level with its row. */
function makeBare(chart: Excel.Chart): void {
  const { categoryAxis, valueAxis } = chart.axes;
  chart.title.visible = chart.legend.visible = valueAxis.visible = valueAxis.majorGridlines.visible = false;
  categoryAxis.tickLabelPosition = "None";
  categoryAxis.reversePlotOrder = true;
  chart.format.fill.clear();
  chart.format.border.lineStyle = "None";
  const inside = {
    insideLeft: STRIP_INSET,
    insideTop: 0,
    insideWidth: chart.width - 2 * STRIP_INSET,
    insideHeight: chart.height,
  };
  Object.assign(chart.plotArea, { position: "Custom", ...inside });
}

export async function addChart(sheet: Excel.Worksheet, plan: SheetChart): Promise<void> {
  const isStrips = plan.kind === "strips";
  // An older host cannot set them level with their rows, where the figures stand anyway.
  if (isStrips && !supports("1.8")) return;
  const [data, over] = [requireArea(plan.data), requireArea(plan.over)];
  const range = (area: Partial<Area>): Excel.Range => sheet.getRange(formatArea({ ...data, ...area }));
  // Left to itself, Excel may plot a column of dates as a series.
  const setsLabels = supports("1.7");
  const source = range(setsLabels ? { column: data.column + 1, columns: data.columns - 1 } : {});
  const chart = sheet.charts.add(TYPES[plan.kind], source, "Columns");
  const corner = (row: number, column: number): string => formatArea({ row, column });
  chart.setPosition(corner(over.row, over.column), corner(over.row + over.rows - 1, over.column + over.columns - 1));
  chart.format.font.size = FONT_SIZE;
  chart.title.text = asTitle(plan.title);
  Object.assign(chart.title.format.font, { size: TITLE_SIZE, bold: true, color: LOOKS.section.colour });
  chart.legend.visible = data.columns > 2;
  if (data.columns > 2) chart.legend.position = "Bottom";
  chart.series.load("count");
  if (isStrips) chart.load(["width", "height"]);
  await sheet.context.sync();

  for (let k = 0; k < chart.series.count; k++) {
    const [series, colour] = [chart.series.getItemAt(k), SERIES_COLOURS[k % SERIES_COLOURS.length]];
    if (plan.kind !== "lines") {
      if (isStrips) series.gapWidth = STRIP_GAP;
      series.format.fill.setSolidColor(colour);
      if (supports("1.8")) series.invertIfNegative = false;
    } else {
      series.format.line.color = colour;
      if (supports("1.7")) series.format.line.weight = LINE_WEIGHT;
    }
  }
  if (setsLabels) setAxes(chart, plan, range({ row: data.row + 1, rows: data.rows - 1, columns: 1 }));
  if (isStrips) makeBare(chart);
}
