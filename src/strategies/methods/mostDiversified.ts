// The portfolio with the highest diversification ratio, σᵀx / σ(x) (Choueifaty and Coignard 2008).
import { maxAbs } from "../../linalg/vector";
import { bestRatio } from "../bestRatio";
import { chooseOnFrontier } from "../frontier";
import { type AllocationMethod, refusalOf } from "../method";

export const mostDiversified: AllocationMethod = {
  label: "Most diversified",
  obeysLimits: true,
  usesCovariance: true,
  allocate(choice) {
    // Cash changes no ratio, so any amount of it would do.
    const cash = choice.market.cash();
    const { volatilities } = choice.market.model;
    // No portfolio's variance exceeds σᵀx times the largest volatility.
    return cash
      ? refusalOf(choice.holdings, cash)
      : chooseOnFrontier(choice, (frontier) => bestRatio(choice, frontier, volatilities, maxAbs(volatilities)));
  },
};
