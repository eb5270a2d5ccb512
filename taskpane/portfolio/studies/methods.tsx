// One strategy by every other method, with all else as it is.
import type { ReactElement } from "react";
import { jobOn } from "../../../functions/arguments";
import type { ReturnFacts } from "../../../functions/facts";
import { compare } from "../../../functions/formulas/model";
import { measured } from "../../../functions/formulas/weighting";
import type { Comparison } from "../../../functions/result";
import type { Finding } from "../../../sheets/read";
import { methodOf } from "../../../src/strategies/compose";
import { FINE_PERCENT, PERCENT, percentFor, RATIO, type ReportPart } from "../../print/exhibit";
import { starred, statisticsTable } from "../../print/statistics";
import { restsOnCorrelations } from "../feeds";
import { returnsInWords } from "../figures";
import { whyNoModel } from "../problem";
import { haveSameWeights, Rivals } from "../Rivals";
import { measureLabel } from "../view";
import { answerOf, remarksOn, type Study, type Topic, type Work } from "./study";
import { useStudy } from "./useStudy";

/** `differs` says why the strategy's own method does not give the sheet's weights, if so. */
export const compareMethods: Work<
  Comparison & { warnings: Finding[]; differs: string[]; returns?: ReturnFacts }
> = async (inquiry, reader) => {
  const { problem, settings, view } = inquiry;
  const { labels, rivals, isAnnual, warnings, returns } = await answerOf(
    "comparison",
    jobOn(compare, problem),
    inquiry,
    reader,
  );
  const own = rivals.find(({ name }) => name === methodOf(settings).label) ?? rivals[0];
  // A replay's last weights have drifted.
  const isSame = !view.asOf && haveSameWeights(own.weights, view.weights);
  const differs = `${own.name} differs here from the sheet, since all are judged on the rows that all their assets share.`;
  return {
    labels,
    rivals: rivals.map((rival) => ({ ...rival, isOwn: isSame && rival === own })),
    isAnnual: isAnnual && (view.volatility === undefined || view.periodsPerYear !== undefined),
    warnings,
    returns,
    differs: isSame || view.asOf ? [] : [differs],
  };
};

function OtherMethods({ call }: Topic): ReactElement {
  const { result, status } = useStudy(call, "Solving by each method", compareMethods);
  const remarks = result && [...result.differs, ...remarksOn(result.warnings, result.rivals)];
  return (
    <>
      {status}
      {result && <Rivals comparison={result} noun="Method" remarks={remarks} />}
    </>
  );
}

const partOf: Work<ReportPart> = async (inquiry, reader) => {
  const { labels, rivals, isAnnual, warnings, differs, returns } = await compareMethods(inquiry, reader);
  const { call, settings } = inquiry;
  const { headings, footnote } = starred(rivals);
  const own = rivals.find(({ isOwn }) => isOwn);
  // On correlations, COMPARE takes every volatility as 100%, and says so. The page has its own warning of that.
  const volatilities = restsOnCorrelations(call) ? [] : rivals.map((one) => one.volatility);
  const format = percentFor(labels.length);
  const weights = {
    headings: ["Asset", ...headings],
    rows: labels.map((label, i) => [String(label), ...rivals.map((one) => one.weights[i])]),
    formats: [format],
  };
  const statistics = statisticsTable("Statistic", headings, [
    [isAnnual ? "Annual volatility" : "Volatility per period", isAnnual ? PERCENT : FINE_PERCENT, volatilities],
    ["Diversification ratio", RATIO, rivals.map((one) => one.diversification)],
    ["Largest risk share", format, rivals.map((one) => one.largestShare)],
  ]);
  const risk = measured(settings.measure, settings.level);
  const measure = risk.measure === "volatility" ? "" : ` Risk shares are in: ${measureLabel(risk)}.`;
  const rows = returns ? returnsInWords(returns) : "the same risk model";
  const caption = `${own ? `${own.name} is this portfolio. ` : ""}Each is solved on ${rows}. The diversification ratio is the holdings' weighted volatility over the portfolio's.${measure}${footnote}`;
  return {
    warnings: [...differs, ...remarksOn(warnings.filter(({ fact }) => fact?.kind !== "correlations"))],
    exhibits: [
      { title: "Other methods", table: statistics, caption },
      { title: "Weights by method", table: weights, caption: footnote.trim() },
    ],
  };
};

export const methodsStudy: Study = {
  title: () => "Other methods",
  isOffered: ({ call }) => call.outcome.result?.kind !== "comparison",
  whyNot: ({ call }) => whyNoModel(call),
  View: OtherMethods,
  report: {
    name: "Comparison",
    remark: "Other methods on the same data.",
    partOf,
  },
};
