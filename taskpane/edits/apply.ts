// Edits to cells: shown without being made, made all together or not at all, and taken back.
import { requireArea } from "../../sheets/workbook/address";
import { type Cell, type Content, formulaOf, type Workbook } from "../../sheets/workbook/workbook";
import { listOf } from "../../src/input";

export interface Edit {
  address: string;
  before: Content;
  after: Content;
}

export type Readable = Pick<Workbook, "readCell" | "readRange" | "resolve">;
type Writable = Pick<Workbook, "readCell" | "writeCells">;

/** Office limits how many requests may wait, and the rest of the pane makes some too. */
const AT_ONCE = 25;

export async function inBatches<T, R>(items: readonly T[], work: (item: T) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  for (let from = 0; from < items.length; from += AT_ONCE)
    results.push(...(await Promise.all(items.slice(from, from + AT_ONCE).map(work))));
  return results;
}

/** Why a cell takes no constant, if it does not. One that shows a value but holds nothing is part of a spill. */
export function whyKept(cell: Cell): string | undefined {
  if ("formula" in cell.content) return `${cell.address} holds a formula`;
  const isSpilled = cell.spillParent !== undefined || cell.content.constant !== cell.value;
  return isSpilled ? `${cell.address} is spilled by ${cell.spillParent ?? "a formula"}` : undefined;
}

/** The workbook as it would be. Formulas other than RiskBudget's keep the values that they have. */
export function withEdits(workbook: Readable, edits: readonly Edit[]): Readable {
  const constants = edits.flatMap(({ address, after }) =>
    "constant" in after ? [{ ...requireArea(address), value: after.constant }] : [],
  );
  return {
    resolve: (reference, home) => workbook.resolve(reference, home),
    async readCell(address) {
      const cell = await workbook.readCell(address);
      const content = edits.find((edit) => edit.address === cell.address)?.after;
      return content ? { ...cell, content, value: "constant" in content ? content.constant : cell.value } : cell;
    },
    async readRange(address) {
      const [area, values] = [requireArea(address), await workbook.readRange(address)];
      const inside = constants
        .filter(({ sheet }) => sheet?.toLowerCase() === area.sheet?.toLowerCase())
        .map(({ row, column, value }) => ({ r: row - area.row, c: column - area.column, value }))
        .filter(({ r, c }) => r >= 0 && r < area.rows && c >= 0 && c < area.columns);
      const rows = inside.length ? values.map((row) => [...row]) : values;
      for (const { r, c, value } of inside) rows[r][c] = value;
      return rows;
    },
  };
}

const holds = (cell: Cell, content: Content): boolean => JSON.stringify(cell.content) === JSON.stringify(content);

/** `since` completes "… has changed since ". */
async function requireAsBefore(workbook: Writable, edits: readonly Edit[], since: string): Promise<void> {
  const cells = await inBatches(edits, ({ address }) => workbook.readCell(address));
  edits.forEach(({ address, before }, k) => {
    const kept = "constant" in before && whyKept(cells[k]);
    if (kept) throw new Error(`${kept}, which is never overwritten, so nothing was changed.`);
    if (!holds(cells[k], before)) throw new Error(`${address} has changed since ${since}, so nothing was changed.`);
  });
}

const reversed = ({ address, before, after }: Edit): Edit => ({ address, before: after, after: before });

const write = (workbook: Writable, edits: readonly Edit[]): Promise<void> =>
  workbook.writeCells(edits.map(({ address, after }) => ({ address, content: after })));

/** Puts back the cells that a failed write has changed. Gives those that may still differ. */
async function restore(workbook: Writable, edits: readonly Edit[]): Promise<string[]> {
  const left = await inBatches(edits, async (edit) => {
    try {
      if (!holds(await workbook.readCell(edit.address), edit.before)) await write(workbook, [reversed(edit)]);
      return [];
    } catch {
      return [edit.address];
    }
  });
  return left.flat();
}

async function writeAll(workbook: Writable, edits: readonly Edit[]): Promise<void> {
  await write(workbook, edits).catch(async (failure: Error) => {
    const left = await restore(workbook, edits);
    throw left.length ? new Error(`${failure.message} Check ${listOf(left)}, which could not be put back.`) : failure;
  });
}

/** Refuses unless every cell is as its edit found it. Gives the edits as the workbook has stored them, for `undoEdits`. */
export async function applyEdits(workbook: Writable, edits: readonly Edit[]): Promise<Edit[]> {
  await requireAsBefore(workbook, edits, "it was read");
  await writeAll(workbook, edits);
  // Excel respells a formula, as 1E-08 for 1E-8.
  return inBatches(edits, async (edit) => {
    const stored = "formula" in edit.after && formulaOf(await workbook.readCell(edit.address).catch(() => undefined));
    return stored ? { ...edit, after: { formula: stored } } : edit;
  });
}

/** Refuses where a cell has changed since, for that change would be lost. */
export async function undoEdits(workbook: Writable, edits: readonly Edit[]): Promise<void> {
  await requireAsBefore(workbook, edits.map(reversed), "Apply");
  await writeAll(workbook, edits.map(reversed));
}
