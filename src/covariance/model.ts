import { solveWithRidge } from "../linalg/cholesky";
import { type Matrix, multiply, multiplyTransposed, row } from "../linalg/matrix";
import { diagonal, product, type Symmetric } from "../linalg/symmetric";
import { dot, plus, times, type Vector, vectorOf } from "../linalg/vector";

/** All that the volatility solver needs of a covariance V. */
export interface Covariance {
  variances: Vector;
  product(x: Vector): Vector;
  /** Solves (V + diag(shift)) x = rhs directly, where V is held in full. */
  solveShifted?(shift: Vector, rhs: Vector): Vector;
}

export function fullCovariance(matrix: Symmetric): Covariance {
  return {
    variances: diagonal(matrix),
    product: (x) => product(matrix, x),
    solveShifted: (shift, rhs) => solveWithRidge(matrix, shift, rhs),
  };
}

/** B F Bᵀ + diag(d), never formed. */
export function factorCovariance(loadings: Matrix, factorCov: Symmetric, specific: Vector): Covariance {
  const variance = (exposure: Vector): number => dot(exposure, product(factorCov, exposure));
  return {
    variances: vectorOf(loadings.rows, (i) => variance(row(loadings, i)) + specific[i]),
    product: (x) =>
      plus(multiply(loadings, product(factorCov, multiplyTransposed(loadings, x))), 1, times(specific, x)),
  };
}

/** The correlations of a covariance with positive variances, by scaling vectors, not the matrix. */
export function correlationsOf(covariance: Covariance): Covariance {
  const { variances, solveShifted } = covariance;
  const volatilities = variances.map(Math.sqrt);
  const inverse = volatilities.map((volatility) => 1 / volatility);
  return {
    variances: new Float64Array(variances.length).fill(1),
    product: (y) => times(inverse, covariance.product(times(inverse, y))),
    solveShifted:
      solveShifted &&
      ((shift, rhs) => times(volatilities, solveShifted(times(shift, variances), times(rhs, volatilities)))),
  };
}
