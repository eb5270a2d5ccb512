import { type Levered, solveLevered } from "../../limits/levered";
import { constraintsOf, isEmpty } from "../../limits/mandate";
import { withinRiskShares } from "../../limits/riskShares";
import { solveUnderLimits } from "../../limits/solve";
import { deviationProblem } from "../../portfolios/riskBudget";
import { scenarioProblem } from "../../portfolios/scenario";
import type { Holdings } from "../../solve/holdings";
import type { RiskProblem } from "../../solve/problem";
import type { Solution } from "../../solve/solution";
import { solveVolatility } from "../../solve/volatility";
import type { AllocationMethod, Choice } from "../method";

/** From a like answer, Newton's method ends in three steps. A fixed-point step is taken only if it gains as much as this. */
const L_WHEN_NEAR = 0.01;

/** The problem is built only where there are limits. */
function unlimitedOf({ holdings, market, options, like }: Choice): {
  problem(): RiskProblem;
  solveFree(holdings: Holdings): Solution;
} {
  const { measure = "volatility", L, tolerance, maxIterations, solver: method, onProgress } = options;
  if (measure !== "volatility") {
    const purpose = typeof measure === "string" ? `The measure ${measure}` : "That measure";
    const { problem, solveFree } = scenarioProblem(market.returns(purpose), holdings, options);
    return { problem: () => problem, solveFree };
  }
  const tuning = { L, tolerance, maxIterations, method, onProgress };
  const covers = like?.solution && holdings.held.every((i) => like.weights[i] > 0);
  const start = covers && method !== "paper" ? like.solution?.weights : undefined;
  return {
    problem: () => deviationProblem(holdings, market.cov),
    solveFree: (own) => solveVolatility(market.model, own, start ? { ...tuning, start, L: L_WHEN_NEAR } : tuning),
  };
}

function solve(choice: Choice): Levered {
  const { holdings, options, target } = choice;
  const { problem, solveFree } = unlimitedOf(choice);
  const isTheRisk = (options.measure ?? "volatility") === "volatility";
  const solveFor = (own: Holdings): Levered => {
    const free = solveFree(own);
    if (isEmpty(options)) return { solution: free, weights: free.weights };
    if (target) return solveLevered({ ...problem(), holdings: own }, free, options, { ...target, isTheRisk });
    const solution = solveUnderLimits({ ...problem(), holdings: own }, free, options);
    return { solution, weights: solution.weights };
  };
  if (!options.limits?.some(({ of }) => of === "risk")) return solveFor(holdings);
  const found = withinRiskShares(constraintsOf(options, holdings, options.names).onRisk ?? [], holdings, solveFor);
  if (!("kind" in found)) return found;
  const solution = holdings.unsolvable(found);
  return { solution, weights: solution.weights };
}

/** Each asset carries its budget's share of the risk, or as near as the limits allow. */
export const riskBudget: AllocationMethod = {
  label: "Risk budget",
  obeysLimits: true,
  obeysAllLimits: true,
  usesCovariance: true,
  allocate(choice) {
    const { solution, weights, leverage } = solve(choice);
    const { status, cause, message, binding } = solution;
    return { status, weights, cause, message, binding, solution, ...(leverage && { leverage }) };
  },
};
