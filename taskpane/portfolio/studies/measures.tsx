// The risk budget under other measures, with all else as it is.
import { type ReactElement, useMemo, useState } from "react";
import { jobOn } from "../../../functions/arguments";
import { portfolio } from "../../../functions/formulas/model";
import { withSettings } from "../../../functions/problem";
import type { Comparison, Rival } from "../../../functions/result";
import { listOf } from "../../../src/input";
import { MEASURE_GROUPS, traitsOfMeasure } from "../../../src/measures";
import { Choice, Hint, Row } from "../../ui/layout";
import { whyNoHistory } from "../problem";
import { haveSameWeights, Rivals } from "../Rivals";
import { measureLabel } from "../view";
import { newWarnings, type Study, type Topic, type Work } from "./study";
import { useStudy } from "./useStudy";

type MeasureGroup = keyof typeof MEASURE_GROUPS;
const GROUPS = Object.keys(MEASURE_GROUPS) as MeasureGroup[];

/** A measure with no answer is left out, with a remark. */
export const compareMeasures =
  (group: MeasureGroup): Work<Comparison & { remarks: string[] }> =>
  async (inquiry, { run }, onProgress) => {
    const { problem, settings, view } = inquiry;
    const measures = [...new Set([settings.measure, ...MEASURE_GROUPS[group]])];
    const rivals: Rival[] = [];
    const failures: string[] = [];
    const measuresWarned = new Map<string, string[]>();
    let isAnnual = true;
    for (const [k, measure] of measures.entries()) {
      onProgress?.(k / measures.length);
      const { label } = traitsOfMeasure(measure);
      const outcome = await run(jobOn(portfolio, withSettings(problem, { method: "risk budget", measure })));
      const [weighting, periodsPerYear] = [outcome.result?.weighting, outcome.data?.periodsPerYear];
      if (!weighting) {
        failures.push(`${label} has no answer. ${outcome.error?.message}`);
        continue;
      }
      const { weights, volatility = NaN } = weighting;
      isAnnual &&= periodsPerYear !== undefined;
      rivals.push({
        name: measureLabel(weighting),
        weights,
        volatility: volatility * Math.sqrt(periodsPerYear ?? 1),
        isOwn: measure === settings.measure && haveSameWeights(weights, view.weights),
      });
      for (const { message } of newWarnings(outcome, inquiry))
        measuresWarned.set(message, [...(measuresWarned.get(message) ?? []), label]);
    }
    const warnings = [...measuresWarned].map(([remark, labels]) => `${listOf(labels)} – ${remark}`);
    return { labels: view.names, rivals, isAnnual, remarks: [...failures, ...warnings] };
  };

function OtherMeasures({ call }: Topic): ReactElement {
  const [group, setGroup] = useState<MeasureGroup>("tail");
  const work = useMemo(() => compareMeasures(group), [group]);
  const { result, status } = useStudy(call, "Solving for each measure", work);
  return (
    <>
      <Hint>The same budget and limits, with risk measured in other ways.</Hint>
      <Row>
        <Choice label="Measures of" value={group} options={GROUPS} onChange={setGroup} />
      </Row>
      {status}
      {result && <Rivals comparison={result} noun="Measure" remarks={result.remarks} />}
    </>
  );
}

export const measuresStudy: Study = {
  title: () => "Other risk measures",
  whyNot: ({ call }) => whyNoHistory(call),
  View: OtherMeasures,
};
