// The report's parts on what may come: the outlook, the implied returns and past falls.
import type { Episodes, Implied, Outlook } from "../../../functions/result";
import { ifFinite } from "../../../functions/spill";
import type { Finding } from "../../../sheets/read";
import { isoDate } from "../../../src/history/calendar";
import { percent, short } from "../../../src/input";
import type { FrontierPoint } from "../../../src/outlook/efficient";
import type { Prospect } from "../../../src/outlook/prospect";
import { FINE_PERCENT, PERCENT, percentFor, type PrintedChart, RATIO, type ReportPart } from "../../print/exhibit";
import { type Line, starred, statisticsTable } from "../../print/statistics";
import { remarksOn } from "./study";

type Warned<T> = T & { warnings: Finding[] };

const ownAmong = (strategies: Episodes["strategies"]): string =>
  strategies.flatMap(({ name, isOwn }) => (isOwn ? `${name} is this portfolio. ` : [])).join("");

function frontierChart(frontier: FrontierPoint[], { strategies }: Outlook, headings: string[]): PrintedChart {
  const marks = strategies.map(({ volatility, expectedReturn }, k) => [
    volatility,
    "",
    ...headings.map((_, column) => (column === k ? ifFinite(expectedReturn) : "")),
  ]);
  const curve = frontier.map(({ volatility, expectedReturn }) => [
    volatility,
    expectedReturn,
    ...headings.map(() => ""),
  ]);
  return {
    kind: "points",
    title: "Expected return (up) against volatility (across)",
    table: { headings: ["Volatility", "Frontier", ...headings], rows: [...curve, ...marks], formats: [FINE_PERCENT] },
    format: PERCENT,
  };
}

export function outlookPart(outlook: Warned<Outlook & { frontier?: FrontierPoint[] }>): ReportPart {
  const { strategies, frontier, warnings } = outlook;
  const { headings, footnote } = starred(strategies);
  const all = (key: keyof Prospect): Line[2] => strategies.map((one) => one[key]);
  const each = (words: (one: Prospect) => string): string => [...new Set(strategies.map(words))].join(" or ");
  const table = statisticsTable("Statistic", headings, [
    ["Expected return", FINE_PERCENT, all("expectedReturn")],
    ["Volatility", FINE_PERCENT, all("volatility")],
    ["Sharpe ratio", RATIO, all("sharpeRatio")],
    ["Frontier return", FINE_PERCENT, all("frontierReturn")],
    ["Chance of loss", FINE_PERCENT, all("chanceOfLoss")],
  ]);
  const loss = each(
    ({ loss, horizon }) =>
      `${loss ? `by more than ${percent(loss)} ` : ""}after ${short(horizon)} year${horizon === 1 ? "" : "s"}`,
  );
  const caption = [
    `${ownAmong(strategies)}Returns are annual, and follow from the assumed ones, with cash at ${each(({ cashRate }) => percent(cashRate))}. They are no forecast.`,
    "The frontier is the most that a long-only mix within the limits is expected to earn at each volatility.",
    `The chance of loss is that of being down ${loss}, if the value is lognormal; markets have fatter tails.${footnote}`,
  ].join(" ");
  const chart = frontier && frontierChart(frontier, outlook, headings);
  return { warnings: remarksOn(warnings), exhibits: [{ title: "What can be expected", chart, table, caption }] };
}

export function impliedPart({
  labels,
  weights,
  expected,
  implied,
  sharpeRatio,
  cashRate,
  warnings,
}: Warned<Implied>): ReportPart {
  const isAssumed = expected.some(Number.isFinite);
  const rows = labels.map((label, i) => [
    String(label),
    weights[i],
    ...(isAssumed ? [ifFinite(expected[i])] : []),
    ifFinite(implied[i]),
  ]);
  const table = {
    headings: ["Asset", "Weight", ...(isAssumed ? ["Assumed"] : []), "Implied"],
    rows,
    formats: [percentFor(rows.length), FINE_PERCENT],
    bars: isAssumed ? [2, 3] : [2],
  };
  const caption = `With the implied annual returns, no other weights would have a higher Sharpe ratio. They take that ratio as ${sharpeRatio.toFixed(2)}, and cash at ${percent(cashRate)}.`;
  return {
    warnings: remarksOn(warnings),
    exhibits: [{ title: "The returns that these weights imply", table, caption }],
  };
}

export function episodesPart({ strategies, episodes, warnings }: Warned<Episodes>): ReportPart {
  const { headings, footnote } = starred(strategies);
  const rows = episodes.map(({ name, from, to, returns }) => [
    `${name}\n${isoDate(from)} to ${isoDate(to)}`,
    ...returns.map((one) => ifFinite(one)),
  ]);
  const blanks = rows.flat().includes("") ? " A blank means that a holding has no history then." : "";
  const caption = `${ownAmong(strategies)}What today's weights would have returned, bought on the first date and held to the second, with no rebalancing and no costs.${blanks}${footnote}`;
  const table = { headings: ["Episode", ...headings], rows, formats: [PERCENT] };
  return { warnings: remarksOn(warnings), exhibits: [{ title: "In past falls", table, caption }] };
}
