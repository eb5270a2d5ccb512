// The walk's part of the report.
import type { ModelSettings, SettingKey } from "../../../functions/model/setting";
import { departuresOf, SETTING_KEYS, SETTINGS } from "../../../functions/model/settings";
import { ifFinite } from "../../../functions/spill";
import { percent, short } from "../../../src/input";
import type { WalkSummary } from "../../../src/walk/summary";
import {
  COUNT,
  type Exhibit,
  FINE_PERCENT,
  PERCENT,
  type PrintedChart,
  RATIO,
  type ReportPart,
} from "../../print/exhibit";
import { type Line, starred, statisticsTable } from "../../print/statistics";
import { counted } from "../../ui/format";
import { financingInWords, statisticsOf, type WalkStatistics } from "../statistics";
import { scheduleInWords, type Walked } from "./schedule";
import { remarksOn } from "./study";
import { forecastsInWords, realisedVolatility, rowsToRealise } from "./walkRisk";

const DAYS_IN_YEAR = 365.25;
/** Of a year. Less than this does not show in a return. */
const SAME_YEAR = 0.01;

/** The caption words these itself. */
const WORDED: SettingKey[] = ["rebalance", "cost", "cashRate", "rateUnits", "spread"];

/** A year of 261 weekdays that is counted as 252 gives a lower annual return than the final value implies. */
function yearInWords({ periodsPerYear, serials = [] }: Walked): string {
  if (!periodsPerYear) return "";
  const assumed = ` Annual figures count ${short(periodsPerYear, 4)} rows as a year`;
  const days = serials[serials.length - 1] - serials[0];
  const actual = ((serials.length - 1) * DAYS_IN_YEAR) / days;
  const differs = days >= DAYS_IN_YEAR && Math.abs(actual / periodsPerYear - 1) > SAME_YEAR;
  return differs ? `${assumed}, though the data has ${Math.round(actual)} in a calendar year.` : `${assumed}.`;
}

function captionOf(walk: Walked, settings: ModelSettings): string {
  const { dates, strategies, schedule } = walk;
  const { cost, heading } = settings;
  const costs = cost ? `Trading costs ${percent(cost)} of turnover` : "Trading is taken as free";
  const own = heading || strategies.length > 2 ? `${strategies[0].name} is this portfolio's strategy. ` : "";
  const span = `A simulation from ${dates[0]} to ${dates[dates.length - 1]}, not a record.`;
  const others = SETTING_KEYS.filter(
    (key) => ["walk", "trading"].includes(SETTINGS[key].needs ?? "") && !WORDED.includes(key),
  );
  const more = departuresOf(settings, others).map((text) => ` ${text}`);
  return `${own}${span} ${scheduleInWords(schedule)} ${costs}, and cash earns ${financingInWords(strategies[0])}.${more.join("")}${yearInWords(walk)}`;
}

const summaryOf = ({ strategies }: Walked, key: keyof WalkSummary): Line[2] =>
  strategies.map(({ summary }) => summary?.[key]);

/** A column for each series, after the dates. */
function overTime(
  { dates, serials }: Walked,
  title: string,
  series: [string, number[]][],
  format: string,
): PrintedChart {
  const table = {
    headings: [serials ? "Date" : "Period", ...series.map(([name]) => name)],
    rows: (serials ?? dates).map((date, t) => [date, ...series.map(([, values]) => ifFinite(values[t]))]),
    formats: [format],
  };
  return { kind: "lines", title, table, isDated: Boolean(serials), format };
}

/** None where the walk made no forecasts. */
function forecastsOf(walk: Walked, headings: string[]): Exhibit[] {
  const { strategies, periodsPerYear } = walk;
  const [own] = strategies;
  const { forecast, level = 0.95 } = own;
  if (!forecast || !periodsPerYear) return [];
  const realised = `Realised over the last ${counted(rowsToRealise(periodsPerYear), "row")}`;
  const series: [string, number[]][] = [
    ["Forecast", forecast],
    [realised, realisedVolatility(own, periodsPerYear)],
  ];
  return [
    {
      title: "Whether the risk forecasts held",
      chart: overTime(walk, `Annual volatility: ${own.name}`, series, PERCENT),
      table: statisticsTable("Statistic", headings, [
        ["Bias", RATIO, summaryOf(walk, "bias")],
        ["Breaches", COUNT, summaryOf(walk, "breaches")],
        ["Expected breaches", "#,##0.0", summaryOf(walk, "expectedBreaches")],
        ["Kupiec p-value", RATIO, summaryOf(walk, "kupiec")],
      ]),
      caption: [
        `Each forecast rests on the window before it, and its value at risk on normal returns. The chart is of ${own.name}.`,
        ...forecastsInWords(own, level),
      ].join(" "),
    },
  ];
}

export function walkPart(walk: Walked, settings: ModelSettings): ReportPart {
  const { strategies, periodsPerYear } = walk;
  const { headings, footnote } = starred(strategies);
  const figures = statisticsOf(walk);
  const all = (key: Exclude<keyof WalkStatistics, "name">): Line[2] => figures.map((one) => one[key]);
  const statistics = statisticsTable("Statistic", headings, [
    ["Annual return", PERCENT, all("annualReturn")],
    [
      periodsPerYear ? "Volatility" : "Volatility per period",
      periodsPerYear ? PERCENT : FINE_PERCENT,
      all("volatility"),
    ],
    ["Sharpe ratio", RATIO, all("sharpeRatio")],
    ["Sortino ratio", RATIO, summaryOf(walk, "sortinoRatio")],
    ["Maximum drawdown", PERCENT, all("maxDrawdown")],
    [periodsPerYear ? "Turnover a year" : "Turnover per period", PERCENT, all("turnover")],
    ["Average leverage", RATIO, settings.targetVolatility ? summaryOf(walk, "leverage") : []],
    ["Tracking error", PERCENT, summaryOf(walk, "trackingError")],
    ["Information ratio", RATIO, summaryOf(walk, "informationRatio")],
    ["Beta", RATIO, summaryOf(walk, "beta")],
    ["Final value of 1", RATIO, all("finalValue")],
  ]);
  const values = strategies.map((course, k): [string, number[]] => [headings[k], course.values]);
  const chart = overTime(walk, "Value of 1 invested", values, RATIO);
  const benchmark = strategies[0].summary?.beta === undefined ? "" : " The benchmark is rebalanced each period.";
  const caption = captionOf(walk, settings) + benchmark + footnote;
  return {
    warnings: remarksOn(walk.warnings),
    exhibits: [{ title: "How it would have done", chart, table: statistics, caption }, ...forecastsOf(walk, headings)],
  };
}
