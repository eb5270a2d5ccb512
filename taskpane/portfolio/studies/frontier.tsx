// What each strategy is expected to earn, against the most that could be.
import type { ReactElement } from "react";
import { jobOf, jobOn } from "../../../functions/arguments";
import { outlook } from "../../../functions/formulas/outlook";
import type { Outlook } from "../../../functions/result";
import type { Finding } from "../../../sheets/read";
import type { FrontierPoint } from "../../../src/outlook/efficient";
import { Bullets } from "../../ui/layout";
import { OutlookSummary } from "../Outlook";
import { AddReturns, whyNoReturns } from "./expected";
import { outlookPart } from "./outlookParts";
import { answerOf, remarksOn, type Study, type Topic, withEveryStrategy, type Work } from "./study";
import { useStudy } from "./useStudy";

/** Limits on levered weights may leave no mix that sums to 1, and then there is no frontier. */
export const lookAhead: Work<Outlook & { frontier?: FrontierPoint[]; warnings: Finding[] }> = async (
  inquiry,
  reader,
) => {
  const problem = withEveryStrategy(inquiry);
  const summary = await answerOf("outlook", jobOn(outlook, problem), inquiry, reader);
  const { result } = await reader.run({ ...jobOf(outlook, { show: "frontier" }), problem });
  return { ...summary, frontier: result?.kind === "frontier" ? result.points : undefined };
};

function Frontier({ call }: Topic): ReactElement {
  const { result, status } = useStudy(call, "Tracing the frontier", lookAhead);
  return (
    <>
      {status}
      {result && <OutlookSummary {...result} />}
      {result && result.warnings.length > 0 && <Bullets items={remarksOn(result.warnings)} />}
    </>
  );
}

export const frontierStudy: Study = {
  title: () => "Return and the frontier",
  whyNot: ({ call }) => whyNoReturns(call),
  Remedy: AddReturns,
  View: Frontier,
  report: {
    name: "Outlook",
    remark: "Expected return, the frontier and the chance of loss.",
    partOf: async (inquiry, reader) => outlookPart(await lookAhead(inquiry, reader)),
  },
};
