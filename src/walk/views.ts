// Further views of a walk that has been lived. Each is worked out only if it is asked for.
import { isFuture } from "../account/terms";
import { periodOf } from "../history/calendar";
import { InputError, requireBetween } from "../input";
import { type Matrix, row } from "../linalg/matrix";
import { sum, type Vector } from "../linalg/vector";
import type { StrategyOptions } from "../strategies/compose";
import { areShares, isLevered } from "../strategies/limited";
import type { RiskOptions } from "../strategies/portfolio";
import { inUnitSize } from "../strategies/sides";
import { type Forecast, forecastsOf } from "./forecast";
import { summaryOf, type WalkSummary } from "./summary";
import type { FinancedWalk, RatedPlan, WalkOptions } from "./walk";

export const FURTHER_VIEWS = ["forecast", "shares", "attribution", "years", "summary"] as const;
export type FurtherView = (typeof FURTHER_VIEWS)[number];

export const needsForecasts = (view: string): boolean => ["forecast", "shares", "summary"].includes(view);

/** The parts of a period's return. */
export interface Attribution {
  /** Each weight times its return. */
  assets: number[];
  cash: number;
  /** Negative. */
  costs: number;
}

/** Lists have an entry for each period. A walk with no window has no `forecast` or `shares`. */
export interface WalkViews {
  /** The annual volatility of the weights held, by the covariance of the window before. */
  forecast?: number[];
  /** Each asset's share of that. */
  shares?: number[][];
  attribution?: Attribution[];
  /** The compound return of each calendar year. The first and the last may be partial. */
  years?: { year: number; return: number }[];
  summary?: WalkSummary;
}

type Periods = FinancedWalk["periods"];
type ViewedPlan = RatedPlan &
  RiskOptions &
  Pick<StrategyOptions, "limitsOn" | "targetVolatility"> & { benchmark?: ArrayLike<number> };

/** An asset that is not held may have no return. */
const gainsOf = (weights: ArrayLike<number>, returns: Vector): number[] =>
  Array.from(weights, (weight, i) => (weight ? weight * returns[i] + 0 : 0));

function attributionOf(table: Matrix, period: Periods[number]): Attribution {
  const [assets, costs] = [gainsOf(period.weights, row(table, period.row)), 0 - period.costs];
  // A loss stops at all that there was. The rest is a debt that is never paid.
  const cash = period.return === -1 ? -1 - sum(assets) - costs : period.interest + 0;
  return { assets, cash, costs };
}

function yearsOf(periods: Periods, dates: WalkOptions["dates"]): WalkViews["years"] {
  if (!dates) throw new InputError("Calendar years need dates. Include the column of dates in data.");
  const growths = new Map<number, number>();
  for (const period of periods) {
    const year = periodOf(dates[period.row], "yearly");
    growths.set(year, (growths.get(year) ?? 1) * (1 + period.return));
  }
  return Array.from(growths, ([year, growth]) => ({ year, return: growth - 1 }));
}

/** Rebalanced each period at no cost, and scaled only if the plan's limits scale it. Undefined where one of its assets lacks a return. */
function benchmarkOf(table: Matrix, plan: ViewedPlan, periods: Periods, cashRates: Vector): Vector | undefined {
  if (!plan.benchmark) return undefined;
  const mix = inUnitSize("benchmark", plan.benchmark, table.columns, plan.names);
  const weights = isLevered(plan) && areShares(plan.benchmark) ? Float64Array.from(plan.benchmark) : mix;
  const cash = 1 - sum(weights.filter((_, i) => !isFuture(plan, i)));
  const returns = cashRates.map((rate, k) => sum(gainsOf(weights, row(table, periods[k].row))) + cash * rate);
  return returns.some(Number.isNaN) ? undefined : returns;
}

function summed(table: Matrix, plan: ViewedPlan, periods: Periods, forecasts: Forecast[] = []): WalkSummary {
  const { level = 0.95, periodsPerYear } = plan;
  const series = (valueOf: (period: Periods[number]) => number): Vector => Float64Array.from(periods, valueOf);
  const cashRates = series(({ cashRate }) => cashRate / (periodsPerYear ?? 1));
  const surprises = forecasts.flatMap(({ volatility }, k) =>
    volatility ? sum(gainsOf(periods[k].weights, row(table, periods[k].row))) / volatility : [],
  );
  const record = {
    returns: series((period) => period.return),
    cashRates,
    turnovers: series(({ turnover }) => turnover),
    leverages: series(({ weights }) => sum(weights.map(Math.abs))),
    surprises: Float64Array.from(surprises),
    benchmark: benchmarkOf(table, plan, periods, cashRates),
  };
  return summaryOf(record, requireBetween("level", level, 0, 1), periodsPerYear);
}

/** `wider` is the walk's table with the returns of any benchmark too. */
export function viewsOf(
  table: Matrix,
  plan: ViewedPlan,
  periods: Periods,
  { show, wider = table, dates, onProgress }: WalkOptions & { show: readonly FurtherView[]; wider?: Matrix },
): WalkViews {
  const { window, periodsPerYear } = plan;
  if (show.includes("forecast") && periodsPerYear === undefined)
    throw new InputError("A forecast is annual, so it needs periodsPerYear. Give that too, or dates.");
  const forecasts = window && show.some(needsForecasts) ? forecastsOf(table, plan, periods, onProgress) : undefined;
  const views: { [View in FurtherView]: () => WalkViews[View] } = {
    forecast: () => forecasts?.map(({ volatility }) => volatility * Math.sqrt(periodsPerYear ?? 1)),
    shares: () => forecasts?.map(({ shares }) => shares),
    attribution: () => periods.map((period) => attributionOf(table, period)),
    years: () => yearsOf(periods, dates),
    summary: () => summed(wider, plan, periods, forecasts),
  };
  return Object.fromEntries(show.map((view) => [view, views[view]()]));
}
