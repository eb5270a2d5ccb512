import { Button, makeStyles } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { listOf } from "../../src/input";
import type { Edit } from "../edits/apply";
import { useHost } from "../host";
import { Code, Hint, Notice } from "../ui/layout";
import { useTask } from "../ui/useTask";
import { applyTrial, type Trial } from "./trial";
import { type Step, stepOf, useSteps } from "../edits/undo";

const useStyles = makeStyles({
  buttons: { display: "flex", gap: "8px", "& > *": { flex: 1, minWidth: 0 } },
  copy: { display: "grid", gap: "4px", maxHeight: "84px", overflowY: "auto", flexShrink: 0 },
});

export interface Applying {
  apply(trial: Trial): void;
  undo?: () => void;
  running: boolean;
  /** What was last done. */
  done?: string;
  status: ReactElement | null;
  dismiss(): void;
}

/** `formula` is the address of the cell that is being tuned. */
export function useApplying(formula: string, onWritten: () => void): Applying {
  const { workbook } = useHost();
  const steps = useSteps(formula);
  const { result, running, status, start, reset } = useTask<string>();
  const cells = (edits: Edit[]): string =>
    listOf(
      edits.map(({ address }) => address),
      2,
    );
  const apply = async (trial: Trial): Promise<string> => {
    const made = await applyTrial(workbook, trial);
    if (made.length) steps.record(await stepOf(workbook, formula, made, trial.changes));
    onWritten();
    return made.length ? `Changed ${cells(made)}.` : "The sheet already has these values.";
  };
  const undo = async (last: Step): Promise<string> => {
    await steps.undo(last);
    onWritten();
    return `Restored ${cells(last.edits)}.`;
  };
  const { last } = steps;
  return {
    apply: (trial) => start("Applying", () => apply(trial)),
    undo: last && (() => start("Undoing", () => undo(last))),
    running,
    done: result,
    // Writing cannot be cancelled half way, so it offers no button for that.
    status: running ? <Hint>Writing to the sheet…</Hint> : status,
    dismiss: () => void (running || reset()),
  };
}

interface ApplyProps {
  applying: Applying;
  trial?: Trial;
  /** Whether the trial is of the controls as they stand, and has an answer. */
  isReady: boolean;
  /** Absent while there is no draft. */
  onReset?: () => void;
}

export function Apply({ applying, trial, isReady, onReset }: ApplyProps): ReactElement {
  const styles = useStyles();
  const { apply, undo, running, done, status } = applying;
  const refusal = trial?.plan.refusal;
  return (
    <>
      {refusal && (
        <Notice intent="warning" title="This cannot be applied">
          {refusal.reason}
        </Notice>
      )}
      {refusal?.toCopy.map(({ address, formula }) => (
        <div key={address} className={styles.copy} role="group" aria-label={`Formula for ${address}`} tabIndex={0}>
          <Hint>Or copy this into {address}:</Hint>
          <Code>{formula}</Code>
        </div>
      ))}
      {status}
      <div className={styles.buttons}>
        <Button
          appearance="primary"
          disabledFocusable={running || !trial || !isReady || Boolean(refusal)}
          onClick={() => trial && apply(trial)}
        >
          Apply
        </Button>
        <Button disabledFocusable={running || !undo} onClick={undo}>
          Undo
        </Button>
        <Button disabledFocusable={running || !onReset} onClick={onReset}>
          Reset
        </Button>
      </div>
      <div role="status">
        <Hint>{onReset ? "A trial: the sheet changes only on Apply." : (done ?? "Move a control to try it.")}</Hint>
      </div>
    </>
  );
}
