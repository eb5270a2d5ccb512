import { type ReactElement, useMemo } from "react";
import { Notes } from "../findings/Notes";
import { Verdict } from "../findings/Verdict";
import type { Subject } from "../subject/subject";
import { Wrapped } from "../subject/Wrapped";
import { Stack } from "../ui/layout";
import { Mend } from "../upkeep/Mend";
import { useUpkeep } from "../upkeep/useUpkeep";
import { Allocation } from "./Allocation";
import { OnRequest } from "./OnRequest";
import { OwnResult } from "./OwnResult";
import { STUDIES } from "./studies";
import type { Topic } from "./studies/study";
import { portfolioOf } from "./view";

function Studies(topic: Topic): ReactElement {
  const offered = STUDIES.filter((study) => study.isOffered?.(topic) ?? true);
  return (
    <div>
      {offered.map((study) => (
        <OnRequest key={STUDIES.indexOf(study)} title={study.title(topic)} lacking={() => study.whyNot(topic)}>
          <study.View {...topic} />
        </OnRequest>
      ))}
    </div>
  );
}

export function Portfolio({ subject }: { subject: Subject }): ReactElement {
  const { call } = subject;
  const view = useMemo(() => portfolioOf(call), [call]);
  const upkeep = useUpkeep(subject);
  const { result } = call.outcome;
  const hasRivals = result?.kind === "comparison" || (result?.kind === "walk" && result.strategies.length > 1);
  return (
    <Stack>
      <Verdict call={call} folds={Boolean(view)} outside={upkeep?.warnings} />
      <Mend subject={subject} upkeep={upkeep} />
      <Wrapped subject={subject} />
      {result && <OwnResult result={result} view={view} />}
      {view && <Allocation view={view} isFirst={hasRivals} />}
      {view && <Studies call={call} view={view} />}
      <Notes call={call} />
    </Stack>
  );
}
