import { useEffect, useState, useSyncExternalStore } from "react";
import { callsIn } from "../formula/parse";
import { useHost } from "../host";
import { canonical } from "../workbook/address";
import { type Cell, formulaOf } from "../workbook/workbook";
import { isWorthShowing, type Subject, subjectAt } from "./subject";

/** A result reaches its cell a moment after it reaches the journal. */
const SETTLE_MS = 1200;

/** Follows the selection; away from a RiskBudget formula, or where the workbook does not answer, the latest solve. */
export function useSubject(): { subject?: Subject; addresses: string[]; choose: (address: string) => void } {
  const { engine, workbook } = useHost();
  const calculations = useSyncExternalStore(engine.journal.subscribe, engine.journal.calculations);
  // A new object for each move of the selection, which also ends a choice from the list.
  const [focus, setFocus] = useState<{ chosen?: string }>({});
  const [found, setFound] = useState<{ address: string; cell?: Cell; settled: boolean }>();
  useEffect(() => workbook.onSelectionChanged(() => setFocus({})), [workbook]);

  const addresses = [
    ...new Set(
      calculations
        .filter(isWorthShowing)
        .reverse()
        .map(({ address }) => canonical(address)),
    ),
  ];
  const [latest] = addresses;

  useEffect(() => {
    let superseded = false;
    const look = async (settled: boolean): Promise<void> => {
      const active = focus.chosen ? undefined : await workbook.activeCell().catch(() => undefined);
      const selected = callsIn(formulaOf(active) ?? "").length ? active : undefined;
      const address = focus.chosen ?? selected?.address ?? latest;
      const cell = selected ?? (address ? await workbook.readCell(address).catch(() => undefined) : undefined);
      if (!superseded) setFound(address ? { address, cell, settled } : undefined);
    };
    void look(false);
    const timer = setTimeout(() => void look(true), SETTLE_MS);
    return () => {
      superseded = true;
      clearTimeout(timer);
    };
  }, [workbook, focus, latest, calculations]);

  const subject = found && subjectAt(found.address, found.cell, calculations);
  return {
    subject: subject && { ...subject, outdated: subject.outdated && found.settled },
    addresses: addresses.sort((a, b) => a.localeCompare(b, "en", { numeric: true })),
    choose: (chosen) => setFocus((before) => (before.chosen === chosen ? before : { chosen })),
  };
}
