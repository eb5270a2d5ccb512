// Convex limits that are no row. Each has its `room(x)`, and a `tangent(x, lean)`: a row that all within it meet, and
// that is tightest at x. Where several are, it is the one that most opposes a move along `lean`.
import { total } from "../../support/random.js";
import { dot, largest } from "./cone.js";
import { FEASIBLE } from "./limits.js";
import { times } from "./models.js";

/** A distance from a benchmark; from no weights at all, that is the volatility. Its room is a share of `max`. */
export function trackingWithin(cov, benchmark, max) {
  const at = (x) => {
    const active = x.map((weight, i) => weight - benchmark[i]);
    const moments = times(cov, active);
    return { moments, error: Math.sqrt(Math.max(0, dot(active, moments))) };
  };
  return {
    errorAt: (x) => at(x).error,
    room: (x) => 1 - at(x).error / max,
    narrowed: (share) => trackingWithin(cov, benchmark, max * (1 - share)),
    tangent(x) {
      const { moments, error } = at(x);
      const scale = largest(moments) || 1;
      return {
        coefficients: moments.map((moment) => moment / scale),
        bound: (max * error + dot(moments, benchmark)) / scale,
      };
    },
  };
}

export function turnoverWithin(from, max) {
  return {
    room: (x) => max - total(x.map((weight, i) => Math.abs(weight - from[i]))),
    narrowed: (share) => turnoverWithin(from, max * (1 - share)),
    tangent(x, lean) {
      const coefficients = x.map((weight, i) =>
        Math.sign(lean && Math.abs(weight - from[i]) <= 10 * FEASIBLE ? lean[i] : weight - from[i]),
      );
      return { coefficients, bound: max + dot(coefficients, from) };
    },
  };
}

/** Weights that sum to `most` or less, as shares of it. One more asset takes up the rest, so that they sum to 1. */
export function withSlack({ size, held, rows, curved }, most) {
  const row = ({ coefficients, bound, ...rest }) => ({
    ...rest,
    coefficients: [...coefficients, 0],
    bound: bound / most,
  });
  const weightsOf = (x) => x.slice(0, size).map((share) => share * most);
  const lift = (limit) => ({
    room: (x) => limit.room(weightsOf(x)),
    narrowed: (share) => lift(limit.narrowed(share)),
    tangent: (x) => row(limit.tangent(weightsOf(x))),
  });
  return { size: size + 1, held: [...held, size], rows: rows.map(row), curved: curved.map(lift) };
}
