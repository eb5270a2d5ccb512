import { type ReactElement, useState } from "react";
import { takes } from "../../../functions/arguments";
import type { SheetCall } from "../../subject/subject";
import { Choice, Hint, Row } from "../../ui/layout";
import { groupsOf } from "../holdings";
import { deciderOf } from "../problem";
import { SharesTable } from "../SharesTable";
import type { Study, Topic } from "./study";

function Groups({ view }: Topic): ReactElement {
  const { classifications = [], inAmounts } = view;
  const [heading, setHeading] = useState<string>();
  const chosen = classifications.find((one) => one.heading === heading) ?? classifications[0];
  return (
    <>
      {classifications.length > 1 && (
        <Row>
          <Choice
            label="Group by"
            value={chosen.heading}
            options={classifications.map((one) => one.heading)}
            onChange={setHeading}
          />
        </Row>
      )}
      <SharesTable noun="Group" holdings={groupsOf(view, chosen)} inAmounts={inAmounts} />
      {view.weights.some((weight) => weight < 0) && (
        <Hint>A group's weight here is net of its shorts. A limit on it adds their sizes.</Hint>
      )}
    </>
  );
}

function howToGroup(call: SheetCall): string {
  if (takes(call, "by")) return "With each asset's group as the argument by, the table above is by group.";
  const decider = deciderOf(call);
  if (takes(decider, "assets")) return "Add a column headed Group to the assets table, with each asset's group.";
  if (takes(decider, "groups")) return "Give each asset's group as the argument groups.";
  return "Take the budget from RISKBUDGET.GROUPBUDGET, or give these weights and their groups to RISKBUDGET.BREAKDOWN.";
}

export const groupsStudy: Study = {
  title: ({ view }) => (view.shares ? "Risk by group" : "Weights by group"),
  whyNot: ({ call, view }) => (view.classifications?.length ? undefined : howToGroup(call)),
  View: Groups,
};
