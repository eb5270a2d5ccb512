import { perAsset, requireBetween, short } from "../input";
import { solveWithRidge } from "../linalg/cholesky";
import { diagonal, product, type Symmetric, type SymmetricLike } from "../linalg/symmetric";
import { dot, maxAbs, over, pick, plus, type Vector } from "../linalg/vector";
import { barrierModel } from "../solve/barrier";
import { solveMeasure } from "../solve/general";
import { stepLimits } from "../solve/point";
import type { BudgetOptions, Solution } from "../solve/solution";
import { NO_RISK } from "../solve/volatility";
import { deviationProblem, heldCovariance } from "./riskBudget";

/** The best long-only Sharpe ratio is that of the minimiser of ½ yᵀVy − μ · y, reached here by a vanishing barrier. */
function bestSharpeRatio(cov: Symmetric, means: Vector, volatilities: Vector): number {
  const typical = maxAbs(over(means, volatilities));
  let y: Vector = volatilities.map((volatility) => typical / volatility / cov.size);
  for (let barrier = typical ** 2; barrier > 1e-14 * typical ** 2; barrier *= 0.6) {
    const { descent, curvature } = barrierModel(
      y,
      plus(product(cov, y), -1, means),
      diagonal(cov),
      y.map(() => barrier / cov.size),
    );
    const d = solveWithRidge(cov, curvature, descent);
    y = plus(y, Math.min(1, 0.9 * stepLimits(y, d)[1]), d);
    if (dot(y, volatilities) > typical / NO_RISK) return Infinity;
  }
  return dot(means, y) / Math.sqrt(dot(y, product(cov, y)));
}

/** Budgets ρ(x) = multiple × σ(x) − expectedReturns · x. */
export function expectedBudget(
  cov: SymmetricLike,
  expectedReturns: ArrayLike<number>,
  multiple: number,
  options: BudgetOptions = {},
): Solution {
  const { holdings, matrix } = heldCovariance(cov, options);
  const means = pick(perAsset("expectedReturns", expectedReturns, holdings.size, options.names), holdings.held);
  const problem = deviationProblem(holdings, matrix, requireBetween("multiple", multiple, 0, Infinity), means);
  const solution = solveMeasure(problem, { onProgress: options.onProgress });
  if (solution.status === "converged" || means.every((mean) => mean <= 0)) return solution;
  const sharpe = bestSharpeRatio(
    matrix,
    means,
    problem.scale.map((scale) => scale / multiple),
  );
  if (!(multiple <= sharpe * (1 + 1e-5))) return solution;
  const message = Number.isFinite(sharpe)
    ? `No solution: multiple (${multiple}) must exceed the best long-only Sharpe ratio, which is ${short(sharpe)}. Raise multiple, or check that expectedReturns and cov cover the same period.`
    : "No solution: a long-only mix earns a return with no volatility, so the best Sharpe ratio is infinite. Set the budget of cash, or of one side of a perfect hedge, to 0.";
  return { ...solution, status: "no solution", message };
}
