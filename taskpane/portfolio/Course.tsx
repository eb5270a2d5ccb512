import type { ReactElement } from "react";
import type { Replay } from "../../functions/result";
import { drawdowns } from "../../src/history/statistics";
import { sum } from "../../src/linalg/vector";
import { Chart, type ChartProps, COLOURS, MUTED, type Points, type Series } from "../charts/Chart";
import { bandsOf, type Way } from "../charts/Mixes";
import { DataTable } from "../ui/DataTable";
import { figure, percent } from "../ui/format";
import { Hint } from "../ui/layout";
import { FIRST, SECOND } from "./Bars";
import { financingOf, statisticsOf, type WalkStatistics } from "./statistics";

/** Past this value, only a logarithmic axis shows the early years. */
const MOST_LINEAR = 20;
const LINES = [FIRST, SECOND, ...COLOURS.filter((colour) => ![FIRST, SECOND, MUTED].includes(colour))];

export const overTime = (values: number[]): Points => values.map((value, t) => [t, value]);
export const asPercent = (y: number): string => `${figure(100 * y)}%`;
const twoPlaces = (value: number): string => value.toFixed(2);

export function timeAxis(dates: string[]): Pick<ChartProps, "xTicks" | "formatX"> {
  return { xTicks: [...new Set([0, dates.length >> 1, dates.length - 1])], formatX: (t) => dates[t] ?? "" };
}

function StatisticsTable({ replay, statistics }: { replay: Replay; statistics: WalkStatistics[] }): ReactElement {
  const isAnnual = replay.periodsPerYear !== undefined;
  const rows: [string, Exclude<keyof WalkStatistics, "name">, (value: number) => string][] = [
    ["Value of 1", "finalValue", twoPlaces],
    ["Annual return", "annualReturn", percent],
    [isAnnual ? "Volatility" : "Volatility per period", "volatility", percent],
    ["Sharpe ratio", "sharpeRatio", twoPlaces],
    ["Max drawdown", "maxDrawdown", percent],
    [isAnnual ? "Turnover a year" : "Turnover per period", "turnover", percent],
  ];
  return (
    <>
      <DataTable
        label="Statistics of the walk"
        header={["Statistic", ...statistics.map(({ name }) => name)]}
        items={rows.filter(([, key]) => statistics.some((one) => one[key] !== undefined))}
        row={([label, key, format]) => [
          label,
          ...statistics.map(({ [key]: value }) => (value === undefined ? "–" : format(value))),
        ]}
      />
      <Hint>{isAnnual ? financingOf(replay) : "For annual figures, include regular dates."}</Hint>
    </>
  );
}

/** What became of each strategy in a replay. */
export function Course({ replay }: { replay: Replay }): ReactElement {
  const { dates, strategies } = replay;
  const statistics = statisticsOf(replay);
  const lines = (valuesOf: (strategy: Replay["strategies"][number]) => number[]): Series[] =>
    strategies.map((strategy, k) => ({
      name: String(strategy.name),
      points: overTime(valuesOf(strategy)),
      ...(k && strategy.name === "Equal weight"
        ? { mark: "dotted", colour: MUTED }
        : { mark: "line", colour: LINES[k % LINES.length] }),
    }));
  const each = (say: (one: WalkStatistics) => string): string =>
    statistics.map((one) => `${say(one)} for ${one.name}`).join(", ");
  return (
    <>
      <Chart
        {...timeAxis(dates)}
        title="Value of 1"
        summary={`The value ends at ${each(({ finalValue }) => figure(finalValue))}.`}
        series={lines(({ values }) => values)}
        formatY={(y) => figure(y, 4)}
        log={statistics.some(({ finalValue }) => finalValue > MOST_LINEAR)}
      />
      <StatisticsTable replay={replay} statistics={statistics} />
      <Chart
        {...timeAxis(dates)}
        title="Drawdown"
        summary={`The worst drawdown is ${each(({ maxDrawdown }) => percent(maxDrawdown))}.`}
        series={lines(({ returns }) => drawdowns(returns).map((fall) => -fall))}
        formatY={asPercent}
        height={120}
      />
    </>
  );
}

/** `rows` has the weights at each date. Each band is drawn over the running total beyond it; shorts run down from 0. */
export function WeightsOverTime({
  dates,
  names,
  rows,
}: {
  dates: string[];
  names: string[];
  rows: number[][];
}): ReactElement {
  const bands = bandsOf(names, rows);
  const stacked = (way: Way): Series[] =>
    bands
      .map(({ name, mark, colour }, k) => {
        const sizes = rows.map((_, t) => sum(bands.slice(0, k + 1).map((band) => band[way][t])));
        return way === "long"
          ? { name, mark, colour, points: overTime(sizes) }
          : { mark, colour, points: overTime(sizes.map((size) => -size)) };
      })
      .reverse();
  const hasShorts = bands.some(({ short }) => short.some(Boolean));
  const isLevered = rows.some((weights) => sum(weights) > 1.001);
  return (
    <Chart
      {...timeAxis(dates)}
      title={hasShorts ? "Weights: long above 0, short below" : "Weights"}
      summary="The weights over time, stacked. The formula's spill lists them."
      series={[...stacked("long"), ...(hasShorts ? stacked("short") : [])]}
      yTicks={isLevered || hasShorts ? undefined : [0, 0.25, 0.5, 0.75, 1]}
      formatY={asPercent}
    />
  );
}
