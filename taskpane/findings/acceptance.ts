// Warnings about what may well be true, and the row of the settings that accepts each.
import { acceptanceOf } from "../../functions/model/accept";
import type { Workbook } from "../../sheets/workbook/workbook";
import { type Change, planChanges } from "../edits/plan";
import { type Step, stepOf } from "../edits/undo";
import { findingsIn, type SheetCall } from "../subject/subject";
import { settingsChange } from "../tune/model";
import { applyTrial } from "../tune/trial";
import { located } from "./located";

export interface Acceptance {
  /** The warning, as the pane words it. */
  message: string;
  /** The value of the setting. */
  words: string;
  change: Change;
}

/** Only a model has settings. */
export function acceptancesIn(root: SheetCall): Acceptance[] {
  return findingsIn(root).flatMap(({ finding, call }) => {
    const { places } = call.outcome;
    const words = finding.level === "warning" && acceptanceOf(finding)?.join(" ");
    if (!words || !places) return [];
    const { message } = located(call, finding.parts ?? finding.message, finding);
    return [{ message, words, change: settingsChange(call, places, new Map([["accept", words]])) }];
  });
}

/** Rejects, with what to do, where the settings cannot take it. */
export async function accept(workbook: Workbook, call: SheetCall, { words, change }: Acceptance): Promise<Step> {
  const changes = [change];
  const made = await applyTrial(workbook, { call, changes, plan: await planChanges(workbook, call, changes) });
  return { ...(await stepOf(workbook, call.address, made, changes)), done: `Accepted in the settings: ${words}.` };
}
