// A walk's risk: against its forecast, and against the budget.
import { tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Course, Replay } from "../../../functions/result";
import { sum } from "../../../src/linalg/vector";
import { Chart, type Series } from "../../charts/Chart";
import { bandsOf } from "../../charts/Mixes";
import { counted, percent } from "../../ui/format";
import { Bullets, Hint } from "../../ui/layout";
import { FIRST, SECOND } from "../Bars";
import { asPercent, overTime, timeAxis } from "../Course";
import { forecastsInWords, realisedVolatility, rowsToRealise } from "./walkRisk";

function ForecastChart({ replay, course }: { replay: Replay; course: Course }): ReactElement | null {
  const { dates, periodsPerYear } = replay;
  const { forecast } = course;
  if (!forecast || !periodsPerYear) return null;
  const realised = `Realised over the last ${counted(rowsToRealise(periodsPerYear), "row")}`;
  return (
    <Chart
      {...timeAxis(dates)}
      title="Forecast and realised volatility"
      summary={`The forecast averages ${percent(sum(forecast) / forecast.length)}, and the whole walk realised ${percent(course.summary?.volatility ?? NaN)}.`}
      series={[
        { name: "Forecast", mark: "dashed", colour: SECOND, points: overTime(forecast) },
        { name: realised, mark: "line", colour: FIRST, points: overTime(realisedVolatility(course, periodsPerYear)) },
      ]}
      formatY={asPercent}
    />
  );
}

/** Stacked, so that each band's edge runs along its dotted line for as long as the budget holds. */
function SharesChart({
  replay,
  shares,
  budget,
}: {
  replay: Replay;
  shares: number[][];
  budget?: number[];
}): ReactElement | null {
  const { dates, labels = [] } = replay;
  const periods = [...shares.keys()].filter((t) => shares[t].every(Number.isFinite));
  if (!periods.length) return null;
  const portfolios = [...periods.map((t) => shares[t]), ...(budget ? [budget] : [])];
  const bands = bandsOf(labels.map(String), portfolios);
  const edgeOf = (band: number, k: number): number =>
    sum(bands.slice(0, band + 1).map(({ long, short }) => long[k] - short[k]));
  const areas = bands.map((band, b): Series => ({ ...band, points: periods.map((t, k) => [t, edgeOf(b, k)]) }));
  const lines = (budget ? bands.slice(0, -1) : []).map((_, b): Series => ({
    name: b ? undefined : "Budget",
    mark: "dotted",
    colour: tokens.colorNeutralForeground1,
    points: [0, dates.length - 1].map((t) => [t, edgeOf(b, periods.length)]),
  }));
  const isInside = areas.every(({ points }) => points.every(([, edge]) => edge > -0.01 && edge < 1.01));
  return (
    <Chart
      {...timeAxis(dates)}
      title="Shares of the forecast volatility"
      summary={`Each asset's share over time, stacked${budget ? ", against its budget" : ""}. WALKFORWARD's "shares" lists them.`}
      series={[...areas.reverse(), ...lines]}
      yTicks={isInside ? [0, 0.25, 0.5, 0.75, 1] : undefined}
      formatY={asPercent}
      height={190}
    />
  );
}

/** Of the first strategy, as far as the replay has it. */
export function WalkRisk({ replay }: { replay: Replay }): ReactElement {
  const [course] = replay.strategies;
  const { shares, budget, level = 0.95 } = course;
  const verdicts = forecastsInWords(course, level);
  return (
    <>
      <ForecastChart replay={replay} course={course} />
      {verdicts.length > 0 && <Bullets items={verdicts} />}
      {shares && <SharesChart replay={replay} shares={shares} budget={budget} />}
      {shares && budget && <Hint>Shares leave the budget between rebalances, and wherever a limit binds.</Hint>}
    </>
  );
}
