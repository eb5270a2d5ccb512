import type { Outcome } from "../../functions/call";
import { messagesOf } from "../../sheets/read";
import type { NewSheet } from "../../sheets/workbook/workbook";
import { widthOfNames } from "./draft";

export const SNAPSHOT_TITLE = "Snapshot: values only, they do not update";

/** A PORTFOLIO as values, marked so that nobody takes it for a live formula. Only an answer goes into cells. */
export function snapshotSheet(
  source: string,
  { value, error, findings }: Outcome,
  remarks: readonly string[] = [],
): NewSheet {
  if (!value) throw new Error(error?.message);
  const [header, ...rows] = value;
  const notes = [
    ...messagesOf(findings, "warning").map((warning) => `Warning: ${warning}`),
    ...remarks,
    ...messagesOf(findings, "note"),
  ];
  return {
    name: "Snapshot",
    blocks: [
      { at: "A1", cells: [[SNAPSHOT_TITLE]], style: "title" },
      { at: "A2", cells: [[`Taken ${new Date().toLocaleString()} from ${source}`]], style: "note" },
      { at: "A4", cells: [header], style: "heading" },
      { at: "A5", cells: rows },
      { at: "F4", cells: [["Notes"], ...notes.map((note) => [note])] },
    ],
    formats: { [`B5:D${4 + rows.length}`]: "0.0000%" },
    styles: { F4: "heading", [`A${4 + rows.length}:D${4 + rows.length}`]: "total" },
    alignRight: ["B4:D4"],
    widths: [widthOfNames(rows.map(([name]) => String(name))), 11, 11, 11, 2, 120],
  };
}
