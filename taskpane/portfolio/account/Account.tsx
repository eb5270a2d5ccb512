import { Badge, Body1Strong } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { ResultOf } from "../../../functions/result";
import type { Holding } from "../../../src/account/review";
import { sum } from "../../../src/linalg/vector";
import { Legend, MUTED } from "../../charts/Chart";
import { DataTable } from "../../ui/DataTable";
import { percent } from "../../ui/format";
import { Facts, Hint, Section } from "../../ui/layout";
import { Bars, FIRST, scaleOf, SECOND, TICK, WithBars } from "../Bars";
import { amount, decimalsFor, inUnits, leading, points } from "../figures";
import { measureLabel } from "../view";
import { cashLeftOf, driftOf, isOutside, standingOf, worthOf } from "./review";

type Props = { account: ResultOf<"account"> };
type Line = Holding & { name: string; share?: number; wanted?: number };

/** In the order of the sheet, but for assets that are neither held nor wanted. */
function linesOf({ holdings, labels, shares, weighting }: Props["account"]): Line[] {
  const wanted = weighting.budget ?? weighting.shares;
  return holdings
    .map((holding, i) => ({ ...holding, name: String(labels[i]), share: shares?.[i], wanted: wanted?.[i] }))
    .filter(({ value, target }) => value || target);
}

function Drift({ lines }: { lines: Line[] }): ReactElement {
  const hasBands = lines.some(({ band }) => band !== undefined);
  const reach = Math.max(...lines.map((line) => Math.max(Math.abs(driftOf(line)), line.band ?? 0)));
  const scale = scaleOf([-reach, reach]);
  const decimals = decimalsFor(lines.length);
  const { items, first, isCut } = leading(lines, (line) => Math.abs(driftOf(line)) - (line.band ?? 0));
  return (
    <WithBars>
      {hasBands && (
        <Legend
          entries={[
            { name: "Band around the target", mark: "area", colour: MUTED },
            { name: "Weight", mark: "tick", colour: TICK },
          ]}
        />
      )}
      <DataTable
        label="Drift by asset"
        header={["Asset", "Weight", "Target", "Drift"]}
        {...{ items, first }}
        row={(line) => {
          const { name, weight, target, band } = line;
          const bar =
            band === undefined
              ? { to: driftOf(line), colour: FIRST, tick: 0 }
              : { from: -band, to: band, colour: MUTED, tick: driftOf(line) };
          return [
            <>
              {name}{" "}
              {isOutside(line) && (
                <Badge appearance="outline" color="important" size="small" style={{ whiteSpace: "nowrap" }}>
                  {weight > target ? "over" : "under"}
                </Badge>
              )}
              <Bars scale={scale} bars={[bar]} />
            </>,
            percent(weight, decimals),
            percent(target, decimals),
            points(driftOf(line), decimals),
          ];
        }}
      />
      <Hint>Drift is in percentage points.{isCut && " The furthest out come first."}</Hint>
    </WithBars>
  );
}

function RiskHeld({ lines, account: { shares, weighting } }: Props & { lines: Line[] }): ReactElement {
  if (!shares) return <Hint>The shares are unknown: the data has no usable history of something that is held.</Hint>;
  const scale = scaleOf(lines.flatMap(({ share, wanted }) => [share, wanted]));
  const decimals = decimalsFor(lines.length);
  const heading = weighting.budget ? "Budget" : "At target";
  const { items, first, isCut } = leading(lines, ({ share = 0, wanted = 0 }) => Math.abs(share - wanted));
  return (
    <WithBars>
      <Legend
        entries={[
          { name: "Share held", mark: "area", colour: SECOND },
          { name: heading, mark: "tick", colour: TICK },
        ]}
      />
      <DataTable
        label="Risk held by asset"
        header={["Asset", "Share", heading]}
        {...{ items, first }}
        row={({ name, share = 0, wanted }) => [
          <>
            {name}
            <Bars scale={scale} bars={[{ to: share, colour: SECOND, tick: wanted }]} />
          </>,
          percent(share, decimals),
          percent(wanted ?? NaN, decimals),
        ]}
      />
      {isCut && <Hint>The widest gaps come first.</Hint>}
      {weighting.measure !== "volatility" && <Hint>Risk: {measureLabel(weighting)}.</Hint>}
    </WithBars>
  );
}

function Orders({ lines, account }: Props & { lines: Line[] }): ReactElement {
  const orders = lines.filter(({ units }) => units);
  const funded = orders.filter(({ isFuture }) => !isFuture);
  const traded = (sign: number): string | undefined => {
    const total = sum(funded.map((order) => Math.max(0, sign * order.amount)));
    return total ? amount(total) : undefined;
  };
  const hasUnits = orders.some(({ inMoney }) => !inMoney);
  const { items, first, isCut } = leading(orders, (order) => Math.abs(order.amount));
  return (
    <>
      <Facts facts={{ Buy: traded(1), Sell: traded(-1), "Cash left": cashLeftOf(account) }} />
      {orders.length > 0 && (
        <DataTable
          label="Orders by asset"
          header={["Asset", ...(hasUnits ? ["Units"] : []), "Amount", "After"]}
          {...{ items, first }}
          row={(order) => [
            order.name,
            ...(hasUnits ? [order.inMoney ? "–" : inUnits(order.units)] : []),
            amount(order.amount, true),
            percent(order.newWeight, decimalsFor(lines.length)),
          ]}
        />
      )}
      <Hint>
        {orders.length ? "After is the weight once the orders are filled." : "There are no orders."}
        {isCut && " The largest come first."}
        {funded.length < orders.length && " Futures take no cash, and are not in Buy or Sell."}
      </Hint>
    </>
  );
}

export function Account({ account }: Props): ReactElement {
  const lines = linesOf(account);
  const holds = lines.some(({ value }) => value);
  return (
    <>
      <Section title="The account">
        <div role="status">
          <Body1Strong>{standingOf(account)}</Body1Strong> {worthOf(account)}
        </div>
        {holds && <Drift lines={lines} />}
      </Section>
      {holds && (
        <Section title="Risk held">
          <RiskHeld {...{ lines, account }} />
        </Section>
      )}
      <Section title="Orders">
        <Orders {...{ lines, account }} />
      </Section>
    </>
  );
}
