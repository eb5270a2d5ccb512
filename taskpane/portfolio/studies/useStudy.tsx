import { Button } from "@fluentui/react-components";
import { type ReactElement, useEffect, useState } from "react";
import type { Job, Outcome } from "../../../functions/call";
import { useHost } from "../../host";
import type { SheetCall } from "../../subject/subject";
import { useTask } from "../../ui/useTask";
import { inquiryOf, type Work } from "./study";

/** Runs `work` on the call's strategy, and again when either changes. A result is never shown for another of them. */
export function useStudy<T>(
  call: SheetCall,
  label: string,
  work: Work<T>,
): { result?: T; status: ReactElement | null } {
  const { workbook, engine, runner } = useHost();
  const { result: done, running, status, start, reset } = useTask<{ call: SheetCall; work: Work<T>; result: T }>();
  const [attempt, setAttempt] = useState(0);
  const [hasStarted, setHasStarted] = useState(false);
  useEffect(() => {
    start(label, async ({ signal, onProgress }) => {
      setHasStarted(true);
      // Work of several jobs tells its own progress.
      let tellsProgress = false;
      const run = (job: Job): Promise<Outcome> =>
        runner.run(job, { signal, onProgress: tellsProgress ? undefined : onProgress });
      const reader = { workbook, calculations: engine.journal.calculations(), run };
      const result = await work(inquiryOf(call), reader, (fraction) => {
        tellsProgress = true;
        onProgress(fraction);
      });
      return { call, work, result };
    });
    return reset;
  }, [call, work, label, attempt, workbook, engine, runner, start, reset]);

  const isCancelled = hasStarted && !running && !done && !status;
  return {
    result: done?.call === call && done.work === work ? done.result : undefined,
    status: isCancelled ? <Button onClick={() => setAttempt(attempt + 1)}>Start again</Button> : status,
  };
}
