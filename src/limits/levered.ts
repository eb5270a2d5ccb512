// The budget portfolio where the limits hold on the weights that are bought.
//
// For λ > 0, w(λ) minimises ρ(w) − λ Σ bᵢ ln wᵢ under the limits, with Σw free. So wᵢ (∂ρ/∂wᵢ + pullᵢ) = λ bᵢ, where the
// pull is that of the limits that bind, and every asset that none touches carries λ bᵢ of the risk. The portfolio is w(λ)
// for the largest λ at which σ(w) is within the target, and Σw within the most leverage.
//
// 1. If the portfolio with no limits, scaled, meets them, that is the answer.
// 2. σ grows with λ, so λ moves until σ is the target. Caps may stop it short: λ is then as good as infinite.
// 3. Σw need not grow with λ. If it is too large there, λ falls until it first is not.
import { crossingToward, type Guess } from "../linalg/crossing";
import { normalised, pick, scaled, sum, type Vector } from "../linalg/vector";
import type { Cause } from "../solve/cause";
import { risklessMixOf } from "../solve/existence";
import { solutionOf } from "../solve/general";
import type { Holdings } from "../solve/holdings";
import { hasNoRisk, type RiskProblem, sizeOf } from "../solve/problem";
import { boundsAt } from "../solve/region";
import type { Reporting, Solution } from "../solve/solution";
import { type Constraints, constraintsOf, type FullMandate } from "./mandate";
import { settled } from "./settle";
import { isUntouched, onlyPortfolio, startUnder, wantedMix } from "./solve";
import { type LimitedEnding, solveWithin } from "./within";

export interface Target {
  /** Annual, as `volatilityOf` gives it. */
  volatility: number;
  volatilityOf(weights: Vector): number;
  maxLeverage?: number;
}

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

/** The logarithms of how far λ may be from that with no limits. Beyond them, it moves no weight that could be seen. */
const [LEAST, MOST] = [-16, 23];
/** As a share of the target. */
const ON_TARGET = 1e-11;
/** A limit on the sum that equals the most leverage holds the weights there to about this. */
const ROUNDING = 1e-9;
const LEAST_STRIDE = 0.01;

type Bought = LimitedEnding & { weights: Vector };

const failed = (solution: Solution): Levered => ({ solution, weights: solution.weights });

function largestWithin(target: Target, solveAt: (power: number) => Bought): Bought {
  const { volatility, maxLeverage = Infinity } = target;
  const overTarget = (w: Vector): number => Math.log(target.volatilityOf(w) / volatility);
  const overEither = (w: Vector): number => Math.max(overTarget(w), Math.log(sum(w) / maxLeverage));
  const search = (excessOf: (w: Vector) => number, power: number, first: Bought): Guess<Bought> => {
    const trialOf = (at: number, result: Bought): Guess<Bought> => {
      return { at, result, excess: result.run.status === "converged" ? excessOf(result.weights) : NaN };
    };
    const start = trialOf(power, first);
    const stride = Math.min(1, Math.max(LEAST_STRIDE, 2 * Math.abs(start.excess)));
    const end = start.excess > 0 ? LEAST : MOST;
    return crossingToward((at) => trialOf(at, solveAt(at)), start, { end, stride, tolerance: ON_TARGET });
  };
  const { at, excess, result } = search(overTarget, 0, solveAt(0));
  const isTooLevered = excess <= ROUNDING && sum(result.weights) > maxLeverage * (1 + ROUNDING);
  return isTooLevered ? search(overEither, at, result).result : result;
}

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
  const atTarget = target.volatility / target.volatilityOf(mix);
  if (!Number.isFinite(atTarget)) return failed(holdings.unsolvable({ kind: "no volatility" }));
  const unlimited = scaled(mix, Math.min(atTarget, target.maxLeverage ?? Infinity));
  if (free.status === "converged" && isUntouched(constraints, unlimited)) return answer(free, unlimited);

  const start = startUnder(constraints, holdings, unlimited, options);
  if ("kind" in start) return failed(holdings.unsolvable(start));
  const { region, inside, isOnly } = start;
  if (isOnly) return answer(onlyPortfolio(problem, inside), inside);

  const typical = sizeOf(problem, scaled(mix, atTarget));
  let last: Pick<Bought, "weights" | "active" | "multiplier"> = { weights: inside, active: boundsAt(region, inside) };
  const found = largestWithin(target, (power) => {
    const total = 1 / (typical * Math.exp(power));
    const attempt = { onProgress: options.onProgress, tracking: constraints.tracking, like: last };
    const ending = solveWithin(problem, { ...region, total }, scaled(last.weights, total), attempt);
    return (last = { ...ending, weights: scaled(ending.y, 1 / total) });
  });
  const solution = solutionOf(problem, found);
  if (solution.status === "converged") return answer(solution, found.weights);
  const isRiskless = found.run.status === "no solution" || hasNoRisk(problem, found.y);
  return failed(isRiskless ? { ...solution, ...holdings.failure(risklessMixOf(problem, found.y)) } : solution);
}
