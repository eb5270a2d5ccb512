// Today's weights in the well-known falls.
import type { ReactElement } from "react";
import { jobOn } from "../../../functions/arguments";
import { episodes } from "../../../functions/formulas/episodes";
import type { Episodes } from "../../../functions/result";
import type { Finding } from "../../../sheets/read";
import { wellKnownFalls } from "../../../src/outlook/episodes";
import type { SheetCall } from "../../subject/subject";
import { Bullets } from "../../ui/layout";
import { EpisodeBars } from "../Episodes";
import { problemOf, whyNoHistory } from "../problem";
import { episodesPart } from "./outlookParts";
import { answerOf, remarksOn, type Study, type Topic, withEveryStrategy, type Work } from "./study";
import { useStudy } from "./useStudy";

export const relive: Work<Episodes & { warnings: Finding[] }> = (inquiry, reader) =>
  answerOf("episodes", jobOn(episodes, withEveryStrategy(inquiry)), inquiry, reader);

function PastFalls({ call }: Topic): ReactElement {
  const { result, status } = useStudy(call, "Holding through each fall", relive);
  return (
    <>
      {status}
      {result && <EpisodeBars {...result} />}
      {result && result.warnings.length > 0 && <Bullets items={remarksOn(result.warnings)} />}
    </>
  );
}

function whyNoFall(call: SheetCall): string | undefined {
  const problem = problemOf(call);
  if (typeof problem !== "object" || problem.data.kind === "covariance") return undefined;
  const { kind, history } = problem.data;
  if (!history.dates) return "This needs dates: include their column in the data.";
  return wellKnownFalls(history.dates.slice(Number(kind === "prices"))).length
    ? undefined
    : "This needs a history that covers a well-known fall, such as early 2020. For dates of your own, use RISKBUDGET.EPISODES.";
}

export const episodesStudy: Study = {
  title: () => "Past falls",
  isOffered: ({ call }) => call.outcome.result?.kind !== "episodes",
  whyNot: ({ call }) => whyNoHistory(call) ?? whyNoFall(call),
  View: PastFalls,
  report: {
    name: "Past falls",
    remark: "What these weights would have lost in each.",
    partOf: async (inquiry, reader) => episodesPart(await relive(inquiry, reader)),
  },
};
