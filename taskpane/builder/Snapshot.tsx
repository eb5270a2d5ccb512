import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Watch } from "../../functions/runtime/runner";
import { useHost } from "../host";
import { useTask } from "../ui/useTask";
import type { NewSheet } from "../../sheets/workbook/workbook";

/** Solves once in the pane, for ranges that Excel will not pass to a function. */
export function Snapshot(props: {
  primary?: boolean;
  take: (watch: Required<Watch>) => Promise<NewSheet>;
}): ReactElement {
  const { workbook } = useHost();
  const { running, status, start } = useTask<string>();
  const write = async (watch: Required<Watch>): Promise<string> => {
    const sheet = await props.take(watch);
    watch.signal.throwIfAborted();
    return workbook.addSheet(sheet);
  };
  return (
    <>
      <Button
        appearance={props.primary ? "primary" : "secondary"}
        disabledFocusable={running}
        onClick={() => start("Reading and solving", write)}
      >
        Write a snapshot
      </Button>
      {status}
    </>
  );
}
