import { useEffect, useMemo, useState } from "react";
import { useHost } from "../../host";
import type { SheetCall } from "../../subject/subject";
import { accountProblemOf, type Reviewed, reviewedIn, reviewFor } from "./review";

/** Undefined where there is no account. Orders are never shown for another call than their own. */
export function useReview(call: SheetCall | undefined): Reviewed | "pending" | undefined {
  const { runner } = useHost();
  const [done, setDone] = useState<{ call: SheetCall; reviewed?: Reviewed }>();
  const own = useMemo(() => call?.outcome.result?.kind === "account" && reviewedIn(call, call.outcome), [call]);
  useEffect(() => {
    if (!call || own || !accountProblemOf(call)) return;
    const work = new AbortController();
    void reviewFor(call, { run: (job) => runner.run(job, { signal: work.signal }) })
      .catch(({ message }: Error): Reviewed => ({ error: { message }, warnings: [] }))
      .then((reviewed) => work.signal.aborted || setDone({ call, reviewed }));
    return () => work.abort();
  }, [call, own, runner]);
  if (own) return own;
  if (!call || !accountProblemOf(call)) return undefined;
  return done?.call === call ? done.reviewed : "pending";
}
