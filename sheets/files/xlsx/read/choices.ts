// Drop-down lists. One that is drawn from cells is read as the choices that they hold now.
import { addA1RangeBounds, parseA1Ref } from "@borgar/fx/xlsx";
import { formatArea, parseArea } from "../../../workbook/address";
import type { DefinedName, DocumentSheet } from "../../document";
import { MOST_CELLS } from "../../limits";
import { LISTS_SHEET } from "../ours";
import { tooLarge } from "../refusals";
import { childOf, decodeText, findAll, type XmlElement } from "../xml";
import type { Losses } from "./losses";

const isSame = (a: string | undefined, b: string | undefined): boolean => a?.toLowerCase() === b?.toLowerCase();

export class ChoiceReader {
  private readonly sources = new Set<DocumentSheet>();
  private cellsLeft = 10 * MOST_CELLS;

  constructor(
    private readonly sheets: readonly DocumentSheet[],
    private readonly names: readonly DefinedName[],
  ) {}

  read(rules: readonly XmlElement[], sheet: DocumentSheet, losses: Losses): void {
    const lists = new Map<string, string[] | undefined>();
    for (const rule of rules) {
      const { type = "none", sqref = childOf(rule, "sqref").text } = rule.attributes;
      if (type === "none") continue;
      const formula = childOf(rule, "formula1");
      const source = decodeText((findAll(formula, "f")[0] ?? formula).text).trim();
      if (type === "list" && !lists.has(source)) lists.set(source, this.listOf(source.replace(/^=/, ""), sheet));
      const list = type === "list" ? lists.get(source) : undefined;
      const areas = sqref.trim().split(/\s+/).map(parseArea);
      for (const area of areas) {
        if (area && list?.length) (sheet.choices ??= {})[formatArea(area)] = list;
        else losses.add(type === "list" ? "drop-down lists that are calculated or empty" : "data validation");
      }
    }
  }

  /** Whether the sheet is ours, and was there only to hold lists. */
  isSpent(sheet: DocumentSheet): boolean {
    if (!sheet.isHidden || !sheet.name.startsWith(LISTS_SHEET) || !this.sources.has(sheet)) return false;
    const needsIt = ({ formula }: { formula?: string }): boolean => formula?.includes(`${sheet.name}'!`) ?? false;
    return !this.names.some(needsIt) && !this.sheets.some(({ cells }) => cells.some((line) => line.some(needsIt)));
  }

  private listOf(source: string, home: DocumentSheet): string[] | undefined {
    if (/^"([^"]|"")*"$/.test(source)) {
      const choices = source.slice(1, -1).replaceAll('""', '"').split(",");
      return choices.map((choice) => choice.trim()).filter(Boolean);
    }
    const named = this.names.filter(({ name }) => isSame(name, source));
    const name = named.find(({ sheet }) => sheet === home.name) ?? named.find(({ sheet }) => !sheet);
    const reference = parseA1Ref(name?.formula.slice(1) ?? source);
    if (!reference || !("range" in reference) || reference.workbookName) return undefined;
    const sheet = reference.sheetName ? this.sheets.find((one) => isSame(one.name, reference.sheetName)) : home;
    if (!sheet) return undefined;
    this.sources.add(sheet);
    const { top, left, bottom, right } = addA1RangeBounds(reference.range);
    const lines = sheet.cells.slice(Number(top), Number(bottom) + 1);
    this.cellsLeft -= lines.length;
    const cells = lines.flatMap((line) => line.slice(Number(left), Number(right) + 1));
    this.cellsLeft -= cells.length;
    if (this.cellsLeft < 0) throw tooLarge("its drop-down lists draw on too many cells");
    return cells.flatMap(({ value }) => (value === undefined ? [] : String(value)));
  }
}
