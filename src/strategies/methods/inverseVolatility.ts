import { diagonal } from "../../linalg/symmetric";
import { type AllocationMethod, allocationOf, refusalOf } from "../method";

/** Risk parity as it would be if all correlations were equal. */
export const inverseVolatility: AllocationMethod = {
  label: "Inverse volatility",
  obeysLimits: false,
  ignoresBudget: true,
  usesCovariance: true,
  allocate({ holdings, market }) {
    const cash = market.cash();
    if (cash) return refusalOf(holdings, cash);
    return allocationOf(
      holdings,
      diagonal(market.cov).map((variance) => 1 / Math.sqrt(variance)),
    );
  },
};
