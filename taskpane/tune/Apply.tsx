import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { listOf } from "../../src/input";
import { applyEdits, type Changes, type Edit, planChanges, undoEdits } from "../formula/apply";
import { useHost } from "../host";
import { Code, Notice, Row } from "../ui/layout";
import { useTask } from "../ui/useTask";

/** Each Apply's edits, latest last, and their setter. */
export type UndoStack = [Edit[][], (applied: Edit[][]) => void];

interface ApplyProps {
  undoStack: UndoStack;
  address: string;
  name: string;
  changes: Changes;
  /** False while the settings are refused, or not yet tried. */
  valid: boolean;
  /** Called when the draft should go back to the cell's own settings. */
  onReset: () => void;
}

export function Apply({
  address,
  name,
  changes,
  valid,
  onReset,
  undoStack: [applied, setApplied],
}: ApplyProps): ReactElement {
  const { workbook } = useHost();
  const { result, running, status, start } = useTask<{ done?: string; reason?: string; formula?: string }>();
  const cells = (edits: Edit[]): string => listOf(edits.map((edit) => edit.address));

  const apply = async (): Promise<NonNullable<typeof result>> => {
    const plan = await planChanges(workbook, address, name, changes);
    if (!("edits" in plan)) return plan;
    const made = await applyEdits(workbook, plan.edits);
    if (made.length) setApplied([...applied, made]);
    onReset();
    return { done: made.length ? `Changed ${cells(made)}.` : "The formula already has these settings." };
  };
  const undo = async (): Promise<NonNullable<typeof result>> => {
    const last = applied[applied.length - 1];
    await undoEdits(workbook, last);
    setApplied(applied.slice(0, -1));
    onReset();
    return { done: `Restored ${cells(last)}.` };
  };

  return (
    <>
      <Row>
        <Button
          appearance="primary"
          style={{ flex: 1, minWidth: 0 }}
          disabledFocusable={running || !valid || !changes.size}
          onClick={() => start("Applying", apply)}
        >
          Apply
        </Button>
        <Button
          style={{ flex: 1, minWidth: 0 }}
          disabledFocusable={running || !applied.length}
          onClick={() => start("Undoing", undo)}
        >
          Undo
        </Button>
        <Button style={{ flex: 1, minWidth: 0 }} disabledFocusable={!changes.size} onClick={onReset}>
          Reset
        </Button>
      </Row>
      {status}
      {result?.done && !changes.size && <Notice intent="info">{result.done}</Notice>}
      {result?.reason && changes.size > 0 && (
        <Notice intent="warning" title="Nothing was changed">
          {result.reason}
        </Notice>
      )}
      {result?.formula && changes.size > 0 && <Code>{result.formula}</Code>}
    </>
  );
}
