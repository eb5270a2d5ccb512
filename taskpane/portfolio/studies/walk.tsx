// A strategy replayed beside equal weight.
import { Input } from "@fluentui/react-components";
import { type ReactElement, useCallback, useState } from "react";
import { jobOf, jobOn } from "../../../functions/arguments";
import { walkForward } from "../../../functions/formulas/walkForward";
import type { ModelSettings } from "../../../functions/model/setting";
import type { WalkView as Shown } from "../../../functions/result";
import { CALENDARS } from "../../../src/walk/walk";
import type { Searcher } from "../../subject/search";
import { Bullets, Choice, Hint, Labelled, Notice, Row } from "../../ui/layout";
import { Course } from "../Course";
import { whyNoHistory } from "../problem";
import {
  historyOf,
  rebalanceInWords,
  type Schedule,
  scheduleFor,
  scheduleInCells,
  scheduleInWords,
  type Walked,
  windowIn,
} from "./schedule";
import { answerOf, type Inquiry, remarksOn, type Study, type Topic, type Work } from "./study";
import { useStudy } from "./useStudy";
import { WalkRisk } from "./walkCharts";
import { walkPart } from "./walkPart";

const ROWS_APART = [1, 4, 12, 21, 63];

const withChoices = (usual: Schedule, chosen: Partial<Schedule>): Schedule => ({
  window: chosen.window ?? usual.window,
  rebalance: chosen.rebalance ?? usual.rebalance,
});

export async function walkOf(inquiry: Inquiry, reader: Searcher, chosen: Partial<Schedule> = {}): Promise<Walked> {
  const schedule = withChoices(scheduleFor(inquiry), chosen);
  const own = { ...inquiry.settings, ...schedule };
  const others = (inquiry.call.outcome.problem?.strategies ?? []).slice(1).map((other) => ({
    ...other,
    window: other.window ?? own.window,
    rebalance: other.rebalance ?? (inquiry.settings.rebalance ? 1 : own.rebalance),
  }));
  const yardstick: ModelSettings[] = [own, ...others].some(({ method }) => method === "equal weight")
    ? []
    : [{ ...own, method: "equal weight", heading: undefined }];
  const job = jobOn(walkForward, { ...inquiry.problem, strategies: [own, ...others, ...yardstick] });
  const replay = (show: Shown): ReturnType<typeof answerOf<"walk">> =>
    answerOf("walk", { ...job, args: jobOf(walkForward, { show }).args }, inquiry, reader);
  // A forecast for every row may be too much work where the walk itself is not.
  return { ...(await replay("summary").catch(() => replay("returns"))), schedule };
}

function WalkView({ call }: Topic): ReactElement {
  const [chosen, setChosen] = useState<Partial<Schedule>>({});
  const [typed, setTyped] = useState<string>();
  const [isRefused, setIsRefused] = useState(false);
  // The controls stay while a walk runs, and when it fails.
  const [offer, setOffer] = useState<Schedule & { isDated?: boolean }>();
  const work = useCallback<Work<Walked>>(
    async (inquiry, reader) => {
      const usual = withChoices(scheduleFor(inquiry), await scheduleInCells(inquiry.call, reader));
      setOffer({ ...usual, isDated: historyOf(inquiry)?.returns?.isDated });
      return walkOf(inquiry, reader, withChoices(usual, chosen));
    },
    [chosen],
  );
  const { result, status } = useStudy(call, "Replaying the history", work);

  const remarks = result ? remarksOn(result.warnings, result.strategies) : [];
  const commit = (): void => {
    if (typed === undefined) return;
    const window = windowIn(typed);
    const isBlank = !typed.trim();
    setIsRefused(!window && !isBlank);
    if (!window && !isBlank) return;
    setTyped(undefined);
    if (window !== chosen.window) setChosen({ ...chosen, window });
  };
  const schedule = offer && withChoices(offer, chosen);
  const rebalances = [
    ...(offer?.isDated ? CALENDARS : []),
    ...ROWS_APART,
    "never" as const,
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
          <Course replay={result} />
          <WalkRisk replay={result} />
          {remarks.length > 0 && <Bullets items={remarks} />}
        </>
      )}
    </>
  );
}

export const walkStudy: Study = {
  title: () => "Walk: how it would have done",
  isOffered: ({ call }) => call.outcome.result?.kind !== "walk",
  whyNot: ({ call }) => whyNoHistory(call),
  View: WalkView,
  report: {
    name: "Walk",
    remark: "How it would have done, and whether its risk forecasts held.",
    partOf: async (inquiry, reader) =>
      walkPart(await walkOf(inquiry, reader, await scheduleInCells(inquiry.call, reader)), inquiry.settings),
  },
};
