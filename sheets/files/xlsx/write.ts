// No library both marks a formula as one that spills and keeps text such as "#N/A" from becoming an error.
import { requireArea } from "../../workbook/address";
import type { DocumentSheet, WorkbookDocument } from "../document";
import { savedFormula } from "./formula/saved";
import { absolute } from "./formula/tables";
import { PRINT_AREA } from "./ours";
import { unsaveable } from "./refusals";
import { CellWriter } from "./write/cells";
import { ChoiceWriter } from "./write/choices";
import { linkId, NAMESPACES, zipped } from "./write/package";
import { sheetPart } from "./write/sheet";
import { encodeText, tag } from "./xml";

const SHEET_NAME = /^(?!'|.*'$)[^\\/?*[\]:]{1,31}$/;
/** Of today's Excel, which recalculates on opening whatever an earlier one saved. */
const CALCULATION_ENGINE = 191_029;

function requireSaveable(sheets: readonly DocumentSheet[]): void {
  if (sheets.every(({ isHidden }) => isHidden)) throw unsaveable("it has no sheet in sight. Add or unhide one.");
  const taken = new Set<string>();
  for (const { name } of sheets) {
    if (!SHEET_NAME.test(name))
      throw unsaveable(
        `a sheet cannot be called "${name}". Rename it with 1 to 31 characters, none of \\ / ? * [ ] : and no apostrophe at either end.`,
      );
    if (taken.has(name.toLowerCase())) throw unsaveable(`two sheets are called "${name}". Rename one.`);
    taken.add(name.toLowerCase());
  }
}

function namesXml({ sheets, names = [] }: WorkbookDocument, namespace: string): string {
  const defined = names.flatMap(({ name, formula, sheet }) => {
    const localSheetId = sheet === undefined ? undefined : sheets.findIndex((one) => one.name === sheet);
    if (localSheetId === -1) return [];
    const { text } = savedFormula(formula, namespace, `the name ${name}`);
    return tag("definedName", { name, localSheetId }, encodeText(text));
  });
  const printAreas = sheets.flatMap(({ name: sheet, page }, localSheetId) =>
    page
      ? tag("definedName", { name: PRINT_AREA, localSheetId }, encodeText(absolute({ ...requireArea(page), sheet })))
      : [],
  );
  return defined.length + printAreas.length ? tag("definedNames", {}, defined, printAreas) : "";
}

/** `namespace` is the one that the add-in was published under. What no spreadsheet could open is a FileError. */
export async function writeXlsx(
  document: WorkbookDocument,
  { namespace = "" }: { namespace?: string } = {},
): Promise<Uint8Array> {
  requireSaveable(document.sheets);
  const sheets = [...document.sheets];
  const chosen = sheets.findIndex(({ name, isHidden }) => name === document.active && !isHidden);
  const active = chosen < 0 ? sheets.findIndex(({ isHidden }) => !isHidden) : chosen;
  const [cells, choices] = [new CellWriter(namespace), new ChoiceWriter(sheets.map(({ name }) => name))];
  const parts = sheets.map((sheet, k) =>
    sheetPart(sheet, { number: k + 1, isActive: k === active }, { cells, choices }),
  );
  if (choices.store.cells.length) {
    sheets.push(choices.store);
    parts.push(sheetPart(choices.store, { number: sheets.length, isActive: false }, { cells, choices }));
  }

  const listed = sheets.map(({ name, isHidden }, k) =>
    tag("sheet", { name, sheetId: k + 1, state: isHidden ? "hidden" : undefined, "r:id": linkId(k) }),
  );
  const xml = tag(
    "workbook",
    { xmlns: NAMESPACES.main, "xmlns:r": NAMESPACES.links },
    tag("bookViews", {}, tag("workbookView", { activeTab: active || chosen === 0 ? active : undefined })),
    tag("sheets", {}, listed),
    namesXml(document, namespace),
    tag("calcPr", { calcId: CALCULATION_ENGINE, fullCalcOnLoad: cells.needsCalculation }),
  );
  return zipped({ kind: "officeDocument", path: "xl/workbook.xml", xml, linked: [...parts, ...cells.sharedParts()] });
}
