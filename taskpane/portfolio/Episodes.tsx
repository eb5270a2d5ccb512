import { Caption1 } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import type { Episodes } from "../../functions/result";
import { isoDate } from "../../src/history/calendar";
import { methodOf } from "../../src/strategies/compose";
import { Legend, MUTED } from "../charts/Chart";
import { DataTable } from "../ui/DataTable";
import { percent } from "../ui/format";
import { Choice, Hint, Row } from "../ui/layout";
import { Bars, FIRST, scaleOf, WithBars } from "./Bars";

/** The model's own strategy, beside one other at a time: at first, what is now held. */
export function EpisodeBars({ strategies, episodes }: Episodes): ReactElement {
  const names = strategies.map(({ name }) => String(name));
  const own = Math.max(
    0,
    strategies.findIndex(({ isOwn }) => isOwn),
  );
  const others = names.filter((_, k) => k !== own);
  const [chosen, setChosen] = useState(methodOf({ method: "current" }).label);
  const rival = others.includes(chosen) ? chosen : others[0];
  const shown = [
    { k: own, colour: FIRST },
    { k: names.indexOf(rival), colour: MUTED },
  ];
  const scale = scaleOf(episodes.flatMap(({ returns }) => shown.map(({ k }) => returns[k])));
  return (
    <WithBars>
      {others.length > 1 && (
        <Row>
          <Choice label="Beside" value={rival} options={others} onChange={setChosen} />
        </Row>
      )}
      <Legend entries={shown.map(({ k, colour }) => ({ name: names[k], mark: "area", colour }))} />
      <DataTable
        label={`Return of ${names[own]} and ${rival} by episode`}
        header={["Episode", "This", "Other"]}
        items={episodes}
        row={({ name, from, to, returns }) => [
          <>
            <div>{name}</div>
            <Caption1 style={{ color: MUTED }}>
              {isoDate(from)} to {isoDate(to)}
            </Caption1>
            <Bars scale={scale} bars={shown.map(({ k, colour }) => ({ to: returns[k] || 0, colour, tick: 0 }))} />
          </>,
          ...shown.map(({ k }) => percent(returns[k])),
        ]}
      />
      <Hint>
        Today's weights, bought on the first date and held to the second.
        {episodes.some(({ returns }) => shown.some(({ k }) => Number.isNaN(returns[k]))) &&
          " A dash is where the history is too short."}
      </Hint>
    </WithBars>
  );
}
