// The budget portfolio where the limits hold on the weights that are bought.
//
// For λ > 0, w(λ) minimises ρ(w) − λ Σ bᵢ ln wᵢ under the limits, with Σw free. So wᵢ (∂ρ/∂wᵢ + pullᵢ) = λ bᵢ, where the
// pull is that of the limits that bind, and every asset that none touches carries λ bᵢ of the risk. The portfolio is w(λ)
// for the largest λ at which σ(w) is within the target, and Σw within the most leverage.
//
// If the portfolio with no limits, scaled, meets them, that is the answer. Otherwise λ is sought (largest.ts).
import { normalised, pick, scaled, sum, type Vector } from "../linalg/vector";
import type { Cause } from "../solve/cause";
import { risklessMixOf } from "../solve/existence";
import { solutionOf } from "../solve/general";
import type { Holdings } from "../solve/holdings";
import { hasNoRisk, type RiskProblem, sizeOf } from "../solve/problem";
import { boundsAt } from "../solve/region";
import type { Reporting, Solution } from "../solve/solution";
import { largestWithin, type OnPath, ROUNDING, type Target } from "./largest";
import { type Constraints, constraintsOf, type FullMandate } from "./mandate";
import { LIMIT_TOLERANCE, settled } from "./settle";
import { isUntouched, onlyPortfolio, startUnder, wantedMix } from "./solve";
import { type LimitedEnding, solveWithin, STEPS_PER_TRIAL } from "./within";

/** What weights that sum to 1 were scaled by, and whether `maxLeverage` stopped that short. */
export interface Leverage {
  factor: number;
  capped: boolean;
  /** The annual volatility, where the limits leave it short of its target. */
  reached?: number;
}

/** `weights` are those of all the assets, as they are bought. Those of `solution` sum to 1. */
export interface Levered {
  solution: Solution;
  weights: number[];
  leverage?: Leverage;
}

type Bought = LimitedEnding & OnPath;

const failed = (solution: Solution): Levered => ({ solution, weights: solution.weights });

function checkedLevered(holdings: Holdings, constraints: Constraints, target: Target, found: Levered): Levered {
  const { solution } = found;
  const refused = (cause: Cause): Levered => failed({ ...solution, ...holdings.failure(cause) });
  const result = settled(constraints, pick(found.weights, holdings.held));
  if ("kind" in result) return refused(result);
  const { weights, binding } = result;
  const { maxLeverage = Infinity } = target;
  const [volatility, factor] = [target.volatilityOf(weights), sum(weights)];
  if (volatility > target.volatility * (1 + ROUNDING))
    return refused({ kind: "above target", of: "volatility", least: volatility, most: target.volatility, binding });
  if (factor > maxLeverage * (1 + ROUNDING))
    return refused({ kind: "above target", of: "leverage", least: factor, most: maxLeverage, binding });
  const isShort = volatility < target.volatility * (1 - ROUNDING);
  const capped = isShort && factor >= maxLeverage * (1 - ROUNDING);
  return {
    solution: { ...solution, weights: holdings.expand(normalised(weights)), binding },
    weights: holdings.expand(weights),
    leverage: { factor, capped, ...(isShort && !capped && { reached: volatility }) },
  };
}

/** `free` is the solution with no limits. */
export function solveLevered(
  problem: RiskProblem,
  free: Solution,
  options: FullMandate & Reporting,
  target: Target,
): Levered {
  const { holdings } = problem;
  const constraints = constraintsOf(options, holdings, options.names);
  const answer = (solution: Solution, weights: Vector): Levered =>
    checkedLevered(holdings, constraints, target, { solution, weights: holdings.expand(weights) });
  if (constraints.conflict) return failed(holdings.unsolvable(constraints.conflict));

  const mix = wantedMix(problem, free);
  // A guess may be the very hedge that left no solution.
  const atTarget = free.status === "converged" ? target.volatility / target.volatilityOf(mix) : 1;
  if (!Number.isFinite(atTarget)) return failed(holdings.unsolvable({ kind: "no volatility" }));
  const unlimited = scaled(mix, Math.min(atTarget, target.maxLeverage ?? Infinity));
  if (free.status === "converged" && isUntouched(constraints, unlimited)) return answer(free, unlimited);

  const start = startUnder(constraints, holdings, unlimited, options);
  if ("kind" in start) return failed(holdings.unsolvable(start));
  const { region, inside, isOnly } = start;
  if (isOnly && sum(inside) < LIMIT_TOLERANCE)
    return failed(holdings.unsolvable({ kind: "shut out", assets: holdings.held }));
  if (isOnly) return answer(onlyPortfolio(problem, inside), inside);

  const typical = sizeOf(problem, scaled(mix, atTarget));
  const first = { weights: inside, active: boundsAt(region, inside) };
  const found = largestWithin(target, (power, near?: Bought): Bought => {
    const [total, like] = [1 / (typical * Math.exp(power)), near ?? first];
    const attempt = {
      onProgress: options.onProgress,
      tracking: constraints.tracking,
      like,
      maxIterations: STEPS_PER_TRIAL,
    };
    const ending = solveWithin(problem, { ...region, total }, scaled(like.weights, total), attempt);
    return { ...ending, weights: scaled(ending.y, 1 / total), isSolved: ending.run.status === "converged" };
  });
  const solution = solutionOf(problem, found);
  const isRiskless = found.run.status === "no solution" || hasNoRisk(problem, found.y);
  if (isRiskless) return failed({ ...solution, ...holdings.failure(risklessMixOf(problem, found.y)) });
  return found.isSolved ? answer(solution, found.weights) : failed(solution);
}
