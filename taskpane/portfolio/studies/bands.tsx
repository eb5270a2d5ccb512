// How far chance decides a strategy's weights.
import type { ReactElement } from "react";
import { jobOn } from "../../../functions/arguments";
import { bands as BANDS } from "../../../functions/formulas/model";
import type { Band } from "../../../functions/result";
import type { Finding } from "../../../sheets/read";
import { Legend } from "../../charts/Chart";
import { DataTable } from "../../ui/DataTable";
import { percent } from "../../ui/format";
import { Bullets, Hint } from "../../ui/layout";
import { Bars, FIRST, scaleOf, TICK, WithBars } from "../Bars";
import { decimalsFor, FEW } from "../figures";
import { whyNoHistory } from "../problem";
import { answerOf, remarksOn, type Study, type Topic, type Work } from "./study";
import { useStudy } from "./useStudy";

export function BandsTable({ bands }: { bands: Band[] }): ReactElement {
  const scale = scaleOf(bands.flatMap(({ weight, low, high }) => [weight, low, high]));
  const decimals = decimalsFor(bands.length);
  return (
    <WithBars>
      <Hint>Over histories redrawn from this one, each weight fell between Low and High 9 times in 10.</Hint>
      <Legend
        entries={[
          { name: "Low to High", mark: "area", colour: FIRST },
          { name: "Weight", mark: "tick", colour: TICK },
        ]}
      />
      <DataTable
        label="Bands by asset"
        header={["Asset", "Low", "Weight", "High"]}
        items={bands.length > FEW ? [...bands].sort((a, b) => Math.abs(b.weight) - Math.abs(a.weight)) : bands}
        row={({ name, low, weight, high }) => [
          <>
            {name}
            <Bars scale={scale} bars={[{ from: low, to: high, colour: FIRST, tick: weight }]} />
          </>,
          ...[low, weight, high].map((value) => percent(value, decimals)),
        ]}
      />
    </WithBars>
  );
}

export const drawBands: Work<{ bands: Band[]; warnings: Finding[] }> = (inquiry, reader) =>
  answerOf("bands", jobOn(BANDS, inquiry.problem), inquiry, reader);

function Chance({ call }: Topic): ReactElement {
  const { result, status } = useStudy(call, "Redrawing the history", drawBands);
  return (
    <>
      {status}
      {result && <BandsTable bands={result.bands} />}
      {result && result.warnings.length > 0 && <Bullets items={remarksOn(result.warnings)} />}
    </>
  );
}

export const bandsStudy: Study = {
  title: () => "Bands: how sure the weights are",
  isOffered: ({ call }) => call.outcome.result?.kind !== "bands",
  whyNot: ({ call }) => whyNoHistory(call),
  View: Chance,
};
