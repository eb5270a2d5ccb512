// Limits on shares of the risk. The true shares meet them, and the budget b′ that was solved for has
// ln(b′ / b) = constant − Σ θ a, over the rows a that those shares are on, with θ ≥ 0.
import { total } from "../../support/random.js";
import { BINDING, optimality } from "./answers.js";
import { dot, fitCone, largest, steepest, unit } from "./cone.js";
import { breach, FEASIBLE, roomAt } from "./limits.js";
import { faultOfRefusal, shutOut, UNPROVEN } from "./refusals.js";

/** Of a share, and of the logarithm of a budget. */
const [SAME_SHARE, SAME_TILT] = [1e-6, 1e-8];

/** At a kink, any slopes that attain the risk give true shares. */
function areTrue(problem, x, shares) {
  const point = problem.model.at(x);
  if (x.every((weight, i) => Math.abs((weight * point.slopes[i]) / point.risk - shares[i]) <= SAME_SHARE)) return true;
  const held = problem.held.filter((i) => x[i]);
  const alone = { ...problem, held, budget: shares, rows: [], curved: [], leastShare: 1 };
  return problem.model.kinked(x) && optimality(alone, x, point) <= 1;
}

export function faultOfShares(problem, { weights, shares, solution }) {
  const { onRisk, budget, held } = problem;
  if (Math.abs(total(shares) - 1) > SAME_SHARE || !areTrue(problem, weights, shares)) return "the shares are not true";
  if (breach(onRisk, shares) > FEASIBLE) return `a share is off by ${breach(onRisk, shares).toExponential(1)}`;
  const normals = onRisk.filter((row) => roomAt(row, shares) <= BINDING).map(({ coefficients }) => coefficients);
  const columns = [...normals, budget.map(() => 1), budget.map(() => -1)].map((row) => unit(held.map((i) => row[i])));
  const tilt = held.map((i) => Math.log(budget[i] / solution.budget[i]));
  const { miss } = fitCone(tilt, (rest) => steepest(columns, rest, SAME_TILT / 100));
  if (!(largest(miss) <= SAME_TILT * Math.max(1, Math.sqrt(dot(tilt, tilt))))) return "the budget is no such tilt";
}

/** Whether the cause lies in the limits on risk. */
export function blamesShares({ onRisk }, cause) {
  return cause.ofRisk || (cause.kind === "out of reach" && onRisk.some(({ index }) => index === cause.limit.index));
}

/** The shares are not convex in the budget, so only a planted tilt can settle whether one is out of reach. */
export function faultOfSharesRefusal(problem, result) {
  const { size, held, onRisk, hasTilt } = problem;
  if (result.cause.kind === "out of reach") return hasTilt ? "a tilt that meets them was planted" : UNPROVEN;
  const ofBudgets = { size, held, rows: onRisk };
  // Unlike a weight, a budget may not be 0 even where the limits leave no other.
  if (result.cause.kind === "shut out") return result.cause.assets.map((i) => shutOut(ofBudgets, i)).find(Boolean);
  return faultOfRefusal(ofBudgets, result);
}
