import type { ReactElement } from "react";
import { takes } from "../../../functions/arguments";
import { Legend, MUTED } from "../../charts/Chart";
import type { SheetCall } from "../../subject/subject";
import { DataTable } from "../../ui/DataTable";
import { percent } from "../../ui/format";
import { Facts, Hint } from "../../ui/layout";
import { accountProblemOf } from "../account/review";
import { Bars, FIRST, scaleOf, WithBars } from "../Bars";
import { decimalsFor, FEW, points } from "../figures";
import { movesOf, type WeightChange } from "../holdings";
import { deciderOf } from "../problem";
import type { Study, Topic } from "./study";

const sizeOf = ({ target, current }: WeightChange): number => Math.abs(target - current);

function Moves({ view }: Topic): ReactElement | null {
  const found = movesOf(view);
  if (!found) return null;
  const { moves, turnover } = found;
  const scale = scaleOf(moves.flatMap(({ current, target }) => [current, target]));
  const decimals = decimalsFor(moves.length);
  return (
    <WithBars>
      <Facts facts={{ Turnover: percent(turnover) }} />
      <Legend
        entries={[
          { name: "Current", mark: "area", colour: MUTED },
          { name: "Target", mark: "area", colour: FIRST },
        ]}
      />
      <DataTable
        label="Current and target weight by asset"
        header={["Asset", "Current", "Target", "Change"]}
        items={moves.length > FEW ? [...moves].sort((a, b) => sizeOf(b) - sizeOf(a)) : moves}
        row={({ name, current, target }) => [
          <>
            {name}
            <Bars
              scale={scale}
              bars={[
                { to: current, colour: MUTED },
                { to: target, colour: FIRST },
              ]}
            />
          </>,
          percent(current, decimals),
          percent(target, decimals),
          points(target - current, decimals),
        ]}
      />
      <Hint>Change is in percentage points. Turnover adds the purchases and the sales.</Hint>
    </WithBars>
  );
}

function howToHold(call: SheetCall): string {
  return takes(deciderOf(call), "assets")
    ? "Add a column Current to the assets table, with the weights or amounts that you hold."
    : "Give these weights and your holdings to RISKBUDGET.TRADES.";
}

export const movesStudy: Study = {
  title: () => "Current against target",
  isOffered: ({ call, view }) => !view.asOf && !accountProblemOf(call),
  whyNot: ({ call, view }) => (view.current ? undefined : howToHold(call)),
  View: Moves,
};
