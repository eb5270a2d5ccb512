import type { CellError, Cells, Finding, Findings } from "../sheets/read";
import type { MatrixHealth } from "../src/covariance/health";
import type { Names } from "../src/input";
import type { Mandate } from "../src/limits/mandate";
import type { Symmetric } from "../src/linalg/symmetric";
import type { BindingLimit, Solution, SolveOptions } from "../src/solve/solution";
import type { BacktestPeriod } from "../src/walk/backtest";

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

/** One way to sort the assets into groups. */
export interface Classification {
  heading: string;
  /** Each asset's group; "" for none. */
  groups: string[];
}

/** What a function knows of the period and the unit of a volatility. */
export interface Basis {
  /** The argument that holds the covariance behind it. With none, it is from a history. */
  covarianceIn?: string;
  periodsPerYear?: number;
  inPercent?: boolean;
  /** The returns that a model's strategy saw. */
  span?: { rows: number; isDated: boolean };
}

/** The weights that a function gives or takes, with their risk. Assets are in the order of its data, as in `Solve`. */
export interface Weighting {
  names: string[];
  /** The assets in the order of the function's result. */
  order: number[];
  /** As the sheet has them, after any scaling. */
  weights: number[];
  /** Each asset's share of the risk in `measure`, where the function can know it. */
  shares?: number[];
  /** The shares that were asked for. */
  budget?: number[];
  /** What is shared out: a measure's keyword, or else a phrase. */
  measure: string;
  level?: number;
  /** Per period of the data. */
  volatility?: number;
  basis?: Basis;
  binding?: BindingLimit[];
  /** Where it is factors that have the budget. */
  factors?: { names: string[]; exposures: number[]; shares: number[]; budget: number[] };
  classifications?: Classification[];
  /** The weights now held. */
  current?: number[];
  /** In a replay: the last period, whose weights these are. */
  asOf?: string;
}

/** What a table of returns shows of itself. */
export interface Sampling {
  size: number;
  names: Names;
  rowsPerYear?: number;
  inPercent: boolean;
  /** Whether a gap in one asset's history bears on the rows that another is judged by. */
  hasGaps: boolean;
}

/** The course of each strategy in a walk. */
export interface Replay {
  dates: string[];
  periodsPerYear?: number;
  strategies: { name: string; returns: number[]; values: number[]; turnovers: number[]; cashRate?: number }[];
}

export interface NamedMatrix {
  matrix: Symmetric;
  names: string[];
}

export interface History {
  dates: string[];
  names: string[];
  periods: BacktestPeriod[];
}

/** What a formula records while it runs, whether or not it ends in an answer. */
export interface Call {
  findings: Findings;
  onProgress?: (fraction: number) => void;
  solve?: Solve;
  history?: History;
  weighting?: Weighting;
  sampling?: Sampling;
  /** Bounds and limits that were given as arguments. */
  mandate?: Mandate;
  /** The groups behind a budget. */
  grouping?: { names: Names; groups: string[] };
  replay?: Replay;
  /** The matrix behind the solve, built only if it, or its health, is asked for. */
  covariance?: () => NamedMatrix;
}

export interface Job {
  name: string;
  args: readonly unknown[];
  /** Also examine the matrix, which costs more than the solve. */
  health?: boolean;
  /** Also give the matrix, of the assets that may be held. */
  covariance?: boolean;
  /** Repeat a quick solve, so that its time is more than noise. */
  timed?: boolean;
}

/** Plain data, so that it can come back from a worker. It has a `value` or an `error`. */
export interface Outcome extends Omit<Call, "findings" | "onProgress" | "covariance"> {
  findings: Finding[];
  value?: Cells;
  error?: CellError;
  health?: MatrixHealth & Pick<NamedMatrix, "names">;
  covariance?: { names: string[]; rows: number[][] };
}
