// The walk's part of the report.
import type { ModelSettings, SettingKey } from "../../../functions/model/setting";
import { departuresOf, SETTING_KEYS, SETTINGS } from "../../../functions/model/settings";
import { percent, short } from "../../../src/input";
import { FINE_PERCENT, PERCENT, type PrintedChart, RATIO, type ReportPart } from "../../print/exhibit";
import { type Line, starred, statisticsTable } from "../../print/statistics";
import { financingInWords, statisticsOf, type WalkStatistics } from "../statistics";
import { scheduleInWords, type Walked } from "./schedule";
import { remarksOn } from "./study";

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

export function walkPart(walk: Walked, settings: ModelSettings): ReportPart {
  const { dates, serials, strategies, periodsPerYear } = walk;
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
    ["Maximum drawdown", PERCENT, all("maxDrawdown")],
    [periodsPerYear ? "Turnover a year" : "Turnover per period", PERCENT, all("turnover")],
    ["Final value of 1", RATIO, all("finalValue")],
  ]);
  const values = {
    headings: [serials ? "Date" : "Period", ...headings],
    rows: (serials ?? dates).map((date, t) => [date, ...strategies.map((course) => course.values[t])]),
    formats: ["0.000"],
  };
  const chart: PrintedChart = {
    kind: "lines",
    title: "Value of 1 invested",
    table: values,
    isDated: Boolean(serials),
    format: RATIO,
  };
  return {
    warnings: remarksOn(walk.warnings),
    exhibits: [
      { title: "How it would have done", chart, table: statistics, caption: captionOf(walk, settings) + footnote },
    ],
  };
}
