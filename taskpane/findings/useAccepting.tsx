import { Button } from "@fluentui/react-components";
import { type ReactElement, useEffect, useMemo } from "react";
import { useSteps } from "../edits/undo";
import { useHost } from "../host";
import type { SheetCall } from "../subject/subject";
import { useTask } from "../ui/useTask";
import { accept, acceptancesIn } from "./acceptance";
import type { Located } from "./located";

export interface Accepting {
  /** For a warning that can be accepted. */
  buttonFor(warning: Located): ReactElement | undefined;
  /** Why one could not be. */
  status: ReactElement | null;
}

export function useAccepting(call: SheetCall): Accepting {
  const { workbook } = useHost();
  const { record } = useSteps(call.address);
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
            style={{ display: "flex", margin: "4px 0" }}
            aria-label={`Accept as true: ${offer.words}`}
            disabledFocusable={running}
            onClick={() => start("Accepting", async () => record(await accept(workbook, call, offer)))}
          >
            Accept as true
          </Button>
        )
      );
    },
    // Writing cannot be cancelled half way, so it shows no progress.
    status: running ? null : status,
  };
}
