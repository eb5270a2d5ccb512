import {
  type Assets,
  type Cells,
  NoAnswer,
  noteCorrelations,
  readBudget,
  readCovariance,
  type Square,
} from "../../sheets/read";
import { submatrix, type Symmetric } from "../../src/linalg/symmetric";
import { indicesWhere } from "../../src/linalg/vector";
import { DEFAULTS } from "../../src/solve/settings";
import type { Solution, SolveOptions } from "../../src/solve/solution";
import type { Call, Solve, Tuning } from "../call";
import { weightsSpill } from "../spill";
import { causeMessage } from "../wording";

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
): Square & { budget: Float64Array | undefined } {
  const { matrix, assets: model } = readCovariance("cov", cov, call.findings);
  noteCorrelations("cov", matrix, call.findings);
  const { assets, budget } = readBudget(budgetRange, model, call.findings);
  call.covariance = () => ({ matrix: heldPart(matrix, budget), names: heldNames(assets, budget) });
  return { matrix, assets, budget };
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

/** The one gate between a solver and a cell: only converged weights pass. */
export function answer(assets: Assets, { status, cause, weights }: Solution, names = assets.names): Cells {
  if (status !== "converged") throw new NoAnswer(cause && causeMessage(cause, names));
  return weightsSpill(assets, weights);
}
