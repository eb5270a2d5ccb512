import { useEffect, useMemo, useState } from "react";
import { applyEdits } from "../edits/apply";
import { stepOver, useSteps } from "../edits/undo";
import { useHost } from "../host";
import type { Searcher } from "../subject/search";
import type { Subject } from "../subject/subject";
import type { Reworked } from "./rework";
import { type Upkeep, upkeepOf } from "./upkeep";

/** Edits come in bursts. */
const SETTLE_MS = 200;

/** Gives a reader of the workbook as it is when asked. */
export function useSearcher(): () => Searcher {
  const { workbook, engine, runner } = useHost();
  return useMemo(
    () => () => ({ workbook, calculations: engine.journal.calculations(), run: (job) => runner.run(job) }),
    [workbook, engine, runner],
  );
}

/** What is typed outside a formula's ranges leaves the subject as it is, so this listens to the workbook itself. */
export function useUpkeep(subject: Subject): Upkeep | undefined {
  const { workbook } = useHost();
  const searcher = useSearcher();
  const [found, setFound] = useState<{ subject: Subject; upkeep: Upkeep }>();
  useEffect(() => {
    let latest = 0;
    let timer: ReturnType<typeof setTimeout>;
    // A workbook that cannot be read just now is looked at again after its next change.
    const look = (turn: number): void =>
      void upkeepOf(subject.call, searcher()).then(
        (upkeep) => turn === latest && setFound({ subject, upkeep }),
        () => undefined,
      );
    look(latest);
    const stop = workbook.onChanged(() => {
      clearTimeout(timer);
      timer = setTimeout(look, SETTLE_MS, ++latest);
    });
    return () => {
      latest++;
      clearTimeout(timer);
      stop();
    };
  }, [subject, workbook, searcher]);
  return found?.subject === subject ? found.upkeep : undefined;
}

/** Gives a function that makes the edits, all or none, and keeps them for Undo. */
export function useRework(home: string): (reworked: Reworked, done: string) => Promise<void> {
  const { workbook } = useHost();
  const { record } = useSteps(home);
  return async ({ edits, tables }, done) => {
    const made = await applyEdits(workbook, edits);
    const inputs = tables.map((range) => ({ home, range }));
    record({ ...(await stepOver(workbook, home, made, inputs)), done });
  };
}
