import { type ReactElement, useMemo } from "react";
import { bands, compare } from "../../functions/formulas/model";
import { Notes } from "../findings/Notes";
import { Verdict } from "../findings/Verdict";
import { Widen } from "../findings/Widen";
import { argumentsOf } from "../../functions/arguments";
import type { SheetCall, Subject } from "../subject/subject";
import { Wrapped } from "../subject/Wrapped";
import { Stack } from "../ui/layout";
import { Allocation } from "./Allocation";
import { Chance } from "./Chance";
import { Groups } from "./Groups";
import { deciderOf } from "./model";
import { Moves } from "./Moves";
import { OnRequest } from "./OnRequest";
import { OwnResult } from "./OwnResult";
import { OtherMeasures, OtherMethods } from "./Rivals";
import { whyNoHistory, whyNoModel } from "./study";
import { portfolioOf, type PortfolioView } from "./view";
import { Walked } from "./Walked";

function howToGroup(call: SheetCall): string {
  if ("by" in argumentsOf(call)) return "With each asset's group as the argument by, the table above is by group.";
  const given = argumentsOf(deciderOf(call));
  if ("assets" in given) return "Add a column headed Group to the assets table, with each asset's group.";
  if ("groups" in given) return "Give each asset's group as the argument groups.";
  return "Take the budget from RISKBUDGET.GROUPBUDGET, or give these weights and their groups to RISKBUDGET.BREAKDOWN.";
}

function howToHold(call: SheetCall): string {
  return "assets" in argumentsOf(deciderOf(call))
    ? "Add a column Current to the assets table, with the weights or amounts that you hold."
    : "Give these weights and your holdings to RISKBUDGET.TRADES.";
}

/** A cell that leads with one of these does not offer it again. */
function Studies({ call, view }: { call: SheetCall; view: PortfolioView }): ReactElement {
  const noHistory = (): string | undefined => whyNoHistory(call);
  return (
    <div>
      <OnRequest
        title={view.shares ? "Risk by group" : "Weights by group"}
        lacking={() => (view.classifications?.length ? undefined : howToGroup(call))}
      >
        <Groups view={view} />
      </OnRequest>
      {!view.asOf && (
        <OnRequest title="Current against target" lacking={() => (view.current ? undefined : howToHold(call))}>
          <Moves view={view} />
        </OnRequest>
      )}
      {call.name !== compare.name && (
        <OnRequest title="Other methods" lacking={() => whyNoModel(call)}>
          <OtherMethods call={call} />
        </OnRequest>
      )}
      <OnRequest title="Other risk measures" lacking={noHistory}>
        <OtherMeasures call={call} />
      </OnRequest>
      {call.name !== bands.name && (
        <OnRequest title="Bands: how sure the weights are" lacking={noHistory}>
          <Chance call={call} />
        </OnRequest>
      )}
      {!call.outcome.replay && (
        <OnRequest title="Walk: how it would have done" lacking={noHistory}>
          <Walked call={call} />
        </OnRequest>
      )}
    </div>
  );
}

export function Portfolio({ subject }: { subject: Subject }): ReactElement {
  const { call } = subject;
  const view = useMemo(() => portfolioOf(call), [call]);
  const hasRivals = call.name === compare.name || (call.outcome.replay?.strategies.length ?? 0) > 1;
  return (
    <Stack>
      <Verdict call={call} folds={Boolean(view)} />
      <Wrapped subject={subject} />
      <Widen subject={subject} />
      <OwnResult call={call} view={view} />
      {view && <Allocation view={view} isFirst={hasRivals} />}
      {view && <Studies call={call} view={view} />}
      <Notes call={call} />
    </Stack>
  );
}
