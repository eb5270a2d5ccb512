import { solveWithRidge } from "../linalg/cholesky";
import { symmetricOf } from "../linalg/symmetric";
import { dot, maxAbs, normalised, over, pick, plus, scaled, spread, sum, times, type Vector } from "../linalg/vector";
import { marginalRiskNearest } from "../measures/ties";
import { drive } from "../solve/driver";
import { finished, MOST_NEWTON_STEPS, type Problem, solutionOf, withUnitRisk } from "../solve/general";
import { MultiplierMethod } from "../solve/multipliers";
import { assess } from "../solve/point";
import { settingsOf } from "../solve/settings";
import type { Reporting, Solution } from "../solve/solution";
import { roomUnder } from "./feasibility";
import { limitTerm } from "./limitTerm";
import { type Constraint, constraintsOf, excess, holds, type Mandate } from "./mandate";
import { smallestLambda } from "./proportional";

const LIMIT_TOLERANCE = 1e-9;

function bindingAt(constraints: readonly Constraint[], x: Vector): Constraint[] {
  return constraints.filter(
    (constraint) =>
      Math.abs(excess(constraint, x)) <=
      1e-8 * Math.min(maxAbs(constraint.coefficients), Math.abs(constraint.bound) * 1e3 || Infinity),
  );
}

/** Removes the last rounding: weights on a bound take its exact value, and the others make the binding limits exact. */
function settle(binding: readonly Constraint[], x: Vector): Vector {
  const [weights, movable] = [x.slice(), x.slice()];
  for (const { assets, bound } of binding.filter(({ kind }) => kind !== "limit")) {
    weights[assets[0]] = Math.abs(bound);
    movable[assets[0]] = 0;
  }
  const limits = binding.filter(({ kind }) => kind === "limit");
  const rows = [x.map(() => 1), ...limits.map(({ assets, coefficients }) => spread(coefficients, assets, x.length))];
  const errors = Float64Array.of(sum(weights) - 1, ...limits.map((limit) => excess(limit, weights)));
  const overlaps = symmetricOf(rows.length, (r, s) => dot(times(rows[r], movable), rows[s]));
  const ridge = Float64Array.from(rows, (row) => 1e-9 * maxAbs(row) ** 2 || 1);
  const amounts = solveWithRidge(overlaps, ridge, errors);
  return rows.reduce((total, row, r) => plus(total, -amounts[r], times(row, movable)), weights);
}

function checked({ holdings }: Problem, constraints: readonly Constraint[], solution: Solution): Solution {
  if (solution.status !== "converged") return solution;
  const found = pick(solution.weights, holdings.held);
  const binding = bindingAt(constraints, found);
  const weights = binding.length ? settle(binding, found) : found;
  const broken = constraints.find((constraint) => !holds(constraint, weights, LIMIT_TOLERANCE));
  if (broken || !(Math.abs(sum(weights) - 1) <= LIMIT_TOLERANCE)) {
    const message = `The solve could not hold ${broken?.label ?? "the limits"} to 1e-9. Relax it a little, or scale its coefficients down.`;
    return { ...solution, status: "stalled", message };
  }
  return {
    ...solution,
    weights: holdings.expand(weights),
    binding: binding.map(({ kind, index, label }) => ({ kind, index, label })),
  };
}

function onlyPortfolio(problem: Problem, weights: Vector): Solution {
  const marginal = marginalRiskNearest(problem.measure, weights, problem.holdings.budget);
  const point = { ...assess(weights, marginal, problem.holdings.budget), worstMiss: 0 };
  const trace = [{ iteration: 0, step: "start", residual: 0, worstMiss: 0 } as const];
  return solutionOf(problem, { status: "converged", point, trace }, weights, times(weights, marginal));
}

/** The budget portfolio under a mandate. `free` is the solution without it. */
export function solveUnderLimits(problem: Problem, free: Solution, options: Mandate & Reporting): Solution {
  const { measure, scale, holdings } = problem;
  const constraints = constraintsOf(options, holdings, options.names);
  const { all } = constraints;
  if (!all.length && !constraints.conflict) return free;
  const start =
    free.status === "converged" ? pick(free.weights, holdings.held) : over(holdings.budget.map(Math.sqrt), scale);
  if (
    free.status === "converged" &&
    !constraints.conflict &&
    all.every((constraint) => holds(constraint, start, 1e-12))
  ) {
    return checked(problem, all, free);
  }

  const room = roomUnder(constraints, holdings.names);
  if (room.kind === "conflict") return holdings.unsolvable(room.message);
  if (room.kind === "one portfolio") return checked(problem, all, onlyPortfolio(problem, room.weights));

  const settings = settingsOf({ maxIterations: MOST_NEWTON_STEPS, onProgress: options.onProgress });
  const solveFrom = (y: Vector, total?: number): { solution: Solution; y: Vector } => {
    const method = new MultiplierMethod(measure, scale, holdings.budget, y, limitTerm(all, holdings.budget, y, total));
    const run = drive(method.point(), [() => method.step()], method, settings);
    return { solution: finished(problem, run, method), y: method.y };
  };
  const closest = solveFrom(withUnitRisk(problem, start));
  if (constraints.definition === "closest" || closest.solution.status !== "converged")
    return checked(problem, all, closest.solution);

  let x = normalised(closest.y);
  const proportional = smallestLambda(closest.solution.risk, (lambda) => {
    const { solution, y } = solveFrom(scaled(x, 1 / lambda), 1 / lambda);
    if (solution.status !== "converged") return undefined;
    x = scaled(y, lambda);
    return { excess: sum(x) - 1, result: solution };
  });
  if (proportional) return checked(problem, all, proportional);
  return holdings.unsolvable(
    'These limits have no single "proportional" portfolio: they fix the sum of the weights themselves, or keep it from 100%. Use the definition "closest".',
  );
}
