// What a sheet can be given only once it is in the workbook: its drop-down lists and charts.
import { SheetDrawingAnchorType } from "@univerjs/preset-sheets-drawing";
import { DataValidationRenderMode, type FUniver, ImageSourceType, numfmt } from "@univerjs/presets";
import type { DocumentSheet } from "../../sheets/files/document";
import { requireArea } from "../../sheets/workbook/address";
import type { SheetChart } from "../../sheets/workbook/workbook";
import { chartImage } from "../chart/image";
import type { Plot } from "../chart/plot";
import type { Sheet } from "../grid";
import { extrasOf, type PicturedChart } from "./extras";

const sum = (count: number, term: (k: number) => number): number =>
  Array.from({ length: count }, (_, k) => term(k)).reduce((total, one) => total + one, 0);

function plotOf({ cells }: DocumentSheet, { kind, title, data, format, range }: SheetChart): Plot {
  const { row, column, rows, columns } = requireArea(data);
  const valueAt = (r: number, c: number): unknown => cells[row + r]?.[column + c]?.value ?? "";
  const textAt = (r: number, c: number): string => {
    const value = valueAt(r, c);
    const pattern = cells[row + r]?.[column + c]?.style?.format ?? "General";
    return typeof value === "number" ? numfmt.format(pattern, value) : String(value);
  };
  const numbersIn = (c: number): number[] =>
    Array.from({ length: rows - 1 }, (_, r) => valueAt(r + 1, c)).map((v) => (typeof v === "number" ? v : NaN));
  return {
    kind,
    title,
    range,
    labels: Array.from({ length: rows - 1 }, (_, r) => textAt(r + 1, 0)),
    times: numbersIn(0),
    series: Array.from({ length: columns - 1 }, (_, c) => ({ name: textAt(0, c + 1), values: numbersIn(c + 1) })),
    format: (value) => numfmt.format(format, value),
  };
}

async function addChart(sheet: Sheet, { over, ...chart }: SheetChart, plot: Plot): Promise<PicturedChart> {
  const { row, column, rows, columns } = requireArea(over);
  const width = sum(columns, (c) => sheet.getColumnWidth(column + c));
  const height = sum(rows, (r) => sheet.getRowHeight(row + r));
  const source = chartImage(plot, width, height);
  const image = await sheet
    .newOverGridImage()
    .setSource(source, ImageSourceType.BASE64)
    .setAnchorType(SheetDrawingAnchorType.Both)
    .setColumn(column)
    .setRow(row)
    .setWidth(width)
    .setHeight(height)
    .buildAsync();
  sheet.insertImages([image]);
  return { ...chart, drawingId: image.drawingId, source };
}

function addList(api: FUniver, sheet: Sheet, cells: string, list: readonly string[]): void {
  const { row, column, rows, columns } = requireArea(cells);
  const rule = api
    .newDataValidation()
    .requireValueInList([...list])
    .setOptions({ renderMode: DataValidationRenderMode.ARROW })
    .setAllowBlank(true)
    .setAllowInvalid(true);
  sheet
    .getRange(row, column, Math.min(rows, sheet.getMaxRows() - row), Math.min(columns, sheet.getMaxColumns() - column))
    .setDataValidation(rule.build());
}

export async function furnish(api: FUniver, sheet: Sheet, planned: DocumentSheet): Promise<void> {
  for (const [cells, list] of Object.entries(planned.choices ?? {})) addList(api, sheet, cells, list);
  const charts: PicturedChart[] = [];
  for (const chart of planned.charts ?? []) charts.push(await addChart(sheet, chart, plotOf(planned, chart)));
  sheet.getSheet().setCustomMetadata({ ...extrasOf(sheet.getSheet()), charts });
}
