// The walk's part of the report.
import type { ModelSettings, SettingKey } from "../../../functions/model/setting";
import { departuresOf, SETTING_KEYS, SETTINGS } from "../../../functions/model/settings";
import { percent } from "../../../src/input";
import { FINE_PERCENT, PERCENT } from "../../print/layout";
import type { ReportPart } from "../../print/page";
import { type Line, RATIO, starred, statisticsTable } from "../../print/statistics";
import { financingInWords, statisticsOf, type WalkStatistics } from "../statistics";
import { scheduleInWords, type Walked } from "./schedule";
import { remarksOn } from "./study";

const DATE = "yyyy-mm-dd";

/** The caption words these itself. */
const WORDED: SettingKey[] = ["rebalance", "cost", "cashRate", "rateUnits", "spread"];

function captionOf({ dates, strategies, schedule }: Walked, settings: ModelSettings): string {
  const { cost, heading } = settings;
  const costs = cost ? `Trading costs ${percent(cost)} of turnover` : "Trading is taken as free";
  const own = heading ? `${strategies[0].name} is this portfolio's strategy. ` : "";
  const span = `A simulation from ${dates[0]} to ${dates[dates.length - 1]}, not a record.`;
  const others = SETTING_KEYS.filter((key) => SETTINGS[key].needs === "walk" && !WORDED.includes(key));
  const more = departuresOf(settings, others).map((text) => ` ${text}`);
  return `${own}${span} ${scheduleInWords(schedule)} ${costs}, and cash earns ${financingInWords(strategies[0])}.${more.join("")}`;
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
  return {
    warnings: remarksOn(walk.warnings),
    write(page) {
      const top = page.layout.row;
      page.layout.table(statistics);
      page.chart(top, { kind: "lines", title: "Value of 1 invested", format: "0.00" }, values, serials && DATE);
      page.layout.sentence(captionOf(walk, settings) + footnote, "note");
    },
  };
}
