// The portfolio with the highest expected return above cash, for each unit of volatility.
import { bestRatio } from "../bestRatio";
import { chooseOnFrontier, efficientCurve } from "../frontier";
import { type AllocationMethod, refusalOf } from "../method";

/** An excess return below this is the rounding of a 0. */
const NO_EXCESS = 1e-12;

export const maximumSharpe: AllocationMethod = {
  label: "Maximum Sharpe",
  obeysLimits: true,
  usesCovariance: true,
  usesExpectedReturns: true,
  allocate(choice) {
    const { holdings, market } = choice;
    const excess = market.excessReturns();
    const cash = market.cash();
    if (cash) return refusalOf(holdings, cash);
    return chooseOnFrontier(choice, (frontier) => {
      const { at, end } = efficientCurve(frontier, market.cov, excess);
      const top = at(end);
      if (top.excess <= NO_EXCESS) return { kind: "nothing beats cash", shortfall: Math.max(0, -top.excess) };
      // The answer has no more volatility than this portfolio, and no lower a ratio.
      return bestRatio(choice, frontier, excess, top.variance / top.excess);
    });
  },
};
