import { Input } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { sum } from "../../src/linalg/vector";
import { Chart, MUTED, type Series } from "../charts/Chart";
import { figure, percent } from "../ui/format";
import { Choice, Facts, Hint, Labelled, Row, Section } from "../ui/layout";
import { FIRST, SECOND } from "./Bars";
import { FEW } from "./figures";
import { type Holding, holdingsOf } from "./holdings";
import { gapOf, SharesTable } from "./SharesTable";
import { measureLabel, type PortfolioView } from "./view";

const ORDERS = {
  Weight: (a: Holding, b: Holding) => Math.abs(b.weight) - Math.abs(a.weight),
  "Risk share": (a: Holding, b: Holding) => (b.share ?? 0) - (a.share ?? 0),
  "Gap to budget": (a: Holding, b: Holding) => Math.abs(gapOf(b)) - Math.abs(gapOf(a)),
  "Sheet order": () => 0,
};
type Order = keyof typeof ORDERS;

/** Nearer to 100% than this, a total says nothing. */
const WHOLE = 5e-4;

function Headline({ view }: { view: PortfolioView }): ReactElement {
  const { annualVolatility, volatility, assumption, weights, inAmounts } = view;
  const invested = sum(weights);
  const hasShorts = weights.some((weight) => weight < 0);
  const shown = annualVolatility ?? volatility;
  return (
    <>
      <Facts
        facts={{
          [annualVolatility === undefined ? "Volatility per period" : "Annual volatility"]:
            shown === undefined ? undefined : percent(shown, shown < 0.02 ? 2 : 1),
          "Assets held": weights.filter(Boolean).length.toLocaleString("en"),
          "Gross weight": hasShorts && !inAmounts ? percent(sum(weights.map(Math.abs))) : undefined,
          [hasShorts ? "Net weight" : "Invested"]:
            inAmounts || Math.abs(invested - 1) < WHOLE ? undefined : percent(invested),
        }}
      />
      {assumption && <Hint>{assumption}</Hint>}
    </>
  );
}

function Overview({ holdings }: { holdings: Holding[] }): ReactElement {
  const ranked = [...holdings].sort(ORDERS.Weight);
  const points = (key: "weight" | "share" | "budget"): Series["points"] =>
    ranked.map((holding, rank) => [rank + 1, holding[key] ?? NaN]);
  const weights = ranked.map(({ weight }) => weight).sort((a, b) => b - a);
  return (
    <Chart
      title="All assets, from the largest weight"
      summary={`Weights run from ${percent(weights[0], 2)} to ${percent(weights[weights.length - 1], 2)}. The table has each.`}
      series={[
        { name: "Weight", mark: "line", colour: FIRST, points: points("weight") },
        { name: "Risk share", mark: "line", colour: SECOND, points: points("share") },
        { name: "Budget", mark: "dashed", colour: MUTED, points: points("budget") },
      ]}
      formatY={(y) => `${figure(100 * y)}%`}
      height={110}
    />
  );
}

function ManyHoldings({ view, holdings }: { view: PortfolioView; holdings: Holding[] }): ReactElement {
  const [search, setSearch] = useState("");
  const [chosen, setChosen] = useState<Order>("Weight");
  const needs: Partial<Record<Order, unknown>> = { "Risk share": view.shares, "Gap to budget": view.budget };
  const orders = (Object.keys(ORDERS) as Order[]).filter((order) => !(order in needs) || needs[order]);
  const order = orders.includes(chosen) ? chosen : "Weight";
  const listed = holdings.filter(({ name }) => name.toLowerCase().includes(search.toLowerCase())).sort(ORDERS[order]);
  return (
    <>
      <Row>
        <Labelled label="Find an asset">
          <Input value={search} onChange={(_, { value }) => setSearch(value)} />
        </Labelled>
        <Choice label="Sort by" value={order} options={orders} onChange={setChosen} />
      </Row>
      <SharesTable noun="Asset" holdings={holdings} listed={listed} inAmounts={view.inAmounts} />
      {!listed.length && <Hint>No asset has that in its name.</Hint>}
      {!view.inAmounts && <Overview holdings={holdings} />}
    </>
  );
}

/** `isFirst` says that the cell has other strategies too. */
export function Allocation({ view, isFirst }: { view: PortfolioView; isFirst: boolean }): ReactElement {
  const { factors, shares, asOf, inAmounts } = view;
  const holdings = holdingsOf(view);
  const title = shares ? "Weights and risk" : "Weights";
  return (
    <>
      <Section title={asOf ? `Last weights, ${asOf}` : title}>
        {isFirst && <Hint>Of the first strategy.</Hint>}
        {!asOf && <Headline view={view} />}
        {shares && view.measure !== "volatility" && <Hint>Risk: {measureLabel(view)}.</Hint>}
        {holdings.length > FEW ? (
          <ManyHoldings view={view} holdings={holdings} />
        ) : (
          <SharesTable noun="Asset" holdings={holdings} inAmounts={inAmounts} />
        )}
      </Section>
      {factors && (
        <Section title="The factors' budget">
          <SharesTable
            noun="Factor"
            weightHeading="Exposure"
            holdings={factors.names.map((name, k) => ({
              name,
              weight: factors.exposures[k],
              share: factors.shares[k],
              budget: factors.budget[k],
            }))}
          />
        </Section>
      )}
    </>
  );
}
