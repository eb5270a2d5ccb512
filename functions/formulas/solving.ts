import { type Assets, NoAnswer, noteCorrelations, readBudget, readCovariance, type Square } from "../../sheets/read";
import type { Names } from "../../src/input";
import { submatrix, type Symmetric } from "../../src/linalg/symmetric";
import { indicesWhere } from "../../src/linalg/vector";
import { DEFAULTS } from "../../src/solve/settings";
import type { Solution, SolveOptions } from "../../src/solve/solution";
import type { Call, Solve, Tuning } from "../call";
import { matrixFacts } from "../facts";
import type { Written } from "../limitLinks";
import { dataOfMatrix, type ReadData } from "../problem";
import type { ResultOf, Weighting } from "../result";
import { causeWording } from "../wording";
import { weightingOf } from "./weighting";

export function heldPart(matrix: Symmetric, budget: ArrayLike<number> | undefined): Symmetric {
  return submatrix(
    matrix,
    indicesWhere(matrix.size, (i) => budget?.[i] !== 0),
  );
}

export function heldNames(assets: Assets, budget: ArrayLike<number> | undefined): string[] {
  return indicesWhere(assets.size, (i) => budget?.[i] !== 0).map((i) => String(assets.label(i)));
}

/** A covariance and its budget. The budget is read first of all per-asset arguments, since it may set the order. */
export function readModel(
  call: Call,
  cov: unknown,
  budgetRange: unknown,
  narrowed = (whole: Square): Square => whole,
): Square & { data: ReadData; budget: Float64Array | undefined } {
  const square = narrowed(readCovariance("cov", cov, call.findings));
  const { matrix, assets: model } = square;
  call.data = matrixFacts("cov", matrix);
  noteCorrelations("cov", matrix, call.findings);
  const { assets, budget } = readBudget(budgetRange, model, call.findings);
  call.covariance = () => ({ matrix: heldPart(matrix, budget), names: heldNames(assets, budget) });
  return { matrix, assets, budget, data: dataOfMatrix("cov", square) };
}

/** The settings of a solve, with their defaults. */
export function tuningOf(options: Partial<Tuning>): Tuning {
  const {
    L = DEFAULTS.L,
    tolerance = DEFAULTS.tolerance,
    maxIterations = DEFAULTS.maxIterations,
    method = DEFAULTS.method,
  } = options;
  return { L, tolerance, maxIterations, method };
}

/** Runs a solver with the assets' names and the call's progress, and records the solve for the pane. */
export function runSolver<Options extends object, Result extends Solution>(
  call: Call,
  assets: Assets,
  options: Options & SolveOptions,
  solver: (options: Options & SolveOptions) => Result,
  measure = "volatility",
): Solve & { solution: Result } {
  const { names } = assets;
  const started = performance.now();
  const solution = solver({ ...options, names, onProgress: call.onProgress });
  const milliseconds = performance.now() - started;
  return (call.solve = { solution, names, amounts: solution.weights, measure, ...tuningOf(options), milliseconds });
}

/** The one gate between a solver and a cell: only converged weights pass. `more` says what else is known of them. */
export function answer(
  assets: Assets,
  solution: Solution,
  more: () => Partial<Weighting>,
  { names = assets.names, written }: { names?: Names; written?: Written } = {},
): ResultOf<"weights"> {
  const { status, cause, weights, shares, budget, binding } = solution;
  if (status !== "converged") throw new NoAnswer(cause && causeWording(cause, names, written));
  const weighting = { ...weightingOf(assets, weights), shares, budget, binding, ...more() };
  return {
    kind: "weights",
    weighting,
    labels: assets.allLabels ?? weighting.names,
    layout: assets.layout,
  };
}
