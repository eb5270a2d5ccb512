/** The three loops that take most of the time. Symmetric matrices are packed lower triangles. */
export interface Kernels {
  product(lower: Float64Array, x: Float64Array): Float64Array;
  /** Σ wₜ (rₜ − origin)(rₜ − origin)ᵀ over the rows of a row-major table. */
  gram(table: Float64Array, origin: Float64Array, weights: Float64Array): Float64Array;
  /** Factors M + diag(shift). `factor` is valid until the next kernel call; `badPivot` is -1 on success. */
  cholesky(lower: Float64Array, shift: Float64Array): { factor: Float64Array; badPivot: number };
}
