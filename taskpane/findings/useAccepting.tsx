import { Button, makeStyles } from "@fluentui/react-components";
import { type ReactElement, useEffect, useMemo } from "react";
import { useSteps } from "../edits/undo";
import { useHost } from "../host";
import type { SheetCall } from "../subject/subject";
import { Hint } from "../ui/layout";
import { useTask } from "../ui/useTask";
import { accept, acceptancesIn } from "./acceptance";
import type { Located } from "./located";

const useStyles = makeStyles({
  line: { display: "grid", gridTemplateColumns: "minmax(0, 1fr) auto", alignItems: "center", gap: "8px" },
  button: { display: "flex", margin: "4px 0" },
});

export interface Accepting {
  /** For a warning that can be accepted. */
  buttonFor(warning: Located): ReactElement | undefined;
  /** What was last accepted, with its Undo; or why it could not be. */
  outcome: ReactElement;
}

export function useAccepting(call: SheetCall): Accepting {
  const styles = useStyles();
  const { workbook } = useHost();
  const { last, record, undo } = useSteps(call.address);
  const { running, status, start, reset } = useTask();
  const offers = useMemo(() => acceptancesIn(call), [call]);
  // A refusal is about the sheet as it was.
  useEffect(() => reset, [call.outcome.places, reset]);
  return {
    buttonFor({ message }) {
      const offer = offers.find((one) => one.message === message);
      return (
        offer && (
          <Button
            size="small"
            className={styles.button}
            aria-label={`Accept as true: ${offer.words}`}
            disabledFocusable={running}
            onClick={() => start("Accepting", async () => record(await accept(workbook, call, offer)))}
          >
            Accept as true
          </Button>
        )
      );
    },
    outcome: (
      <>
        {!running && status}
        {last?.accepted && (
          <div className={styles.line} role="status">
            <Hint>Accepted in the settings: {last.accepted}.</Hint>
            <Button size="small" disabledFocusable={running} onClick={() => start("Undoing", () => undo(last))}>
              Undo
            </Button>
          </div>
        )}
      </>
    ),
  };
}
