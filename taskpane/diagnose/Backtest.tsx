import type { ReactElement } from "react";
import type { History } from "../../functions/call";
import { drawdowns } from "../../src/history/statistics";
import { sum } from "../../src/linalg/vector";
import { Chart, COLOURS, MUTED, type Points, type Series } from "../charts/Chart";
import { figure, percent } from "../ui/format";
import { Facts, Section } from "../ui/layout";

const overTime = (values: number[]): Points => values.map((value, t) => [t, value]);

/** The largest holdings as bands, each drawn over the running total above it; the rest are one band. */
function weightBands({ names, periods }: History): Series[] {
  const totals = names.map((_, i) => sum(periods.map(({ weights }) => weights[i])));
  const ranked = [...names.keys()].sort((a, b) => totals[b] - totals[a]);
  const shown = ranked.slice(0, names.length > COLOURS.length ? COLOURS.length - 1 : undefined);
  const bands = shown.map((i, k): Series => ({
    name: names[i],
    mark: "area",
    colour: COLOURS[k],
    points: overTime(periods.map(({ weights }) => sum(shown.slice(0, k + 1).map((held) => weights[held])))),
  }));
  const others: Series = {
    name: `${names.length - shown.length} others`,
    mark: "area",
    colour: MUTED,
    points: overTime(periods.map(() => 1)),
  };
  const floor: Series = { mark: "line", colour: MUTED, points: [[0, 0]] };
  return [...(shown.length < names.length ? [others] : []), ...bands.reverse(), floor];
}

export function Backtest({ history }: { history: History }): ReactElement {
  const { dates, periods } = history;
  const last = periods[periods.length - 1];
  const sides = [periods, periods.map(({ equalWeight }) => equalWeight)];
  const falls = sides.map((side) => drawdowns(side.map((period) => period.return)));
  const [worst, equalWorst] = falls.map((fall) => percent(fall.reduce((a, b) => Math.max(a, b))));
  const pair = ([own, equal]: number[][]): Series[] => [
    { name: "Risk budget", mark: "line", colour: COLOURS[0], points: overTime(own) },
    { name: "Equal weight", mark: "dotted", colour: MUTED, points: overTime(equal) },
  ];
  const time = {
    xTicks: [...new Set([0, dates.length >> 1, dates.length - 1])],
    formatX: (t: number) => dates[t] ?? "",
  };
  const asPercent = (y: number): string => percent(y, 0);
  return (
    <Section title="Backtest">
      <Facts
        facts={{
          "Final value": figure(last.value),
          "Max drawdown": worst,
          Periods: periods.length.toLocaleString("en"),
        }}
      />
      <Chart
        {...time}
        title="Value of 1"
        summary={`The value ends at ${figure(last.value)}, against ${figure(last.equalWeight.value)} for equal weights.`}
        series={pair(sides.map((side) => side.map(({ value }) => value)))}
        log={last.value > 20}
      />
      <Chart
        {...time}
        title="Drawdown"
        summary={`The worst drawdown is ${worst}, against ${equalWorst} for equal weights.`}
        series={pair(falls.map((fall) => fall.map((value) => -value)))}
        formatY={asPercent}
      />
      <Chart
        {...time}
        title="Weights"
        summary="The weights over time, stacked. The formula's spill lists them."
        series={weightBands(history)}
        formatY={asPercent}
      />
    </Section>
  );
}
