// The portfolio in a cell: what its function recorded, completed from the calls that feed it.
import { contributions, targetVol } from "../../functions/formulas/weights";
import type { Classification } from "../../functions/problem";
import type { Weighting } from "../../functions/result";
import { short } from "../../src/input";
import type { FullMandate } from "../../src/limits/mandate";
import { sum } from "../../src/linalg/vector";
import { MEASURE_NAMES, traitsOfMeasure } from "../../src/measures";
import type { SheetCall } from "../subject/subject";
import { feederOf, placesOf, weightingIn } from "./feeds";
import { limitsOnIn } from "./limits";
import { yearOf } from "./year";

export interface PortfolioView extends Weighting {
  /** A fraction, as `volatility` is here, whatever the unit of the data. */
  annualVolatility?: number;
  /** That of `volatility`. */
  periodsPerYear?: number;
  /** Whether the data is in percent, and its function was not told. */
  inPercent?: boolean;
  /** Takes a risk in the function's result to a fraction of the portfolio. */
  toFraction?: number;
  /** A sentence, when the year or the unit is assumed or unknown. */
  assumption?: string;
  /** Whether `weights` are sums of money, or points, and not fractions. */
  inAmounts?: boolean;
  /** Where a target scales the weights. */
  limitsOn?: FullMandate["limitsOn"];
}

/** Given weights that are larger than this in all are amounts. */
const MOST_LEVERAGE = 10;

/** In plain words, such as "Expected shortfall (CVaR) at 95%". */
export function measureLabel({ measure, level }: Pick<Weighting, "measure" | "level">): string {
  const known = MEASURE_NAMES.find((name) => name === measure);
  return `${known ? traitsOfMeasure(known).label : measure}${level ? ` at ${short(100 * level)}%` : ""}`;
}

function annualised(call: SheetCall, own: Weighting): PortfolioView {
  const gross = sum(own.weights.map(Math.abs));
  const inAmounts = "weights" in call.sources && call.name !== targetVol.name && gross > MOST_LEVERAGE;
  const { data } = call.outcome;
  if (!data || own.volatility === undefined || !Number.isFinite(own.volatility))
    return { ...own, volatility: undefined, inAmounts };
  const raw = own.volatility / (inAmounts ? gross : 1);
  const { periodsPerYear, inPercent, assumption } = yearOf(call, data, raw);
  const volatility = raw / (inPercent ? 100 : 1);
  const annualVolatility = periodsPerYear && volatility * Math.sqrt(periodsPerYear);
  const toFraction = volatility / own.volatility;
  return { ...own, volatility, toFraction, annualVolatility, periodsPerYear, inPercent, assumption, inAmounts };
}

/** The groups of a budget from GROUPBUDGET. */
function budgetGroups(call: SheetCall, { names }: Weighting): Classification[] | undefined {
  const grouping = call.sources.budget?.call?.outcome.result;
  if (grouping?.kind !== "budget") return undefined;
  const places = placesOf(names, grouping.names, grouping.groups.length);
  if (!places.some((place) => place >= 0)) return undefined;
  return [{ heading: "Group", groups: places.map((place) => grouping.groups[place] ?? "") }];
}

/** Shares do not change with the scale, so what was asked of the weights still describes them. */
function inheriting(call: SheetCall, own: PortfolioView, fed: PortfolioView, scale: number): PortfolioView {
  const places = placesOf(own.names, fed.names);
  const moved = <T>(values: T[], absent: T): T[] => places.map((place) => values[place] ?? absent);
  const classifications = fed.classifications?.map(({ heading, groups }) => ({ heading, groups: moved(groups, "") }));
  const view = { ...own, classifications, current: own.current ?? (fed.current && moved(fed.current, 0)) };
  // A holding that this function does not list would drop out of the turnover.
  if (!own.current && fed.current?.some((held, i) => held && !places.includes(i))) view.current = undefined;
  if (!own.shares && fed.volatility !== undefined) {
    const { periodsPerYear, assumption } = fed;
    const volatility = scale * fed.volatility;
    const annualVolatility = periodsPerYear && volatility * Math.sqrt(periodsPerYear);
    Object.assign(view, { volatility, annualVolatility, periodsPerYear, assumption });
  }

  const isSameRisk = own.shares && own.measure === fed.measure && own.level === fed.level;
  // CONTRIBUTIONS shows its own shares, and a budget of another risk does not apply to them.
  if (!isSameRisk && call.name === contributions.name) return view;
  return {
    ...view,
    ...(!isSameRisk && fed.shares && { shares: moved(fed.shares, 0), measure: fed.measure, level: fed.level }),
    budget: fed.budget && moved(fed.budget, 0),
    binding: fed.binding?.map((one) => (one.kind === "limit" ? one : { ...one, index: places.indexOf(one.index) })),
    factors: fed.factors && { ...fed.factors, exposures: fed.factors.exposures.map((exposure) => scale * exposure) },
  };
}

/** Undefined where the function has no weights, or no answer. */
export function portfolioOf(call: SheetCall): PortfolioView | undefined {
  const weighting = weightingIn(call);
  if (!weighting) return undefined;
  const own = { ...annualised(call, weighting), limitsOn: limitsOnIn(call) };
  const feeder = feederOf(call);
  const fed = feeder && portfolioOf(feeder.call);
  if (feeder && fed) return inheriting(call, own, fed, feeder.scale);
  return own.classifications?.length ? own : { ...own, classifications: budgetGroups(call, own) };
}
