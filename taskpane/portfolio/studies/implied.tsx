// The returns that would make the portfolio the best.
import type { ReactElement } from "react";
import { jobOf } from "../../../functions/arguments";
import { outlook } from "../../../functions/formulas/outlook";
import type { Implied } from "../../../functions/result";
import type { Finding } from "../../../sheets/read";
import { Bullets } from "../../ui/layout";
import { ImpliedTable } from "../Outlook";
import { deciderOf, whyNoModel } from "../problem";
import { AddReturns, whyNoReturns } from "./expected";
import { impliedPart } from "./outlookParts";
import { answerOf, remarksOn, type Study, type Topic, type Work } from "./study";
import { useStudy } from "./useStudy";

export const implyReturns: Work<Implied & { warnings: Finding[] }> = (inquiry, reader) =>
  answerOf("implied", { ...jobOf(outlook, { show: "implied" }), problem: inquiry.problem }, inquiry, reader);

function ImpliedReturns({ call }: Topic): ReactElement {
  const { result, status } = useStudy(call, "Finding the returns", implyReturns);
  return (
    <>
      {status}
      {result && <ImpliedTable {...result} />}
      {result && result.warnings.length > 0 && <Bullets items={remarksOn(result.warnings)} />}
    </>
  );
}

export const impliedStudy: Study = {
  title: () => "Implied returns",
  isOffered: ({ call }) => call.outcome.result?.kind !== "implied",
  whyNot: ({ call }) => (deciderOf(call).outcome.problem?.strategies[0].sharpe ? whyNoModel(call) : whyNoReturns(call)),
  Remedy: AddReturns,
  View: ImpliedReturns,
  report: {
    name: "Implied returns",
    remark: "The returns that would make these weights the best.",
    partOf: async (inquiry, reader) => impliedPart(await implyReturns(inquiry, reader)),
  },
};
