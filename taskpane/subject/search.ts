import { callsIn } from "../../sheets/workbook/formula";
import { formulaOf, type Workbook } from "../../sheets/workbook/workbook";
import type { Reader } from "./calls";
import { readingOf } from "./reading";
import { callsBehind, type SheetCall } from "./subject";

export type Searcher = Reader & { workbook: Pick<Workbook, "findFormulas"> };

/** Every call of a function, on any sheet, and the cells that call it but whose result could not be confirmed. */
export async function callsOf(name: string, reader: Searcher): Promise<{ calls: SheetCall[]; unread: string[] }> {
  const calls: SheetCall[] = [];
  const unread: string[] = [];
  for (const cell of await reader.workbook.findFormulas()) {
    if (!callsIn(formulaOf(cell) ?? "").some((one) => one.name === name)) continue;
    const reading = await readingOf(cell, reader);
    if (reading.state === "ready") calls.push(...callsBehind(reading.subject.call).filter((one) => one.name === name));
    else unread.push(cell.address);
  }
  return { calls, unread };
}
