import type { ReactElement } from "react";
import type { Result, ResultOf } from "../../functions/result";
import { Section } from "../ui/layout";
import { Course, WeightsOverTime } from "./Course";
import { BreakdownTable, OrdersTable, StressTable } from "./Decisions";
import { EpisodeBars } from "./Episodes";
import { FrontierChart, ImpliedTable, OutlookSummary } from "./Outlook";
import { Rivals } from "./Rivals";
import { BandsTable } from "./studies/bands";
import { WalkRisk } from "./studies/walkCharts";
import type { PortfolioView } from "./view";

function Walk({ view, weights, ...replay }: ResultOf<"walk">): ReactElement {
  const overTime = weights && (
    <WeightsOverTime dates={replay.dates} names={weights.labels.map(String)} rows={weights.rows} />
  );
  return (
    <Section title="The walk">
      {view === "weights" && overTime}
      <Course replay={replay} />
      {view === "backtest" && overTime}
      <WalkRisk replay={replay} />
    </Section>
  );
}

/** The cell's own result, where that is more than a set of weights. */
export function OwnResult({ result, view }: { result: Result; view?: PortfolioView }): ReactElement | null {
  switch (result.kind) {
    case "walk":
      return <Walk {...result} />;
    case "comparison":
      return (
        <Section title="Side by side">
          <Rivals comparison={result} noun="Strategy" />
        </Section>
      );
    case "bands":
      return (
        <Section title="Bands">
          <BandsTable bands={result.bands} />
        </Section>
      );
    case "outlook":
      return (
        <Section title="Outlook">
          <OutlookSummary {...result} />
        </Section>
      );
    case "implied":
      return (
        <Section title="Implied returns">
          <ImpliedTable {...result} />
        </Section>
      );
    case "frontier":
      return (
        <Section title="The frontier">
          <FrontierChart frontier={result.points} />
        </Section>
      );
    case "episodes":
      return (
        <Section title="Episodes">
          <EpisodeBars {...result} />
        </Section>
      );
    case "trades":
      return (
        <Section title="Trades">
          <OrdersTable {...result} />
        </Section>
      );
    case "stress":
      return <Section title="Under the shocks">{view && <StressTable stress={result} view={view} />}</Section>;
    case "breakdown":
      return (
        <Section title={`Sources of ${result.hasBenchmark ? "tracking error" : "volatility"}`}>
          {view && <BreakdownTable breakdown={result} view={view} />}
        </Section>
      );
    default:
      return null;
  }
}
