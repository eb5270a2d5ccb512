import { requireCovariance, requireVariances } from "../covariance/check";
import { factorCovariance } from "../covariance/model";
import { badArgument, type Names, nonNegative } from "../input";
import { solveAll } from "../linalg/cholesky";
import { column, type MatrixLike, pickRows, toMatrix } from "../linalg/matrix";
import { diagonal, type Symmetric, type SymmetricLike, symmetricOf, toSymmetric } from "../linalg/symmetric";
import { dot, pick, plus, scaled, spread, sum, type Vector } from "../linalg/vector";
import { Holdings } from "../solve/holdings";
import type { Reporting, Solution, SolveOptions } from "../solve/solution";
import { solveVolatility } from "../solve/volatility";
import { riskBudget } from "./riskBudget";

/** With an eigenvalue of the correlations below this, an inverse would keep too few digits. */
const SINGULAR = 1e-11;
/** Scaling to 100% would lever weights that sum to less than this share of their size a millionfold. */
const LEAST_NET = 1e-6;

function factorNamesOf(count: number, given: Names): Names {
  return given ?? Array.from({ length: count }, (_, k) => `Factor ${k + 1}`);
}

/** `riskBudget` for V = B F Bᵀ + diag(d), in time and memory linear in the assets. */
export function factorModelBudget(
  loadings: MatrixLike,
  factorCov: SymmetricLike,
  specificVariance: ArrayLike<number>,
  options: SolveOptions & { factorNames?: Names } = {},
): Solution {
  const [exposures, factors] = [toMatrix("loadings", loadings), toSymmetric("factorCov", factorCov)];
  if (exposures.columns !== factors.size) {
    throw badArgument(
      "loadings",
      ` has ${exposures.columns} columns, but factorCov has ${factors.size} factors. Give a row per asset and a column per factor.`,
    );
  }
  requireCovariance("factorCov", factors, factorNamesOf(factors.size, options.factorNames));
  const specific = nonNegative("specificVariance", specificVariance, exposures.rows, options.names);
  const holdings = new Holdings(exposures.rows, options);
  const covariance = factorCovariance(pickRows(exposures, holdings.held), factors, pick(specific, holdings.held));
  requireVariances("factorCov", covariance.variances, holdings.names);
  return solveVolatility(covariance, holdings, options);
}

/** M⁻¹ times each vector; undefined where M is singular to rounding. */
function inverseTimes(matrix: Symmetric, vectors: readonly Vector[]): Vector[] | undefined {
  const clearlyDefinite = solveAll(matrix, scaled(diagonal(matrix), -SINGULAR), []);
  return clearlyDefinite && solveAll(matrix, new Float64Array(matrix.size), vectors);
}

export interface FactorSolution extends Omit<Solution, "weights"> {
  /** Of the assets; they may be negative. `shares` and `budget` are those of the factors. */
  weights: number[];
  /** The portfolio's exposure to each factor. */
  exposures: number[];
}

/** Budgets risk across factors (Cetingoz and Guéant): the least-variance weights with the budgeted exposures. */
export function byFactorBudget(
  cov: SymmetricLike,
  loadings: MatrixLike,
  options: Reporting & { factorBudget?: ArrayLike<number>; factorNames?: Names } = {},
): FactorSolution {
  const [matrix, table] = [toSymmetric("cov", cov), toMatrix("loadings", loadings)];
  const { rows, columns } = table;
  if (rows !== matrix.size)
    throw badArgument(
      "loadings",
      ` has ${rows} rows for ${matrix.size} assets. Give a row per asset and a column per factor.`,
    );
  requireCovariance("cov", matrix, options.names);
  const names = factorNamesOf(columns, options.factorNames);
  const budget = options.factorBudget && nonNegative("factorBudget", options.factorBudget, columns, names);
  const refuse = (kind: "singular covariance" | "dependent factors" | "reversed exposures"): FactorSolution => ({
    ...new Holdings(columns, { budget, names }).unsolvable({ kind }),
    weights: new Array<number>(rows).fill(0),
    exposures: new Array<number>(columns).fill(0),
  });

  const factors = Array.from({ length: columns }, (_, k) => column(table, k));
  const mimicking = inverseTimes(matrix, factors);
  if (!mimicking) return refuse("singular covariance");
  const precision = symmetricOf(columns, (k, l) => dot(factors[k], mimicking[l]));
  const inverse = inverseTimes(
    precision,
    factors.map((_, k) => spread([1], [k], columns)),
  );
  if (!inverse) return refuse("dependent factors");

  const solution = riskBudget(
    symmetricOf(columns, (k, l) => inverse[k][l]),
    { budget, names, onProgress: options.onProgress },
  );
  const exposures = Float64Array.from(solution.weights);
  const weights = mimicking.reduce<Vector>(
    (total, portfolio, k) => plus(total, dot(inverse[k], exposures), portfolio),
    new Float64Array(rows),
  );
  const total = sum(weights);
  if (solution.status === "converged" && !(total > LEAST_NET * sum(weights.map(Math.abs)))) {
    return refuse("reversed exposures");
  }
  return {
    ...solution,
    weights: Array.from(scaled(weights, 1 / total)),
    exposures: Array.from(scaled(exposures, 1 / total)),
    risk: solution.risk / total,
  };
}
