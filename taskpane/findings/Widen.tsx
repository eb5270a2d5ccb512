import { Button, makeStyles } from "@fluentui/react-components";
import { type ReactElement, useEffect, useState } from "react";
import { listOf } from "../../src/input";
import { applyEdits } from "../edits/apply";
import { useHost } from "../host";
import { callAt } from "../subject/calls";
import type { Subject } from "../subject/subject";
import { stepOf, useSteps } from "../edits/undo";
import { Hint } from "../ui/layout";
import { useTask } from "../ui/useTask";
import { formulaOf } from "../../sheets/workbook/workbook";
import { locatedError } from "./located";
import { widened, type Widening, wideningsOf } from "./widening";

const useStyles = makeStyles({
  line: { display: "grid", gridTemplateColumns: "minmax(0, 1fr) auto", alignItems: "center", gap: "8px" },
});

/** Offers to take in the names or dates that lie just outside a formula's ranges. */
export function Widen({ subject }: { subject: Subject }): ReactElement {
  const styles = useStyles();
  const { workbook, engine, runner } = useHost();
  const [offer, setOffer] = useState<{ subject: Subject; widenings: Widening[] }>();
  const { last, record, undo } = useSteps(subject.cell.address);
  const { running, status, start } = useTask();
  useEffect(() => {
    // It is only an offer, so a workbook that cannot be read just now goes without.
    wideningsOf(subject.call, workbook).then(
      (widenings) => setOffer({ subject, widenings }),
      () => undefined,
    );
  }, [subject, workbook]);
  const widenings = offer?.subject === subject ? offer.widenings : [];

  const widen = async (): Promise<void> => {
    const cell = await workbook.readCell(subject.cell.address);
    const after = { formula: widened(formulaOf(cell) ?? "", widenings) };
    const reader = { workbook, calculations: engine.journal.calculations(), run: runner.run.bind(runner) };
    const error = locatedError(await callAt({ ...cell, content: after }, reader, subject.call.branch));
    if (error && !subject.call.outcome.error)
      throw new Error(`Nothing was changed, since the wider ranges give an error. ${error.message}`);
    const made = await applyEdits(workbook, [{ address: cell.address, before: cell.content, after }]);
    record({ ...(await stepOf(workbook, cell.address, made)), isWidening: true });
  };

  const line = (text: string, button: ReactElement): ReactElement => (
    <div className={styles.line} role="status">
      <Hint>{text}</Hint>
      {button}
    </div>
  );
  const labels = listOf([...new Set(widenings.flatMap(({ takesIn }) => takesIn))]);
  const changes = listOf(widenings.map(({ from, to }) => `${from} becomes ${to}`));
  const canUndo = last?.isWidening && JSON.stringify(last.edits[0].after) === JSON.stringify(subject.cell.content);
  return (
    <>
      {/* One place for both, so that the button keeps the focus. */}
      {widenings.length > 0
        ? line(
            `There are ${labels} just outside, so the order is assumed.`,
            <Button size="small" title={changes} disabledFocusable={running} onClick={() => start("Widening", widen)}>
              Widen the {widenings.length > 1 ? "ranges" : "range"}
            </Button>,
          )
        : canUndo &&
          line(
            "Widened. The result may have gained a column of names.",
            <Button size="small" disabledFocusable={running} onClick={() => start("Undoing", () => undo(last))}>
              Undo
            </Button>,
          )}
      {status}
    </>
  );
}
