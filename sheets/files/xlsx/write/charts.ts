// A report's charts, drawn as the add-in draws them.
import { type Area, requireArea } from "../../../workbook/address";
import { FONT_SIZE, LOOKS, MARKS, MONTH_FORMAT, SERIES_COLOURS, STRIP_GAP } from "../../../workbook/look";
import type { SheetChart } from "../../../workbook/workbook";
import type { DocumentSheet } from "../../document";
import { absolute } from "../formula/tables";
import { CHART_NAME } from "../ours";
import { encodeText, tag } from "../xml";
import { linkId, NAMESPACES, type Part } from "./package";

/** In hundredths of a point. */
const TEXT_SIZES = { title: 1200, labels: 100 * FONT_SIZE };
/** In the drawing's own units, of which a point has 12,700. */
const LINE_WIDTHS = { series: 19_050, rule: 6350 };
const AXES = { labels: 1, values: 2 };
const RULE_COLOUR = "#D9D9D9";
const AXIS_COLOUR = "#8C8C8C";

const group = (name: string, ...contents: (string | string[])[]): string => tag(`c:${name}`, {}, ...contents);
/** Elements that have only a value, in the order given. */
const settings = (values: Record<string, string | number>): string[] =>
  Object.entries(values).map(([name, val]) => tag(`c:${name}`, { val }));
const solid = (colour: string): string => tag("a:solidFill", {}, tag("a:srgbClr", { val: colour.slice(1) }));
const line = (w: number, colour: string): string => group("spPr", tag("a:ln", { w }, solid(colour)));

/** The plot takes the chart's whole height, so that each strip is level with its row. */
const FILLING = group(
  "manualLayout",
  settings({ layoutTarget: "inner", xMode: "edge", yMode: "edge", x: 0.06, y: 0, w: 0.93, h: 1 }),
);
const TYPEFACE = tag("a:latin", { typeface: "Calibri" });
const CLEAR = group("spPr", tag("a:noFill"), tag("a:ln", {}, tag("a:noFill")));

/** A column of cells, with a copy of their values for programs that draw from that. */
function sourceXml({ name, cells }: DocumentSheet, area: Area, mayBeText: boolean): string {
  const column = Array.from({ length: area.rows }, (_, r) => cells[area.row + r]?.[area.column]);
  const isText = mayBeText && column.some((cell) => typeof cell?.value !== "number");
  const points = column.map((cell, idx) => {
    const isShown = isText ? cell?.value !== undefined : typeof cell?.value === "number";
    return isShown ? tag("c:pt", { idx }, group("v", encodeText(String(cell?.value)))) : "";
  });
  const reference = group("f", encodeText(absolute({ ...area, sheet: name })));
  const count = settings({ ptCount: area.rows });
  if (isText) return group("strRef", reference, group("strCache", count, points));
  const format = group("formatCode", encodeText(column[0]?.style?.format ?? "General"));
  return group("numRef", reference, group("numCache", format, count, points));
}

function lookXml(kind: SheetChart["kind"], k: number): string[] {
  const colour = SERIES_COLOURS[k % SERIES_COLOURS.length];
  const filled = group("spPr", solid(colour));
  if (kind === "bars" || kind === "strips") return [filled, ...settings({ invertIfNegative: 0 })];
  if (kind === "lines" || !k) return [line(LINE_WIDTHS.series, colour), group("marker", settings({ symbol: "none" }))];
  const symbol = MARKS.shapes[k % MARKS.shapes.length].toLowerCase();
  return [
    group("spPr", tag("a:ln", {}, tag("a:noFill"))),
    group("marker", settings({ symbol, size: MARKS.size }), filled),
  ];
}

function seriesXml(sheet: DocumentSheet, { kind }: SheetChart, data: Area, k: number): string {
  const labels = { ...data, row: data.row + 1, rows: data.rows - 1, columns: 1 };
  const values = { ...labels, column: data.column + 1 + k };
  const heading = { ...values, row: data.row, rows: 1, sheet: sheet.name };
  const name = encodeText(String(sheet.cells[heading.row]?.[heading.column]?.value ?? ""));
  const cache = group("strCache", settings({ ptCount: 1 }), tag("c:pt", { idx: 0 }, group("v", name)));
  const [across, up] = kind === "points" ? ["xVal", "yVal"] : ["cat", "val"];
  return group(
    "ser",
    settings({ idx: k, order: k }),
    group("tx", group("strRef", group("f", encodeText(absolute(heading))), cache)),
    lookXml(kind, k),
    group(across, sourceXml(sheet, labels, true)),
    group(up, sourceXml(sheet, values, false)),
    kind === "lines" || kind === "points" ? settings({ smooth: 0 }) : "",
  );
}

function labelAxisXml({ kind, months }: SheetChart, labelFormat = "General"): string {
  const axis = kind === "points" ? "valAx" : "catAx";
  const isStrips = kind === "strips";
  return group(
    months ? "dateAx" : axis,
    settings({ axId: AXES.labels }),
    group("scaling", settings({ orientation: isStrips ? "maxMin" : "minMax" })),
    settings({ delete: 0, axPos: isStrips ? "l" : "b" }),
    tag("c:numFmt", { formatCode: months ? MONTH_FORMAT : labelFormat, sourceLinked: months ? 0 : 1 }),
    // Below the plot, not across negative values.
    settings({ majorTickMark: months ? "out" : "none", minorTickMark: "none", tickLblPos: isStrips ? "none" : "low" }),
    line(LINE_WIDTHS.rule, AXIS_COLOUR),
    settings({ crossAx: AXES.values, crosses: "autoZero" }),
    kind === "bars" ? settings({ tickLblSkip: 1 }) : "",
    months ? settings({ auto: 0, baseTimeUnit: "days", majorUnit: months, majorTimeUnit: "months" }) : "",
  );
}

function valueAxisXml({ kind, format, range }: SheetChart): string {
  const isStrips = kind === "strips";
  return group(
    "valAx",
    settings({ axId: AXES.values }),
    group("scaling", settings({ orientation: "minMax", ...(range && { max: range[1], min: range[0] }) })),
    settings({ delete: Number(isStrips), axPos: isStrips ? "t" : "l" }),
    isStrips ? "" : group("majorGridlines", line(LINE_WIDTHS.rule, RULE_COLOUR)),
    tag("c:numFmt", { formatCode: format, sourceLinked: 0 }),
    settings({ majorTickMark: "none", minorTickMark: "none", tickLblPos: "nextTo" }),
    settings({ crossAx: AXES.labels, crosses: "autoZero", crossBetween: "between" }),
  );
}

function plotXml({ kind }: SheetChart, series: string[]): string {
  const axes = Object.values(AXES).flatMap((axId) => settings({ axId }));
  if (kind === "points")
    return group("scatterChart", settings({ scatterStyle: "lineMarker", varyColors: 0 }), series, axes);
  if (kind === "lines")
    return group("lineChart", settings({ grouping: "standard", varyColors: 0 }), series, settings({ marker: 1 }), axes);
  const bars = settings({ barDir: kind === "strips" ? "bar" : "col", grouping: "clustered", varyColors: 0 });
  return group("barChart", bars, series, kind === "strips" ? settings({ gapWidth: STRIP_GAP }) : "", axes);
}

function titleXml(title: string): string {
  const font = tag("a:rPr", { sz: TEXT_SIZES.title, b: 1 }, solid(LOOKS.section.colour ?? "#000000"), TYPEFACE);
  const lines = title.split("\n").map((text) => tag("a:p", {}, tag("a:r", {}, font, tag("a:t", {}, encodeText(text)))));
  return group("title", group("tx", group("rich", tag("a:bodyPr"), lines)), settings({ overlay: 0 }));
}

function chartXml(sheet: DocumentSheet, chart: SheetChart): string {
  const data = requireArea(chart.data);
  const series = Array.from({ length: data.columns - 1 }, (_, k) => seriesXml(sheet, chart, data, k));
  const isBare = chart.kind === "strips";
  const labelFormat = sheet.cells[data.row + 1]?.[data.column]?.style?.format;
  const font = tag("a:p", {}, tag("a:pPr", {}, tag("a:defRPr", { sz: TEXT_SIZES.labels }, TYPEFACE)));
  return tag(
    "c:chartSpace",
    { "xmlns:c": NAMESPACES.chart, "xmlns:a": NAMESPACES.art },
    settings({ roundedCorners: 0 }),
    group(
      "chart",
      isBare ? "" : titleXml(chart.title),
      settings({ autoTitleDeleted: Number(isBare) }),
      group(
        "plotArea",
        group("layout", isBare ? FILLING : ""),
        plotXml(chart, series),
        labelAxisXml(chart, labelFormat),
        valueAxisXml(chart),
        CLEAR,
      ),
      series.length > 1 && !isBare ? group("legend", settings({ legendPos: "b", overlay: 0 })) : "",
      settings({ plotVisOnly: 0, dispBlanksAs: "gap" }),
    ),
    isBare ? CLEAR : group("spPr", solid("#FFFFFF"), tag("a:ln", { w: LINE_WIDTHS.rule }, solid(RULE_COLOUR))),
    group("txPr", tag("a:bodyPr"), font),
  );
}

function anchorXml({ over, title }: SheetChart, k: number): string {
  const { row, column, rows, columns } = requireArea(over);
  const corner = (name: string, down: number, across: number): string => {
    const place = Object.entries({ col: across, colOff: 0, row: down, rowOff: 0 });
    return tag(name, {}, ...place.map(([key, value]) => tag(`xdr:${key}`, {}, String(value))));
  };
  const names = tag("xdr:cNvPr", { id: k + 2, name: `${CHART_NAME} ${k + 1}`, descr: title });
  const link = tag("c:chart", { "xmlns:c": NAMESPACES.chart, "xmlns:r": NAMESPACES.links, "r:id": linkId(k) });
  const frame = tag(
    "xdr:graphicFrame",
    { macro: "" },
    tag("xdr:nvGraphicFramePr", {}, names, tag("xdr:cNvGraphicFramePr")),
    tag("xdr:xfrm", {}, tag("a:off", { x: 0, y: 0 }), tag("a:ext", { cx: 0, cy: 0 })),
    tag("a:graphic", {}, tag("a:graphicData", { uri: NAMESPACES.chart }, link)),
  );
  const corners = [corner("xdr:from", row, column), corner("xdr:to", row + rows, column + columns)];
  return tag("xdr:twoCellAnchor", {}, corners, frame, tag("xdr:clientData"));
}

/** `number` is the sheet's. */
export function drawingOf(sheet: DocumentSheet, number: number): Part | undefined {
  const { charts = [] } = sheet;
  if (!charts.length) return undefined;
  return {
    kind: "drawing",
    path: `xl/drawings/drawing${number}.xml`,
    xml: tag("xdr:wsDr", { "xmlns:xdr": NAMESPACES.drawing, "xmlns:a": NAMESPACES.art }, charts.map(anchorXml)),
    linked: charts.map((chart, k) => ({
      kind: "chart",
      path: `xl/charts/chart${number}_${k + 1}.xml`,
      xml: chartXml(sheet, chart),
    })),
  };
}
