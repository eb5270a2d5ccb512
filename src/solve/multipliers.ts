import { solveWithRidge } from "../linalg/cholesky";
import { diagonal } from "../linalg/symmetric";
import { dot, over, plus, scaled, sum, times, type Vector } from "../linalg/vector";
import type { RiskMeasure } from "../measures/measure";
import { barrierModel } from "./barrier";
import type { Move, Referee } from "./driver";
import { Idleness } from "./idleness";
import { assess, type Point, relativeSize, stepLimits } from "./point";
import { type LimitTerm, type RiskTerm, riskTerm, SETTLED } from "./terms";
import { NO_RISK } from "./volatility";

interface Evaluation {
  y: Vector;
  risk: ReturnType<RiskTerm>;
  limits?: ReturnType<LimitTerm>;
  gradient: Vector;
  slack: number;
}

const MOST_ROUNDS = 80;

/**
 * Minimises ρ(y) − Σ bᵢ ln yᵢ by Newton steps. Kinks and limits enter by the method of multipliers: each is smoothed
 * about an estimate of its multipliers, and as the estimates settle the smoothing vanishes, leaving the exact answer.
 * Points are reported in units of `scale`, each asset's own risk.
 */
export class MultiplierMethod implements Referee {
  private readonly riskAt: RiskTerm;
  private current: Evaluation;
  /** Bounds how far the smoothed objective is above its minimum. */
  private decrement = Infinity;
  private stepSize = Infinity;
  private rounds = 0;
  private readonly idleness = new Idleness();
  private readonly runaway: number;

  constructor(
    private readonly measure: RiskMeasure,
    private readonly scale: Vector,
    private readonly budget: Vector,
    start: Vector,
    private readonly limitsAt?: LimitTerm,
  ) {
    this.riskAt = riskTerm(measure);
    this.current = this.evaluate(start);
    this.runaway = Math.max(1 / NO_RISK, 100 * dot(scale, start));
  }

  get y(): Vector {
    return this.current.y;
  }

  /** Each asset's part of ρ(y), with tied scenarios split as the solve found them. */
  contributions(): Vector {
    return times(this.y, this.current.risk.gradient);
  }

  /** The objective less a lower bound on it, which the multipliers give. */
  dualityGap(): number {
    const misses = plus(times(this.y, this.current.gradient), -1, this.budget);
    const imbalance = sum(misses.map((miss, i) => Math.min(Math.abs(miss), miss ** 2 / this.budget[i])));
    return this.understatement() + imbalance;
  }

  /** By how much the scenario weights understate the risk, computed with no smoothing. */
  private understatement(): number {
    if (!this.measure.kinked) return 0;
    const risk = dot(this.y, this.measure.marginalRisk(this.y));
    return Math.abs(risk - sum(this.contributions())) / Math.max(1, Math.abs(risk));
  }

  point(): Point {
    const { y, gradient, slack } = this.current;
    const units = times(y, this.scale);
    const point = assess(scaled(units, 1 / sum(units)), over(gradient, this.scale), this.budget);
    const miss = relativeSize(plus(times(y, gradient), -1, this.budget), this.budget);
    return { ...point, worstMiss: Math.max(miss, 100 * slack) };
  }

  recheck(): Point {
    const point = this.point();
    return { ...point, worstMiss: Math.max(point.worstMiss, this.understatement()) };
  }

  withinRounding(): boolean {
    const { y, gradient, slack } = this.current;
    const balanced = y.every(
      (value, i) =>
        Math.abs(value * gradient[i] - this.budget[i]) <= 1e-6 * Math.max(this.budget[i], value * this.scale[i]),
    );
    return balanced && slack <= 10 * SETTLED && this.stepSize <= 1e-8 && this.understatement() <= 1e-9;
  }

  /** At the solution ρ(y) is about 1, so a huge y has found a mix with no risk. */
  riskless(): boolean {
    return dot(this.scale, this.y) > this.runaway;
  }

  step(): Move | undefined {
    if (this.idleness.givenUp) return undefined;
    const { risk, limits, slack } = this.current;
    const movement = risk.movement + (limits?.movement ?? 0);
    if (slack > SETTLED && (this.decrement <= 0.01 * movement || this.stepSize <= 1e-12)) {
      if (++this.rounds > MOST_ROUNDS) return undefined;
      risk.tighten();
      limits?.tighten();
      this.current = this.evaluate(this.y);
    }
    this.newtonStep();
    const point = this.point();
    this.idleness.record(this.current.slack <= 10 * SETTLED && this.stepSize <= 1e-8, this.stepSize, point.worstMiss);
    return { point, step: "newton" };
  }

  private evaluate(y: Vector): Evaluation {
    const [risk, limits] = [this.riskAt(y), this.limitsAt?.(y)];
    const gradient = limits ? plus(risk.gradient, 1, limits.gradient) : risk.gradient;
    return { y, risk, limits, gradient, slack: Math.max(risk.slack, limits?.slack ?? 0) };
  }

  private newtonStep(): void {
    const { y, risk, limits, gradient } = this.current;
    const hessian = risk.curvature();
    limits?.addCurvature(hessian);
    const { descent, curvature } = barrierModel(y, gradient, diagonal(hessian), this.budget);
    const d = solveWithRidge(hessian, curvature, descent);
    this.stepSize = relativeSize(d, y);
    this.current = this.search(d, dot(descent, d));
    const misses = plus(times(this.y, this.current.gradient), -1, this.budget);
    this.decrement = Math.min(dot(descent, d), dot(misses, over(misses, this.budget)));
  }

  /** Along d, to where the objective's slope has flattened. Slopes keep their digits where values would not. */
  private search(d: Vector, descent: number): Evaluation {
    const { y } = this;
    let low = { t: 0, slope: -descent, at: this.current };
    let high: { t: number; slope: number } | undefined;
    let t = Math.min(1, 0.99 * stepLimits(y, d)[1]);
    for (let tries = 0; tries < 50; tries++) {
      const at = this.evaluate(plus(y, t, d));
      const slope = dot(plus(at.gradient, -1, over(this.budget, at.y)), d);
      const flat = slope <= 0.01 * descent && (!high || slope >= -0.3 * descent);
      if (flat || t * this.stepSize < 1e-13 || (!high && descent < 1e-24)) return at;
      if (slope < 0) low = { t, slope, at };
      else high = { t, slope };
      if (!high) return at;
      const part = low.slope / (low.slope - high.slope);
      t = low.t + (high.t - low.t) * (part > 0.1 ? Math.min(part, 0.95) : 0.1 + 0.4 * (tries % 2));
    }
    return low.at;
  }
}
