// What follows from the analyst's expected returns, as pictures and tables.
import type { ReactElement } from "react";
import type { Implied, Outlook } from "../../functions/result";
import { percent as plainPercent } from "../../src/input";
import type { FrontierPoint } from "../../src/outlook/efficient";
import { Chart, COLOURS, Legend, MUTED, type Series } from "../charts/Chart";
import { DataTable } from "../ui/DataTable";
import { counted, percent } from "../ui/format";
import { Facts, Hint } from "../ui/layout";
import { Bars, FIRST, scaleOf, TICK, WithBars } from "./Bars";
import { FEW, points, ratio } from "./figures";

type Strategies = Outlook["strategies"];

/** Shapes tell the strategies apart where colours do not. */
const SHAPES = ["circle", "square", "triangle", "diamond", "cross", "wye"] as const;

/** A lognormal tail is not to be trusted any further out. */
const chance = (value: number): string => (value < 0.001 ? "< 0.1%" : percent(value));

const allOrEach = (words: readonly string[], each: string): string => (new Set(words).size === 1 ? words[0] : each);

/** What a summary's figures assume. */
export function assumptionsOf(strategies: Strategies): string {
  const losses = strategies.map(
    ({ loss, horizon }) => `${loss ? `over ${plainPercent(loss)} ` : ""}down after ${counted(horizon, "year")}`,
  );
  const cash = allOrEach(
    strategies.map(({ cashRate }) => percent(cashRate)),
    "each strategy's rate",
  );
  return `Figures are annual, with cash at ${cash}. Loss is the chance of being ${allOrEach(losses, "down by each strategy's loss at its horizon")}.`;
}

export function FrontierChart({
  frontier = [],
  strategies = [],
}: {
  frontier?: FrontierPoint[];
  strategies?: Strategies;
}): ReactElement {
  const markOf = ({ name, volatility, expectedReturn, isOwn }: Strategies[0], k: number): Series => ({
    name: String(name),
    points: [[volatility, expectedReturn]],
    colour: isOwn ? FIRST : COLOURS[1 + (k % (COLOURS.length - 1))],
    mark: isOwn ? "star" : SHAPES[k % SHAPES.length],
  });
  const curve: Series = {
    name: "Frontier",
    points: frontier.map(({ volatility, expectedReturn }) => [volatility, expectedReturn]),
    colour: MUTED,
    mark: "line",
  };
  const marks = [false, true].flatMap((isOwn) => strategies.filter((one) => Boolean(one.isOwn) === isOwn).map(markOf));
  return (
    <Chart
      title="Expected return"
      summary="Expected return against volatility, both annual."
      series={[curve, ...marks]}
      xLabel="Volatility"
      formatX={plainPercent}
      formatY={plainPercent}
      roundsX
      height={210}
    />
  );
}

export function OutlookSummary({ strategies, frontier }: Outlook & { frontier?: FrontierPoint[] }): ReactElement {
  const own = strategies.find(({ isOwn }) => isOwn) ?? strategies[0];
  return (
    <>
      <Facts
        facts={{
          "Expected return": percent(own.expectedReturn, 2),
          "On the frontier": Number.isFinite(own.frontierReturn) ? percent(own.frontierReturn, 2) : undefined,
          "Chance of loss": chance(own.chanceOfLoss),
        }}
      />
      <FrontierChart frontier={frontier} strategies={strategies} />
      <DataTable
        label="Outlook by strategy"
        header={["Strategy", "Return", "Vol.", "Sharpe", "Loss"]}
        items={strategies}
        row={({ name, expectedReturn, volatility, sharpeRatio, chanceOfLoss, broken }) => [
          broken ? `${name}*` : name,
          percent(expectedReturn),
          percent(volatility),
          ratio(sharpeRatio),
          chance(chanceOfLoss),
        ]}
      />
      <Hint>
        {assumptionsOf(strategies)} The frontier is the most that a mix within the limits earns at each volatility.
        {strategies.some(({ broken }) => broken) && " * Breaks a limit, so it is only a yardstick."}
      </Hint>
    </>
  );
}

export function ImpliedTable({ labels, expected, implied, sharpeRatio, cashRate }: Implied): ReactElement {
  const assets = [...labels.keys()].filter((i) => Number.isFinite(implied[i]));
  const hasReturns = assets.some((i) => Number.isFinite(expected[i]));
  const sizeOf = (i: number): number => Math.abs(hasReturns ? expected[i] - implied[i] : implied[i]) || 0;
  const scale = scaleOf(assets.flatMap((i) => [implied[i], expected[i]]));
  return (
    <WithBars>
      <Hint>
        With the implied returns, these weights would be the best, at a Sharpe ratio of {ratio(sharpeRatio)} and with
        cash at {percent(cashRate)}.
      </Hint>
      {hasReturns && (
        <Legend
          entries={[
            { name: "Implied", mark: "area", colour: FIRST },
            { name: "Yours", mark: "tick", colour: TICK },
          ]}
        />
      )}
      <DataTable
        label="Implied return by asset"
        header={["Asset", "Implied", ...(hasReturns ? ["Yours", "Gap"] : [])]}
        items={assets.length > FEW ? assets.sort((a, b) => sizeOf(b) - sizeOf(a)) : assets}
        row={(i) => {
          const tick = Number.isFinite(expected[i]) ? expected[i] : undefined;
          return [
            <>
              {labels[i]}
              <Bars scale={scale} bars={[{ to: implied[i], colour: FIRST, tick }]} />
            </>,
            percent(implied[i]),
            ...(hasReturns ? [percent(expected[i]), tick === undefined ? "–" : points(tick - implied[i], 1)] : []),
          ];
        }}
      />
      {hasReturns && (
        <Hint>Gap is in percentage points. Where it is above 0, your returns argue for a higher weight.</Hint>
      )}
    </WithBars>
  );
}
