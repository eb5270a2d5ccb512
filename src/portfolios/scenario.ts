import { toReturns } from "../covariance/estimators";
import { fullCovariance } from "../covariance/model";
import { perAsset, requireWhole } from "../input";
import type { Mandate } from "../limits/mandate";
import { solveUnderLimits } from "../limits/solve";
import { columnMeans, type Matrix, type MatrixLike, pickColumns } from "../linalg/matrix";
import { over, pick, spread, type Vector } from "../linalg/vector";
import { measureOf, type MeasureOptions, scenariosOf } from "../measures";
import { massesOf } from "../measures/measure";
import { scenarioCovariance } from "../measures/volatility";
import { solveMeasure } from "../solve/general";
import { Holdings } from "../solve/holdings";
import { positiveScale, type RiskProblem } from "../solve/problem";
import type { BudgetOptions, Solution, SolveOptions } from "../solve/solution";
import { solveVolatility } from "../solve/volatility";

function volatilitiesOf(returns: Matrix, probabilities?: Vector): Vector {
  const { rows, columns, data } = returns;
  const [means, masses] = [columnMeans(returns, probabilities), massesOf(rows, probabilities)];
  const squares = new Float64Array(columns);
  for (let t = 0, at = 0; t < rows; t++) {
    const mass = masses[t];
    for (let i = 0; i < columns; i++) {
      const deviation = data[at++] - means[i];
      squares[i] += mass * (deviation * deviation);
    }
  }
  return squares.map((total) => Math.sqrt(total / rows));
}

type ScenarioOptions = BudgetOptions & MeasureOptions & Mandate;

/** Budgets a risk measure on a table of returns, one row per scenario, under any limits. */
export function scenarioBudget(returns: MatrixLike, options: ScenarioOptions = {}): Solution {
  const table = toReturns(returns);
  const holdings = new Holdings(table.columns, options);
  const { problem, solveFree } = scenarioProblem(pickColumns(table, holdings.held), holdings, options);
  return solveUnderLimits(problem, solveFree(holdings), options);
}

/** `held` has a column for each held asset. `solveFree` solves with no limits, for any budget on those assets. */
export function scenarioProblem(
  held: Matrix,
  holdings: Holdings,
  options: ScenarioOptions,
): { problem: RiskProblem; solveFree(holdings: Holdings): Solution } {
  const measure = measureOf(held, options);
  const { returns, probabilities } = scenariosOf(held, options.probabilities);
  const problem: RiskProblem = { holdings, measure, scale: positiveScale(volatilitiesOf(returns, probabilities)) };
  const { onProgress } = options;
  const solveFree = (own: Holdings): Solution =>
    options.measure === "volatility"
      ? solveVolatility(fullCovariance(scenarioCovariance(returns, probabilities)), own, { onProgress })
      : solveMeasure({ ...problem, holdings: own }, { onProgress });
  return { problem, solveFree };
}

/**
 * The paper's general scheme: budgets any convex risk that doubles when the weights double, given only its
 * contributions, which must be continuous and sum to the risk.
 */
export function generalBudget(
  contributions: (weights: Vector) => ArrayLike<number>,
  size: number,
  options: SolveOptions = {},
): Solution {
  const holdings = new Holdings(requireWhole("size", size, 1), options);
  const { held } = holdings;
  const heldContributions = (x: Vector): Vector =>
    pick(perAsset("contributions", contributions(spread(x, held, size)), size), held);
  const ownRisk = (i: number): number => Math.abs(heldContributions(spread([1], [i], held.length))[i]);
  const scale = positiveScale(Float64Array.from(held, (_, i) => ownRisk(i)));
  // Only a weight of 0 needs the fallback, and its marginal risk is then multiplied by 0.
  const marginalRisk = (x: Vector): Vector => over(heldContributions(x), x).map((value) => value || 0);
  return solveMeasure({ holdings, measure: { marginalRisk }, scale }, options);
}
