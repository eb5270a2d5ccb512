// Whole-workbook libraries hold every cell's XML or a dense grid at once, or turn serial numbers into dates. So
// libraries inflate, parse the XML, split formulas and know number formats, and the parts are put together here.
import { type DefinedName, FileError, type Opened } from "../document";
import { MOST_CELLS, MOST_SHEETS } from "../limits";
import { absolute } from "./formula/tables";
import { PRINT_AREA } from "./ours";
import type { Book } from "./read/cells";
import { ChoiceReader } from "./read/choices";
import { Losses, quoted } from "./read/losses";
import { readNames, savedNames } from "./read/names";
import { type Link, linksOf, openPackage, pathOf, readPart } from "./read/parts";
import { vetSavedValues } from "./read/savedValues";
import { readSheet, readTables, type SheetEntry } from "./read/sheet";
import { readStyles } from "./read/styles";
import { tidy } from "./read/tidy";
import { stringOf } from "./read/values";
import type { Zip } from "./read/zip";
import { counted, damaged, notXlsx, tooLarge } from "./refusals";
import { childOf, decodeText, isOn, linkOf, type XmlElement } from "./xml";

const LOST_PARTS = Object.entries({ vbaProject: "macros", connections: "data connections and queries" });

interface XlsxParts {
  zip: Zip;
  workbook: XmlElement;
  links: Link[];
}

function sheetEntries(
  { zip, workbook, links }: XlsxParts,
  names: readonly DefinedName[],
  losses: Losses,
): SheetEntry[] {
  const listed = childOf(workbook, "sheets").children;
  if (listed.length > MOST_SHEETS) throw tooLarge(`it has over ${MOST_SHEETS} sheets`);
  const entries = listed.flatMap((element): SheetEntry[] => {
    const [name, { state = "visible" }] = [decodeText(element.attributes.name ?? ""), element.attributes];
    const link = links.find(({ id }) => id === linkOf(element));
    if (!link || !name) throw damaged(`its sheet "${name}" is missing`);
    if (link.kind !== "worksheet") {
      losses.add(`the ${link.kind === "chartsheet" ? "chart" : "macro or dialog"} sheet "${name}"`);
      return [];
    }
    const printArea = names.find((one) => one.name === PRINT_AREA && one.sheet === name)?.formula;
    return [{ name, path: link.path, links: linksOf(zip, link.path), isHidden: state !== "visible", printArea }];
  });
  if (!entries.length) throw notXlsx("a workbook without a sheet of cells");
  if (new Set(entries.map(({ name }) => name.toLowerCase())).size < entries.length)
    throw damaged("two of its sheets have one name");
  return entries;
}

function bookOf({ zip, workbook, links }: XlsxParts, entries: readonly SheetEntry[]): Book {
  const stringsPath = pathOf(links, "sharedStrings");
  zip.requireRoomFor([stringsPath ?? "", ...entries.map(({ path }) => path)]);
  const optional = (kind: string): string | undefined =>
    links.find((one) => one.kind === kind && zip.has(one.path))?.path;
  const strings: string[] = [];
  const addString = (item: XmlElement): void => {
    if (strings.push(stringOf(item)) > MOST_CELLS) throw tooLarge(`it has over ${counted(MOST_CELLS)} different texts`);
  };
  readPart(zip, optional("sharedStrings"), { "sst/si": addString });
  return {
    strings,
    // Without its styles, a file's dates could not be told from numbers.
    styles: readStyles(readPart(zip, pathOf(links, "styles")), readPart(zip, optional("theme"))),
    is1904: isOn(childOf(workbook, "workbookPr").attributes.date1904),
    awaitsCalculation: isOn(childOf(workbook, "calcPr").attributes.fullCalcOnLoad),
    tables: entries.flatMap((entry) => readTables(zip, entry)),
    lostNames: new Map(),
    rangeNames: new Set(),
    tally: { cells: 0, blanks: 0, reach: 0, spilled: 0, formulaCharacters: 0 },
  };
}

function readWorkbook(bytes: Uint8Array): Opened {
  const { zip, path } = openPackage(bytes);
  const source = { zip, workbook: readPart(zip, path), links: linksOf(zip, path) };
  const { workbook, links } = source;
  if (workbook.name !== "workbook") throw notXlsx("an Office file, but not a workbook");

  const losses = new Losses();
  const saved = savedNames(workbook);
  const entries = sheetEntries(source, saved, losses);
  const book = bookOf(source, entries);
  const names = readNames(saved, book).filter(({ sheet }) => !sheet || entries.some(({ name }) => name === sheet));
  const read = entries.map((entry) => readSheet(zip, entry, book));
  const all = read.map(({ sheet }) => sheet);
  const choices = new ChoiceReader(all, names);
  for (const one of read) choices.read(one.validations, one.sheet, one.losses);
  const sheets = all.filter((sheet) => !choices.isSpent(sheet));

  for (const [kind, thing] of LOST_PARTS) if (pathOf(links, kind)) losses.add(thing);
  if (isOn(childOf(workbook, "workbookProtection").attributes.lockStructure)) losses.add("protection");
  const lostNames = saved.map(({ name }) => name).filter((name) => book.lostNames.has(name.toUpperCase()));
  if (lostNames.length) losses.add(`names that refer to something outside it (${quoted(lostNames)})`);
  const { warnings, notes } = vetSavedValues(workbook, sheets);
  if (book.is1904)
    notes.push("The workbook counts dates from 1904. Cells formatted as dates were converted, and show the same days.");

  const { activeTab } = childOf(workbook, "bookViews", "workbookView").attributes;
  const inSight = decodeText(childOf(workbook, "sheets").children[Number(activeTab)]?.attributes.name ?? "");
  const tables = book.tables.map(({ name, area, totalRows }) => ({
    name,
    formula: `=${absolute({ ...area, rows: area.rows - totalRows })}`,
  }));
  const lost = [
    ...losses.sentences("The workbook"),
    ...read.flatMap((one) => one.losses.sentences(`Sheet "${one.sheet.name}"`)),
  ];
  const cosmetic = lost.filter(({ isCosmetic }) => isCosmetic).map(({ text }) => text);
  return {
    ...(tables.length > 0 && { tables }),
    document: { sheets, ...tidy({ names, active: sheets.find(({ name }) => name === inSight)?.name }) },
    warnings: [...lost.map(({ text }) => text), ...warnings],
    ...(cosmetic.length > 0 && { cosmetic }),
    notes,
  };
}

/** Rejects only with a FileError. */
export async function readXlsx(bytes: Uint8Array): Promise<Opened> {
  try {
    return readWorkbook(bytes);
  } catch (error) {
    throw error instanceof FileError ? error : Object.assign(damaged("its contents cannot be read"), { cause: error });
  }
}
