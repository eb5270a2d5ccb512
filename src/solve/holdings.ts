import { assetName, InputError, listAssets, type Names, nonNegative, short } from "../input";
import { indicesWhere, maxAbs, normalised, pick, spread, type Vector } from "../linalg/vector";
import type { Run } from "./driver";
import type { BudgetOptions, Solution } from "./solution";

/** Scaled to sum to 1, without overflow. */
function proportions(argument: string, values: Vector): Vector {
  const largest = maxAbs(values);
  if (largest === 0)
    throw new InputError(
      `${argument} is all zero or blank. Give at least one asset a positive value, or leave it out.`,
    );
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

  /** Of the held assets. */
  get names(): Names {
    return this.held.length === this.size ? this.allNames : this.held.map((i) => assetName(this.allNames, i));
  }

  /** A user's start over the held assets, with zeros nudged inside the simplex. */
  start(start: ArrayLike<number> | undefined): Vector | undefined {
    if (!start) return undefined;
    const values = pick(nonNegative("start", start, this.size, this.allNames), this.held);
    return normalised(proportions("start", values).map((value) => Math.max(value, value ? 1e-100 : 1e-6)));
  }

  expand(values: ArrayLike<number>): number[] {
    return Array.from(spread(values, this.held, this.size));
  }

  /** `weights` and `contributions` are those of the held assets, in any scale. */
  solution(run: Run, weights: Vector, contributions: Vector, risk: number, remedy: string): Solution {
    const { status, trace } = run;
    const iterations = trace.length - 1;
    const { worstMiss } = run.point;
    const miss = Number.isFinite(worstMiss) ? `a worst miss of ${short(worstMiss, 2)}` : "shares far from the budget";
    return {
      status,
      weights: this.expand(normalised(weights)),
      shares: this.expand(normalised(contributions)),
      budget: this.expand(this.budget),
      risk,
      iterations,
      worstMiss,
      trace,
      ...(status === "iteration limit" && {
        message: `Not converged after ${iterations} iterations, with ${miss}. ${remedy}`,
      }),
      ...(status === "stalled" && { message: `Stalled after ${iterations} iterations, with ${miss}. ${remedy}` }),
    };
  }

  /** A problem seen to have no solution before any step. */
  unsolvable(message: string): Solution {
    const zeros = (): number[] => new Array<number>(this.size).fill(0);
    const budget = this.expand(this.budget);
    return {
      status: "no solution",
      weights: zeros(),
      shares: zeros(),
      budget,
      risk: 0,
      iterations: 0,
      worstMiss: 1,
      trace: [],
      message,
    };
  }

  /** `mix` indexes the held assets. */
  riskless(mix: readonly number[], fault = "no risk"): Required<Pick<Solution, "status" | "riskless" | "message">> {
    const riskless = mix.map((i) => this.held[i]);
    const who = listAssets(this.allNames, riskless);
    const message =
      mix.length === 1
        ? `No solution: ${who} has ${fault}, so it cannot carry a share of the risk. Set its budget to 0.`
        : `No solution: a long-only mix of ${who} has ${fault}. Set the budget of one of them to 0, or check their data.`;
    return { status: "no solution", riskless, message };
  }
}
