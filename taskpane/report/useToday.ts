import { useEffect, useState } from "react";
import { walkForward } from "../../functions/formulas/walkForward";
import { useHost } from "../host";
import type { Subject } from "../subject/subject";
import { todayOf } from "./today";

/** Undefined while a walk's portfolio is being found. */
export function useToday(subject: Subject): Subject | undefined {
  const { workbook, engine, runner } = useHost();
  const [found, setFound] = useState<{ of: Subject; today: Subject }>();
  const isWalk = subject.call.name === walkForward.name;
  useEffect(() => {
    const search = new AbortController();
    const { signal } = search;
    const calculations = engine.journal.calculations();
    if (isWalk)
      void todayOf(subject, { workbook, calculations, run: (job) => runner.run(job, { signal }) })
        .catch(() => subject)
        .then((today) => signal.aborted || setFound({ of: subject, today }));
    return () => search.abort();
  }, [subject, isWalk, workbook, engine, runner]);
  if (!isWalk) return subject;
  return found?.of === subject ? found.today : undefined;
}
