import type { EstimatorOptions } from "../covariance/estimators";
import type { Target } from "../limits/largest";
import type { FullMandate, Mandate } from "../limits/mandate";
import type { MeasureOptions } from "../measures";
import type { Cause } from "../solve/cause";
import type { Holdings } from "../solve/holdings";
import type { BudgetOptions, SolveOptions } from "../solve/solution";
import type { ExpectedOptions } from "./expected";
import type { Market } from "./market";
import type { Allocation } from "./strategy";

/** What the methods take. The measure defaults to `volatility`. */
export interface MethodOptions
  extends
    BudgetOptions,
    MeasureOptions,
    ExpectedOptions,
    Omit<Mandate, "turnover">,
    Omit<EstimatorOptions, "periodsPerYear">,
    Pick<SolveOptions, "L" | "tolerance" | "maxIterations"> {
  /** The `method` of `riskBudget`. */
  solver?: SolveOptions["method"];
  /** Weights or amounts, for the methods of these names. */
  current?: ArrayLike<number>;
  benchmark?: ArrayLike<number>;
}

/** One decision, as a method sees it. */
export interface Choice {
  /** The assets to choose among. */
  holdings: Holdings;
  /** Of those assets alone. */
  market: Market;
  options: MethodOptions & FullMandate;
  /** Given where the limits hold on the weights that reach it. */
  target?: Target;
  like?: Allocation;
}

/** A way to choose weights. A new one is a file in `methods`, and a line in its index. */
export interface AllocationMethod {
  /** As it heads a column. */
  label: string;
  /** Whether it chooses within the limits. The others are fixed recipes, which are only checked against them. */
  obeysLimits: boolean;
  /** Whether those include limits on shares of the risk, and on levered weights. Other methods are checked against them. */
  obeysAllLimits?: boolean;
  /** Whether its weights depend on the covariance. */
  usesCovariance: boolean;
  /** Set where they depend on expected returns and the cash rate. It is compared only when it is asked for. */
  usesExpectedReturns?: boolean;
  /** Set for a recipe that could be taken to follow the budgets, but uses only their zeros. */
  ignoresBudget?: boolean;
  /** In place of the budget and the sides: weights, whose zeros leave an asset out. */
  universe?(options: MethodOptions): ArrayLike<number>;
  allocate(choice: Choice): Allocation;
}

/** `weights` are those of the held assets, in any scale. */
export function allocationOf(holdings: Holdings, weights: Float64Array): Allocation {
  const total = weights.reduce((a, b) => a + b);
  return { status: "converged", weights: holdings.expand(weights.map((weight) => weight / total)) };
}

export function refusalOf(holdings: Holdings, cause: Cause): Allocation {
  const { status, message, weights } = holdings.unsolvable(cause);
  return { status, weights, cause, message };
}
