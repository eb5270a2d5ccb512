import type { CellError, Cells, Finding, Findings } from "../sheets/read";
import type { MatrixHealth } from "../src/covariance/health";
import type { Names } from "../src/input";
import type { Symmetric } from "../src/linalg/symmetric";
import type { Solution, SolveOptions } from "../src/solve/solution";
import type { DataFacts } from "./facts";
import type { SettingsPlaces } from "./model/readSettings";
import type { AssetPlaces } from "./model/terms";
import type { SheetProblem } from "./problem";
import type { Result } from "./result";

export type Tuning = Required<Pick<SolveOptions, "L" | "tolerance" | "maxIterations" | "method">>;

/** A solve, as the pane shows it. */
export interface Solve extends Tuning {
  solution: Solution;
  /** Of whatever has the budget: assets, or factors. */
  names: Names;
  /** What is held of each of those: the weights, after any scaling, or the exposures to the factors. */
  amounts: number[];
  /** What `solution.risk` is. */
  measure: string;
  /** Of the solver alone, without reading the cells. */
  milliseconds: number;
}

export interface NamedMatrix {
  matrix: Symmetric;
  names: string[];
}

/** Where a model's ranges hold what its problem has. */
export interface ModelPlaces {
  settings: SettingsPlaces;
  assets?: AssetPlaces;
}

/** What a formula records on its way, whether or not it ends in an answer. */
interface Trail {
  problem?: SheetProblem;
  places?: ModelPlaces;
  data?: DataFacts;
  solve?: Solve;
}

export interface Call extends Trail {
  findings: Findings;
  onProgress?: (fraction: number) => void;
  /** The matrix behind the solve, built only if it, or its health, is asked for. */
  covariance?: () => NamedMatrix;
}

export interface Job {
  name: string;
  args: readonly unknown[];
  /** For a function of the model: in place of its four ranges. */
  problem?: SheetProblem;
  /** Also examine the matrix, which costs more than the solve. */
  health?: boolean;
  /** Also give the matrix, of the assets that may be held. */
  covariance?: boolean;
  /** Repeat a quick solve, so that its time is more than noise. */
  timed?: boolean;
}

/** Plain data, so that it can come back from a worker. It has a `result`, spilled as `value`, or an `error`. */
export interface Outcome extends Trail {
  findings: Finding[];
  inputs?: Findings["inputs"];
  result?: Result;
  value?: Cells;
  error?: CellError;
  health?: MatrixHealth & Pick<NamedMatrix, "names">;
  covariance?: { names: string[]; rows: number[][] };
}
