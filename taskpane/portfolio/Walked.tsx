import { Input } from "@fluentui/react-components";
import { type ReactElement, useCallback, useState } from "react";
import { CALENDARS } from "../../src/walk/walk";
import type { SheetCall } from "../subject/subject";
import { Bullets, Choice, Hint, Labelled, Notice, Row } from "../ui/layout";
import { Course } from "./Course";
import { useStudy, type Work } from "./useStudy";
import { rebalanceInWords, type Schedule, scheduleInWords, scheduleOf, type Walk, walkOf, windowIn } from "./walk";

const ROWS_APART = [1, 4, 12, 21, 63];

export function Walked({ call }: { call: SheetCall }): ReactElement {
  const [chosen, setChosen] = useState<Partial<Schedule>>({});
  const [typed, setTyped] = useState<string>();
  const [isRefused, setIsRefused] = useState(false);
  // The controls stay while a walk runs, and when it fails.
  const [offer, setOffer] = useState<Schedule & { isDated?: boolean }>();
  const work = useCallback<Work<Walk>>(
    (study, run) => {
      setOffer({ ...scheduleOf(study), isDated: study.own.basis?.span?.isDated });
      return walkOf(study, run, chosen);
    },
    [chosen],
  );
  const { result, status } = useStudy(call, "Replaying the history", work);

  const commit = (): void => {
    if (typed === undefined) return;
    const window = windowIn(typed);
    const isBlank = !typed.trim();
    setIsRefused(!window && !isBlank);
    if (!window && !isBlank) return;
    setTyped(undefined);
    if (window !== chosen.window) setChosen({ ...chosen, window });
  };
  const schedule = offer && { window: chosen.window ?? offer.window, rebalance: chosen.rebalance ?? offer.rebalance };
  const rebalances = [
    ...(offer?.isDated ? CALENDARS : []),
    ...ROWS_APART,
    offer?.rebalance ?? 1,
    schedule?.rebalance ?? 1,
  ];
  const byWords = new Map(rebalances.map((rebalance) => [rebalanceInWords(rebalance), rebalance]));
  return (
    <>
      {schedule && (
        <Row>
          <Labelled label="Window, in rows">
            <Input
              inputMode="numeric"
              value={typed ?? String(schedule.window)}
              aria-invalid={isRefused}
              onChange={(_, { value }) => setTyped(value)}
              onBlur={commit}
              onKeyDown={({ key }) => key === "Enter" && commit()}
            />
          </Labelled>
          <Choice
            label="Rebalance"
            value={rebalanceInWords(schedule.rebalance)}
            options={[...byWords.keys()]}
            onChange={(words) => setChosen({ ...chosen, rebalance: byWords.get(words) })}
          />
        </Row>
      )}
      {isRefused && <Notice intent="error">The window is a whole number of rows, 2 or more.</Notice>}
      {status}
      {result && (
        <>
          <Hint>{scheduleInWords(result.schedule)}</Hint>
          <Course replay={result.replay} />
          {result.remarks.length > 0 && <Bullets items={result.remarks} />}
        </>
      )}
    </>
  );
}
