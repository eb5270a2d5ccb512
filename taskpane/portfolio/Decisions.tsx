// The results of BREAKDOWN, STRESS and TRADES.
import type { ReactElement } from "react";
import type { Breakdown, Orders, Stress } from "../../functions/result";
import type { Label } from "../../sheets/read";
import { sum } from "../../src/linalg/vector";
import { DataTable } from "../ui/DataTable";
import { percent } from "../ui/format";
import { Facts, Hint } from "../ui/layout";
import { Bars, FIRST, scaleOf, SECOND, WithBars } from "./Bars";
import { amount, FEW, inUnits } from "./figures";
import type { PortfolioView } from "./view";

type Format = (value: number) => string;

interface PartsProps<Part> {
  label: string;
  noun: string;
  parts: readonly Part[];
  columns: [heading: string, value: (part: Part) => number | undefined, format: Format][];
  /** What to draw, and to sort a long table by. */
  drawn: (part: Part) => number;
  colour: string;
}

const signed: Format = (value) => amount(value, true);

function Parts<Part extends { name: Label }>({
  label,
  noun,
  parts,
  columns,
  drawn,
  colour,
}: PartsProps<Part>): ReactElement {
  const scale = scaleOf(parts.map(drawn));
  return (
    <WithBars>
      <DataTable
        label={label}
        header={[noun, ...columns.map(([heading]) => heading)]}
        items={parts.length > FEW ? [...parts].sort((a, b) => Math.abs(drawn(b)) - Math.abs(drawn(a))) : parts}
        row={(part) => [
          <>
            {part.name}
            <Bars scale={scale} bars={[{ to: drawn(part), colour }]} />
          </>,
          ...columns.map(([, valueOf, format]) => {
            const value = valueOf(part);
            return value === undefined ? "–" : format(value);
          }),
        ]}
      />
    </WithBars>
  );
}

export function BreakdownTable({ breakdown, view }: { breakdown: Breakdown; view: PortfolioView }): ReactElement {
  const { periodsPerYear, toFraction = NaN } = view;
  const trackingError = breakdown.risk * toFraction * Math.sqrt(periodsPerYear ?? 1);
  const heading = periodsPerYear ? "Annual tracking error" : "Tracking error per period";
  return (
    <>
      {breakdown.hasBenchmark && <Facts facts={{ [heading]: percent(trackingError, 2) }} />}
      <Parts
        label="Risk by part"
        noun="Name"
        parts={breakdown.parts}
        columns={[
          ["Exposure", ({ exposure }) => exposure, view.inAmounts ? amount : percent],
          ["Share", ({ share }) => share, percent],
        ]}
        drawn={({ share }) => share}
        colour={SECOND}
      />
    </>
  );
}

export function StressTable({ stress, view }: { stress: Stress; view: PortfolioView }): ReactElement {
  const format: Format = view.inAmounts ? signed : (value) => percent(value, 2);
  return (
    <>
      <Facts facts={{ "The portfolio's result": format(stress.total) }} />
      <Parts
        label="Stress by asset"
        noun="Asset"
        parts={stress.assets}
        columns={[
          ["Move", ({ move }) => move, percent],
          ["Result", ({ result }) => result, format],
        ]}
        drawn={({ result }) => result}
        colour={SECOND}
      />
    </>
  );
}

export function OrdersTable({ orders, cash, inMoney }: Orders): ReactElement {
  const traded = (sign: number): string => amount(sum(orders.map((order) => Math.max(0, sign * order.amount))));
  const columns: PartsProps<Orders["orders"][number]>["columns"] = [
    ["Units", ({ units }) => units, inUnits],
    ["Amount", (order) => order.amount, signed],
    ["After", ({ weight }) => weight, percent],
  ];
  return (
    <>
      <Facts facts={{ Buy: traded(1), Sell: traded(-1), "Cash left": amount(cash.left) }} />
      <Parts
        label="Trades by asset"
        noun="Asset"
        parts={orders}
        columns={columns.slice(inMoney ? 1 : 0)}
        drawn={(order) => order.amount}
        colour={FIRST}
      />
      <Hint>After is the weight once the trades are made.</Hint>
    </>
  );
}
