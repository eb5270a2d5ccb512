import { assetName, badArgument, type Names, nonNegative } from "../input";
import { firstNonFinite, indicesWhere, maxAbs, normalised, pick, spread, toArray, type Vector } from "../linalg/vector";
import type { Cause, Unfinished } from "./cause";
import type { Run } from "./driver";
import { messageOf } from "./explain";
import type { BudgetOptions, Solution } from "./solution";

/** A start must lie inside the simplex: a 0 becomes the first, and nothing is below the second, lest squares vanish. */
const [START_FOR_ZERO, LEAST_START] = [1e-6, 1e-100];

/** Scaled to sum to 1, without overflow. */
function proportions(argument: string, values: Vector): Vector {
  const largest = maxAbs(values);
  if (largest === 0)
    throw badArgument(argument, " is all zero. Give at least one asset a positive value, or leave it out.", {
      kind: "all zero",
      argument,
    });
  return normalised(values.map((value) => value / largest));
}

export function toBudget(budget: ArrayLike<number> | undefined, size: number, names: Names): Vector {
  return budget
    ? proportions("budget", nonNegative("budget", budget, size, names))
    : new Float64Array(size).fill(1 / size);
}

/** The assets that have a budget. Solvers see only these; the rest get a weight of exactly 0. */
export class Holdings {
  readonly held: number[];
  /** Of the held assets. */
  readonly budget: Vector;
  private readonly allNames: Names;

  constructor(
    readonly size: number,
    options: BudgetOptions,
  ) {
    const budget = toBudget(options.budget, size, options.names);
    this.held = indicesWhere(size, (i) => budget[i] > 0);
    this.budget = pick(budget, this.held);
    this.allNames = options.names;
  }

  /** Just these assets, with equal budgets. */
  static of(assets: readonly number[], size: number, names: Names): Holdings {
    return new Holdings(size, {
      budget: spread(
        assets.map(() => 1),
        assets,
        size,
      ),
      names,
    });
  }

  /** Of the held assets. */
  get names(): Names {
    return this.held.length === this.size ? this.allNames : this.held.map((i) => assetName(this.allNames, i));
  }

  /** A user's start over the held assets, with zeros nudged inside the simplex. */
  start(start: ArrayLike<number> | undefined): Vector | undefined {
    if (!start) return undefined;
    const values = pick(nonNegative("start", start, this.size, this.allNames), this.held);
    return normalised(
      proportions("start", values).map((value) => Math.max(value, value ? LEAST_START : START_FOR_ZERO)),
    );
  }

  expand(values: ArrayLike<number>): number[] {
    return toArray(spread(values, this.held, this.size));
  }

  /** The same assets. `budget` is over those that are held. */
  withBudget(budget: Vector): Holdings {
    return new Holdings(this.size, { budget: this.expand(budget), names: this.allNames });
  }

  atParity(): Holdings {
    return this.withBudget(this.budget.map(() => 1));
  }

  /** `weights` and `contributions` are those of the held assets, in any scale. */
  solution(run: Run, weights: Vector, contributions: Vector, risk: number, solver: Unfinished["solver"]): Solution {
    const { status, trace, point } = run;
    if (status === "converged" && firstNonFinite(weights) >= 0) return this.unsolvable({ kind: "not a number" });
    const iterations = trace.length - 1;
    const shares = normalised(contributions);
    const unfinished = status === "stalled" || status === "iteration limit";
    return {
      status,
      weights: this.expand(normalised(weights)),
      shares: this.expand(shares),
      budget: this.expand(this.budget),
      risk,
      iterations,
      worstMiss: point.miss,
      shareMiss: maxAbs(shares.map((share, i) => share / this.budget[i] - 1)),
      trace,
      ...(unfinished && this.failure({ kind: "unfinished", status, iterations, miss: point.miss, solver })),
    };
  }

  /** The fields of a solution that say why it is no answer. */
  failure(cause: Cause): Pick<Solution, "status" | "cause" | "message" | "riskless"> {
    const message = messageOf(cause, this.allNames);
    if (cause.kind === "unfinished") return { status: cause.status, cause, message };
    const undecided = ["limit not held", "proportional not found", "not a number"].includes(cause.kind);
    const status = undecided ? "stalled" : "no solution";
    return { status, cause, message, ...(cause.kind === "riskless" && { riskless: cause.assets }) };
  }

  /** A problem seen to have no solution before any step. */
  unsolvable(cause: Cause): Solution {
    const zeros = (): number[] => new Array<number>(this.size).fill(0);
    const budget = this.expand(this.budget);
    return {
      weights: zeros(),
      shares: zeros(),
      budget,
      risk: 0,
      iterations: 0,
      worstMiss: 1,
      trace: [],
      ...this.failure(cause),
    };
  }
}
