// Minimum variance and most diversified. With g = Vx, less σ xᵀVx / σᵀx for the second, −g lies in the cone of the
// limits that bind, the weights at 0, and the sum either way. Both objectives are pseudoconvex, so that is enough.
import { total } from "../../support/random.js";
import { BINDING, faultOfLimits } from "./answers.js";
import { dot, fitCone, largest, length, steepest, unit } from "./cone.js";
import { atLeast, FEASIBLE, roomAt } from "./limits.js";
import { times } from "./models.js";

/** A slope may be off by these shares of the portfolio's volatility and of its assets' own, times the asset's. */
const [OF_NET, OF_GROSS] = [1e-6, 1e-8];

export function faultOfFrontier(problem, { weights: x }) {
  const { cov, held, size, rows, curved, method } = problem;
  if (Math.abs(total(x) - 1) > FEASIBLE) return `the weights sum to ${total(x)}`;
  const fault = faultOfLimits(problem, x);
  if (fault) return fault;
  const [own, moments] = [cov.map((row, i) => Math.sqrt(row[i])), times(cov, x)];
  const [variance, gross] = [Math.max(0, dot(x, moments)), dot(own, x)];
  const reward = method === "most diversified" ? variance / gross : 0;
  const allowed = own.map((value) => (value || largest(own)) * (OF_NET * Math.sqrt(variance) + OF_GROSS * gross) || 1);
  const scaled = (values) => held.map((i) => values[i] / allowed[i]);
  const binding = [...rows, ...held.map((i) => atLeast(size, i, 0))].filter((row) => roomAt(row, x) <= BINDING);
  const normals = [...binding.map(({ coefficients }) => coefficients), x.map(() => 1), x.map(() => -1)];
  const columns = normals.map((normal) => unit(scaled(normal)));
  const touched = curved.filter((limit) => limit.room(x) <= BINDING);
  const { miss } = fitCone(scaled(moments.map((moment, i) => reward * own[i] - moment)), (rest) => {
    if (largest(rest) < 0.5) return undefined;
    const lean = x.map((_, i) => rest[held.indexOf(i)] ?? 0);
    const tangents = touched.map((limit) => unit(scaled(limit.tangent(x, lean).coefficients)));
    return steepest([...columns, ...tangents], rest, 1e-13 * length(rest));
  });
  if (!(largest(miss) <= 1)) return `not optimal, by ${largest(miss).toPrecision(2)} times the tolerance`;
}
