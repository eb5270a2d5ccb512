import { type ReactElement, useEffect, useMemo, useRef, useState } from "react";
import { useHost } from "../host";
import type { SheetCall, Subject } from "../subject/subject";
import { useTask } from "../ui/useTask";
import type { Change } from "../edits/plan";
import { remembering, type Trial, trialOf } from "./trial";

export interface Tried {
  /** The latest to finish, which stays in view while the next runs. */
  trial?: Trial;
  /** What was in view before it. */
  previous?: SheetCall;
  /** Whether `trial` is of the changes as they now are. */
  isCurrent: boolean;
  status: ReactElement | null;
}

export function useTrial(subject: Subject, changes: readonly Change[]): Tried {
  const { workbook, runner } = useHost();
  // A formula may take a constant's place, or give way to one, and leave the subject as it was.
  const [edition, setEdition] = useState(0);
  useEffect(() => workbook.onChanged(() => setEdition((count) => count + 1)), [workbook]);
  const read = useMemo(() => ({ subject, edition, cells: remembering(workbook) }), [workbook, subject, edition]);

  const { result, status, start, reset } = useTask<{ subject: Subject; trial: Trial; previous?: SheetCall }>();
  const inView = useRef<SheetCall>(undefined);
  useEffect(() => {
    const { subject, cells } = read;
    if (!changes.length) {
      inView.current = subject.call;
      return reset();
    }
    start("Trying it", async (watch) => {
      const trial = await trialOf(subject.call, changes, { workbook: cells, run: (job) => runner.run(job, watch) });
      const previous = inView.current;
      if (!watch.signal.aborted) inView.current = trial.call;
      return { subject, trial, previous };
    });
  }, [read, changes, runner, start, reset]);

  const { trial, previous } = (changes.length && result?.subject === subject && result) || {};
  return { trial, previous, isCurrent: trial?.changes === changes, status };
}
