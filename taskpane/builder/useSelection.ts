import { useEffect, useState } from "react";
import { portfolio } from "../../functions/formulas/model";
import { callsIn } from "../../sheets/workbook/formula";
import { useHost } from "../host";
import { requireArea } from "../../sheets/workbook/address";
import { formulaOf, type Workbook } from "../../sheets/workbook/workbook";
import { findTable } from "./findTable";
import { SNAPSHOT_TITLE } from "./snapshotSheet";
import { addressOf } from "./useCalculator";

export interface Selection {
  /** The table at the selection, or the range that was typed. */
  address?: string;
  /** A PORTFOLIO formula that is selected, in place of data. */
  model?: { address: string; formula: string };
  /** A snapshot opens at its title, and the weights below that are no data. */
  isSnapshot?: boolean;
  failure?: string;
  /** Counts the edits that were heard of, after which the same address must be read again. */
  edits: number;
}

/** Arrow keys and recalculations come in bursts. */
const SETTLE_MS = 150;

async function atSelection(workbook: Workbook, selected: string): Promise<Omit<Selection, "edits">> {
  const { rows, columns } = requireArea(selected);
  const cell = rows * columns === 1 ? await workbook.activeCell() : undefined;
  if (cell?.value === SNAPSHOT_TITLE) return { isSnapshot: true };
  const formula = formulaOf(cell) ?? "";
  if (cell && callsIn(formula).at(-1)?.name === portfolio.name) return { model: { address: cell.address, formula } };
  return { address: await findTable(workbook, selected) };
}

/** A typed range stands until other cells are selected. Nothing is read, or listened to, unless `active`. */
export function useSelection(active: boolean): { selection?: Selection; type: (reference: string) => void } {
  const { workbook } = useHost();
  const [selection, setSelection] = useState<Selection>();
  const [typed, setTyped] = useState<{ reference: string; whileAt?: string }>();

  useEffect(() => {
    if (!active) return undefined;
    let [latest, edited] = [0, true];
    let timer: ReturnType<typeof setTimeout>;

    const find = async (): Promise<Omit<Selection, "edits">> => {
      const selected = await workbook.selectedAddress();
      if (typed?.whileAt !== selected) {
        setTyped((now) => (now === typed ? undefined : now));
        return atSelection(workbook, selected);
      }
      return { address: await findTable(workbook, await addressOf(workbook, typed.reference, selected)) };
    };
    const look = async (turn: number): Promise<void> => {
      const found = await find().catch((error: Error) => ({ failure: error.message }));
      if (turn !== latest) return;
      const more = Number(edited);
      edited = false;
      setSelection((before) => ({ ...found, edits: (before?.edits ?? 0) + more }));
    };
    const soon = (): void => {
      const turn = ++latest;
      clearTimeout(timer);
      timer = setTimeout(() => void look(turn), SETTLE_MS);
    };

    void look(latest);
    const stops = [
      workbook.onSelectionChanged(soon),
      workbook.onChanged(() => {
        edited = true;
        soon();
      }),
    ];
    return () => {
      latest++;
      clearTimeout(timer);
      for (const stop of stops) stop();
    };
  }, [active, workbook, typed]);

  const type = (reference: string): void =>
    void workbook.selectedAddress().then(
      (whileAt) => setTyped(reference.trim() ? { reference, whileAt } : undefined),
      (error: Error) => setSelection({ failure: error.message, edits: 0 }),
    );
  return { selection, type };
}
