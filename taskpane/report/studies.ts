// The comparison and the walk of the Portfolio tab, as the report's tables.
import { argumentsOf } from "../../functions/arguments";
import { walkForward } from "../../functions/formulas/walkForward";
import { readSettings, type Settings } from "../../functions/model/settings";
import { ifFinite } from "../../functions/spill";
import { Findings } from "../../sheets/read";
import { serialOf } from "../../src/history/calendar";
import { percent } from "../../src/input";
import { compareMethods } from "../portfolio/comparison";
import type { Run, Study } from "../portfolio/study";
import { measureLabel } from "../portfolio/view";
import { type Schedule, scheduleInWords, statisticsOf, walkOf, type WalkStatistics } from "../portfolio/walk";
import type { SheetCall } from "../subject/subject";
import type { Comparison, Walk } from "./contents";
import { percentFor } from "./holdings";
import { FINE_PERCENT, PERCENT, type PrintedTable, stacked } from "./layout";
import { callsOf, type Searcher } from "./search";

const RATIO = "0.00";
const YARDSTICK = "only a yardstick";

/** A row of statistics: its name, its format and a figure for each strategy. */
type Line = [name: string, format: string, figures: (number | undefined)[]];

function tableOf(corner: string, headings: string[], lines: Line[]): PrintedTable {
  const known = lines.filter(([, , figures]) => figures.some((figure) => Number.isFinite(figure)));
  return {
    headings: [corner, ...headings.map(stacked)],
    rows: known.map(([name, , figures]) => [name, ...figures.map((figure) => ifFinite(figure))]),
    formats: [],
    rowFormats: known.map(([, format]) => format),
  };
}

/** A strategy that breaks a limit is starred, and the other remarks are warnings. */
function sorted(names: string[], remarks: string[]): { headings: string[]; footnote: string; warnings: string[] } {
  const isAbout = (remark: string, name: string): boolean =>
    remark.includes(YARDSTICK) && remark.toLowerCase().startsWith(`${name.toLowerCase()} breaks `);
  const warnings = remarks.filter((remark) => !names.some((name) => isAbout(remark, name)));
  return {
    headings: names.map((name) => (remarks.some((remark) => isAbout(remark, name)) ? `${name}*` : name)),
    footnote: warnings.length < remarks.length ? ` * Breaks a limit, so it is ${YARDSTICK}.` : "",
    warnings,
  };
}

export async function comparisonFor(study: Study, run: Run): Promise<Comparison> {
  const { names, rivals, isAnnual, remarks } = await compareMethods(study, run);
  const { headings, footnote, warnings } = sorted(
    rivals.map(({ name }) => name),
    remarks,
  );
  const own = rivals.find(({ isOwn }) => isOwn);
  // On correlations, COMPARE takes every volatility as 100%, and says so. The page has its own warning of that.
  const hasVolatility = study.own.volatility !== undefined;
  const volatilities = hasVolatility ? rivals.map((one) => one.volatility) : [];
  const format = percentFor(names.length);
  const measure = study.own.measure === "volatility" ? "" : ` Risk shares are in: ${measureLabel(study.own)}.`;
  return {
    weights: {
      headings: ["Weights", ...headings.map(stacked)],
      rows: names.map((name, i) => [name, ...rivals.map(({ weights }) => weights[i])]),
      formats: [format],
    },
    statistics: tableOf("Method", headings, [
      [isAnnual ? "Annual volatility" : "Volatility per period", isAnnual ? PERCENT : FINE_PERCENT, volatilities],
      ["Diversification ratio", RATIO, rivals.map((one) => one.diversification)],
      ["Largest risk share", format, rivals.map((one) => one.largestShare)],
    ]),
    caption: `${own ? `${own.name} is this portfolio.` : "Each is solved on the latest data."}${measure}${footnote}`,
    warnings: warnings.filter((text) => hasVolatility || !text.includes("is a correlation matrix")),
  };
}

/** Serial numbers, where every label is a date, so that a chart spaces them by time. */
function serialsOf(labels: string[]): number[] | undefined {
  const serials = labels.map((label) => {
    const [, year, month, day] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(label)?.map(Number) ?? [];
    return year ? serialOf(year, month, day) : undefined;
  });
  return serials.every((serial) => serial !== undefined) ? serials : undefined;
}

const strategyOf = (call: SheetCall): Settings => readSettings(argumentsOf(call).settings, new Findings())[0];

/** All that a model's call is given, but for its window. */
function requestOf(call: SheetCall): string {
  const { data, assets, limits } = call.sources;
  const ranges = [data, assets, limits].map((source) => source?.address ?? source?.text);
  const settings = Object.entries(strategyOf(call)).filter(([name, value]) => name !== "window" && value !== undefined);
  return JSON.stringify([ranges, settings.sort()]);
}

/** The schedule on which a formula walks this model already, so that the report and the cells tell one story. */
export async function scheduleInCells(call: SheetCall, reader: Searcher): Promise<Partial<Schedule>> {
  if (!call.sources.data || call.name === walkForward.name) return {};
  const { calls } = await callsOf(walkForward.name, reader);
  const walk = calls.find((one) => one.outcome.value && requestOf(one) === requestOf(call));
  if (!walk) return {};
  const { window, rebalance = 1 } = strategyOf(walk);
  return { window, rebalance };
}

export async function walkFor(study: Study, run: Run, chosen: Partial<Schedule>): Promise<Walk> {
  const { replay, schedule, remarks } = await walkOf(study, run, chosen);
  const { dates, strategies, periodsPerYear } = replay;
  const { headings, footnote, warnings } = sorted(
    strategies.map(({ name }) => name),
    remarks,
  );
  const statistics = statisticsOf(replay);
  const all = (key: Exclude<keyof WalkStatistics, "name">): Line[2] => statistics.map((one) => one[key]);
  const serials = serialsOf(dates);
  const { cost, "cash rate": cashRate = 0 } = study.settings;
  const costs = cost ? `Trading costs ${percent(cost)} of turnover` : "Trading is taken as free";
  const own = study.settings.heading ? `${strategies[0].name} is this portfolio's strategy. ` : "";
  const span = `A simulation from ${dates[0]} to ${dates[dates.length - 1]}, not a record.`;
  return {
    statistics: tableOf("Statistic", headings, [
      ["Annual return", PERCENT, all("annualReturn")],
      [
        periodsPerYear ? "Volatility" : "Volatility per period",
        periodsPerYear ? PERCENT : FINE_PERCENT,
        all("volatility"),
      ],
      ["Sharpe ratio", RATIO, all("sharpeRatio")],
      ["Maximum drawdown", PERCENT, all("maxDrawdown")],
      [periodsPerYear ? "Turnover a year" : "Turnover per period", PERCENT, all("turnover")],
      ["Final value of 1", RATIO, all("finalValue")],
    ]),
    values: {
      headings: [serials ? "Date" : "Period", ...headings],
      rows: (serials ?? dates).map((date, t) => [date, ...strategies.map(({ values }) => values[t])]),
      formats: ["0.000"],
    },
    isDated: serials !== undefined,
    caption: `${own}${span} ${scheduleInWords(schedule)} ${costs}, and cash earns ${percent(cashRate)}.${footnote}`,
    warnings,
  };
}
