import type { Breach } from "../limits/breaches";
import type { Leverage } from "../limits/levered";
import type { Matrix } from "../linalg/matrix";
import type { Symmetric } from "../linalg/symmetric";
import type { Cause } from "../solve/cause";
import type { BindingLimit, Reporting, Solution, Status } from "../solve/solution";

/** What a strategy decides from. */
export interface Situation extends Pick<Reporting, "onProgress"> {
  /** Oldest first, a column per asset. Columns that are not `eligible` may hold NaN, as may any for `all-history`. */
  returns?: Matrix;
  /** The rows from which a trend is read, where they reach further back than `returns`. */
  past?: Matrix;
  /** Given where there are no returns. */
  cov?: Symmetric;
  /** What messages call the covariance. Default `cov`. */
  argument?: string;
  /** The weights now held, whose sizes sum to 1. Absent for a first purchase, which no limit on turnover binds. */
  held?: ArrayLike<number>;
  /** The same as they were given, or as they have drifted: under leverage they sum to more than 1. */
  actual?: ArrayLike<number>;
  /** Annual, as it was known at the time. */
  cashRate?: number;
  /** Set where each asset's returns have been multiplied by the sign of its side. */
  signs?: ArrayLike<number>;
  /** For each asset, whether it can be held. Default: all. */
  eligible?: readonly boolean[];
  /** Whether the rows are a window or a resample, to which probabilities for the whole table do not apply. */
  redrawn?: boolean;
  /** The answer to a like situation, which may be a good start. It never changes the answer. */
  like?: Allocation;
}

export interface Allocation {
  /** Only `converged` weights are an answer. */
  status: Status;
  /** Their sizes sum to 1, unless a volatility target scaled them. */
  weights: number[];
  /** Unless all are long: 1 or −1 for each asset, or 0 for one that is left out for having no trend. */
  signs?: number[];
  cause?: Cause;
  message?: string;
  /** The assets that were not eligible, where the limits fail without them. */
  absent?: number[];
  /** The limits that hold with equality. */
  binding?: BindingLimit[];
  /** A limit that a fixed recipe does not meet. Its weights are then a yardstick, and no portfolio to hold. */
  broken?: BindingLimit;
  /** Under a volatility target. */
  leverage?: Leverage;
  /** The limits that hold on the weights that sum to 1, but that the scaled ones pass. */
  passed?: Breach[];
  /** For a risk budget: the solve, before any scaling. */
  solution?: Solution;
}

/** The walk, the bootstrap and the comparison take any such function. It must depend on nothing but its argument. */
export type Strategy = (situation: Situation) => Allocation;
