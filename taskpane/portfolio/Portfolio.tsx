import { makeStyles, tokens } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useMemo } from "react";
import { Notes } from "../findings/Notes";
import { Verdict } from "../findings/Verdict";
import type { Subject } from "../subject/subject";
import { Wrapped } from "../subject/Wrapped";
import { Stack } from "../ui/layout";
import { Mend } from "../upkeep/Mend";
import { useUpkeep } from "../upkeep/useUpkeep";
import { Account } from "./account/Account";
import { useReview } from "./account/useReview";
import { Allocation } from "./Allocation";
import { OnRequest } from "./OnRequest";
import { OwnResult } from "./OwnResult";
import { QUESTIONS } from "./studies";
import type { Study, Topic } from "./studies/study";
import { portfolioOf } from "./view";

const useStyles = makeStyles({
  question: { margin: "0 0 4px", fontSize: tokens.fontSizeBase200, color: tokens.colorNeutralForeground2 },
});

/** `children` are further folds, which come first. */
function Studies({ children, ...topic }: Topic & { children: ReactNode }): ReactElement {
  const styles = useStyles();
  const foldOf = (study: Study, key: number): ReactNode =>
    (study.isOffered?.(topic) ?? true) && (
      <OnRequest
        key={key}
        title={study.title(topic)}
        lacking={() => study.whyNot(topic)}
        remedy={study.Remedy && <study.Remedy {...topic} />}
      >
        <study.View {...topic} />
      </OnRequest>
    );
  return (
    <>
      {QUESTIONS.map(({ question, studies }, k) => (
        <div key={question} role="group" aria-label={question}>
          <p className={styles.question} aria-hidden>
            {question}
          </p>
          {k === 0 && children}
          {studies.map(foldOf)}
        </div>
      ))}
    </>
  );
}

export function Portfolio({ subject }: { subject: Subject }): ReactElement {
  const { call } = subject;
  const view = useMemo(() => portfolioOf(call), [call]);
  const upkeep = useUpkeep(subject);
  const { result } = call.outcome;
  const hasRivals =
    ["comparison", "outlook", "episodes"].includes(result?.kind ?? "") ||
    (result?.kind === "walk" && result.strategies.length > 1);
  const orders = useReview(call);
  const account = orders === "pending" ? undefined : orders?.account;
  // The account shows the targets, so their details are folded.
  const folds = orders === "pending" || account;
  const allocation = view && <Allocation view={view} isFirst={hasRivals} />;
  return (
    <Stack>
      <Verdict call={call} folds={Boolean(view)} outside={upkeep?.warnings} orders={orders} />
      <Mend subject={subject} upkeep={upkeep} />
      <Wrapped subject={subject} />
      {account && <Account account={account} />}
      {result && <OwnResult result={result} view={view} />}
      {!folds && allocation}
      {view && (
        <Studies call={call} view={view}>
          {folds && <OnRequest title="The target portfolio">{allocation}</OnRequest>}
        </Studies>
      )}
      <Notes call={call} />
    </Stack>
  );
}
