// The risk that a walk's weights were expected to have, from the rows before each period.
import { NO_VOLATILITY } from "../history/statistics";
import type { Matrix } from "../linalg/matrix";
import { product } from "../linalg/symmetric";
import { pick, sum, times } from "../linalg/vector";
import { Holdings } from "../solve/holdings";
import type { Reporting } from "../solve/solution";
import { Market } from "../strategies/market";
import type { RiskOptions } from "../strategies/portfolio";
import { seenFrom, sidesAfter, SIGNS } from "../strategies/sides";
import { hindsightOf, type RatedPlan, type WalkPeriod } from "./walk";

export interface Forecast {
  /** Per period. */
  volatility: number;
  /** Each asset's share of it. NaN where there is none. */
  shares: number[];
}

/** By the plan's estimator, over the assets that it could choose from: a shrunk estimate depends on them all. */
export function forecastsOf(
  table: Matrix,
  plan: Omit<RatedPlan, "cashRate"> & RiskOptions,
  periods: readonly WalkPeriod[],
  onProgress?: Reporting["onProgress"],
): Forecast[] {
  const situationAt = hindsightOf(table, plan);
  const options = { ...plan, cashRate: undefined };
  const noRisk = { volatility: 0, shares: new Array<number>(table.columns).fill(NaN) };
  return periods.map(({ row, weights }, k) => {
    onProgress?.(k / periods.length);
    if (!weights.some(Boolean)) return noRisk;
    const situation = situationAt(row);
    const isOpen = situation.eligible.map((isEligible, i) => isEligible && plan.universe?.[i] !== 0);
    const sides = plan.side && sidesAfter(situation.past, options, isOpen);
    const signs = weights.map((weight, i) => Math.sign(weight) || SIGNS[sides?.[i] ?? "long"]);
    const budget = weights.map((weight, i) => Number(weight !== 0 || (isOpen[i] && signs[i] !== 0)));
    const holdings = new Holdings(weights.length, { budget, names: plan.names });
    const { cov } = new Market(seenFrom(situation, signs.includes(-1) ? signs : undefined), holdings, options);
    const sizes = pick(weights, holdings.held).map(Math.abs);
    const parts = times(sizes, product(cov, sizes));
    const volatility = Math.sqrt(Math.max(0, sum(parts)));
    if (volatility <= NO_VOLATILITY) return noRisk;
    return { volatility, shares: holdings.expand(parts.map((part) => part / volatility ** 2 + 0)) };
  });
}
