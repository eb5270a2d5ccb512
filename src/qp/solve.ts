// Solves a strictly convex quadratic program exactly, by finding the constraints that bind.
//
// 1. Bold rounds. From a guess, take in every broken constraint and let go of every one that pulls the wrong way, all
//    at once (Hintermüller, Ito and Kunisch's primal-dual active set method). A few rounds settle hundreds of bounds,
//    but they can go in circles.
// 2. If they do not settle, the dual method of Goldfarb and Idnani (1983) takes in one broken constraint at a time.
//    Each raises the objective, so no active set comes twice. It needs no interior, and no constraint to be independent.
import { dot, maxAbs, plus, spread, type Vector } from "../linalg/vector";
import { Face } from "./face";
import type { ActiveSet, Optimum, QuadraticProgram, Stationary } from "./program";

const BOLD_ROUNDS = 12;
/** In the response to a dependent constraint, multipliers that change by less than this do not change at all. */
const NO_RESPONSE = 1e-11;

/** A row, or one side of a variable, with the sign that makes it read normal · z ≤ bound. */
type Constraint = { row: number; sign: number } | { variable: number; sign: number };

const keyOf = (constraint: Constraint): string =>
  "row" in constraint ? `${constraint.row}` : `z${constraint.variable}`;

function excessOf({ rows, lower, upper }: QuadraticProgram, constraint: Constraint, z: Vector): number {
  if ("row" in constraint)
    return constraint.sign * (dot(rows[constraint.row].coefficients, z) - rows[constraint.row].bound);
  const i = constraint.variable;
  return constraint.sign < 0 ? lower[i] - z[i] : z[i] - upper[i];
}

/** The worst first. */
function brokenAt(program: QuadraticProgram, z: Vector, active: ActiveSet): Constraint[] {
  const { lower, upper, rows, leeway } = program;
  const broken: Constraint[] = [];
  for (let i = 0; i < z.length; i++) {
    if (z[i] < lower[i] - leeway[i]) broken.push({ variable: i, sign: -1 });
    else if (z[i] > upper[i] + leeway[i]) broken.push({ variable: i, sign: 1 });
  }
  const rowLeeway = maxAbs(leeway);
  rows.forEach(({ coefficients, bound, equality }, row) => {
    const excess = active.rows.includes(row) ? 0 : dot(coefficients, z) - bound;
    if ((equality ? Math.abs(excess) : excess) > rowLeeway) broken.push({ row, sign: Math.sign(excess) });
  });
  const excesses = new Map(broken.map((constraint) => [constraint, excessOf(program, constraint, z)]));
  return broken.sort((a, b) => (excesses.get(b) ?? 0) - (excesses.get(a) ?? 0));
}

/** The active constraints that may be let go: all but equalities. */
function inequalitiesOf({ rows, lower, upper }: QuadraticProgram, active: ActiveSet): Constraint[] {
  const found: Constraint[] = active.rows.filter((row) => !rows[row].equality).map((row) => ({ row, sign: 1 }));
  active.sides.forEach((sign, variable) => sign && lower[variable] < upper[variable] && found.push({ variable, sign }));
  return found;
}

/** Positive where the constraint holds the solution back, as it should. */
function multiplierOf({ onRows, onBounds }: Stationary, constraint: Constraint): number {
  return constraint.sign * ("row" in constraint ? onRows[constraint.row] : onBounds[constraint.variable]);
}

function changed(active: ActiveSet, taken: readonly Constraint[], released: readonly Constraint[]): ActiveSet {
  const [sides, rows] = [active.sides.slice(), new Set(active.rows)];
  for (const constraint of released) {
    if ("row" in constraint) rows.delete(constraint.row);
    else sides[constraint.variable] = 0;
  }
  for (const constraint of taken) {
    if ("row" in constraint) rows.add(constraint.row);
    else sides[constraint.variable] = constraint.sign;
  }
  return { sides, rows: [...rows] };
}

/** The face, with its minimiser and the constraints that pull the wrong way there. */
function visit(program: QuadraticProgram, active: ActiveSet): { face: Face; point: Stationary; pulling: Constraint[] } {
  const face = new Face(program, active);
  const point = face.optimum();
  const pulling = inequalitiesOf(program, face.active).filter((constraint) => multiplierOf(point, constraint) < 0);
  return { face, point, pulling };
}

/**
 * The face on which a broken constraint holds. Its multiplier grows from 0, and each active constraint whose own
 * multiplier reaches 0 on the way is let go. Undefined where the active ones leave it no way to hold.
 */
function takeIn(program: QuadraticProgram, from: Face, at: Stationary, broken: Constraint): ActiveSet | undefined {
  const size = at.z.length;
  const unsigned = "row" in broken ? program.rows[broken.row].coefficients : spread([1], [broken.variable], size);
  const normal = unsigned.map((value) => broken.sign * value);
  for (let [face, point] = [from, at]; ;) {
    const response = face.response(normal);
    const dependent = face.spans(normal);
    const rate = dependent ? 0 : -dot(normal, response.z);
    let [amount, released]: [number, Constraint | undefined] = [
      rate > 0 ? excessOf(program, broken, point.z) / rate : Infinity,
      undefined,
    ];
    for (const constraint of inequalitiesOf(program, face.active)) {
      const fall = -multiplierOf(response, constraint);
      const room = Math.max(0, multiplierOf(point, constraint)) / fall;
      if (fall > (dependent ? NO_RESPONSE : 0) && room < amount) [amount, released] = [room, constraint];
    }
    if (!released) return amount < Infinity ? changed(face.active, [broken], []) : undefined;
    point = {
      z: dependent ? point.z : plus(point.z, amount, response.z),
      onRows: plus(point.onRows, amount, response.onRows),
      onBounds: plus(point.onBounds, amount, response.onBounds),
    };
    face = new Face(program, changed(face.active, [], [released]));
  }
}

function oneAtATime(program: QuadraticProgram, guess: ActiveSet, onStep?: () => void): Optimum {
  let { face, point, pulling } = visit(program, guess);
  while (pulling.length) ({ face, point, pulling } = visit(program, changed(face.active, [], pulling)));
  // Only rounding can break a constraint that the others imply, or bring an active set back: both are then let be.
  const [excused, tried] = [new Set<string>(), new Set<string>()];
  for (;;) {
    onStep?.();
    const broken = brokenAt(program, point.z, face.active).find((constraint) => !excused.has(keyOf(constraint)));
    if (!broken) return { ...point, active: face.active };
    const attempt = `${face.active.sides.join("")} ${[...face.active.rows].sort()} ${keyOf(broken)}`;
    const next = tried.has(attempt) ? undefined : takeIn(program, face, point, broken);
    tried.add(attempt);
    if (!next) excused.add(keyOf(broken));
    else {
      excused.clear();
      ({ face, point } = visit(program, next));
    }
  }
}

/** The caller checks the constraints: where they cannot all hold, one is left broken. `guess` is from a like program. */
export function minimise(program: QuadraticProgram, guess?: ActiveSet, onStep?: () => void): Optimum {
  const { rows, gradient, lower, upper } = program;
  // The like program may have had a bound that this one lacks, as when a limit on turnover changes sides.
  const ifBounded = (side: number, i: number): number => (Number.isFinite((side < 0 ? lower : upper)[i]) ? side : 0);
  const equalities = [...rows.keys()].filter((row) => rows[row].equality);
  let active: ActiveSet = {
    sides: guess?.sides.map(ifBounded) ?? new Int8Array(gradient.length),
    rows: [...new Set([...equalities, ...(guess?.rows ?? [])])],
  };
  for (let round = 0; round < BOLD_ROUNDS; round++) {
    const { face, point, pulling } = visit(program, active);
    const broken = brokenAt(program, point.z, face.active);
    if (!broken.length && !pulling.length) return { ...point, active: face.active };
    // Too much was taken in at once: the active constraints contradict each other.
    if (!pulling.length && face.active.rows.length < active.rows.length && round > 0) break;
    active = changed(face.active, broken, pulling);
    onStep?.();
  }
  return oneAtATime(program, active, onStep);
}
