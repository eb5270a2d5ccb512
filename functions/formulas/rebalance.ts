import { range, worksheetFunction } from "../declare";
import { reviewAccount } from "../model/account";
import { Model } from "../model/model";
import { firstPortfolio } from "../model/solved";
import { MODEL_PARAMETERS } from "./model";

export const rebalance = worksheetFunction({
  name: "RISKBUDGET.REBALANCE",
  help: "An account against its targets, and the orders: within bands and limits, in whole lots, with any deposit.",
  parameters: {
    ...MODEL_PARAMETERS,
    assets: range(
      "A header, then a row per asset: its name, its Quantity or Value, and any of Budget, Min, Max, Lot, FX.",
    ),
  },
  body(call, ranges) {
    const model = new Model(call, ranges);
    const solved = firstPortfolio(call, model);
    return { kind: "account", ...reviewAccount(call, model, solved), weighting: solved.weighting };
  },
});
