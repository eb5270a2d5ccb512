import { LONGEST_CELL } from "../../../read";
import { formatArea, onSheet } from "../../../workbook/address";
import type { DocumentCell, DocumentSheet } from "../../document";
import { MOST_CELLS } from "../../limits";
import { savedFormula } from "../formula/saved";
import { counted, unsaveable } from "../refusals";
import { encodeText, tag } from "../xml";
import { Catalogue } from "./catalogue";
import { NAMESPACES, type Part } from "./package";
import { StyleWriter } from "./styles";

/** The format has no others. Excel too saves a newer one, such as #SPILL!, as #VALUE!. */
const ERRORS = new Set(["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"]);

/** A cell that refers to this, with cm="1", holds a dynamic array formula. */
const DYNAMIC_ARRAYS = `<metadata xmlns="${NAMESPACES.main}" xmlns:xda="http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray">
<metadataTypes count="1"><metadataType name="XLDAPR" minSupportedVersion="120000" copy="1" pasteAll="1" pasteValues="1" merge="1" splitFirst="1" rowColShift="1" clearFormats="1" clearComments="1" assign="1" coerce="1" cellMeta="1"/></metadataTypes>
<futureMetadata name="XLDAPR" count="1"><bk><extLst><ext uri="{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}"><xda:dynamicArrayProperties fDynamic="1" fCollapsed="0"/></ext></extLst></bk></futureMetadata>
<cellMetadata count="1"><bk><rc t="1" v="0"/></bk></cellMetadata></metadata>`;

/** Writes the rows of each sheet, and then the parts that they share. */
export class CellWriter {
  /** Whether a formula has no value. */
  needsCalculation = false;
  private readonly styles = new StyleWriter();
  private readonly strings = new Catalogue();
  private hasArrays = false;
  private filled = 0;

  constructor(private readonly namespace: string) {}

  rowsXml({ name, cells, heights = {}, hiddenRows = [] }: DocumentSheet): string[] {
    const hidden = new Set(hiddenRows);
    const rows = new Set([...Object.keys(cells), ...Object.keys(heights), ...hidden].map(Number));
    return [...rows]
      .sort((a, b) => a - b)
      .map((row) => {
        const line = Object.entries(cells[row] ?? []).map(([column, cell]) =>
          cell ? this.cellXml(cell, name, formatArea({ row, column: Number(column) })) : "",
        );
        const ht = heights[row];
        return tag("row", { r: row + 1, ht, hidden: hidden.has(row), customHeight: ht !== undefined }, line);
      });
  }

  sharedParts(): Part[] {
    const items = this.strings.items.map((text) => `<si><t xml:space="preserve">${encodeText(text)}</t></si>`);
    const parts: Part[] = [
      { kind: "styles", path: "xl/styles.xml", xml: this.styles.xml() },
      { kind: "sharedStrings", path: "xl/sharedStrings.xml", xml: tag("sst", { xmlns: NAMESPACES.main }, items) },
    ];
    if (this.hasArrays) parts.push({ kind: "sheetMetadata", path: "xl/metadata.xml", xml: DYNAMIC_ARRAYS });
    return parts;
  }

  private cellXml(cell: DocumentCell, sheet: string, address: string): string {
    const { value, formula, spill, style } = cell;
    const styleNumber = style && this.styles.numberOf(style);
    const opening = `<c r="${address}"${styleNumber ? ` s="${styleNumber}"` : ""}`;
    if (value === undefined && !formula) return styleNumber ? `${opening}/>` : "";
    if (++this.filled > MOST_CELLS)
      throw unsaveable(`it has over ${counted(MOST_CELLS)} filled cells, and could not be opened again. Delete some.`);
    if (typeof value === "string" && value.length > LONGEST_CELL)
      throw unsaveable(`${onSheet(sheet, address)} has over ${counted(LONGEST_CELL)} characters. Shorten it.`);

    const [type, saved] = this.savedValue(cell);
    const typed = type ? `${opening} t="${type}"` : opening;
    const valueXml = value === undefined ? "" : `<v>${saved}</v>`;
    if (!formula) return `${typed}>${valueXml}</c>`;
    this.needsCalculation ||= value === undefined;
    const { text, isPlain } = savedFormula(formula, this.namespace, onSheet(sheet, address));
    if (isPlain && !spill) return `${typed}><f>${encodeText(text)}</f>${valueXml}</c>`;
    this.hasArrays = true;
    return `${typed} cm="1">${tag("f", { t: "array", ref: spill ?? address }, encodeText(text))}${valueXml}</c>`;
  }

  private savedValue({ value, isError, formula }: DocumentCell): [type: string, saved: string | number] {
    if (value === undefined) return ["", ""];
    if (isError) return ["e", ERRORS.has(String(value)) ? String(value) : "#VALUE!"];
    if (typeof value === "boolean") return ["b", Number(value)];
    if (typeof value === "number") return Number.isFinite(value) ? ["", value] : ["e", "#NUM!"];
    return formula ? ["str", encodeText(value)] : ["s", this.strings.numberOf(value)];
  }
}
