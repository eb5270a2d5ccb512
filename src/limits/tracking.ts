// A limit on tracking error: T(x) = √((x − benchmark)ᵀV(x − benchmark)) ≤ τ. It is convex, but no polytope.
//
// At the answer, some ν ≥ 0 times ∇T joins the pull of the other limits, and ν = 0 unless T = τ. The solver finds it by
// the augmented Lagrangian (Rockafellar 1973). With c = T / τ − 1, it adds the charge
//   ψ(x) = (max(0, μ + k c)² − μ²) / 2k
// to the risk, and seeks the μ at which c = 0. The stiffness k makes c nearly linear in μ, and seldom lets the charge
// fall so far below 0 that it cancels the risk.
import { addOuter, copyOf, product, submatrix, type Symmetric } from "../linalg/symmetric";
import { dot, pick, scaled, sum, type Vector, zeros } from "../linalg/vector";
import type { Charge } from "../solve/multipliers";
import type { BindingLimit } from "../solve/solution";

/** What a tracking error is measured with. */
export interface Benchmarked {
  limit: BindingLimit;
  /** Annual, as is `cov`. */
  max: number;
  /** Those that the strategy or the benchmark holds. `cov` and `benchmark` are over these. */
  assets: readonly number[];
  cov: Symmetric;
  benchmark: Vector;
}

const STIFFNESS = 20;

/** The tracking error of weights over `held`. An asset that it has no history of must have no weight. */
export class TrackingError {
  readonly limit: BindingLimit;
  readonly max: number;
  private readonly places: number[];
  private ownCov?: Symmetric;

  constructor(
    private readonly terms: Benchmarked,
    held: readonly number[],
  ) {
    const placeOf = new Map(terms.assets.map((asset, k) => [asset, k]));
    this.places = held.map((asset) => placeOf.get(asset) ?? -1);
    [this.limit, this.max] = [terms.limit, terms.max];
  }

  /** Of the held assets. */
  get cov(): Symmetric {
    return (this.ownCov ??= submatrix(this.terms.cov, this.places));
  }

  /** `slope` is the gradient of half the square. */
  at(x: Vector): { error: number; slope: Vector } {
    const active = scaled(this.terms.benchmark, -1);
    this.places.forEach((place, i) => place >= 0 && (active[place] += x[i]));
    const moments = product(this.terms.cov, active);
    return { error: Math.sqrt(Math.max(0, dot(active, moments))), slope: pick(moments, this.places) };
  }

  /** Positive where the limit is broken, as a share of it. */
  excessAt(x: Vector): number {
    return this.at(x).error / this.max - 1;
  }

  /** The limit as a share of the volatility of x, up to 1. Moving x across the limit changes its risk by about that. */
  tightnessAt(x: Vector): number {
    return this.max / Math.sqrt(Math.max(this.max ** 2, dot(x, product(this.cov, x))));
  }

  /** `size` × s × ψ(y / s), where s is `total` if that is fixed, and otherwise Σy. */
  chargeOf(multiplier: number, size: number, total?: number): Charge {
    const { max } = this;
    // So that no force is left at the benchmark itself, where T has no gradient.
    const stiffness = Math.max(STIFFNESS, 2 * multiplier);
    const stateAt = (y: Vector): { x: Vector; error: number; slope: Vector; force: number } => {
      const x = scaled(y, 1 / (total ?? sum(y)));
      const { error, slope } = this.at(x);
      return { x, error, slope, force: error ? Math.max(0, multiplier + stiffness * (error / max - 1)) : 0 };
    };
    return {
      allows: (y) => stateAt(y).error <= max,
      gradient(y) {
        const { x, error, slope, force } = stateAt(y);
        const gradient = scaled(slope, force && force / (max * error));
        const charge = (force ** 2 - multiplier ** 2) / (2 * stiffness);
        const alongTotal = total === undefined ? charge - dot(x, gradient) : 0;
        return gradient.map((value) => size * (value + alongTotal));
      },
      addCurvature: (hessian, y) => {
        const { x, error, slope, force } = stateAt(y);
        if (!force) return;
        const own = copyOf(this.cov);
        scaled(own.lower, force / (max * error), own.lower);
        addOuter(own, (stiffness / max - force / error) / (max * error ** 2), slope);
        // Where the total moves, the charge has no curvature along y.
        const along = total === undefined ? product(own, x) : zeros(x.length);
        const [both, factor] = [dot(x, along), size / (total ?? sum(y))];
        for (let i = 0, at = 0; i < x.length; i++)
          for (let j = 0; j <= i; j++, at++) hessian.lower[at] += factor * (own.lower[at] - along[i] - along[j] + both);
      },
    };
  }
}

/** The first guess at μ, from the excess at μ = 0. */
export const strideFor = (excess: number): number => 2 * STIFFNESS * Math.abs(excess);
