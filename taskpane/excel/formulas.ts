import { type Area, formatArea } from "../../sheets/workbook/address";
import type { Cell } from "../../sheets/workbook/workbook";
import { contentOf } from "./cells";
import type { Edit } from "./changes";
import { run } from "./requests";
import { formulaAreasOf, SCAN_CELLS, type Sighting, sightingsIn, sizeOf } from "./scan";

interface Sheet {
  id: string;
  name: string;
}

/** Beyond this many edits between two searches, we start afresh. */
const MOST_EDITS = 1000;

const listSheets = (): Promise<Sheet[]> =>
  run(async (context) => {
    const sheets = context.workbook.worksheets.load("items/id,items/name");
    await context.sync();
    return sheets.items.map(({ id, name }) => ({ id, name }));
  });

/** Cells of one sheet, each once, with those above one another joined, as a formula that was filled down is. */
function runsOf(cells: Area[]): Area[] {
  const runs: Area[] = [];
  for (const cell of [...cells].sort((a, b) => a.column - b.column || a.row - b.row)) {
    const last = runs[runs.length - 1] as Area | undefined;
    if (last?.column === cell.column && cell.row <= last.row + last.rows) last.rows = cell.row - last.row + 1;
    else runs.push({ ...cell });
  }
  return runs;
}

const cellsOn = ({ name }: Sheet, sightings: Sighting[]): Area[] =>
  sightings.map(({ area }) => area).filter(({ sheet }) => sheet === name);

const formulasAmong = (sightings: Sighting[]): Cell[] =>
  sightings
    .map(({ area, held, value }) => ({ address: formatArea(area), content: contentOf(held, value), value }))
    .filter(({ content }) => "formula" in content);

/** With RiskBudget's own. The index knows only those, so this reads every sheet's formulas. */
export async function formulasContaining(containing: string): Promise<Cell[]> {
  const areas = await formulaAreasOf((await listSheets()).map(({ name }) => name));
  return formulasAmong(await sightingsIn(areas, { withValues: true, containing }));
}

/**
 * Remembers where RiskBudget's formulas are, but not what they hold. A sheet is searched once, and again only when its
 * cells have moved. After any other edit just the edited cells and the known ones are read.
 */
export class FormulaIndex {
  /** Cells by their sheet's id, which outlasts its name. */
  private known = new Map<string, Area[]>();
  private edits: Edit[] = [];
  private last: Promise<unknown> = Promise.resolve();

  readonly note = (edit: Edit): void => {
    this.edits = this.edits.length < MOST_EDITS ? [...this.edits, edit] : [{}];
  };

  /** One search at a time, so that each builds on the last. */
  find(): Promise<Cell[]> {
    const found = this.last.then(() => this.search());
    this.last = found.catch(() => undefined);
    return found;
  }

  private async search(): Promise<Cell[]> {
    const { edits } = this;
    const sheets = await listSheets();
    let sightings = await this.sightings(sheets, edits);
    // A formula that has gone may have moved without our hearing where to.
    const present = new Set(sightings.map(({ area }) => formatArea(area)));
    const hasLost = (sheet: Sheet): boolean =>
      Boolean(this.editedAreas(sheet, edits)) && this.knownOn(sheet).some((cell) => !present.has(formatArea(cell)));
    const doubted = sheets.filter(hasLost).map(({ id }) => ({ sheet: id }));
    if (doubted.length) sightings = await this.sightings(sheets, [...edits, ...doubted]);

    this.known = new Map(sheets.map((sheet) => [sheet.id, cellsOn(sheet, sightings)]));
    this.edits = this.edits.filter((edit) => !edits.includes(edit));
    return formulasAmong(sightings);
  }

  private knownOn({ id, name }: Sheet): Area[] {
    return (this.known.get(id) ?? []).map((cell) => ({ ...cell, sheet: name }));
  }

  /** Undefined where the whole sheet must be searched. */
  private editedAreas({ id, name }: Sheet, edits: Edit[]): Area[] | undefined {
    const areas: Area[] = [];
    for (const { sheet = id, area } of edits) {
      if (sheet !== id && sheet.toLowerCase() !== name.toLowerCase()) continue;
      if (!area || sizeOf(area) > SCAN_CELLS) return undefined;
      areas.push({ ...area, sheet: name });
    }
    return this.known.has(id) ? areas : undefined;
  }

  private async sightings(sheets: Sheet[], edits: Edit[]): Promise<Sighting[]> {
    const edited = sheets.map((sheet) => this.editedAreas(sheet, edits));
    const unknown = await formulaAreasOf(sheets.filter((_, k) => !edited[k]).map(({ name }) => name));
    const fresh = await sightingsIn([...unknown, ...edited.flatMap((areas) => areas ?? [])]);
    const runs = sheets.flatMap((sheet, k) =>
      runsOf([...(edited[k] ? this.knownOn(sheet) : []), ...cellsOn(sheet, fresh)]),
    );
    return sightingsIn(runs, { withValues: true });
  }
}
