// Newton's step for f(y) = ρ(y) − Σ bᵢ ln yᵢ, kept inside the limits. The step minimises f's quadratic model over
// them, so they hold exactly at every point, however little room they leave.
//
// The limits bind the weights x = y / s. Under `proportional`, s is fixed, at 1 / λ. Under `closest`, s = Σy moves
// too: the step is then z + x Δs, where Σz = 0. The limits bind z alone, and the best Δs for each z is substituted
// into the model beforehand, so that bounds on weights stay plain bounds on z.
import { addOuter, product, type Symmetric } from "../linalg/symmetric";
import { dot, plus, scaled, sum, type Vector, vectorOf, zeros } from "../linalg/vector";
import { type Ball, minimiseWithin } from "../qp/distance";
import type { ActiveSet, Row } from "../qp/program";

/** The weights that are allowed. */
export interface Region {
  min: Vector;
  max: Vector;
  rows: readonly Row[];
  /** A limit on turnover. Steps must start within it. */
  near?: Ball;
  /** s. Where it is absent, the weights sum to 1. */
  total?: number;
  /** Whether a portfolio in it may have any sum. */
  isLevered?: boolean;
}

export const sumOfOne = (size: number): Row => ({ coefficients: zeros(size).fill(1), bound: 1, equality: true });

export interface Quadratic {
  /** Changed in place. */
  hessian: Symmetric;
  gradient: Vector;
  /** No yᵢ may fall below this in one step, so that a weight that would turn negative holds back no other. */
  floors: Vector;
}

export interface Step {
  direction: Vector;
  /** The multiple of `direction` that lands on the model's solution, or short of it. More may break a limit. */
  length: number;
  /** The force of all that binds: the model's gradient at its solution is −restraint. */
  restraint: Vector;
  /** The part of it that comes from true limits, as against floors. */
  pull: Vector;
  active: ActiveSet;
}

/** A limit may be passed by this much of the total, which is some tens of roundings. */
export const LEEWAY = 1e-14;
/** A bound near 0 may be passed by no more than this share of its weight, which must stay positive. */
const LEEWAY_NEAR_ZERO = 1e-3;

/** In Newton steps. The model says little about what lies further off. */
const LONGEST_STEP = 2;

export function anyWeights(size: number): Region {
  return { min: zeros(size), max: zeros(size).fill(Infinity), rows: [], total: 1 };
}

/** Whether x is within the limits, whatever its sum. */
export function allows({ min, max, rows, near }: Region, x: Vector): boolean {
  const meets = ({ coefficients, bound, equality }: Row): boolean => !equality && dot(coefficients, x) <= bound;
  const isNear = !near || sum(plus(x, -1, near.centre).map(Math.abs)) <= near.radius;
  return isNear && rows.every(meets) && x.every((weight, i) => weight >= min[i] && weight <= max[i]);
}

/** The bounds that x sits on: a good guess at those that will bind. */
export function boundsAt({ min, max }: Region, x: Vector): ActiveSet {
  const isOn = (i: number, bound: Vector): number => Number(Math.abs(x[i] - bound[i]) <= LEEWAY * x[i]);
  return { sides: Int8Array.from(x, (_, i) => isOn(i, max) || -isOn(i, min)), rows: [] };
}

/** Rewrites the model in z, and gives the best Δs for a z. */
function substituteTotal({ hessian, gradient }: Quadratic, x: Vector): { gradient: Vector; growth(z: Vector): number } {
  const coupling = product(hessian, x);
  const [curvature, slope] = [dot(x, coupling), dot(x, gradient)];
  // The outer product leaves the matrix singular along x. Since Σz = 0, a constant added to it changes nothing but that.
  addOuter(hessian, -1 / curvature, coupling, curvature);
  return {
    gradient: plus(gradient, -slope / curvature, coupling),
    growth: (z) => -(slope + dot(coupling, z)) / curvature,
  };
}

export function stepWithin(region: Region, y: Vector, model: Quadratic, guess?: ActiveSet, onStep?: () => void): Step {
  const { hessian, floors } = model;
  const size = y.length;
  const total = region.total ?? sum(y);
  const x = scaled(y, 1 / total);
  const moving = region.total === undefined ? substituteTotal(model, x) : undefined;
  const rows = region.rows.map((row) => ({ ...row, bound: row.bound * total - dot(row.coefficients, y) }));
  if (moving) rows.push({ coefficients: zeros(size).fill(1), bound: 0, equality: true });
  const program = {
    hessian,
    gradient: moving?.gradient ?? model.gradient,
    lower: vectorOf(size, (i) => Math.max(region.min[i] * total, floors[i]) - y[i]),
    upper: vectorOf(size, (i) => region.max[i] * total - y[i]),
    rows,
    leeway: vectorOf(size, (i) => Math.min(LEEWAY * Math.max(total, y[i]), LEEWAY_NEAR_ZERO * floors[i] || Infinity)),
  };
  const { near } = region;
  const ball = near && { centre: plus(scaled(near.centre, total), -1, y), radius: near.radius * total };
  const { z, onRows, onBounds, active } = minimiseWithin(program, ball, guess, onStep);

  const fromRows = rows.reduce<Vector>(
    (force, row, r) => (onRows[r] ? plus(force, onRows[r], row.coefficients) : force),
    zeros(size),
  );
  const onFloor = (i: number): boolean =>
    active.sides[i] < 0 && z[i] <= program.lower[i] && floors[i] > region.min[i] * total;
  const restraint = plus(fromRows, 1, onBounds);
  const pull = vectorOf(size, (i) => fromRows[i] + (onFloor(i) ? 0 : onBounds[i]));
  if (!moving) return { direction: z, length: 1, restraint, pull, active };

  // Limits on y / Σy exert no force along y itself.
  const acrossY = (force: Vector): Vector => plus(force, -dot(force, x), zeros(size).fill(1));
  const growth = moving.growth(z);
  // The weights reach x + z / s at a multiple of 1 / (1 − Δs / s); where s soars, they never do.
  const length = 1 / Math.max(1 / LONGEST_STEP, 1 - growth / total);
  return { direction: plus(z, growth, x), length, restraint: acrossY(restraint), pull: acrossY(pull), active };
}
