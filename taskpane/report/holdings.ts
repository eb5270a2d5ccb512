// The weights and their risk, by asset, by group and by factor.
import { ifFinite } from "../../functions/spill";
import { nameKey } from "../../sheets/read";
import { pick, sum } from "../../src/linalg/vector";
import { groupsOf } from "../portfolio/holdings";
import { measureLabel, type PortfolioView } from "../portfolio/view";
import { AMOUNT, type Entry, PERCENT, percentFor } from "../print/exhibit";
import type { Listing } from "./contents";

export function largestFirst<Row extends Entry[]>(rows: Row[], column: number): Row[] {
  return [...rows].sort((a, b) => Math.abs(Number(b[column])) - Math.abs(Number(a[column])));
}

function listingOf(
  portfolio: PortfolioView,
  heading: string,
  names: string[],
  members: number[][],
): Omit<Listing, "title" | "noun" | "caption"> {
  const { order, weights, shares, budget, inAmounts } = portfolio;
  const all = { [inAmounts ? "Amount" : "Weight"]: weights, "Risk share": shares, Budget: budget };
  const columns = Object.entries(all).flatMap(([name, values]) => (values ? [{ name, values }] : []));
  const rowOf = (name: string, assets: number[]): Entry[] => [
    name,
    ...columns.map(({ values }) => ifFinite(sum(pick(values, assets)))),
  ];
  const sizes = members.map((assets) => Math.abs(sum(pick(weights, assets))));
  const format = percentFor(names.length);
  return {
    table: {
      headings: [heading, ...columns.map(({ name }) => name)],
      rows: names.map((name, r) => rowOf(name, members[r])),
      formats: [inAmounts ? AMOUNT : format, format],
      total: rowOf("Total", order),
      // An amount and a share have no common scale.
      bars: shares ? [...(inAmounts ? [] : [1]), 2] : [1],
    },
    ranking: [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a]),
    summed: columns.map((_, k) => k + 1),
    members,
  };
}

const subjectOf = ({ shares }: PortfolioView): string => (shares ? "Weight and risk" : "Weight");

export function byAsset(portfolio: PortfolioView): Listing {
  const { names, order, shares, budget } = portfolio;
  const meaning = `Risk share is the part of the portfolio's risk that a holding causes${budget ? ", and budget the part that was asked for" : ""}.`;
  const measure = portfolio.measure === "volatility" ? "" : ` The measure is: ${measureLabel(portfolio)}.`;
  return {
    ...listingOf(
      portfolio,
      "Asset",
      order.map((i) => names[i]),
      order.map((i) => [i]),
    ),
    title: `${subjectOf(portfolio)} by asset`,
    noun: "asset",
    caption: shares ? meaning + measure : "",
  };
}

/** One for each way in which the assets are grouped. */
export function byGroup(portfolio: PortfolioView): Listing[] {
  const { classifications = [], order } = portfolio;
  return classifications.map((classification) => {
    const { heading, groups } = classification;
    const names = groupsOf(portfolio, classification).map(({ name }) => name);
    const keys = order.map((i) => nameKey(groups[i]));
    const members = [...new Set(keys)].map((key) => order.filter((_, k) => keys[k] === key));
    const noun = /^\p{Lu}\P{Lu}*$/u.test(heading) ? heading.toLowerCase() : heading;
    return {
      ...listingOf(portfolio, heading, names, members),
      title: `${subjectOf(portfolio)} by ${noun}`,
      noun: "group",
      caption: "",
    };
  });
}

export function byFactor({ names, exposures, shares, budget }: NonNullable<PortfolioView["factors"]>): Listing {
  return {
    title: "Risk by factor",
    noun: "factor",
    table: {
      headings: ["Factor", "Exposure", "Risk share", "Budget"],
      rows: names.map((name, k) => [name, exposures[k], shares[k], budget[k]]),
      formats: ["0.000", PERCENT],
      bars: [2],
    },
    summed: [2, 3],
    caption: "",
  };
}
