// What markets and the estimate have done to an account's drift since a date.
import { Input } from "@fluentui/react-components";
import { type ReactElement, useMemo, useState } from "react";
import { jobOn } from "../../../functions/arguments";
import { portfolio as PORTFOLIO } from "../../../functions/formulas/model";
import { columnNamed, withSettings } from "../../../functions/problem";
import { changesOf, dayToCompare, type GapParts } from "../../../src/account/changes";
import { holdsAnything } from "../../../src/account/positions";
import { isoDate } from "../../../src/history/calendar";
import { toDay } from "../../../src/history/dates";
import { listOf } from "../../../src/input";
import { sum } from "../../../src/linalg/vector";
import { Legend, MUTED } from "../../charts/Chart";
import type { SheetCall } from "../../subject/subject";
import { DataTable } from "../../ui/DataTable";
import { Bullets, Hint, Labelled, Row } from "../../ui/layout";
import { accountProblemOf, reviewFor } from "../account/review";
import { Bars, FIRST, scaleOf, SECOND, WithBars } from "../Bars";
import { decimalsFor, leading, points } from "../figures";
import { answerOf, remarksOn, type Study, type Topic, type Work } from "./study";
import { useStudy } from "./useStudy";

interface Split {
  since: string;
  lines: (GapParts & { name: string })[];
  /** What is assumed. */
  assumed: string;
  remarks: string[];
}

const CAUSES = [
  { key: "markets", name: "Markets", colour: FIRST },
  { key: "estimate", name: "Estimate", colour: SECOND },
  { key: "before", name: "Before", colour: MUTED },
] as const;

const NEEDS_DATES = "This needs a history: give prices or returns, with their dates, as data.";

/** `picked` is an ISO date. */
export function splitSince(picked?: string): Work<Split> {
  return async (inquiry, reader) => {
    const { call, problem, settings } = inquiry;
    const { data, columns, terms } = problem;
    if (data.kind === "covariance") throw new Error(NEEDS_DATES);
    const { to } = settings;
    const day = dayToCompare({ history: data.history, to }, picked ? toDay("The date", picked) : undefined);
    const since = isoDate(day);
    const { account, error } = (await reviewFor(call, reader)) ?? {};
    if (!account) throw new Error(error?.message);
    const job = jobOn(PORTFOLIO, withSettings(problem, { to: day }));
    const then = await answerOf("portfolio", job, inquiry, reader).catch(({ message }: Error) => {
      throw new Error(`There is no target for ${since}. Pick a later date. ${message}`);
    });
    const inPercent = call.outcome.data?.unit === "percent";
    const past = { ...data, columns, columnOfRate: (name: string) => columnNamed(data, name), inPercent, to };
    const { parts, unknown } = changesOf(account, terms, past, day, then.weighting.weights);
    const names = account.labels.map(String);
    const held = account.holdings.filter(({ value }) => value);
    const assumed = [
      `It assumes that you held today's quantities and cash on ${since}, under today's budgets, limits and settings. Trades made since then show in Before.`,
      held.some(({ inMoney }) => inMoney || data.kind === "returns") && "Values are carried back by their returns.",
      held.some(({ isFuture }) => isFuture) && "What futures have gained since is taken to be in today's cash.",
    ];
    const unmoved = listOf(unknown.map((i) => names[i]));
    return {
      since,
      lines: parts
        .map((part, i) => ({ ...part, name: names[i] }))
        .filter((part) => CAUSES.some(({ key }) => part[key])),
      assumed: assumed.filter(Boolean).join(" "),
      remarks: [
        ...(unknown.length ? [`The data lacks some of this period for ${unmoved}, which counts as no move.`] : []),
        ...remarksOn(then.warnings).map((text) => `On ${since}, ${text}`),
      ],
    };
  };
}

function SplitTable({ since, lines, assumed, remarks }: Split): ReactElement {
  const scale = scaleOf(lines.flatMap((line) => CAUSES.map(({ key }) => line[key])));
  const decimals = decimalsFor(lines.length);
  const moved = (key: keyof GapParts): string => (100 * sum(lines.map((line) => Math.abs(line[key])))).toFixed(1);
  const { items, first } = leading(lines, ({ gap }) => Math.abs(gap));
  return (
    <WithBars>
      <div>
        Since {since}, markets moved the weights by {moved("markets")} points in all, and the new estimate moved the
        targets by {moved("estimate")}.
      </div>
      <Legend entries={CAUSES.map(({ name, colour }) => ({ name, colour, mark: "area" }))} />
      <DataTable
        label="Drift by cause"
        header={["Drift", ...CAUSES.map(({ name }) => name)]}
        {...{ items, first }}
        row={(line) => [
          <>
            {line.name} <b style={{ whiteSpace: "nowrap" }}>{points(line.gap, decimals)}</b>
            <Bars scale={scale} bars={CAUSES.map(({ key, colour }) => ({ to: line[key], colour }))} />
          </>,
          ...CAUSES.map(({ key }) => points(line[key], decimals)),
        ]}
      />
      <Hint>
        In percentage points; the three add up to the drift, but for rounding. Estimate is plus where the target fell.
        Before is the gap that was already there.
      </Hint>
      <Hint>{assumed}</Hint>
      {remarks.length > 0 && <Bullets items={remarks} />}
    </WithBars>
  );
}

function WhatChanged({ call }: Topic): ReactElement {
  const [picked, setPicked] = useState<string>();
  const work = useMemo(() => splitSince(picked), [picked]);
  const { result, status } = useStudy(call, "Solving at that date", work);
  return (
    <>
      <Row>
        <Labelled label="Since">
          <Input type="date" value={picked ?? result?.since ?? ""} onChange={(_, { value }) => setPicked(value)} />
        </Labelled>
      </Row>
      {status}
      {result && <SplitTable {...result} />}
    </>
  );
}

function whyNoChanges({ outcome: { problem } }: SheetCall): string | undefined {
  if (!problem || problem.data.kind === "covariance" || !problem.data.history.dates) return NEEDS_DATES;
  return holdsAnything(problem.terms) ? undefined : "Nothing is held yet. Give each holding's Quantity or Value.";
}

export const changesStudy: Study = {
  title: () => "What changed",
  isOffered: ({ call }) => accountProblemOf(call) !== undefined,
  whyNot: ({ call }) => whyNoChanges(call),
  View: WhatChanged,
};
