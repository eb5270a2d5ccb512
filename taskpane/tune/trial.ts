// A trial is the formula worked out on the workbook with a plan's edits shown, so it is what Apply will give.
import type { Calculation } from "../../functions/runtime/journal";
import { applyEdits, type Edit, type Readable, withEdits } from "../edits/apply";
import { positionOf } from "../../functions/arguments";
import { callAt, type Reader } from "../subject/calls";
import { recordsOf } from "../subject/recorded";
import { callsBehind, type SheetCall } from "../subject/subject";
import { formulaOf, type Workbook } from "../../sheets/workbook/workbook";
import { type Change, type Plan, planChanges } from "../edits/plan";

export interface Trial {
  changes: readonly Change[];
  plan: Plan;
  call: SheetCall;
}

function once<A extends unknown[], T>(read: (...args: A) => Promise<T>): (...args: A) => Promise<T> {
  const known = new Map<string, Promise<T>>();
  return (...args) => {
    const key = JSON.stringify(args);
    const result = known.get(key) ?? read(...args);
    known.set(key, result);
    result.catch(() => known.delete(key));
    return result;
  };
}

/** Asks for each thing once, so that moving a slider costs the spreadsheet nothing. */
export function remembering(workbook: Readable): Readable {
  return {
    readCell: once((address: string) => workbook.readCell(address)),
    readRange: once((address: string) => workbook.readRange(address)),
    resolve: once((reference: string, home: string) => workbook.resolve(reference, home)),
  };
}

const asRecord = (call: SheetCall, id = 0): Calculation => ({ ...call, id, cancel: () => undefined });

export async function trialOf(
  root: SheetCall,
  changes: readonly Change[],
  { workbook, run }: Pick<Reader, "workbook" | "run">,
): Promise<Trial> {
  const plan = await planChanges(workbook, root, changes);
  const edited = withEdits(workbook, plan.edits);
  // Not the journal: there, an argument that the pane cannot work out would match that of any other cell.
  const calculations = callsBehind(root).map(asRecord);
  return {
    changes,
    plan,
    call: await callAt(await edited.readCell(root.address), { workbook: edited, calculations, run }, root.branch),
  };
}

/** A budget's cell may hold the same number after a sort, so its whole range must be as it was. */
async function requireCurrent(workbook: Readable, { call, argument }: Change): Promise<void> {
  const stale = (address: string): Error =>
    new Error(`${address} has changed since this trial, so nothing was changed.`);
  if (!formulaOf(await workbook.readCell(call.address))?.includes(call.text)) throw stale(call.address);
  const address = call.sources[argument]?.address;
  if (!address) return;
  const [position, values] = [positionOf(call.name, argument), await workbook.readRange(address)];
  const args = call.args.map((given, k) => (k === position ? values : given));
  if (!recordsOf([asRecord(call)], { ...call, args }).length) throw stale(address);
}

/** Gives the edits that were made, for `undoEdits`. */
export async function applyTrial(
  workbook: Readable & Pick<Workbook, "writeCells">,
  { changes, plan }: Trial,
): Promise<Edit[]> {
  if (plan.refusal) throw new Error(plan.refusal.reason);
  for (const change of changes) await requireCurrent(workbook, change);
  return applyEdits(workbook, plan.edits);
}
