import type { ReactElement } from "react";
import { argumentsOf } from "../../functions/arguments";
import { breakdown, stress, trades } from "../../functions/formulas/decisions";
import { backtest } from "../../functions/formulas/history";
import { bands, compare } from "../../functions/formulas/model";
import { walkForward } from "../../functions/formulas/walkForward";
import { type Cells, isOmitted } from "../../sheets/read";
import type { SheetCall } from "../subject/subject";
import { Section } from "../ui/layout";
import { bandsIn } from "./bands";
import { BandsTable } from "./Chance";
import { comparisonIn } from "./comparison";
import { Course, WeightsOverTime } from "./Course";
import { Breakdown, Stress, Trades } from "./Decisions";
import { valueIn } from "./feeds";
import { Rivals } from "./Rivals";
import type { PortfolioView } from "./view";

function Replayed({ call, cells }: { call: SheetCall; cells: Cells }): ReactElement | null {
  const { replay, history } = call.outcome;
  if (!replay) return null;
  const showsWeights = call.name === walkForward.name && valueIn(call, walkForward, "show") === "weights";
  const [header, ...rows] = showsWeights ? cells.map((row) => row.slice(1)) : [];
  return (
    <>
      {showsWeights && (
        <WeightsOverTime dates={replay.dates} names={header.map(String)} rows={rows.map((row) => row.map(Number))} />
      )}
      <Course replay={replay} />
      {history && <WeightsOverTime {...history} rows={history.periods.map(({ weights }) => weights)} />}
    </>
  );
}

interface Result {
  call: SheetCall;
  cells: Cells;
  view?: PortfolioView;
}

const walk = ({ call, cells }: Result): ReactElement => (
  <Section title="The walk">
    <Replayed call={call} cells={cells} />
  </Section>
);

const RESULTS: Partial<Record<string, (result: Result) => ReactElement>> = {
  [walkForward.name]: walk,
  [backtest.name]: walk,
  [compare.name]: ({ cells }) => (
    <Section title="Side by side">
      <Rivals comparison={comparisonIn(cells)} noun="Strategy" />
    </Section>
  ),
  [bands.name]: ({ cells }) => (
    <Section title="Bands">
      <BandsTable bands={bandsIn(cells)} />
    </Section>
  ),
  [trades.name]: ({ cells }) => (
    <Section title="Trades">
      <Trades cells={cells} />
    </Section>
  ),
  [stress.name]: ({ cells, view }) => (
    <Section title="Under the shocks">{view && <Stress cells={cells} view={view} />}</Section>
  ),
  [breakdown.name]: ({ call, cells, view }) => {
    const hasBenchmark = !isOmitted(argumentsOf(call).benchmark);
    return (
      <Section title={`Sources of ${hasBenchmark ? "tracking error" : "volatility"}`}>
        {view && <Breakdown cells={cells} view={view} hasBenchmark={hasBenchmark} />}
      </Section>
    );
  },
};

/** The cell's own result, where that is more than a set of weights. */
export function OwnResult({ call, view }: Omit<Result, "cells">): ReactElement | undefined {
  const { value } = call.outcome;
  return value && RESULTS[call.name]?.({ call, cells: value, view });
}
