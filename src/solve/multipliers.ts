// Minimises f(y) = ρ(y) − Σ bᵢ ln yᵢ over y > 0, within limits if there are any.
//
// ρ doubles when y doubles, so at the minimum yᵢ ∂ρ/∂yᵢ = bᵢ: each asset's part of the risk is its budget, ρ(y) is 1,
// and y / Σy is the budget portfolio. A limit that binds adds its pull to ∂ρ/∂y, and the parts then equal the budgets
// only with that pull counted.
//
// Each step:
// 1. If ρ has kinks, it has been rounded off about an anchor (riskTerm.ts). Once y is near the minimum of that
//    stand-in, the anchor moves. This is the method of multipliers, as a proximal method on the scenario weights
//    (Rockafellar 1976): it ends at the exact answer, with no need for the rounding to become sharp.
// 2. f is replaced by a quadratic model (barrier.ts), which is minimised within the limits (region.ts).
// 3. A search along that step finds where f stops falling (lineSearch.ts).
import { addToDiagonal, diagonal, type Symmetric } from "../linalg/symmetric";
import { dot, over, plus, scaled, sum, times, type Vector, zeros } from "../linalg/vector";
import type { ActiveSet } from "../qp/program";
import { barrierModel } from "./barrier";
import type { Move, Referee } from "./driver";
import { Idleness } from "./idleness";
import { searchLine } from "./lineSearch";
import { assess, type Point, relativeSize, stepLimits } from "./point";
import { hasNoRisk, NO_RISK, type RiskProblem, sizeOf } from "./problem";
import { anyWeights, LEEWAY, type Region, type Step, stepWithin } from "./region";
import { type LocalRisk, lossesBetween, type RiskTerm, riskTerm, SETTLED } from "./riskTerm";

/** The anchor moves once what is left to gain before it does is this share of what its move will change. */
const NEAR_ENOUGH = 0.01;
/** The drift counts in the miss at this multiple, so that a miss within the tolerance of 1e-10 means a settled anchor. */
const DRIFT_IN_MISS = 100;
/** Relative steps: one that changes no digit worth having, and one that is near enough to judge by rounding. */
const [NO_STEP, SMALL_STEP] = [1e-13, 1e-8];
/** Where steps no longer help, a part of the risk may be off by this share of the terms that it is the sum of. */
const ROUNDED_PART = 1e-6;
/** The most by which the scenario weights may understate the true risk. */
const UNDERSTATEMENT = 1e-9;
/** Margins over a bare estimate: for a figure that is nearly at its floor, and for a few or many roundings in a row. */
const [NEARLY, FEW_ROUNDINGS, MANY_ROUNDINGS] = [10, 4, 100];
/** No step goes further than this share of the way to a weight of 0. */
const EDGE = 0.999999;
/** With a fixed total, a mix with no risk may be capped. It is not once the mean weight is this many times 100%. */
const RUNAWAY = 100;

/** A smooth convex term that is added to f, to keep a limit that the region cannot state. */
export interface Charge {
  gradient(y: Vector): Vector;
  addCurvature(hessian: Symmetric, y: Vector): void;
  /** Whether y is within that limit. */
  allows(y: Vector): boolean;
}

export interface Within {
  region: Region;
  charge?: Charge;
  /** What bound in a like problem. */
  guess?: ActiveSet;
  onStep?: () => void;
}

/** It reports points in units of each asset's own risk. */
export class MultiplierMethod implements Referee {
  private readonly riskAt: RiskTerm;
  private risk: LocalRisk;
  /** The force of the limits, as the last step found it. */
  private pull: Vector;
  active?: ActiveSet;
  /** Of the last Newton step, relative to y. */
  private stepSize = Infinity;
  /** The part of that step not taken, while limits pull: they may not yet have been reached. */
  private shortOfLimits = 0;
  /** An estimate of how far the stand-in is above its minimum. */
  private leftToGain = Infinity;
  private readonly idleness = new Idleness();

  constructor(
    private readonly problem: RiskProblem,
    public y: Vector,
    private readonly within?: Within,
  ) {
    this.riskAt = riskTerm(problem.measure, { size: sizeOf(problem, y), scale: problem.scale });
    this.risk = this.riskAt(y);
    this.pull = zeros(y.length);
    this.active = within?.guess;
  }

  /** Each asset's part of ρ(y), with tied scenarios split as the solve found them. */
  contributions(): Vector {
    return times(this.y, this.risk.gradient);
  }

  /** The marginal risks with the pull of the limits. Any x within them has a risk of at least marginal · x. */
  marginal(): Vector {
    return plus(this.charged(this.risk.gradient, this.y), 1, this.pull);
  }

  /** The objective less the multipliers' lower bound on it. A miss m adds m − b ln(1 + m/b), here taken as m²/b or m. */
  dualityGap(): number {
    const { budget } = this.problem.holdings;
    return this.understatement() + sum(this.misses().map((miss, i) => Math.min(Math.abs(miss), miss ** 2 / budget[i])));
  }

  point(): Point {
    const { scale, holdings } = this.problem;
    const units = times(this.y, scale);
    const point = assess(scaled(units, 1 / sum(units)), over(this.marginal(), scale), holdings.budget);
    const miss = relativeSize(this.misses(), holdings.budget);
    return { ...point, miss: Math.max(miss, this.shortOfLimits, DRIFT_IN_MISS * this.risk.drift) };
  }

  recheck(): Point {
    const point = this.point();
    return { ...point, miss: Math.max(point.miss, this.understatement()) };
  }

  withinRounding(): boolean {
    const { scale, holdings } = this.problem;
    const termsOf = (i: number): number =>
      Math.max(holdings.budget[i], this.y[i] * scale[i], this.y[i] * Math.abs(this.pull[i]));
    const balanced = this.misses().every(
      (miss, i) => Math.abs(miss) <= Math.max(ROUNDED_PART, this.noise()) * termsOf(i),
    );
    return (
      balanced &&
      this.isQuiet() &&
      this.understatement() <= Math.max(UNDERSTATEMENT, MANY_ROUNDINGS * Number.EPSILON * this.hedging())
    );
  }

  /** Every point meets the limits of the region, so one with no risk shows that there is no solution. */
  riskless(): boolean {
    const { y } = this;
    const total = this.within?.region.total;
    const mayBeCapped = total !== undefined && sum(y) < RUNAWAY * y.length * total;
    return !mayBeCapped && this.hasNoRisk() && this.within?.charge?.allows(y) !== false;
  }

  /** Whether a charge below 0 cancels the risk, so that y grows without end. */
  isCancelled(): boolean {
    const { y, problem, within } = this;
    if (!within?.charge || within.region.total !== undefined) return false;
    return hasNoRisk(problem, y, dot(y, this.charged(this.risk.gradient, y)));
  }

  hasNoRisk(): boolean {
    const { y, problem } = this;
    // The stand-in never overstates the risk, so it spares most points the true one.
    return hasNoRisk(problem, y, sum(this.contributions())) && hasNoRisk(problem, y);
  }

  step(): Move | undefined {
    if (this.idleness.givenUp) return undefined;
    const solved = this.leftToGain <= NEAR_ENOUGH * this.risk.movement || this.stepSize <= NEARLY * NO_STEP;
    if (solved && this.risk.drift > SETTLED) this.risk = this.risk.tightened();
    this.advance(this.newtonStep());
    const point = this.point();
    this.idleness.record(this.isQuiet(), this.stepSize, point.miss);
    return { point, step: "newton" };
  }

  private charged(gradient: Vector, y: Vector): Vector {
    const charge = this.within?.charge;
    return charge ? plus(gradient, 1, charge.gradient(y)) : gradient;
  }

  /** The assets' own risks over the portfolio's. Its losses carry this multiple of the usual rounding. */
  private hedging(): number {
    return Math.min(dot(this.problem.scale, this.y) / Math.abs(sum(this.contributions())), 1 / NO_RISK);
  }

  /** The relative rounding of a variance, which carries that multiple twice. */
  private noise(): number {
    return FEW_ROUNDINGS * Number.EPSILON * this.hedging() ** 2;
  }

  private isQuiet(): boolean {
    return this.risk.drift <= NEARLY * SETTLED && this.stepSize <= Math.max(SMALL_STEP, this.noise());
  }

  /** Each asset's part of the risk, with the pull of the limits, less its budget. */
  private misses(): Vector {
    return plus(times(this.y, this.marginal()), -1, this.problem.holdings.budget);
  }

  /** By how much the scenario weights understate the risk, computed with no rounding off. */
  private understatement(): number {
    const { measure } = this.problem;
    if (!measure.kinked) return 0;
    const risk = dot(this.y, measure.marginalRisk(this.y));
    return Math.abs(risk - sum(this.contributions())) / Math.max(1, Math.abs(risk));
  }

  private newtonStep(): Step {
    const { y, within } = this;
    const { budget } = this.problem.holdings;
    const hessian = this.risk.curvature();
    within?.charge?.addCurvature(hessian, y);
    const { curvature, floors } = barrierModel(y, this.marginal(), diagonal(hessian), budget);
    addToDiagonal(hessian, curvature);
    const model = { hessian, gradient: plus(this.charged(this.risk.gradient, y), -1, over(budget, y)), floors };
    return stepWithin(within?.region ?? anyWeights(y.length), y, model, this.active, within?.onStep);
  }

  /** The slope of f along a step, as a function of the point reached. */
  private slopeAlong({ direction, restraint }: Step): (y: Vector, risk: LocalRisk) => number {
    const { budget } = this.problem.holdings;
    // A step that runs along a limit crosses it by rounding, and the large force across the limit would swamp the true
    // slope. So that force is cancelled, and put back only as far as the step plainly moves toward the limit.
    const byRounding = LEEWAY * dot(restraint.map(Math.abs), this.y);
    const towardLimits = Math.max(0, dot(restraint, direction) - byRounding);
    return (y, { gradient }) =>
      dot(plus(plus(this.charged(gradient, y), 1, restraint), -1, over(budget, y)), direction) - towardLimits;
  }

  /** Moves y along the step, and records how near the end that leaves it. */
  private advance(step: Step): void {
    const { direction, length, pull, active } = step;
    const { y } = this;
    const slopeAt = this.slopeAlong(step);
    const longest = Math.min(length, EDGE * stepLimits(y, direction)[1]);
    let furthest: LocalRisk | undefined;
    // The search tries the longest step first, and the losses are linear on the way there.
    const probe = (t: number): { slope: number; at: [Vector, LocalRisk] } => {
      const next = plus(y, t, direction);
      const risk = this.riskAt(next, furthest && lossesBetween(this.risk, furthest, t / longest));
      furthest ??= risk;
      return { slope: slopeAt(next, risk), at: [next, risk] };
    };

    const limitsPull = pull.some(Boolean);
    // Limits fix a weight only to the rounding of the total, however small the weight.
    const unresolved = limitsPull ? FEW_ROUNDINGS * Number.EPSILON * sum(y) : 0;
    const changes = direction.map((change) => Math.max(0, Math.abs(change) - unresolved));
    this.stepSize = relativeSize(changes, y);

    const fall = Math.max(0, -slopeAt(y, this.risk));
    const { t, at } = searchLine(probe, fall, longest, NO_STEP / this.stepSize);
    [this.y, this.risk] = at;
    [this.pull, this.active] = [pull, active];

    this.shortOfLimits = limitsPull ? (1 - t / length) * this.stepSize : 0;
    // The misses give the sharper estimate, but they count the pull, which is real only once the limits are reached.
    const misses = this.misses();
    const byMisses = this.shortOfLimits ? Infinity : dot(misses, over(misses, this.problem.holdings.budget));
    this.leftToGain = Math.min(fall, byMisses);
  }
}
