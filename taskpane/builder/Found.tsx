import { Body1Strong } from "@fluentui/react-components";
import { type ReactElement, useEffect, useState } from "react";
import type { DataKind } from "../../src/model/problem";
import { located, locatedError } from "../findings/located";
import { Message } from "../findings/Messages";
import { Hint, Notice } from "../ui/layout";
import { useTask } from "../ui/useTask";
import { describe } from "./contents";
import { Proposal } from "./Proposal";
import { KindChoice, KindQuestion } from "./Questions";
import { type Data, type Refused, survey } from "./survey";
import { useCalculator } from "./useCalculator";

/** A line may not break at the hyphens of a date. */
const unbroken = (sentence: string): ReactElement[] =>
  sentence.split(/(\d{4}-\d\d-\d\d)/).map((part, k) => (
    <span key={k} style={k % 2 ? { whiteSpace: "nowrap" } : undefined}>
      {part}
    </span>
  ));

/** What one range holds, and what can be built on it. It is read again after each of the `edits`. */
export function Found(props: { address: string; edits: number; onInserted: () => void }): ReactElement {
  const { address, edits, onInserted } = props;
  const calculator = useCalculator();
  const [kind, setKind] = useState<DataKind>();
  const { result, status, start } = useTask<Data | Refused>();
  useEffect(
    () => start("Reading the table", (watch) => survey(address, calculator(watch, address), kind)),
    [address, edits, kind, calculator, start],
  );

  if (!result) return <>{status}</>;
  if ("contents" in result) {
    return (
      <>
        <Body1Strong role="status">{unbroken(describe(result.contents))}</Body1Strong>
        {status}
        <Proposal data={result} stated={kind} onInserted={onInserted}>
          <KindChoice kind={kind ?? result.contents.kind} onChange={setKind} />
        </Proposal>
      </>
    );
  }
  const error = locatedError(result.call);
  const doubt = result.doubt && located(result.call, result.doubt, undefined).message;
  return (
    <>
      {status}
      {!doubt && error && (
        <Notice intent="error" title="This range cannot be used">
          <Message {...error} />
        </Notice>
      )}
      {(doubt || kind) && <KindQuestion kind={kind} onChange={setKind} />}
      {doubt && <Hint>{doubt}</Hint>}
    </>
  );
}
