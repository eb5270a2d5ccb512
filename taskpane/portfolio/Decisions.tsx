// The results of BREAKDOWN, STRESS and TRADES, from their cells. Each has a header first and a total last.
import type { ReactElement } from "react";
import type { Cells } from "../../sheets/read";
import { sum } from "../../src/linalg/vector";
import { DataTable } from "../ui/DataTable";
import { percent } from "../ui/format";
import { Facts, Hint } from "../ui/layout";
import { Bars, FIRST, scaleOf, SECOND, WithBars } from "./Bars";
import { amount, FEW } from "./figures";
import type { PortfolioView } from "./view";

type Format = (value: number) => string;

interface PartsProps {
  label: string;
  cells: Cells;
  /** The heading, place and format of each column to show. */
  columns: [string, number, Format][];
  /** The place of the column to draw, and to sort a long table by. */
  drawn: number;
  colour: string;
}

const bodyOf = (cells: Cells): Cells => cells.slice(1, -1);
const lastOf = (cells: Cells, column: number): number => Number(cells[cells.length - 1][column]);
const signed: Format = (value) => amount(value, true);
/** A fund trades in fractions of a unit. */
const inUnits: Format = (value) => value.toLocaleString("en", { maximumFractionDigits: 6, signDisplay: "exceptZero" });

function Parts({ label, cells, columns, drawn, colour }: PartsProps): ReactElement {
  const rows = bodyOf(cells);
  const sizeOf = (row: Cells[0]): number => Math.abs(Number(row[drawn]));
  const scale = scaleOf(rows.map((row) => Number(row[drawn])));
  return (
    <WithBars>
      <DataTable
        label={label}
        header={[String(cells[0][0]), ...columns.map(([heading]) => heading)]}
        items={rows.length > FEW ? rows.sort((a, b) => sizeOf(b) - sizeOf(a)) : rows}
        row={(row) => [
          <>
            {row[0]}
            <Bars scale={scale} bars={[{ to: Number(row[drawn]), colour }]} />
          </>,
          ...columns.map(([, c, format]) => (row[c] === "" ? "–" : format(Number(row[c])))),
        ]}
      />
    </WithBars>
  );
}

export function Breakdown({
  cells,
  view,
  hasBenchmark,
}: {
  cells: Cells;
  view: PortfolioView;
  hasBenchmark: boolean;
}): ReactElement {
  const { periodsPerYear, toFraction = NaN } = view;
  const trackingError = lastOf(cells, 2) * toFraction * Math.sqrt(periodsPerYear ?? 1);
  const heading = periodsPerYear ? "Annual tracking error" : "Tracking error per period";
  return (
    <>
      {hasBenchmark && <Facts facts={{ [heading]: percent(trackingError, 2) }} />}
      <Parts
        label="Risk by part"
        cells={cells}
        columns={[
          ["Exposure", 1, view.inAmounts ? amount : percent],
          ["Share", 3, percent],
        ]}
        drawn={3}
        colour={SECOND}
      />
    </>
  );
}

export function Stress({ cells, view }: { cells: Cells; view: PortfolioView }): ReactElement {
  const result: Format = view.inAmounts ? signed : (value) => percent(value, 2);
  return (
    <>
      <Facts facts={{ "The portfolio's result": result(lastOf(cells, 3)) }} />
      <Parts
        label="Stress by asset"
        cells={cells}
        columns={[
          ["Move", 2, percent],
          ["Result", 3, result],
        ]}
        drawn={3}
        colour={SECOND}
      />
    </>
  );
}

export function Trades({ cells }: { cells: Cells }): ReactElement {
  const amounts = bodyOf(cells).map((row) => Number(row[2]));
  const traded = (sign: number): string => amount(sum(amounts.map((value) => Math.max(0, sign * value))));
  // Holdings given as values trade at a price of 1.
  const hasUnits = bodyOf(cells).some((row) => row[1] !== row[2]);
  const units: PartsProps["columns"] = hasUnits ? [["Units", 1, inUnits]] : [];
  return (
    <>
      <Facts facts={{ Buy: traded(1), Sell: traded(-1), "Cash left": amount(lastOf(cells, 3)) }} />
      <Parts
        label="Trades by asset"
        cells={cells}
        columns={[...units, ["Amount", 2, signed], ["After", 4, percent]]}
        drawn={2}
        colour={FIRST}
      />
      <Hint>After is the weight once the trades are made.</Hint>
    </>
  );
}
