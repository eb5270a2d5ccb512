// A sheet's drawing: our own charts are read back, and the rest is named as lost.
import { boundsOf, formatArea, parseArea } from "../../../workbook/address";
import type { SheetChart } from "../../../workbook/workbook";
import { CHART_NAME } from "../ours";
import { childOf, childrenOf, decodeText, findAll, linkOf, NOTHING, type XmlElement } from "../xml";
import type { Losses } from "./losses";
import { linksOf, readPart } from "./parts";
import type { Zip } from "./zip";

const KINDS = new Map<string, SheetChart["kind"]>([
  ["barChart", "bars"],
  ["lineChart", "lines"],
  ["scatterChart", "points"],
]);

function coverOf(anchor: XmlElement): string | undefined {
  const numberAt = (...path: string[]): number => parseInt(childOf(anchor, ...path).text);
  // An edge that lies just inside a cell does not cover it.
  const endOf = (line: string): number => numberAt("to", line) + (numberAt("to", `${line}Off`) > 10_000 ? 1 : 0);
  const [row, column] = [numberAt("from", "row"), numberAt("from", "col")];
  const [rows, columns] = [endOf("row") - row, endOf("col") - column];
  const cover = rows > 0 && columns > 0 && column >= 0 ? formatArea({ row, column, rows, columns }) : "";
  return parseArea(cover) && cover;
}

/** Only if the labels and then each series stand side by side, under a row of headings. */
function dataOf(plot: XmlElement, sheet: string): string | undefined {
  const series = childrenOf(plot, "ser");
  const [across, up] = plot.name === "scatterChart" ? ["xVal", "yVal"] : ["cat", "val"];
  const sources = [childOf(series[0] ?? NOTHING, across), ...series.map((one) => childOf(one, up))];
  const areas = sources.flatMap((source) => parseArea(decodeText(findAll(source, "f")[0]?.text ?? "")) ?? []);
  if (areas.length !== sources.length || !areas[0].row) return undefined;
  const { row, column, rows } = areas[0];
  if (areas.some((area, k) => formatArea(area) !== formatArea({ sheet, row, column: column + k, rows })))
    return undefined;
  return formatArea({ row: row - 1, column, rows: rows + 1, columns: boundsOf(areas).columns });
}

/** Points have two, of which the upright one is the last. */
const valueAxisOf = (area: XmlElement): XmlElement => childrenOf(area, "valAx").at(-1) ?? NOTHING;

function scalesOf(area: XmlElement): Pick<SheetChart, "range" | "months"> {
  const numberIn = ({ attributes }: XmlElement): number => parseFloat(attributes.val ?? "");
  const [least, most] = ["min", "max"].map((end) => numberIn(childOf(valueAxisOf(area), "scaling", end)));
  const months = numberIn(childOf(area, "dateAx", "majorUnit"));
  return { ...(least < most && { range: [least, most] }), ...(months > 0 && { months }) };
}

function chartOf(space: XmlElement, anchor: XmlElement, sheet: string): SheetChart | undefined {
  const area = childOf(space, "chart", "plotArea");
  const [plot = NOTHING, ...others] = area.children.filter(({ name }) => name.endsWith("Chart"));
  const kind = childOf(plot, "barDir").attributes.val === "bar" ? "strips" : KINDS.get(plot.name);
  const [data, over] = [dataOf(plot, sheet), coverOf(anchor)];
  if (others.length || !kind || !data || !over) return undefined;
  const lines = findAll(childOf(space, "chart", "title"), "p").map((line) =>
    findAll(line, "t").map(({ text }) => text),
  );
  const { descr = "" } = findAll(anchor, "cNvPr")[0].attributes;
  const title = decodeText(kind === "strips" ? descr : lines.map((runs) => runs.join("")).join("\n"));
  const format = decodeText(childOf(valueAxisOf(area), "numFmt").attributes.formatCode ?? "General");
  return { kind, title, data, over, format, ...scalesOf(area) };
}

export function readCharts(zip: Zip, path: string, sheet: string, losses: Losses): SheetChart[] {
  const links = linksOf(zip, path);
  return readPart(zip, path).children.flatMap((anchor) => {
    const [frame] = findAll(anchor, "chart");
    if (!frame) {
      losses.add(findAll(anchor, "pic").length ? "pictures" : "shapes");
      return [];
    }
    const isOurs = findAll(anchor, "cNvPr")[0]?.attributes.name?.startsWith(CHART_NAME);
    const part = links.find(({ id }) => id === linkOf(frame))?.path;
    const chart = isOurs ? chartOf(readPart(zip, part), anchor, sheet) : undefined;
    if (!chart) losses.add("charts");
    return chart ?? [];
  });
}
