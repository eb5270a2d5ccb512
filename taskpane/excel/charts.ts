import { type Area, formatArea, requireArea } from "../../sheets/workbook/address";
import { FONT_SIZE, LOOKS, MARKS, MONTH_FORMAT, SERIES_COLOURS, STRIP_GAP } from "../../sheets/workbook/look";
import type { SheetChart } from "../../sheets/workbook/workbook";
import { supports } from "./requests";

const TITLE_SIZE = 12;
const LINE_WEIGHT = 1.5;
/** In points, between a table's last figure and its strips. */
const STRIP_INSET = 8;
const TYPES = { bars: "ColumnClustered", lines: "Line", strips: "BarClustered", points: "XYScatterLines" } as const;

/** Excel may take a title that starts with "=" for a link to a cell. A space of no width keeps it text. */
const asTitle = (text: string): string => (text.startsWith("=") ? `\u200B${text}` : text);

function setAxes({ axes }: Excel.Chart, { kind, format, range, months }: SheetChart, labels: Excel.Range): void {
  if (kind !== "points") axes.categoryAxis.setCategoryNames(labels);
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
  if (months || kind === "points") axes.categoryAxis.numberFormat = months ? MONTH_FORMAT : format;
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

/** The first series is a curve. Each other has one point, and so no line. */
function mark(series: Excel.ChartSeries, k: number, colour: string, across: Excel.Range): void {
  series.setXAxisValues(across);
  series.markerStyle = k ? MARKS.shapes[k % MARKS.shapes.length] : "None";
  if (k)
    Object.assign(series, { markerSize: MARKS.size, markerBackgroundColor: colour, markerForegroundColor: colour });
}

export async function addChart(sheet: Excel.Worksheet, plan: SheetChart): Promise<void> {
  const isStrips = plan.kind === "strips";
  // An older host cannot place these. Their figures stand in a table anyway.
  if ((isStrips || plan.kind === "points") && !supports("1.8")) return;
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

  const labels = range({ row: data.row + 1, rows: data.rows - 1, columns: 1 });
  for (let k = 0; k < chart.series.count; k++) {
    const [series, colour] = [chart.series.getItemAt(k), SERIES_COLOURS[k % SERIES_COLOURS.length]];
    if (plan.kind === "bars" || isStrips) {
      if (isStrips) series.gapWidth = STRIP_GAP;
      series.format.fill.setSolidColor(colour);
      if (supports("1.8")) series.invertIfNegative = false;
    } else {
      series.format.line.color = colour;
      if (supports("1.7")) series.format.line.weight = LINE_WEIGHT;
    }
    if (plan.kind === "points") mark(series, k, colour, labels);
  }
  if (setsLabels) setAxes(chart, plan, labels);
  if (isStrips) makeBare(chart);
}
